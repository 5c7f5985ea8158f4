import type { MemberAccess } from '../../../php/inference/file-types.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import { type BoundMember, isAccessible, type ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { mayChange } from '../../../php/syntax/access.js';
import type { Node } from '../../../php/syntax/ast.js';
import { php } from '../../example-text.js';
import { describeOwners } from '../absent-member.js';
import { isOnExactClass, knownClassesOf, mayBeInstanceWhere, mayBeRebound } from '../certainty.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider, Report } from '../provider.js';

export const inaccessibleMember: DiagnosticProvider = {
  code: 'inaccessible_member',
  severity: 'error',
  summary:
    'A private or protected member is used from outside, or a property is set from where its `private(set)` or `protected(set)` forbids it.',
  fix: { action: 'change_visibility' },
  needsIndex: true,

  *check(file) {
    for (const access of file.nodes(
      'MethodCall',
      'StaticCall',
      'PropertyFetch',
      'StaticPropertyFetch',
      'ClassConstantFetch',
    ))
      yield* checkAccess(file, access);
    for (const creation of file.nodes('New')) {
      const member =
        creation.class.kind === 'Name' && creation.class.resolved !== 'static'
          ? file.types.callsOf(creation)[0]?.callee.method?.member
          : undefined;
      if (member && isOutOfReach(file, creation, member))
        yield {
          range: creation.class,
          message: `The constructor of ${describeOwners([member.host])} is ${member.visibility}`,
        };
    }
  },

  examples: [
    {
      title: 'a private method, and a property that only its class may set',
      source: php`
        <?php
        final class Safe
        {
            public private(set) int $tries = 0;
            private function open(): void {}
        }

        $safe = new Safe();
        $safe->[|open|]();
        $safe->[|tries|] = 0;
      `,
      messages: ['Method "open" of class "Safe" is private', 'Property "tries" of class "Safe" is private(set)'],
    },
    {
      title: 'a subclass reaches what is protected',
      source: php`
        <?php
        class Base { protected function hook(): void {} }
        class Child extends Base { function run(Base $other): void { $other->hook(); } }
      `,
    },
  ],
};

function isOutOfReach(file: CheckedFile, node: Node, member: ReflectedMember): boolean {
  if (member.visibility === 'public' || mayBeRebound(file, node)) return false;
  const from = file.types.classAt(node.start);
  return from?.declaration.kind !== 'trait' && from?.isFullyKnown !== false && !isAccessible(member, from);
}

function setsProperty(file: CheckedFile, fetch: MemberAccess, { member }: BoundMember): boolean {
  const access = file.accessOf(fetch);
  if (member.kind !== 'property' || !mayChange(access)) return false;
  if (!access.isOfElement) return true;
  // Writing to an offset of an object calls its `offsetSet`, and leaves the property as it is.
  const declared = file.types.reflector.memberTypes.declaredValueType(member);
  return !declared || classTypesOf(declared).length === 0;
}

function* checkAccess(file: CheckedFile, access: MemberAccess): Generator<Report> {
  const { types } = file;
  const members = types.membersOf(access);
  const [first] = members;
  if (!first || access.name.kind !== 'Identifier' || members.some(({ isGuess, viaMixin }) => isGuess || viaMixin))
    return;
  const setVisibility = first.member.kind === 'property' ? first.member.declaration?.setVisibility : undefined;
  const isSet = setVisibility !== undefined && setsProperty(file, access, first);
  const isBarred = (member: ReflectedMember): boolean =>
    isOutOfReach(file, access, isSet ? { ...member, visibility: setVisibility } : member);
  if (!members.every(({ member }) => isBarred(member)) || file.isProbed(access)) return;
  const { kind, name, visibility, host } = first.member;
  const magic = {
    MethodCall: ['__call'],
    StaticCall: ['__call', '__callStatic'],
    PropertyFetch: ['__get', '__set'],
    StaticPropertyFetch: [],
    ClassConstantFetch: [],
  }[access.kind];
  const opensIt = (reflected: ReflectedClass): boolean => {
    const own = types.reflector.members.find(reflected, kind, name);
    return !own || !isBarred(own) || magic.some((method) => types.reflector.members.find(reflected, 'method', method));
  };
  const classes = knownClassesOf(file, types.receiverOf(access));
  if (!classes || mayBeInstanceWhere(file, classes, isOnExactClass(access), opensIt)) return;
  const title = { method: 'Method', property: 'Property', constant: 'Constant' }[kind];
  yield {
    range: access.name,
    message: `${title} "${name}" of ${describeOwners([host])} is ${isSet ? `${setVisibility}(set)` : visibility}`,
  };
}
