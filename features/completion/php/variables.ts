import { SUPERGLOBALS } from '../../../php/inference/fetches.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { widenLiterals } from '../../../php/types/transform.js';
import { ARRAY, type Type } from '../../../php/types/type.js';
import { withoutNull } from '../../../php/types/union.js';
import { typeSynopsis } from '../../render/synopsis.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { namesOfGlobals } from './globals.js';
import { Priority } from './matching.js';

const MAX_TYPED_FROM_OTHER_FILES = 8;

/** The variables in scope: after a `$`, and where an expression is yet to be started. */
export function completeVariables({ cursor }: Context): Offers {
  if (!takesVariable(cursor)) return NO_OFFERS;
  if (cursor.nodes.at(-2)?.kind === 'Global')
    return { offers: namesOfGlobals(cursor).flatMap((name) => offerVariable(cursor, name, undefined, Priority.local)) };
  const superglobals = cursor.place.kind === 'variable' && !isInClosureUse(cursor) ? [...SUPERGLOBALS] : [];
  return {
    offers: [
      ...variablesInScope(cursor).flatMap(([name, type]) => offerVariable(cursor, name, type, Priority.local)),
      ...(cursor.place.kind === 'variable' ? variablesFromOtherFiles(cursor) : []),
      ...superglobals.flatMap((name) => offerVariable(cursor, name, ARRAY, Priority.builtIn)),
    ],
  };
}

/** A type takes the analysis of another file, so only the first few get one. */
function variablesFromOtherFiles(cursor: Cursor): Offer[] {
  const own = new Set(variablesInScope(cursor).map(([name]) => name));
  return [...cursor.analysis.types.outsideVariablesAt(cursor.offset)]
    .filter(([name]) => !own.has(name) && cursor.word.score(name) !== undefined)
    .flatMap(([name, find], index) =>
      offerVariable(cursor, name, index < MAX_TYPED_FROM_OTHER_FILES ? find()?.type() : undefined, Priority.local - 1),
    );
}

/** Those whose type fits, ahead of the rest, and the one named as the parameter ahead of those. */
export function fittingVariables(cursor: Cursor, expected: Type, parameterName: string | undefined): Offer[] {
  if (!takesVariable(cursor)) return [];
  const { reflector } = cursor.analysis.types;
  return variablesInScope(cursor).flatMap(([name, type]) => {
    const fits =
      expected.kind !== 'mixed' && isSubtype(type.kind === 'null' ? type : withoutNull(type), expected, reflector);
    const isNamesake = name === parameterName && (fits || type.kind === 'mixed' || expected.kind === 'mixed');
    return fits || isNamesake ? offerVariable(cursor, name, type, Priority.expected + (isNamesake ? 60 : 30)) : [];
  });
}

/** Names have no `$`. The last to be introduced comes first. */
export function variablesInScope(cursor: Cursor): [string, Type][] {
  const { nodes, analysis, offset } = cursor;
  const isCapture = isInClosureUse(cursor);
  const node = isCapture ? nodes.at(-3) : nodes.findLast(({ kind }) => kind === 'Variable' || kind === 'ConstantFetch');
  const { variables } = node ? analysis.types.scopeBefore(node) : analysis.types.scopeAt(offset);
  const isTaken = (name: string): boolean =>
    isCapture &&
    node?.kind === 'Closure' &&
    (name === 'this' || node.uses.some(({ variable }) => variable.name === name));
  return [...variables]
    .map(([key, { type }]): [string, Type] => [key.slice(1), type])
    .filter(([name]) => name !== '' && !isTaken(name))
    .reverse();
}

/** It replaces a `$` that has been typed, so that none is doubled. */
export function offerVariable(cursor: Cursor, name: string, type: Type | undefined, priority: number): Offer[] {
  const score = cursor.word.score(name);
  if (score === undefined) return [];
  const start = cursor.wordStart - (cursor.before.endsWith('$') ? 1 : 0);
  const shortDescription = type && typeSynopsis(widenLiterals(type));
  // In `"${name}"` the dollar stands before the brace.
  const dollar = cursor.before.endsWith('${') && cursor.nodes.at(-2)?.kind === 'InterpolatedString' ? '' : '$';
  return [{ name: dollar + name, type: 'variable', shortDescription, start, priority: priority + score }];
}

function takesVariable({ place, word, qualifier }: Cursor): boolean {
  return (
    place.kind === 'variable' || (place.kind === 'expression' && !place.isConstant && qualifier + word.typed === '')
  );
}

function isInClosureUse({ nodes }: Cursor): boolean {
  return nodes.at(-2)?.kind === 'ClosureUse';
}
