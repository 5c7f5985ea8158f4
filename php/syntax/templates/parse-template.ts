// A template is translated to PHP and parsed, and every range in the tree is then moved back into the template's text.
// Features see an ordinary file, in which `{{ $post->title }}` is an `echo` statement.
import type { ByteString, Range } from '../../text/bytes.js';
import type { SourceFile, SyntaxProblem } from '../ast.js';
import { parse, type ParseOptions } from '../parser.js';
import { walk } from '../walk.js';
import type { TemplateSyntax } from './language.js';
import { PhpWriter } from './php-writer.js';

const UNFINISHED = 'The code here is not complete';

/** Parses PHP, or with a language, a template. */
export function parseAs(language: TemplateSyntax | undefined, source: ByteString, options?: ParseOptions): SourceFile {
  if (!language) return parse(source, options);
  let reading = read(language, source, false, options);
  if (reading.file.errors.length > 0) reading = read(language, source, true, options);
  const { file, php } = reading;
  moveIntoTemplate(file, php);
  return {
    ...file,
    source,
    start: 0,
    end: source.length,
    errors: oneForEachPlace([...php.problems, ...errorsInTemplate(file, php)]),
    nameScopes: file.nameScopes.map(({ start, scope }) => ({
      start: php.originOf({ start, end: start }).start,
      scope,
    })),
    template: {
      language: language.name,
      allowsPhpTags: language.allowsPhpTags ?? false,
      hasOwnSyntax: language.hasOwnSyntax ?? false,
      isData: language.claimsOf !== undefined,
      ranges: php.ranges,
    },
  };
}

function read(
  language: TemplateSyntax,
  source: ByteString,
  repairs: boolean,
  options: ParseOptions | undefined,
): { readonly file: SourceFile; readonly php: PhpWriter } {
  const php = new PhpWriter(source);
  language.translate(source, php, { repairs });
  return { file: parse(php.php as ByteString, options), php };
}

/** The tree is new and has no other user yet, so its ranges are changed in place. */
function moveIntoTemplate(file: SourceFile, php: PhpWriter): void {
  const ranges = new Set<Range>(file.comments);
  walk(file, (node) => {
    ranges.add(node);
    if ('parameterList' in node) ranges.add(node.parameterList);
    if ('bodyRange' in node) ranges.add(node.bodyRange);
  });
  for (const range of ranges) Object.assign(range, php.originOf(range));
}

/** An error at generated code would name a token that the user cannot see. */
function errorsInTemplate({ errors }: SourceFile, php: PhpWriter): SyntaxProblem[] {
  return errors.map((error) => {
    const { start, end } = php.originOf(error);
    return start < end
      ? { start, end, message: error.message }
      : { start: Math.max(0, end - 1), end, message: UNFINISHED };
  });
}

/** The language's own report comes first, and says more than the parser's errors in the same tag. */
function oneForEachPlace(problems: readonly SyntaxProblem[]): SyntaxProblem[] {
  const kept: SyntaxProblem[] = [];
  for (const problem of problems.toSorted((a, b) => a.start - b.start))
    if (problem.start >= (kept.at(-1)?.end ?? 0)) kept.push(problem);
  return kept;
}
