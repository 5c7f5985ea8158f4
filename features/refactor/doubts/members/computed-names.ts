// Names that code puts together, where the fixed parts fit the member that is renamed:
//
//     $this->{'visit' . ucfirst($kind)}($node);     a doubt when visitText() is renamed
import { isMemberAccess, memberKindOf, type FileTypes } from '../../../../php/inference/file-types.js';
import { classTypesOf } from '../../../../php/reflection/member-lookup.js';
import type { Expression, Node, StringPart } from '../../../../php/syntax/ast.js';
import { calledFunction } from '../../../../php/syntax/lookup.js';
import { forEachChild, walk } from '../../../../php/syntax/walk.js';
import { isWord } from '../../../../php/text/identifiers.js';
import type { Type } from '../../../../php/types/type.js';
import type { Analysis } from '../../../analyser.js';
import type { MemberFamily } from '../../../navigation/references/member-family.js';
import { classId } from '../../../navigation/subtypes.js';
import { flowsOf, type Sink } from '../../../symbols/value-flow.js';
import type { Finding, SoughtMember } from '../sought.js';
import { isInRelative } from './receivers.js';

/** A file with none of these computes no member's name. */
export const COMPUTES_NAME = /->[{$]|::[{$]\$?\w+[(}]|method_exists|call_user_func|constant\(|\[\$this, *['"$]/;

/** Shorter fixed parts fit too many names. */
const MIN_FIXED_BYTES = 2;

export function computedNamesIn(analysis: Analysis, sought: SoughtMember): Finding[] {
  const { file } = analysis.document;
  if (!COMPUTES_NAME.test(file.source)) return [];
  const findings: Finding[] = [];
  const path: Node[] = [];
  const visit = (node: Node): void => {
    path.push(node);
    const pattern = patternOf(node);
    if (pattern === undefined) forEachChild(node, visit);
    else if (
      pattern.test(sought.target.name) &&
      flowsOf(analysis.types, path).sinks.some((sink) => mayReach(analysis, sink, sought))
    )
      findings.push({
        start: node.start,
        end: node.end,
        verdict: 'doubt',
        reason: 'this may put the old name together',
      });
    path.pop();
  };
  visit(file);
  return findings;
}

/** The names that a concatenation, an interpolated string or `sprintf()` can give. Undefined for any other node. */
function patternOf(node: Node): RegExp | undefined {
  const parts = fixedPartsOf(node);
  // In `static::class . '::STATE_' . $name`, the member's name starts after the colons.
  const pattern = parts
    ?.map((part) => part ?? '*')
    .join('')
    .replace(/^.*::/s, '');
  if (
    !pattern?.includes('*') ||
    !isWord(pattern.replaceAll('*', '')) ||
    pattern.replaceAll('*', '').length < MIN_FIXED_BYTES
  )
    return undefined;
  return new RegExp(`^${pattern.replace(/\*+/g, '.+')}$`, 'i');
}

/** Undefined stands for a part that is computed. */
function fixedPartsOf(node: Node): (string | undefined)[] | undefined {
  const partsOf = (part: Expression | StringPart): (string | undefined)[] =>
    part.kind === 'StringLiteral' || part.kind === 'StringPart'
      ? [part.value.replaceAll('*', ' ')]
      : (fixedPartsOf(part) ?? [undefined]);
  if (node.kind === 'Binary' && node.operator === '.') return [node.left, node.right].flatMap(partsOf);
  if (node.kind === 'InterpolatedString') return node.parts.flatMap(partsOf);
  const format =
    node.kind === 'FunctionCall' && calledFunction(node) === 'sprintf' ? node.arguments.items[0]?.value : undefined;
  return format?.kind === 'StringLiteral'
    ? format.value.split(/(%[sd])/).map((part) => (part.startsWith('%') ? undefined : part))
    : undefined;
}

function mayReach(analysis: Analysis, { fate, types, path }: Sink, sought: SoughtMember): boolean {
  const [name, access] = [path.at(-1), path.at(-2)];
  if (fate !== 'name' || !name) return false;
  if (!isMemberAccess(access) || access.name !== name) {
    // As in `method_exists($this, $name)` and `constant("self::$name")`.
    const isConstant = calledFunction(path.at(-4)) === 'constant';
    return (
      isConstant === (sought.target.memberKind === 'constant') &&
      types === analysis.types &&
      isInRelative(analysis, sought, name.start)
    );
  }
  if (memberKindOf(access) !== sought.target.memberKind) return false;
  return classTypesOf(types.receiverOf(access)).some((type) => {
    const receiver = types.reflector.findClass(type.name);
    return receiver !== undefined && sought.target.family.relatives.has(classId(receiver));
  });
}

/** Whether a file has `$object->$name()` or `[$object, $name]`, for an object that may have the member. */
export function callsByName(types: FileTypes | undefined, { relatives }: MemberFamily): boolean {
  let isFound = false;
  const isRelative = (type: Type): boolean =>
    classTypesOf(type).some(({ name }) => {
      const reflected = types?.reflector.findClass(name);
      return reflected !== undefined && !reflected.declaration.extension && relatives.has(classId(reflected));
    });
  if (!types) return false;
  walk(types.document.file, (node) => {
    const [holder, name] =
      node.kind === 'ArrayLiteral' && node.items.length === 2 ? node.items.map(({ value }) => value) : [];
    if (holder && name?.kind === 'Variable')
      isFound ||= isRelative(types.typeOf(holder)) && types.typeOf(name).kind !== 'class';
    if ((node.kind === 'MethodCall' || node.kind === 'StaticCall') && node.name.kind !== 'Identifier')
      isFound ||= isRelative(types.receiverOf(node));
    return !isFound;
  });
  return isFound;
}
