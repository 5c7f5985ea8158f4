// Array keys, literals and enum cases, from the types around the cursor.
import { nameInGlobals } from '../../../php/inference/outside/script-outlines.js';
import type { Node } from '../../../php/syntax/ast.js';
import { isWord } from '../../../php/text/identifiers.js';
import { literalKey } from '../../../php/types/arrays.js';
import { upperBound } from '../../../php/types/transform.js';
import {
  alternatives,
  intValue,
  MIXED,
  stringValue,
  type ArrayKey,
  type ClassType,
  type ShapeItem,
  type Type,
} from '../../../php/types/type.js';
import { likelyPart } from '../../../php/types/vague.js';
import { toText } from '../../../php/text/bytes.js';
import { memberView } from '../../render/symbol-views.js';
import { memberSynopsis, typeSynopsis } from '../../render/synopsis.js';
import { callSiteAt, parameterAt } from '../call-site.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { expectedType } from './expected-type.js';
import { namesOfGlobals } from './globals.js';
import { Matcher, Priority } from './matching.js';
import { spellingOf } from './spelling.js';
import { fittingVariables } from './variables.js';

/** What fits the expected type: in the arguments of constructors and attributes, or everywhere else. */
export function completeExpected(context: Context, inConstructors: boolean): Offers {
  const { cursor } = context;
  const { nodes, analysis } = cursor;
  const index = expressionIndex(cursor);
  if (index === undefined) return NO_OFFERS;
  const argument = nodes[index - 1];
  const site = argument?.kind === 'Argument' ? callSiteAt(analysis.types, nodes, index - 2) : undefined;
  if ((site?.isConstructor ?? false) !== inConstructors) return NO_OFFERS;
  const position = site?.list.items.findIndex((item) => item === argument) ?? 0;
  const parameter = site?.callees[0] && parameterAt(site.callees[0].signature, site.list.items, position);
  const expected = expectedType(analysis.types, nodes, index);
  const values = cursor.place.kind === 'variable' ? [] : alternatives(expected);
  return {
    offers: [
      ...fittingVariables(cursor, expected, parameter?.name),
      ...values.flatMap((type) => {
        if (type.kind === 'class') return offerCases(context, type);
        const value = stringValue(type) ?? intValue(type);
        return value === undefined ? [] : offerLiteral(cursor, value, { type: 'value' });
      }),
    ],
  };
}

/** The keys of a shape: in `$row[…]`, and in an array literal that is to have that shape. */
export function completeKeys({ cursor }: Context): Offers {
  const index = cursor.place.kind === 'variable' ? undefined : expressionIndex(cursor);
  const items = index === undefined ? [] : keysAt(cursor, index);
  return {
    offers: items.flatMap(({ key, type, description }) =>
      offerLiteral(cursor, key, {
        type: 'field',
        shortDescription: typeSynopsis(type),
        documentation: description && toText(description),
      }),
    ),
  };
}

/** Where the expression being typed is in the cursor's path of nodes. */
function expressionIndex({ place, nodes, qualifier }: Cursor): number | undefined {
  if (place.kind === 'string' || place.kind === 'variable') return nodes.length - 1;
  return place.kind === 'expression' && qualifier === '' ? nodes.length - 2 : undefined;
}

function keysAt(cursor: Cursor, index: number): ShapeItem[] {
  const { nodes } = cursor;
  const { types } = cursor.analysis;
  const [node, parent, array]: (Node | undefined)[] = [nodes[index], nodes[index - 1], nodes[index - 2]];
  const itemsOf = (type: Type): ShapeItem[] =>
    alternatives(upperBound(likelyPart(type) ?? type)).flatMap((part) => (part.kind === 'shape' ? part.items : []));
  if (parent && nameInGlobals(parent) !== undefined)
    return namesOfGlobals(cursor).map((key) => ({ key, type: MIXED, optional: true }));
  if (parent?.kind === 'OffsetAccess' && parent.offset === node) return itemsOf(types.typeOf(parent.target));
  if (parent?.kind !== 'ArrayItem' || array?.kind !== 'ArrayLiteral' || (parent.key ?? parent.value) !== node)
    return [];
  const given = array.items.map(({ key }) => key && literalKey(types.typeOf(key)));
  return itemsOf(expectedType(types, nodes, index - 2)).filter(
    ({ key }) => typeof key === 'string' && !given.includes(key),
  );
}

/** In a string, its contents; elsewhere, the whole literal. */
function offerLiteral(cursor: Cursor, value: ArrayKey, details: Omit<Offer, 'name' | 'priority'>): Offer[] {
  const { place } = cursor;
  const offer = (name: string, score: number | undefined, start?: number): Offer[] =>
    score === undefined ? [] : [{ ...details, name, start, priority: Priority.expected + 50 + score }];
  if (typeof value === 'number')
    return place.kind === 'string' ? [] : offer(String(value), cursor.word.score(String(value)));
  if (/[\r\n]/.test(value)) return [];
  const singleQuoted = value.replace(/'|\\(?=[\\']|$)/g, '\\$&');
  if (place.kind !== 'string') return offer(`'${singleQuoted}'`, cursor.word.score(value));
  const { style } = place.literal;
  if (style === 'bare') return isWord(value) ? offer(value, cursor.word.score(value)) : [];
  const start = cursor.source.indexOf(style === 'single' ? "'" : '"', place.literal.start) + 1;
  const contents = style === 'single' ? singleQuoted : value.replace(/["$\\]/g, '\\$&');
  return offer(contents, new Matcher(cursor.source.slice(start, cursor.offset)).score(contents), start);
}

function offerCases({ cursor, docs }: Context, type: ClassType): Offer[] {
  const { reflector } = cursor.analysis.types;
  const reflected = reflector.findClass(type.name);
  if (!reflected?.caseNames || cursor.place.kind === 'string') return [];
  const { text, nameImport } = spellingOf(cursor, 'class', reflected.name);
  return (type.enumCase ? [type.enumCase] : reflected.caseNames).flatMap((name) => {
    const score = cursor.word.score(`${text}::${name}`) ?? cursor.word.score(name);
    const [bound] = score === undefined ? [] : reflector.findMembers(type, 'constant', name);
    if (!bound || score === undefined) return [];
    return {
      name: `${text}::${name}`,
      type: 'enum',
      nameImport,
      shortDescription: memberSynopsis(reflector, bound),
      documentation: () => docs.markdown(memberView(reflector, bound)),
      priority: Priority.expected + Math.min(0, score) + 20,
    };
  });
}
