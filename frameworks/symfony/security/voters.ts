// The attributes that voters decide on: whatever their methods compare the attribute with.
//
//     function supports(string $attribute, $subject): bool { return in_array($attribute, [self::EDIT, 'view']); }
import {
  argumentOf,
  calledName,
  derived,
  type NamedThing,
  type ReflectedClass,
  type Reflector,
  shortName,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { type Code, methodCode } from '../written/calls.js';
import { stringsOf, type WrittenString } from '../written/strings.js';
import { implementationsOf } from '../written/things.js';

export const SECURITY = 'Symfony\\Component\\Security';

/** The first that names an attribute is where the attribute leads. */
const DECIDING_METHODS = ['supports', 'supportsAttribute', 'voteOnAttribute', 'vote'];

function comparedStrings(node: Syntax.Node, isAttribute: (node?: Syntax.Node) => boolean, code: Code): WrittenString[] {
  const stringsIn = (nodes: readonly (Syntax.Node | undefined)[]): WrittenString[] =>
    nodes.flatMap((compared) => stringsOf(compared, code));
  switch (node.kind) {
    case 'Binary': {
      const sides = [node.left, node.right];
      const isComparison = /^[=!]==?$/.test(node.operator) && sides.some(isAttribute);
      return isComparison ? stringsIn(sides.filter((side) => !isAttribute(side))) : [];
    }
    case 'Match':
      return isAttribute(node.subject) ? stringsIn(node.arms.flatMap(({ conditions }) => conditions)) : [];
    case 'Switch':
      return isAttribute(node.subject) ? stringsIn(node.cases.map(({ test }) => test)) : [];
    case 'OffsetAccess':
      return isAttribute(node.offset) ? stringsOf(node.target, code, 'keys') : [];
    case 'FunctionCall': {
      const name = calledName(node);
      if (!isAttribute(argumentOf(node, 0)) || (name !== 'in_array' && name !== 'array_key_exists')) return [];
      return stringsOf(argumentOf(node, 1), code, name === 'in_array' ? 'items' : 'keys');
    }
    case 'StaticCall':
      return calledName(node) === 'tryfrom' && isAttribute(argumentOf(node, 0)) ? casesOf(node.class, code) : [];
    default:
      return [];
  }
}

/** For `Permission::tryFrom($attribute)`. */
function casesOf(name: Syntax.Node, { reflector }: Code): WrittenString[] {
  const { constants = [], path = '' } = (name.kind === 'Name' && reflector.findClass(name.resolved)?.declaration) || {};
  return constants.flatMap(({ value = '', offset, isCase }) =>
    isCase && /^['"]/.test(value) ? { value: value.slice(1, -1), location: { path, offset } } : [],
  );
}

function stringsComparedIn(reflector: Reflector, voter: ReflectedClass, method: string): WrittenString[] {
  const code = methodCode(reflector, voter, reflector.members.find(voter, 'method', method));
  if (!code) return [];
  const variable = method === 'vote' ? 'attribute' : code.function.parameters[0]?.variable.name;
  const isAttribute = (node?: Syntax.Node): boolean => node?.kind === 'Variable' && node.name === variable;
  const found: WrittenString[] = [];
  walk(code.function, (node) => void found.push(...comparedStrings(node, isAttribute, code)));
  return found;
}

const attributesOfVoter = derived(
  (reflector, voter: ReflectedClass): NamedThing[] => {
    const byName = new Map<string, NamedThing>();
    for (const { value: name, location } of DECIDING_METHODS.flatMap((method) =>
      stringsComparedIn(reflector, voter, method),
    ))
      if (!byName.has(name)) byName.set(name, { name, description: shortName(voter.name), locations: [location] });
    return [...byName.values()];
  },
  { fallback: [] },
);

/** An attribute is listed for each voter that has it. */
export const votersAttributes = derived(
  (reflector): NamedThing[] =>
    implementationsOf(reflector, `${SECURITY}\\Core\\Authorization\\Voter\\VoterInterface`).flatMap((voter) =>
      attributesOfVoter(reflector, voter),
    ),
  { fallback: [] },
);
