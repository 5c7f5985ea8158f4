// What a class's relatives forbid: `count()` cannot be protected in a class that implements Countable,
// and a method cannot be private if a child overrides it, since the override would no longer be called.
import type { Visibility } from '../../../php/reflection/declarations.js';
import { memberKey, type MemberKind, type ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Modifier } from '../../../php/syntax/ast.js';
import { toText } from '../../../php/text/bytes.js';
import { classId } from '../../navigation/subtypes.js';
import { isMagicMethod } from '../names.js';
import { type ClassScope, isWider } from '../uses/class-scope.js';

export interface VisibilityChange {
  readonly kind: MemberKind;
  readonly name: string;
  readonly modifiers: readonly Modifier[];
  readonly from: Visibility;
  readonly to: Visibility;
}

export function isMethodNamed({ kind, name }: VisibilityChange, lowerCaseName: string): boolean {
  return kind === 'method' && memberKey(kind, name) === lowerCaseName;
}

/** Why the member cannot have the new visibility, as text. */
export function visibilityObstacle(scope: ClassScope, change: VisibilityChange): string | undefined {
  return ownObstacle(scope, change) ?? ancestorObstacle(scope, change) ?? descendantObstacle(scope, change);
}

function ownObstacle({ owner }: ClassScope, change: VisibilityChange): string | undefined {
  const { kind, name, modifiers, to } = change;
  const has = (modifier: string): boolean => modifiers.some((written) => written.name === modifier);
  const isConstructor = isMethodNamed(change, '__construct');
  const mayBeHidden = isConstructor || isMethodNamed(change, '__clone');
  if (to !== 'public' && kind === 'method' && isMagicMethod(name) && !mayBeHidden)
    return 'PHP calls it from outside the class';
  if (to === 'private' && has('abstract') && owner.declaration.kind !== 'trait') return 'it is abstract';
  if (to === 'private' && has('final') && !isConstructor) return 'it is final';
  const setter = (['public', 'protected'] as const).find((visibility) => has(`${visibility}(set)`));
  return setter && isWider(setter, to) ? `it is ${setter}(set)` : undefined;
}

/** A child may implement an interface with the member that it inherits, so its ancestors count too. */
function ancestorObstacle(scope: ClassScope, change: VisibilityChange): string | undefined {
  for (const holder of scope.holders.filter((reflected) => hasOwnersVersion(scope, reflected, change))) {
    for (const ancestor of [...holder.lineage].filter((reflected) => !scope.isHolder(reflected))) {
      const other = declaredIn(scope, ancestor, change);
      if (!other || other.visibility === 'private') continue;
      const isAbstract = ancestor.isInterface || other.declaration?.isAbstract === true;
      if (isMethodNamed(change, '__construct') && !isAbstract) continue;
      const isTrait = ancestor.declaration.kind === 'trait';
      // A class's method replaces its trait's, but a property or a constant must be declared alike in both.
      if (isTrait && change.kind === 'method' && scope.visibilityFrom(ancestor) === 'private') continue;
      const mustMatch = isTrait && scope.visibilityFrom(ancestor) === 'private';
      if (isWider(other.visibility, change.to) || mustMatch) return `it is ${other.visibility} in ${nameOf(ancestor)}`;
    }
  }
  return undefined;
}

function descendantObstacle(scope: ClassScope, change: VisibilityChange): string | undefined {
  if (isMethodNamed(change, '__construct')) return undefined;
  for (const child of scope.descendants) {
    const other = scope.reflector.members.find(child, change.kind, change.name);
    if (!other?.declaration || classId(other.owner) === classId(scope.owner)) continue;
    if (scope.visibilityFrom(child) === 'private') {
      if (change.kind === 'method') continue;
      return `${nameOf(child)} uses the trait, and declares it as ${other.visibility}`;
    }
    if (change.to === 'private') return `${nameOf(child)} overrides it, and its version would no longer be used`;
    if (change.from === 'private')
      return `${nameOf(child)} has its own ${change.kind} of that name, which would override it`;
    if (isWider(change.to, other.visibility))
      return `it is ${other.visibility} in ${nameOf(child)}, which overrides it`;
  }
  return undefined;
}

function hasOwnersVersion(
  { reflector, owner }: ClassScope,
  holder: ReflectedClass,
  { kind, name }: VisibilityChange,
): boolean {
  const member = reflector.members.find(holder, kind, name);
  return holder === owner || (member !== undefined && classId(member.owner) === classId(owner));
}

function declaredIn(
  { reflector }: ClassScope,
  ancestor: ReflectedClass,
  { kind, name }: VisibilityChange,
): ReflectedMember | undefined {
  const member = reflector.members.find(ancestor, kind, name);
  return member?.declaration && member.host === ancestor ? member : undefined;
}

function nameOf({ isAnonymous, name }: ReflectedClass): string {
  return isAnonymous ? 'an anonymous class' : toText(name);
}
