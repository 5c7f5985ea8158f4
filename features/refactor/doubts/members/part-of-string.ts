// Judges a member's name inside a longer string:
//
//     'CartController@add'     'p.title = :title'     'tracks.artist'     '$this->cart->add('     code, or may be
//     'Nothing to add here'                                                                       prose
import { classTypesOf } from '../../../../php/reflection/member-lookup.js';
import { shortName } from '../../../../php/syntax/names.js';
import { snakeCase } from '../../../../php/text/letter-case.js';
import { classId } from '../../../navigation/subtypes.js';
import { classBefore, classWrittenBefore } from '../class-nearby.js';
import { doubt, FOLLOW, type Judgement } from '../sought.js';
import { mayBeReachedFromOutside } from './in-template.js';
import {
  isInClassSetting,
  isPropertyWord,
  isInOwnClass,
  isNameOf,
  isNearClass,
  isOnlyData,
  namesSomethingElse,
  type StringHit,
} from './string-hit.js';
import { endsAsMemberName } from './whole-string.js';

const QUERY_ALIAS_BEFORE = /(?:^|[\s(,=])\w+\.$/;
const STEPS_BEFORE = /^(?:[\w*]+\.)*$/;
const SERVICE_BEFORE = /^[\w.]+:$/;
const STEPS_AFTER = /^(?:[.:,|][\w*]*)*(?: as \w+)?$/;
const IN_BRACKETS = /^[\w\\]*\[(?:\w+, ?)*§(?:, ?\w+)*\]$/;

/** After `::`, `@` or `->`: in a route, a message or generated code. */
export function judgeCodeInString(hit: StringHit): Judgement | undefined {
  const { sought, spelling, before, after } = hit;
  const owner = classBefore(sought, before);
  if (owner === 'other' || isJoinedToOtherClass(hit) || !isWrittenAsItsKind(hit)) return undefined;
  if (before.endsWith('->') && !mayBeReachedFromOutside(sought, before)) return undefined;
  const isOnlyAName = !/\s/.test(before + after) && !after.startsWith('(');
  if (!isOnlyAName && mayBeExpectedMessage(hit)) return doubt('a message that has the old name may be expected here');
  if (isOnlyAName && spelling.kind === 'exact' && (owner === 'ours' || isOnlyClassOfItsName(hit))) return FOLLOW;
  return isSentence(hit) || isOnlyData(hit) ? undefined : doubt('the string may be code that names it');
}

/** As in `Orders::class . '@add'`. */
function isJoinedToOtherClass({ analysis: { types }, sought, path, before }: StringHit): boolean {
  const joined = path.at(-2);
  const type = before === '@' && joined?.kind === 'Binary' ? types.typeOf(joined.left) : undefined;
  const [named] = type?.kind === 'string' && type.classOf ? classTypesOf(type.classOf) : [];
  const reflected = named && types.reflector.findClass(named.name);
  return reflected !== undefined && !sought.target.family.relatives.has(classId(reflected));
}

/** `->add(` is a method, and `->items` or `::$items` a property. */
function isWrittenAsItsKind(hit: StringHit): boolean {
  const { spelling, before, after } = hit;
  if (spelling.kind !== 'exact') return spelling.kind === 'action';
  if (before.endsWith('->')) return after.startsWith('(') === isNameOf(hit, 'method');
  return before.endsWith('$') === isNameOf(hit, 'property');
}

/** A test may expect what `__METHOD__` or PHP itself writes: `Cart::add(): Argument #1`, `property Cart::$items`. */
function mayBeExpectedMessage(hit: StringHit): boolean {
  const { sought, before, after } = hit;
  const isFromPhp = after.startsWith('():') || /(?:property|method) \S+$/.test(before);
  return before.includes('::') && (sought.printsOwnName || isFromPhp) && !isInOwnClass(hit);
}

/** For `CartController@add`, where the router adds the start of the namespace. */
function isOnlyClassOfItsName({ analysis: { view }, sought, before }: StringHit): boolean {
  const written = before.endsWith('@') ? classWrittenBefore(before) : undefined;
  if (written === undefined) return false;
  const candidates = [...view.namesByShortPrefix('class', shortName(written))];
  const named = candidates.filter(({ fqn }) => `\\${fqn}`.endsWith(`\\${written}`));
  const holders = new Set(sought.target.family.holders.values());
  return named.length > 0 && named.every(({ fqn }) => holders.has(fqn));
}

/** It has two plain words in a row, which code does not. */
function isSentence({ before, after }: StringHit): boolean {
  const withoutKeywords = `${before} ${after}`.replace(/\b(?:new|return|echo)\b/g, ';');
  return !before.endsWith('->') && /[a-z]+ [a-z]+ /.test(withoutKeywords);
}

/** `tracks.artist`, `tracks:id` or, in a query, `p.title`. A route's or a view's name has such parts too. */
export function judgePartOfPath(hit: StringHit): Judgement | undefined {
  if (namesSomethingElse(hit)) return undefined;
  if (isNameOf(hit, 'property') && hit.sought.isMapped && QUERY_ALIAS_BEFORE.test(hit.before))
    return doubt('a query may name it here');
  const { spelling, sought, before, after } = hit;
  // `tracks_count` in raw SQL.
  if (
    spelling.isConvention &&
    spelling.kind === 'relation' &&
    spelling.from.length > snakeCase(sought.target.name).length
  )
    return doubt('a query may name it here');
  // `Clock[now,today]`, as a partial mock lists its methods.
  if (isNameOf(hit, 'method') && IN_BRACKETS.test(`${before}§${after}`) && isNearClass(hit) && !isOnlyData(hit))
    return doubt('the string may name it');
  const isInList = hit.spelling.kind === 'exact' && !isSentence(hit);
  if (isInList && endsAsMemberName(hit)) return doubt('a piece of the string is used as the name of a member');
  const mayName = isStepOfPath(hit) || isActionOfService(hit);
  const isInArray = hit.path.at(-2)?.kind === 'ArrayItem';
  const mayBeRead = (): boolean => (isPropertyWord(hit) && isInArray && isInClassSetting(hit)) || !isOnlyData(hit);
  return mayName && mayBeRead() ? doubt('the string may be a path through it') : undefined;
}

function isStepOfPath(hit: StringHit): boolean {
  const { sought, spelling, before, after } = hit;
  if (!STEPS_BEFORE.test(before) || !STEPS_AFTER.test(after)) return false;
  if (spelling.kind === 'relation') return true;
  const isField = isNameOf(hit, 'property') || spelling.kind === 'accessor' || spelling.kind === 'attribute';
  return isField && sought.target.family.isPublic && isNearClass(hit);
}

/** `app.cart:add`. */
function isActionOfService(hit: StringHit): boolean {
  const isAction = isNameOf(hit, 'method') || hit.spelling.kind === 'action';
  return isAction && SERVICE_BEFORE.test(hit.before) && hit.after === '' && isNearClass(hit);
}
