// What a template declares and refers to, read from its tree with no types.
import {
  argumentOf,
  ARRAY,
  BOOL,
  classType,
  FLOAT,
  INT,
  MIXED,
  NULL,
  STRING,
  type Type,
  calledName,
  derived,
  type DeclaringFile,
  isGenerated,
  literalList,
  literalOf,
  sameData,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { CALLS } from './generated-calls.js';

export interface Written {
  readonly name: string;
  readonly offset: number;
}

export interface Prop extends Written {
  readonly default?: { readonly text: string; readonly type: Type };
}

export interface Outline {
  /** The views that it extends. */
  readonly layouts: readonly string[];
  /** The views that it includes with all its variables. */
  readonly includes: readonly string[];
  readonly yields: readonly Written[];
  readonly stacks: readonly Written[];
  /** From `@props`. */
  readonly props: readonly Prop[];
  /** From `@aware`. */
  readonly inheritedProps: readonly Prop[];
  /** The first use of each variable that the template does not begin by setting. */
  readonly freeVariables: readonly Written[];
}

const EMPTY: Outline = {
  layouts: [],
  includes: [],
  yields: [],
  stacks: [],
  props: [],
  inheritedProps: [],
  freeVariables: [],
};

export const outlineOfFile = derived(
  (reflector, path: string): Outline => {
    const template = reflector.declaringFile(path);
    return template ? outlineOf(template) : EMPTY;
  },
  { fallback: EMPTY, isSame: sameData },
);

const outlines = new WeakMap<Syntax.SourceFile, Outline>();

export function outlineOf({ file }: Pick<DeclaringFile, 'file'>): Outline {
  let outline = outlines.get(file);
  if (!outline) outlines.set(file, (outline = readOutline(file)));
  return outline;
}

function readOutline(file: Syntax.SourceFile): Outline {
  const calls = new Map<string, Syntax.FunctionCall[]>();
  const firstUses = new Map<string, Written | undefined>();
  const noteSet = (target: Syntax.Node | undefined): void => {
    if (target?.kind === 'Variable' && !firstUses.has(target.name)) firstUses.set(target.name, undefined);
  };
  const visit = (node: Syntax.Node): boolean => {
    if (node.kind === 'FunctionCall' && !calls.get(calledName(node))?.push(node)) calls.set(calledName(node), [node]);
    // `$title = $title ?? ''` reads before it sets.
    if (node.kind === 'Assignment' && node.target.kind === 'Variable') {
      walk(node.value, visit);
      noteSet(node.target);
      return false;
    }
    if (node.kind === 'Foreach') [node.key, node.value].forEach(noteSet);
    if (node.kind === 'Parameter') noteSet(node.variable);
    if (node.kind === 'Variable' && !firstUses.has(node.name) && !isGenerated(file, node))
      firstUses.set(node.name, { name: node.name, offset: node.start });
    return node.kind !== 'ClassLike' && node.kind !== 'Function';
  };
  walk(file, visit);

  const argumentsOf = (position: number, ...names: string[]): Syntax.Node[] =>
    names.flatMap((name) => calls.get(name) ?? []).flatMap((call) => argumentOf(call, position) ?? []);
  const viewsIn = (values: readonly Syntax.Node[]): string[] => values.flatMap(viewNamesIn);
  return {
    layouts: viewsIn(argumentsOf(0, CALLS.extends, CALLS.extendsFirst)),
    includes: viewsIn([
      ...argumentsOf(0, CALLS.include, CALLS.includeIf, CALLS.includeFirst),
      ...argumentsOf(1, CALLS.includeWhen),
    ]),
    yields: [...argumentsOf(0, CALLS.yield, CALLS.hasSection), ...shownSections(file, calls)].flatMap(written),
    stacks: argumentsOf(0, CALLS.stack).flatMap(written),
    props: argumentsOf(0, CALLS.props).flatMap((list) => propsIn(file, list)),
    inheritedProps: argumentsOf(0, CALLS.aware).flatMap((list) => propsIn(file, list)),
    freeVariables: [...firstUses.values()].filter((use) => use !== undefined),
  };
}

function viewNamesIn(value: Syntax.Node): string[] {
  if (value.kind === 'Ternary') return [value.then ?? value.condition, value.else].flatMap(viewNamesIn);
  return literalList(literalOf(value));
}

function written(node: Syntax.Node): Written[] {
  return node.kind === 'StringLiteral' ? [{ name: node.value, offset: node.start + 1 }] : [];
}

/** `@section('sidebar') … @show` both fills a section and shows it. */
function shownSections(
  { source }: Syntax.SourceFile,
  calls: ReadonlyMap<string, readonly Syntax.FunctionCall[]>,
): Syntax.Node[] {
  const nextEnd = /@(show|stop|endsection|append|overwrite)\b/g;
  return (calls.get(CALLS.section) ?? []).flatMap((call) => {
    nextEnd.lastIndex = call.end;
    const isShown = call.arguments.items.length === 1 && nextEnd.exec(source)?.[1] === 'show';
    return (isShown && argumentOf(call, 0)) || [];
  });
}

/** `['label', 'size' => 'md']`. */
function propsIn({ source }: Syntax.SourceFile, list: Syntax.Node): Prop[] {
  if (list.kind !== 'ArrayLiteral') return [];
  return list.items.flatMap(({ key, value }): Prop[] => {
    if (!value) return [];
    return key
      ? written(key).map((prop) => ({
          ...prop,
          default: { text: source.slice(value.start, value.end), type: typeOfDefault(value) },
        }))
      : written(value);
  });
}

/** An analysis of the template would need its variables first, so only plain values are read. */
function typeOfDefault(value: Syntax.Node): Type {
  if (value.kind === 'ArrayLiteral') return ARRAY;
  if (value.kind === 'New' && value.class.kind === 'Name') return classType(value.class.resolved);
  const literal = literalOf(value);
  if (typeof literal === 'number') return value.kind === 'FloatLiteral' ? FLOAT : INT;
  if (typeof literal === 'boolean') return BOOL;
  if (typeof literal === 'string') return STRING;
  return literal === null ? NULL : MIXED;
}
