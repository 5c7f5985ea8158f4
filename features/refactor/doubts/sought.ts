// What a search for doubts looks for, and what it finds. All of it crosses threads.
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import type { PlacePatterns, WordUse } from '../../conventions/doubt-hints.js';
import type { LabelTarget, MemberTarget } from '../../navigation/references/target.js';
import type { DoubtedPlace } from './doubt.js';
import type { Hit } from './word-hits.js';

/** A word that frameworks make from a member's name. */
export interface Spelling {
  /** `exact` is the name itself. */
  readonly kind: 'exact' | WordUse;
  readonly from: string;
  /** Undefined if the new name has no such spelling. */
  readonly to: string | undefined;
  /** A convention gives it, so the search for references has judged it in code. */
  readonly isConvention?: boolean;
  /** A value can be set through it. */
  readonly isAssignable?: boolean;
}

export interface SoughtMember {
  readonly kind: 'member';
  readonly target: MemberTarget & Required<Pick<MemberTarget, 'name' | 'family'>>;
  readonly spellings: readonly Spelling[];
  /** The short names of the classes that have it. */
  readonly classNames: readonly string[];
  /** It or its class has attributes or annotations, by which a mapper, validator or serializer reaches it. */
  readonly isMapped: boolean;
  /** Its class builds on a dependency's, which may reach it by name. */
  readonly extendsDependency: boolean;
  /** It is a method that uses `__METHOD__` or `__FUNCTION__`, so a test may expect its name in a message. */
  readonly printsOwnName: boolean;
  /** Some file that names its class calls a method by a computed name. */
  readonly isCalledByName: boolean;
  /** Its class has an `offsetGet()` that reaches members by name. */
  readonly isReadByOffset: boolean;
  /** Its class includes a file or evaluates code, which then has the class's `$this`. */
  readonly runsOtherCode: boolean;
  /** A library is installed that turns `'title'` into a call of `getTitle()`. */
  readonly hasPropertyReader: boolean;
  /** Why a framework may stop finding the method, if it goes by the form of the name. */
  readonly whyLost: string | undefined;
  /** From the frameworks' hints. */
  readonly places: readonly PlacePatterns[];
}

/** `markAsPaid` or `mark_as_paid`. Such a name is seldom anything else. */
export const SEVERAL_WORDS = /[a-z][A-Z_]/;
export const COMPUTES_CALL = /(?:->|::)(?:\{[^;]*\}|\$\w+)\(|call_user_func|\[\$\w+, *\$\w+\]/;

export interface SoughtParameter {
  readonly kind: 'parameter';
  readonly target: LabelTarget | MemberTarget;
  readonly spellings: readonly Spelling[];
  readonly classNames: readonly string[];
  /** The function's or method's short name. A constructor and a closure have none. */
  readonly calleeName: string | undefined;
  /** A router or a component's tag may fill it by name. */
  readonly isFilledByFramework: boolean;
}

/** A variable that files share, at their top level or through an `include`. */
export interface SoughtVariable {
  readonly kind: 'variable';
  readonly spellings: readonly Spelling[];
  /** The file that it is renamed in. */
  readonly path: string;
  /** That file reads it before it sets it. */
  readonly comesFromOutside: boolean;
}

export type Sought = SoughtMember | SoughtParameter | SoughtVariable;

/** A hit that is known to be something else gives no finding. */
export interface Finding extends DoubtedPlace {
  /** `follow-if-sole` is followed if no other class declares a member of the name, and is a doubt otherwise. */
  readonly verdict: 'follow' | 'follow-if-sole' | 'doubt';
}

export interface Judgement {
  readonly verdict: Finding['verdict'];
  readonly reason: string;
}

export const FOLLOW: Judgement = { verdict: 'follow', reason: 'it lies outside the files that were chosen' };

export function doubt(reason: string): Judgement {
  return { verdict: 'doubt', reason };
}

export function wordsOf({ spellings }: Sought): string[] {
  return [...new Set(spellings.map(({ from }) => from))];
}

/** Judges each hit under each spelling that it has, and keeps the first finding. */
export function findingsOf<AnyHit extends Hit>(
  { spellings }: Sought,
  hits: readonly AnyHit[],
  judge: (hit: AnyHit, spelling: Spelling) => Judgement | undefined,
): Finding[] {
  return hits.flatMap((hit) => {
    for (const spelling of spellings) {
      const isSpelt =
        spelling.kind === 'exact' ? equalsIgnoringCase(spelling.from, hit.word) : spelling.from === hit.word;
      // An accessor that loses its form gets one doubt, at its declaration.
      const isSought = isSpelt && (spelling.to !== undefined || spelling.kind !== 'attribute');
      const judgement = isSought ? judge(hit, spelling) : undefined;
      if (!judgement) continue;
      const place = { start: hit.start, end: hit.end };
      return spelling.to === undefined
        ? { ...place, verdict: 'doubt', reason: `the new name cannot be written in place of "${toText(hit.word)}"` }
        : { ...place, ...judgement, replacement: spelling.to };
    }
    return [];
  });
}
