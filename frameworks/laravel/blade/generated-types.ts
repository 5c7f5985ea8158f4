// The types of the variables that Blade sets itself: `$loop`, `$message` and `$component`.
import {
  argumentOf,
  BOOL,
  literalOf,
  literalText,
  type CallArgument,
  probably,
  type CallTypeProvider,
  classType,
  classTypesOf,
  derived,
  INT,
  MIXED,
  nullable,
  plainObjectOf,
  type ShapeItem,
  type Reflector,
  sameData,
  STRING,
  stringValue,
  type Type,
} from '../../../daemon/api/index.js';
import type { Components } from './components/components.js';
import { CALLS } from './generated-calls.js';
import { guessedType } from './variables/guesses.js';

const LOOP_PROPERTIES: Readonly<Record<string, Type>> = {
  index: INT,
  iteration: INT,
  remaining: INT,
  count: INT,
  first: BOOL,
  last: BOOL,
  even: BOOL,
  odd: BOOL,
  depth: INT,
};
/** How many times `$loop->parent` can be followed. */
const LOOP_DEPTH = 2;

/** Goto on a property leads to the key with which Laravel makes the object. */
const loopType = derived<Type>(
  (reflector: Reflector): Type => {
    const path = reflector.findClass('Illuminate\\View\\Concerns\\ManagesLoops')?.declaration.path;
    const source = (path && reflector.declaringFile(path)?.file.source) ?? '';
    const property = ([key, type]: [string, Type]): ShapeItem => {
      const quote = source.indexOf(`'${key}' =>`);
      return { key, type, optional: false, ...(path && quote >= 0 && { origin: { path, offset: quote + 1 } }) };
    };
    const inside = (depth: number): Type => {
      const parent = depth === 0 ? MIXED : nullable(inside(depth - 1));
      return plainObjectOf(Object.entries({ ...LOOP_PROPERTIES, parent }).map(property));
    };
    return inside(LOOP_DEPTH);
  },
  { fallback: MIXED, isSame: sameData },
);

function itemType({ type, value }: CallArgument, members: string, reflector: Reflector): Type {
  const isUnknown = type.kind === 'mixed' && (!type.likely || (members !== '' && classTypesOf(type).length === 0));
  const guess = isUnknown && value.kind === 'Variable' ? guessedType(reflector, value.name, members) : undefined;
  return guess ? probably(guess) : type;
}

function injectedType({ type, value }: CallArgument, reflector: Reflector): Type {
  if (type.kind !== 'mixed' || value.kind !== 'FunctionCall') return type;
  const name = literalText(literalOf(argumentOf(value, 0)));
  return (name && reflector.findClass(name.replace(/^\\/, ''))?.ownType) || type;
}

export function generatedCallTypes(components: () => Components): CallTypeProvider {
  return {
    isTracked: true,
    returnType({ name, callee, arguments: [first, second] }, reflector) {
      if (callee) return undefined;
      if (name === CALLS.loop) return loopType(reflector);
      if (name === CALLS.item && first && second) return itemType(first, stringValue(second.type) ?? '', reflector);
      if (name === CALLS.injected && first) return injectedType(first, reflector);
      if (name === CALLS.message) return STRING;
      const tag = name === CALLS.component && first ? stringValue(first.type) : undefined;
      if (tag === undefined) return undefined;
      const component = components().find(reflector, tag);
      return component && classType(component.class?.name ?? 'Illuminate\\View\\AnonymousComponent');
    },
  };
}
