// `$request->query->getInt('page')` and the like.
import type { Answer, Call, ClassSubject, Parameter, Scope, Type } from '../../daemon/api/autodoc.js';
import { BOOL, INT, listOf, lowerAscii, MIXED, shapeOf, STRING, stringValue } from '../../daemon/api/autodoc.js';
import { byWords, extendsClass, namedInstance, subclassIn } from '../classes.js';
import { FILE, FOUNDATION } from './responses.js';

type Place = Parameter['in'] | 'body' | 'files';

const REQUEST = `${FOUNDATION}\\Request`;
const BAGS = byWords<Place>({ query: 'query', request: 'body', headers: 'header', cookies: 'cookie', files: 'files' });
const GETTERS = byWords<Type>({
  getInt: INT,
  getBoolean: BOOL,
  'getString getAlpha getAlnum getDigits': STRING,
  all: listOf(MIXED),
  'get getEnum': MIXED,
});

/** By the very type that the request gave, so that a bag is still known in a variable. */
const places = new WeakMap<Type, Place>();

function marked(type: Type, place: Place): Type {
  const copy = { ...type };
  places.set(copy, place);
  return copy;
}

export function bagOf({ type, class: reflected }: ClassSubject, name: string, { reflector }: Scope): Answer {
  const place = BAGS.get(name);
  const [property] = place && extendsClass(reflected, REQUEST) ? reflector.findMembers(type, 'property', name) : [];
  return place && property && marked(reflector.memberTypes.valueType(property), place);
}

export function payloadOf({ name, receiver, type }: Call, { reflector }: Scope): Answer {
  return name === 'getPayload' && subclassIn(reflector, receiver, REQUEST) ? marked(type, 'body') : undefined;
}

/** Adds a parameter, or gives a field of the body. */
export function bagInput({ name = '', receiver, arguments: [first, second] }: Call, scope: Scope): Answer {
  const place = receiver && places.get(receiver);
  const getter = place && GETTERS.get(lowerAscii(name));
  const key = stringValue(first?.type);
  if (!place || !getter || key === undefined) return undefined;
  const type = place === 'files' ? FILE : ((name === 'getEnum' ? namedInstance(second?.type) : undefined) ?? getter);
  if (place === 'body' || place === 'files') return shapeOf([{ key, type, optional: true }]);
  scope.route?.addParameter({ name: key, in: place, type: type.kind === 'mixed' ? STRING : type });
  return undefined;
}
