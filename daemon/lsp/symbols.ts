import type * as Lsp from 'vscode-languageserver-protocol';
import { SymbolKind, SymbolTag } from 'vscode-languageserver-types';
import { flattened, outlineOf, type OutlineEntry, type OutlineKind } from '../../features/navigation/outline.js';
import { searchSymbols } from '../../features/navigation/symbol-search.js';
import type { Handler } from '../server/handlers.js';
import type { PhpWorkspace } from './php-workspace.js';

export const SYMBOL_KINDS: Readonly<Record<OutlineKind, Lsp.SymbolKind>> = {
  class: SymbolKind.Class,
  trait: SymbolKind.Class,
  interface: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  function: SymbolKind.Function,
  constant: SymbolKind.Constant,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  property: SymbolKind.Property,
  case: SymbolKind.EnumMember,
};

/** A client that lists no kinds knows only those of the first protocol, which lacks enum cases. */
function kindFor(kind: OutlineKind, known: readonly Lsp.SymbolKind[] | undefined): Lsp.SymbolKind {
  return kind === 'case' && !known?.includes(SymbolKind.EnumMember) ? SymbolKind.Constant : SYMBOL_KINDS[kind];
}

export function symbolHandler(php: PhpWorkspace, limit: number): Handler {
  const { textDocument: ofDocuments, workspace: ofWorkspace } = php.client.capabilities;
  return {
    capabilities: { documentSymbolProvider: true, workspaceSymbolProvider: true },
    methods: {
      'textDocument/documentSymbol': ({ textDocument }): Lsp.DocumentSymbol[] | Lsp.SymbolInformation[] => {
        const able = ofDocuments?.documentSymbol;
        const text = php.text(textDocument.uri);
        const outline = outlineOf(php.parse(text).file);
        const common = ({
          name,
          kind,
          isDeprecated,
        }: OutlineEntry): Pick<Lsp.DocumentSymbol, 'name' | 'kind' | 'tags'> => ({
          name,
          kind: kindFor(kind, able?.symbolKind?.valueSet),
          tags: isDeprecated && able?.tagSupport ? [SymbolTag.Deprecated] : undefined,
        });
        const nested = (entry: OutlineEntry): Lsp.DocumentSymbol => ({
          ...common(entry),
          detail: entry.detail || undefined,
          range: text.rangeOf(entry.node),
          selectionRange: text.rangeOf(entry.nameRange),
          children: entry.children.map(nested),
        });
        if (able?.hierarchicalDocumentSymbolSupport) return outline.map(nested);
        return flattened(outline).map((entry) => ({
          ...common(entry),
          containerName: entry.container,
          location: { uri: text.uri, range: text.rangeOf(entry.node) },
        }));
      },

      'workspace/symbol': async ({ query }, signal): Promise<Lsp.SymbolInformation[]> => {
        const { project } = php;
        await project.catchUp(signal);
        return searchSymbols(project, project.viewWithoutBuiltins(php.buffers()), query, limit).flatMap((found) =>
          php.locations(found.path, [found]).map((location) => ({
            name: found.name,
            kind: kindFor(found.kind, ofWorkspace?.symbol?.symbolKind?.valueSet),
            containerName: found.container,
            location,
          })),
        );
      },
    },
  };
}
