import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver-protocol';
import type { Analysis } from '../../features/analyser.js';
import type { DiagnosticProvider, Fix } from '../../features/diagnostics/provider.js';
import type { ChangeSet } from '../../features/refactor/change-set.js';
import { unresolvedNamesIn } from '../../features/refactor/imports/unresolved-names.js';
import { planAsking } from '../../features/refactor/planning.js';
import type { Refactoring } from '../../features/refactor/refactoring.js';
import type { Range } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { CodeActionProvider } from '../server/code-actions.js';
import { describeError } from '../server/logger.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';
import { completedParameters, presentationOf, type RefactoringServices } from './refactoring-commands.js';
import { canChangeFiles, isEffective, workspaceEdit } from './workspace-edits.js';

/** Imports are offered name by name, and renaming has a request of its own. */
const OFFERED_ELSEWHERE = new Set(['import_class', 'import_missing_classes', 'rename', 'rename_variable']);
/** What a file's transformers would do is worked out anew after this long, as other files may have changed. */
const TRANSFORMS_LIFETIME_MS = 3000;

/** Unwinds a trial of a refactoring that has a question. */
class WouldAsk extends Error {
  constructor(readonly isForText: boolean) {
    super();
  }
}

function running(title: string, kind: string, command: string, ...args: unknown[]): Lsp.CodeAction {
  return { title, kind, command: { title, command, arguments: args } };
}

/** Each action has been tried, so that none is offered that would refuse or do nothing. */
export function codeActionProviders(
  php: PhpWorkspace,
  { tools, refactorings, transformers }: RefactoringServices,
  checks: readonly DiagnosticProvider[],
): CodeActionProvider[] {
  const takesEdits = php.client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const analyses = new WeakMap<Lsp.CodeActionParams, Analysis>();
  const analysisFor = (text: TextDocument, params: Lsp.CodeActionParams): Analysis =>
    analyses.get(params) ?? (analyses.set(params, php.analyse(text)).get(params) as Analysis);

  /** Ties an action to the diagnostics that it repairs. */
  function fixing(
    action: Lsp.CodeAction,
    { context }: Lsp.CodeActionParams,
    isIt: (fix: Fix) => boolean,
  ): Lsp.CodeAction {
    const diagnostics = context.diagnostics.filter((one) =>
      checks.some(({ code, fix }) => code === one.code && fix && isIt(fix)),
    );
    return diagnostics.length > 0
      ? { ...action, diagnostics, isPreferred: action.kind?.startsWith('quickfix') }
      : action;
  }

  async function tryOut(
    refactoring: Refactoring,
    text: TextDocument,
    analysis: Analysis,
    { start, end }: Range,
    signal: AbortSignal,
  ): Promise<Lsp.CodeAction | undefined> {
    const { title, kind, command, takes = [] } = presentationOf(refactoring);
    const place: Record<string, number> = { offset: start, offset_start: start, offset_end: end };
    let changes: ChangeSet | undefined;
    try {
      const parameters = completedParameters(refactoring, analysis, place);
      // One that writes files searches the project, which is too slow for a trial.
      if (refactoring.effect === 'buffer') {
        changes = await planAsking(refactoring, parameters, { analysis, signal }, (_, question) =>
          Promise.reject(new WouldAsk(question.type === 'text' && !question.parameters.default)),
        );
      }
      if (changes && !isEffective(changes)) return undefined;
      // Doubts are settled and shown once the action is chosen, which takes a command.
      if (changes && takesEdits && !command && !changes.doubts?.length)
        return { title, kind, edit: workspaceEdit(php, changes, text) };
    } catch (error) {
      if (error instanceof UserError || (error instanceof WouldAsk && error.isForText)) return undefined;
      if (!(error instanceof WouldAsk)) throw error;
    }
    return command
      ? running(title, kind, command, text.uri, ...takes.map((name) => place[name] ?? null))
      : running(title, kind, 'phpactor.refactor', text.uri, refactoring.name, place);
  }

  const ofRefactoring = (refactoring: Refactoring): CodeActionProvider => ({
    kinds: [presentationOf(refactoring).kind],
    async provide(text, params, signal) {
      const [analysis, range] = [analysisFor(text, params), text.offsetsOf(params.range)];
      const action =
        refactoring.appliesTo(analysis, range) && (await tryOut(refactoring, text, analysis, range, signal));
      return action ? [fixing(action, params, (fix) => fix.action === refactoring.name)] : [];
    },
  });

  const kindsOf = (name: string): string[] => [
    `quickfix.${name}`,
    ...(name === 'organise_imports' ? ['source.organizeImports'] : []),
  ];
  let tried: { text: TextDocument; at: number; names: string[] } | undefined;
  const transforms: CodeActionProvider = {
    kinds: transformers.flatMap(({ name }) => kindsOf(name)),
    provide(text, params) {
      if (tried?.text !== text || performance.now() - tried.at > TRANSFORMS_LIFETIME_MS) {
        const useful = transformers.filter((transformer) => {
          try {
            return isEffective(transformer.plan(analysisFor(text, params)));
          } catch (error) {
            if (!(error instanceof UserError)) php.session.logger.error(describeError(error));
            return false;
          }
        });
        tried = { text, at: performance.now(), names: useful.map(({ name }) => name) };
      }
      return tried.names.map((name) => {
        const title = name.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
        const [usual = '', asSource] = kindsOf(name);
        const kind = asSource && params.context.only?.some((one) => one.startsWith('source')) ? asSource : usual;
        return fixing(running(title, kind, 'transform', text.uri, name), params, (fix) => fix.transform === name);
      });
    },
  };

  const creations = (uri: string, kind: string, what: string): Lsp.CodeAction[] =>
    tools
      .generator()
      .variants.map((variant) => running(`Create ${what} (${variant})`, kind, 'create_class', uri, variant));

  const names: CodeActionProvider = {
    kinds: ['quickfix.import_class', 'quickfix.create_unresolable_class', 'quickfix.create_class'],
    provide(text, params) {
      if (text.bytes.replace(/^\s*<\?php/, '').trim() === '')
        return php.pathOf(text).endsWith('.php') ? creations(text.uri, 'quickfix.create_class', 'the class') : [];
      const analysis = analysisFor(text, params);
      const here = unresolvedNamesIn(php.project, analysis, text.offsetsOf(params.range));
      const imports = here.flatMap(({ kind, start, candidates }) =>
        candidates.map((fqn) =>
          running(`Import ${kind} "${fqn}"`, 'quickfix.import_class', 'name_import', text.uri, start, kind, fqn),
        ),
      );
      const all = imports.length > 0 ? unresolvedNamesIn(php.project, analysis, analysis.document.file) : [];
      if (all.filter(({ kind, candidates }) => kind === 'class' && candidates.length > 0).length > 1)
        imports.push(
          running('Import all unresolved names', 'quickfix.import_class', 'import_all_unresolved_names', text.uri),
        );
      const creatable = canChangeFiles(php, 'create') ? here : [];
      return [
        ...imports.map((action, at) => ({
          ...fixing(action, params, (fix) => fix.action === 'import_class'),
          isPreferred: at === 0 && here[0]?.candidates.length === 1,
        })),
        ...creatable.flatMap(({ expectedPath, resolved }) =>
          expectedPath
            ? creations(pathToFileURL(expectedPath).href, 'quickfix.create_unresolable_class', `"${resolved}"`)
            : [],
        ),
      ];
    },
  };

  return [names, ...refactorings.filter(({ name }) => !OFFERED_ELSEWHERE.has(name)).map(ofRefactoring), transforms];
}
