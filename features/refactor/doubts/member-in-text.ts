// Judges a member's name where it stands outside PHP's own syntax: in templates and config files.
import { shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { hasWholeWord, QUALIFIED_WORD } from '../../../php/text/identifiers.js';
import { doubt, FOLLOW, type Judgement, type SoughtMember, type Spelling } from './sought.js';
import { type Hit, lineAround } from './word-hits.js';

/** A hit with the rest of its line, and the text that it is in. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  readonly text: string;
  /** Whether the text has PHP's expressions, as Blade does. In Twig, a dot reaches a member. */
  readonly isPhp: boolean;
}

const CLASS_BEFORE = new RegExp(String.raw`(${QUALIFIED_WORD})(?:::\$?|@)$`);
const ARROW_BEFORE = /->$/;
/** The keys under which config files name members. */
const MEMBER_KEY = /method|call|factory|configurator|action|propert|field|getter|setter|path|mapped|inversed|name=/i;

export function judgeInText(
  sought: SoughtMember,
  hit: Hit,
  spelling: Spelling,
  text: string,
  isPhp: boolean,
): Judgement | undefined {
  const around = { ...lineAround(text, hit), text, isPhp };
  switch (hit.region) {
    case 'template-code':
      return judgeInTemplate(sought, spelling, around);
    case 'config-value':
      return judgeConfigValue(sought, spelling, around);
    case 'config-key': {
      const isField = spelling.kind === 'accessor' || sought.target.memberKind !== 'constant';
      return isField && namesClass(sought, text)
        ? doubt('it is a key in a config file that names the class')
        : undefined;
    }
    default:
      return undefined;
  }
}

export function namesClass({ classNames }: Pick<SoughtMember, 'classNames'>, text: string): boolean {
  return classNames.some((name) => text.includes(name) && hasWholeWord(text, name));
}

/** For `App\Cart::add` and `CartController@add`. `unsure` also where no class is written, or a service's id is. */
export function classBefore({ target, classNames }: SoughtMember, before: string): 'ours' | 'other' | 'unsure' {
  const written = CLASS_BEFORE.exec(before)?.[1]?.replaceAll('\\\\', '\\').replace(/^\\/, '');
  if (written === undefined || !/^[A-Z]/.test(shortName(written))) return 'unsure';
  if (!classNames.some((name) => equalsIgnoringCase(name, shortName(written)))) return 'other';
  const isFullName = written.includes('\\') && [...target.family.holders.values()].includes(written);
  return isFullName ? 'ours' : 'unsure';
}

function judgeAfterClass(sought: SoughtMember, { before }: Surroundings, reason: string): Judgement | undefined {
  const owner = classBefore(sought, before);
  if (owner === 'other') return undefined;
  return owner === 'ours' ? FOLLOW : doubt(reason);
}

export function judgeInTemplate(sought: SoughtMember, spelling: Spelling, around: Surroundings): Judgement | undefined {
  const { before, after, isPhp } = around;
  const { memberKind, family } = sought.target;
  const isCall = /^\s*\(/.test(after);
  const isQuoted = /["']$/.test(before) && /^["'(.]/.test(after);
  const isAfterDot = before.endsWith('.') && (!isPhp || /wire:[\w.]+=["'][\w.]*$/.test(before));
  const inTemplate = doubt('a template may use it here');
  if (spelling.kind === 'tag-attribute') return isTagAttribute(around) && isComponent(sought) ? inTemplate : undefined;
  if (spelling.kind === 'accessor') return isAfterDot ? inTemplate : undefined;
  if (spelling.kind === 'action' || spelling.kind === 'finder')
    return /[:@]$|->$/.test(before) ? inTemplate : undefined;
  if (spelling.kind !== 'exact') {
    const isAccess = /->$|::$/.test(before) && isCall === (spelling.kind === 'scope');
    return isAccess || isAfterDot || isQuoted ? inTemplate : undefined;
  }
  if (!family.isPublic && !before.endsWith('$this->')) return undefined;
  if (/(?:::\$?|\w@)$/.test(before)) return judgeAfterClass(sought, around, inTemplate.reason);
  if (memberKind === 'constant') return isAfterDot && /\)\.$/.test(before) ? inTemplate : undefined;
  if (ARROW_BEFORE.test(before)) {
    if (memberKind === 'property') return isCall ? undefined : inTemplate;
    // Livewire reads a computed property's method as `$this->total`.
    if (!isCall) return before.endsWith('$this->') ? inTemplate : undefined;
    return { ...inTemplate, verdict: isPhp ? 'follow-if-sole' : 'doubt' };
  }
  // A component's view gets its public members as variables, and names them in attributes.
  const isOfComponent = before.endsWith('$') || (isQuoted && /(?:wire:|data-live|data-model)[^=]*=["']$/.test(before));
  const isExposed = isOfComponent && isComponent(sought) && (memberKind === 'property' || isCall || isQuoted);
  const isInPair = isQuoted && namesClass(sought, before);
  return isAfterDot || isExposed || isInPair ? inTemplate : undefined;
}

export function isTagAttribute({ before, after }: Pick<Surroundings, 'before' | 'after'>): boolean {
  return /(?:^|\s):?\$?$/.test(before) && /^(?:=["']|\s*\/?>|\s*$|\s+[\w:])/.test(after);
}

function isComponent({ extendsDependency, isMapped }: SoughtMember): boolean {
  return extendsDependency || isMapped;
}

function judgeConfigValue(sought: SoughtMember, spelling: Spelling, around: Surroundings): Judgement | undefined {
  const { before, after, text } = around;
  const inConfig = doubt('it is a value in a config file');
  if (/\w(?:::?\$?|@)$/.test(before)) {
    if (spelling.kind === 'exact') return judgeAfterClass(sought, around, inConfig.reason);
    return spelling.kind === 'action' && classBefore(sought, before) !== 'other' ? inConfig : undefined;
  }
  if (spelling.kind !== 'exact' && spelling.kind !== 'accessor') return undefined;
  const isInExpression =
    before.endsWith('.') && (after.startsWith('(') || /\b(?:object|subject|this|user)\.$/.test(before));
  if (isInExpression) return sought.target.family.isPublic ? inConfig : undefined;
  const isWholeValue = /(?:^|[:=[,>-])\s*["']?$/.test(before) && /^(?:["']|\s*(?:$|[,\]}<#:]))/.test(after);
  if (!isWholeValue) return undefined;
  if (namesClass(sought, text)) return inConfig;
  // A word such as `name` is all over any file of data.
  const isTelling = /[a-z][A-Z]/.test(spelling.from) || MEMBER_KEY.test(before);
  return spelling.kind === 'exact' && sought.target.family.isPublic && isTelling ? inConfig : undefined;
}
