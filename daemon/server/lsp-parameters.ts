import type * as Lsp from 'vscode-languageserver-protocol';
import { z } from 'zod';

export interface LspParameters {
  initialized: Lsp.InitializedParams;
  'textDocument/didOpen': Lsp.DidOpenTextDocumentParams;
  'textDocument/didChange': Lsp.DidChangeTextDocumentParams;
  'textDocument/didSave': Lsp.DidSaveTextDocumentParams;
  'textDocument/didClose': Lsp.DidCloseTextDocumentParams;
  'textDocument/completion': Lsp.CompletionParams;
  'completionItem/resolve': Lsp.CompletionItem;
  'textDocument/signatureHelp': Lsp.SignatureHelpParams;
  'textDocument/hover': Lsp.HoverParams;
  'textDocument/declaration': Lsp.DeclarationParams;
  'textDocument/definition': Lsp.DefinitionParams;
  'textDocument/typeDefinition': Lsp.TypeDefinitionParams;
  'textDocument/implementation': Lsp.ImplementationParams;
  'textDocument/references': Lsp.ReferenceParams;
  'textDocument/documentHighlight': Lsp.DocumentHighlightParams;
  'textDocument/documentSymbol': Lsp.DocumentSymbolParams;
  'textDocument/prepareRename': Lsp.PrepareRenameParams;
  'textDocument/rename': Lsp.RenameParams;
  'textDocument/selectionRange': Lsp.SelectionRangeParams;
  'textDocument/foldingRange': Lsp.FoldingRangeParams;
  'textDocument/inlayHint': Lsp.InlayHintParams;
  'textDocument/inlineValue': Lsp.InlineValueParams;
  'textDocument/codeAction': Lsp.CodeActionParams;
  'textDocument/formatting': Lsp.DocumentFormattingParams;
  'textDocument/prepareCallHierarchy': Lsp.CallHierarchyPrepareParams;
  'textDocument/prepareTypeHierarchy': Lsp.TypeHierarchyPrepareParams;
  'callHierarchy/incomingCalls': Lsp.CallHierarchyIncomingCallsParams;
  'callHierarchy/outgoingCalls': Lsp.CallHierarchyOutgoingCallsParams;
  'typeHierarchy/supertypes': Lsp.TypeHierarchySupertypesParams;
  'typeHierarchy/subtypes': Lsp.TypeHierarchySubtypesParams;
  'workspace/symbol': Lsp.WorkspaceSymbolParams;
  'workspace/executeCommand': Lsp.ExecuteCommandParams;
  'workspace/willRenameFiles': Lsp.RenameFilesParams;
  'workspace/didChangeWatchedFiles': Lsp.DidChangeWatchedFilesParams;
}

let types: Record<keyof LspParameters, z.ZodType> | undefined;

/** Checks what a handler cannot do without, and lets the rest through. */
export function lspParametersType(method: string): z.ZodType | undefined {
  if (!method.includes('/') && method !== 'initialized') return undefined;
  types ??= createTypes();
  return Object.hasOwn(types, method) ? types[method as keyof LspParameters] : undefined;
}

function createTypes(): Record<keyof LspParameters, z.ZodType> {
  const object = z.looseObject;
  const [uri, text] = [z.string(), z.string()];
  const position = object({ line: z.int().min(0), character: z.int().min(0) });
  const range = object({ start: position, end: position });
  const inDocument = object({ textDocument: object({ uri }) });
  const atPosition = inDocument.extend({ position });
  const inRange = inDocument.extend({ range });
  const ofItem = object({ item: object({ uri, selectionRange: range }) });
  return {
    initialized: z.unknown(),
    'textDocument/didOpen': object({ textDocument: object({ uri, text }) }),
    'textDocument/didChange': inDocument.extend({ contentChanges: z.array(object({ text, range: range.nullish() })) }),
    'textDocument/didSave': inDocument,
    'textDocument/didClose': inDocument,
    'textDocument/completion': atPosition,
    'completionItem/resolve': object({ label: text }),
    'textDocument/signatureHelp': atPosition,
    'textDocument/hover': atPosition,
    'textDocument/declaration': atPosition,
    'textDocument/definition': atPosition,
    'textDocument/typeDefinition': atPosition,
    'textDocument/implementation': atPosition,
    'textDocument/references': atPosition.extend({ context: object({}).default({ includeDeclaration: true }) }),
    'textDocument/documentHighlight': atPosition,
    'textDocument/documentSymbol': inDocument,
    'textDocument/prepareRename': atPosition,
    'textDocument/rename': atPosition.extend({ newName: text }),
    'textDocument/selectionRange': inDocument.extend({ positions: z.array(position) }),
    'textDocument/foldingRange': inDocument,
    'textDocument/inlayHint': inRange,
    'textDocument/inlineValue': inRange,
    'textDocument/codeAction': inRange.extend({
      context: object({ diagnostics: z.array(object({ range })).default([]), only: z.array(text).nullish() }).prefault(
        {},
      ),
    }),
    'textDocument/formatting': inDocument,
    'textDocument/prepareCallHierarchy': atPosition,
    'textDocument/prepareTypeHierarchy': atPosition,
    'callHierarchy/incomingCalls': ofItem,
    'callHierarchy/outgoingCalls': ofItem,
    'typeHierarchy/supertypes': ofItem,
    'typeHierarchy/subtypes': ofItem,
    'workspace/symbol': object({ query: text }),
    'workspace/executeCommand': object({ command: text, arguments: z.array(z.unknown()).nullish() }),
    'workspace/willRenameFiles': object({ files: z.array(object({ oldUri: uri, newUri: uri })) }),
    'workspace/didChangeWatchedFiles': object({ changes: z.array(object({ uri })) }),
  };
}
