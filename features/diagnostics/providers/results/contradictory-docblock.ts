import type { DocType } from '../../../../php/phpdoc/ast.js';
import { docblockOf, nativeType, tagsOf } from '../../../../php/reflection/docblocks.js';
import { accepts } from '../../../../php/types/accepts.js';
import { type DocContext, typeFromDoc } from '../../../../php/types/from-doc.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { alternatives, isArrayType, type Type } from '../../../../php/types/type.js';
import { withoutNull } from '../../../../php/types/union.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type CheckedFunction, checkedFunctions, declarationOfFunction } from './checked-functions.js';

export const contradictoryDocblock: DiagnosticProvider = {
  code: 'contradictory_docblock',
  severity: 'warning',
  summary: 'A `@param`, `@return` or `@var` names a type that the native type rules out.',
  needsIndex: true,

  *check(file) {
    for (const checked of checkedFunctions(file)) if (checked.node.doc) yield* checkFunction(file, checked);
    for (const node of file.nodes('ClassLike')) {
      const owner = file.types.analysedFrameOf(node)?.class;
      if (owner?.declaration.path !== file.analysis.document.path) continue;
      for (const property of owner.declaration.properties) {
        if (!property.type) continue;
        const tag = tagsOf(docblockOf(property), 'var').find(
          ({ variable }) => !variable || variable.name === property.name,
        );
        yield* compare(file, tag?.type, property.type, owner.docContext);
      }
    }
  },

  examples: [
    {
      title: 'a docblock that was not changed with the code',
      source: php`
        <?php
        /** @param [|string|] $ids */
        function load(array $ids): void {}
      `,
      messages: ['The docblock says string, but the native type is array'],
    },
    {
      title: 'a docblock that says more',
      source: php`
        <?php
        /**
         * @param list<int> $ids
         * @return DateTime[]
         */
        function load(array $ids): Traversable { yield new DateTime(); }
      `,
    },
  ],
};

function* checkFunction(file: CheckedFile, checked: CheckedFunction): Generator<Report> {
  const declaration = declarationOfFunction(file, checked);
  const docblock = docblockOf(declaration);
  const { docContext } = checked.frame;
  const tags = tagsOf(docblock, 'param');
  // People write both `string ...$names` and `string[] $names` for a variadic parameter.
  for (const { name, type } of declaration.parameters.filter(({ variadic }) => !variadic))
    yield* compare(file, tags.find(({ variable }) => variable?.name === name)?.type, type, docContext);
  yield* compare(file, tagsOf(docblock, 'return')[0]?.type, declaration.returnType, docContext);
}

function* compare(
  file: CheckedFile,
  written: DocType | undefined,
  nativeText: string | undefined,
  context: DocContext,
): Generator<Report> {
  const native = written && nativeType(nativeText, context);
  if (!written || !native || native.kind === 'never') return;
  const documented = typeFromDoc(written, context);
  // That both allow `null` does not make `?int` agree with `?string`.
  const present = documented.kind === 'union' ? withoutNull(documented) : documented;
  if (present.kind === 'never' || present.kind === 'null' || namesItemsOfCollection(present, native)) return;
  if (accepts(native, present, { reflector: file.types.reflector, coercion: 'strict' }) !== 'no') return;
  const options = printType(native, SHORT) === printType(documented, SHORT) ? {} : SHORT;
  const message = `The docblock says ${printType(documented, options)}, but the native type is ${printType(native, options)}`;
  yield { range: written, message };
}

/** `User[]` beside `Collection` is the old way to write a collection of users. */
function namesItemsOfCollection(documented: Type, native: Type): boolean {
  return alternatives(documented).some(isArrayType) && alternatives(native).some(({ kind }) => kind === 'class');
}
