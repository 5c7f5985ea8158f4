// A variable at a file's top level is shared with the files that include it, or that it includes:
//
//     config.php: $options = […];     main.php: require 'config.php'; echo $options['a'];
import type { SourceFile } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { variableOccurrences, type VariableUses } from '../../symbols/variable-occurrences.js';
import type { Finding, SoughtVariable } from './sought.js';

/** Whether the code uses the variable before it has set it. */
export function comesFromOutside(file: SourceFile, { occurrences }: VariableUses): boolean {
  const first = occurrences.find(({ form }) => form !== 'docblock');
  if (first?.form !== 'write') return first !== undefined && !first.form.endsWith('parameter');
  // `$count = $count + 1` reads before it writes.
  const statement = pathAt(file, first.start).findLast(({ kind }) => kind === 'Assignment');
  return occurrences.some(({ form, start }) => form === 'read' && statement !== undefined && start < statement.end);
}

/** A file that sets the variable before it uses it has one of its own, unless the renamed one waits for a value. */
export function variableFindingsIn({ document: { path, file } }: Analysis, sought: SoughtVariable): Finding[] {
  const [spelling] = sought.spellings;
  if (!spelling || path === sought.path) return [];
  const uses = variableOccurrences(file, spelling.from, file.source.length + 1);
  const isGlobal = uses.occurrences.some(({ form }) => form === 'global' || form === 'string');
  if (!isGlobal && !sought.comesFromOutside && !comesFromOutside(file, uses)) return [];
  return uses.occurrences
    .filter(({ form }) => form !== 'docblock')
    .map(({ start, end, form }) => ({
      start,
      end,
      verdict: 'doubt',
      reason: 'this file may share the variable',
      replacement: form === 'compact' ? undefined : spelling.to,
    }));
}
