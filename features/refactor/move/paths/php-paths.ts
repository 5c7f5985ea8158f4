// The paths in a PHP file, after it or the files that they lead to have moved:
//
//     require 'lib/Oar.php';     require ABSPATH . WPINC . '/oar.php';     base_path('lib/Oar.php')
import { dirname, join } from 'node:path';
import { statOf } from '../../../../index-store/files/stamp.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { toText } from '../../../../php/text/bytes.js';
import { hitsInPhp, type PhpHit } from '../../doubts/word-hits.js';
import { contentRange, isText, partsOf, wholeStringAround } from '../concatenation.js';
import type { PhpSearch } from '../text/php-strings.js';
import { followAnchoredPath, literalOf } from './anchored-paths.js';
import { doubtComputedPath } from './computed-paths.js';
import { judgePathInText } from './text-paths.js';
import { doubtPath, followPath, judgePath, pathAround } from './written-path.js';

const ANCHOR = /__(?:DIR|FILE)__/gi;
/** The first byte of the string after `require` or `include`. */
const INCLUDED_STRING = /(?<=\b(?:require|include)(?:_once)?[\s(]{0,20}['"])[^'"]/gi;
/** The end of a call that takes a folder's name: `base_path('`, `scandir('`, `->in('`. */
const BEFORE_FOLDER = /(?:path|dir|glob|->in|->exclude)\(\s*['"]$/i;

/** `words` finds the names of what moves, and of the folders that hold it. */
export function followPathsInPhp(search: PhpSearch, words: RegExp): void {
  const { file } = search.analysis.document;
  for (const { path } of hitsInPhp(file, ANCHOR))
    if (path.at(-1)?.kind === 'MagicConstant') followAnchoredPath(search, path);
  const isMoved = search.changes.paths.files.has(search.path);
  for (const hit of [...(isMoved ? hitsInPhp(file, INCLUDED_STRING) : []), ...hitsInPhp(file, words)]) {
    if (hit.region === 'string') judgePathInString(search, hit);
    else if (hit.isInMarkup || hit.region === 'template-code') judgePathInText(search, hit);
  }
}

function judgePathInString(search: PhpSearch, hit: PhpHit): void {
  const { file } = search.analysis.document;
  const node = hit.path.at(-1);
  const whole = wholeStringAround(hit.path);
  const parts = partsOf(whole.at(-1));
  if (!isText(node)) return;
  const earlier = parts.slice(0, parts.indexOf(node));
  if (isAnchored(search, earlier)) return;
  const content = contentRange(file, node);
  const isIncluded =
    whole.findLast((outer) => outer !== whole.at(-1) && outer.kind !== 'Parenthesized')?.kind === 'Include';
  const range = isIncluded && parts.at(-1) === node ? content : pathAround(search.source, hit);
  const written = textOf(file, range);
  const startsString = range.start === content.start;
  const isWholeString = startsString && range.end === content.end;
  const namesFolder = BEFORE_FOLDER.test(search.source.slice(Math.max(0, range.start - 20), range.start));
  if (!/[./]/.test(written) && !isIncluded && !(isWholeString && namesFolder)) return;

  const prefix = startsString ? knownPrefix(search, earlier) : '';
  const verdict = judgePath(search, written, { prefix, isFromOwnFolder: isIncluded && earlier.length === 0 });
  const rest =
    search.source.slice(range.end, content.end) +
    parts
      .slice(parts.indexOf(node) + 1)
      .map((part) => literalOf(part) ?? '*')
      .join('');
  if (verdict?.rewritten === undefined && rest.includes('*') && written.includes('/')) {
    for (const start of [dirname(search.path), search.view.root])
      doubtComputedPath(search, range, join(start, toText(prefix + written) + rest), node.value.includes('*'));
    return;
  }
  if (!verdict) return;
  const hasTwoSegments = /\w\/+[\w.]/.test(prefix + written);
  const isFile = statOf(verdict.target)?.isFile() ?? false;
  const isInSentence = /\s/.test(node.value);
  if (verdict.isExact && (isIncluded || (hasTwoSegments && !isInSentence))) return followPath(search, range, verdict);
  // A lone `/admin` is more often a URL than the folder, unless it continues some other path.
  const mayBePath =
    isFile || hasTwoSegments || namesFolder || (verdict.isExact && (earlier.length > 0 || !written.startsWith('/')));
  if (mayBePath && (!isInSentence || (verdict.isExact && hasTwoSegments))) doubtPath(search, range, verdict);
}

/** Whether the string goes on from `__DIR__` or the like with nothing unknown between, so that it has its verdict. */
function isAnchored({ source }: PhpSearch, earlier: readonly Node[]): boolean {
  const start = earlier.findLast((part) => literalOf(part) === undefined);
  return (
    start !== undefined &&
    /^(?:\\?dirname\s*\(\s*)*__(?:DIR|FILE)__[\s\d,)]*$/i.test(source.slice(start.start, start.end))
  );
}

/** The text of the literals and constants directly before a string, as far back as it is a relative path. */
function knownPrefix({ analysis }: PhpSearch, earlier: readonly Node[]): string {
  let prefix = '';
  for (const part of earlier.toReversed()) {
    const isConstant = part.kind === 'ConstantFetch' || part.kind === 'ClassConstantFetch';
    const type = isConstant ? analysis.types.typeOf(part) : undefined;
    const text = isText(part) ? part.value : (literalOf(part) ?? (type?.kind === 'string' ? type.value : undefined));
    const isAbsolute = part === earlier[0] && text?.startsWith('/');
    if (text === undefined || /\s/.test(text) || isAbsolute) break;
    prefix = text + prefix;
  }
  return prefix;
}
