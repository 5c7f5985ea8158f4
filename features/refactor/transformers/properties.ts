import type { ClassLike, Identifier, Node } from '../../../php/syntax/ast.js';
import { walk } from '../../../php/syntax/walk.js';
import { toText, touches } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { classesOf, constructorOf, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import type { Transformer } from '../refactoring.js';
import { ClassScope } from '../uses/class-scope.js';
import { QUICK_SEARCH_FILES } from '../uses/member-uses.js';
import { findListings } from '../uses/object-uses.js';
import { planProperty } from './property-plan.js';

export interface PropertyWrite {
  readonly name: Identifier;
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
      writes.push({ name });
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
  const lazyMethod = exampleMethod('public function load(): void', "if ($this->name === null) $this->name = 'Ada';");
  return {
    name: 'add_missing_properties',
    summary:
      'Declares a property for each undeclared `$this->x = …`, as private and as narrowly typed as its uses in the project allow.',
    examples: [
      {
        title: 'Types come from the values',
        before: exampleClass(method, { uses: ['DateTime'] }),
        after: exampleClass(
          ['/** @var list<DateTime> */', 'private array $days = [];', '', 'private int $count;', '', ...method],
          { uses: ['DateTime'] },
        ),
      },
      {
        title: 'Read from outside, and before it is set',
        before: exampleClass(lazyMethod),
        otherFiles: { 'main.php': '<?php\n$example = new App\\Example();\n$example->load();\necho $example->name;\n' },
        after: exampleClass(['public ?string $name = null;', '', ...lazyMethod]),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      for (const written of classesOf(analysis)) {
        const writes = undeclaredWrites(analysis, written);
        if (writes.length > 0)
          declareProperties(
            writer,
            new ClassScope(tools.analyser(), analysis, written.reflected),
            written.node,
            writes,
          );
      }
      return writer.done('Add missing properties');
    },
  };
}

function declareProperties(
  writer: FileWriter,
  scope: ClassScope,
  node: ClassLike,
  writes: readonly PropertyWrite[],
): void {
  const listings = findListings(scope, QUICK_SEARCH_FILES);
  const constructor = constructorOf(node);
  const isInConstructor = ({ name }: PropertyWrite): boolean =>
    constructor !== undefined && touches(constructor, name.start);
  // Dynamic properties are listed in the order in which they were set, and declared ones as they are declared.
  const ordered = listings.length > 0 ? [...new Set([...writes.filter(isInConstructor), ...writes])] : writes;
  const firstWrites = ordered.filter((write) => write === ordered.find(({ name }) => name.name === write.name.name));
  const properties = firstWrites.flatMap(({ name }) => {
    const plan = planProperty({ writer, scope, node, listings }, name.name);
    if ('obstacle' in plan) writer.decline(name, `$${toText(name.name)} is not declared: ${plan.obstacle}`);
    return 'obstacle' in plan ? [] : writer.generator.property(plan);
  });
  if (properties.length > 0) writer.addMembers(node, { properties });
}
