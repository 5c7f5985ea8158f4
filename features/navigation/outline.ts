import { argumentOf } from '../../php/syntax/arguments.js';
import type { ClassLike, Member, Node, SourceFile } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { namespaceOf } from '../../php/syntax/names.js';
import { forEachChild } from '../../php/syntax/walk.js';
import { equalsIgnoringCase, toText, touches, type Range } from '../../php/text/bytes.js';

export type OutlineKind =
  ClassLike['classKind'] | 'function' | 'constant' | 'method' | 'constructor' | 'property' | 'case';

/** Its strings are text. */
export interface OutlineEntry {
  readonly kind: OutlineKind;
  readonly name: string;
  /** Its namespace, or its class. */
  readonly container: string;
  /** Its parameters, or its type. */
  readonly detail: string;
  readonly node: Node;
  readonly nameRange: Range;
  readonly isDeprecated: boolean;
  readonly children: readonly OutlineEntry[];
}

/** What a file declares, in source order. What is still without a name is left out. */
export function outlineOf(file: SourceFile): OutlineEntry[] {
  const line = (range: Range | undefined): string => (range ? toText(textOf(file, range)).replace(/\s+/g, ' ') : '');

  function entry(
    kind: OutlineKind,
    node: Node,
    name: Range & { name: string },
    container: string,
    detail = '',
    owner = node,
  ): OutlineEntry[] {
    const doc = 'doc' in owner && owner.doc ? textOf(file, owner.doc) : '';
    const children =
      node.kind === 'ClassLike' ? node.members.flatMap((one) => ofMember(one, toText(name.name))) : inside(node);
    const described = { kind, container, detail, node, children, isDeprecated: doc.includes('@deprecated') };
    return name.name === '' ? [] : [{ ...described, name: toText(name.name), nameRange: name }];
  }

  function ofMember(node: Member, owner: string): OutlineEntry[] {
    switch (node.kind) {
      case 'Method': {
        const kind = equalsIgnoringCase(node.name.name, '__construct') ? 'constructor' : 'method';
        const promoted = node.parameters.filter(({ modifiers }) => modifiers.length > 0);
        return [
          ...entry(kind, node, node.name, owner, line(node.parameterList)),
          ...promoted.flatMap((one) => entry('property', one, one.variable, owner, line(one.type))),
        ];
      }
      case 'PropertyGroup':
      case 'ClassConstantGroup': {
        const kind = node.kind === 'PropertyGroup' ? 'property' : 'constant';
        return node.items.flatMap((item) =>
          entry(kind, node.items.length === 1 ? node : item, item.name, owner, line(node.type), node),
        );
      }
      case 'EnumCase':
        return entry('case', node, node.name, owner);
      default:
        return [];
    }
  }

  function inside(outer: Node): OutlineEntry[] {
    const found: OutlineEntry[] = [];
    const visit = (node: Node): void => {
      if (node.kind === 'ClassLike') {
        const name = node.name ?? { name: 'class@anonymous', start: node.start, end: node.start };
        found.push(...entry(node.classKind, node, name, node.name ? toText(namespaceOf(node.fqn)) : ''));
      } else if (node.kind === 'Function') {
        found.push(...entry('function', node, node.name, toText(namespaceOf(node.fqn)), line(node.parameterList)));
      } else if (node.kind === 'ConstantGroup') {
        found.push(...node.items.flatMap((item) => entry('constant', item, item.name, '', '', node)));
      } else if (node.kind === 'FunctionCall' && node.callee.kind === 'Name' && /^\\?define$/i.test(node.callee.text)) {
        const name = argumentOf(node, 0, 'constant_name');
        if (name?.kind === 'StringLiteral') found.push(...entry('constant', node, { ...name, name: name.value }, ''));
      } else forEachChild(node, visit);
    };
    forEachChild(outer, visit);
    return found;
  }

  return inside(file);
}

export function flattened(entries: readonly OutlineEntry[]): OutlineEntry[] {
  return entries.flatMap((entry) => [entry, ...flattened(entry.children)]);
}

/** The innermost of these kinds that holds an offset. */
export function entryAround(
  entries: readonly OutlineEntry[],
  offset: number,
  kinds: readonly OutlineKind[],
): OutlineEntry | undefined {
  const outer = entries.find(({ node }) => touches(node, offset));
  return outer && (entryAround(outer.children, offset, kinds) ?? (kinds.includes(outer.kind) ? outer : undefined));
}
