import { isNameByte } from '../text/bytes.js';
import type { Type } from '../types/type.js';
import { mentions } from './expression-key.js';
import { PersistentMap } from './persistent-map.js';

/** Each assignment looks through the facts. Past this many the older half is dropped, and has its declared types again. */
const MAX_FACTS = 256;
/** Each assignment looks through the references too. Past this many, the oldest pair is no longer tied. */
const MAX_REFERENCES = 128;
const DOLLAR = 36;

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

/** The scope to start a body with, so that all scopes that follow from it share their maps' storage. */
export function asEntryScope(scope: Scope): Scope {
  return withMaps(scope, PersistentMap.from(scope.variables), PersistentMap.from(scope.facts));
}

/** Every field is named because this runs for each assignment, and a spread is several times slower. */
function withMaps(scope: Scope, variables: Scope['variables'], facts: Scope['facts']): Scope {
  if (variables === scope.variables && facts === scope.facts) return scope;
  const { implications, references, reach, isOpen } = scope;
  return { variables, facts, implications, references, reach, isOpen };
}

export function isVariableKey(key: string): boolean {
  for (let index = 1; index < key.length; index++) if (!isNameByte(key.charCodeAt(index))) return false;
  return key.charCodeAt(0) === DOLLAR;
}

export function knownType(scope: Scope, key: string): Type | undefined {
  return (scope.variables.get(key) ?? scope.facts.get(key))?.type;
}

export function withReach(scope: Scope, reach: Reach): Scope {
  return scope.reach === reach || scope.reach === 'exited' ? scope : { ...scope, reach };
}

/** More is known of the same value, so whatever else was known still holds. */
export function withBinding(scope: Scope, key: string, binding: Binding): Scope {
  if (isVariableKey(key)) return withMaps(scope, PersistentMap.from(scope.variables).with(key, binding), scope.facts);
  const facts = PersistentMap.from(scope.facts).with(key, binding);
  return withMaps(scope, scope.variables, facts.size > MAX_FACTS ? withoutOlderHalf(facts) : facts);
}

/** What `instanceof` has shown is dropped last, since losing it would make members look absent. */
function withoutOlderHalf(facts: PersistentMap<Binding>): PersistentMap<Binding> {
  const isLasting = (key: string): boolean => facts.get(key)?.isLasting === true;
  const keys = facts.keysByAge();
  const inOrderOfDropping = [...keys.filter((key) => !isLasting(key)), ...keys.filter(isLasting)];
  return inOrderOfDropping.slice(0, MAX_FACTS / 2).reduce((kept, key) => kept.without(key), facts);
}

/** A new value, which also reaches any variable tied to this one. The facts that `stillHolds` picks are kept. */
export function withValue(scope: Scope, key: string, type: Type, stillHolds?: (fact: string) => boolean): Scope {
  let next = scope;
  for (const written of scope.references.length === 0 ? [key] : tiedKeys(scope, key)) {
    // An implication comes without a binding, and never still holds.
    next = forgetting(next, (other, fact) => !(fact && stillHolds?.(other)) && mentions(other, written));
    next = withBinding(next, written, { type });
  }
  return next;
}

/** The key itself, and the variables that references tie to it. */
function tiedKeys({ references }: Scope, key: string): Set<string> {
  const keys = new Set([key]);
  for (const tied of keys) {
    for (const pair of references) if (pair[0] === tied || pair[1] === tied) keys.add(pair[0]).add(pair[1]);
  }
  return keys;
}

/** After `$a = &$b`. */
export function withReference(scope: Scope, a: string, b: string): Scope {
  return { ...scope, references: [...scope.references, [a, b] as const].slice(-MAX_REFERENCES) };
}

/** The references of either scope. */
export function referencesOfBoth(a: Scope, b: Scope): Scope['references'] {
  if (a.references === b.references) return a.references;
  return [...new Set([...a.references, ...b.references])].slice(-MAX_REFERENCES);
}

/** Without the facts and implications about the keys that match. */
export function forgetting(scope: Scope, matches: (key: string, binding?: Binding) => boolean): Scope {
  const facts = scope.facts.size === 0 ? scope.facts : PersistentMap.from(scope.facts).withoutMatching(matches);
  const next = withMaps(scope, scope.variables, facts);
  if (scope.implications.length === 0) return next;
  const implications = scope.implications.filter(({ guard, key }) => !matches(guard) && !matches(key));
  return implications.length === scope.implications.length ? next : { ...next, implications };
}

/** The variables of `scope` that `other` lacks. */
export function variablesOnlyIn(scope: Scope, other: Scope): [string, Binding][] {
  const found: [string, Binding][] = [];
  PersistentMap.from(scope.variables).forEachDifference(other.variables, (key, own, others) => {
    if (own && !others) found.push([key, own]);
  });
  return found;
}

/** With those of the variables that it lacks, as ones that may be set. */
export function withUncertainVariables(scope: Scope, extras: Iterable<readonly [string, Binding]>): Scope {
  let variables = PersistentMap.from(scope.variables);
  for (const [key, { type }] of extras) {
    if (!variables.has(key)) variables = variables.with(key, { type, isUncertain: true });
  }
  return withMaps(scope, variables, scope.facts);
}

/** Unlike `withoutVariable`, this keeps the facts and references that mention them. */
export function withoutBindingsOf(scope: Scope, keys: readonly string[]): Scope {
  const variables = keys.reduce((kept, key) => kept.without(key), PersistentMap.from(scope.variables));
  return withMaps(scope, variables, scope.facts);
}

export function withoutVariable(scope: Scope, key: string): Scope {
  const unaware = forgetting(withoutBindingsOf(scope, [key]), (other) => mentions(other, key));
  if (scope.references.length === 0) return unaware;
  return { ...unaware, references: scope.references.filter((pair) => !pair.includes(key)) };
}

/** After a call that may change the object. */
export function withObjectChanged(scope: Scope, key: string): Scope {
  return forgetting(scope, (other, binding) => other !== key && !binding?.isLasting && mentions(other, key));
}
