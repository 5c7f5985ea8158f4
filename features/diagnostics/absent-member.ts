import { memberKindOf, type MemberAccess } from '../../php/inference/file-types.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { displayedClassName } from '../render/synopsis.js';
import { toBytes } from '../../php/text/bytes.js';
import { isExistenceTested, isOnExactClass, knownClassesOf, mayBeInstanceWhere, mayBeRebound } from './certainty.js';
import type { CheckedFile } from './checked-file.js';

/** The receiver's classes, if it is certain that the value has no such member. `isMagic` tells of a class that takes any name. */
export function absentMember(
  file: CheckedFile,
  access: MemberAccess,
  name: string,
  isMagic: (reflected: ReflectedClass) => boolean,
): ReflectedClass[] | undefined {
  const { types } = file;
  if (name === '' || types.membersOf(access).length > 0) return undefined;
  const receiver = types.receiverOf(access);
  const classes = knownClassesOf(file, receiver);
  if (!classes || isExistenceTested(file, name) || hasUnknownMixin(file, classes)) return undefined;
  // A closure that is handed on, as a macro is, may get another `$this`.
  const isOnSelf =
    'object' in access
      ? access.object.kind === 'Variable' && access.object.name === 'this'
      : receiver.kind === 'class' && receiver.late !== undefined;
  if (isOnSelf && mayBeRebound(file, access) && isKeptForLater(file, access)) return undefined;
  const has = (reflected: ReflectedClass): boolean =>
    isMagic(reflected) ||
    !reflected.isFullyKnown ||
    // A type names the likeliest declaration, and this may be another of the same name.
    types.reflector.members.find(reflected, memberKindOf(access), name) !== undefined ||
    types.reflector.findMembers(reflected.ownType, memberKindOf(access), name).length > 0;
  return mayBeInstanceWhere(file, classes, isOnExactClass(access), has) ? undefined : classes;
}

function hasUnknownMixin({ types }: CheckedFile, classes: readonly ReflectedClass[]): boolean {
  const mixins = classes.flatMap(({ lineage }) => [...lineage]).flatMap((ancestor) => ancestor.mixins);
  return mixins.some((mixin) => mixin.kind !== 'class' || !types.reflector.findClass(mixin.name));
}

/** Unless the closure goes straight to one of PHP's own functions, which bind nothing. */
function isKeptForLater(file: CheckedFile, access: MemberAccess): boolean {
  const closure = file.functionAround(access);
  const [argument, , call] = closure ? file.ancestorsOf(closure) : [];
  return !(
    argument?.kind === 'Argument' &&
    call?.kind === 'FunctionCall' &&
    file.types.callsOf(call)[0]?.callee.function?.extension !== undefined
  );
}

/** `class "A" or interface "B"` */
export function describeOwners(classes: readonly ReflectedClass[]): string {
  return [...new Set(classes)]
    .map(({ declaration: { kind, name } }) => `${kind} "${toBytes(displayedClassName(name))}"`)
    .join(' or ');
}
