// A place of this kind says that an argument is a callback, where no declaration does:
//
//     { kind: 'php.callable', function: 'add_action', argument: 1 }
import type { Node } from '../../php/syntax/ast.js';
import type { Analysis } from '../analyser.js';
import type { NameKind } from './kind.js';
import { placesOfString } from './string-uses.js';

/** It has no names of its own. The string is a mention of a function or method, like any other callable. */
export const CALLABLE_KIND: NameKind = { id: 'php.callable', label: 'callable', things: () => [], split: () => [] };

/** `path` goes from the file down to a string, or to an array of a class and a method. */
export function isInCallablePlace(analysis: Analysis, path: readonly Node[]): boolean {
  return placesOfString(analysis, path).some(({ kind }) => kind.id === CALLABLE_KIND.id);
}
