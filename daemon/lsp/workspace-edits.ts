import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  checkedText,
  Refusal,
  type ChangeSet,
  type FileChange,
  type TextEdit,
} from '../../features/refactor/change-set.js';
import { noticeText } from '../../features/refactor/notices.js';
import { toText } from '../../php/text/bytes.js';
import type { TextDocument } from '../server/text-document.js';
import { settleDoubts, showDoubts, type Annotations, type EditorSettlement } from './doubts.js';
import type { PhpWorkspace } from './php-workspace.js';

type Step = Lsp.TextDocumentEdit | Lsp.CreateFile | Lsp.RenameFile | Lsp.DeleteFile;

const MAX_SHOWN_NOTICES = 10;

/** Edits that touch are joined, since clients disagree on the order of those. */
export function textEdits(text: TextDocument, edits: readonly TextEdit[]): Lsp.TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start)
      joined.splice(-1, 1, { start: last.start, end: edit.end, text: last.text + edit.text });
    else joined.push(edit);
  }
  return joined.map((edit) => ({ range: text.rangeOf(edit), newText: toText(edit.text) }));
}

/** The fix of a doubt is never joined to its neighbour, as the user may decline it. */
function annotatedEdits(
  text: TextDocument,
  edits: readonly TextEdit[],
  annotations: Annotations | undefined,
): (Lsp.TextEdit | Lsp.AnnotatedTextEdit)[] {
  const certain = edits.filter((edit) => !annotations?.idOfEdit.has(edit));
  const doubted = edits.flatMap((edit) => {
    const annotationId = annotations?.idOfEdit.get(edit);
    return annotationId === undefined ? [] : { range: text.rangeOf(edit), newText: toText(edit.text), annotationId };
  });
  return [...textEdits(text, certain), ...doubted];
}

export function canChangeFiles({ client }: PhpWorkspace, operation: Lsp.ResourceOperationKind): boolean {
  return client.capabilities.workspace?.workspaceEdit?.resourceOperations?.includes(operation) ?? false;
}

/** It refuses what the client cannot do, and edits for a text that has changed since they were planned. */
export function workspaceEdit(
  php: PhpWorkspace,
  { changes, title }: ChangeSet,
  asker?: TextDocument,
  annotations?: Annotations,
): Lsp.WorkspaceEdit {
  const steps = changes.flatMap((change) => stepsOf(php, change, asker, annotations));
  const onFiles = steps.filter((step) => 'kind' in step);
  const impossible = onFiles.find(({ kind }) => !canChangeFiles(php, kind));
  if (impossible) throw new Refusal(`"${title}" needs an editor that can ${impossible.kind} files`);
  if (onFiles.length > 0 || php.client.capabilities.workspace?.workspaceEdit?.documentChanges)
    return { documentChanges: steps, ...(annotations && { changeAnnotations: annotations.byId }) };
  const edits = steps.filter((step) => 'edits' in step);
  return { changes: Object.fromEntries(edits.map((step) => [step.textDocument.uri, step.edits as Lsp.TextEdit[]])) };
}

/** The edit for a reply, with the plan's doubts settled. Its notices, and the doubts that it does not carry, are shown. */
export function settledEdit(php: PhpWorkspace, planned: ChangeSet, asker?: TextDocument): Lsp.WorkspaceEdit | null {
  const settlement = settleDoubts(php, planned, asker);
  const { changeSet, annotations } = settlement;
  const edit = isEffective(changeSet) ? workspaceEdit(php, changeSet, asker, annotations) : null;
  showRemarks(php, settlement);
  return edit;
}

function showRemarks(php: PhpWorkspace, settlement: EditorSettlement): void {
  showNotices(php, settlement.changeSet);
  showDoubts(php, settlement);
}

function showNotices({ client, project }: PhpWorkspace, { notices = [] }: ChangeSet): void {
  const lines = notices.slice(0, MAX_SHOWN_NOTICES).map((notice) => noticeText(notice, project.root));
  if (notices.length > lines.length) lines.push(`… and ${notices.length - lines.length} more`);
  if (lines.length > 0) client.showMessage('warning', lines.join('\n'));
}

export function isEffective({ changes }: ChangeSet): boolean {
  return changes.some((change) => change.kind !== 'edit' || change.edits.length > 0 || change.moveTo !== undefined);
}

export async function applyChanges(php: PhpWorkspace, planned: ChangeSet, asker?: TextDocument): Promise<null> {
  const settlement = settleDoubts(php, planned, asker);
  const { changeSet: changes, annotations } = settlement;
  if (isEffective(changes)) {
    const edit = workspaceEdit(php, changes, asker, annotations);
    const { applied, failureReason } = await php.client.applyEdit(edit, changes.title);
    if (!applied)
      throw new Refusal(`The editor did not apply "${changes.title}"${failureReason ? `: ${failureReason}` : ''}`);
  } else php.client.showMessage('info', changes.changes.length > 0 ? 'There is nothing to change' : changes.title);
  showRemarks(php, settlement);
  return null;
}

function stepsOf(
  php: PhpWorkspace,
  change: FileChange,
  asker: TextDocument | undefined,
  annotations: Annotations | undefined,
): Step[] {
  const text = php.textAt(change.path, asker && php.session.workspace.find(asker.uri));
  const { uri, version = null } = text;
  const edit = (edits: readonly TextEdit[]): Step[] =>
    edits.length > 0 ? [{ textDocument: { uri, version }, edits: annotatedEdits(text, edits, annotations) }] : [];
  const move = (to?: string): Step[] => (to ? [{ kind: 'rename', oldUri: uri, newUri: pathToFileURL(to).href }] : []);
  if (change.kind === 'move') return move(change.moveTo);
  if (change.kind === 'delete') return [{ kind: 'delete', uri }];
  const content = checkedText(change, php.project.phpVersion.id);
  if (change.kind === 'create') {
    const isNew = change.base === undefined && version === null;
    return [
      ...(isNew ? [{ kind: 'create', uri } as const] : []),
      ...edit([{ start: 0, end: text.bytes.length, text: content }]),
    ];
  }
  if (text.bytes !== change.base)
    throw new Refusal(`${change.path || uri} has changed meanwhile, so nothing was changed`);
  return [...edit(change.edits), ...move(change.moveTo)];
}
