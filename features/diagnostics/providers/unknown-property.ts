import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { php } from '../../example-text.js';
import { absentMember, describeOwners } from '../absent-member.js';
import type { CheckedFile } from '../checked-file.js';
import { nearMembers, suggestion } from '../near-names.js';
import type { DiagnosticProvider } from '../provider.js';

/** Their objects have properties that no class declares. */
const OPEN_CLASSES = [
  'stdClass',
  'SimpleXMLElement',
  'ArrayObject',
  'ArrayIterator',
  'DateInterval',
  'PDORow',
  'SoapFault',
  'FFI',
  'FFI\\CData',
];

export const unknownProperty: DiagnosticProvider = {
  code: 'unknown_property',
  severity: 'error',
  summary:
    'A property is read that nothing declares or assigns. It is a warning on an object, where PHP gives null, and an error on a class.',
  needsIndex: true,

  *check(file) {
    const fetches = file.nodes('PropertyFetch', 'StaticPropertyFetch');
    let dynamic: Set<string> | undefined;
    for (const fetch of fetches) {
      const { name } = fetch;
      const isStatic = fetch.kind === 'StaticPropertyFetch';
      if (name.kind !== 'Identifier' || file.types.membersOf(fetch).length > 0 || file.isProbed(fetch)) continue;
      dynamic ??= new Set(
        fetches
          .filter((other) => file.isWritten(other) || file.isProbed(other))
          .map((other) => (other.name.kind === 'Identifier' ? other.name.name : '')),
      );
      if (!isStatic && (dynamic.has(name.name) || dynamic.has(''))) continue;
      const owners = absentMember(file, fetch, name.name, (reflected) => !isStatic && isOpen(file, reflected));
      if (owners)
        yield {
          range: name,
          message: `Property "${name.name}" does not exist on ${describeOwners(owners)}${suggestion(nearMembers(file.types, fetch))}`,
          severity: isStatic ? 'error' : 'warning',
        };
    }
  },

  examples: [
    {
      title: 'a misspelt property',
      source: php`
        <?php
        final class Point { public int $x = 0; }

        echo (new Point())->[|z|];
      `,
      messages: ['Property "z" does not exist on class "Point"'],
    },
    {
      title: 'magic, documented and tested properties',
      source: php`
        <?php
        class Bag { function __get($name) {} }
        /** @property int $id */
        class Row {}

        echo (new Bag())->colour, (new Row())->id, (new Row())->note ?? '';
      `,
    },
  ],
};

function isOpen({ types }: CheckedFile, reflected: ReflectedClass): boolean {
  const allowsDynamic = [...reflected.lineage].some(({ declaration }) =>
    declaration.attributes?.includes('AllowDynamicProperties'),
  );
  return (
    allowsDynamic ||
    types.reflector.members.find(reflected, 'method', '__get') !== undefined ||
    OPEN_CLASSES.some((name) => reflected.isA(name))
  );
}
