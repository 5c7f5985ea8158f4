import type { Name } from '../../../php/syntax/ast.js';
import { shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { isRelativeClassName } from '../../symbols/mention.js';
import { isExistenceTested } from '../certainty.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

export const unresolvedName: DiagnosticProvider = {
  code: 'worse.unresolved_name',
  severity: 'error',
  summary:
    'A class or function is declared nowhere. It is a warning where PHP goes on without it, as in `instanceof`, `::class` or a docblock.',
  fix: { action: 'import_class' },
  needsIndex: true,

  *check(file) {
    const { reflector } = file.analysis.types;
    for (const name of file.nodes('Name')) {
      if (name.role !== 'class' && name.role !== 'function') continue;
      const parent = file.parentOf(name)?.kind;
      if (parent === 'UseItem' || parent === 'Use' || isRelativeClassName(name.resolved)) continue;
      const isDeclared = name.role === 'class' ? reflector.findClass(name.resolved) : reflector.functionNamed(name);
      if (
        isDeclared ||
        isExistenceTested(file, shortName(name.text)) ||
        isExistenceTested(file, shortName(name.resolved))
      )
        continue;
      const message =
        name.role === 'class'
          ? `Class "${name.resolved}" not found`
          : `Function "${name.fallback ?? name.resolved}" not found`;
      yield { range: name, message, severity: isLoaded(file, name) ? 'error' : 'warning' };
    }
    for (const comment of file.tree.comments) {
      if (comment.style !== 'doc') continue;
      for (const mention of docMentions(file.analysis, comment)) {
        if (
          mention.kind !== 'class' ||
          mention.isMaybeText ||
          isRelativeClassName(mention.resolved) ||
          reflector.findClass(mention.resolved)
        )
          continue;
        const isConstant = reflector.findConstant(mention.text) ?? reflector.findConstant(mention.resolved);
        if (!isConstant && isInTypeTag(file.tree.source, comment.start, mention.range.start))
          yield { range: mention.range, message: `Class "${mention.resolved}" not found`, severity: 'warning' };
      }
    }
  },

  examples: [
    {
      title: 'a class that is not imported, and a misspelt function',
      source: php`
        <?php
        namespace App;

        $now = new [|DateTime|]();
        echo [|strlem|]('text');
      `,
      messages: [String.raw`Class "App\DateTime" not found`, 'Function "strlem" not found'],
    },
    {
      title: 'the file tests for it',
      source: php`
        <?php
        if (function_exists('opcache_warm')) {
            opcache_warm();
        }
      `,
    },
  ],
};

/** Whether PHP needs it there. A type that no value can have fails too. */
function isLoaded(file: CheckedFile, name: Name): boolean {
  const parent = file.parentOf(name);
  if (parent?.kind === 'ClassConstantFetch')
    return !(parent.name.kind === 'Identifier' && equalsIgnoringCase(parent.name.name, 'class'));
  if (parent?.kind === 'Parameter') return parent.default === undefined;
  return !['Instanceof', 'Catch', 'Attribute', 'NullableType', 'UnionType'].includes(parent?.kind ?? '');
}

/** `@see` and annotations are loose prose too often. */
function isInTypeTag(source: string, commentStart: number, offset: number): boolean {
  const tagStart = source.lastIndexOf('@', offset);
  return (
    tagStart > commentStart &&
    /^@(?:\w+-)?(?:param|return|var|throws|property|method|extends|implements|use|mixin)(?![\w\\])/.test(
      source.slice(tagStart, offset),
    )
  );
}
