// A write to the whole property is held to its type. A write to an item, such as `$this->rows[$id][] = $cell`,
// is held to what that type says of items so deep.
import { nativeType } from '../../../../php/reflection/docblocks.js';
import type { Expression, Node } from '../../../../php/syntax/ast.js';
import { calledFunction } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { itemAt, literalKey } from '../../../../php/types/arrays.js';
import { MIXED, type Type } from '../../../../php/types/type.js';
import { withoutNull } from '../../../../php/types/union.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DeclaredType } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { faultsOf, keptMismatch } from './kept-values.js';
import { titleOfProperty, writtenProperties, type WrittenProperty } from './written-properties.js';

export const wrongPropertyType: DiagnosticProvider = {
  code: 'wrong_property_type',
  severity: 'error',
  summary:
    'A property, or an item of it, is given a value that its type does not allow. Against a docblock alone, it is a warning.',
  needsIndex: true,

  *check(file) {
    for (const write of writtenProperties(file)) {
      const declared = declaredTypeOf(file, write);
      if (!declared) continue;
      const title = titleOfProperty(write.property.member);
      if (write.access.isOfElement || write.access.passed) yield* checkItem(file, write.fetch, declared.type, title);
      else yield* checkWrite(file, write.fetch, declared, title);
    }
  },

  examples: [
    {
      title: 'a whole property, and an item of one',
      source: php`
        <?php
        final class Post
        {
            public string $title = '';
            /** @var list<string> */
            public array $tags = [];
        }

        $post = new Post();
        $post->title = [|null|];
        $post->tags[] = [|42|];
      `,
      messages: [
        'Post::$title must be string, but is given null',
        'An item of Post::$tags must be string, but is given int',
      ],
    },
    {
      title: 'a `set` hook takes more than the property holds',
      source: php`
        <?php
        final class Post
        {
            public string $title = '' {
                set(string|array $words) => implode(' ', (array) $words);
            }
        }

        $post = new Post();
        $post->title = ['Hello', 'world'];
      `,
    },
  ],
};

interface PropertyType extends DeclaredType {
  readonly takesNull?: boolean;
}

function declaredTypeOf({ types, isStrict }: CheckedFile, { property }: WrittenProperty): PropertyType | undefined {
  const { declaration, provided, tag, owner } = property.member;
  if (provided || tag?.kind === 'property-read' || declaration?.hooks?.includes('set')) return undefined;
  const { memberTypes } = types.reflector;
  const type = memberTypes.writtenType(property);
  if (type.kind === 'mixed') return undefined;
  const native = tag ? undefined : nativeType(declaration?.type, owner.docContext);
  // With neither a native type nor a default it starts as `null`, so setting it back to that does no new harm.
  const startsAsNull =
    declaration && !native && !declaration.isPromoted && lowerAscii(declaration.default ?? 'null') === 'null';
  if (startsAsNull && !isStrict) return { type, takesNull: true };
  return { type, native: native && memberTypes.bind(native, property) };
}

function* checkWrite(file: CheckedFile, target: Expression, declared: PropertyType, title: string): Generator<Report> {
  const { types } = file;
  if (declared.takesNull && types.typeOf(target).kind === 'null') return;
  const parent = file.parentOf(target);
  const report = (range: Node, fault: ReturnType<typeof keptMismatch>): Report[] =>
    fault
      ? [
          {
            range,
            severity: fault.severity,
            message: `${title} must be ${fault.expected}, but is given ${fault.given}`,
          },
        ]
      : [];
  if (parent?.kind === 'Assignment' && parent.target === target) {
    for (const fault of faultsOf(file, declared, types.typeOf(target), parent.value)) yield* report(fault.node, fault);
  } else if (parent?.kind === 'CompoundAssignment' && parent.target === target) {
    const stored = parent.operator === '??' ? parent.value : parent;
    yield* report(stored, keptMismatch(file, declared, types.typeOf(stored), stored));
  } else if (file.accessOf(target).kind === 'assign') {
    // In a destructuring or a `foreach`.
    yield* report(target, keptMismatch(file, declared, types.typeOf(target)));
  }
}

/** Goes out from the container through its offsets, to the write. */
function* checkItem(file: CheckedFile, container: Expression, declared: Type, title: string): Generator<Report> {
  const parent = file.parentOf(container);
  if (parent?.kind === 'Argument') yield* checkPushedItems(file, container, declared, title);
  if (parent?.kind !== 'OffsetAccess' || parent.target !== container) return;
  const type = itemTypeOf(declared, parent.offset && file.types.typeOf(parent.offset));
  if (type.kind === 'mixed') return;
  const outer = file.parentOf(parent);
  if (outer?.kind === 'OffsetAccess' || outer?.kind === 'Argument') yield* checkItem(file, parent, type, title);
  else yield* checkWrite(file, parent, { type }, `An item of ${title}`);
}

function* checkPushedItems(file: CheckedFile, container: Expression, declared: Type, title: string): Generator<Report> {
  const call = file.accessOf(container).passed?.call;
  const name = calledFunction(call);
  if (name !== 'array_push' && name !== 'array_unshift') return;
  const type = itemTypeOf(declared, undefined);
  for (const { value, spread } of call?.arguments?.items.slice(1) ?? []) {
    const fault = spread ? undefined : keptMismatch(file, { type }, file.types.typeOf(value), value);
    if (!fault) continue;
    const message = `An item of ${title} must be ${fault.expected}, but is given ${fault.given}`;
    yield { range: value, message, severity: fault.severity };
  }
}

/** Unknown for an object, whose `offsetSet` decides for itself. */
function itemTypeOf(declared: Type, offset: Type | undefined): Type {
  const array = withoutNull(declared);
  if (array.kind === 'array') return array.value;
  const key = offset && literalKey(offset);
  return (array.kind === 'shape' && key !== undefined && itemAt(array, key)?.type) || MIXED;
}
