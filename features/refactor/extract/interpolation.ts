// Expressions inside strings. In place of `$x` in `"Hi $x!"`, a literal becomes text (`"Hi you!"`), a variable or an
// access to one goes in braces (`"Hi {$user->name}!"`), and any other value splits the string (`"Hi " . f() . "!"`).
import type { Expression, InterpolatedString, Node, SourceFile } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { GLOBAL_SCOPE } from '../../../php/syntax/names.js';
import { parseExpression } from '../../../php/syntax/parser.js';
import type { Range } from '../../../php/text/bytes.js';
import { applyEdits, Refusal, replacement, type TextEdit } from '../change-set.js';
import { baseOf, isPlace } from '../meaning/nodes.js';
import { codeInPlaceOf } from '../meaning/parentheses.js';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', $: '\\$' };

function isInBraces({ source }: SourceFile, part: Node): boolean {
  return source[part.start - 1] === '{' && source[part.end] === '}' && !source.endsWith('\\{', part.start);
}

/** A part of a string, with the `{}` or `${}` around it. */
export function interpolationAround(file: SourceFile, part: Node): Range {
  if (!isInBraces(file, part)) return part;
  return { start: part.start - (file.source[part.start] === '$' ? '{' : '${').length, end: part.end + 1 };
}

/** A part of a string as it is written outside one: `"$row[id]"` has `$row['id']`, and `"${name}"` has `$name`. */
export function interpolatedAsCode(file: SourceFile, part: Node): string {
  const text = textOf(file, part);
  if (part.kind === 'OffsetAccess' && part.offset?.kind === 'StringLiteral' && part.offset.style === 'bare')
    return `${textOf(file, part.target)}['${part.offset.value}']`;
  return text.startsWith('$') ? text : `$${text}`;
}

/** What a literal prints as. A float's text depends on PHP's settings. */
function printedText(value: Node): string | undefined {
  if (value.kind === 'StringLiteral') return value.value;
  return value.kind === 'IntLiteral' && Number.isSafeInteger(value.value) ? String(value.value) : undefined;
}

/** Whether `{…}` can hold it: a variable, or a chain of accesses and calls that starts with one. */
function fitsInBraces(value: Node | undefined): boolean {
  if (value?.kind === 'Variable') return true;
  return value !== undefined && (isPlace(value) || value.kind === 'MethodCall') && fitsInBraces(baseOf(value));
}

/** Why `value` cannot replace the path's last node, as far as a string around that is concerned. */
export function whyNotInString(file: SourceFile, path: readonly Node[], value: Node): string | undefined {
  const index = path.findLastIndex(({ kind }) => kind === 'InterpolatedString');
  const [string, part, use] = [path[index], path[index + 1], path.at(-1)];
  if (string?.kind !== 'InterpolatedString' || !part) return undefined;
  const isOneLine = !textOf(file, value).includes('\n');
  const fits =
    part === use
      ? printedText(value) !== undefined || (fitsInBraces(value) && isOneLine) || string.style === 'double'
      : isOneLine &&
        isInBraces(file, part) &&
        file.source[part.start] === '$' &&
        (part.start !== use?.start || fitsInBraces(value));
  return fits ? undefined : 'it is used inside a string, where its value cannot be written';
}

/** What a string consists of, with the parts that `textFor` gives a text for as that text. */
function contentOf(source: string, string: Node, textFor: (part: Node) => string | undefined): string | undefined {
  if (string.kind === 'StringLiteral') return string.value;
  if (string.kind !== 'InterpolatedString') return undefined;
  const marked = (part: Node): string => `\u{1000}${source.slice(part.start, part.end)}\u{1001}`;
  return string.parts
    .map((part) => (part.kind === 'StringPart' ? part.value : (textFor(part) ?? marked(part))))
    .join('');
}

/** New text can join its neighbours: `b` after `$a`, `{` before `$a`, or a heredoc's closing word. So the result is parsed. */
function asText(
  file: SourceFile,
  string: InterpolatedString,
  parts: readonly Node[],
  text: string,
): TextEdit[] | undefined {
  const quote = { double: '"', shell: '`', heredoc: undefined }[string.style];
  const escape = (char: string): string =>
    ESCAPES[char] ?? (char === quote ? `\\${char}` : char >= ' ' ? char : inHex(char));
  const inHex = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const chars = [...text];
  const plain = chars.map(escape).join('');
  const withSafeEnds = chars
    .map((char, index) => (index === 0 || index === chars.length - 1 ? inHex : escape)(char))
    .join('');
  const wanted = contentOf(file.source, string, (part) => (parts.includes(part) ? text : undefined));
  return [plain, withSafeEnds]
    .map((spelling) => parts.map((part) => replacement(interpolationAround(file, part), spelling)))
    .find((edits) => {
      const shifted = edits.map((edit) => ({
        ...edit,
        start: edit.start - string.start,
        end: edit.end - string.start,
      }));
      const code = `${applyEdits(textOf(file, string), shifted)};`;
      return contentOf(code, parseExpression(code, GLOBAL_SCOPE), () => undefined) === wanted;
    });
}

function asConcatenation(
  file: SourceFile,
  path: readonly Node[],
  string: Node,
  parts: readonly Node[],
  value: Node,
): TextEdit {
  const isOperand = /Call$|Fetch$|Literal$|^Parenthesized$/.test(value.kind);
  const code = isOperand ? textOf(file, value) : `(${textOf(file, value)})`;
  const pieces: string[] = [];
  let done = file.source.indexOf('"', string.start) + 1;
  for (const hole of parts.map((part) => interpolationAround(file, part))) {
    pieces.push(`"${file.source.slice(done, hole.start)}"`, code);
    done = hole.end;
  }
  pieces.push(`"${file.source.slice(done, string.end)}`);
  const filled = pieces.filter((piece) => piece !== '""');
  // Alone, the value would not be turned into a string.
  const operands = filled.length > 1 ? filled : ['""', code];
  return replacement(string, codeInPlaceOf(file, path, { kind: 'Binary', operator: '.' }, operands.join(' . ')));
}

/** Replaces some parts of the string at the path's end by `value`. */
export function inlineIntoString(
  file: SourceFile,
  path: readonly Node[],
  string: InterpolatedString,
  parts: readonly Node[],
  value: Expression,
): TextEdit[] {
  const [code, text] = [textOf(file, value), printedText(value)];
  if (fitsInBraces(value) && !code.includes('\n')) {
    const followsBackslash = parts.some((part) => file.source[interpolationAround(file, part).start - 1] === '\\');
    if (!followsBackslash) return parts.map((part) => replacement(interpolationAround(file, part), `{${code}}`));
  }
  const edits = text === undefined ? undefined : asText(file, string, parts, text);
  if (edits) return edits;
  const isNested = path.slice(0, -1).some(({ kind }) => kind === 'InterpolatedString');
  if (string.style !== 'double' || isNested || usesVariableDeeper(file, string, parts))
    throw new Refusal('The variable is used inside a string, where its value cannot be written');
  return [asConcatenation(file, path, string, parts, value)];
}

/** As the second `$x` in `"$x {$list[$x]}"`, which gets an edit of its own. */
function usesVariableDeeper(file: SourceFile, string: InterpolatedString, parts: readonly Node[]): boolean {
  const written = parts.map((part) => interpolatedAsCode(file, part));
  return string.parts.some(
    (part) =>
      !['StringPart', 'Variable'].includes(part.kind) &&
      written.some((variable) => textOf(file, part).includes(variable)),
  );
}
