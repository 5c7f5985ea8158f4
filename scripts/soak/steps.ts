// Turns random places into commands, such as: refactor rename src/Cart.php --at 120 --set name=addSoaked
import { basename, dirname, join } from 'node:path';
import { toText } from '../../php/text/bytes.js';
import type { Picker } from '../seeded.js';
import { findPlaces, type NamedPlace, type Place, type Places, sourceRoots } from './places.js';
import type { Snapshot } from './snapshot.js';

export const DEFAULT_KINDS = [
  'rename_method',
  'rename_property',
  'rename_constant',
  'rename_parameter',
  'rename_variable',
  'rename_function',
  'rename_class',
  'move_class',
  'move_folder',
  'extract_method',
  'extract_expression',
  'extract_constant',
  'inline_variable',
] as const;

/** The other kinds are mostly refused or have nothing to do, so they run only when they are asked for. */
export const STEP_KINDS = [...DEFAULT_KINDS, 'change_visibility', 'transform'] as const;

const TRANSFORMERS = [
  'add_missing_properties',
  'add_missing_return_types',
  'complete_constructor',
  'implement_contracts',
  'promote_constructor',
];

export type StepKind = (typeof STEP_KINDS)[number];

export interface Step {
  readonly kind: StepKind;
  /** For `phpactor`, with paths from the library's root. */
  readonly args: readonly string[];
}

/** Makes the arguments of a step. It is undefined for a kind that has no place in the library. */
type StepMaker = (() => string[]) | undefined;

/** Gives a new step on each call, or undefined if the library has no place for any of the kinds. */
export function stepPicker(files: Snapshot, kinds: readonly StepKind[], pick: Picker): () => Step | undefined {
  const makers = stepMakers(findPlaces(files), sourceRoots(files), pick);
  const possible = kinds.flatMap((kind) => {
    const make = makers[kind];
    return make ? [(): Step => ({ kind, args: make() })] : [];
  });
  return () => (possible.length > 0 ? pick(possible)() : undefined);
}

function stepMakers(places: Places, roots: readonly string[], pick: Picker): Record<StepKind, StepMaker> {
  const atAny = <Item>(items: readonly Item[], argsFor: (item: Item) => string[]): StepMaker =>
    items.length > 0 ? () => argsFor(pick(items)) : undefined;
  const classFiles = places.classes.filter(({ path, name }) => basename(path, '.php') === name).map(({ path }) => path);
  const folders = [...new Set(classFiles.map(dirname))];
  const innerFolders = folders.filter((folder) => folder !== '.' && !roots.includes(folder));
  const moveClass = (path: string): string[] => {
    // Among another folder's classes, its name and the names that it uses may collide.
    const others = folders.filter((folder) => folder !== dirname(path));
    const fresh = join(dirname(path), 'Soaked');
    return ['class:move', path, join(pick([fresh, pick([fresh, ...others])]), basename(path))];
  };
  return {
    rename_method: atAny(places.methods, rename),
    rename_property: atAny(places.properties, rename),
    rename_constant: atAny(places.constants, rename),
    rename_parameter: atAny(places.parameters, rename),
    rename_variable: atAny(places.variables, rename),
    rename_function: atAny(places.functions, rename),
    rename_class: atAny(places.classes, rename),
    move_class: atAny(classFiles, moveClass),
    move_folder: atAny(innerFolders, (folder) => ['class:move', folder, pick([`${folder}Soaked`, deeper(folder)])]),
    extract_method: atAny(places.statements, ({ path, statements }) => {
      const selection = { path, start: statements[0]?.start ?? 0, end: pick(statements).end };
      return onSelection('extract_method', selection, 'method_name=soaked');
    }),
    extract_expression: atAny(places.expressions, (at) =>
      onSelection('extract_expression', at, 'variable_name=soaked'),
    ),
    extract_constant: atAny(places.literals, (at) => onSelection('extract_constant', at, 'constant_name=SOAKED')),
    change_visibility: atAny([...places.methods, ...places.properties, ...places.constants], (at) =>
      atCursor('change_visibility', at),
    ),
    transform: atAny(folders, (folder) => ['class:transform', folder, '--transform', pick(TRANSFORMERS)]),
    inline_variable: atAny(places.variables, (at) => atCursor('inline_variable', at)),
  };
}

function deeper(folder: string): string {
  return join(dirname(folder), 'Soaked', basename(folder));
}

function rename(place: NamedPlace): string[] {
  const suffix = /[a-z]/.test(place.name) ? 'Soaked' : '_SOAKED';
  return [...atCursor('rename', place), '--set', `name=${toText(place.name)}${suffix}`];
}

/** The cursor is one byte in, which is past a variable's `$`. */
function atCursor(refactoring: string, { path, start }: Place): string[] {
  return ['refactor', refactoring, path, '--at', String(start + 1)];
}

function onSelection(refactoring: string, { path, start, end }: Place, setting: string): string[] {
  return ['refactor', refactoring, path, '--at', String(start), '--to', String(end), '--set', setting];
}
