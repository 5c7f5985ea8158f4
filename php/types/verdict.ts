// The three answers of `accepts`, and how the answers for parts add up.
import type { Hierarchy } from './hierarchy.js';
import type { ClassType, Type } from './type.js';

export type Verdict = 'yes' | 'maybe' | 'no';

export interface AcceptContext {
  readonly reflector: Hierarchy;
  /** PHP's conversions: `strict` only turns an int into a float, and `weak` is a file with no `strict_types`. */
  readonly coercion?: 'strict' | 'weak';
  /** The value is an instance of just the class that its type names, as after `new`. */
  readonly isExact?: boolean;
  /** Whether a class below that one passes the test. Without it, any class that is not final may have such a subtype. */
  readonly hasSubtype?: (className: string, test: (subtype: ClassType) => boolean) => boolean;
}

/** `accepts` itself, handed to the files that it is split into. */
export type Accepts = (target: Type, value: Type, context: AcceptContext) => Verdict;

/** For what a value holds. PHP converts nothing there, but an int will do for a float. */
export function inside({ reflector, coercion, hasSubtype }: AcceptContext): AcceptContext {
  return { reflector, hasSubtype, coercion: coercion && 'strict' };
}

export function noIf(isRuledOut: boolean): Verdict {
  return isRuledOut ? 'no' : 'maybe';
}

/** Every part must fit. */
export function forAll<Part>(parts: readonly Part[], judge: (part: Part) => Verdict): Verdict {
  const verdicts = parts.map(judge);
  return verdicts.every((verdict) => verdict === 'yes') ? 'yes' : noIf(verdicts.includes('no'));
}

/** One part that fits is enough. */
export function forAny<Part>(parts: readonly Part[], judge: (part: Part) => Verdict): Verdict {
  const verdicts = parts.map(judge);
  return verdicts.includes('yes') ? 'yes' : noIf(!verdicts.includes('maybe'));
}

/** The value is one of the parts, so only an answer that they all give holds. */
export function forEach<Part>(parts: readonly Part[], judge: (part: Part) => Verdict): Verdict {
  let shared: Verdict | undefined;
  for (const part of parts) {
    const verdict = judge(part);
    if (verdict === 'maybe' || (shared && verdict !== shared)) return 'maybe';
    shared = verdict;
  }
  return shared ?? 'yes';
}
