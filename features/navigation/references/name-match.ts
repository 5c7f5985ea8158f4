import type { TopLevelDeclaration } from '../../../php/reflection/declarations.js';
import { aliasKey, shortName, symbolKey } from '../../../php/syntax/names.js';
import type { Analysis } from '../../analyser.js';
import type { NameMention } from '../../symbols/mention.js';
import type { NameTarget, Occurrence, Spelling } from './target.js';

export function matchName(analysis: Analysis, mention: NameMention, target: NameTarget): Occurrence | undefined {
  const { kind, form, range, resolved, fallback, isMaybeText } = mention;
  if (kind !== target.kind) return undefined;
  const isTarget = (name: string | undefined): boolean =>
    name !== undefined && symbolKey(kind, name) === symbolKey(kind, target.name);
  const fallsBack = isTarget(fallback) && !declarationSeen(analysis, { kind, name: resolved });
  if (!isTarget(resolved) && !fallsBack) return undefined;
  if (isMaybeText && resolved !== target.name) return undefined;
  if (target.path !== undefined && declarationSeen(analysis, target)?.path !== target.path) return undefined;
  return { ...range, form, spelling: spellingOf(mention), ...(isMaybeText && { risk: 'maybe-text' }) };
}

/** Of several declarations of a name, the one that this file means. */
function declarationSeen(
  { view, document: { path } }: Analysis,
  { kind, name }: NameTarget,
): TopLevelDeclaration | undefined {
  if (kind === 'class') return view.findClass(name, path);
  return kind === 'function' ? view.findFunction(name, path) : view.findConstant(name, path);
}

function spellingOf({ kind, text, resolved }: NameMention): Spelling {
  if (text.startsWith('\\')) return 'fully-qualified';
  if (text.includes('\\')) return /^namespace\\/i.test(text) ? 'relative' : 'qualified';
  return aliasKey(kind, text) === aliasKey(kind, shortName(resolved)) ? 'bare' : 'aliased';
}
