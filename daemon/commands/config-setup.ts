import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { undecidedIntegrations } from '../../features/project/integrations.js';
import { UserError } from '../../php/text/user-error.js';
import { PROJECT_CONFIG_FILE, setProjectSetting } from '../config/config-sources.js';
import { INERT_SETTINGS } from '../config/inert-settings.js';
import type { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import type { SettingsSchema } from '../wiring/container/settings-schema.js';
import { type Command, defineCommand } from './command.js';

const NEEDS_TRUST = "The project's config file has no effect until you run: phpactor config:trust";

function schemaText({ types }: SettingsSchema): string {
  const defined = z.toJSONSchema(z.object(Object.fromEntries(types)), {
    io: 'input',
    unrepresentable: 'any',
    target: 'draft-7',
  });
  const inert = [...INERT_SETTINGS].map((name) => [name, { description: 'Accepted, and without effect.' }] as const);
  const properties = { ...Object.fromEntries(inert), ...defined.properties };
  return `${JSON.stringify({ ...defined, title: 'Settings of phpactord', properties, additionalProperties: false }, null, 4)}\n`;
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}

export function configSchemaCommand(schema: () => SettingsSchema): Command {
  return defineCommand({
    name: 'config:json-schema',
    description: "Writes a JSON Schema of all settings, the extensions' too",
    positionals: { path: { description: 'The file to write; without one, it is printed' } },
    checksConfig: true,
    run({ path }, context) {
      if (path === undefined) return context.stdout(schemaText(schema()));
      write(context.resolvePath(path), schemaText(schema()));
      context.stdout(`Wrote ${context.resolvePath(path)}\n`);
    },
  });
}

export function configInitializeCommand(setup: ProjectSetup, paths: Paths, schema: () => SettingsSchema): Command {
  return defineCommand({
    name: 'config:initialize',
    description: `Creates the project's ${PROJECT_CONFIG_FILE}, or updates its $schema`,
    checksConfig: true,
    run(_input, context) {
      const schemaFile = join(paths.data, 'schemas', `${paths.projectId}.json`);
      write(schemaFile, schemaText(schema()));
      context.stdout(`Set $schema in ${setProjectSetting(setup, '$schema', schemaFile)}\n`);
      if (!setup.trusted) context.stderr(`Warning: ${NEEDS_TRUST}\n`);
    },
  });
}

export function configAutoCommand(setup: ProjectSetup, paths: Paths): Command {
  return defineCommand({
    name: 'config:auto',
    description: 'Offers to use the tools that the project has installed, such as PHPStan. Frameworks need no setting',
    async run(_input, context) {
      const open = undecidedIntegrations(paths.expand('%composer_bin_dir%'), setup.givenSettings);
      if (open.length === 0) return context.stdout('There is nothing to decide\n');
      for (const { title, setting } of open) {
        const isWanted = await context.confirm(`The project has ${title}. Use it?`);
        context.stdout(`Set ${setting} to ${isWanted} in ${setProjectSetting(setup, setting, isWanted)}\n`);
      }
      if (!setup.trusted) context.stderr(`Warning: ${NEEDS_TRUST}\n`);
    },
  });
}
