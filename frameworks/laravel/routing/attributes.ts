// What groups hand down to their routes, merged as Laravel's router merges it.
//
//     Route::prefix('admin')->name('admin.')->group(fn () => Route::get('users', …)->name('users'));
import { byWords } from '../../classes.js';
import {
  arrayIn,
  type Call,
  entriesIn,
  printed,
  textFor,
  textOf,
  textsFor,
  textsOf,
  usual,
  valueFor,
  type Written,
} from '../dry-run/values.js';
import { nameIn } from './partial-names.js';

/** By the keys of a group's array: `prefix`, `as`, `middleware` and so on. */
export type Options = ReadonlyMap<string | number, Written>;

export interface Attributes {
  /** Undefined where some part of it is computed. */
  readonly prefix: string | undefined;
  /** It may be a partial name. */
  readonly name: string;
  readonly domain?: string;
  readonly namespace?: string;
  readonly controller?: string;
  readonly middleware: readonly string[];
  readonly excludedMiddleware: readonly string[];
  readonly wheres: ReadonlyMap<string, string>;
}

export const NO_ATTRIBUTES: Attributes = {
  prefix: '',
  name: '',
  middleware: [],
  excludedMiddleware: [],
  wheres: new Map(),
};
export const UUID_PATTERN = '[\\da-fA-F]{8}-[\\da-fA-F]{4}-[\\da-fA-F]{4}-[\\da-fA-F]{4}-[\\da-fA-F]{12}';

const PATTERNS = byWords({
  whereNumber: '[0-9]+',
  whereAlpha: '[a-zA-Z]+',
  whereAlphaNumeric: '[a-zA-Z0-9]+',
  whereUuid: UUID_PATTERN,
  whereUlid: '[0-7][0-9a-hjkmnp-tv-zA-HJKMNP-TV-Z]{25}',
});

/** The options of an array. Where it may have further keys, any of them may be a prefix or a name. */
export function optionsIn(written: Written | undefined): Options {
  if (!written || usual(written.value) === null) return new Map();
  const array = arrayIn(written.value);
  const unknown = array?.isWhole ? [] : ['prefix', 'as'].map((key) => [key, { value: undefined }] as const);
  return new Map<string | number, Written>([...unknown, ...(array?.items ?? [])]);
}

/** The text of an option, which is empty if it is not given. */
export function optionText(options: Options, key: string): string | undefined {
  return options.has(key) ? printed(options.get(key)?.value) : '';
}

export function joinedUri(first: string | undefined, second: string | undefined): string | undefined {
  if (first === undefined || second === undefined) return undefined;
  return [first, second]
    .map((part) => part.replace(/^\/+|\/+$/g, ''))
    .filter(Boolean)
    .join('/');
}

export function merged(outer: Attributes, options: Options): Attributes {
  const text = (key: string): string | undefined => textOf(options.get(key)?.value);
  const wheres = entriesIn(options.get('where')?.value).flatMap(([name, pattern]) =>
    textsOf(pattern).map((known) => [String(name), known] as const),
  );
  return {
    prefix: joinedUri(outer.prefix, optionText(options, 'prefix')),
    name: outer.name + nameIn(options.get('as')),
    domain: text('domain') ?? outer.domain,
    namespace: innerNamespace(outer.namespace, text('namespace')),
    controller: text('controller') ?? outer.controller,
    middleware: [
      ...outer.middleware,
      ...textsOf(options.get('middleware')?.value),
      ...(options.has('can') ? ['can'] : []),
    ],
    excludedMiddleware: [...outer.excludedMiddleware, ...textsOf(options.get('excluded_middleware')?.value)],
    wheres: new Map([...outer.wheres, ...wheres]),
  };
}

function innerNamespace(outer: string | undefined, inner: string | undefined): string | undefined {
  if (!inner) return outer;
  const trimmed = inner.replace(/^\\+|\\+$/g, '');
  return outer && !inner.startsWith('\\') ? `${outer}\\${trimmed}` : trimmed;
}

/** The patterns that `where()`, `whereNumber()` and their kin give to parameters. None for any other call. */
export function constraintsOf(call: Call): [parameter: string, pattern: string][] {
  const forEach = (names: readonly string[], pattern: string | undefined): [string, string][] =>
    pattern ? names.map((name) => [name, pattern]) : [];
  const first = valueFor(call, 0);
  if (call.name === 'wherein') return forEach(textsOf(first), textsOf(valueFor(call, 1)).join('|'));
  if (!/^(?:where|patterns?)$/.test(call.name)) return forEach(textsFor(call), PATTERNS.get(call.name));
  if (!arrayIn(first)) return forEach(textsOf(first), textFor(call, 1));
  return entriesIn(first).flatMap(([name, pattern]) => forEach([String(name)], textOf(pattern)));
}
