// How a target can be written, as patterns that spare a search most files and most of each tree.
import { memberKey } from '../../../php/reflection/member.js';
import type { SourceFile } from '../../../php/syntax/ast.js';
import { shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import type { Range } from '../../../php/text/bytes.js';
import { wholeWord, WORD } from '../../../php/text/identifiers.js';
import { countLeading } from '../../../php/text/sorted-search.js';
import type { Target } from './target.js';

const COMPUTED_NAME = String.raw`->[{$]|::(?:\{|\$\$|\$${WORD}\()`;
/** `/` and a line break allow for a comment before the name. In Twig, a dot comes before it. */
const BEFORE_METHOD = /(?:[>:'"&@./\r\n]|\b(?:function|as|public|protected|private))[ \t]*/.source;
const BEFORE_TRAIT_METHOD = /[{;][ \t]*/.source;
const DOCBLOCK_LINE = /[*@][^\r\n]{0,1000}/.source;

/** `$object(`, `$list[0](` and `($this->object)(`. */
const CALL_OF_VALUE = String.raw`(?:\$${WORD}|[)\]])\s*\(`;

export function isConstructor(target: Target): boolean {
  return isMethod(target, '__construct');
}

export function isInvoker(target: Target): boolean {
  return isMethod(target, '__invoke');
}

function isMethod(target: Target, key: string): boolean {
  return target.kind === 'member' && target.memberKind === 'method' && memberKey('method', target.name ?? '') === key;
}

/** Matches, ignoring case, at least wherever the target's own name is written for it. */
export function wordPattern(target: Target, isData = false): string {
  const word = wholeWord(shortName(target.name ?? ''));
  if (isData) return word;
  // A colon follows, or a comment does. A container's config has it as `'$name'`.
  if (target.kind === 'label') return String.raw`(?<![$>])${word}(?=\s*(?::(?!:)|\/[*/]|#))|(?<='\$)${word}(?=')`;
  if (target.kind !== 'member' || target.memberKind !== 'method') return word;
  return String.raw`${word}(?:(?<=(?:${BEFORE_METHOD}|${BEFORE_TRAIT_METHOD})${word})|(?=[ \t]*\()(?<=${DOCBLOCK_LINE})|(?<=@method[^\r\n]{0,1000}))`;
}

/** Whether a range has any of the words by which the targets can be written in this file. */
export function interestIn(file: SourceFile, targets: readonly Target[]): (range: Range) => boolean {
  if (targets.some(({ name }) => name === undefined)) return () => true;
  const patterns = targets.flatMap((target) => {
    if (file.template?.isData && target.kind === 'member')
      return [wordPattern(target, true), ...(target.words ?? []).map(({ text }) => wholeWord(text))];
    if (target.kind === 'label') return wordPattern(target, file.template?.isData);
    if (target.kind !== 'member')
      return [wordPattern(target), ...aliasesOf(file, target.kind, target.name).map(wholeWord)];
    if (isConstructor(target)) return [wordPattern(target), wholeWord('new'), String.raw`#\[`];
    const words = (target.words ?? []).map(({ text }) => wholeWord(text));
    return [wordPattern(target), ...words, isInvoker(target) ? CALL_OF_VALUE : COMPUTED_NAME];
  });
  return rangeTest(file, patterns);
}

/** Whether a range has a match of any of the patterns, ignoring case. */
export function rangeTest(file: SourceFile, patterns: readonly string[]): (range: Range) => boolean {
  const matches = file.source.matchAll(new RegExp([...new Set(patterns)].join('|'), 'gi'));
  const places = Array.from(matches, ({ index }) => index);
  return ({ start, end }) => (places[countLeading(places, (place) => place < start)] ?? Infinity) < end;
}

function aliasesOf(file: SourceFile, kind: NameKind, name: string): string[] {
  const key = symbolKey(kind, name);
  const imports = new Set(file.nameScopes.map(({ scope }) => scope.imports[kind]));
  return [...imports].flatMap((aliases) =>
    [...aliases].flatMap(([alias, fqn]) => (fqn.length === key.length && symbolKey(kind, fqn) === key ? alias : [])),
  );
}
