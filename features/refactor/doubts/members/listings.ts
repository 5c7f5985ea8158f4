// Code that turns a class's members into data, where their names become keys and strings:
//
//     $row = get_object_vars($tag);  echo $row['name'];
import { classTypesOf } from '../../../../php/reflection/member-lookup.js';
import type { MemberKind } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Expression, Node } from '../../../../php/syntax/ast.js';
import { calledFunction, textOf } from '../../../../php/syntax/lookup.js';
import { walk } from '../../../../php/syntax/walk.js';
import type { Analysis } from '../../../analyser.js';
import { classId } from '../../../navigation/subtypes.js';
import { instanceIn } from '../../../symbols/string-roles.js';
import { namesClass } from '../class-nearby.js';
import type { SoughtMember } from '../sought.js';

/** They take an object or a class first. */
const LISTING_FUNCTIONS: Readonly<Record<MemberKind, readonly string[]>> = {
  method: ['get_class_methods'],
  property: ['get_object_vars', 'get_mangled_object_vars', 'get_class_vars', 'json_encode'],
  constant: [],
};
const REFLECTION_LISTS: Readonly<Record<MemberKind, RegExp>> = {
  method: /->getMethods\(/,
  property: /->get(?:Default|Static)?Properties\(|function __set_state/,
  constant: /->get(?:Reflection)?Constants\(|->getCases\(/,
};

const answers = new WeakMap<Analysis, boolean>();

/** Whether the file lists the members of the class. One search asks it, so the answer is kept for the file. */
export function listsMembers(analysis: Analysis, sought: SoughtMember): boolean {
  const answer = answers.get(analysis) ?? hasListing(analysis, sought);
  answers.set(analysis, answer);
  return answer;
}

function hasListing(analysis: Analysis, sought: SoughtMember): boolean {
  const { file } = analysis.document;
  const { memberKind, family } = sought.target;
  if (REFLECTION_LISTS[memberKind].test(file.source) && namesClass(sought, file.source)) return true;
  let isFound = false;
  walk(file, (node) => {
    const listed = listedBy(node, memberKind);
    const classes = listed
      ? classTypesOf(instanceIn(analysis, listed)).flatMap(({ name }) => analysis.types.reflector.findClass(name) ?? [])
      : [];
    // Such a class says itself what a loop over it, or its JSON, has.
    const speaksForItself = (reflected: ReflectedClass): boolean =>
      node.kind === 'Foreach'
        ? reflected.isA('Traversable')
        : calledFunction(node) === 'json_encode' && reflected.isA('JsonSerializable');
    isFound ||= classes.some((reflected) => family.relatives.has(classId(reflected)) && !speaksForItself(reflected));
    return !isFound;
  });
  return isFound;
}

/** The object or class whose members the node lists. */
function listedBy(node: Node, kind: MemberKind): Expression | undefined {
  if (node.kind === 'FunctionCall')
    return LISTING_FUNCTIONS[kind].includes(calledFunction(node) ?? '') ? node.arguments.items[0]?.value : undefined;
  if (kind !== 'property') return undefined;
  if (node.kind === 'Cast' && node.to === 'array') return node.operand;
  return node.kind === 'Foreach' && node.key ? node.subject : undefined;
}

/** `extract(get_object_vars($tag))` makes a variable of each property. */
export function isExtractedProperty(analysis: Analysis, sought: SoughtMember, path: readonly Node[]): boolean {
  const isVariable = path.at(-1)?.kind === 'Variable' && sought.target.memberKind === 'property';
  const scope = path.findLast((node) => 'parameters' in node) ?? analysis.document.file;
  return isVariable && textOf(analysis.document.file, scope).includes('extract(') && listsMembers(analysis, sought);
}
