// Finds the strings that name one thing, across the project. The index tells which files have the name's words, and
// only those are analysed. Things of one name are told apart by where they are defined, as two commands' `--force` are.
import type { BulkRunner, BulkTask } from '../../index-store/bulk.js';
import type { ProjectView } from '../../index-store/project-view.js';
import { type Range, toText } from '../../php/text/bytes.js';
import { NAME_BYTES } from '../../php/text/identifiers.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser, Analysis } from '../analyser.js';
import { type FilePlaces, type Location, type Placed, withLines } from '../navigation/places.js';
import type { ReferenceList } from '../navigation/references/list-references.js';
import type { SearchOptions } from '../navigation/references/reference-finder.js';
import { textOnDisk } from '../refactor/notices.js';
import { symbolAt } from '../symbols/symbol-at.js';
import type { NamedString, NamedThing, NameKind } from './kind.js';
import { locationsOf, namedStringsAt, namedStringsIn } from './named-strings.js';
import { isActive } from './string-uses.js';

const WORDS = new RegExp(`[${NAME_BYTES}]+`, 'g');
const LITERAL_SYMBOLS = new Set(['string', 'array']);

/** What a search looks for. It crosses threads. */
export interface SoughtName {
  readonly kind: string;
  readonly name: string;
  /** Empty if the name is unknown, or if any thing of that name will do. */
  readonly definitions: readonly Location[];
  readonly listsDefinitions: boolean;
}

interface NameOccurrence extends Range {
  readonly form: 'string' | 'declaration';
}

export interface NameSearchServices {
  readonly analyser: () => Analyser;
  readonly bulk: () => BulkRunner;
}

export function soughtName(kind: NameKind, name: string, things: readonly NamedThing[] = []): SoughtName {
  const definitions = things.flatMap(locationsOf).map(({ path, offset }) => ({ path, offset }));
  return { kind: kind.id, name, definitions, listsDefinitions: kind.isSecret !== true };
}

/** The name that is used or defined at an offset. None where that is a PHP symbol, which has references of its own. */
export function soughtNamesAt(analysis: Analysis, offset: number): SoughtName[] {
  const used = namedStringsAt(analysis, offset);
  const symbol = symbolAt(analysis, offset);
  const isCode = symbol?.kind === 'member' || symbol?.kind === 'label' || used.some(({ things }) => things[0]?.class);
  if (used.length > 0) return isCode ? [] : used.map(({ kind, use, things }) => soughtName(kind, use.name, things));
  if (symbol && !LITERAL_SYMBOLS.has(symbol.kind)) return [];
  return (analysis.names?.kinds ?? [])
    .filter((kind) => kind.definedAt && isActive(kind, analysis))
    .flatMap((kind) =>
      (kind.definedAt?.(analysis, offset) ?? []).map((thing) => soughtName(kind, thing.name, [thing])),
    );
}

export function nameUsesTask(analyser: () => Analyser): BulkTask<readonly SoughtName[], Placed<NameOccurrence>[]> {
  return {
    name: 'name-uses',
    run(view, path, sought) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('It cannot be read');
      const wordLists = sought.map(({ name }) => name.match(WORDS) ?? []);
      const hasTheWords = (value: string): boolean =>
        wordLists.some((words) => words.every((word) => value.includes(word)));
      const uses = namedStringsIn(analysis, hasTheWords)
        .filter((named) => sought.some((target) => isUseOf(target, named)))
        .map(({ range, use }): NameOccurrence => ({ ...range, form: use.place.defines ? 'declaration' : 'string' }));
      return withLines(analysis.document.file.source, uses);
    },
  };
}

/** Refresh the index first, or new files are missed. */
export async function findNameReferences(
  { analyser, bulk }: NameSearchServices,
  view: ProjectView,
  sought: readonly SoughtName[],
  options: SearchOptions = {},
): Promise<ReferenceList> {
  const { buffers } = view;
  const isWanted = (path: string): boolean => !options.scope || options.scope.has(path);
  const onDisk = sought.flatMap(({ name }) => view.filesMentioning(name)).filter(isWanted);
  const paths = [...new Set([...buffers.map(({ path }) => path), ...onDisk])].sort();
  const { outputs, failures } = await bulk().run(nameUsesTask(analyser), paths, sought, { ...options, buffers });
  const byPath = new Map(outputs.map(({ path, output }) => [path, output]));

  for (const { name, definitions, listsDefinitions } of sought)
    for (const { path, offset } of listsDefinitions ? definitions : []) {
      const places = byPath.get(path) ?? [];
      if (!isWanted(path) || places.some(({ start, end }) => start - 1 <= offset && offset <= end)) continue;
      const source = buffers.find((buffer) => buffer.path === path)?.file.source ?? textOnDisk(path);
      byPath.set(path, [...places, ...withLines(source, [definitionOf(name, source, offset)])]);
    }

  const files: FilePlaces<NameOccurrence>[] = [...byPath]
    .filter(([, places]) => places.length > 0)
    .map(([path, places]) => ({ path, places: places.toSorted((a, b) => a.start - b.start) }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  return { name: toText(sought[0]?.name ?? ''), files, riskyCount: 0, failures };
}

function isUseOf({ kind, name, definitions }: SoughtName, named: NamedString): boolean {
  if (named.kind.id !== kind || named.use.name !== name) return false;
  const isSought = (location: Location): boolean =>
    definitions.some(({ path, offset }) => path === location.path && offset === location.offset);
  return definitions.length === 0 || named.things.flatMap(locationsOf).some(isSought);
}

/** A definition has the name or its end, such as `size` for `blog.pages.size`. A file as a whole has neither. */
function definitionOf(name: string, source: string, start: number): NameOccurrence {
  const endings = [0, ...Array.from(name.matchAll(WORDS), ({ index }) => index)].map((index) => name.slice(index));
  const written = endings.find((ending) => source.startsWith(ending, start)) ?? '';
  return { start, end: start + written.length, form: 'declaration' };
}
