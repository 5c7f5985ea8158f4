import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { OpenApiDocument } from '../../../features/autodoc/openapi.js';
import { pageOf, VERSION_PATH } from '../../../features/autodoc/page.js';
import { messageOf } from '../../../features/autodoc/report.js';
import { UserError } from '../../../php/text/user-error.js';
import type { CommandContext } from '../command.js';
import { printReport, type AutodocServices } from './services.js';

type Reply = readonly [status: number, mediaType: string, body: string];

interface Current {
  readonly document: OpenApiDocument;
  readonly version: string;
}

export async function serveApi(
  services: AutodocServices,
  { workspace, port }: { readonly workspace: string | undefined; readonly port: number },
  context: CommandContext,
): Promise<void> {
  const { autodoc } = services;
  const { signal } = context;
  let latest: { fingerprint: string; result: Promise<Current> } | undefined;
  const build = async (): Promise<Current> => {
    const { value, report } = await autodoc.openApi([workspace], signal);
    const [document] = [...value.values()] as [OpenApiDocument];
    printReport(report, services, context);
    return { document, version: createHash('sha1').update(JSON.stringify(document)).digest('hex') };
  };
  const current = (): Promise<Current> => {
    const fingerprint = autodoc.fingerprint();
    if (latest?.fingerprint !== fingerprint) latest = { fingerprint, result: build() };
    return latest.result;
  };

  await current();
  const server = createServer((request, response) => {
    void replyTo(request, current).then(([status, mediaType, body]) =>
      response
        .writeHead(status, {
          'Content-Type': `${mediaType}; charset=utf-8`,
          'Cache-Control': 'no-store',
          'X-Content-Type-Options': 'nosniff',
        })
        .end(body),
    );
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new UserError(`Cannot listen on port ${port}: ${messageOf(error)}`);
  }
  context.stdout(`http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  if (!signal.aborted) await once(signal, 'abort');
  server.close();
  server.closeAllConnections();
}

async function replyTo({ headers, url = '' }: IncomingMessage, current: () => Promise<Current>): Promise<Reply> {
  // A web site can point its own name at this machine, and would then be allowed to read the answer.
  if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? ''))
    return [403, 'text/plain', 'This page is only for 127.0.0.1 and localhost'];
  try {
    switch (url.replace(/\?.*/, '')) {
      case '/':
        return await current().then(({ document, version }) => [200, 'text/html', pageOf(document, version)]);
      case '/openapi.json':
        return [200, 'application/json', JSON.stringify((await current()).document)];
      case VERSION_PATH:
        return [200, 'text/plain', (await current()).version];
      default:
        return [404, 'text/plain', 'Not found'];
    }
  } catch (error) {
    return [500, 'text/plain', messageOf(error)];
  }
}
