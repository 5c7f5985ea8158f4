// Judges a member's name inside a PHP string that the search for references could not place:
//
//     $stub->method('now')          a doubt, as the string goes to code that may call it
//     $row['now']                   a key of data
//     'It is too late now'          prose
import { type FileTypes, type MemberAccess, memberKindOf } from '../../../php/inference/file-types.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { containsType } from '../../../php/types/transform.js';
import { alternatives } from '../../../php/types/type.js';
import { withoutNull } from '../../../php/types/union.js';
import type { Analysis } from '../../analyser.js';
import { classId } from '../../navigation/subtypes.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import { quotedRange } from '../../symbols/string-mentions.js';
import { flowsOf, isCall, type Sink } from '../../symbols/value-flow.js';
import { classBefore, judgeInTemplate, namesClass } from './member-in-text.js';
import { doubt, FOLLOW, type Judgement, type SoughtMember, type Spelling } from './sought.js';
import { templateRegions } from './template-regions.js';
import { lineAround, type PhpHit } from './word-hits.js';

/** PHPUnit's attributes that name a method of the same class. */
const NAMES_OWN_METHOD = /\\(?:DataProvider|Depends(?:Using\w+Clone)?)$/;
const READS_OWN_MEMBERS_BY_NAME = /\$this->[{$]|get_object_vars|\[\$this,\s*\$/;

interface StringHit {
  readonly analysis: Analysis;
  readonly sought: SoughtMember;
  readonly spelling: Spelling;
  /** Ends at the string. */
  readonly path: readonly Node[];
  /** The string's text on each side of the word, within the line. */
  readonly before: string;
  readonly after: string;
}

export function judgeInString(
  analysis: Analysis,
  sought: SoughtMember,
  hit: PhpHit,
  spelling: Spelling,
): Judgement | undefined {
  const node = hit.path.at(-1);
  if (!node || isPlacedAlready(analysis, hit, spelling)) return undefined;
  const { source } = analysis.document.file;
  const inside = (node.kind === 'StringLiteral' && quotedRange(analysis.document.file, node)) || node;
  const text = source.slice(inside.start, inside.end);
  const around = lineAround(text, { start: hit.start - inside.start, end: hit.end - inside.start });
  const path = node.kind === 'StringPart' ? hit.path.slice(0, -1) : hit.path;
  const found = { analysis, sought, spelling, path, ...around };
  if (node.kind === 'StringLiteral' && node.value === hit.word) return judgeWholeString(found);
  if (/\{[{%!]/.test(text) && templateRegions(text)(hit.start - inside.start) === 'template-code')
    return judgeInTemplate(sought, spelling, { ...around, text, isPhp: /\$\w+->/.test(text) });
  if (/(?:::\$?|\w@|->)$/.test(around.before)) return judgeCodeInString(found);
  return judgePartOfPath(found);
}

/** The search for references has judged a string that PHP takes for a member, and knows one that names a class. */
function isPlacedAlready(analysis: Analysis, hit: PhpHit, { kind }: Spelling): boolean {
  const isAccessName = (node: Node | undefined): boolean =>
    node !== undefined && 'name' in node && node.name === hit.path.at(-1);
  if (kind === 'exact' && isAccessName(hit.path.at(-2))) return true;
  return mentionsOf(analysis, hit.path).some((mention) => {
    if (mention.range.start > hit.start || mention.range.end < hit.end) return false;
    if (mention.kind !== 'member') return !mention.isMaybeText;
    // In `'Cart::add'`, a class that is not found may be an alias or a short name.
    const isOfUnknownClass = (): boolean =>
      classTypesOf(mention.reach().receiver).some(({ name }) => !analysis.types.reflector.findClass(name));
    return kind === 'exact' || mention.memberKind === 'method' ? kind !== 'action' || !isOfUnknownClass() : false;
  });
}

function judgeWholeString(hit: StringHit): Judgement | undefined {
  const { analysis, sought, spelling, path } = hit;
  const [node, parent] = [path.at(-1), path.at(-2)];
  if (spelling.kind === 'tag-attribute' || spelling.kind === 'finder') return undefined;
  if (parent?.kind === 'ArrayItem' && parent.key === node) return judgeKey(hit);
  const attribute = path.at(-4);
  if (attribute?.kind === 'Attribute' && NAMES_OWN_METHOD.test(attribute.name.resolved))
    return sought.target.memberKind === 'method' && isInRelative(analysis, sought, attribute.start)
      ? FOLLOW
      : undefined;
  if (!couldReach(hit)) return undefined;
  const sinks = flowsOf(analysis.types, path).sinks.filter((sink) => !isForOtherMember(sink, hit));
  if (sinks.some(({ fate }) => fate === 'name')) return doubt('the string is used as the name of some code');
  return sinks.length > 0 && isLikelyEnough(hit) ? doubt('the string may name it') : undefined;
}

/** A key is data, except in criteria such as `findBy(['title' => …])` and `with(['tracks' => …])`. */
function judgeKey({ sought, spelling, path }: StringHit): Judgement | undefined {
  const call = path.at(-6) ?? path.at(-1);
  const isField = spelling.kind === 'exact' && sought.isMapped && sought.target.memberKind === 'property';
  const name = isCall(call) && 'name' in call && call.name.kind === 'Identifier' ? call.name.name : '';
  const takesMembers = isField ? /^(?:find|count|order|matching)/ : /^(?:with|load)/;
  const isCriterion = (isField || spelling.kind === 'relation') && takesMembers.test(name);
  const isStubbed =
    spelling.kind === 'exact' && sought.target.memberKind === 'method' && /mock|stub|receive|allows/i.test(name);
  return isCriterion || isStubbed ? doubt('the key may name it') : undefined;
}

/** A derived spelling counts only near the class, since such words as `name` are everywhere. */
function couldReach(hit: StringHit): boolean {
  const { kind } = hit.spelling;
  if (kind === 'accessor') return isPassedToDependency(hit) && isNearClass(hit);
  return kind === 'action' ? isNearClass(hit) : true;
}

/** For a string that gets out of sight. */
function isLikelyEnough(hit: StringHit): boolean {
  const { analysis, sought, spelling } = hit;
  const { memberKind, family } = sought.target;
  if (spelling.kind !== 'exact') return true;
  if (family.isPublic) return memberKind === 'method' || isNearClass(hit);
  if (sought.isMapped) return isNearClass(hit);
  const { source } = analysis.document.file;
  const isInOwnClass = isInRelative(analysis, sought, hit.path.at(-1)?.start ?? 0);
  if (isInOwnClass) return READS_OWN_MEMBERS_BY_NAME.test(source) || (sought.extendsDependency && !family.isPrivate);
  // A test reaches hidden members by reflection or a partial mock.
  return /Reflection|[mM]ock|[bB]ind/.test(source) && namesClass(sought, source) && isPassedToDependency(hit);
}

/** The file names the class, or the call that gets the string has an object or a collection of that class. */
function isNearClass({ analysis, sought, path }: StringHit): boolean {
  const { types, document } = analysis;
  if (namesClass(sought, document.file.source)) return true;
  const call = path.findLast(isCall);
  const values = [
    ...(call?.kind === 'MethodCall' ? [call.object] : []),
    ...(call?.arguments?.items ?? []).map(({ value }) => value),
  ];
  const holders = new Set(sought.target.family.holders.values());
  return values.some((value) =>
    containsType(types.typeOf(value), (part) => part.kind === 'class' && holders.has(part.name)),
  );
}

/** Also to an attribute, or to a callee that is not known. */
function isPassedToDependency({ analysis: { types, view }, path }: StringHit): boolean {
  const call = path.findLast((node) => isCall(node) || node.kind === 'Attribute');
  if (!isCall(call)) return call !== undefined;
  const paths = types.callsOf(call).map(({ callee }) => callee.function?.path ?? callee.method?.member.path);
  return paths.every((declaring) => declaring === undefined || view.isLibrary(declaring));
}

export function isInRelative({ types }: Analysis, { target }: SoughtMember, offset: number): boolean {
  const around = types.classAt(offset);
  return around !== undefined && target.family.relatives.has(classId(around));
}

/** The string ends as the name in `$object->$name`, but of a member of another kind or class. */
function isForOtherMember({ types, path }: Sink, { sought, spelling }: StringHit): boolean {
  const [name, access] = [path.at(-1), path.at(-2)];
  if (!isMemberAccess(access) || access.name !== name) return false;
  if (spelling.kind === 'exact' && memberKindOf(access) !== sought.target.memberKind) return true;
  return isUnrelatedReceiver(types, access, sought);
}

export function isMemberAccess(node: Node | undefined): node is MemberAccess {
  return ['MethodCall', 'StaticCall', 'PropertyFetch', 'StaticPropertyFetch', 'ClassConstantFetch'].includes(
    node?.kind ?? '',
  );
}

/** Whether the receiver is certainly of classes that neither have the member nor can pass it on. */
export function isUnrelatedReceiver(types: FileTypes, access: MemberAccess, { target }: SoughtMember): boolean {
  const { reflector } = types;
  const magic = memberKindOf(access) === 'method' ? '__call' : '__get';
  return alternatives(withoutNull(types.receiverOf(access))).every((type) => {
    const reflected = type.kind === 'class' ? reflector.findClass(type.name) : undefined;
    if (!reflected?.isFullyKnown || target.family.relatives.has(classId(reflected))) return false;
    return reflector.members.find(reflected, 'method', magic) === undefined;
  });
}

/** `Cart@add`, `Cart::add()` or `->add(`, in a route, a message or generated code. */
function judgeCodeInString(hit: StringHit): Judgement | undefined {
  const { analysis, sought, spelling, path, before, after } = hit;
  const owner = classBefore(sought, before);
  const isCalled = after.startsWith('(');
  const { memberKind } = sought.target;
  const isOfOtherKind = before.endsWith('->')
    ? isCalled !== (memberKind === 'method')
    : before.endsWith('$') !== (memberKind === 'property');
  if (owner === 'other' || (spelling.kind === 'exact' ? isOfOtherKind : spelling.kind !== 'action')) return undefined;
  const isSentence = /\s/.test(before + after);
  // PHP's own errors name members too: `Cart::add(): Argument #1` and `property Cart::$items`.
  const mayBeExpected = sought.printsOwnName || after.startsWith('():') || /(?:property|method) \S+$/.test(before);
  if (
    before.includes('::') &&
    mayBeExpected &&
    (isSentence || isCalled) &&
    !isInRelative(analysis, sought, path.at(-1)?.start ?? 0)
  )
    return doubt('a message that has the old name may be expected here');
  if (!isSentence && !isCalled && owner === 'ours' && spelling.kind === 'exact') return FOLLOW;
  const isMessage =
    !before.endsWith('->') && /[a-z]+ [a-z]+ /.test(`${before} ${after}`.replace(/\b(?:new|return|echo)\b/g, ';'));
  return isMessage || flowsOf(analysis.types, path).sinks.length === 0
    ? undefined
    : doubt('the string may be code that names it');
}

/** `tracks.artist`, `tracks:id` or, in a query, `p.title`. A route's or a view's name has such parts too. */
function judgePartOfPath(hit: StringHit): Judgement | undefined {
  const { analysis, sought, spelling, path, before, after } = hit;
  const isField = spelling.kind === 'exact' && sought.target.memberKind === 'property';
  if (isField && sought.isMapped && /(?:^|[\s(,=])\w+\.$/.test(before) && !isKeyForHelper(path))
    return doubt('a query may name it here');
  const isPath = /^(?:[\w*]+[.:,|])*$/.test(before) && /^(?:[.:,|][\w*]+)*(?: as \w+)?$/.test(after);
  if (!isPath || isKeyForHelper(path)) return undefined;
  const isCallback =
    spelling.kind === 'exact' && sought.target.memberKind === 'method' && before.endsWith(':') && after === '';
  const isStep =
    spelling.kind === 'relation' ||
    ((isField || spelling.kind === 'accessor' || spelling.kind === 'attribute') &&
      sought.target.family.isPublic &&
      isNearClass(hit));
  if (!isStep && !((isCallback || spelling.kind === 'action') && isNearClass(hit))) return undefined;
  return flowsOf(analysis.types, path).sinks.length > 0 ? doubt('the string may be a path through it') : undefined;
}

/** As in `route('posts.title')` and `__('posts.title')`. */
function isKeyForHelper(path: readonly Node[]): boolean {
  const call = path.at(-4);
  const name =
    isCall(call) && 'name' in call && call.name.kind === 'Identifier' ? call.name.name : calledFunction(call);
  return /^(?:__|trans\w*|(?:to_)?route\w*|view|config|name|render|redirectToRoute|generate(?:Url)?|addFlash|getParameter)$/.test(
    name ?? '',
  );
}
