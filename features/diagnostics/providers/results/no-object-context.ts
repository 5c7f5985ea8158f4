import type { Node } from '../../../../php/syntax/ast.js';
import { topLevelStatements } from '../../../../php/syntax/lookup.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { isReached } from './checked-functions.js';

const RELATIVE_NAMES = new Set(['self', 'static', 'parent']);

export const noObjectContext: DiagnosticProvider = {
  code: 'no_object_context',
  severity: 'warning',
  summary:
    '`$this`, `self`, `static` or `parent` stands beside a class, and not in it. A file that declares no class is left alone, as a method may include it.',

  *check(file) {
    if (file.tree.errors.length > 0 || file.tree.template) return;
    const statements = topLevelStatements(file.tree);
    const isScript = statements.some(
      ({ kind }) => kind !== 'ClassLike' && kind !== 'Use' && kind !== 'Namespace' && kind !== 'Declare',
    );
    if (!isScript || !statements.some(({ kind }) => kind === 'ClassLike')) return;
    for (const variable of file.nodes('Variable')) {
      if (
        variable.name === 'this' &&
        isInScript(file, variable) &&
        file.accessOf(variable).kind === 'read' &&
        !file.isProbed(variable)
      )
        yield { range: variable, message: 'There is no $this outside a class' };
    }
    for (const use of file.nodes('StaticCall', 'StaticPropertyFetch', 'ClassConstantFetch', 'New')) {
      if (use.class.kind === 'Name' && RELATIVE_NAMES.has(use.class.resolved) && isInScript(file, use))
        yield { range: use.class, message: `There is no "${use.class.resolved}" outside a class` };
    }
  },

  examples: [
    {
      title: 'a line that has slipped out of its class',
      source: php`
        <?php
        class Cache { public static function clear(): void {} }

        [|self|]::clear();
      `,
      messages: ['There is no "self" outside a class'],
    },
    { title: 'a view is included by an object', source: '<h1><?= $this->title ?></h1>' },
  ],
};

function isInScript(file: CheckedFile, node: Node): boolean {
  for (const outer of file.ancestorsOf(node)) if (outer.kind === 'ClassLike' || 'parameters' in outer) return false;
  return isReached(file, node);
}
