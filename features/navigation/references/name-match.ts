import { declarationOf } from '../../../php/reflection/declarations.js';
import { aliasKey, shortName, symbolKey } from '../../../php/syntax/names.js';
import type { Analysis } from '../../analyser.js';
import type { NameMention } from '../../symbols/mention.js';
import type { NameTarget, Occurrence, Spelling } from './target.js';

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

function spellingOf({ kind, text, resolved }: NameMention): Spelling {
  if (text.startsWith('\\')) return 'fully-qualified';
  if (text.includes('\\')) return /^namespace\\/i.test(text) ? 'relative' : 'qualified';
  return aliasKey(kind, text) === aliasKey(kind, shortName(resolved)) ? 'bare' : 'aliased';
}
