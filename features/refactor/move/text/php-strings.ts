// Old names in the strings of a PHP file, where a string is more than the name or may be mere text.
// `respell.ts` has dealt with the strings that are certainly one name.
import type { Node } from '../../../../php/syntax/ast.js';
import { calledFunction, nameScopeAt } from '../../../../php/syntax/lookup.js';
import { namespaceOf, type NameKind } from '../../../../php/syntax/names.js';
import { toText } from '../../../../php/text/bytes.js';
import type { Analysis } from '../../../analyser.js';
import { stringMentions } from '../../../symbols/string-mentions.js';
import { fateOf, flowsOf, type Sink } from '../../../symbols/value-flow.js';
import { hasEscapes, isText, wholeStringAround } from '../concatenation.js';
import type { FileSearch } from '../findings.js';
import { inMovedNamespace, type NameChange } from '../name-changes.js';
import type { PhpHit } from '../../doubts/word-hits.js';
import { builtNameAt, changeFitting, isNamespaceConstant } from './built-names.js';
import { doubtLeftNamespace, judgeRelativeName, followFullName, isQualified, newFullName } from './full-names.js';
import { changesOfShortName, isGlobal, isRelativeToNamespace, judgeShortName, surroundingsOf } from './short-names.js';
import { ESCAPED, nameAround, speltLike, UNESCAPED, type WrittenName } from '../../../symbols/written-name.js';

/** Their first argument is a setting or one of WordPress's hooks, which often have the name of a constant or function. */
const TAKES_OTHER_NAME =
  /^(?:(?:get)?env|(?:add|remove|has|do|did|doing|apply)_(?:all_)?(?:action|filter)s?(?:_\w+)?)$/;
/** A sentence is a message, unless it also has a sign of PHP or DQL. */
const THREE_WORDS = /[A-Za-z]{2,} [a-z]{2,} [a-z]{2,}/;
const SIGN_OF_CODE = /[;}]|\b(?:FROM|JOIN)\b/;

export interface PhpSearch extends FileSearch {
  readonly analysis: Analysis;
}

export function judgeInString(search: PhpSearch, hit: PhpHit): void {
  const { path } = hit;
  const node = path.at(-1);
  if (!isText(node)) return;
  const written = nameAround(search.source, hit, hasEscapes(node) ? ESCAPED : UNESCAPED);
  if (!written || search.findings.isSettled(written)) return;
  const builtName = builtNameAt(search.analysis.document.file, path, written);
  if (builtName.replace(/\\$/, '') !== written.name) judgePiece(search, path, written, builtName);
  else if (isQualified(search, written)) judgeQualified(search, path, written, node.value);
  else if (node.value === written.name) judgeWholeString(search, path, written);
  else if (isRelativeToNamespace(surroundingsOf(search, written)) || mayBeCode(search, path, written))
    judgeShortName(search, written, () => false);
}

function isData({ analysis }: PhpSearch, path: readonly Node[]): boolean {
  return fateOf(analysis.types, wholeStringAround(path)) === 'data';
}

/** PHP's `eval()` and the functions that write files take code, which the flow of values knows only as text. */
function mayBeCode(search: PhpSearch, path: readonly Node[], written: WrittenName): boolean {
  if (changesOfShortName(search, written.name).length === 0) return false;
  const whole = wholeStringAround(path);
  const { start, end } = whole.at(-1) ?? written;
  const text = search.source.slice(start, end);
  if (text.includes('<?php') || calledFunction(whole.at(-4)) === 'eval') return true;
  const hasCodeSigns = SIGN_OF_CODE.test(text.replace(/\{\$[^}]*\}/g, ''));
  return (hasCodeSigns || !THREE_WORDS.test(text)) && !isData(search, path);
}

/** The name goes on in the strings or variables around it. */
function judgePiece(search: PhpSearch, path: readonly Node[], written: WrittenName, builtName: string): void {
  const { changes, findings } = search;
  const startsName = builtName.startsWith(written.name);
  const knownNamespace = namespaceOf(builtName.replace(/\*.*/, ''));
  const movesWithPrefix = startsName && inMovedNamespace(changes, knownNamespace) !== undefined;
  const newPrefix = movesWithPrefix ? inMovedNamespace(changes, written.name) : undefined;
  if (newPrefix !== undefined) return findings.follow(written, speltLike(written, newPrefix));
  const change = changeFitting(changes, builtName);
  if (!change || (!startsName && hasVerdictOnStart(search, path, written))) return;
  const to = written.name.includes('\\') ? newFullName(search, written) : undefined;
  const followsOtherText = builtName === `*${written.name}` && !written.isAbsolute;
  if (to !== undefined && followsOtherText) return findings.follow(written, speltLike(written, to));
  const isAtStake = builtName.includes('\\') || changesOfShortName(search, written.name).includes(change);
  if (!isAtStake || (to === undefined && isData(search, path))) return;
  const fix = to ?? fixOfEnding(change, written);
  findings.doubt(written, builtReason(change), fix && speltLike(written, fix));
}

