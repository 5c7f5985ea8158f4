// Judges a string that is a member's name and nothing else, by where it goes:
//
//     $router->get('/', 'close')     a doubt, as it goes to code that may call it
//     $row['close']                  a key of data
//     echo 'close'                   text
import { type FileTypes, isMemberAccess, memberKindOf } from '../../../../php/inference/file-types.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { matchesPlace } from '../../../conventions/doubt-hints.js';
import { isInFamily } from '../../../navigation/references/member-family.js';
import { flowsOf, isCall, namesFromKeys, type Sink } from '../../../symbols/value-flow.js';
import { namesClass } from '../class-nearby.js';
import { COMPUTES_CALL, doubt, FOLLOW, SEVERAL_WORDS, type Judgement } from '../sought.js';
import { listsMembers } from './listings.js';
import { judgeOffset } from './offsets.js';
import { isUnrelatedReceiver } from './receivers.js';
import {
  calleeName,
  fileText,
  isInClassSetting,
  isInOwnClass,
  isPropertyWord,
  isNameOf,
  isNearClass,
  isPassedToDependency,
  keyOfItem,
  namesSomethingElse,
  type StringHit,
} from './string-hit.js';

/** Names of parameters and keys that never take a member. */
const PARAMETER_OF_DATA =
  /^(?:table|view|template|message|format|locale|disk|guard|connection|queue|uri|url|filename|channel)$/;
