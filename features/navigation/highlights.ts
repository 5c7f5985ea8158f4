import { pathAt } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { symbolAt } from '../symbols/symbol-at.js';
import { variableOccurrences } from '../symbols/variable-occurrences.js';
import { occurrencesIn } from './references/file-occurrences.js';
import type { Occurrence } from './references/target.js';

export interface Highlight extends Range {
  readonly isWrite: boolean;
}

const WRITING_FORMS = new Set(['parameter', 'promoted-parameter', 'write', 'declaration']);

/** The uses in this file of what is at an offset. It builds no family, as an editor asks at every rest of the cursor. */
export function highlightsAt(analysis: Analysis, offset: number): Highlight[] {
  const { file } = analysis.document;
  const symbol = symbolAt(analysis, offset);
  const isAssigned = ({ start, end }: Range): boolean =>
    pathAt(file, start).some(
      (node) =>
        ('target' in node && node.kind !== 'OffsetAccess' && node.target.end === end) ||
        (node.kind === 'Update' && node.operand.end === end),
    );
  const highlight = ({ start, end, form }: Range & { form: string }): Highlight => ({
    start: file.source[start - 1] === '$' ? start - 1 : start,
    end,
    isWrite: WRITING_FORMS.has(form) || isAssigned({ start, end }),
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
      const all = occurrencesIn(analysis, [{ kind: 'member', memberKind: symbol.memberKind, name: symbol.name }]);
      const own = all.find(({ start }) => start === symbol.range.start);
      const isSame = ({ className, form }: Occurrence): boolean => className === own?.className && form !== 'dynamic';
      return all.filter(isSame).map(highlight);
    }
    default:
      return [];
  }
}
