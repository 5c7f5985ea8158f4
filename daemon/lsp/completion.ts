import type * as Lsp from 'vscode-languageserver-protocol';
import { CompletionItemKind as Kind, InsertTextFormat } from 'vscode-languageserver-types';
import type { Completion } from '../../features/completion/completion.js';
import type { Suggestion, SuggestionType } from '../../features/completion/completor.js';
import { signaturesAt } from '../../features/completion/signature-help.js';
import { Importer } from '../../features/refactor/code/importer.js';
import { Layout } from '../../features/refactor/code/layout.js';
import { toBytes, type ByteString, type Range } from '../../php/text/bytes.js';
import { NAME_BYTE } from '../../php/text/identifiers.js';
import type { Handler } from '../server/handlers.js';
import type { TextDocument } from '../server/text-document.js';
import type { PhpWorkspace } from './php-workspace.js';
import { textEdits } from './workspace-edits.js';

const TYPED_WORD = new RegExp(String.raw`\$?${NAME_BYTE}*$`);
const KINDS: Readonly<Record<SuggestionType, Lsp.CompletionItemKind>> = {
  method: Kind.Method,
  property: Kind.Property,
  constant: Kind.Constant,
  enum: Kind.EnumMember,
  variable: Kind.Variable,
  function: Kind.Function,
  class: Kind.Class,
  field: Kind.Field,
  keyword: Kind.Keyword,
  module: Kind.Module,
  constructor: Kind.Constructor,
  interface: Kind.Interface,
  unit: Kind.Unit,
  value: Kind.Value,
  snippet: Kind.Snippet,
  color: Kind.Color,
  file: Kind.File,
  reference: Kind.Reference,
};

/** Markdown reads well enough as plain text, once its fences and escapes are gone. */
export function markup(markdown: string, formats: readonly Lsp.MarkupKind[] | undefined): Lsp.MarkupContent {
  if (!formats || formats.includes('markdown')) return { kind: 'markdown', value: markdown };
  const parts = markdown.split(/^`{3,}.*\n?/m).map((part, at) => (at % 2 ? part : part.replace(/\\([^\w\s])/g, '$1')));
  return { kind: 'plaintext', value: parts.join('').trim() };
}

export function completionHandler(php: PhpWorkspace, completion: Completion, trimsDollar: boolean): Handler {
  const able = php.client.capabilities.textDocument?.completion?.completionItem;
  const kindOf = (type: SuggestionType): Lsp.CompletionItemKind => {
    const known = php.client.capabilities.textDocument?.completion?.completionItemKind?.valueSet;
    const isKnown = known?.includes(KINDS[type]) ?? KINDS[type] <= Kind.Reference;
    return isKnown ? KINDS[type] : Kind.Value;
  };
  let latest = { id: 0, suggestions: [] as readonly Suggestion[] };

  return {
    capabilities: {
      completionProvider: { resolveProvider: true, triggerCharacters: [':', '>', '$', '[', '@', '(', "'", '"', '\\'] },
    },
    methods: {
      'textDocument/completion': async ({ textDocument, position, context }, signal): Promise<Lsp.CompletionList> => {
        const text = php.text(textDocument.uri);
        const [source, offset] = [text.bytes as ByteString, text.offsetAt(position)];
        // Most of these end a comparison, a `case` or an arrow.
        if (/^[:>]$/.test(context?.triggerCharacter ?? '') && !/^(?:::|->)$/.test(source.slice(offset - 2, offset)))
          return { isIncomplete: false, items: [] };
        const request = {
          source,
          offset,
          path: php.pathOf(text),
          language: php.languageOf(text),
          buffers: php.buffers(text),
          signal,
        };
        const { suggestions, isIncomplete, issues } = await completion.complete(request);
        for (const issue of issues) php.client.logMessage('warning', issue);
        const { id } = (latest = { id: latest.id + 1, suggestions });
        const importOf = importEdits(php, text, offset);
        const items = suggestions.map((suggestion, rank): Lsp.CompletionItem => {
          const snippet = able?.snippetSupport ? suggestion.snippet : undefined;
          const range = suggestion.range ?? wordBefore(source, offset);
          const skip = Number(
            trimsDollar && !snippet && suggestion.name.startsWith('$') && source[range.start] === '$',
          );
          const newText = snippet ?? suggestion.name.slice(skip);
          return {
            label: skip ? suggestion.label.replace(/^\$/, '') : suggestion.label,
            kind: kindOf(suggestion.type),
            detail: suggestion.shortDescription,
            filterText: suggestion.name.slice(skip),
            sortText: String(rank).padStart(5, '0'),
            insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
            textEdit: { range: text.rangeOf({ start: range.start + skip, end: range.end }), newText },
            additionalTextEdits: importOf(suggestion),
            data: [id, rank],
          };
        });
        return { isIncomplete, items };
      },

      'completionItem/resolve': (item): Lsp.CompletionItem => {
        const [id, rank = -1] = Array.isArray(item.data) ? (item.data as number[]) : [];
        const suggestion = id === latest.id ? latest.suggestions[rank] : undefined;
        const markdown = suggestion && completion.documentationOf(suggestion);
        return markdown ? { ...item, documentation: markup(markdown, able?.documentationFormat) } : item;
      },
    },
  };
}

function wordBefore(source: string, offset: number): Range {
  const word = TYPED_WORD.exec(source.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  return { start: offset - word.length, end: offset };
}

/** Made with the list, as not every client resolves an item before it inserts it. */
function importEdits(
  php: PhpWorkspace,
  text: TextDocument,
  offset: number,
): (one: Suggestion) => Lsp.TextEdit[] | undefined {
  let importer: Importer | undefined;
  return ({ nameImport, type }) => {
    if (!nameImport) return undefined;
    importer ??= new Importer(php.analyse(text), new Layout(php.parse(text).file), offset);
    const kind = type === 'function' || type === 'constant' ? type : 'class';
    return textEdits(text, importer.edits([{ kind, fqn: toBytes(nameImport) }]));
  };
}

export function signatureHelpHandler(php: PhpWorkspace): Handler {
  const able = php.client.capabilities.textDocument?.signatureHelp?.signatureInformation;
  // Offsets into a label are ambiguous in any other encoding.
  const takesOffsets = able?.parameterInformation?.labelOffsetSupport && php.session.workspace.encoding === 'utf-16';
  return {
    capabilities: { signatureHelpProvider: { triggerCharacters: ['(', ',', '@'] } },
    methods: {
      'textDocument/signatureHelp': ({ textDocument, position }): Lsp.SignatureHelp | null => {
        const text = php.text(textDocument.uri);
        const signatures = signaturesAt(php.analyse(text), text.offsetAt(position)).map((signature) => ({
          label: signature.label,
          documentation: signature.documentation || undefined,
          activeParameter: signature.activeParameter ?? signature.parameters.length,
          parameters: signature.parameters.map(({ label, start, documentation }): Lsp.ParameterInformation => ({
            label: takesOffsets ? [start, start + label.length] : label,
            documentation: documentation || undefined,
          })),
        }));
        return signatures[0]
          ? { signatures, activeSignature: 0, activeParameter: signatures[0].activeParameter }
          : null;
      },
    },
  };
}
