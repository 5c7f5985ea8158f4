// What a template declares and refers to, read from its tree with no types.
import {
  argumentOf,
  calledName,
  type DeclaringFile,
  derived,
  forEachChild,
  isGenerated,
  sameData,
  type Syntax,
} from '../../daemon/api/index.js';
import { CALLS, INCLUDE, isCallOf } from './generated-calls.js';

export interface Written {
  readonly name: string;
  readonly offset: number;
}

export interface Macro extends Written {
  /** As it is written: `input(name, value = '')`. */
  readonly signature: string;
}

export interface Outline {
  /** The templates that it may extend. */
  readonly parents: string[];
  /** Those whose blocks it takes with `use`. */
  readonly used: string[];
  readonly includes: string[];
  /** Without those inside an `embed`, which belong to another template. */
  readonly blocks: Written[];
  readonly macros: Macro[];
  /** The variables that it reads before it has set them, outside its macros. */
  readonly freeVariables: string[];
}

const emptyOutline = (): Outline => ({
  parents: [],
  used: [],
  includes: [],
  blocks: [],
  macros: [],
  freeVariables: [],
});

export const outlineOfFile = derived(
  (reflector, path: string): Outline => {
    const template = reflector.declaringFile(path);
    return template ? outlineOf(template) : emptyOutline();
  },
  { fallback: emptyOutline(), isSame: sameData },
);

const outlines = new WeakMap<Syntax.SourceFile, Outline>();

export function outlineOf({ file }: Pick<DeclaringFile, 'file'>): Outline {
  let outline = outlines.get(file);
  if (!outline) outlines.set(file, (outline = readOutline(file)));
  return outline;
}

function readOutline(file: Syntax.SourceFile): Outline {
  const outline = emptyOutline();
  const seenVariables = new Set<string>();
  const visit = (node: Syntax.Node, isEmbedded: boolean, isSet = false): void => {
    if (node.kind === 'ClassLike') return;
    if (node.kind === 'FunctionCall') noteCall(outline, file, node, isEmbedded);
    if (node.kind === 'Variable' && !isGenerated(file, node) && !seenVariables.has(node.name)) {
      seenVariables.add(node.name);
      if (!isSet) outline.freeVariables.push(node.name);
    }
    if (node.kind === 'Assignment') {
      visit(node.value, isEmbedded);
      return visit(node.target, isEmbedded, true);
    }
    const isInEmbed = isEmbedded || embeddedBy(node) !== undefined;
    forEachChild(node, (child) => visit(child, isInEmbed, isSet || node.kind === 'Parameter'));
  };
  visit(file, false);
  return outline;
}

function noteCall(outline: Outline, file: Syntax.SourceFile, call: Syntax.FunctionCall, isEmbedded: boolean): void {
  const first = argumentOf(call, 0);
  const written = first?.kind === 'StringLiteral' ? { name: first.value, offset: first.start } : undefined;
  switch (calledName(call)) {
    case CALLS.extends:
      return void outline.parents.push(...templateNamesIn(first));
    case CALLS.use:
      return void outline.used.push(...templateNamesIn(first));
    case INCLUDE:
      return void outline.includes.push(...templateNamesIn(first));
    case CALLS.block:
      return void (written && !isEmbedded && outline.blocks.push(written));
    case CALLS.macroDefinition: {
      const [signature = ''] = file.source.slice(first?.start, (first?.start ?? 0) + 300).split(/\s*[-~]?%\}/);
      return void (written && outline.macros.push({ ...written, signature: signature.replace(/\s+/g, ' ') }));
    }
  }
}

/** If the node holds the body of an `embed`, the templates that it may embed. */
export function embeddedBy(node: Syntax.Node): string[] | undefined {
  if (node.kind !== 'IfBranch' || !isCallOf(node.condition, CALLS.embed)) return undefined;
  const include = argumentOf(node.condition, 0);
  return isCallOf(include, INCLUDE) ? templateNamesIn(argumentOf(include, 0)) : [];
}

/** Of `'a.twig'`, `wide ? 'a.twig' : 'b.twig'`, `layout ?? 'a.twig'` and `['a.twig', 'b.twig']`. */
export function templateNamesIn(value: Syntax.Node | undefined): string[] {
  switch (value?.kind) {
    case 'StringLiteral':
      return [value.value];
    case 'Parenthesized':
      return templateNamesIn(value.expression);
    case 'Ternary':
      return [value.then, value.else].flatMap(templateNamesIn);
    case 'Binary':
      return value.operator === '??' ? templateNamesIn(value.right) : [];
    case 'ArrayLiteral':
      return value.items.flatMap((item) => templateNamesIn(item.value));
    default:
      return [];
  }
}
