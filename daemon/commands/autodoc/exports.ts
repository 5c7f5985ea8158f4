import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Exported } from '../../../features/autodoc/autodoc.js';
import type { OpenApiDocument } from '../../../features/autodoc/openapi.js';
import { outdated, writeFiles, type OutputFile } from '../../../features/autodoc/output-files.js';
import { pageOf } from '../../../features/autodoc/page.js';
import { messageOf } from '../../../features/autodoc/report.js';
import { workspacesOf } from '../../../features/autodoc/routes.js';
import { UserError } from '../../../php/text/user-error.js';
import type { CommandContext } from '../command.js';
import { printReport, shownPath, type AutodocServices } from './services.js';

const WATCH_INTERVAL_MS = 500;
const EXIT_OUTDATED = 1;

interface Keeping {
  readonly check: boolean;
  readonly watch: boolean;
}

export async function exportOpenApi(
  services: AutodocServices,
  input: Keeping & { readonly workspace: string | undefined; readonly write: boolean; readonly html: boolean },
  context: CommandContext,
): Promise<number> {
  const { autodoc } = services;
  const { settings, expand } = autodoc.setup;
  const format = input.html ? 'html' : context.format;
  const yaml = format === 'yaml' ? await import('yaml') : undefined;
  const textOf = (document: OpenApiDocument): string =>
    input.html
      ? pageOf(document)
      : (yaml?.stringify(document, { aliasDuplicateObjects: false, version: '1.1' }) ??
        `${JSON.stringify(document, null, settings['openapi.json_pretty_print'] ? 4 : 0)}\n`);
  if (!input.write && !input.check && !input.watch) {
    const { value, report } = await autodoc.openApi([input.workspace], context.signal);
    for (const document of value.values()) context.stdout(textOf(document));
    printReport(report, services, context);
    return 0;
  }
  const folder = settings.openapi_export_dir;
  if (folder === null) throw new UserError('Set autodoc.openapi_export_dir to the folder for these files');
  const names = input.workspace === undefined ? [...workspacesOf(settings).keys()] : [input.workspace];
  const misnamed = names.find((name) => /[/\\]/.test(name));
  if (misnamed !== undefined) throw new UserError(`The workspace "${misnamed}" cannot be the name of a file`);
  return keepCurrent(services, input, context, async () => {
    const { value, report } = await autodoc.openApi(names, context.signal);
    return {
      report,
      value: [...value].map(([name, document]) => ({
        path: join(expand(folder), `${name}.${format}`),
        content: textOf(document),
      })),
    };
  });
}

export function exportTypeScript(services: AutodocServices, input: Keeping, context: CommandContext): Promise<number> {
  return keepCurrent(services, input, context, () => services.autodoc.typeScript(context.signal));
}

async function keepCurrent(
  services: AutodocServices,
  { check, watch }: Keeping,
  context: CommandContext,
  build: () => Promise<Exported<OutputFile[]>>,
): Promise<number> {
  if (check && watch) throw new UserError('--check writes nothing, so it cannot go with --watch');
  const update = async (isFirst: boolean): Promise<number> => {
    const { value, report } = await build();
    const changed = outdated(value);
    if (!check) writeFiles(changed, services.setup);
    if (isFirst || changed.length > 0) printReport(report, services, context);
    for (const { path } of changed) context.stdout(`${check ? 'Out of date:' : 'Wrote'} ${shownPath(path, context)}\n`);
    if (isFirst && changed.length === 0)
      context.stdout(`Up to date: ${value.length} ${value.length === 1 ? 'file' : 'files'}\n`);
    return check && changed.length > 0 ? EXIT_OUTDATED : 0;
  };
  if (!watch) return update(true);
  for (let seen: string | undefined; ; await sleep(WATCH_INTERVAL_MS, undefined, { signal: context.signal })) {
    try {
      const [earlier, now] = [seen, services.autodoc.fingerprint()];
      seen = now;
      if (now !== earlier) await update(earlier === undefined);
    } catch (error) {
      context.signal.throwIfAborted();
      // The next save may well put it right.
      context.stderr(`${messageOf(error)}\n`);
    }
  }
}
