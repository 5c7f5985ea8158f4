// What an editor feels, over LSP on the daemon's socket.
import { once } from 'node:events';
import { createConnection } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { TextDocument } from '../daemon/server/text-document.js';
import { Tester } from '../daemon/server/testing/tester.js';
import type { Site } from './corpus.js';
import { processorMs, type Timed } from './subject.js';

const KEYSTROKE_PAUSE_MS = 30;
const QUIET_WINDOW_MS = 30;
const SEARCH_HEAD_START_MS = 400;

export async function connectEditor(path: string): Promise<{ editor: Tester; close(): void }> {
  const socket = createConnection(path);
  await once(socket, 'connect');
  const editor = new Tester(socket, socket);
  await editor.initialize({ initializationOptions: { 'language_server.diagnostics_on_open': false } });
  return { editor, close: () => socket.destroy() };
}

async function askAt(
  editor: Tester,
  method: string,
  { path, source, call }: Site,
  signal?: AbortSignal,
): Promise<boolean> {
  const { href: uri } = pathToFileURL(path);
  const document = new TextDocument({ uri, version: 1 }, source);
  editor.open(uri, document.text, 'php');
  try {
    await editor.request(method, { textDocument: { uri }, position: document.positionAt(call.name.start) }, signal);
    return true;
  } catch {
    return false;
  } finally {
    editor.close(uri);
  }
}

/** From a new daemon with no index, for as long as that takes to build. Each is in a file just opened. */
export async function completionsWhileIndexing(editor: Tester, sites: readonly Site[]): Promise<Timed[]> {
  let isIndexed = false;
  const indexing = editor.request('index').finally(() => (isIndexed = true));
  const runs: Timed[] = [];
  for (const site of sites) {
    if (isIndexed) break;
    const start = performance.now();
    const isOk = await askAt(editor, 'textDocument/completion', site);
    runs.push({ isOk, ms: performance.now() - start });
    await sleep(KEYSTROKE_PAUSE_MS);
  }
  await indexing;
  return runs;
}

/** From the cancellation to the reply, and to when the daemon uses the processor no more. Nothing if it had finished. */
export async function cancelledSearch(
  editor: Tester,
  pid: number,
  site: Site,
): Promise<{ reply: number; quiet: number } | undefined> {
  const cancel = new AbortController();
  const search = askAt(editor, 'textDocument/references', site, cancel.signal);
  await sleep(SEARCH_HEAD_START_MS);
  const start = performance.now();
  cancel.abort();
  if (await search) return undefined;
  const reply = performance.now() - start;
  for (;;) {
    const [quiet, used] = [performance.now() - start, processorMs(pid) ?? 0];
    await sleep(QUIET_WINDOW_MS);
    if ((processorMs(pid) ?? 0) - used <= QUIET_WINDOW_MS / 3) return { reply, quiet };
  }
}
