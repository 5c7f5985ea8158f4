// Judges a member's name in YAML, XML, NEON or JSON:
//
//     controller: App\Cart::add     followed
//     calls: [setLogger]            a doubt
//     colour: red                   data, unless the entry is about the class
import type { Range } from '../../../../php/text/bytes.js';
import { matchesPlace } from '../../../conventions/doubt-hints.js';
import { entryOwner, judgeAfterClass, classBefore } from '../class-nearby.js';
import { doubt, SEVERAL_WORDS, type Judgement, type SoughtMember, type Spelling } from '../sought.js';
import { lineAround } from '../word-hits.js';

const IN_CONFIG = doubt('it is a value in a config file');
/** The keys under which config files name members. */
const MEMBER_KEY = /method|call|factory|configurator|action|propert|field|getter|setter|path|mapped|inversed|name=/i;
const CLASS_OR_SERVICE_BEFORE = /\w(?:::?\$?|@)$/;
const START_OF_VALUE = /(?:^|[:=[,>-])\s*["']?$/;
const END_OF_VALUE = /^(?:["']|\s*(?:$|[,\]}<#:]))/;

export function judgeConfigKey(
  sought: SoughtMember,
  { kind }: Spelling,
  text: string,
  hit: Range,
): Judgement | undefined {
  const isField = kind === 'accessor' || (kind === 'exact' && sought.target.memberKind !== 'constant');
  const isParameter = text[hit.start - 1] === '$';
  const isOfClass = isField && !isParameter && entryOwner(sought, text, hit.start) === 'ours';
  return isOfClass ? doubt('it is a key in a config entry for the class') : undefined;
}

export function judgeConfigValue(
  sought: SoughtMember,
  spelling: Spelling,
  text: string,
  hit: Range,
): Judgement | undefined {
  const { before, after } = lineAround(text, hit);
  const { kind } = spelling;
  const { memberKind, family } = sought.target;
  if (CLASS_OR_SERVICE_BEFORE.test(before)) {
    if (kind === 'exact') return judgeAfterClass(sought, before, IN_CONFIG);
    return kind === 'action' && classBefore(sought, before) !== 'other' ? IN_CONFIG : undefined;
  }
  if ((kind !== 'exact' && kind !== 'accessor') || memberKind === 'constant') return undefined;
  const isInExpression =
    matchesPlace(sought.places, 'configExpression', before) || (before.endsWith('.') && after.startsWith('('));
  if (isInExpression) return family.isPublic ? IN_CONFIG : undefined;
  if (!START_OF_VALUE.test(before) || !END_OF_VALUE.test(after)) return undefined;
  const owner = entryOwner(sought, text, hit.start);
  if (owner === 'ours') return IN_CONFIG;
  // A word such as `name` is all over any file of data.
  const isTelling = SEVERAL_WORDS.test(spelling.from) || (owner === 'none' && MEMBER_KEY.test(before));
  return kind === 'exact' && family.isPublic && isTelling ? IN_CONFIG : undefined;
}
