// The word after a dot, as a named thing. Where it stands for a member, it is a mention of that member.
import {
  argumentOf,
  type BoundMember,
  calledName,
  type Location,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  printType,
  type Reflector,
  shapePropertiesOf,
  type Type,
} from '../../../daemon/api/index.js';
import { fieldsOfForm } from '../../symfony/forms/form-values.js';
import { CALLS, functionCalls, isCallOf, stringArgument } from '../generated-calls.js';
import { attributesOf, type Candidates, isObjectType, memberBehind } from '../types/attributes.js';
import { receiverCandidates } from '../types/guesses.js';

export const ATTRIBUTE_PLACES: readonly NamePlace[] = [
  { kind: 'twig.attribute', function: [CALLS.attribute, CALLS.method, CALLS.key], argument: 1 },
  { kind: 'twig.attribute', function: functionCalls('attribute'), argument: 1 },
];

/** `keyLocations` finds where an array's key is written. */
export function attributeKind(keyLocations: (use: NameUse) => readonly Location[]): NameKind {
  return {
    id: 'twig.attribute',
    label: 'attribute',
    isLinked: false,

    things(use) {
      const things = candidatesAt(use).types.flatMap((type) => [
        ...keysOf(use.reflector, type),
        ...(isObjectType(type) && !isKey(use) ? offeredMembers(use, type) : []),
      ]);
      return things.filter((thing, index) => things.findIndex(({ name }) => name === thing.name) === index);
    },

    find(use) {
      const { types, isGuess } = candidatesAt(use, use.name);
      const things = types.map((type) => thingIn(type, use, keyLocations));
      // An object that lacks the name may have a subclass with it.
      const isUncertain = isGuess || things.includes(undefined);
      return things.flatMap((thing) => (thing ? Object.assign(thing, { isGuess: isUncertain }) : []));
    },
  };
}

function thingIn(
  type: Type,
  use: NameUse,
  keyLocations: (use: NameUse) => readonly Location[],
): NamedThing | undefined {
  const { reflector, name, call } = use;
  const key = keysOf(reflector, type).find((known) => known.name === name);
  if (key?.locations?.length) return key;
  if (key || (!isObjectType(type) && type.kind !== 'object'))
    return {
      name,
      description: key?.description,
      get locations() {
        return keyLocations(use);
      },
    };
  const bound = isKey(use) ? undefined : memberBehind(reflector, type, name, isCallOf(call, CALLS.method));
  return bound && { name, member: bound.member };
}

function isKey({ call }: NameUse): boolean {
  return call?.kind === 'FunctionCall' && calledName(call) === CALLS.key;
}

function candidatesAt({ call, analysis, reflector }: NameUse, attribute?: string): Candidates {
  const node = call && argumentOf(call, 0);
  if (!node) return { types: [], isGuess: true };
  const receiver = { node, type: analysis.types.typeOf(node), file: analysis.document.file };
  return receiverCandidates(reflector, receiver, attribute);
}

/** Of an array, a plain object such as `loop`, or a form. */
function keysOf(reflector: Reflector, type: Type): NamedThing[] {
  const items = type.kind === 'shape' ? type.items : shapePropertiesOf(type);
  const keys = items.map(({ key, type: value, origin }): NamedThing => {
    return { name: String(key), icon: 'field', description: shortly(value), locations: origin ? [origin] : [] };
  });
  const fields = fieldsOfForm(reflector, type).map(({ name, location, formType }): NamedThing => {
    return { name, icon: 'field', description: formType, locations: [location] };
  });
  return [...keys, ...fields];
}

function offeredMembers({ reflector, call }: NameUse, object: Type): NamedThing[] {
  const receiver = call && argumentOf(call, 0);
  if (isCallOf(receiver, CALLS.function) && stringArgument(receiver, 0) === 'enum') {
    const cases = reflector.listMembers(object, 'constant').map(({ member }) => member.name);
    return [...cases, 'cases', 'from', 'tryFrom'].map((name) => ({
      name,
      icon: cases.includes(name) ? 'enum' : 'method',
    }));
  }
  return Array.from(attributesOf(reflector, object), ([name, bound]) => ({
    name,
    icon: bound.member.name === name && bound.member.kind === 'method' ? 'method' : 'property',
    get description() {
      return describe(reflector, bound);
    },
  }));
}

function describe({ memberTypes }: Reflector, { member, ...bound }: BoundMember): string {
  if (member.kind !== 'method') return shortly(memberTypes.valueType({ ...bound, member }));
  const { parameters, returns } = memberTypes.signature({ ...bound, member });
  return `${member.name}(${parameters.map(({ name }) => name).join(', ')}): ${shortly(returns)}`;
}

export function shortly(type: Type): string {
  return printType(type).replace(/\\?(?:\w+\\)+/g, '');
}
