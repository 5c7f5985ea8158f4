import { memberKindOf, type MemberAccess } from '../../../php/inference/file-types.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import { absentMember, describeOwners } from '../absent-member.js';
import type { CheckedFile } from '../checked-file.js';
import { nearMembers, suggestion } from '../near-names.js';
import type { DiagnosticProvider } from '../provider.js';

export const missingMember: DiagnosticProvider = {
  code: 'worse.missing_member',
  severity: 'error',
  summary:
    "A method, constant or enum case is missing from the receiver's class, and from every subclass that the value could be.",
  fix: { action: 'generate_method' },
  needsIndex: true,

  *check(file) {
    for (const access of file.nodes('MethodCall', 'StaticCall', 'ClassConstantFetch')) {
      const { name } = access;
      if (
        name.kind !== 'Identifier' ||
        (access.kind === 'ClassConstantFetch' && equalsIgnoringCase(name.name, 'class'))
      )
        continue;
      const owners = absentMember(
        file,
        access,
        name.name,
        (reflected) => forwardsCalls(file, access, reflected) && !refusesCall(file, access, reflected, name.name),
      );
      if (!owners) continue;
      const kind = memberKindOf(access) === 'method' ? 'Method' : owners[0]?.caseNames ? 'Case' : 'Constant';
      const near = suggestion(nearMembers(file.types, access));
      const message = `${kind} "${name.name}" does not exist on ${describeOwners(owners)}${near}`;
      yield { range: name, message, severity: isOnDocumentedProperty(file, access) ? 'warning' : 'error' };
    }
  },

  examples: [
    {
      title: 'a misspelt method and a missing case',
      source: php`
        <?php
        enum Size { case Small; }

        function label(DateTime $date): string
        {
            return $date->[|fromat|]('Y') . Size::[|Huge|]->name;
        }
      `,
      messages: [
        'Method "fromat" does not exist on class "DateTime". Did you mean "format"?',
        'Case "Huge" does not exist on enum "Size"',
      ],
    },
    {
      title: 'magic methods, subclasses and `method_exists`',
      source: php`
        <?php
        class Proxy { function __call($name, $arguments) {} }
        interface Shape {}
        class Circle implements Shape { function radius() {} }

        function measure(Proxy $proxy, Shape $shape): void
        {
            $proxy->anything();
            $shape->radius();
            if (method_exists($shape, 'area')) $shape->area();
        }
      `,
    },
  ],
};

/** SPL's wrapping iterators and a few other built-ins pass calls on without declaring `__call`. */
function forwardsCalls(file: CheckedFile, access: MemberAccess, reflected: ReflectedClass): boolean {
  if (access.kind === 'ClassConstantFetch') return false;
  const has = (method: string): boolean => file.types.reflector.members.find(reflected, 'method', method) !== undefined;
  const isFromInside =
    access.kind === 'MethodCall' || file.types.classAt(access.start)?.lineage.has(reflected) === true;
  return (
    (isFromInside && has('__call')) ||
    (access.kind === 'StaticCall' && has('__callStatic')) ||
    ['IteratorIterator', 'RecursiveIteratorIterator', 'PDO', 'FFI'].some((name) => reflected.isA(name))
  );
}

/** A framework may know all that a `__call` takes, as Laravel's support does for a model's builder. */
function refusesCall({ types }: CheckedFile, access: MemberAccess, reflected: ReflectedClass, name: string): boolean {
  const receivers = classTypesOf(types.receiverOf(access));
  // A subclass that the value may really be has the receiver's type arguments.
  const receiver =
    receivers.find((type) => type.name === reflected.name) ?? receivers.find((type) => reflected.isA(type.name));
  const hiddenArgs = receiver?.name === reflected.name ? receiver.hiddenArgs : receiver?.args;
  return receiver !== undefined && types.reflector.refusesCall({ ...receiver, name: reflected.name, hiddenArgs }, name);
}

/** PHP does not enforce a property's `@var`, so it may be the docblock that is wrong. */
function isOnDocumentedProperty({ types }: CheckedFile, access: MemberAccess): boolean {
  if (access.kind !== 'MethodCall' || access.object.kind !== 'PropertyFetch') return false;
  return types
    .membersOf(access.object)
    .some(
      ({ member }) =>
        member.kind === 'property' && !member.declaration?.type && member.declaration?.doc?.includes('@var'),
    );
}
