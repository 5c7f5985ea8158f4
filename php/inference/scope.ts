import type { Type } from '../types/type.js';
import { mentions } from './expression-key.js';

export interface Binding {
  readonly type: Type;
  /** For a variable: not set on every path. */
  readonly isUncertain?: boolean;
  /** For a property proved by `instanceof`: a call is unlikely to change that. */
  readonly isLasting?: boolean;
}

/** Where `guard` turns out to be of `guardType`, `key` is of `type`. It is how `$ok = $a !== null` carries on. */
export interface Implication {
  readonly guard: string;
  readonly guardType: Type;
  readonly key: string;
  readonly type: Type;
}

/** `impossible` is reached only if the types are wrong; `exited` follows a return, throw or jump. */
export type Reach = 'live' | 'impossible' | 'exited';

/** What is known at one point of the code. It is immutable; its keys are those of `expressionKey`. */
export interface Scope {
  readonly variables: ReadonlyMap<string, Binding>;
  /** Properties, offsets and calls known to be narrower than they are declared. */
  readonly facts: ReadonlyMap<string, Binding>;
  readonly implications: readonly Implication[];
  /** Pairs of variables tied by `=&`. */
  readonly references: readonly (readonly [string, string])[];
  readonly reach: Reach;
  /** Variables may exist that no code here names: in a script, or after `extract()` or `include`. */
  readonly isOpen: boolean;
}

export const EMPTY_SCOPE: Scope = {
  variables: new Map(),
  facts: new Map(),
  implications: [],
  references: [],
  reach: 'live',
  isOpen: false,
};

export function isVariableKey(key: string): boolean {
  return /^\$[\w\x80-\xff]*$/.test(key);
}

export function knownType(scope: Scope, key: string): Type | undefined {
  return (scope.variables.get(key) ?? scope.facts.get(key))?.type;
}

export function withReach(scope: Scope, reach: Reach): Scope {
  return scope.reach === reach || scope.reach === 'exited' ? scope : { ...scope, reach };
}

/** More is known of the same value, so whatever else was known still holds. */
export function withBinding(scope: Scope, key: string, binding: Binding): Scope {
  if (isVariableKey(key)) return { ...scope, variables: new Map(scope.variables).set(key, binding) };
  return { ...scope, facts: new Map(scope.facts).set(key, binding) };
}

/** A new value, which also reaches any variable tied to this one. */
export function withValue(scope: Scope, key: string, type: Type): Scope {
  const keys = new Set([key]);
  for (const written of keys)
    for (const pair of scope.references) if (pair.includes(written)) pair.forEach((tied) => keys.add(tied));
  let next = scope;
  for (const written of keys)
    next = withBinding(
      forgetting(next, (other) => mentions(other, written)),
      written,
      { type },
    );
  return next;
}

/** Without the facts and implications about the keys that match. */
export function forgetting(scope: Scope, matches: (key: string, binding?: Binding) => boolean): Scope {
  if (scope.facts.size === 0 && scope.implications.length === 0) return scope;
  const facts = [...scope.facts].filter(([key, binding]) => !matches(key, binding));
  const implications = scope.implications.filter(({ guard, key }) => !matches(guard) && !matches(key));
  if (facts.length === scope.facts.size && implications.length === scope.implications.length) return scope;
  return { ...scope, facts: new Map(facts), implications };
}

/** With those of the variables that it lacks, as ones that may be set. */
export function withUncertainVariables(scope: Scope, variables: Iterable<readonly [string, Binding]>): Scope {
  const extras = [...variables].filter(([key]) => !scope.variables.has(key));
  if (extras.length === 0) return scope;
  return {
    ...scope,
    variables: new Map([
      ...scope.variables,
      ...extras.map(([key, { type }]): [string, Binding] => [key, { type, isUncertain: true }]),
    ]),
  };
}

export function withoutVariable(scope: Scope, key: string): Scope {
  const variables = new Map(scope.variables);
  variables.delete(key);
  const references = scope.references.filter((pair) => !pair.includes(key));
  return { ...forgetting(scope, (other) => mentions(other, key)), variables, references };
}

/** After a call that may change the object. */
export function withObjectChanged(scope: Scope, key: string): Scope {
  return forgetting(scope, (other, binding) => other !== key && !binding?.isLasting && mentions(other, key));
}
