// Variables that cross a `require` or `include`, both ways:
//
//     connect.php:  $link = new PDO($dsn);
//     list.php:     require 'connect.php';  $rows = $link->query($sql);  include 'table.php';
//     table.php:    foreach ($rows as $row) …
//
// Files are followed by their outlines, and only one that sets the variable which is asked about is analysed.
import { escaped } from '../../text/identifiers.js';
import { sameData } from '../../derived/same-data.js';
import type { CodeQuestion } from '../../reflection/code-evaluator.js';
import { derived } from '../../reflection/derived.js';
import type { Reflector } from '../../reflection/reflector.js';
import { pathAt } from '../../syntax/walk.js';
import { toBytes } from '../../text/bytes.js';
import type { Type } from '../../types/type.js';
import { probably, unionOf } from '../../types/union.js';
import { type IncludeSite, scriptOutline, TOP_LEVEL } from './script-outlines.js';
import { sharedType } from './shared-types.js';
import { folderOf, lastSegmentOf, UNKNOWN_PART } from './spelled-paths.js';

/** Includes are followed, nearest first, through this many files. Each is parsed once, and its outline is kept. */
const MAX_INCLUDED_FILES = 24;
/** With more includers than this, what they give is only likely. Each may cost an analysis. */
const MAX_INCLUDERS = 8;
const MAX_INCLUDER_DEPTH = 3;
const INCLUDE_WORD = String.raw`\b(?:require|include)(?:_once)?\b`;

export interface SharedVariable {
  /** It analyses the files that set the variable. */
  readonly type: () => Type;
  /** It gets this value on every path. */
  readonly isSure: boolean;
  /** Where it is set, if that is known. */
  readonly origin?: { readonly path: string; readonly offset: number };
}

interface Reached {
  readonly path: string;
  readonly isGuess: boolean;
  readonly isSure: boolean;
}

interface Includer extends Reached {
  readonly site: IncludeSite;
}

/** What the files of these includes leave in a variable. Where several set it, the nearest and last counts. */
export function setByIncludes(
  reflector: Reflector,
  sites: readonly IncludeSite[],
  name: string,
  maxFiles = MAX_INCLUDED_FILES,
): SharedVariable | undefined {
  for (const level of levelsBelow(reflector, sites, maxFiles)) {
    const setters = level.flatMap((file) => setAtTopLevel(reflector, file, name) ?? []);
    const lastSure = setters.findLastIndex(({ isSure }) => isSure);
    const counted = setters.slice(Math.max(0, lastSure));
    if (counted.length > 0)
      return {
        type: () => unionOf(counted.map(({ type }) => type())),
        isSure: lastSure >= 0,
        origin: counted[0]?.origin,
      };
  }
  return undefined;
}

/** What the files that include this one have in a variable. It is a guess unless they all have it. */
export function givenByIncluders(
  reflector: Reflector,
  path: string,
  name: string,
  route: readonly string[] = [],
): SharedVariable | undefined {
  const includers = includersOnRoute(reflector, path, route);
  const given = includers.slice(0, MAX_INCLUDERS).flatMap((includer) => {
    const variable = variableAtSite(reflector, includer, name, [...route, path]);
    return variable ? { ...variable, isGuess: includer.isGuess } : [];
  });
  if (given.length === 0) return undefined;
  // With `$this` come private members, which the included file is not known to reach.
  const isCertain = given.length === includers.length && !given.some(({ isGuess }) => isGuess) && name !== 'this';
  const type = (): Type => unionOf(given.map((variable) => variable.type()));
  return { type: isCertain ? type : () => probably(type()), isSure: isCertain, origin: given[0]?.origin };
}

export function namesSetByIncludes(reflector: Reflector, sites: readonly IncludeSite[]): string[] {
  return [...levelsBelow(reflector, sites, MAX_INCLUDED_FILES)]
    .flat()
    .flatMap(({ path }) => namesSetIn(reflector, path));
}

export function namesGivenByIncluders(reflector: Reflector, path: string, route: readonly string[] = []): string[] {
  return includersOnRoute(reflector, path, route)
    .slice(0, MAX_INCLUDERS)
    .flatMap((includer) => [
      ...(includer.site.owner === TOP_LEVEL
        ? namesSetIn(reflector, includer.path)
        : variablesAtSite(reflector, includer).keys()),
      ...namesSetByIncludes(reflector, sitesBefore(reflector, includer)),
      ...(includer.site.owner === TOP_LEVEL ? namesGivenByIncluders(reflector, includer.path, [...route, path]) : []),
    ]);
}

function namesSetIn(reflector: Reflector, path: string): string[] {
  return scriptOutline(reflector, path).writes.flatMap(({ name, isAtTopLevel }) => (isAtTopLevel ? name : []));
}

/** The included files, then those that they include, and so on. A dependency's variables are its own business. */
function* levelsBelow(reflector: Reflector, sites: readonly IncludeSite[], maxFiles: number): Generator<Reached[]> {
  const seen = new Set<string>();
  const follow = (includes: readonly IncludeSite[], from: Omit<Reached, 'path'>): Reached[] =>
    includes.flatMap(({ file, isSure }) => {
      if (!file || seen.has(file.path) || seen.size >= maxFiles || reflector.isLibrary(file.path)) return [];
      seen.add(file.path);
      return { path: file.path, isGuess: from.isGuess || file.isGuess, isSure: from.isSure && isSure };
    });
  const topLevelOf = ({ path }: Reached): IncludeSite[] =>
    scriptOutline(reflector, path).includes.filter(({ owner }) => owner === TOP_LEVEL);
  let level = follow(sites.slice(-maxFiles), { isGuess: false, isSure: true });
  for (; level.length > 0; level = level.flatMap((file) => follow(topLevelOf(file), file))) yield level;
}

