import type { Analyser } from '../analyser.js';
import { AutodocContext } from './context.js';
import type { AutodocExtension } from './extension.js';
import { openApiDocument, type OpenApiDocument } from './openapi.js';
import type { OutputFile } from './output-files.js';
import type { Report } from './report.js';
import { chooseWorkspace } from './routes.js';
import type { AutodocSettings } from './settings.js';
import { sourceFingerprint } from './source-watch.js';
import { TypeScriptExport } from './typescript/export.js';

export interface AutodocSetup {
  readonly analyser: Analyser;
  readonly settings: AutodocSettings;
  readonly configFiles: readonly string[];
  /** Makes a path from the settings absolute. */
  readonly expand: (path: string) => string;
  /** As their files are now, with a sentence for each that cannot be used. */
  extensions(): Promise<{ extensions: AutodocExtension[]; faults: string[] }>;
}

export interface Exported<Value> {
  readonly value: Value;
  readonly report: Report;
}

/** Describes an HTTP API by reading its PHP. Each export sees the files as they are then. */
export class Autodoc {
  constructor(readonly setup: AutodocSetup) {}

  /** A document for each name, by the name that it then has. `undefined` is the default workspace. */
  async openApi(
    workspaces: readonly (string | undefined)[],
    signal: AbortSignal,
  ): Promise<Exported<Map<string, OpenApiDocument>>> {
    const chosen = workspaces.map((name) => chooseWorkspace(this.setup.settings, name));
    const context = await this.#context(signal);
    const value = new Map<string, OpenApiDocument>();
    for (const [name, workspace] of chosen) value.set(name, await openApiDocument(context, workspace));
    return { value, report: context.report };
  }

  async typeScript(signal: AbortSignal): Promise<Exported<OutputFile[]>> {
    const context = await this.#context(signal);
    return { value: await new TypeScriptExport(context, this.setup.expand).files(), report: context.report };
  }

  fingerprint(): string {
    const { analyser, settings, expand } = this.setup;
    const folder = settings['typescript.working_directory'];
    return sourceFingerprint(
      [analyser.project.root, ...(folder === null ? [] : [expand(folder)])],
      [...settings['typescript.file_extensions'], 'js', 'mjs'],
    );
  }

  async #context(signal: AbortSignal): Promise<AutodocContext> {
    const { analyser, settings, configFiles } = this.setup;
    const [{ extensions, faults }] = await Promise.all([this.setup.extensions(), analyser.project.refresh({ signal })]);
    const context = new AutodocContext(analyser, settings, extensions, configFiles, signal);
    for (const fault of faults) context.report.warn(fault);
    return context;
  }
}
