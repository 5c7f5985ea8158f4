import { z } from 'zod';
import { phpstan, psalm } from '../../features/external/analysers.js';
import { codeSniffer, csFixer } from '../../features/external/formatters.js';
import type { ExternalTool, Program } from '../../features/external/tool.js';
import { editOf, type ChangeSet } from '../../features/refactor/change-set.js';
import { lineEditsBetween } from '../../features/refactor/text-diff.js';
import type { ByteString } from '../../php/text/bytes.js';
import type { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import type { Commands } from '../server/commands.js';
import { readParams } from '../server/read-params.js';
import type { Features } from '../server/session.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';
import type { LspSettings } from './settings.js';
import { applyChanges, workspaceEdit, textEdits } from './workspace-edits.js';

const FIXERS: Readonly<Record<string, { kind: string; command: string; title: string }>> = {
  'php-cs-fixer': {
    kind: 'source.fixAll.phpactor.phpCsFixer',
    command: 'php_cs_fixer.fix',
    title: 'Format with PHP-CS-Fixer',
  },
  phpcs: {
    kind: 'source.fixAll.phpactor.phpCodeSniffer',
    command: 'php_code_sniffer.fix',
    title: 'Format with PHP_CodeSniffer',
  },
};

/** Those that the settings turn on, trusted or not. */
export function enabledTools(settings: LspSettings, paths: Paths, { environment }: ProjectSetup): ExternalTool[] {
  const path = (setting: string | null): string | null => (setting ? paths.expand(setting) : null);
  const program = (bin: string, timeoutSeconds: number, env = {}, cwd: string | null = null): Program => ({
    // A bare name is sought on the caller's PATH.
    bin: /[/\\%]/.test(bin) ? paths.expand(bin) : bin,
    cwd: path(cwd) ?? paths.root,
    env: { ...process.env, ...environment, ...env },
    timeoutSeconds,
  });
  const makers: [boolean, () => ExternalTool][] = [
    [
      settings['language_server_phpstan.enabled'],
      () =>
        phpstan(program(settings['language_server_phpstan.bin'], settings['language_server_phpstan.timeout']), {
          level: settings['language_server_phpstan.level'],
          config: path(settings['language_server_phpstan.config']),
          memoryLimit: settings['language_server_phpstan.mem_limit'],
          editorMode: settings['language_server_phpstan.editor_mode'],
        }),
    ],
    [
      settings['language_server_psalm.enabled'],
      () =>
        psalm(program(settings['language_server_psalm.bin'], settings['language_server_psalm.timeout']), {
          config: path(settings['language_server_psalm.config']),
          errorLevel: settings['language_server_psalm.error_level'],
          showsInfo: settings['language_server_psalm.show_info'],
        }),
    ],
    [
      settings['language_server_php_cs_fixer.enabled'],
      () => {
        const fixer = program(
          settings['language_server_php_cs_fixer.bin'],
          settings['language_server_php_cs_fixer.timeout'],
          settings['language_server_php_cs_fixer.env'],
        );
        const tool = csFixer(fixer, path(settings['language_server_php_cs_fixer.config']));
        return settings['language_server_php_cs_fixer.show_diagnostics'] ? tool : { ...tool, check: undefined };
      },
    ],
    [
      settings['php_code_sniffer.enabled'],
      () => {
        const sniffer = program(
          settings['php_code_sniffer.bin'],
          settings['php_code_sniffer.timeout'],
          settings['php_code_sniffer.env'],
          settings['php_code_sniffer.cwd'],
        );
        const tool = codeSniffer(sniffer, settings['php_code_sniffer.args']);
        return settings['php_code_sniffer.show_diagnostics'] ? tool : { ...tool, check: undefined };
      },
    ],
  ];
  return makers.filter(([isEnabled]) => isEnabled).map(([, make]) => make());
}

/** The first formatter serves `textDocument/formatting`, and each has a code action. */
export function formatting(php: PhpWorkspace, tools: readonly ExternalTool[]): Features {
  const fixers = tools.flatMap(({ name, format }) => (format && FIXERS[name] ? { ...FIXERS[name], name, format } : []));
  const [first] = fixers;
  if (!first) return {};

  async function formatted(
    { format, title }: (typeof fixers)[number],
    text: TextDocument,
    signal: AbortSignal,
  ): Promise<ChangeSet & { changes: [ReturnType<typeof editOf>] }> {
    const source = text.bytes as ByteString;
    const path = php.pathOf(text) || 'untitled.php';
    const result = php.mayHoldPhp(text) ? await format({ path, source, signal }) : source;
    return { title, changes: [editOf(php.parse(text), lineEditsBetween(source, result))] };
  }

  const commands = fixers.map((fixer): [string, Commands[string]] => [
    fixer.command,
    async (args, signal) => {
      const text = php.text(readParams(z.tuple([z.string()]), args)[0]);
      return applyChanges(php, await formatted(fixer, text, signal), text);
    },
  ]);
  return {
    commands: Object.fromEntries(commands),
    codeActions: fixers.map(({ kind, command, title, name }) => ({
      kinds: [kind],
      provide({ uri }, { context }) {
        const diagnostics = context.diagnostics.filter(({ source }) => source === name);
        return diagnostics.length > 0 || context.only
          ? [{ title, kind, diagnostics, command: { title, command, arguments: [uri] } }]
          : [];
      },
    })),
    handlers: [
      {
        capabilities: { documentFormattingProvider: true },
        methods: {
          'textDocument/formatting': async ({ textDocument }, signal) => {
            const text = php.text(textDocument.uri);
            const changes = await formatted(first, text, signal);
            // It refuses a broken result, and one for an older text.
            workspaceEdit(php, changes, text);
            return textEdits(text, changes.changes[0].edits);
          },
        },
      },
    ],
  };
}
