// Judges a member's name inside a PHP string that the search for references could not place.
import { isMemberAccess } from '../../../../php/inference/file-types.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import type { Analysis } from '../../../analyser.js';
import { namedStringsOf } from '../../../named/named-strings.js';
import { classId } from '../../../navigation/subtypes.js';
import { mentionsOf } from '../../../symbols/code-mentions.js';
import { quotedRange } from '../../../symbols/name-ranges.js';
import { doubt, type Judgement, type SoughtMember, type Spelling } from '../sought.js';
import { templateRegions } from '../template-regions.js';
import { lineAround, type PhpHit } from '../word-hits.js';
import { mayDeclareOverride } from './declarations-in-text.js';
import { judgeInTemplate } from './in-template.js';
import { judgeCodeInString, judgePartOfPath } from './part-of-string.js';
import { isNearClass, isOnlyData, type StringHit } from './string-hit.js';
import { endsAsMemberName, judgeWholeString } from './whole-string.js';

const TEMPLATE_OPENER = /\{[{%!]/;
const PHP_ACCESS = /\$\w+->/;
const ENDS_AS_CODE = /(?:::\$?|(?:^|\w)@|->)$/;

export function judgeInString(
  analysis: Analysis,
  sought: SoughtMember,
  hit: PhpHit,
  spelling: Spelling,
): Judgement | undefined {
  const node = hit.path.at(-1);
  if (!node || isPlacedAlready(analysis, hit, spelling) || namesOtherThing(analysis, sought, hit)) return undefined;
  if (isPropertyPath(analysis, sought, hit, spelling)) return doubt('the string may be read through this method');
  const { file } = analysis.document;
  const inside = (node.kind === 'StringLiteral' && quotedRange(file, node)) || node;
  const text = textOf(file, inside);
  const word = { start: hit.start - inside.start, end: hit.end - inside.start };
  const around = lineAround(text, word);
  const path = node.kind === 'StringPart' ? hit.path.slice(0, -1) : hit.path;
  const found: StringHit = { analysis, sought, spelling, path, offset: hit.start, ...around };
  // PHP ignores the case of a method's name, but few strings in another case are one.
  if (hit.word !== spelling.from)
    return endsAsMemberName(found) ? doubt('the string is used as the name of a method') : undefined;
  if (node.kind === 'StringLiteral' && node.value === hit.word) return judgeWholeString(found);
  if (mayDeclareOverride(sought, spelling, around.before, around.after) && (isNearClass(found) || !isOnlyData(found)))
    return doubt('generated code may declare it here');
  if (TEMPLATE_OPENER.test(text) && templateRegions(text)(word.start) === 'template-code')
    return judgeInTemplate(sought, spelling, { ...around, isPhp: PHP_ACCESS.test(text) });
  return ENDS_AS_CODE.test(around.before) ? judgeCodeInString(found) : judgePartOfPath(found);
}

/** The search for references has judged a string that PHP takes for a member, and knows one that names a class. */
function isPlacedAlready(analysis: Analysis, hit: PhpHit, { kind }: Spelling): boolean {
  const [string, parent] = [hit.path.at(-1), hit.path.at(-2)];
  if (kind === 'exact' && isMemberAccess(parent) && parent.name === string) return true;
  return mentionsOf(analysis, hit.path).some((mention) => {
    if (mention.range.start > hit.start || mention.range.end < hit.end) return false;
    if (mention.kind !== 'member') return !mention.isMaybeText;
    if (mention.form === 'named-string')
      return kind === 'exact' || !mention.reach().members.some(({ isGuess }) => isGuess);
    // `array_column($albums, 'tracks')` reads a relation, and `'Blog::show'` may be short for `showAction`.
    const mayBeDerived =
      mention.memberKind === 'property' ? kind === 'relation' || kind === 'attribute' : kind === 'action';
    return !mayBeDerived;
  });
}

/** The word is probably a property of the accessor's own class, as a form's field is. */
function isPropertyPath(analysis: Analysis, { target }: SoughtMember, hit: PhpHit, { kind }: Spelling): boolean {
  if (kind !== 'accessor' && kind !== 'mutator') return false;
  return namedStringsOf(analysis, hit.path)
    .filter(({ range }) => range.start === hit.start && range.end === hit.end)
    .flatMap(({ things }) => things)
    .some(({ member, isGuess }) => isGuess && member && target.family.relatives.has(classId(member.host)));
}

/** The string is known to name a view, a column or the like, and so names no method. */
function namesOtherThing(analysis: Analysis, { target }: SoughtMember, hit: PhpHit): boolean {
  return namedStringsOf(analysis, hit.path)
    .filter(({ range }) => range.start <= hit.start && hit.end <= range.end)
    .some(
      ({ kind, things }) =>
        kind.namesNoMember || (target.memberKind === 'method' && things.some(({ isGuess }) => !isGuess)),
    );
}
