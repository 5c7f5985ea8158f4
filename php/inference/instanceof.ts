import type { Instanceof } from '../syntax/ast.js';
import { intersect, subtract } from '../types/narrow.js';
import { isSubtype } from '../types/subtype.js';
import { OBJECT, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { expressionKey } from './expression-key.js';
import { classReferenceType } from './fetches.js';
import type { Branches, Flow } from './flow.js';
import { withBinding, type Scope } from './scope.js';

/** The class tested for. It is exact unless it is only known to be that class or a subclass. */
function testedClass(flow: Flow, node: Instanceof): { type: Type; isExact: boolean } {
  const named = classReferenceType(flow, node.class);
  const written = flow.typeOf(node.class);
  const type = mapAlternatives(named, (part) =>
    part.kind === 'class'
      ? { ...part, args: [], enumCase: undefined, late: part.late === 'static' ? part.late : undefined }
      : part,
  );
  const isExact =
    named.kind === 'class' &&
    (node.class.kind === 'Name' || (written.kind === 'string' && written.value !== undefined));
  return { type: type.kind === 'mixed' ? OBJECT : type, isExact };
}

export function instanceofResult(flow: Flow, node: Instanceof): boolean | undefined {
  const { type, isExact } = testedClass(flow, node);
  const operand = flow.typeOf(node.operand);
  if (isExact && operand.kind !== 'never' && isSubtype(operand, type, flow.reflector)) return true;
  return intersect(operand, type, flow.reflector).kind === 'never' ? false : undefined;
}

export function instanceofBranches(flow: Flow, scope: Scope, node: Instanceof): Branches {
  const { type: tested, isExact } = testedClass(flow, node);
  const whenTrue = flow.refine(scope, node.operand, (type) => flow.join(intersect(type, tested, flow.reflector)));
  const key = expressionKey(node.operand) ?? '';
  const fact = whenTrue.facts.get(key);
  return {
    whenTrue: fact ? withBinding(whenTrue, key, { ...fact, isLasting: true }) : whenTrue,
    whenFalse: isExact ? flow.refine(scope, node.operand, (type) => subtract(type, tested, flow.reflector)) : scope,
  };
}
