import type { Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { EXIT_FAILURE } from '../daemon/commands/failure.js';
import { encodeText, isRecord, replyJson } from '../daemon/process/json-bytes.js';
import { encodeFrame, type Framing } from '../daemon/server/frames.js';
import { decodeDocument } from '../index-store/files/documents.js';
import { UserError } from '../php/text/user-error.js';
import { type CommandLine, projectOf, scanCommandLine } from './command-line.cjs';
import { DaemonClient } from './daemon-client.cjs';
import { print, processTerminal } from './process-terminal.cjs';
import { startDaemon } from './start-daemon.cjs';

const USAGE = `Usage: proxy request|notification|response|send|connect [--working-dir=DIR] < MESSAGES

Reads JSON from stdin: one message, or one on each line.

  request, notification, response  Print them framed, after an "initialize" request, for piping into a server
  send                             Send them to the project's daemon, and print each reply on a line
  connect                          Join stdin and stdout to that daemon as they are, until either end closes
`;

const INITIALIZE = {
  jsonrpc: '2.0',
  id: 0,
  method: 'initialize',
  params: { processId: null, rootUri: null, capabilities: {} },
};

type Message = Record<string, unknown>;

/** Each checks a message, and adds what it lacks. `number` counts from 1. */
const KINDS = new Map<string, (message: Message, number: number) => Message>([
  ['request', (message, number) => ({ jsonrpc: '2.0', id: number, ...having('method', message) })],
  ['notification', (message) => ({ jsonrpc: '2.0', ...having('method', message), id: undefined })],
  [
    'response',
    (message) => ({ jsonrpc: '2.0', ...('error' in message ? {} : { result: null }), ...having('id', message) }),
  ],
  ['send', (message) => ('method' in message ? { jsonrpc: '2.0', ...message } : message)],
]);

export async function proxy(args: readonly string[]): Promise<void> {
  try {
    const line = scanCommandLine(args);
    if (line.help) return print(USAGE);
    const [kind = '', ...extra] = line.rest;
    if (kind === 'connect' && extra.length === 0) return await connect(line);
    const complete = KINDS.get(kind);
    if (!complete || extra.length > 0) throw new UserError(USAGE.trimEnd());

    const input = await processTerminal.readAll();
    const messages = parseMessages(decodeDocument(input)).map((message, index) => complete(message, index + 1));
    const frames = (all: readonly Message[], framing: Framing): Buffer =>
      Buffer.concat(all.map((message) => encodeFrame(encodeText(replyJson(message, input)), framing)));
    if (kind === 'send') await send(line, frames(messages, 'line'));
    else processTerminal.write('stdout', frames([INITIALIZE, ...messages], 'headers'));
  } catch (error) {
    print(`${(error as Error).message}\n`, 'stderr');
    process.exit(EXIT_FAILURE);
  }
}

/** The daemon hangs up once it has answered all that came before the end of our input. */
async function send(line: CommandLine, frames: Buffer): Promise<void> {
  await pipeline((await socketOf(line)).end(frames), process.stdout);
}

/** For an editor that can keep a process, though perhaps no Unix socket. */
async function connect(line: CommandLine): Promise<never> {
  const socket = await socketOf(line);
  await pipeline(process.stdin.pipe(socket), process.stdout, { end: false });
  await new Promise((flushed) => process.stdout.write('', flushed));
  process.exit();
}

async function socketOf(line: CommandLine): Promise<Socket> {
  const project = projectOf(line);
  return ((await DaemonClient.find(project)) ?? (await startDaemon(project))).detach();
}

function parseMessages(text: string): Message[] {
  let values: unknown[];
  try {
    values = [JSON.parse(text)];
  } catch (error) {
    try {
      values = text
        .trim()
        .split(/\n\s*/)
        .map((line) => JSON.parse(line) as unknown);
    } catch {
      throw new UserError(`stdin is not valid JSON: ${(error as Error).message}`);
    }
  }
  const messages = values.flat();
  if (messages.every(isRecord)) return messages;
  throw new UserError('Each message must be a JSON object');
}

function having(key: string, message: Message): Message {
  if (key in message) return message;
  throw new UserError(`The message has no "${key}"`);
}
