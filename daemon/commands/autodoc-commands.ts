import { defineCommand, type Command } from './command.js';
import type { AutodocServices } from './autodoc/services.js';

const WORKSPACE = { type: 'string', description: 'By default, the first that has no access token' } as const;
const KEEPING_CURRENT = {
  check: { type: 'boolean', description: 'Write nothing, and exit with 1 if the files on disk are out of date' },
  watch: { type: 'boolean', description: 'Keep the files current until interrupted' },
} as const;

/** What they run is loaded on first use. */
export function autodocCommands(services: () => Promise<AutodocServices>): Command[] {
  return [
    defineCommand({
      name: 'autodoc:openapi',
      description: "Print the project's HTTP API as an OpenAPI 3.1 document",
      options: {
        workspace: { ...WORKSPACE, description: `${WORKSPACE.description}; with files, all` },
        write: { type: 'boolean', description: 'Save a file for each workspace in autodoc.openapi_export_dir' },
        html: { type: 'boolean', description: 'Make it one static page' },
        ...KEEPING_CURRENT,
      },
      formats: ['json', 'yaml'],
      run: async (input, context) =>
        (await import('./autodoc/exports.js')).exportOpenApi(await services(), input, context),
    }),
    defineCommand({
      name: 'autodoc:typescript',
      description: 'Rewrite the declarations under @autodoc tags in TypeScript files',
      options: KEEPING_CURRENT,
      run: async (input, context) =>
        (await import('./autodoc/exports.js')).exportTypeScript(await services(), input, context),
    }),
    defineCommand({
      name: 'autodoc:serve',
      description: 'Show the API as a page on this machine, current with the source, until interrupted',
      options: {
        workspace: WORKSPACE,
        port: { type: 'integer', description: 'By default, any that is free', default: 0 },
      },
      run: async (input, context) => (await import('./autodoc/serve.js')).serveApi(await services(), input, context),
    }),
  ];
}