/** Whether an earlier piece of the string has been judged, or is `__NAMESPACE__`, which has its own verdict. */
function hasVerdictOnStart({ source, findings }: PhpSearch, path: readonly Node[], written: WrittenName): boolean {
  const earlier = { start: wholeStringAround(path).at(-1)?.start ?? written.start, end: written.start };
  return findings.isSettled(earlier) || /__NAMESPACE__/i.test(source.slice(earlier.start, earlier.end));
}

/** For `$namespace . '\Cart'`, if the new name is in the same namespace. */
function fixOfEnding({ from, to }: NameChange, { name }: WrittenName): string | undefined {
  const base = from.slice(0, -name.length);
  return from.endsWith(name) && to.startsWith(base) ? to.slice(base.length) : undefined;
}

function builtReason({ from }: NameChange): string {
  return `a name is put together here, and it may be ${toText(from)}`;
}

function judgeQualified(search: PhpSearch, path: readonly Node[], written: WrittenName, value: string): void {
  if (followFullName(search, written)) return;
  judgeRelativeName(search, written);
  if (/\s/.test(value)) return;
  doubtLeftNamespace(search, written);
  // A prefix that is kept in a variable or a constant. A project's root namespace is there for its autoloader.
  const isPrefix = written.isOpen && written.name.includes('\\');
  const change = isPrefix ? changeFitting(search.changes, `${written.name}\\*`) : undefined;
  if (change && !isData(search, path)) search.findings.doubt(written, builtReason(change));
}

/** The string is the short name and nothing else, so where it goes decides. */
function judgeWholeString(search: PhpSearch, path: readonly Node[], written: WrittenName): void {
  judgeShortName(search, written, (change) => {
    if (namesOtherKind(search, path, change.kind)) return false;
    const { sinks, isAlsoData } = flowsOf(search.analysis.types, path);
    const isCertain = isGlobal(change) && !isAlsoData && sinks.every((sink) => usesAs(change.kind, sink));
    if (sinks.length > 0 && isCertain) search.findings.follow(written, speltLike(written, change.to));
    return sinks.some((sink) => !isMemberName(sink));
  });
}

/** `[$cart, 'total']` names a method, and `env('LIMIT')` a setting. */
function namesOtherKind({ analysis }: PhpSearch, path: readonly Node[], kind: NameKind): boolean {
  const node = path.at(-1);
  const [list, call] = [path.at(-3), path.at(-4)];
  const isFirstArgument = list?.kind === 'ArgumentList' && list.items[0]?.value === node;
  if (isFirstArgument && TAKES_OTHER_NAME.test(calledFunction(call) ?? '')) return true;
  if (isMethodOfPair(list, node)) return true;
  const mentions = node?.kind === 'StringLiteral' ? stringMentions(analysis, node, path) : [];
  const certain = mentions.filter((mention) => !('isMaybeText' in mention && mention.isMaybeText));
  return certain.length > 0 && certain.every((mention) => mention.kind !== kind);
}

function isMethodOfPair(list: Node | undefined, node: Node | undefined): boolean {
  if (list?.kind !== 'ArrayLiteral' || list.items.length !== 2 || list.items.some(({ key }) => key)) return false;
  const [holder, method] = list.items.map(({ value }) => value);
  return method === node && !isText(holder);
}

function usesAs(kind: NameKind, { path }: Sink): boolean {
  const [node, parent] = [path.at(-1), path.at(-2)];
  if (kind === 'class') return parent !== undefined && 'class' in parent && parent.class === node;
  if (kind === 'function') return parent?.kind === 'FunctionCall';
  return ['constant', 'defined'].includes(calledFunction(path.at(-4)) ?? '');
}

function isMemberName({ path }: Sink): boolean {
  const parent = path.at(-2);
  return parent !== undefined && 'name' in parent && parent.name === path.at(-1);
}

/** `__NAMESPACE__` matters where a name is built on it, and the file or that name moves without the other. */
export function judgeNamespaceConstant(search: PhpSearch, { path }: PhpHit): void {
  const { changes, findings, analysis } = search;
  const { file } = analysis.document;
  const node = path.at(-1);
  if (!node || !isNamespaceConstant(node)) return;
  const { namespace } = nameScopeAt(file, node.start);
  const move = changes.namespaces.get(search.path);
  const newNamespace = move?.from === namespace ? move.to : namespace;
  if (inMovedNamespace(changes, namespace) === newNamespace) return;
  const builtName = builtNameAt(file, path, node);
  const rest = builtName.slice(namespace.length);
  const change = changeFitting(changes, rest === '' ? `${namespace}\\*` : builtName);
  const isOneName = rest !== '' && !rest.includes('*');
  const isFollowed = findings.isSettled(wholeStringAround(path).at(-1) ?? node) || change?.to === newNamespace + rest;
  const staysAsItIs = newNamespace === namespace && !change;
  if ((isOneName && isFollowed) || staysAsItIs || isData(search, path)) return;
  if (newNamespace !== namespace) findings.doubt(node, '__NAMESPACE__ gets a new value', `'${namespace}'`);
  else if (change) findings.doubt(node, builtReason(change));
}
