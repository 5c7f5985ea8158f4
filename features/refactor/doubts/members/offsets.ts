// Judges a member's name as an offset, as in `$token['type']`. That is data, unless the class or a copy of it as an array
// has its members under such keys.
import type { Expression, OffsetAccess } from '../../../../php/syntax/ast.js';
import { alternatives, type Type } from '../../../../php/types/type.js';
import { classId } from '../../../navigation/subtypes.js';
import { doubt, FOLLOW, type Judgement } from '../sought.js';
import { listsMembers } from './listings.js';
import { fileText, isNearClass, isPropertyWord, type StringHit } from './string-hit.js';

export function judgeOffset(hit: StringHit, { target }: OffsetAccess): Judgement | undefined {
  const { analysis, sought, spelling } = hit;
  if (isPropertyWord(hit)) return judgeOffsetOfModel(hit, target);
  if (sought.spellings.some(({ isConvention, from }) => isConvention && from === spelling.from)) return undefined;
  if (spelling.kind === 'exact' && listsMembers(analysis, sought))
    return doubt('this file makes an array of the members');
  if (!sought.isReadByOffset || !['exact', 'accessor', 'mutator'].includes(spelling.kind)) return undefined;
  const { types } = analysis;
  const mayBeHolder = (type: Type): boolean => {
    const reflected = type.kind === 'class' ? types.reflector.findClass(type.name) : undefined;
    if (reflected) return sought.target.family.relatives.has(classId(reflected));
    return ['mixed', 'object', 'class', 'intersection', 'template'].includes(type.kind);
  };
  return alternatives(types.typeOf(target)).some(mayBeHolder)
    ? doubt('the class reaches its members by such offsets')
    : undefined;
}

/** A model answers `$album['tracks']` as it does `$album->tracks`, and so does the array that it is turned into. */
function judgeOffsetOfModel(hit: StringHit, target: Expression): Judgement | undefined {
  const { analysis, sought, spelling } = hit;
  const parts = alternatives(analysis.types.typeOf(target)).filter(({ kind }) => kind !== 'null');
  const isHolder = (type: Type): boolean => {
    const reflected = type.kind === 'class' ? analysis.types.reflector.findClass(type.name) : undefined;
    return reflected !== undefined && sought.target.family.holders.has(classId(reflected));
  };
  if (spelling.isConvention && parts.length > 0 && parts.every(isHolder)) return FOLLOW;
  const mayBeModel = target.kind === 'Variable' && parts.some(({ kind }) => kind === 'mixed');
  const mayBeItsArray =
    parts.some(({ kind }) => kind === 'mixed' || kind === 'array') && /toArray\(/.test(fileText(hit));
  const isLikely = parts.some(isHolder) || ((mayBeModel || mayBeItsArray) && isNearClass(hit));
  return isLikely ? doubt('it may be read from the model by this key') : undefined;
}
