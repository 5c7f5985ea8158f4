import { ownSignature } from '../../../../php/inference/units.js';
import { docblockOf, nativeType, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { ClassConstantGroup, Expression, PropertyGroup } from '../../../../php/syntax/ast.js';
import { accepts } from '../../../../php/types/accepts.js';
import { typeFromDoc } from '../../../../php/types/from-doc.js';
import { resolveDerived } from '../../../../php/types/substitute.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import { type DeclaredType, mismatchOf } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type CheckedFunction, checkedFunctions } from './checked-functions.js';

export const wrongDefaultType: DiagnosticProvider = {
  code: 'wrong_default_type',
  severity: 'warning',
  summary: "The default of a parameter or property, or a constant's value, does not fit the type in its docblock.",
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
  if (!node.doc || !node.parameters.some((parameter) => parameter.default)) return;
  const { signature } = ownSignature(file.types, file.analysis.document, node, frame.class);
  const ownTags = file.tree.source.slice(node.doc.start, node.doc.end);
  for (const [index, { variable, default: value }] of node.parameters.entries()) {
    const declared = signature.parameters[index];
    // An override may take more than the docblock that it inherits says.
    if (value && declared && ownTags.includes(`$${variable.name}`))
      yield* checkValue(file, declared, value, `The default of $${variable.name}`);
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
  const declaration = group.doc && owner.declaration.constants.find(({ offset }) => offset === item?.name.start);
  const documented = declaration && tagsOf(docblockOf(declaration), 'var')[0]?.type;
  if (!item || !documented) return;
  const declared = {
    type: typeFromDoc(documented, owner.docContext),
    native: nativeType(declaration.type, owner.docContext),
  };
  yield* checkValue(file, declared, item.value, `The value of ${item.name.name}`);
}

function* checkValue(file: CheckedFile, declared: DeclaredType, node: Expression, title: string): Generator<Report> {
  const { reflector } = file.types;
  const value = file.types.typeOf(node);
  if (value.kind === 'null') return;
  // PHP itself refuses what breaks the native type.
  if (declared.native && accepts(declared.native, value, { reflector, coercion: 'strict' }) === 'no') return;
  const fault = mismatchOf(file, { type: resolveDerived(declared.type, reflector) }, value, {
    node,
    coercion: 'strict',
  });
  if (fault) yield { range: node, message: `${title} must be ${fault.expected}, but is ${fault.given}` };
}
