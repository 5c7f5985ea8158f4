// PHP lets a readonly property be set once, from inside its class. So a write is sure to fail if it comes from
// outside, if it needs the old value (`$this->count++`), or if the constructor has already set the property.
import { docblockOf, hasTag, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedProperty } from '../../../../php/reflection/member.js';
import { replacesValue } from '../../../../php/syntax/access.js';
import type { Method, Node, Statement } from '../../../../php/syntax/ast.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { upperBound } from '../../../../php/types/transform.js';
import { alternatives, MIXED } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import { mayBeRebound } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { titleOfProperty, writtenProperties, type WrittenProperty } from './written-properties.js';

const CLONE_MAY_SET_AGAIN = 80300;
const SUBCLASS_MAY_SET = 80400;
/** These run on an object whose constructor has not. */
const RESTORING_METHODS = new Set(['__unserialize', 'unserialize', '__wakeup', '__set', '__get']);
const OBJECT_KINDS = new Set(['class', 'object', 'intersection', 'mixed', 'iterable', 'callable']);

export const readonlyWrite: DiagnosticProvider = {
  code: 'readonly_write',
  severity: 'error',
  summary:
    'A `readonly` property is changed, or is set from outside its class. For `@readonly`, `@immutable` and `@property-read` it is a warning.',
  needsIndex: true,

  *check(file) {
    for (const write of writtenProperties(file)) {
      const report = isNativelyReadonly(write.property.member) ? checkNative(file, write) : checkTagged(file, write);
      if (report && !leavesObjectInPlace(file, write)) yield report;
    }
  },

  examples: [
    {
      title: 'a second write, and one from outside',
      source: php`
        <?php
        final class Price
        {
            public function __construct(public readonly int $cents) {}
            public function double(): void { $this->[|cents|] *= 2; }
        }

        $price = new Price(100);
        $price->[|cents|] = 50;
      `,
      messages: [
        'Price::$cents is readonly, and cannot be changed once it is set',
        'Price::$cents is readonly, and cannot be set from outside its class',
      ],
    },
    {
      title: 'a first write, and a change inside an object',
      source: php`
        <?php
        final class Report
        {
            private readonly string $text;
            public function __construct(public readonly ArrayObject $rows) {}
            public function text(): string { return $this->text ??= 'Empty'; }
        }

        $report = new Report(new ArrayObject());
        $report->rows[] = 'Total';
      `,
    },
  ],
};

function isNativelyReadonly({ declaration, owner, name, provided }: ReflectedProperty): boolean {
  if (provided) return owner.caseNames !== undefined && (name === 'name' || name === 'value');
  return declaration !== undefined && (declaration.isReadonly === true || owner.declaration.isReadonly === true);
}

/** `$this->rows[] = 1` calls `offsetSet` on an object, and a reference to an object is taken of a copy. */
function leavesObjectInPlace({ types }: CheckedFile, { access, property }: WrittenProperty): boolean {
  if (!access.isOfElement && access.kind !== 'share' && access.kind !== 'reference-argument') return false;
  const declared = types.reflector.memberTypes.declaredValueType(property.member) ?? MIXED;
  return alternatives(upperBound(declared)).some(({ kind }) => OBJECT_KINDS.has(kind));
}

function checkNative(file: CheckedFile, write: WrittenProperty): Report | undefined {
  const { fetch, access, property } = write;
  const report = (fault: string): Report => ({
    range: fetch.name,
    message: `${titleOfProperty(property.member)} is readonly, and cannot be ${fault}`,
  });
  if (isOutsideOfClass(file, write)) return report('set from outside its class');
  const method = methodAround(file, fetch);
  const methodName = lowerAscii(method?.name.name ?? '');
  if (methodName === '__clone' && file.phpVersion >= CLONE_MAY_SET_AGAIN) return undefined;
  const parent = file.parentOf(fetch);
  if (parent?.kind === 'CompoundAssignment' && parent.operator === '??') return undefined;
  const needsOldValue = !replacesValue(access) && access.kind !== 'unset';
  const isSetAgain = method && !RESTORING_METHODS.has(methodName) && isSetByConstructor(file, write, method);
  return needsOldValue || isSetAgain ? report('changed once it is set') : undefined;
}

