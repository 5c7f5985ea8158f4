import { declarationOf } from '../../../php/reflection/declarations.js';
import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { aliasKey, shortName, symbolKey } from '../../../php/syntax/names.js';
import { QUALIFIED_WORD, wholeWord, WORD } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import type { NameMention } from '../../symbols/mention.js';
import { ESCAPED, nameAround, UNESCAPED } from '../../symbols/written-name.js';
import type { NameTarget, Occurrence, Spelling, Target } from './target.js';

/** Such a string has mentions of its own. */
const ONLY_A_NAME = new RegExp(String.raw`^${QUALIFIED_WORD}(?:::\$?${WORD})?$`);

export function matchName(
  { view, document }: Analysis,
  mention: NameMention,
  target: NameTarget,
): Occurrence | undefined {
  const { kind, form, range, resolved, fallback, isMaybeText } = mention;
  if (kind !== target.kind) return undefined;
  const isTarget = (name: string | undefined): boolean =>
    name !== undefined && symbolKey(kind, name) === symbolKey(kind, target.name);
  const fallsBack = isTarget(fallback) && !declarationOf(view, kind, resolved, document.path);
  if (!isTarget(resolved) && !fallsBack) return undefined;
  if (isMaybeText && resolved !== target.name) return undefined;
  if (target.path !== undefined && declarationOf(view, kind, target.name, document.path)?.path !== target.path)
    return undefined;
  return { ...range, form, spelling: spellingOf(mention), ...(isMaybeText && { risk: 'maybe-text' }) };
}

/** The target's full name inside a longer string or a template's text: `'App\Cart@show'`, `{{ \App\Cart::MAX }}`. */
export function namesInText({ view, document }: Analysis, node: Node, target: Target): Occurrence[] {
  if (node.kind !== 'StringLiteral' && node.kind !== 'StringPart' && node.kind !== 'InlineHtml') return [];
  if (target.kind === 'member' || target.kind === 'label' || !target.name.includes('\\')) return [];
  const style = node.kind === 'StringLiteral' ? node.style : undefined;
  if (node.kind === 'StringLiteral' && (style === 'single' || style === 'double') && ONLY_A_NAME.test(node.value))
    return [];
  const { file, path } = document;
  if (target.path !== undefined && declarationOf(view, target.kind, target.name, path)?.path !== target.path) return [];
  const escaping = node.kind === 'StringPart' || style === 'double' || style === 'heredoc' ? ESCAPED : UNESCAPED;
  const words = textOf(file, node).matchAll(new RegExp(wholeWord(shortName(target.name)), 'g'));
  return [...words].flatMap(({ 0: word, index }): Occurrence[] => {
    const start = node.start + index;
    const written = nameAround(file.source, { start, end: start + word.length }, escaping);
    if (written?.name !== target.name || written.isOpen) return [];
    const spelling = written.isAbsolute ? 'fully-qualified' : 'qualified';
    return [{ start: written.start, end: written.end, form: 'string', spelling }];
  });
}

function spellingOf({ kind, text, resolved }: NameMention): Spelling {
  if (text.startsWith('\\')) return 'fully-qualified';
  if (text.includes('\\')) return /^namespace\\/i.test(text) ? 'relative' : 'qualified';
  return aliasKey(kind, text) === aliasKey(kind, shortName(resolved)) ? 'bare' : 'aliased';
}
