// A member's name in a PHP string, and the evidence for and against its naming the member.
import type { MemberKind } from '../../../../php/reflection/member.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { calledFunction } from '../../../../php/syntax/lookup.js';
import { containsType } from '../../../../php/types/transform.js';
import type { Type } from '../../../../php/types/type.js';
import type { Analysis } from '../../../analyser.js';
import { matchesPlace } from '../../../conventions/doubt-hints.js';
import { fateOf, isCall } from '../../../symbols/value-flow.js';
import { namesClass } from '../class-nearby.js';
import type { SoughtMember, Spelling } from '../sought.js';
import { isInRelative } from './receivers.js';

export interface StringHit {
  readonly analysis: Analysis;
  readonly sought: SoughtMember;
  readonly spelling: Spelling;
  /** Ends at the string. */
  readonly path: readonly Node[];
  /** Where the word starts. */
  readonly offset: number;
  /** The string's text on each side of the word, within the line. */
  readonly before: string;
  readonly after: string;
}

/** Keys whose value may be a member's name, as in `['method' => 'index']`. */
const KEY_OF_MEMBER = /method|action|uses|call|handler|listener|relation|with|propert|field|path/i;

/** Whether the word is the member's own name, and the member is of this kind. */
export function isNameOf({ sought, spelling }: StringHit, kind: MemberKind): boolean {
  return spelling.kind === 'exact' && sought.target.memberKind === kind;
}

export function isInOwnClass({ analysis, sought, offset }: StringHit): boolean {
  return isInRelative(analysis, sought, offset);
}

export function fileText({ analysis }: StringHit): string {
  return analysis.document.file.source;
}

/** The file names the class, or the call that gets the string has an object or a collection of that class. */
export function isNearClass(hit: StringHit): boolean {
  return namesClass(hit.sought, fileText(hit)) || isGivenHolder(hit);
}

/** As in `$posts->pluck('title')`, where `$posts` is a `Collection<Post>`. */
export function isGivenHolder({ analysis: { types }, sought, path }: StringHit): boolean {
  const call = path.findLast(isCall);
  const receivers = call?.kind === 'MethodCall' ? [call.object] : [];
  const given = (call?.arguments?.items ?? []).map(({ value }) => value);
  const holders = new Set(sought.target.family.holders.values());
  const isHolder = (part: Type): boolean => part.kind === 'class' && holders.has(part.name);
  return [...receivers, ...given].some((value) => containsType(types.typeOf(value), isHolder));
}

/** The key in `['key' => 'word']`. */
export function keyOfItem({ path }: StringHit): string | undefined {
  const item = path.at(-2);
  return item?.kind === 'ArrayItem' && item.key?.kind === 'StringLiteral' ? item.key.value : undefined;
}

/** Also to an attribute, or to a callee that is not known. */
export function isPassedToDependency(hit: StringHit): boolean {
  const { types, view } = hit.analysis;
  const key = keyOfItem(hit);
  if (key !== undefined && !KEY_OF_MEMBER.test(key)) return false;
  const call = hit.path.findLast((node) => isCall(node) || node.kind === 'Attribute');
  if (!isCall(call)) return call !== undefined;
  const paths = types.callsOf(call).map(({ callee }) => callee.function?.path ?? callee.method?.member.path);
  return paths.every((declaring) => declaring === undefined || view.isLibrary(declaring));
}

/** A method's name as it is written, or a function's in lower case. Empty for any other node. */
export function calleeName(call: Node | undefined): string {
  const isMethodCall = call?.kind === 'MethodCall' || call?.kind === 'StaticCall';
  return isMethodCall && call.name.kind === 'Identifier' ? call.name.name : (calledFunction(call) ?? '');
}

/** As in `route('posts.title')` and `__('posts.title')`. */
export function namesSomethingElse({ sought, path }: StringHit): boolean {
  return matchesPlace(sought.places, 'takesOtherName', calleeName(path.at(-4)));
}

export function isOnlyData({ analysis, path }: StringHit): boolean {
  return fateOf(analysis.types, path) === 'data';
}

/** Whether the word is one by which a model's relation or attribute is read. */
export function isPropertyWord({ spelling }: StringHit): boolean {
  return spelling.kind === 'relation' || spelling.kind === 'attribute';
}

/** As in `protected $searchable = ['author' => ['name']]`, which a trait or a package reads. */
export function isInClassSetting({ path }: StringHit): boolean {
  return path.some(({ kind }) => kind === 'PropertyItem' || kind === 'ConstantItem');
}
