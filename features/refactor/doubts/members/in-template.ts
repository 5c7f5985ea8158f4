// Judges a member's name in a template's code. No variable's type is known there, so most uses are doubts:
//
//     {{ $bill->total() }}     {{ plant.latinName }}     <button wire:click="save">     <x-alert :user-name="$name"/>
import type { MemberKind } from '../../../../php/reflection/member.js';
import { matchesPlace } from '../../../conventions/doubt-hints.js';
import { judgeAfterClass, namesClass } from '../class-nearby.js';
import { doubt, type Judgement, type SoughtMember, type Spelling } from '../sought.js';

/** The rest of a hit's line. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** Whether the template has PHP's expressions, as Blade does. In Twig, a dot reaches a member. */
  readonly isPhp: boolean;
}

const IN_TEMPLATE = doubt('a template may use it here');
const CLASS_BEFORE = /(?:::\$?|\w@)$/;

export function judgeInTemplate(sought: SoughtMember, { kind }: Spelling, around: Surroundings): Judgement | undefined {
  if (kind === 'exact') return judgeOwnName(sought, around);
  return hasDerivedUse(sought, kind, around) ? IN_TEMPLATE : undefined;
}

function judgeOwnName(sought: SoughtMember, around: Surroundings): Judgement | undefined {
  const { before } = around;
  const { memberKind } = sought.target;
  if (!mayBeReachedFromOutside(sought, before)) return undefined;
  if (CLASS_BEFORE.test(before)) return judgeAfterClass(sought, before, IN_TEMPLATE);
  // In Twig: `enum('Suit').Hearts`.
  if (memberKind === 'constant') return before.endsWith(').') ? IN_TEMPLATE : undefined;
  if (before.endsWith('->')) return judgeAfterArrow(memberKind, around);
  const isInPair = isQuoted(around) && namesClass(sought, before);
  return isAfterDot(sought, around) || isInPair || isOfComponent(sought, around) ? IN_TEMPLATE : undefined;
}

function judgeAfterArrow(memberKind: MemberKind, around: Surroundings): Judgement | undefined {
  if (memberKind === 'property') return isCalled(around) ? undefined : IN_TEMPLATE;
  if (isCalled(around)) return around.isPhp ? { ...IN_TEMPLATE, verdict: 'follow-if-sole' } : IN_TEMPLATE;
  // A component may offer a method's result as `$this->total`.
  return around.before.endsWith('$this->') ? IN_TEMPLATE : undefined;
}

function hasDerivedUse(sought: SoughtMember, kind: Exclude<Spelling['kind'], 'exact'>, around: Surroundings): boolean {
  const { before, after } = around;
  const isAccess = before.endsWith('->') || before.endsWith('::');
  switch (kind) {
    case 'mutator':
      return false;
    case 'accessor':
      return isAfterDot(sought, around);
    case 'tag-attribute':
      return isTagAttribute(around) && isComponent(sought);
    case 'action':
      return /[:@]$/.test(before);
    case 'finder':
    case 'scope':
      return (isAccess && isCalled(around)) || isAfterDot(sought, around);
    case 'attribute':
    case 'relation': {
      const isKey = /^.\s*=>/.test(after);
      return (
        (isAccess && !isCalled(around)) ||
        isAfterDot(sought, around) ||
        (kind === 'relation' && isQuoted(around) && !isKey)
      );
    }
  }
}

function isCalled({ after }: Surroundings): boolean {
  return /^\s*\(/.test(after);
}

function isQuoted({ before, after }: Surroundings): boolean {
  return /["']$/.test(before) && /^["'(.]/.test(after);
}

/** `post.title`, but not `'post.title'|trans`. */
function isAfterDot(sought: SoughtMember, { before, isPhp }: Surroundings): boolean {
  if (!before.endsWith('.')) return false;
  if (isPhp) return isInComponentAttribute(sought, before);
  const code = before.slice(Math.max(before.lastIndexOf('{{'), before.lastIndexOf('{%'), 0));
  const isInString = /["'](?!.*#\{)/.test(code.replace(/"[^"]*"|'[^']*'/g, ''));
  return !isInString || isInComponentAttribute(sought, before);
}

/** A component's view gets its public members as variables, and names them in attributes. */
function isOfComponent(sought: SoughtMember, around: Surroundings): boolean {
  const isVariable = around.before.endsWith('$') && isCalled(around) === (sought.target.memberKind === 'method');
  return isComponent(sought) && (isVariable || isInComponentAttribute(sought, around.before));
}

/** Code outside the class reaches a hidden member only as `$this`: in a generated subclass, or in a file that it includes. */
export function mayBeReachedFromOutside({ target: { family }, runsOtherCode }: SoughtMember, before: string): boolean {
  return family.isPublic || (before.endsWith('$this->') && (!family.isPrivate || runsOtherCode));
}

export function isTagAttribute({ before, after }: Pick<Surroundings, 'before' | 'after'>): boolean {
  return /(?:^|\s):?\$?$/.test(before) && /^(?:=["']|\s*\/?>|\s*$|\s+[\w:])/.test(after);
}

function isComponent({ extendsDependency, isMapped }: SoughtMember): boolean {
  return extendsDependency || isMapped;
}

/** As `save` is in `wire:click="save"`. */
function isInComponentAttribute({ places }: SoughtMember, before: string): boolean {
  return matchesPlace(places, 'componentAttribute', before);
}
