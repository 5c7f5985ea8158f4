// A test double's methods are named in strings. The class that it stands for is given where it is made:
//
//     $clock = $this->createMock(Clock::class);
//     $clock->expects($this->once())->method('now');
import type { FileTypes } from '../../../../php/inference/file-types.js';
import type { Expression, Node } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { walk } from '../../../../php/syntax/walk.js';
import { instanceNamedBy } from '../../../../php/types/substitute.js';
import type { Type } from '../../../../php/types/type.js';
import { callChainOf } from '../../../source/calls.js';

const MAKES_DOUBLE = /^(?:create\w*(?:Mock|Stub)\w*|getMock\w*|getStubBuilder|mock|partialMock|spy)$/i;
/** They take a method's name, or a list or map of such names. */
const NAMES_METHODS = /^(?:method|onlyMethods|setMethods|should(?:Not)?(?:Receive|HaveReceived)|expects|allows)$/i;
/** One double may be held in a variable that is assigned from another. */
const MAX_HOPS = 3;

/** The classes whose method the string names, if it is given to a double. The path ends at the string. */
export function doubledClassesAt(types: FileTypes, path: readonly Node[]): Type[] | undefined {
  const call = path.findLast(
    (node) => !['StringLiteral', 'ArrayItem', 'ArrayLiteral', 'Argument', 'ArgumentList'].includes(node.kind),
  );
  if (call?.kind !== 'MethodCall' && call?.kind !== 'StaticCall') return undefined;
  const name = call.name.kind === 'Identifier' ? call.name.name : '';
  const [item, string] = [path.at(-2), path.at(-1)];
  const isResult = item?.kind === 'ArrayItem' && item.key !== undefined && item.key !== string;
  const isListForMaker = /^create(?:Partial|Configured)/.test(name) && item?.kind === 'ArrayItem';
  return !isResult && (NAMES_METHODS.test(name) || isListForMaker) ? doubledBy(types, call, path, 0) : undefined;
}

function doubledBy(types: FileTypes, value: Node, around: readonly Node[], hops: number): Type[] | undefined {
  const { start, links } = callChainOf(value);
  const maker = links.find(({ node }) => node.name.kind === 'Identifier' && MAKES_DOUBLE.test(node.name.name))?.node;
  const doubled = maker?.arguments.items[0]?.value;
  if (doubled) {
    const type = types.typeOf(doubled);
    const instance = type.kind === 'string' ? instanceNamedBy(type) : undefined;
    return instance?.kind === 'class' ? [instance] : undefined;
  }
  if (hops === MAX_HOPS || (start.kind !== 'Variable' && start.kind !== 'PropertyFetch')) return undefined;
  const sources = valuesAssignedTo(types, start, around).map((source) => doubledBy(types, source, around, hops + 1));
  return sources.length > 0 && sources.every((found) => found !== undefined) ? sources.flat() : undefined;
}

/** To a variable in its function, or to a property in its class. */
function valuesAssignedTo({ document: { file } }: FileTypes, holder: Node, around: readonly Node[]): Expression[] {
  const scope = around.findLast(({ kind }) =>
    holder.kind === 'Variable' ? kind === 'Method' || kind === 'Function' : kind === 'ClassLike',
  );
  const written = textOf(file, holder);
  const values: Expression[] = [];
  walk(scope ?? file, (node) => {
    if (node.kind === 'Assignment' && textOf(file, node.target) === written && node.value.kind !== 'ConstantFetch')
      values.push(node.value);
  });
  return values;
}
