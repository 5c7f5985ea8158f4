// Judges a member's name, and the words made from it, wherever a PHP file has them. The accesses that spell the name
// exactly are left to the search for references.
import { type FileTypes, isMemberAccess, memberKindOf } from '../../../../php/inference/file-types.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { BoundMember } from '../../../../php/reflection/member.js';
import type { Analysis } from '../../../analyser.js';
import { matchesPlace } from '../../../conventions/doubt-hints.js';
import { classId } from '../../../navigation/subtypes.js';
import { computedNamesIn } from './computed-names.js';
import {
  doubt,
  type Finding,
  findingsOf,
  FOLLOW,
  type Judgement,
  type SoughtMember,
  type Spelling,
  wordsOf,
} from '../sought.js';
import { anyWord, hitsInPhp, lineAround, type PhpHit } from '../word-hits.js';
import { classTypesOf } from '../../../../php/reflection/member-lookup.js';
import { commentAt } from '../../../../php/syntax/lookup.js';
import { toText } from '../../../../php/text/bytes.js';
import { pathOfComment } from '../../../symbols/doc-mentions.js';
import { namedStringsAt } from '../../../named/named-strings.js';
import { judgeInString } from './in-string.js';
import { isUnrelatedReceiver, isInRelative } from './receivers.js';
import { namesClass } from '../class-nearby.js';
import { judgeInText } from './in-text.js';
import { isExtractedProperty } from './listings.js';

export function memberFindingsIn(analysis: Analysis, sought: SoughtMember): Finding[] {
  const { file } = analysis.document;
  // The last comes first, since a function is analysed only up to the first place that is asked about.
  const hits = hitsInPhp(file, anyWord(wordsOf(sought), sought.target.memberKind === 'method')).reverse();
  const findings = findingsOf(sought, hits, (hit, spelling) => {
    if (hit.word !== spelling.from && hit.region !== 'string') return undefined;
    switch (hit.region) {
      case 'code':
        if (spelling.isConvention) return undefined;
        if (spelling.kind !== 'exact') return judgeDerivedAccess(analysis, sought, hit, spelling);
        return isExtractedProperty(analysis, sought, hit.path)
          ? doubt('extract() may have made it from the property')
          : undefined;
      case 'string':
        return judgeInString(analysis, sought, hit, spelling);
      case 'docblock':
        return judgeInDocblock(analysis, sought, hit, spelling);
      default:
        return judgeInText(sought, hit, spelling, file.source, true);
    }
  });
  return [...findings, ...computedNamesIn(analysis, sought)];
}

/** `$query->urgent()` for `scopeUrgent()`, or `$album->tracks` for `tracks()`. */
function judgeDerivedAccess(
  { types }: Analysis,
  sought: SoughtMember,
  { path }: PhpHit,
  spelling: Spelling,
): Judgement | undefined {
  const access = path.at(-2);
  const kind = spelling.kind === 'mutator' ? 'accessor' : spelling.kind;
  if (!isMemberAccess(access) || access.name !== path.at(-1) || kind === 'action' || kind === 'tag-attribute')
    return undefined;
  const wanted = kind === 'scope' || kind === 'finder' ? 'method' : 'property';
  if (memberKindOf(access) !== wanted) return undefined;
  const { family } = sought.target;
  const receivers = classTypesOf(types.receiverOf(access)).flatMap(({ name }) => types.reflector.findClass(name) ?? []);
  const isOnHolder = receivers.some((receiver) => family.holders.has(classId(receiver)));
  const members = types.membersOf(access).filter(({ isGuess }) => !isGuess);
  const mayStandForIt = doubt(`it may stand for ${toText(sought.target.name)}`);
  if (members.length === 0) {
    const hasGetter = receivers.some((receiver) => types.reflector.members.find(receiver, 'method', '__get'));
    if (kind === 'accessor') return isOnHolder && hasGetter ? mayStandForIt : undefined;
    // A model of another kind has attributes of its own, whereas a proxy or a resource passes the access on.
    const isOtherModel = (receiver: ReflectedClass): boolean =>
      !family.relatives.has(classId(receiver)) && isGetterOfRelative(types, receiver, sought);
    return (receivers.length > 0 && receivers.every(isOtherModel)) || isUnrelatedReceiver(types, access, sought)
      ? undefined
      : mayStandForIt;
  }
  const ours = members.filter(
    (bound) => isMadeFrom(bound, sought) || (bound.member.tag && isOnHolder && kind !== 'accessor'),
  );
  if (ours.length === 0)
    return kind === 'finder' && members.some(({ member }) => !member.declaration) ? mayStandForIt : undefined;
  // An accessor may lie over a column of its name, which keeps that name.
  return ours.length === members.length && kind !== 'attribute' ? FOLLOW : mayStandForIt;
}

function isGetterOfRelative({ reflector }: FileTypes, receiver: ReflectedClass, { target }: SoughtMember): boolean {
  const getter = reflector.members.find(receiver, 'method', '__get');
  return getter !== undefined && target.family.relatives.has(classId(getter.host));
}

/** Whether a framework offers the member on behalf of the one that is sought. */
function isMadeFrom({ member }: BoundMember, { target }: SoughtMember): boolean {
  const location = member.provided?.location;
  return [...target.family.declarations.values()].some(
    ({ path, offset }) => location?.path === path && location.offset === offset,
  );
}

function judgeInDocblock(
  analysis: Analysis,
  sought: SoughtMember,
  hit: PhpHit,
  spelling: Spelling,
): Judgement | undefined {
  const { file } = analysis.document;
  const comment = commentAt(file, hit.start);
  const { before, after } = lineAround(file.source, hit);
  const documented = comment && pathOfComment(file, comment).at(-1);
  const inside = documented?.kind === 'ClassLike' ? documented.bodyRange.start : hit.start;
  const isInOwnClass = (): boolean => isInRelative(analysis, sought, inside);
  if (matchesPlace(sought.places, 'ownMethodTag', before))
    return spelling.kind === 'exact' && sought.target.memberKind === 'method' && isInOwnClass() ? FOLLOW : undefined;
  const isTagOfModel =
    spelling.kind === 'scope' ? /@method /.test(before) && after.startsWith('(') : /@property.*\$$/.test(before);
  if (
    isTagOfModel &&
    !spelling.isConvention &&
    ['scope', 'relation', 'attribute'].includes(spelling.kind) &&
    isInOwnClass()
  )
    return spelling.kind === 'attribute' ? doubt(`it may stand for ${toText(sought.target.name)}`) : FOLLOW;
  if (isKnownName(analysis, hit, spelling)) return undefined;
  const isInAnnotation = /@[A-Z][\w\\]*\((?![^]*\n\s*\*\s*@[a-z])/.test(file.source.slice(comment?.start, hit.start));
  const isArgument = /(?:"|\.|::)$/.test(before) && /^["(.\s)]/.test(after);
  if (!isInAnnotation || !isArgument || (spelling.kind !== 'exact' && spelling.kind !== 'accessor')) return undefined;
  return namesClass(sought, file.source) ? doubt('an annotation may name it here') : undefined;
}

/** The search for references has judged a string of an annotation that names a member. Others are known to name none. */
function isKnownName(analysis: Analysis, { start }: PhpHit, spelling: Spelling): boolean {
  return namedStringsAt(analysis, start).some(
    ({ kind, things }) =>
      kind.namesNoMember || (spelling.kind === 'exact' && things.some((thing) => thing.member ?? thing.class)),
  );
}
