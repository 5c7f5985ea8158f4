import type { Analyser } from '../features/analyser.js';
import { type Applier } from '../features/refactor/apply/applier.js';
import { type Transaction } from '../features/refactor/apply/journal.js';
import { changedFiles } from '../features/refactor/apply/unified-diff.js';
import { splitOffBuffer } from '../features/refactor/apply/unsaved-buffer.js';
import { EXAMPLE_COMPOSER, EXAMPLE_FILE, readMarkers } from '../features/example-text.js';
import { checkedText, Refusal } from '../features/refactor/change-set.js';
import { asApplied, settlementLines } from '../features/refactor/doubts/report.js';
import type { Settlement } from '../features/refactor/doubts/settle.js';
import { noticeText, textOnDisk } from '../features/refactor/notices.js';
import type { Refactoring } from '../features/refactor/refactoring.js';
import { statOf } from '../index-store/files/stamp.js';
import { type Document } from '../index-store/project-view.js';
import type { Project } from '../index-store/project.js';
import { toLosslessText, type ByteString } from '../php/text/bytes.js';
import type { Action, ActionExample } from './action.js';
import { DOUBT_PARAMETERS, settleDoubts, type DoubtServices } from './doubts.js';
import { bufferUpdateReply } from './line-edits.js';
import { pathParameter, sourceParameter } from './parameters.js';
import { closeFileReply, collectionReply, echoReply, openFileReply, type Reply } from './replies.js';

const BOM = '\xef\xbb\xbf';
const MAX_SHOWN_NOTICES = 20;

export interface EditorBuffer {
  /** As the editor spells it. */
  readonly path: string;
  readonly canonicalPath: string;
  readonly source: ByteString;
}

export interface EditServices {
  readonly analyser: () => Analyser;
  readonly applier: () => Applier;
}

/** For changes that may have doubts. */
export interface RefactorServices extends EditServices, DoubtServices {}

export function refactoringAction(refactoring: Refactoring, services: RefactorServices): Action {
  const { analyser } = services;
  return {
    name: refactoring.name,
    description: refactoring.summary,
    parameters: refactoring.parameters.extend({ path: pathParameter, source: sourceParameter, ...DOUBT_PARAMETERS }),
    example: actionExample(refactoring),
    async run(parameters, context) {
      const { project } = analyser();
      const { source } = parameters as { source: ByteString };
      const path = context.resolvePath(String(parameters.path));
      if (refactoring.effect === 'disk') await project.refresh({ signal: context.signal });
      const analysis = await analyser().ofSettledBuffer(source, path, context.signal);
      const planned = await refactoring.plan(parameters, {
        analysis,
        signal: context.signal,
        ask: (questions) => context.ask(questions),
      });
      const settlement = settleDoubts(services, planned, parameters, context, refactoring.onDoubt);
      if (refactoring.effect === 'disk')
        return collectionReply(await writeFromBuffer(services, settlement, analysis.document, path));
      const buffer = { path, source, canonicalPath: analysis.document.path };
      const knowsDoubts = Boolean(parameters.on_doubt ?? services.doubtPolicy());
      if (refactoring.repliesWithLoneUpdate && !knowsDoubts) return loneUpdateReply(settlement, buffer, project);
      const reply = bufferChangesReply(settlement, buffer, project, refactoring.announces);
      const { changes, next } = settlement.changeSet;
      if (!next) return reply;
      const own = changes.find((change) => change.path === buffer.canonicalPath);
      const text = own?.kind === 'edit' ? checkedText(own, project.phpVersion.id) : source;
      const following = { path, source: toLosslessText(text), offset: text.length - next.offsetFromEnd };
      return collectionReply([reply, await context.dispatch(next.name, following)]);
    },
  };
}

/** For changes to the buffer alone. */
function loneUpdateReply(settlement: Settlement, buffer: EditorBuffer, { root, phpVersion }: Project): Reply {
  const [change] = settlement.changeSet.changes;
  const text = change?.kind === 'edit' ? checkedText(change, phpVersion.id) : buffer.source;
  const update = bufferUpdateReply(buffer.path, buffer.source, text);
  const message = messagesOf(settlement, root).join('\n');
  return message === '' ? update : { ...update, parameters: { ...update.parameters, message } };
}

