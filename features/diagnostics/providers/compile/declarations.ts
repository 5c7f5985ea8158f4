// What the checks of PHP's compile and link errors share.
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { ClassLike, Member, Modifier, Node, Parameter } from '../../../../php/syntax/ast.js';
import { topLevelStatements } from '../../../../php/syntax/lookup.js';
import { lowerAscii, type Range } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { Report } from '../../provider.js';

export const FUNCTION_KINDS = ['Function', 'Method', 'Closure', 'ArrowFunction', 'PropertyHook'] as const;

export function fault(range: Range, message: string): Report {
  return { range, message };
}

export function warning(range: Range, message: string): Report {
  return { range, message, severity: 'warning' };
}

export function modifierOf(
  node: { readonly modifiers: readonly Modifier[] },
  ...names: string[]
): Modifier | undefined {
  return node.modifiers.find(({ name }) => names.includes(name));
}

export function membersOf<Kind extends Member['kind']>(node: ClassLike, kind: Kind): Extract<Member, { kind: Kind }>[] {
  return node.members.filter((member): member is Extract<Member, { kind: Kind }> => member.kind === kind);
}

export function isPromoted({ modifiers, hooks }: Parameter): boolean {
  return modifiers.length > 0 || hooks.length > 0;
}

export function promotedParameters(node: ClassLike): Parameter[] {
  const constructor = membersOf(node, 'Method').find(({ name }) => lowerAscii(name.name) === '__construct');
  return constructor?.parameters.filter(isPromoted) ?? [];
}

/** The names of its properties, promoted ones too, in source order. */
export function propertyNames(node: ClassLike): (Range & { readonly name: string })[] {
  return [
    ...membersOf(node, 'PropertyGroup').flatMap(({ items }) => items.map(({ name }) => name)),
    ...promotedParameters(node).map(({ variable }) => variable),
  ].sort((a, b) => a.start - b.start);
}

/** The names of its constants and enum cases, in source order. */
export function constantNames({ members }: ClassLike): (Range & { readonly name: string })[] {
  return members.flatMap((member) => {
    if (member.kind === 'EnumCase') return member.name;
    return member.kind === 'ClassConstantGroup' ? member.items.map(({ name }) => name) : [];
  });
}

/** The items whose key an earlier item has. An item with no key repeats nothing. */
export function repeats<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  if (items.length < 2) return [];
  const seen = new Set<unknown>();
  return items.filter((item) => {
    const key = keyOf(item);
    return key !== undefined && seen.size === seen.add(key).size;
  });
}

export function withoutBrackets(node: Node): Node {
  return node.kind === 'Parenthesized' ? withoutBrackets(node.expression) : node;
}

export interface LinkedClass {
  readonly node: ClassLike;
  readonly reflected: ReflectedClass;
}

/** Runs a check on each class of the file, and keeps the faults of those that PHP would certainly link as we do. */
export function* linkFaults(file: CheckedFile, check: (linked: LinkedClass) => Iterable<Report>): Generator<Report> {
  const { document, types } = file.analysis;
  for (const node of file.nodes('ClassLike')) {
    const reflected = types.reflector.classOfNode(node, document);
    const faults = reflected ? [...check({ node, reflected })] : [];
    if (!reflected || faults.length === 0 || isDeclaredOnCondition(file, node)) continue;
    const hasTwinAncestor = [...reflected.lineage].some(
      (ancestor) =>
        ancestor !== reflected &&
        ancestor.declaration.extension === undefined &&
        types.reflector.twinsOfClass(ancestor).length > 0,
    );
    if (!hasTwinAncestor) yield* faults;
  }
}

/** Libraries declare a class in an `if`, or after one that returns, once for each version of its parent. */
export function isDeclaredOnCondition(file: CheckedFile, node: ClassLike): boolean {
  if (!node.name) return false;
  if ([...file.ancestorsOf(node)].some(({ kind }) => kind === 'If')) return true;
  const isBefore = (other: Node): boolean => other.end <= node.start;
  return (
    topLevelStatements(file.tree).some((statement) => statement.kind === 'If' && isBefore(statement)) &&
    file.nodes('Return').some((exit) => isBefore(exit) && !file.functionAround(exit))
  );
}
