import type { DocType } from '../../../../php/phpdoc/ast.js';
import { docblockOf, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { resolveName, shortName } from '../../../../php/syntax/names.js';
import { accepts } from '../../../../php/types/accepts.js';
import { typeFromDoc } from '../../../../php/types/from-doc.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { containsType } from '../../../../php/types/transform.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, linkFaults } from './declarations.js';

export const wrongTypeArgument: DiagnosticProvider = {
  code: 'wrong_type_argument',
  severity: 'warning',
  summary:
    "An `@extends` or `@implements` gives a type that is outside the template's bound, or names a class that is no supertype.",
  needsIndex: true,

  check: (file) =>
    linkFaults(file, function* ({ reflected }) {
      if (!/extends|implements/.test(reflected.declaration.doc ?? '') || !reflected.isFullyKnown) return;
      for (const { type } of tagsOf(docblockOf(reflected.declaration), 'extends', 'implements')) {
        if (type) yield* tagFaults(file.analysis.types.reflector, reflected, type);
      }
    }),

  examples: [
    {
      title: 'a string where objects are asked for',
      source: php`
        <?php
        /** @template T of object */
        class Repository {}

        /** @extends Repository<[|string|]> */
        class Names extends Repository {}
      `,
      messages: ['T of "Repository" must be object, but is string'],
    },
    {
      title: 'a type within the bound',
      source: php`
        <?php
        /** @template T of object */
        class Repository {}

        /** @extends Repository<DateTime> */
        class Dates extends Repository {}
      `,
    },
  ],
};

function* tagFaults(reflector: Reflector, reflected: ReflectedClass, written: DocType): Generator<Report> {
  if (written.kind !== 'name' || written.arguments.length === 0) return;
  const supertype = reflector.findClass(resolveName(reflected.declaration.scope, 'class', written.name));
  // A trait's tag speaks of the classes that use it.
  if (!supertype || reflected.declaration.kind === 'trait') return;
  const title = `"${shortName(supertype.name)}"`;
  if (!reflected.lineage.has(supertype)) {
    yield fault(written.nameRange, `${title} is no supertype of this class, so the tag has no effect`);
    return;
  }
  // With fewer arguments, as in `IteratorAggregate<Post>`, their places are not certain.
  if (written.arguments.length < supertype.templates.length && supertype.isA('Traversable')) return;
  for (const [index, argument] of written.arguments.entries()) {
    const template = supertype.templates[index];
    if (!template || containsType(template.bound, ({ kind }) => kind === 'template')) continue;
    const given = typeFromDoc(argument, reflected.docContext);
    if (accepts(template.bound, given, { reflector }) === 'no')
      yield fault(
        argument,
        `${template.name} of ${title} must be ${printType(template.bound, SHORT)}, but is ${printType(given, SHORT)}`,
      );
  }
}
