import { type Range, toText } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { inlineCode } from '../render/markdown-text.js';
import type { NamedThing, NameKind } from './kind.js';
import { namedStringsAt } from './named-strings.js';

export interface NameHover {
  readonly line: string;
  readonly markdown: string;
  readonly range: Range;
  /** The hover of the PHP class, member or parameter says more, where there is one. */
  readonly standsForSymbol: boolean;
}

/** What the name at an offset names. Undefined for an unknown name. */
export function nameHoverAt(analysis: Analysis, offset: number): NameHover | undefined {
  const found = namedStringsAt(analysis, offset).flatMap(({ kind, range, things }) =>
    things.map((thing) => ({ kind, range, thing })),
  );
  const [first] = found;
  if (!first) return undefined;
  const { name, description } = first.thing;
  const line = `${first.kind.label} ${toText(description ? `${name}: ${description}` : name)}`;
  return {
    line: line.replace(/[\r\n][^]*/, '…'),
    markdown: [...new Set(found.map(({ kind, thing }) => markdownOf(kind, thing)))].join('\n\n---\n\n'),
    range: first.range,
    standsForSymbol: (first.thing.member ?? first.thing.class ?? first.thing.parameterOf) !== undefined,
  };
}

function markdownOf({ label }: NameKind, { name, description, documentation }: NamedThing): string {
  const details = documentation ?? (description && inlineCode(description));
  return [`${label} ${inlineCode(toText(name))}`, ...(details ? [toText(details)] : [])].join('\n\n');
}
