// Doubts in the language server. Unless the setting decides, the editor asks: each fix is an edit that needs
// confirmation. What it cannot ask about is left, and named in a message.
import type * as Lsp from 'vscode-languageserver-protocol';
import { rebased } from '../../features/refactor/apply/unsaved-buffer.js';
import { Refusal, type ChangeSet, type Doubt, type TextEdit } from '../../features/refactor/change-set.js';
import { doubtLine, settlementLines } from '../../features/refactor/doubts/report.js';
import {
  DoubtRefusal,
  settleByChoice,
  settleByPolicy,
  type Settlement,
} from '../../features/refactor/doubts/settle.js';
import type { ByteString } from '../../php/text/bytes.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';

/** An editor's pop-up holds little. The log gets a longer list in full. */
const MAX_SHOWN_LINES = 20;
const HOW_TO_GO_ON = 'To go on, change the setting "refactor.on_doubt"';

export interface Annotations {
  readonly byId: Readonly<Record<string, Lsp.ChangeAnnotation>>;
  /** For the edits that are the fixes of doubts. */
  readonly idOfEdit: ReadonlyMap<TextEdit, string>;
}

/** `changed` and `left` are what a message must name. The editor shows the annotated ones itself. */
export interface EditorSettlement extends Settlement {
  readonly annotations?: Annotations;
}

export function settleDoubts(php: PhpWorkspace, planned: ChangeSet, asker?: TextDocument): EditorSettlement {
  const { root } = php.project;
  const changes = forOpenTexts(php, planned, asker);
  if (!php.doubtPolicy && canConfirmEdits(php)) {
    const { changeSet, changed, left } = settleByChoice(changes, () => true);
    return { changeSet, changed: [], left, annotations: changed.length > 0 ? annotationsOf(changed, root) : undefined };
  }
  try {
    return settleByPolicy(changes, php.doubtPolicy ?? 'leave', HOW_TO_GO_ON);
  } catch (error) {
    if (!(error instanceof DoubtRefusal)) throw error;
    const lines = error.doubts.map((doubt) => doubtLine(doubt, root));
    throw new Refusal(shortened(php, [error.message, ...lines]));
  }
}

export function showDoubts(php: PhpWorkspace, settlement: Settlement): void {
  const lines = settlementLines(settlement, php.project.root);
  if (lines.length > 0) php.client.showMessage('warning', shortened(php, lines));
}

function shortened({ client }: PhpWorkspace, lines: readonly string[]): string {
  if (lines.length <= MAX_SHOWN_LINES) return lines.join('\n');
  client.logMessage('warning', lines.join('\n'));
  return [...lines.slice(0, MAX_SHOWN_LINES), "… the server's log has all the doubts"].join('\n');
}

function canConfirmEdits({ client }: PhpWorkspace): boolean {
  const { changeAnnotationSupport, documentChanges } = client.capabilities.workspace?.workspaceEdit ?? {};
  return Boolean(changeAnnotationSupport && documentChanges);
}

function annotationsOf(doubts: readonly Doubt[], root: string): Annotations {
  const byId: Record<string, Lsp.ChangeAnnotation> = {};
  const idOfEdit = new Map<TextEdit, string>();
  for (const [index, doubt] of doubts.entries()) {
    const id = `doubt-${index + 1}`;
    byId[id] = { label: `In doubt: ${doubt.reason}`, description: doubtLine(doubt, root), needsConfirmation: true };
    for (const edit of doubt.fix?.edits ?? []) idOfEdit.set(edit, id);
  }
  return { byId, idOfEdit };
}

/**
 * A plan reads config files and templates from disk, while the editor may hold one with unsaved work. Their edits are
 * carried over to the editor's text. A doubt whose place is gone there loses its fix.
 */
function forOpenTexts(php: PhpWorkspace, planned: ChangeSet, asker: TextDocument | undefined): ChangeSet {
  const carried = (change: NonNullable<Doubt['fix']>): Doubt['fix'] => {
    const open = php.openTextAt(change.path, asker);
    const result = open ? rebased(change, open.bytes as ByteString) : change;
    return result.edits.length === change.edits.length ? result : undefined;
  };
  return {
    ...planned,
    changes: planned.changes.map((change) =>
      change.kind === 'edit' && change.isVerbatim ? (carried(change) ?? change) : change,
    ),
    doubts: planned.doubts?.map((doubt) => ({ ...doubt, fix: doubt.fix && carried(doubt.fix) })),
  };
}
