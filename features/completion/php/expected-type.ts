// What the code around an expression wants it to be.
import type { FileTypes } from '../../../php/inference/file-types.js';
import type { ArrayItem, Node } from '../../../php/syntax/ast.js';
import { literalKey, valueAt } from '../../../php/types/arrays.js';
import { resolveDerived } from '../../../php/types/substitute.js';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives, isArrayType, MIXED, NEVER, typeOfKey, type Type } from '../../../php/types/type.js';
import { entriesOfArray, mapAlternatives, unionOf } from '../../../php/types/union.js';
import { callSiteAt, parameterAt } from '../call-site.js';

const COMPARISONS = new Set(['===', '!==', '==', '!=']);

/** Of the expression at that index of a path of nodes; `mixed` where anything will do. */
export function expectedType(types: FileTypes, nodes: readonly Node[], index: number): Type {
  return mapAlternatives(resolveDerived(wanted(types, nodes, index), types.reflector), upperBound);
}

function wanted(types: FileTypes, nodes: readonly Node[], index: number): Type {
  const [node, parent, grandparent] = [nodes[index], nodes[index - 1], nodes[index - 2]];
  switch (parent?.kind) {
    case 'Argument': {
      const site = parent.spread ? undefined : callSiteAt(types, nodes, index - 2);
      const given = site?.list.items ?? [];
      const parameters = site?.callees.flatMap(
        ({ signature }) => parameterAt(signature, given, given.indexOf(parent)) ?? [],
      );
      return parameters?.length ? unionOf(parameters.map(({ type }) => type)) : MIXED;
    }
    case 'Binary':
      if (parent.operator === '??') return wanted(types, nodes, index - 1);
      return COMPARISONS.has(parent.operator) && parent.right === node ? types.typeOf(parent.left) : MIXED;
    case 'MatchArm':
      if (parent.body === node) return wanted(types, nodes, index - 2);
      return grandparent?.kind === 'Match' ? types.typeOf(grandparent.subject) : MIXED;
    case 'SwitchCase':
      return grandparent?.kind === 'Switch' ? types.typeOf(grandparent.subject) : MIXED;
    case 'Ternary':
      return parent.condition === node ? MIXED : wanted(types, nodes, index - 1);
    case 'Parenthesized':
      return wanted(types, nodes, index - 1);
    case 'ArrayItem':
      return parent.value === node ? itemType(types, expectedType(types, nodes, index - 2), parent) : MIXED;
    case 'Return':
      return declaredReturn(types, nodes);
    case 'Parameter':
      return types.typeOf(parent.variable);
    case 'PropertyItem':
      return propertyType(types, types.classAt(parent.start)?.ownType ?? MIXED, parent.name.name);
    case 'Assignment': {
      const { target } = parent;
      const isProperty = target !== node && (target.kind === 'PropertyFetch' || target.kind === 'StaticPropertyFetch');
      return isProperty && target.name.kind === 'Identifier'
        ? propertyType(types, types.receiverOf(target), target.name.name)
        : MIXED;
    }
    default:
      return MIXED;
  }
}

function itemType(types: FileTypes, array: Type, item: ArrayItem): Type {
  const key = item.key && literalKey(types.typeOf(item.key));
  const values = alternatives(array).map((type) => {
    if (type.kind === 'iterable') return type.value;
    if (!isArrayType(type)) return NEVER;
    if (key !== undefined) return valueAt(type, typeOfKey(key));
    // In a shape with named keys, what has no key yet is about to become one.
    return type.kind === 'shape' && type.items.some((own) => typeof own.key === 'string')
      ? NEVER
      : entriesOfArray(type).value;
  });
  const type = unionOf(values);
  return type.kind === 'never' ? MIXED : type;
}

function propertyType({ reflector }: FileTypes, receiver: Type, name: string): Type {
  const [bound] = reflector.findMembers(receiver, 'property', name);
  const declared = bound && reflector.memberTypes.declaredValueType(bound.member);
  return bound && declared ? reflector.memberTypes.bind(declared, bound) : MIXED;
}

function declaredReturn(types: FileTypes, nodes: readonly Node[]): Type {
  const { reflector } = types;
  const owner = nodes.findLast((node) => 'returnType' in node);
  if (owner?.kind === 'Function') {
    const declaration = reflector.findFunction(owner.fqn);
    return declaration ? reflector.declaredSignature(declaration).signature.returns : MIXED;
  }
  if (owner?.kind === 'Method') {
    const [method] = reflector.findMembers(
      types.classAt(owner.name.start)?.ownType ?? MIXED,
      'method',
      owner.name.name,
    );
    return method ? reflector.memberTypes.signature(method).returns : MIXED;
  }
  return (owner?.returnType && reflector.signatureOfCallable(types.typeOf(owner))?.returns) ?? MIXED;
}
