import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import { z } from 'zod';
import { nameLinksIn } from '../../features/named/links.js';
import { includeLinksIn } from '../../features/navigation/included-paths.js';
import { readParams } from '../server/read-params.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';

const PARAMETERS = z.looseObject({ textDocument: z.looseObject({ uri: z.string() }) });

/** `textDocument/documentLink`. Editors take the fragment `#L3` of a link as a line. */
export async function documentLinks(
  php: PhpWorkspace,
  params: unknown,
  signal: AbortSignal,
): Promise<Lsp.DocumentLink[]> {
  const { text, analysis } = await php.settled(readParams(PARAMETERS, params).textDocument.uri, signal);
  const targets = new Map<string, TextDocument>();
  return [...nameLinksIn(analysis), ...includeLinksIn(analysis)].map(({ start, end, target: { path, offset } }) => {
    const range = text.rangeOf({ start, end });
    // An asset may be a large image, which need not be read.
    if (offset === 0) return { range, target: pathToFileURL(path).href };
    const target = targets.get(path) ?? php.textAt(path, text);
    targets.set(path, target);
    return { range, target: `${target.uri}#L${target.rangeOf({ start: offset, end: offset }).start.line + 1}` };
  });
}