function messagesOf(settlement: Settlement, root: string): string[] {
  const { notices = [] } = settlement.changeSet;
  return [...notices.map(({ message }) => message), ...settlementLines(asApplied(settlement), root)];
}

/** With no changes at all, the title is the reply. */
export function bufferChangesReply(
  settlement: Settlement,
  buffer: EditorBuffer,
  { root, phpVersion }: Project,
  announces = false,
): Reply {
  const { title, changes } = settlement.changeSet;
  const updates = changes.map((change) => {
    if (change.kind !== 'edit' || change.moveTo !== undefined)
      throw new Refusal(`"${title}" needs to write files, which this action does not do`);
    return bufferUpdateReply(
      change.path === buffer.canonicalPath ? buffer.path : change.path,
      change.base,
      checkedText(change, phpVersion.id),
    );
  });
  const messages = [...(announces || updates.length === 0 ? [title] : []), ...messagesOf(settlement, root)];
  const replies = [...updates, ...(messages.length > 0 ? [echoReply(messages.join('\n'))] : [])];
  return replies.length === 1 && replies[0] ? replies[0] : collectionReply(replies);
}

/** Writes the changes. The replies reload the buffer, or open its file's new place, and put its unsaved work back. */
export async function writeFromBuffer(
  { analyser, applier }: EditServices,
  settlement: Settlement,
  document: Document,
  path: string,
): Promise<Reply[]> {
  const { root, phpVersion } = analyser().project;
  const { source } = document.file;
  const { forDisk, buffer, movedTo } = splitOffBuffer(settlement.changeSet, document, phpVersion.id);
  const summary = summaryReply(settlement, await applier().apply(forDisk), root);
  const file = movedTo ?? path;
  if (!statOf(file)) return [summary, bufferUpdateReply(path, source, buffer)];
  return [
    summary,
    openFileReply(file, { forceReload: true }),
    bufferUpdateReply(file, asEditorHoldsIt(textOnDisk(file), source), buffer),
    ...(movedTo === undefined ? [] : [closeFileReply(path)]),
  ];
}

/** The editor holds a reloaded file as it held the buffer: Vim drops the last line break, and the CRs of a `dos` file. */
function asEditorHoldsIt(saved: string, buffer: string): string {
  let text = saved;
  if (!buffer.startsWith(BOM) && text.startsWith(BOM)) text = text.slice(BOM.length);
  if (!buffer.includes('\r\n')) text = text.replaceAll('\r\n', '\n');
  return buffer.endsWith('\n') ? text : text.replace(/\n$/, '');
}

/** A long list of notices is cut. Every doubt is shown. */
export function summaryReply(settlement: Settlement, done: Transaction, root: string): Reply {
  const { title, notices = [] } = settlement.changeSet;
  const count = changedFiles(done).length;
  const shown = notices.slice(0, MAX_SHOWN_NOTICES).map((notice) => noticeText(notice, root));
  const more = notices.length > shown.length ? [`… and ${notices.length - shown.length} more`] : [];
  const doubts = settlementLines(asApplied(settlement), root);
  return echoReply(
    [`${title}: ${count} file${count === 1 ? '' : 's'} changed`, ...shown, ...more, ...doubts].join('\n'),
  );
}

function actionExample({ name, examples: [example], announces, effect }: Refactoring): ActionExample {
  if (!example) throw new Error(`The refactoring "${name}" has no example`);
  const { source, offsets } = readMarkers(example.before);
  return {
    files: { 'composer.json': EXAMPLE_COMPOSER, ...example.otherFiles, [EXAMPLE_FILE]: source },
    parameters: { path: `/project/${EXAMPLE_FILE}`, source, ...offsets, ...example.parameters },
    reply: { action: announces || effect === 'disk' ? 'collection' : 'update_file_source', parameters: {} },
  };
}
