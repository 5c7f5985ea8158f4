import type { FunctionCall, Node, SourceFile } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { LineMap } from '../../../php/text/line-map.js';
import { alternatives, stringValue } from '../../../php/types/type.js';
import { variableOccurrences, type VariableUses } from '../../symbols/variable-occurrences.js';
import { Refusal, replacement, type TextEdit } from '../change-set.js';
import { refuseEditsInMarkup } from '../code/template-edits.js';
import type { ProjectEdits } from './project-edits.js';

/** Renames the variable at an offset within its function, and nothing that its name ties it to. */
export function renameLocal(edits: ProjectEdits, path: string, offset: number, from: string, to: string): void {
  const file = edits.treeOf(path);
  const uses = variableOccurrences(file, from, offset);
  refuseClash(file, path, uses, to);
  refuseEditsInMarkup(
    file,
    uses.occurrences.map((use) => replacement(use, to)),
  );
  edits.add(
    path,
    uses.occurrences.map((use) =>
      use.form === 'compact' ? compactEdit(file, use.start, from, to) : replacement(use, to),
    ),
  );
  // What an included file does with the variable is found by a search of the other files.
  for (const { start, cause } of uses.hazards.filter((hazard) => hazard.cause !== 'include')) {
    if (cause === 'variable-variable' && namesOthersOnly(edits, path, start, [from, to])) continue;
    const what = cause === 'variable-variable' ? 'a variable variable' : `${cause}()`;
    edits.doubt(path, { start, end: start, reason: `${what} may reach $${toText(from)} by its old name` });
  }
}

/** As `$$kind` does where `$kind` is known to be 'tags' or 'filters'. */
function namesOthersOnly({ analysis }: ProjectEdits, path: string, offset: number, names: readonly string[]): boolean {
  const types = analysis.types.inFile(path);
  const node = types && pathAt(types.document.file, offset).findLast((inner) => inner.kind === 'VariableVariable');
  const values = node ? alternatives(types.typeOf(node.name)).map(stringValue) : [];
  return values.length > 0 && values.every((value) => value !== undefined && !names.includes(value));
}

function refuseClash(file: SourceFile, path: string, { scope, occurrences }: VariableUses, to: string): void {
  if (!file.source.includes(to)) return;
  const functions = new Map(
    occurrences.map(({ start }) => [pathAt(file, start).findLast((node) => 'parameters' in node), start]),
  );
  for (const offset of functions.values()) {
    const clash = variableOccurrences(file, to, offset).occurrences.find(
      ({ form, start }) => form !== 'docblock' && scope.start <= start && start < scope.end,
    );
    if (!clash) continue;
    const line = new LineMap(file.source).positionAt(clash.start).line + 1;
    throw new Refusal(`$${toText(to)} already exists, on line ${line} of ${path || 'the buffer'}`);
  }
}

/** The keys of the result must stay, so the call is written out as an array. */
function compactEdit(file: SourceFile, offset: number, from: string, to: string): TextEdit {
  const call = pathAt(file, offset).findLast((node): node is FunctionCall => node.kind === 'FunctionCall');
  const items = (node: Node | undefined): string[] => {
    if (node?.kind === 'ArrayLiteral') return node.items.flatMap(({ value }) => items(value));
    if (node?.kind !== 'StringLiteral')
      throw new Refusal(`compact() takes $${toText(from)} along with computed names, so its key could not be kept`);
    return [`${textOf(file, node)} => $${node.value === from ? to : node.value}`];
  };
  if (!call) throw new Refusal('The call of compact() is incomplete');
  return replacement(call, `[${call.arguments.items.flatMap(({ value }) => items(value)).join(', ')}]`);
}
