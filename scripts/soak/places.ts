// The places in a library's sources where each kind of refactoring can be tried.
import type { Node, Statement } from '../../php/syntax/ast.js';
import { parse } from '../../php/syntax/parser.js';
import { forEachChild } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import type { Snapshot } from './snapshot.js';

export interface Place extends Range {
  readonly path: string;
}

export interface NamedPlace extends Place {
  readonly name: string;
}

export interface StatementPlace {
  readonly path: string;
  /** A statement, and the siblings after it. */
  readonly statements: readonly Range[];
}

export interface Places {
  readonly methods: NamedPlace[];
  readonly properties: NamedPlace[];
  readonly constants: NamedPlace[];
  readonly parameters: NamedPlace[];
  /** Where a statement assigns a variable. */
  readonly variables: NamedPlace[];
  readonly functions: NamedPlace[];
  readonly classes: NamedPlace[];
  readonly statements: StatementPlace[];
  readonly expressions: Place[];
  readonly literals: Place[];
}

/** Longer selections are mostly refused, for a `return` somewhere in them. */
const MAX_STATEMENTS = 5;
const LITERALS = new Set<Node['kind']>(['StringLiteral', 'IntLiteral', 'FloatLiteral', 'ArrayLiteral']);
// prettier-ignore
const EXPRESSIONS = new Set<Node['kind']>([
  ...LITERALS, 'InterpolatedString', 'OffsetAccess', 'PropertyFetch', 'StaticPropertyFetch', 'ClassConstantFetch',
  'FunctionCall', 'MethodCall', 'StaticCall', 'New', 'Binary', 'Unary', 'Cast', 'Instanceof', 'Ternary', 'Match',
  'Isset', 'Empty', 'Clone', 'Closure', 'ArrowFunction',
]);

interface ComposerJson {
  readonly autoload?: Readonly<Record<string, Readonly<Record<string, string | string[]>> | string[]>>;
}

/** The files and folders under `autoload` in composer.json, which leaves out the tests. */
export function sourceRoots(files: Snapshot): string[] {
  const { autoload = {} } = JSON.parse(files.get('composer.json') ?? '{}') as ComposerJson;
  const paths = ['psr-4', 'psr-0', 'classmap', 'files'].flatMap((rule) => Object.values(autoload[rule] ?? {}).flat());
  return paths.map((path) => path.replace(/^\.(?:\/|$)|\/$/g, ''));
}

export function findPlaces(files: Snapshot): Places {
  // prettier-ignore
  const places: Places = {
    methods: [], properties: [], constants: [], parameters: [], variables: [], functions: [], classes: [],
    statements: [], expressions: [], literals: [],
  };
  const roots = sourceRoots(files);
  for (const [path, source] of files) {
    const isSource = roots.some((root) => root === '' || path === root || path.startsWith(`${root}/`));
    if (!isSource || !path.endsWith('.php') || /(?:^|\/)tests?\//i.test(path)) continue;
    const visit = (node: Node, parent: Node | undefined, isInBody: boolean): void => {
      addDeclaration(places, path, node, parent);
      if (isInBody) addCode(places, path, node, parent);
      forEachChild(node, (child) => visit(child, node, isInBody || isBodyOf(node, child)));
    };
    visit(parse(source), undefined, false);
  }
  return places;
}

function isBodyOf(node: Node, child: Node): boolean {
  return (node.kind === 'Method' || node.kind === 'Function') && child === node.body;
}

function addDeclaration(places: Places, path: string, node: Node, parent: Node | undefined): void {
  const add = (list: NamedPlace[], { start, end, name }: Range & { readonly name: string }): void => {
    list.push({ path, start, end, name });
  };
  if (node.kind === 'Method' && !node.name.name.startsWith('__')) add(places.methods, node.name);
  if (node.kind === 'PropertyItem') add(places.properties, node.name);
  if (node.kind === 'EnumCase' || (node.kind === 'ConstantItem' && parent?.kind !== 'Declare'))
    add(places.constants, node.name);
  if (node.kind === 'Parameter') add(node.modifiers.length > 0 ? places.properties : places.parameters, node.variable);
  if (node.kind === 'Function') add(places.functions, node.name);
  if (node.kind === 'ClassLike' && node.name) add(places.classes, node.name);
  if (node.kind === 'Assignment' && node.target.kind === 'Variable' && parent?.kind === 'ExpressionStatement')
    add(places.variables, node.target);
}

function addCode(places: Places, path: string, node: Node, parent: Node | undefined): void {
  const place = { path, start: node.start, end: node.end };
  if (node.kind === 'Block' || node.kind === 'SwitchCase') places.statements.push(...runsOf(path, node.statements));
  const isAssignedTo =
    (parent?.kind === 'Assignment' || parent?.kind === 'CompoundAssignment') && parent.target === node;
  if (EXPRESSIONS.has(node.kind) && !isAssignedTo) places.expressions.push(place);
  if (LITERALS.has(node.kind) && !isAssignedTo) places.literals.push(place);
}

function runsOf(path: string, siblings: readonly Statement[]): StatementPlace[] {
  return siblings.map((_, first) => ({ path, statements: siblings.slice(first, first + MAX_STATEMENTS) }));
}
