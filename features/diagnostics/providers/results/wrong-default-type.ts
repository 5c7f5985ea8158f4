import { ownSignature } from '../../../../php/inference/units.js';
import { docblockOf, nativeType, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { ClassConstantGroup, Expression, PropertyGroup } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { accepts } from '../../../../php/types/accepts.js';
import { typeFromDoc } from '../../../../php/types/from-doc.js';
import { resolveDerived } from '../../../../php/types/substitute.js';
import { MIXED } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import { type DeclaredType, mismatchOf } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type CheckedFunction, checkedFunctions } from './checked-functions.js';

export const wrongDefaultType: DiagnosticProvider = {
  code: 'wrong_default_type',
  severity: 'error',
  summary:
    "The default of a parameter or property, or a constant's value, does not fit its type. Against a docblock alone, it is a warning.",
  needsIndex: true,

  *check(file) {
    for (const checked of checkedFunctions(file)) yield* checkParameters(file, checked);
    for (const group of file.nodes('PropertyGroup', 'ClassConstantGroup')) {
      const owner = file.types.analysedFrameOf(file.parentOf(group) ?? group)?.class;
      if (!owner) continue;
      yield* group.kind === 'PropertyGroup' ? checkProperties(file, group, owner) : checkConstants(file, group, owner);
    }
  },

  examples: [
    {
      title: 'a property and a parameter',
      source: php`
        <?php
        final class Pager
        {
            /** @var positive-int */
            private int $size = [|0|];

            /** @param string $order */
            public function sort($order = [|false|]): void {}
        }
      `,
      messages: [
        'The default of $size must be int<1, max>, but is 0',
        'The default of $order must be string, but is false',
      ],
    },
    {
      title: '`null` stands for "not given"',
      source: php`
        <?php
        final class Pager
        {
            /** @var int */
            private $total = null;

            /** @param string $order */
            public function sort($order = null): void {}
        }
      `,
    },
  ],
};

function* checkParameters(file: CheckedFile, { node, frame }: CheckedFunction): Generator<Report> {
  const ownTags = node.doc ? textOf(file.tree, node.doc) : '';
  for (const [index, { variable, type, default: value }] of node.parameters.entries()) {
    // An override may take more than the docblock that it inherits says.
    const isDocumented = ownTags.includes(`$${variable.name}`);
    if (!value || !(isDocumented || (type && isNamedValue(value)))) continue;
    const parameter = ownSignature(file.types, file.analysis.document, node, frame.class).signature.parameters[index];
    if (!parameter) continue;
    const declared = { native: parameter.native, type: isDocumented ? parameter.type : MIXED };
    // A constant is converted as an argument is, by the caller's `strict_types`.
    yield* checkValue(file, declared, value, `The default of $${variable.name}`, 'weak');
  }
}

function* checkProperties(file: CheckedFile, group: PropertyGroup, owner: ReflectedClass): Generator<Report> {
  const { members, memberTypes } = file.types.reflector;
  for (const { name, default: value } of group.items) {
    const property = value && members.find(owner, 'property', name.name);
    const type = property?.declaration && !property.tag ? memberTypes.declaredValueType(property) : undefined;
    if (!value || !type) continue;
    const native = nativeType(property?.declaration?.type, owner.docContext);
    yield* checkValue(file, { type, native }, value, `The default of $${name.name}`);
  }
}

function* checkConstants(file: CheckedFile, group: ClassConstantGroup, owner: ReflectedClass): Generator<Report> {
  // One docblock above several constants may speak of the first alone.
  const [item] = group.items;
  if (!item || !(group.doc ?? group.type)) return;
  const declaration = owner.declaration.constants.find(({ offset }) => offset === item.name.start);
  if (!declaration) return;
  const documented = tagsOf(docblockOf(declaration), 'var')[0]?.type;
  const declared = {
    type: documented ? typeFromDoc(documented, owner.docContext) : MIXED,
    native: nativeType(declaration.type, owner.docContext),
  };
  yield* checkValue(file, declared, item.value, `The value of ${item.name.name}`);
}

/** PHP checks these only when it needs the value. `invalid_default` has the literals, which it refuses at once. */
function isNamedValue(node: Expression): boolean {
  if (node.kind === 'ConstantFetch') return !/^\\?(?:true|false|null)$/i.test(node.name.text);
  return node.kind === 'ClassConstantFetch' || node.kind === 'New';
}

function* checkValue(
  file: CheckedFile,
  { type, native }: DeclaredType,
  node: Expression,
  title: string,
  coercion: 'strict' | 'weak' = 'strict',
): Generator<Report> {
  const { reflector } = file.types;
  const value = file.types.typeOf(node);
  if (value.kind === 'null') return;
  const breaksNative = native !== undefined && accepts(native, value, { reflector, coercion: 'strict' }) === 'no';
  if (breaksNative && !isNamedValue(node)) return;
  const fault = breaksNative
    ? mismatchOf(file, { type: native, native }, value, { node, coercion })
    : mismatchOf(file, { type: resolveDerived(type, reflector) }, value, { node, coercion: 'strict' });
  if (fault && (native || !file.allowsPlaceholders))
    yield {
      range: node,
      severity: fault.severity,
      message: `${title} must be ${fault.expected}, but is ${fault.given}`,
    };
}
