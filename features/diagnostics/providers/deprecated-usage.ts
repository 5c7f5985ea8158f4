import type { Declaration } from '../../../php/reflection/declarations.js';
import { docblockOf, isDeprecated } from '../../../php/reflection/docblocks.js';
import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import type { Range } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider, Report } from '../provider.js';

export const deprecatedUsage: DiagnosticProvider = {
  code: 'worse.deprecated_usage',
  severity: 'warning',
  summary: 'Something marked `@deprecated` or `#[\\Deprecated]` is used, by code that is not deprecated itself.',
  tag: 'deprecated',

  *check(file) {
    const { types } = file;
    const { reflector } = types;
    for (const name of file.nodes('Name')) {
      if (name.role === 'namespace' || file.parentOf(name)?.kind === 'UseItem') continue;
      const declaration =
        name.role === 'class'
          ? reflector.findClass(name.resolved)?.declaration
          : name.role === 'function'
            ? reflector.functionNamed(name)
            : reflector.constantNamed(name);
      if (declaration) yield* report(file, name, name, name.role, declaration);
    }
    for (const access of file.nodes(
      'MethodCall',
      'StaticCall',
      'PropertyFetch',
      'StaticPropertyFetch',
      'ClassConstantFetch',
    )) {
      const [bound, ...others] = types.membersOf(access);
      const { declaration, kind, host } = bound?.member ?? {};
      // A class has to keep up its own deprecated members.
      if (
        !declaration ||
        !kind ||
        others.length > 0 ||
        bound?.isGuess ||
        !isDeprecated(declaration) ||
        types.classAt(access.start) === host
      )
        continue;
      yield* report(file, access, access.name, kind, declaration);
    }
  },

  examples: [
    {
      title: 'a deprecated function',
      source: php`
        <?php
        /** @deprecated Use total() instead. */
        function sum(): int { return 0; }

        echo [|sum|]();
      `,
      messages: ['The function "sum" is deprecated: Use total() instead.'],
    },
    {
      title: 'inside deprecated code',
      source: php`
        <?php
        /** @deprecated */
        class Legacy
        {
            static function make(): Legacy { return new Legacy(); }
        }
      `,
    },
  ],
};

function report(file: CheckedFile, node: Node, range: Range, kind: string, declaration: Declaration): Report[] {
  if (!isDeprecated(declaration)) return [];
  const tag = docblockOf(declaration).tags.find(({ tagName }) => tagName === 'deprecated');
  if (!tag && !declaration.attributes?.includes('Deprecated')) return [];
  for (const outer of file.ancestorsOf(node))
    if ('doc' in outer && outer.doc && textOf(file.tree, outer.doc).includes('@deprecated')) return [];
  const reason = tag?.description.replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' ');
  return [{ range, message: `The ${kind} "${declaration.name}" is deprecated${reason ? `: ${reason}` : ''}` }];
}
