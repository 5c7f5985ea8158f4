// In a template, a refactoring may write only where the text is PHP as it stands. Extracting a variable from
// `{{ $a + $b }}` would put `$sum = …;` into the markup, and is refused. Inside `@php … @endphp` it is done.
import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { templateCodeAround } from '../../../php/syntax/templates/written-code.js';
import { walk } from '../../../php/syntax/walk.js';
import { isIdentifier } from '../../../php/text/identifiers.js';
import { LineMap } from '../../../php/text/line-map.js';
import { Refusal, type TextEdit } from '../change-set.js';

export function refuseEditsInMarkup(file: SourceFile, edits: readonly TextEdit[]): void {
  if (!file.template) return;
  const outside = edits.find((edit) => !staysInCode(file, edit) && !deletesWholeTags(file, edit));
  if (!outside) return;
  const line = new LineMap(file.source).positionAt(outside.start).line + 1;
  throw new Refusal(`That would change line ${line} of the template where it is not plain PHP, so nothing was changed`);
}

function staysInCode(file: SourceFile, edit: TextEdit): boolean {
  const piece = templateCodeAround(file, edit);
  return piece?.isVariable ? isIdentifier(edit.text) : piece?.isCopy === true;
}

/** As when `@use('App\Cart')` goes with its line. */
function deletesWholeTags(file: SourceFile, { start, end, text }: TextEdit): boolean {
  if (text !== '') return false;
  const deleted: Node[] = [];
  walk(file, (node) => {
    const isDeleted =
      (node.kind === 'Use' || node.kind === 'ExpressionStatement') && start <= node.start && node.end <= end;
    if (isDeleted) deleted.push(node);
    return !isDeleted && node.start < end && start < node.end;
  });
  const gapStarts = [start, ...deleted.map((node) => node.end)];
  return gapStarts.every((from, index) => !/\S/.test(file.source.slice(from, deleted[index]?.start ?? end)));
}
