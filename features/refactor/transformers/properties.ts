import type { Assignment, Identifier, Node } from '../../../php/syntax/ast.js';
import { walk } from '../../../php/syntax/walk.js';
import { ARRAY, INT, NULL, type Type } from '../../../php/types/type.js';
import { unionOf } from '../../../php/types/union.js';
import type { Analysis } from '../../analyser.js';
import { classesOf, constructorOf, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { declaredTypes } from '../code/signatures.js';
import type { Transformer } from '../refactoring.js';

export interface PropertyWrite {
  readonly name: Identifier;
  readonly assignment: Assignment;
  /** As in `$this->items[] = …`. */
  readonly isElement: boolean;
}

/** The assignments to properties of `$this` that nothing declares or can catch. */
export function undeclaredWrites({ types }: Analysis, { node, reflected }: WrittenClass): PropertyWrite[] {
  const { members } = types.reflector;
  const isDynamic = [...reflected.lineage].some(
    ({ name, declaration }) => name === 'stdClass' || declaration.attributes?.includes('AllowDynamicProperties'),
  );
  if (node.classKind !== 'class' || !reflected.isFullyKnown || isDynamic || members.find(reflected, 'method', '__set'))
    return [];
  const writes: PropertyWrite[] = [];
  walk(node, (assignment) => {
    if (assignment.kind !== 'Assignment') return assignment === node || assignment.kind !== 'ClassLike';
    let target: Node = assignment.target;
    while (target.kind === 'OffsetAccess') target = target.target;
    if (
      target.kind !== 'PropertyFetch' ||
      target.name.kind !== 'Identifier' ||
      target.object.kind !== 'Variable' ||
      target.object.name !== 'this'
    )
      return true;
    const { name } = target;
    if (name.name !== '' && !members.find(reflected, 'property', name.name) && types.membersOf(target).length === 0)
      writes.push({ name, assignment, isElement: target !== assignment.target });
    return true;
  });
  return writes;
}

export function addMissingProperties(tools: CodeTools): Transformer {
  const method = exampleMethod(
    'public function add(\\DateTime $day): void',
    '$this->days[] = $day;',
    '$this->count = 1;',
  );
  return {
    name: 'add_missing_properties',
    summary: 'Declares a private, typed property for each undeclared `$this->x = …`.',
    examples: [
      {
        title: 'Types come from the values',
        before: exampleClass(method, { uses: ['DateTime'] }),
        after: exampleClass(
          ['/** @var list<DateTime> */', 'private array $days = [];', '', 'private int $count;', '', ...method],
          { uses: ['DateTime'] },
        ),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      for (const written of classesOf(analysis)) {
        const writes = undeclaredWrites(analysis, written);
        const properties = [...new Set(writes.map(({ name }) => name.name))].map((name) => {
          const own = writes.filter((write) => write.name.name === name);
          const type = unionOf(own.map((write) => writtenType(analysis, write)));
          const constructor = constructorOf(written.node);
          const isSetFirst = own.some(
            ({ assignment, isElement }) =>
              !isElement && constructor && constructor.start < assignment.start && assignment.end < constructor.end,
          );
          const types = declaredTypes(type, 'property', writer.spellingAt(written.node.start));
          const isNullable = /^\?|\|null$/.test(types.type ?? '');
          const defaultValue = isSetFirst
            ? undefined
            : own.some(({ isElement }) => isElement)
              ? '[]'
              : isNullable
                ? 'null'
                : undefined;
          return writer.generator.property({ name, visibility: 'private', ...types, defaultValue });
        });
        if (properties.length > 0) writer.addMembers(written.node, { properties });
      }
      return writer.done('Add missing properties');
    },
  };
}

function writtenType({ types }: Analysis, { assignment: { target, value }, isElement }: PropertyWrite): Type {
  const type = types.typeOf(value);
  if (!isElement) return type.kind === 'void' ? NULL : type;
  if (target.kind !== 'OffsetAccess' || target.target.kind === 'OffsetAccess') return ARRAY;
  const key = target.offset && types.typeOf(target.offset);
  return {
    ...ARRAY,
    key: !key ? INT : key.kind === 'int' || key.kind === 'string' ? key : ARRAY.key,
    value: type,
    isList: !key,
  };
}
