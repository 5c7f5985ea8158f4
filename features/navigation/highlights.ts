import { accessAt, mayChange } from '../../php/syntax/access.js';
import type { Node } from '../../php/syntax/ast.js';
import { pathAt } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { wordsOf } from '../conventions/words.js';
import { conventionsOf, declaredMembersOf } from '../symbols/declared-members.js';
import { resolveArgument } from '../symbols/resolve-argument.js';
import { symbolAt, type MemberSymbol } from '../symbols/symbol-at.js';
import { variableOccurrences } from '../symbols/variable-occurrences.js';
import { occurrencesIn } from './references/file-occurrences.js';
import type { MemberTarget, Occurrence } from './references/target.js';

export interface Highlight extends Range {
  readonly isWrite: boolean;
}

/** The uses in this file of what is at an offset. It builds no family, as an editor asks at every rest of the cursor. */
export function highlightsAt(analysis: Analysis, offset: number): Highlight[] {
  const { file } = analysis.document;
  const symbol = symbolAt(analysis, offset);
  const highlight = ({ start, end, form }: Range & { form: string }): Highlight => ({
    start: file.source[start - 1] === '$' ? start - 1 : start,
    end,
    isWrite: form === 'declaration' || isChangedAt(analysis, start),
  });
  switch (symbol?.kind) {
    case 'variable':
      return variableOccurrences(file, symbol.name, symbol.range.start).occurrences.map(highlight);
    case 'class':
    case 'function':
    case 'constant':
      return occurrencesIn(analysis, [{ kind: symbol.kind, name: symbol.name }])
        .filter(({ risk }) => !risk)
        .map(highlight);
    case 'member': {
      const all = occurrencesIn(analysis, [memberTargetOf(analysis, symbol)]);
      const own = all.find(({ start }) => start === symbol.range.start);
      const isSame = ({ className, form }: Occurrence): boolean => className === own?.className && form !== 'dynamic';
      return all.filter(isSame).map(highlight);
    }
    default:
      return [];
  }
}

function memberTargetOf(analysis: Analysis, symbol: MemberSymbol): MemberTarget {
  const [member] = declaredMembersOf(analysis, symbol);
  if (!member) return { kind: 'member', memberKind: symbol.memberKind, name: symbol.name };
  const { reflector } = analysis.types;
  const receivers = symbol.members.flatMap(({ through }) => reflector.findClass(through.name) ?? []);
  const words = wordsOf(conventionsOf(analysis), member, [member.host, ...receivers]);
  return { kind: 'member', memberKind: member.kind, name: member.name, words };
}

/** Whether the variable or property whose name starts at an offset is changed there. */
function isChangedAt({ document, types }: Analysis, offset: number): boolean {
  const path = pathAt(document.file, offset);
  const [parent, node] = path.slice(-2);
  const isPropertyName = node?.kind === 'Identifier';
  const isQuotedName = node?.kind === 'StringLiteral' && namesVariableByString(parent);
  if (isPropertyName || isQuotedName) path.pop();
  else if (node?.kind !== 'Variable') return false;
  return mayChange(resolveArgument(types, accessAt(path)));
}

/** As `${'n'}` and `$GLOBALS['n']` do. */
function namesVariableByString(node: Node | undefined): boolean {
  if (node?.kind !== 'OffsetAccess') return node?.kind === 'VariableVariable';
  return node.target.kind === 'Variable' && node.target.name === 'GLOBALS';
}
