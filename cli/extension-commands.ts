import { existsSync } from 'node:fs';
import { type Command, defineCommand } from '../daemon/commands/command.js';
import { Paths } from '../daemon/config/paths.js';
import { relevantEnvironment } from '../daemon/process/rendezvous.cjs';
import type * as Installed from '../daemon/wiring/user-extensions/installed.js';
import type * as Installer from '../daemon/wiring/user-extensions/installer.js';
import { didYouMean } from '../php/text/nearest-name.js';
import { UserError } from '../php/text/user-error.js';

const NAME = { name: { description: "The package's name", required: true } } as const;
const SCRIPTS = {
  'run-scripts': { type: 'boolean', description: "Let npm run the packages' install scripts" },
} as const;

/** Loaded late, as every other command would pay for it. */
async function open(): Promise<typeof Installed & typeof Installer & { paths: Paths; all: Installed.Installed }> {
  const record = await import('../daemon/wiring/user-extensions/installed.js');
  const paths = new Paths(process.cwd(), relevantEnvironment());
  return {
    ...record,
    ...(await import('../daemon/wiring/user-extensions/installer.js')),
    paths,
    all: record.installedExtensions(paths),
  };
}

function known(all: Installed.Installed, name: string): Installed.InstalledExtension {
  const found = Object.hasOwn(all, name) ? all[name] : undefined;
  if (found) return found;
  throw new UserError(`No extension "${name}" is installed.${didYouMean(name, Object.keys(all))}`);
}

/** They run in the CLI's own process, where npm finds the user's environment. Every daemon follows at its next request. */
export function extensionCommands(): Command[] {
  const switching = (verb: 'enable' | 'disable', description: string): Command =>
    defineCommand({
      name: `extension:${verb}`,
      description,
      positionals: NAME,
      async run({ name }, context) {
        const { paths, all, recordExtension } = await open();
        known(all, name);
        await recordExtension(paths, name, (earlier) => earlier && { ...earlier, enabled: verb === 'enable' });
        context.stdout(`${name} is ${verb}d\n`);
      },
    });

  return [
    defineCommand({
      name: 'extension:install',
      description: 'Installs extensions for all your projects, with npm',
      positionals: {
        source: {
          description: 'A name in the registry, a folder, a tarball or a git URL',
          required: true,
          multiple: true,
        },
      },
      options: SCRIPTS,
      async run(input, context) {
        const { paths, installExtension } = await open();
        for (const given of input.source) {
          const path = context.resolvePath(given);
          const isLocal = existsSync(path.endsWith('gz') || path.endsWith('.tar') ? path : `${path}/package.json`);
          if (!isLocal && /^[./]/.test(given))
            throw new UserError(`${path} is neither a tarball nor a folder with a package.json`);
          const { name, version } = await installExtension(paths, isLocal ? path : given, {
            runsScripts: input['run-scripts'],
          });
          context.stdout(`Installed ${name} ${version}\n`);
        }
      },
    }),

    defineCommand({
      name: 'extension:update',
      description: 'Installs extensions again, from where they came',
      positionals: { name: { description: 'By default, all', multiple: true } },
      options: SCRIPTS,
      async run(input, context) {
        const { paths, all, installExtension } = await open();
        let exitCode = 0;
        for (const name of input.name.length > 0 ? input.name : Object.keys(all)) {
          try {
            const { source, version: before } = known(all, name);
            const { version } = await installExtension(paths, source, { runsScripts: input['run-scripts'] });
            context.stdout(`Updated ${name} from ${before} to ${version}\n`);
          } catch (error) {
            context.stderr(`${(error as Error).message}\n`);
            exitCode = 255;
          }
        }
        return exitCode;
      },
    }),

    defineCommand({
      name: 'extension:remove',
      description: 'Removes an installed extension',
      positionals: NAME,
      async run({ name }, context) {
        const { paths, all, recordExtension, deleteFiles } = await open();
        const installed = known(all, name);
        deleteFiles(paths, (await recordExtension(paths, name, () => undefined)) ?? installed);
        context.stdout(`Removed ${name}\n`);
      },
    }),

    defineCommand({
      name: 'extension:list',
      description: 'Lists the installed extensions',
      formats: true,
      async run(_input, context) {
        const rows = Object.entries((await open()).all).map(([name, { version, enabled, source }]) => ({
          name,
          version,
          enabled,
          source,
        }));
        if (context.formatGiven) return context.dump(rows);
        const lines = rows.map(
          ({ name, version, enabled, source }) => `${name} ${version}${enabled ? '' : ' (disabled)'}, from ${source}`,
        );
        context.stdout(`${lines.join('\n') || 'No extensions are installed'}\n`);
      },
    }),

    switching('enable', 'Turns an installed extension on again'),
    switching('disable', 'Turns an installed extension off, and keeps it'),
  ];
}
