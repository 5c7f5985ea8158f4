import { basename } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import { SymbolKind } from 'vscode-languageserver-types';
import { Hierarchies, type HierarchyItem } from '../../features/navigation/hierarchies.js';
import type { ReferenceFinder } from '../../features/navigation/references/reference-finder.js';
import type { Handler } from '../server/handlers.js';
import type { TextDocument } from '../server/text-document.js';
import { orNothing } from './navigation.js';
import type { PhpWorkspace } from './php-workspace.js';
import { SYMBOL_KINDS } from './symbols.js';

type Item = Lsp.CallHierarchyItem & Lsp.TypeHierarchyItem;
type Asked = Lsp.TextDocumentPositionParams | { readonly item: Item };

/** An item is found again by where its name stands, so nothing is kept between requests. */
export function hierarchyHandler(php: PhpWorkspace, finder: ReferenceFinder): Handler {
  async function open(
    asked: Asked,
    signal: AbortSignal,
    index?: 'whole',
  ): Promise<[Hierarchies, number, TextDocument]> {
    const place = 'item' in asked ? { textDocument: asked.item, position: asked.item.selectionRange.start } : asked;
    const { analysis, offset, text } = await php.at(place, signal, index);
    return [new Hierarchies(php.project, analysis), offset, text];
  }

  function itemOf({ path, entry }: HierarchyItem, asker: TextDocument): Item {
    const text = php.textAt(path, asker);
    return {
      name: entry?.name ?? basename(path || text.uri),
      kind: entry ? SYMBOL_KINDS[entry.kind] : SymbolKind.File,
      detail: entry?.container,
      uri: text.uri,
      range: text.rangeOf(entry?.node ?? { start: 0, end: text.bytes.length }),
      selectionRange: text.rangeOf(entry?.nameRange ?? { start: 0, end: 0 }),
    };
  }

  const listing =
    (step: 'callablesAt' | 'classesAt' | 'supertypesOf' | 'subtypesOf', index?: 'whole') =>
    async (asked: Asked, signal: AbortSignal): Promise<Item[]> => {
      const [hierarchies, offset, text] = await open(asked, signal, index);
      return hierarchies[step](offset).map((item) => itemOf(item, text));
    };

  return {
    capabilities: { callHierarchyProvider: true, typeHierarchyProvider: true },
    methods: {
      'textDocument/prepareCallHierarchy': listing('callablesAt'),
      'textDocument/prepareTypeHierarchy': listing('classesAt'),
      'typeHierarchy/supertypes': listing('supertypesOf'),
      'typeHierarchy/subtypes': listing('subtypesOf', 'whole'),

      'callHierarchy/incomingCalls': async (asked, signal): Promise<Lsp.CallHierarchyIncomingCall[]> => {
        const [hierarchies, offset, text] = await open(asked, signal, 'whole');
        const callers = await orNothing(() => hierarchies.callersOf(finder, offset, signal));
        return (callers ?? []).map((link) => ({
          from: itemOf(link, text),
          fromRanges: php.locations(link.path, link.calls, text).map(({ range }) => range),
        }));
      },

      'callHierarchy/outgoingCalls': async (asked, signal): Promise<Lsp.CallHierarchyOutgoingCall[]> => {
        const [hierarchies, offset, text] = await open(asked, signal);
        return hierarchies
          .calleesOf(offset)
          .map((link) => ({ to: itemOf(link, text), fromRanges: link.calls.map((call) => text.rangeOf(call)) }));
      },
    },
  };
}
