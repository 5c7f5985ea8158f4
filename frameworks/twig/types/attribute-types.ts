// The types of `post.title`, `post.title()`, `row['title']`, and of the items that a loop gets.
import {
  type AnalysedCall,
  type CallArgument,
  entriesOf,
  intOf,
  MIXED,
  probably,
  type Reflector,
  shapePropertiesOf,
  stringOf,
  stringValue,
  type Type,
  unionOf,
} from '../../../daemon/api/index.js';
import { type Candidates, candidatesOf, isObjectType, memberBehind } from './attributes.js';
import { receiverCandidates } from './guesses.js';

/** An alternative that has no answer is left out, as Twig gives nothing for it. */
function forEachCandidate({ types, isGuess }: Candidates, typeFor: (candidate: Type) => Type | undefined): Type {
  const found = unionOf(types.flatMap((candidate) => typeFor(candidate) ?? []));
  if (found.kind === 'never') return MIXED;
  return isGuess ? probably(found) : found;
}

/** `args` are given for a call. */
export function attributeType(
  call: AnalysedCall,
  reflector: Reflector,
  [object, key]: readonly CallArgument[],
  args?: readonly CallArgument[],
): Type {
  if (!object || !key) return MIXED;
  const name = stringValue(key.type);
  const receiver = { node: object.value, type: object.type, file: call.source.file };
  return forEachCandidate(receiverCandidates(reflector, receiver, name), (candidate) => {
    if (!isObjectType(candidate) && candidate.kind !== 'object') return offsetType(call, candidate, key.type);
    if (name === undefined) return MIXED;
    const bound = memberBehind(reflector, candidate, name, args !== undefined);
    const member = bound?.member;
    if (bound && member?.kind === 'method') return call.resultOfMethod({ ...bound, member }, args ?? []);
    if (bound && member?.kind === 'constant') return reflector.memberTypes.valueType({ ...bound, member });
    if (bound || shapePropertiesOf(candidate).length > 0) return call.typeOfProperty(candidate, name);
    const hasOffsets = reflector.findMembers(candidate, 'method', 'offsetGet').length > 0;
    return hasOffsets && !args ? offsetType(call, candidate, key.type) : MIXED;
  });
}

export function keyType(call: AnalysedCall, [container, key]: readonly CallArgument[]): Type {
  if (!container || !key) return MIXED;
  return forEachCandidate(candidatesOf(container.type), (candidate) => offsetType(call, candidate, key.type));
}

function offsetType(call: AnalysedCall, container: Type, key: Type): Type | undefined {
  if (['string', 'int', 'float', 'bool'].includes(container.kind)) return undefined;
  const name = stringValue(key);
  const offset = name === undefined ? key : /^\d+$/.test(name) ? intOf(Number(name)) : stringOf(name);
  const found = call.typeOfOffset(container, offset);
  return found.kind === 'null' ? MIXED : found;
}

export function entryPart(reflector: Reflector, iterable: Type | undefined, part: 'key' | 'value'): Type {
  return forEachCandidate(candidatesOf(iterable ?? MIXED), (candidate) => entriesOf(candidate, reflector)?.[part]);
}
