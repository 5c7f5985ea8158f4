import type { Analyser } from '../features/analyser.js';
import { readMarkers } from '../features/example-text.js';
import { checkedText, Refusal, type ChangeSet } from '../features/refactor/change-set.js';
import type { Refactoring } from '../features/refactor/refactoring.js';
import type { ByteString } from '../php/text/bytes.js';
import type { Action, ActionExample } from './action.js';
import { bufferUpdateReply } from './line-edits.js';
import { pathParameter, sourceParameter } from './parameters.js';
import { collectionReply, echoReply, type Reply } from './replies.js';

export const EXAMPLE_FILE = 'src/Example.php';
export const EXAMPLE_COMPOSER = String.raw`{"autoload": {"psr-4": {"App\\": "src/"}}}`;

export interface EditorBuffer {
  /** As the editor spells it. */
  readonly path: string;
  readonly canonicalPath: string;
  readonly source: ByteString;
}

export function refactoringAction(refactoring: Refactoring, analyser: () => Analyser): Action {
  return {
    name: refactoring.name,
    description: refactoring.summary,
    parameters: refactoring.parameters.extend({ path: pathParameter, source: sourceParameter }),
    example: actionExample(refactoring),
    async run(parameters, context) {
      const { source } = parameters as { source: ByteString };
      const path = context.resolvePath(String(parameters.path));
      const analysis = await analyser().ofSettledBuffer(source, path, context.signal);
      const changes = await refactoring.plan(parameters, {
        analysis,
        signal: context.signal,
        ask: (questions) => context.ask(questions),
      });
      const buffer = { path, source, canonicalPath: analysis.document.path };
      return bufferChangesReply(changes, buffer, analyser().project.phpVersion.id, refactoring.announces);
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

function actionExample({ name, examples: [example], announces, effect }: Refactoring): ActionExample {
  if (!example) throw new Error(`The refactoring "${name}" has no example`);
  const { source, offsets } = readMarkers(example.before);
  return {
    files: { 'composer.json': EXAMPLE_COMPOSER, ...example.otherFiles, [EXAMPLE_FILE]: source },
    parameters: { path: `/project/${EXAMPLE_FILE}`, source, ...offsets, ...example.parameters },
    reply: { action: announces || effect === 'disk' ? 'collection' : 'update_file_source', parameters: {} },
  };
}