function setAtTopLevel(reflector: Reflector, file: Reached, name: string): SharedVariable | undefined {
  const { path } = file;
  const writes = scriptOutline(reflector, path).writes.filter((write) => write.isAtTopLevel && write.name === name);
  const [first] = writes;
  if (!first) return undefined;
  const type = (): Type => {
    // A write through `$GLOBALS` leaves no variable behind.
    const atEnd = reflector.code.inspect(path, 0, VARIABLES_AT_END)?.find(([variable]) => variable === name)?.[1];
    const shared = atEnd ?? sharedType(reflector.code.typeAt(path, first));
    return file.isGuess ? probably(shared) : shared;
  };
  const isSure = file.isSure && writes.some((write) => write.isSure && write.isAssignment);
  return { type, isSure, origin: { path, offset: first.start } };
}

type Variables = readonly (readonly [string, Type])[];

function shared(variables: ReadonlyMap<string, Type>): Variables {
  return Array.from(variables, ([name, type]) => [name, sharedType(type)]);
}

const VARIABLES_AT_END: CodeQuestion<Variables> = {
  topic: 'variables at end',
  answer: (code) => shared(code.variablesAt()),
};

function variablesAtSite(reflector: Reflector, { path, site }: Includer): ReadonlyMap<string, Type> {
  const variables = reflector.code.inspect(path, site.start + 1, {
    topic: 'variables at include',
    answer(code) {
      const include = pathAt(code.source.file, site.start + 1).findLast(({ kind }) => kind === 'Include');
      return include ? shared(code.variablesAt(include)) : [];
    },
  });
  return new Map(variables);
}

function variableAtSite(
  reflector: Reflector,
  includer: Includer,
  name: string,
  route: readonly string[],
): SharedVariable | undefined {
  const { path, site } = includer;
  const { writes } = scriptOutline(reflector, path);
  // At the top level, the outline tells what is set. That spares the analysis of a script which lacks the variable.
  const mayBeOwn = site.owner !== TOP_LEVEL || writes.some((write) => write.isAtTopLevel && write.name === name);
  const own = mayBeOwn ? variablesAtSite(reflector, includer).get(name) : undefined;
  if (own) {
    const write = writes.findLast((found) => found.name === name && found.end < site.end);
    const inFunction = (): number => reflector.textOf(path)?.indexOf(`$${name}`, site.owner) ?? -1;
    const offset = site.owner === TOP_LEVEL && write ? write.start : inFunction();
    return { type: () => own, isSure: true, origin: { path, offset: offset < 0 ? site.start : offset } };
  }
  const included = setByIncludes(reflector, sitesBefore(reflector, includer), name);
  return included ?? (site.owner === TOP_LEVEL ? givenByIncluders(reflector, path, name, route) : undefined);
}

function sitesBefore(reflector: Reflector, { path, site }: Includer): IncludeSite[] {
  return scriptOutline(reflector, path).includes.filter(({ owner, end }) => owner === site.owner && end <= site.start);
}

/** `route` has the files that led here, so that a cycle ends. */
function includersOnRoute(reflector: Reflector, path: string, route: readonly string[]): readonly Includer[] {
  if (path === '' || route.length >= MAX_INCLUDER_DEPTH) return [];
  return includersOf(reflector, path).filter((includer) => includer.path !== path && !route.includes(includer.path));
}

/** Those that name the file. Failing that, those that may compute its path, as `"pages/$page.php"` does. */
const includersOf = derived<readonly Includer[], string>(
  (reflector, path) => {
    const sitesIn = (word: string, rest: string): Omit<Includer, 'isGuess' | 'isSure'>[] =>
      reflector
        .ownFilesMatching(toBytes(word), new RegExp(`${INCLUDE_WORD}[^;]{0,200}${escaped(toBytes(word))}${rest}`))
        .slice(0, MAX_INCLUDERS + 1)
        .flatMap((other) => scriptOutline(reflector, other).includes.map((site) => ({ path: other, site })));
    const naming = sitesIn(lastSegmentOf(path), '').filter(({ site }) => site.file?.path === path);
    const found =
      naming.length > 0
        ? naming
        : sitesIn(lastSegmentOf(folderOf(path)), String.raw`/[^;]*\$`).filter(({ site }) =>
            mayName(site.pattern, path),
          );
    return found.map((includer) => ({ ...includer, isGuess: includer.site.file?.isGuess ?? true, isSure: true }));
  },
  { fallback: [], isSame: sameData },
);

/** Whether the last two segments of a pattern fit those of the path. */
function mayName(pattern: string, path: string): boolean {
  const ending = pattern.split('/').slice(-2).join('/');
  const fits = new RegExp(`/${ending.split(UNKNOWN_PART).map(escaped).join('[^/]*')}$`);
  return ending.includes(UNKNOWN_PART) && fits.test(path.replaceAll('\\', '/'));
}