const KEY_OF_DATA = /^(?:as|prefix|label|title|description|icon|table)$/;
/** Names of parameters that may take a property, but no method. */
const PARAMETER_OF_FIELD = /^(?:key|keys|column|columns|field|header|default)$/;
const READS_CONSTANT_BY_NAME = /constant\(|::\{|getConstant|->name\b/;
const READS_OWN_MEMBERS_BY_NAME = /\$this->[{$]|get_object_vars|\[\$this,\s*\$/;
const REACHES_HIDDEN_MEMBERS = /Reflection|[mM]ock|[bB]ind/;

export function judgeWholeString(hit: StringHit): Judgement | undefined {
  const { sought, spelling, path } = hit;
  const [string, parent, attribute] = [path.at(-1), path.at(-2), path.at(-4)];
  if (spelling.kind === 'tag-attribute' || spelling.kind === 'finder') return undefined;
  if (isPropertyWord(hit) && calleeName(path.at(-4)) === 'compact') return undefined;
  if (parent?.kind === 'ArrayItem' && parent.key === string) return judgeKey(hit);
  if (parent?.kind === 'OffsetAccess' && parent.offset === string) return judgeOffset(hit, parent);
  if (isMadeUpWord(hit) || isSettingOfOwnClass(hit)) return doubt('the string may name it');
  if (attribute?.kind === 'Attribute' && matchesPlace(sought.places, 'ownMethodAttribute', attribute.name.resolved))
    return isNameOf(hit, 'method') && isInOwnClass(hit) ? FOLLOW : undefined;
  return couldReach(hit) && !isForOwnNamesake(hit) && !isLabelledAsData(hit) ? judgeByFlow(hit) : undefined;
}

/** A convention's `posts_count` or `full_name` is hardly anything else, even in a list of data. */
function isMadeUpWord(hit: StringHit): boolean {
  const { isConvention = false, from } = hit.spelling;
  return isConvention && isPropertyWord(hit) && SEVERAL_WORDS.test(from);
}

function isSettingOfOwnClass(hit: StringHit): boolean {
  return isPropertyWord(hit) && isInClassSetting(hit) && isInOwnClass(hit);
}

/** Whether the project's own code takes the string, or a piece of it, as the name in an access that may reach the member. */
export function endsAsMemberName(hit: StringHit): boolean {
  return flowsOf(hit.analysis.types, hit.path).sinks.some((sink) => namesOurMember(sink, hit));
}

function namesOurMember(sink: Sink, hit: StringHit): boolean {
  const isOwnCode = !hit.analysis.view.isLibrary(sink.types.document.path);
  return isOwnCode && sink.fate === 'name' && isMemberAccess(sink.path.at(-2)) && !isForOtherMember(sink, hit);
}

/** A key is data, unless it fills an object or is a criterion, as in `findBy(['title' => …])`. */
function judgeKey(hit: StringHit): Judgement | undefined {
  if (fillsObject(hit)) return doubt('the key is used as the name of a member');
  const { places } = hit.sought;
  const callee = calleeName(hit.path.at(-6));
  const isCriterion =
    isNameOf(hit, 'property') && hit.sought.isMapped && matchesPlace(places, 'takesFieldKeys', callee);
  const isLoaded = hit.spelling.kind === 'relation' && matchesPlace(places, 'takesRelationKeys', callee);
  const isStubbed = isNameOf(hit, 'method') && matchesPlace(places, 'takesMethodKeys', callee);
  const isSet = hit.spelling.isAssignable && (isMadeUpWord(hit) || isNearClass(hit));
  const isConstrained = hit.spelling.kind === 'relation' && hasClosureAsValue(hit);
  return isCriterion || isLoaded || isConstrained || isStubbed || isSet || isSettingOfOwnClass(hit)
    ? doubt('the key may name it')
    : undefined;
}

/** `['tracks' => fn ($query) => …]` is how a relation is loaded with a condition. */
function hasClosureAsValue({ path }: StringHit): boolean {
  const item = path.at(-2);
  return item?.kind === 'ArrayItem' && item.value !== undefined && 'parameters' in item.value;
}

/** The project's own code goes through the array's keys, and uses each as a member's name. */
function fillsObject(hit: StringHit): boolean {
  if (!['exact', 'accessor', 'mutator'].includes(hit.spelling.kind) || !isNearClass(hit)) return false;
  return namesFromKeys(hit.analysis.types, hit.path.slice(0, -2)).some((sink) => namesOurMember(sink, hit));
}

/** A getter's or an action's word counts only near the class, since such words as `name` are everywhere. */
function couldReach(hit: StringHit): boolean {
  const { sought, spelling } = hit;
  if (spelling.kind === 'action') return isNearClass(hit);
  if (spelling.kind !== 'accessor' && spelling.kind !== 'mutator') return true;
  const hasPropertyPaths = sought.isMapped || sought.extendsDependency || sought.hasPropertyReader;
  return hasPropertyPaths && isPassedToDependency(hit) && isNearClass(hit);
}

/** In another class that has a member of the name, and does not name ours, the string means that member. */
function isForOwnNamesake(hit: StringHit): boolean {
  const { types } = hit.analysis;
  const { memberKind, name, family } = hit.sought.target;
  const around = hit.spelling.kind === 'exact' ? types.classAt(hit.offset) : undefined;
  const member = around && types.reflector.members.find(around, memberKind, name);
  return member !== undefined && !isInFamily(family, member) && !namesClass(hit.sought, fileText(hit));
}

/** By its key, or by the parameter that takes it: in `Schema::create('tracks')`, that is `$table`. */
function isLabelledAsData(hit: StringHit): boolean {
  const { kind } = hit.spelling;
  const isInAttribute = hit.path.some((node) => node.kind === 'Attribute');
  if (isInAttribute && (kind === 'accessor' || kind === 'mutator')) {
    const label = hit.path.findLast((node) => node.kind === 'Argument')?.label?.name;
    return label !== undefined && !/path|propert|field/i.test(label);
  }
  if (KEY_OF_DATA.test(keyOfItem(hit) ?? '') || namesSomethingElse(hit) || isGivenAsValue(hit)) return true;
  const takesData = (parameter: string): boolean => {
    if (PARAMETER_OF_DATA.test(parameter)) return true;
    if (kind === 'attribute' || kind === 'relation') return parameter === 'column';
    return isNameOf(hit, 'method') && PARAMETER_OF_FIELD.test(parameter);
  };
  const parameters = parametersThatTake(hit);
  return parameters.length > 0 && parameters.every(takesData);
}

/** As 'audit' is in `where('action', 'audit')` and in `route('log', ['action' => 'audit'])`. */
function isGivenAsValue({ sought, path }: StringHit): boolean {
  const call = path.findLast(isCall);
  const first = call?.arguments?.items[0];
  const isLater =
    first !== undefined && !path.includes(first) && call?.arguments !== undefined && path.includes(call.arguments);
  const isInClosure = path.slice(path.lastIndexOf(call as Node)).some((node) => 'parameters' in node);
  return isLater && !isInClosure && matchesPlace(sought.places, 'takesValues', calleeName(call));
}

function parametersThatTake({ analysis: { types }, path }: StringHit): string[] {
  const [string, call] = [path.at(-1), path.at(-4)];
  return (isCall(call) ? types.callsOf(call) : [])
    .flatMap((resolved) => [...resolved.arguments])
    .flatMap(([parameter, given]) => (given.some(({ value }) => value === string) ? parameter.name : []));
}

function judgeByFlow(hit: StringHit): Judgement | undefined {
  const flows = flowsOf(hit.analysis.types, hit.path);
  const mayBeNameOfCase = flows.isCompared && isNameOf(hit, 'constant') && /->name\b/.test(fileText(hit));
  if (mayBeNameOfCase && isNearClass(hit)) return doubt('the string may be compared with the name of the case');
  if (flows.isCompared && hit.spelling.kind === 'exact' && listsMembers(hit.analysis, hit.sought))
    return doubt('the string may be compared with the names of the members');
  const sinks = flows.sinks.filter((sink) => !isForOtherMember(sink, hit));
  if (sinks.some((sink) => isUsedAsName(sink, hit))) return doubt('the string is used as the name of some code');
  return sinks.length > 0 && mayBeMeantAsName(hit) ? doubt('the string may name it') : undefined;
}

/** The string ends as the name in `$object->$name`, but as a part of it, or of a member of another kind or class. */
function isForOtherMember({ types, path, isJoined }: Sink, { sought, spelling }: StringHit): boolean {
  const [name, access] = [path.at(-1), path.at(-2)];
  if (!isMemberAccess(access) || access.name !== name) return false;
  if (spelling.kind === 'exact' && (isJoined || memberKindOf(access) !== sought.target.memberKind)) return true;
  return isUnrelatedReceiver(types, access, sought);
}

/** A dependency's helper for dotted keys reads properties too, but is mostly given arrays, and so proves nothing. */
function isUsedAsName({ fate, types, path }: Sink, hit: StringHit): boolean {
  if (fate !== 'name') return false;
  if (!hit.analysis.view.isLibrary(types.document.path)) return true;
  const isPublicMethod = isNameOf(hit, 'method') && hit.sought.target.family.isPublic;
  return isPublicMethod || (hit.spelling.kind === 'exact' && usesReflection(types, path));
}

function usesReflection({ document }: FileTypes, path: readonly Node[]): boolean {
  const around = path.findLast((node) => 'parameters' in node);
  return around !== undefined && textOf(document.file, around).includes('Reflection');
}

/** For a string that gets out of sight. It takes some sign that it is meant for the member. */
function mayBeMeantAsName(hit: StringHit): boolean {
  const { sought, spelling } = hit;
  if (spelling.kind === 'attribute') return isInOwnClass(hit) || isNearClass(hit);
  if (spelling.kind === 'relation') return isInOwnClass(hit) || isNearClass(hit) || isPassedToDependency(hit);
  if (spelling.kind !== 'exact') return true;
  if (isNameOf(hit, 'constant')) return mayBeMeantForConstant(hit);
  const { isPublic } = sought.target.family;
  if (isPublic && isNameOf(hit, 'method')) return mayBeMeantForPublicMethod(hit);
  return isPublic || sought.isMapped ? isNearClass(hit) : mayBeMeantForHiddenMember(hit);
}

function mayBeMeantForConstant(hit: StringHit): boolean {
  const parent = hit.path.at(-2)?.kind;
  const isOwnValue = parent === 'ConstantItem' || parent === 'EnumCase';
  return !isOwnValue && READS_CONSTANT_BY_NAME.test(fileText(hit)) && isNearClass(hit);
}

/** `markAsPaid` is hardly anything else, whereas `close` often is. */
function mayBeMeantForPublicMethod(hit: StringHit): boolean {
  const isCalledByName = hit.sought.isCalledByName || COMPUTES_CALL.test(fileText(hit));
  return (
    SEVERAL_WORDS.test(hit.spelling.from) ||
    isCalledByName ||
    isInOwnClass(hit) ||
    isNearClass(hit) ||
    isPassedToDependency(hit)
  );
}

/** A private or protected member is reached by its own class, by a parent, or by a test's tricks. */
function mayBeMeantForHiddenMember(hit: StringHit): boolean {
  const { sought } = hit;
  const text = fileText(hit);
  const isOpenToParent = sought.extendsDependency && !sought.target.family.isPrivate;
  if (isInOwnClass(hit)) return READS_OWN_MEMBERS_BY_NAME.test(text) || isOpenToParent;
  return REACHES_HIDDEN_MEMBERS.test(text) && namesClass(sought, text) && isPassedToDependency(hit);
}
