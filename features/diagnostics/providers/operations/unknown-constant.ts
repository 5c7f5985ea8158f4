import { otherExtensionOf } from '../../../../php/builtins/other-extensions.js';
import type { Name, Node } from '../../../../php/syntax/ast.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { shortName } from '../../../../php/syntax/names.js';
import { isExistenceTested } from '../../certainty.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import { isGuardedByTest } from '../../guards.js';
import { nearSymbols, suggestion } from '../../near-names.js';
import { docMentions } from '../../../symbols/doc-mentions.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { describeType, isObjectWithout, isReachable, PHP_8 } from './operand.js';

const TYPE_TAG_WITH_CONSTANT = /@(?:\w+-)?(?:param|return|var)\s.*::/;
const PLATFORM_TEST = /\b(?:PHP_(?:VERSION|MAJOR_VERSION|MINOR_VERSION|OS)|phpversion)/;
const KEYWORD = /^\\?(?:true|false|null|__COMPILER_HALT_OFFSET__)$/i;
/** A call whose first argument is not one whole string. It captures the literal start of that argument. */
const COMPUTED_DEFINE = /(?<![>:$\w]|function )define\s*\(\s*(?:['"](\w*)['"]\s*\.|"(\w*)[{$]|[$\w])/;
/** Each suggestion looks through many names, and a file that lacks this many is missing a whole library. */
const MAX_SUGGESTIONS = 20;
/** Of the files that use a constant, this many are searched for its name in a string. */
const MAX_FILES_READ = 300;

export const unknownConstant: DiagnosticProvider = {
  code: 'unknown_constant',
  severity: 'error',
  summary:
    "A global constant is declared nowhere, and no code of the project tests for it or has its name in a string. A docblock's type that names a missing class constant is a warning.",
  fix: { action: 'correct_name' },
  needsIndex: true,

  *check(file) {
    const { reflector } = file.analysis.types;
    const reportsByName = new Map<string, Omit<Report, 'range'> | undefined>();
    for (const fetch of file.nodes('ConstantFetch')) {
      const { name } = fetch;
      if (KEYWORD.test(name.text) || reflector.constantNamed(name)) continue;
      if (!reportsByName.has(name.resolved))
        reportsByName.set(name.resolved, reportFor(file, name, reportsByName.size < MAX_SUGGESTIONS));
      const report = reportsByName.get(name.resolved);
      if (report && !isSkipped(file, fetch)) yield { ...report, range: name };
    }
    yield* checkDocblocks(file);
  },

  examples: [
    {
      title: 'a misspelt constant',
      source: php`
        <?php
        const MAX_ROWS = 50;

        echo [|MAX_ROW|];
      `,
      messages: ['Constant "MAX_ROW" not found. Did you mean "MAX_ROWS"?'],
    },
    {
      title: 'a test, and names that are computed',
      source: php`
        <?php
        foreach (['HOST' => 'localhost'] as $key => $value) define('SHOP_' . $key, $value);

        echo SHOP_HOST, defined('VERBOSE') ? VERBOSE : '';
      `,
    },
  ],
};

function isSkipped(file: CheckedFile, fetch: Node): boolean {
  // Defaults and the values of constants have no scope of their own.
  const isUnreachable = file.types.analysedScopeBefore(fetch) !== undefined && !isReachable(file, fetch);
  return isUnreachable || isGuardedByTest(file, fetch) || followsPlatformTest(file, fetch);
}

/** Code that asks which PHP runs it may use the constants of another version or system. */
function followsPlatformTest(file: CheckedFile, fetch: Node): boolean {
  const owner = file.functionAround(fetch) ?? file.tree;
  return PLATFORM_TEST.test(file.tree.source.slice(owner.start, fetch.start));
}

function reportFor(file: CheckedFile, name: Name, suggests: boolean): Omit<Report, 'range'> | undefined {
  const fullName = name.fallback ?? name.resolved;
  const short = shortName(fullName);
  if (
    short === '' ||
    otherExtensionOf('constant', fullName) ||
    isExistenceTested(file, short) ||
    isInString(file, short)
  )
    return undefined;
  const near = suggests ? suggestion(nearSymbols(file.analysis, name)) : '';
  const prefixes = computedPrefixes(file).filter((prefix) => short.startsWith(prefix));
  // `define($key, $value)` can make any constant, so that only a slip of the hand is still likely to be a bug.
  if (prefixes.some((prefix) => prefix !== '' || near === '')) return undefined;
  const throws = prefixes.length === 0 && file.phpVersion >= PHP_8;
  return { message: `Constant "${fullName}" not found${near}`, severity: throws ? 'error' : 'warning' };
}

/** As in `defined('DEBUG')` in another file, or in a call of a function that wraps `define()`. */
function isInString({ types: { reflector }, tree }: CheckedFile, name: string): boolean {
  const quoted = new RegExp(String.raw`['"\\]${name}['"]`);
  return (
    quoted.test(tree.source) ||
    reflector
      .filesMentioning(name)
      .slice(0, MAX_FILES_READ)
      .some((path) => quoted.test(reflector.textOf(path) ?? ''))
  );
}

/** How the names start that the project computes: `DB_` for `define('DB_' . $key, …)`, and '' for `define($key, …)`. */
function computedPrefixes({ types: { reflector }, tree }: CheckedFile): string[] {
  const paths = reflector.ownFilesMatching('define', COMPUTED_DEFINE);
  return [tree.source, ...paths.map((path) => reflector.textOf(path) ?? '')]
    .flatMap((text) => [...text.matchAll(new RegExp(COMPUTED_DEFINE, 'g'))])
    .map((found) => found[1] ?? found[2] ?? '');
}

/** As in `@param Order::PAID|Order::SENT $state`. `@see` is loose prose too often. */
function* checkDocblocks(file: CheckedFile): Generator<Report> {
  const { source, comments } = file.tree;
  for (const comment of comments) {
    if (comment.style !== 'doc' || !TYPE_TAG_WITH_CONSTANT.test(textOf(file.tree, comment))) continue;
    for (const mention of docMentions(file.analysis, comment)) {
      if (mention.kind !== 'member' || mention.memberKind !== 'constant') continue;
      const { range, name = '' } = mention;
      if (!TYPE_TAG_WITH_CONSTANT.test(source.slice(source.lastIndexOf('@', range.start), range.end))) continue;
      const { receiver } = mention.reach();
      const hasIt = (reflected: ReflectedClass): boolean =>
        file.types.reflector.members.find(reflected, 'constant', name) !== undefined;
      if (isObjectWithout(file, receiver, hasIt))
        yield { range, message: `Constant "${name}" does not exist on ${describeType(receiver)}`, severity: 'warning' };
    }
  }
}
