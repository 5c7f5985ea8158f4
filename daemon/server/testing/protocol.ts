import type * as Lsp from 'vscode-languageserver-protocol';

/** Short ways to write protocol objects in tests. */
export const protocol = {
  position: (line: number, character: number): Lsp.Position => ({ line, character }),

  range: (startLine: number, startCharacter: number, endLine: number, endCharacter: number): Lsp.Range => ({
    start: protocol.position(startLine, startCharacter),
    end: protocol.position(endLine, endCharacter),
  }),

  textDocumentItem: (uri: string, text: string, languageId = 'plaintext'): Lsp.TextDocumentItem => ({
    uri,
    text,
    languageId,
    version: 1,
  }),

  positionParams: (uri: string, line: number, character: number): Lsp.TextDocumentPositionParams => ({
    textDocument: { uri },
    position: protocol.position(line, character),
  }),

  diagnostic: (range: Lsp.Range, message: string, severity: Lsp.DiagnosticSeverity = 1): Lsp.Diagnostic => ({
    range,
    message,
    severity,
  }),

  initializeParams: (given: Partial<Lsp.InitializeParams> = {}): Lsp.InitializeParams => ({
    processId: null,
    rootUri: null,
    capabilities: {},
    ...given,
  }),
};
