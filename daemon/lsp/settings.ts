import { z } from 'zod';
import type { SettingsOf } from '../wiring/container/settings-schema.js';

const flag = (initial: boolean, description: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(initial).describe(description);
const optionalText = (description: string): z.ZodDefault<z.ZodNullable<z.ZodString>> =>
  z.string().nullable().default(null).describe(description);
const enabled = (tool: string, job: string): z.ZodDefault<z.ZodBoolean> =>
  flag(false, `Run ${tool} ${job}, if the project is trusted.`);
const bin = (name: string): z.ZodDefault<z.ZodString> =>
  z.string().default(`%project_root%/vendor/bin/${name}`).describe('The program. A bare name is sought on `PATH`.');
const timeout = (seconds: number): z.ZodDefault<z.ZodNumber> =>
  z.number().positive().max(86_400).default(seconds).describe('Seconds after which it is killed.');
const environment = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
  .default({ XDEBUG_MODE: 'off' })
  .describe('Variables to add to its environment.');

export const lspSettings = {
  'language_server.diagnostics_on_open': flag(true, 'Check a document when it is opened.'),
  'language_server.diagnostics_on_update': flag(true, 'Check a document as it is typed.'),
  'language_server.diagnostics_on_save': flag(true, 'Check a document when it is saved.'),
  'language_server.diagnostic_sleep_time': z
    .int()
    .min(0)
    .default(1000)
    .describe('The pause in typing before a check, in milliseconds.'),
  'language_server.diagnostic_providers': z
    .array(z.string())
    .nullable()
    .default(null)
    .describe(
      'Those to use, or null for all: `php` (syntax), `implement-contracts`, `transformer` (a misnamed class), `create-class`, `code-action` (our other checks), `phpstan`, `psalm`, `phpcs`, `php-cs-fixer`.',
    ),
  'language_server.file_events': flag(true, 'Ask the client to report changed files.'),
  'language_server.file_event_globs': z
    .array(z.string())
    .default(['**/*.php', '**/*.{inc,phtml,module,install,theme,profile,engine}'])
    .describe('The files to report.'),
  'language_server.enable_trust_check': flag(true, 'Ask whether to trust a project that has a config file.'),
  'language_server_configuration.auto_config': flag(
    true,
    'In a trusted project, offer to use the tools in `%composer_bin_dir%`.',
  ),
  'language_server_completion.trim_leading_dollar': flag(
    false,
    'Complete a variable without its `$`, for clients whose words lack it.',
  ),
  'language_server_highlight.enabled': flag(true, 'Highlight the other uses of the symbol at the cursor.'),
  'language_server_indexer.workspace_symbol_search_limit': z
    .int()
    .min(1)
    .default(250)
    .describe('The most workspace symbols to give.'),
  'language_server_indexer.optimiser_timeout': z
    .number()
    .min(1)
    .max(1e6)
    .default(3600)
    .describe('Seconds between the sweeps that drop stale records.'),
  'language_server_worse_reflection.diagnostics.enable': flag(true, 'Publish the checks of `code-action`.'),
  'language_server_worse_reflection.inlay_hints.enable': flag(false, 'Offer inlay hints.'),
  'language_server_worse_reflection.inlay_hints.params': flag(true, "Hint parameters' names before arguments."),
  'language_server_worse_reflection.inlay_hints.types': flag(false, "Hint variables' types where they are set."),

  'language_server_phpstan.enabled': enabled('PHPStan', 'for diagnostics'),
  'language_server_phpstan.bin': bin('phpstan'),
  'language_server_phpstan.level': z.union([z.string(), z.int()]).nullable().default(null).describe('Its `--level`.'),
  'language_server_phpstan.config': optionalText('Its config file.'),
  'language_server_phpstan.mem_limit': optionalText('Its `--memory-limit`.'),
  'language_server_phpstan.editor_mode': flag(
    false,
    'Check unsaved text too, which needs a PHPStan that has `--tmp-file`.',
  ),
  'language_server_phpstan.timeout': timeout(60),

  'language_server_psalm.enabled': enabled('Psalm', 'for diagnostics'),
  'language_server_psalm.bin': bin('psalm'),
  'language_server_psalm.config': optionalText('Its config file.'),
  'language_server_psalm.error_level': z
    .union([z.int(), z.string()])
    .nullable()
    .default(null)
    .describe('Its `--error-level`.'),
  'language_server_psalm.show_info': flag(true, 'Show what it reports below its error level, as warnings.'),
  'language_server_psalm.timeout': timeout(15),

  'language_server_php_cs_fixer.enabled': enabled('PHP-CS-Fixer', 'to format'),
  'language_server_php_cs_fixer.bin': bin('php-cs-fixer'),
  'language_server_php_cs_fixer.config': optionalText('Its config file.'),
  'language_server_php_cs_fixer.env': environment,
  'language_server_php_cs_fixer.show_diagnostics': flag(true, 'Report what it would change.'),
  'language_server_php_cs_fixer.timeout': timeout(30),

  'php_code_sniffer.enabled': enabled('PHP_CodeSniffer', 'for diagnostics, and `phpcbf` beside it to format'),
  'php_code_sniffer.bin': bin('phpcs'),
  'php_code_sniffer.args': z.array(z.string()).default([]).describe('More arguments, such as `--standard=PSR12`.'),
  'php_code_sniffer.cwd': optionalText('The folder to run it in; by default the root.'),
  'php_code_sniffer.env': environment,
  'php_code_sniffer.show_diagnostics': flag(true, 'Report its findings.'),
  'php_code_sniffer.timeout': timeout(30),
};

export type LspSettings = SettingsOf<typeof lspSettings>;