function isOutsideOfClass(file: CheckedFile, { fetch, property: { member } }: WrittenProperty): boolean {
  // `inaccessible_member` reports a breach of a written `private(set)`.
  if (member.declaration?.setVisibility || mayBeRebound(file, fetch)) return false;
  const from = file.types.classAt(fetch.start);
  if (!from || member.provided) return true;
  if (from.declaration.kind === 'trait' || !from.isFullyKnown) return false;
  // A parent may set its own property, even if a subclass declares it again.
  if (member.host.isA(from.name)) return false;
  return file.phpVersion < SUBCLASS_MAY_SET || !from.isA(member.host.name);
}

function methodAround(file: CheckedFile, node: Node): Method | undefined {
  const around = file.functionAround(node);
  return around?.kind === 'Method' ? around : undefined;
}

function isOnThis(node: Node): boolean {
  return node.kind === 'PropertyFetch' && node.object.kind === 'Variable' && node.object.name === 'this';
}

/** Whether the constructor has set the property by the time of this write. */
function isSetByConstructor(
  file: CheckedFile,
  { fetch, property: { member } }: WrittenProperty,
  method: Method,
): boolean {
  const owner = file.parentOf(method);
  if (owner?.kind !== 'ClassLike' || file.types.classAt(fetch.start) !== member.owner) return false;
  if (file.tree.source.includes('newInstanceWithoutConstructor')) return false;
  if (member.declaration?.isPromoted) return true;
  const constructor = owner.members.find(
    (other): other is Method => other.kind === 'Method' && lowerAscii(other.name.name) === '__construct',
  );
  const setsProperty = (statement: Statement): boolean => {
    if (statement.kind !== 'ExpressionStatement' || statement.expression.kind !== 'Assignment') return false;
    const { target } = statement.expression;
    if (target.kind !== 'PropertyFetch' || !isOnThis(target)) return false;
    const isEarlier = method !== constructor || statement.end <= fetch.start;
    return isEarlier && target.name.kind === 'Identifier' && target.name.name === member.name;
  };
  const mayLeaveEarly = file.nodes('Return').some((exit) => file.functionAround(exit) === constructor);
  return !mayLeaveEarly && (constructor?.body?.statements.some(setsProperty) ?? false);
}

function checkTagged(file: CheckedFile, write: WrittenProperty): Report | undefined {
  const { fetch, property } = write;
  const { member } = property;
  const tag = readonlyTagOf(member);
  if (!tag || mayBeRebound(file, fetch)) return undefined;
  const from = file.types.classAt(fetch.start);
  const methodName = lowerAscii(methodAround(file, fetch)?.name.name ?? '');
  const isInFamily = from !== undefined && (from.isA(member.host.name) || from.declaration.kind === 'trait');
  const isBeingMade = methodName === '__construct' || methodName === '__clone' || RESTORING_METHODS.has(methodName);
  // A `with…()` method sets the properties of a fresh copy.
  if (isInFamily && (isBeingMade || !isOnThis(fetch) || allowsOwnWrites(member))) return undefined;
  return {
    range: fetch.name,
    message: `${titleOfProperty(member)} is @${tag}, and should not be changed`,
    severity: 'warning',
  };
}

function readonlyTagOf({ declaration, owner, tag, name, isStatic }: ReflectedProperty): string | undefined {
  if (isStatic) return undefined;
  if (tag) {
    const writable = tagsOf(docblockOf(owner.declaration), 'property', 'property-write');
    return writable.some(({ variable }) => variable?.name === name) ? undefined : tag.kind;
  }
  if (!declaration) return undefined;
  const own = docblockOf(declaration);
  if (hasTag(own, 'readonly') || hasTag(own, 'readonly-allow-private-mutation')) return 'readonly';
  return ['immutable', 'readonly'].find((classTag) => hasTag(docblockOf(owner.declaration), classTag));
}

function allowsOwnWrites({ declaration }: ReflectedProperty): boolean {
  return !declaration || (declaration.doc?.includes('allow-private-mutation') ?? false);
}
