import type * as Lsp from 'vscode-languageserver-protocol';
import { DocumentHighlightKind } from 'vscode-languageserver-types';
import { findNameReferences, soughtNamesAt } from '../../features/named/references.js';
import { definitionsAt, findTypeDefinitions } from '../../features/navigation/definitions.js';
import { highlightsAt } from '../../features/navigation/highlights.js';
import { hoverMarkdown } from '../../features/navigation/hover.js';
import { findImplementations, wordAt } from '../../features/navigation/implementations.js';
import type { Location } from '../../features/navigation/places.js';
import { referencesAt } from '../../features/navigation/references/list-references.js';
import type { ReferenceFinder } from '../../features/navigation/references/reference-finder.js';
import type { Documentation } from '../../features/render/documentation.js';
import type { BulkRunner } from '../../index-store/bulk.js';
import { UserError } from '../../php/text/user-error.js';
import type { Handler } from '../server/handlers.js';
import type { TextDocument } from '../server/text-document.js';
import { markup } from './completion.js';
import { documentLinks } from './links.js';
import type { PhpWorkspace } from './php-workspace.js';

export interface NavigationServices {
  readonly documentation: Documentation;
  readonly finder: ReferenceFinder;
  readonly bulk: BulkRunner;
  readonly findsDeepImplementations: boolean;
}

const DECLARING_FORMS = new Set(['declaration', 'parameter', 'promoted-parameter']);

/** To an action, a place with nothing to find is an error. Editors ask wherever the cursor is. */
export async function orNothing<Found>(find: () => Found | Promise<Found>): Promise<Found | null> {
  try {
    return await find();
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

export function navigationHandler(php: PhpWorkspace, services: NavigationServices): Handler {
  const { project, client } = php;
  const nameSearch = { analyser: () => php.analyser, bulk: () => services.bulk };

  function wordsAt(found: readonly Location[] | null, asker: TextDocument): Lsp.Location | Lsp.Location[] | null {
    const all = (found ?? []).map(({ path, offset }) => {
      const text = php.textAt(path, asker);
      return { uri: text.uri, range: text.rangeOf(wordAt(text.bytes, offset)) };
    });
    return all.length > 1 ? all : (all[0] ?? null);
  }

  return {
    capabilities: {
      hoverProvider: true,
      definitionProvider: true,
      typeDefinitionProvider: true,
      implementationProvider: true,
      referencesProvider: { workDoneProgress: true },
      documentLinkProvider: {},
    },
    methods: {
      'textDocument/hover': async (params, signal): Promise<Lsp.Hover | null> => {
        const { text, analysis, offset } = await php.at(params, signal);
        const hover = hoverMarkdown(services.documentation, analysis, offset);
        const formats = client.capabilities.textDocument?.hover?.contentFormat;
        return hover ? { contents: markup(hover.markdown, formats), range: text.rangeOf(hover.range) } : null;
      },

      'textDocument/definition': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal);
        return wordsAt(definitionsAt(project, analysis, offset), text);
      },

      'textDocument/documentLink': (params: unknown, signal: AbortSignal) => documentLinks(php, params, signal),

      'textDocument/typeDefinition': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal);
        return wordsAt(await orNothing(() => findTypeDefinitions(project, analysis, offset)), text);
      },

      'textDocument/implementation': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal, 'whole');
        const files = await orNothing(() =>
          findImplementations(project, analysis, offset, services.findsDeepImplementations),
        );
        return (files ?? []).flatMap(({ path, places }) => php.locations(path, places, text));
      },

      'textDocument/references': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal, 'whole');
        const { workDoneToken: token, context } = params;
        const progress = token === undefined ? undefined : client.progress('Finding references', token);
        const onProgress = (done: number, total: number): void =>
          progress?.report(`${done}/${total} files`, (100 * done) / total);
        const found = await orNothing(() => {
          const names = soughtNamesAt(analysis, offset);
          return names.length > 0
            ? findNameReferences(nameSearch, analysis.view, names, { signal, onProgress })
            : referencesAt(services.finder, analysis, offset, { signal, onProgress });
        }).finally(() => progress?.end());
        for (const { path, reason } of found?.failures ?? [])
          client.showMessage('warning', `${path} was not searched: ${reason}`);
        return (found?.files ?? []).flatMap(({ path, places }) =>
          php.locations(
            path,
            places.filter(({ form }) => context.includeDeclaration !== false || !DECLARING_FORMS.has(form)),
            text,
          ),
        );
      },
    },
  };
}

export function highlightHandler(php: PhpWorkspace): Handler {
  return {
    capabilities: { documentHighlightProvider: true },
    methods: {
      'textDocument/documentHighlight': ({ textDocument, position }): Lsp.DocumentHighlight[] => {
        const text = php.text(textDocument.uri);
        return highlightsAt(php.analyse(text), text.offsetAt(position)).map((one) => ({
          range: text.rangeOf(one),
          kind: one.isWrite ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }));
      },
    },
  };
}
