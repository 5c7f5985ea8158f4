// Finds where the project uses one member of a class, declared or not, and how visible each use needs it to be.
// For `Meter::$level`, `$this->level` needs `private` in Meter and `protected` in a child; `$meter->level` in a script needs `public`.
import type { Visibility } from '../../../php/reflection/declarations.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import { memberKey, type MemberKind } from '../../../php/reflection/member.js';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { classId } from '../../navigation/subtypes.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import type { MemberMention, MentionForm } from '../../symbols/mention.js';
import { hitsInPhp } from '../doubts/word-hits.js';
import type { ClassScope } from './class-scope.js';
import { pathsMatching, type Use } from './place.js';

/**
 * Transformers are tried whenever an editor asks for quick fixes, and a name like `id` is in most files.
 * Past this many files to analyse, the search stops, and callers assume the worst of the rest.
 */
export const QUICK_SEARCH_FILES = 60;

const DECLARING_FORMS: readonly MentionForm[] = ['declaration', 'promoted-parameter', 'trait-rule'];
const COMPUTED_NAME = String.raw`(?:->|::)\s*[$\{]`;

export interface MemberUse extends Use {
  /** The nodes around it, outermost first. The last is the access, or a string. Empty in a template. */
  readonly path: readonly Node[];
  /** False where the object's class or the member's name is not known. */
  readonly isCertain: boolean;
}

export interface MemberUses {
  readonly uses: readonly MemberUse[];
  readonly isComplete: boolean;
}

export function findMemberUses(scope: ClassScope, kind: MemberKind, name: string, maxFiles = Infinity): MemberUses {
  const relativeFiles = new Set(scope.relativeFiles);
  const flags = kind === 'method' ? 'gi' : 'g';
  const word = wholeWord(name);
  const anyUse = new RegExp(`${word}|${COMPUTED_NAME}`, flags);
  // In an unrelated class, `$this->name` is that class's own member.
  const foreignUse = new RegExp(String.raw`(?:(?<!\$this)->\s*|::\s*\$?|['"])${word}`, flags);
  const mayUse = (path: string): boolean =>
    scope.textOf(path).search(relativeFiles.has(path) ? anyUse : foreignUse) >= 0;

  const uses: MemberUse[] = [];
  let opened = 0;
  for (const path of scope.filesWithWord(name)) {
    if (!mayUse(path)) continue;
    if (++opened > maxFiles) return { uses, isComplete: false };
    const analysis = scope.open(path);
    if (!analysis) continue;
    const { file } = analysis.document;
    for (const nodes of pathsMatching(file, file.source, anyUse))
      uses.push(...usesAt(scope, analysis, nodes, kind, name));
    uses.push(...usesInTemplate(analysis, new RegExp(String.raw`(?<=->|::\$?)${word}`, flags)));
  }
  return { uses, isComplete: true };
}

function usesAt(
  scope: ClassScope,
  analysis: Analysis,
  path: readonly Node[],
  kind: MemberKind,
  name: string,
): MemberUse[] {
  return mentionsOf(analysis, path).flatMap((mention): MemberUse[] => {
    if (mention.kind !== 'member' || mention.memberKind !== kind || DECLARING_FORMS.includes(mention.form)) return [];
    if (!mayBeNamed(analysis, mention, name)) return [];
    const verdict = receiverVerdict(scope, mention);
    const isComputed = mention.name === undefined;
    if (verdict === 'other' || (isComputed && verdict === 'unknown' && computedNames(analysis, mention).length === 0))
      return [];
    const needs = neededVisibility(scope, analysis, path, mention);
    return [{ analysis, path, range: mention.range, needs, isCertain: verdict === 'ours' && !isComputed }];
  });
}

/** Blade's `{{ $meter->level }}` is text to the parser. */
function usesInTemplate(analysis: Analysis, pattern: RegExp): MemberUse[] {
  return hitsInPhp(analysis.document.file, pattern)
    .filter(({ region }) => region === 'template-code')
    .map(({ start, end }) => ({ analysis, path: [], range: { start, end }, needs: 'public', isCertain: false }));
}

function mayBeNamed(analysis: Analysis, mention: MemberMention, name: string): boolean {
  const names = mention.name === undefined ? computedNames(analysis, mention) : [mention.name];
  const key = memberKey(mention.memberKind, name);
  return names.length === 0 || names.some((written) => memberKey(mention.memberKind, written) === key);
}

/** None if they are not known. */
function computedNames({ types }: Analysis, { node }: MemberMention): string[] {
  switch (node?.kind) {
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
    case 'MethodCall':
    case 'StaticCall':
      return types.namesOf(node);
    default:
      return [];
  }
}

/** `related` is an ancestor that lacks the member: the object may be of the class all the same. */
function receiverVerdict(scope: ClassScope, mention: MemberMention): 'ours' | 'related' | 'unknown' | 'other' {
  const { receiver, members } = mention.reach();
  const declared = members.filter(({ isGuess, member }) => !isGuess && member.declaration);
  if (declared.some(({ member }) => classId(member.owner) === classId(scope.owner))) return 'ours';
  const withMember = new Set(declared.map(({ through }) => through.name));
  const parts = alternatives(upperBound(receiver));
  const isUnknown = parts.some(({ kind }) => kind === 'mixed' || kind === 'object');
  const classes = parts
    .filter(({ kind }) => kind !== 'mixed' && kind !== 'object')
    .flatMap(classTypesOf)
    .filter(({ name }) => !withMember.has(name))
    .flatMap(({ name }) => scope.reflector.findClass(name) ?? []);
  if (classes.some((reflected) => scope.isHolder(reflected))) return 'ours';
  if (classes.some((reflected) => scope.isRelative(reflected))) return 'related';
  return isUnknown ? 'unknown' : 'other';
}

function neededVisibility(
  scope: ClassScope,
  analysis: Analysis,
  path: readonly Node[],
  mention: MemberMention,
): Visibility {
  const node = path.at(-1);
  const fromHere = scope.visibilityFrom(analysis.types.classAt(mention.range.start));
  if (node?.kind === 'StringLiteral') {
    const call = callTaking(path);
    if (/^(?:method|property)_exists$/.test(calledFunction(call) ?? '')) return 'private';
    // PHP's functions call `[$this, 'name']` as their caller would. Any other code calls it from its own class.
    const isCalledHere = call?.kind === 'FunctionCall' && isBuiltinCall(analysis, call);
    return mention.memberKind === 'method' && !isCalledHere ? 'public' : fromHere;
  }
  // A child does not inherit a private constant, so `static::LIMIT` would fail in it.
  const isLate =
    node?.kind === 'ClassConstantFetch' && !(node.class.kind === 'Name' && node.class.resolved !== 'static');
  return isLate && fromHere === 'private' && scope.descendants.length > 0 ? 'protected' : fromHere;
}

/** The call that gets a string as an argument, alone or in a pair. */
export function callTaking(path: readonly Node[]): Node | undefined {
  const depth = path.at(-2)?.kind === 'ArrayItem' ? 4 : 2;
  return path.at(-depth)?.kind === 'Argument' ? path.at(-depth - 2) : undefined;
}

function isBuiltinCall({ types }: Analysis, call: Node & { kind: 'FunctionCall' }): boolean {
  return call.callee.kind === 'Name' && types.reflector.functionNamed(call.callee)?.extension !== undefined;
}
