import { join } from 'node:path';
import { otherExtensionOf } from '../../../php/builtins/other-extensions.js';
import type { Name } from '../../../php/syntax/ast.js';
import { type NameKind, shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { isRelativeClassName } from '../../symbols/mention.js';
import { isExistenceTested } from '../certainty.js';
import type { CheckedFile } from '../checked-file.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import { isGuardedByTest } from '../guards.js';
import { nearSymbols, suggestion } from '../near-names.js';
import type { DiagnosticProvider } from '../provider.js';

/** Old code writes `@param String $name`. */
const KEYWORD_IN_ANY_CASE = /^(?:array|bool|callable|false|float|int|iterable|mixed|null|object|string|true|void)$/i;

const PHPSTAN_FILES = ['phpstan.neon', 'phpstan.neon.dist', 'phpstan.dist.neon'];

/** A suggestion takes a search of the index, so only the first so many reports of a file get one. */
const MAX_SUGGESTIONS = 10;

export const unresolvedName: DiagnosticProvider = {
  code: 'worse.unresolved_name',
  severity: 'error',
  summary:
    'A class or function is declared nowhere. It is a warning where PHP goes on without it, as in `instanceof`, `::class` or a docblock.',
  fix: { action: 'import_class' },
  needsIndex: true,

  *check(file) {
    const { reflector } = file.analysis.types;
    let reportCount = 0;
    for (const name of file.nodes('Name')) {
      if (name.role !== 'class' && name.role !== 'function') continue;
      const parent = file.parentOf(name)?.kind;
      if (parent === 'UseItem' || parent === 'Use' || isRelativeClassName(name.resolved)) continue;
      const isDeclared = name.role === 'class' ? reflector.findClass(name.resolved) : reflector.functionNamed(name);
      if (
        isDeclared ||
        isOfOtherExtension(file, name.role, name.fallback ?? name.resolved) ||
        isGuardedByTest(file, name) ||
        isExistenceTested(file, shortName(name.text)) ||
        isExistenceTested(file, shortName(name.resolved))
      )
        continue;
      const message =
        name.role === 'class'
          ? `Class "${name.resolved}" not found`
          : `Function "${name.fallback ?? name.resolved}" not found`;
      const near = reportCount++ < MAX_SUGGESTIONS ? suggestion(nearSymbols(file.analysis, name)) : '';
      yield { range: name, message: message + near, severity: isLoaded(file, name) ? 'error' : 'warning' };
    }
    for (const comment of file.tree.comments) {
      if (comment.style !== 'doc') continue;
      for (const mention of docMentions(file.analysis, comment)) {
        if (
          mention.kind !== 'class' ||
          mention.isMaybeText ||
          isRelativeClassName(mention.resolved) ||
          reflector.findClass(mention.resolved) ||
          KEYWORD_IN_ANY_CASE.test(mention.text) ||
          isOfOtherExtension(file, 'class', mention.resolved)
        )
          continue;
        const isConstant = reflector.findConstant(mention.text) ?? reflector.findConstant(mention.resolved);
        if (isConstant || isTypeAlias(file, mention.text)) continue;
        if (isInTypeTag(file.tree.source, comment.start, mention.range.start))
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
      messages: [String.raw`Class "App\DateTime" not found`, 'Function "strlem" not found. Did you mean "strlen"?'],
    },
    {
      title: 'the names of a well-known extension',
      source: php`
        <?php
        $link = oci_connect('scott', 'tiger');
        $word = new COM('word.application');
      `,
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

/** Of one that PHP has removed, only if the project's PHP is older, or the file tests for that extension. */
function isOfOtherExtension(file: CheckedFile, kind: NameKind, fqn: string): boolean {
  const extension = otherExtensionOf(kind, fqn);
  if (!extension) return false;
  if (extension.removedIn === undefined || file.phpVersion < extension.removedIn) return true;
  return file.callsTo('function_exists', 'extension_loaded').some((call) => {
    const tested = call.arguments.items[0]?.value;
    const name = tested?.kind === 'StringLiteral' ? tested.value : '';
    return name === extension.name || otherExtensionOf('function', name) === extension;
  });
}

/** Whether PHP needs it there. A type that no value can have fails too. */
function isLoaded(file: CheckedFile, name: Name): boolean {
  const parent = file.parentOf(name);
  if (parent?.kind === 'ClassConstantFetch')
    return !(parent.name.kind === 'Identifier' && equalsIgnoringCase(parent.name.name, 'class'));
  if (parent?.kind === 'Parameter') return parent.default === undefined;
  return !['Instanceof', 'Catch', 'Attribute', 'NullableType', 'UnionType'].includes(parent?.kind ?? '');
}

/** One from anywhere in the file, from an ancestor of its classes, or from PHPStan's config. */
function isTypeAlias({ tree, analysis, project }: CheckedFile, name: string): boolean {
  const { reflector } = analysis.types;
  if (new RegExp(String.raw`@\w+-type\s+${wholeWord(name)}`).test(tree.source)) return true;
  const ancestors = analysis.document.declarations.classes.flatMap((declared) => [
    ...reflector.reflect(declared).lineage,
  ]);
  if (ancestors.some((ancestor) => ancestor.typeAlias(name))) return true;
  const inConfig = new RegExp(String.raw`typeAliases:[^]*\n\s+${wholeWord(name)}:`);
  return PHPSTAN_FILES.some((config) => inConfig.test(reflector.textOf(join(project.root, config)) ?? ''));
}

/** `@see` and annotations are loose prose too often. */
function isInTypeTag(source: string, commentStart: number, offset: number): boolean {
  const tagStart = source.lastIndexOf('@', offset);
  return (
    tagStart > commentStart &&
    /^@(?:\w+-)?(?:param|return|var|throws|property|method|extends|implements|use|mixin|assert)(?![\w\\])/.test(
      source.slice(tagStart, offset),
    )
  );
}
