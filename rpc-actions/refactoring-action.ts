import type { Analyser } from '../features/analyser.js';
import { type Applier } from '../features/refactor/apply/applier.js';
import { type Transaction } from '../features/refactor/apply/journal.js';
import { changedFiles } from '../features/refactor/apply/unified-diff.js';
import { splitOffBuffer } from '../features/refactor/apply/unsaved-buffer.js';
import { EXAMPLE_COMPOSER, EXAMPLE_FILE, readMarkers } from '../features/example-text.js';
import { checkedText, Refusal, type ChangeSet } from '../features/refactor/change-set.js';
import { noticeText, textOnDisk } from '../features/refactor/notices.js';
import type { Refactoring } from '../features/refactor/refactoring.js';
import { statOf } from '../index-store/files/stamp.js';
import { type Document } from '../index-store/project-view.js';
import { toLosslessText, type ByteString } from '../php/text/bytes.js';
import type { Action, ActionExample } from './action.js';
import { bufferUpdateReply } from './line-edits.js';
import { pathParameter, sourceParameter } from './parameters.js';
import { collectionReply, echoReply, openFileReply, type Reply } from './replies.js';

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

export function refactoringAction(refactoring: Refactoring, { analyser, applier }: EditServices): Action {
  return {
    name: refactoring.name,
    description: refactoring.summary,
    parameters: refactoring.parameters.extend({ path: pathParameter, source: sourceParameter }),
    example: actionExample(refactoring),
    async run(parameters, context) {
      const { source } = parameters as { source: ByteString };
      const path = context.resolvePath(String(parameters.path));
      if (refactoring.effect === 'disk') await analyser().project.refresh({ signal: context.signal });
      const analysis = await analyser().ofSettledBuffer(source, path, context.signal);
      const changes = await refactoring.plan(parameters, {
        analysis,
        signal: context.signal,
        ask: (questions) => context.ask(questions),
      });
      if (refactoring.effect === 'disk')
        return collectionReply(await writeFromBuffer({ analyser, applier }, changes, analysis.document, path));
      const buffer = { path, source, canonicalPath: analysis.document.path };
      const phpVersion = analyser().project.phpVersion.id;
      const reply = bufferChangesReply(changes, buffer, phpVersion, refactoring.announces);
      if (!changes.next) return reply;
      const own = changes.changes.find((change) => change.path === buffer.canonicalPath);
      const text = own?.kind === 'edit' ? checkedText(own, phpVersion) : source;
      const following = { path, source: toLosslessText(text), offset: text.length - changes.next.offsetFromEnd };
      return collectionReply([reply, await context.dispatch(changes.next.name, following)]);
    },
  };
}

/** With no changes at all, the title is the reply. */
export function bufferChangesReply(
  { title, changes, notices = [] }: ChangeSet,
  buffer: EditorBuffer,
  phpVersion: number,
  announces = false,
): Reply {
  const updates = changes.map((change) => {
    if (change.kind !== 'edit' || change.moveTo !== undefined)
      throw new Refusal(`"${title}" needs to write files, which this action does not do`);
    return bufferUpdateReply(
      change.path === buffer.canonicalPath ? buffer.path : change.path,
      change.base,
      checkedText(change, phpVersion),
    );
  });
  const messages = [...(announces || updates.length === 0 ? [title] : []), ...notices.map(({ message }) => message)];
  const replies = [...updates, ...(messages.length > 0 ? [echoReply(messages.join('\n'))] : [])];
  return replies.length === 1 && replies[0] ? replies[0] : collectionReply(replies);
}

/** Writes the changes. The replies reload the buffer, and put its unsaved work back. */
export async function writeFromBuffer(
  { analyser, applier }: EditServices,
  changes: ChangeSet,
  document: Document,
  path: string,
): Promise<Reply[]> {
  const { root, phpVersion } = analyser().project;
  const { forDisk, buffer } = splitOffBuffer(changes, document, phpVersion.id);
  const summary = summaryReply(changes, await applier().apply(forDisk), root);
  if (!statOf(path)) return [summary, bufferUpdateReply(path, document.file.source, buffer)];
  // The editor holds the reloaded file as it held the buffer: Vim drops the last line break, and the CRs of a `dos` file.
  const { source } = document.file;
  let reloaded = textOnDisk(path);
  if (!source.startsWith(BOM) && reloaded.startsWith(BOM)) reloaded = reloaded.slice(BOM.length);
  if (!source.includes('\r\n')) reloaded = reloaded.replaceAll('\r\n', '\n');
  if (!source.endsWith('\n')) reloaded = reloaded.replace(/\n$/, '');
  return [summary, openFileReply(path, { forceReload: true }), bufferUpdateReply(path, reloaded, buffer)];
}

export function summaryReply({ title, notices = [] }: ChangeSet, done: Transaction, root: string): Reply {
  const count = changedFiles(done).length;
  const shown = notices.slice(0, MAX_SHOWN_NOTICES).map((notice) => noticeText(notice, root));
  const more = notices.length > shown.length ? [`… and ${notices.length - shown.length} more`] : [];
  return echoReply([`${title}: ${count} file${count === 1 ? '' : 's'} changed`, ...shown, ...more].join('\n'));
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
