import { setTimeout as delay } from 'node:timers/promises';
import type * as Lsp from 'vscode-languageserver-protocol';
import { DiagnosticTag } from 'vscode-languageserver-types';
import { SYNTAX_ERROR, type Checker } from '../../features/diagnostics/checker.js';
import { SEVERITIES, type Diagnostic } from '../../features/diagnostics/provider.js';
import type { ExternalTool } from '../../features/external/tool.js';
import type { ByteString } from '../../php/text/bytes.js';
import { DiagnosticsEngine, type DiagnosticsProvider } from '../server/diagnostics-engine.js';
import type { Service } from '../server/services.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';
import type { LspSettings } from './settings.js';

/** Phpactor's code for a syntax error, which users have in their settings. */
const PHP_LINT = 'php-lint';
/** The names that `language_server.diagnostic_providers` has for our checks. All others are `code-action`. */
const GROUPS = new Map([
  [SYNTAX_ERROR, 'php'],
  ['implement_contracts', 'implement-contracts'],
  ['fix_namespace_class_name', 'transformer'],
  ['create-class', 'create-class'],
]);

export function diagnosticsService(
  php: PhpWorkspace,
  checker: Checker,
  tools: readonly ExternalTool[],
  settings: LspSettings,
): Service {
  const { workspace, client } = php.session;
  const isChosen = (name: string): boolean => settings['language_server.diagnostic_providers']?.includes(name) ?? true;
  const knownTags = client.capabilities.textDocument?.publishDiagnostics?.tagSupport?.valueSet ?? [];

  function converted(text: TextDocument, source: string, found: readonly Diagnostic[]): Lsp.Diagnostic[] {
    return found
      .map((one) => (one.code === SYNTAX_ERROR ? { ...one, code: PHP_LINT } : one))
      .filter(({ code }) => !checker.ignores(php.pathOf(text), code))
      .map(({ code, message, severity, tag, ...range }) => {
        const tags = knownTags.filter(
          (one) => tag && one === (tag === 'deprecated' ? DiagnosticTag.Deprecated : DiagnosticTag.Unnecessary),
        );
        const level = (SEVERITIES.indexOf(severity) + 1) as Lsp.DiagnosticSeverity;
        return {
          source,
          code,
          message,
          severity: level,
          range: text.rangeOf(range),
          tags: tags.length > 0 ? tags : undefined,
        };
      });
  }

  const isWanted = ({ code }: Diagnostic): boolean =>
    isChosen(GROUPS.get(code) ?? 'code-action') &&
    (GROUPS.has(code) || settings['language_server_worse_reflection.diagnostics.enable']);
  const own: DiagnosticsProvider = {
    name: 'phpactor',
    async provide(text, signal) {
      await php.project.catchUp(signal);
      return converted(text, 'phpactor', checker.check(php.analyse(text)).filter(isWanted));
    },
  };
  const external = tools.flatMap(({ name, check }): DiagnosticsProvider[] => {
    if (!check || !isChosen(name)) return [];
    const provide: DiagnosticsProvider['provide'] = async (text, signal) => {
      const path = php.pathOf(text);
      if (path === '' || !php.mayHoldPhp(text) || checker.ignores(path) || php.project.composer.isVendor(path))
        return [];
      return converted(text, name, await check({ path, source: text.bytes as ByteString, signal }));
    };
    return [{ name, isCostly: true, provide }];
  });

  const debounceMs = settings['language_server.diagnostic_sleep_time'];
  const switches = { opened: 'open', changed: 'update', saved: 'save' } as const;
  const events = (['opened', 'changed', 'saved'] as const).filter(
    (event) => settings[`language_server.diagnostics_on_${switches[event]}`],
  );
  const engine = new DiagnosticsEngine(workspace, client, [own, ...external], { debounceMs, events });

  /** Other files see what a buffer declares, so typing inside a function does not check them all again. */
  function refreshDependants(signal: AbortSignal): void {
    const outlines = new Map<string, string>();
    const outlineOf = (text: TextDocument): string =>
      JSON.stringify(php.parse(text).declarations, (key, value: unknown) => (/offset$/i.test(key) ? undefined : value));
    const afterPause = async (text: TextDocument): Promise<void> => {
      await delay(debounceMs, undefined, { signal });
      if (workspace.find(text.uri) !== text || workspace.documents.length < 2) return;
      const outline = outlineOf(text);
      if (outlines.get(text.uri) !== outline) engine.refresh(text.uri);
      outlines.set(text.uri, outline);
    };
    const onEdit = (text: TextDocument): void => void afterPause(text).catch(() => undefined);
    const onClose = ({ uri }: TextDocument): void => {
      outlines.delete(uri);
      engine.refresh();
    };
    workspace.on('opened', onEdit, signal);
    if (events.includes('changed')) workspace.on('changed', onEdit, signal);
    workspace.on('closed', onClose, signal);
    signal.addEventListener(
      'abort',
      php.project.observeSweeps({ onEnd: (hasChanges) => hasChanges && engine.refresh() }),
    );
  }

  return {
    name: engine.name,
    run(signal) {
      const running = engine.run(signal);
      refreshDependants(signal);
      return running;
    },
  };
}
