// `__FUNCTION__` and `__METHOD__` change with their method's name. That is wanted in a message, but not in
// `$this->inner->{__FUNCTION__}()` if the inner object's method keeps the old name.
import { isMemberAccess, type FileTypes } from '../../../php/inference/file-types.js';
import type { MagicConstant, Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { pathAt, walk } from '../../../php/syntax/walk.js';
import type { Type } from '../../../php/types/type.js';
import { isInFamily, type MemberFamily } from '../../navigation/references/member-family.js';
import { flowsOf } from '../../symbols/value-flow.js';
import { replacement } from '../change-set.js';
import type { ProjectEdits } from './project-edits.js';

/** Gives whether any method of the family uses its own name. */
export function keepOwnNames(edits: ProjectEdits, family: MemberFamily, from: string): boolean {
  let usesOwnName = false;
  for (const { path, offset } of family.declarations.values()) {
    const file = edits.treeOf(path);
    const around = pathAt(file, offset);
    const method = around.findLast((node) => node.kind === 'Method');
    const types = method && /__(?:FUNCTION|METHOD)__/i.test(textOf(file, method)) && edits.analysis.types.inFile(path);
    if (!types) continue;
    for (const constant of ownNameConstants(method)) {
      usesOwnName = true;
      judge(edits, types, constant, family, from);
    }
  }
  return usesOwnName;
}

/** In a closure, they give `{closure}`. */
function ownNameConstants(method: Node): MagicConstant[] {
  const constants: MagicConstant[] = [];
  walk(method, (node) => {
    if (node.kind === 'MagicConstant' && (node.name === '__FUNCTION__' || node.name === '__METHOD__'))
      constants.push(node);
    return node === method || !('parameters' in node);
  });
  return constants;
}

function judge(
  edits: ProjectEdits,
  types: FileTypes,
  constant: MagicConstant,
  family: MemberFamily,
  from: string,
): void {
  const { path, file } = types.document;
  const nodes = pathAt(file, constant.start + 1);
  const parent = nodes.at(-2);
  const oldValue = constant.name === '__FUNCTION__' ? `'${from}'` : `__CLASS__ . '::${from}'`;
  const holder =
    isMemberAccess(parent) && parent.name === constant ? types.receiverOf(parent) : objectInPair(types, nodes);
  const reached = holder ? types.reflector.findMembers(holder, 'method', from).filter(({ isGuess }) => !isGuess) : [];
  if (reached.length > 0 && reached.every(({ member }) => isInFamily(family, member))) return;
  if (reached.length > 0 && !reached.some(({ member }) => isInFamily(family, member)))
    return edits.add(path, [replacement(constant, oldValue)]);
  const { sinks } = flowsOf(types, nodes);
  // `__METHOD__` is for logs and messages, wherever they go.
  const isInDoubt = sinks.some(
    ({ fate }) => fate === 'name' || (constant.name === '__FUNCTION__' && parent?.kind !== 'Binary'),
  );
  if (isInDoubt)
    edits.doubt(path, {
      start: constant.start,
      end: constant.end,
      reason: 'it gives the new name, where the old one may be needed',
      replacement: oldValue,
    });
}

/** The first item of `[$object, __FUNCTION__]`. */
function objectInPair(types: FileTypes, nodes: readonly Node[]): Type | undefined {
  const pair = nodes.at(-3);
  const object = pair?.kind === 'ArrayLiteral' && pair.items.length === 2 ? pair.items[0]?.value : undefined;
  return object && types.typeOf(object);
}
