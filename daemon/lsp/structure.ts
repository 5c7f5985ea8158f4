import type * as Lsp from 'vscode-languageserver-protocol';
import { InlayHintKind } from 'vscode-languageserver-types';
import { inlayHintsIn } from '../../features/navigation/inlay-hints.js';
import { evaluatableAt, foldsOf, selectionsAt, variablesInFrame } from '../../features/navigation/structure.js';
import { toText } from '../../php/text/bytes.js';
import type { Handler } from '../server/handlers.js';
import { lspParametersType } from '../server/lsp-parameters.js';
import { readParams } from '../server/read-params.js';
import type { PhpWorkspace } from './php-workspace.js';

export function structureHandler(php: PhpWorkspace): Handler {
  return {
    capabilities: {
      foldingRangeProvider: true,
      selectionRangeProvider: true,
      inlineValueProvider: true,
      experimental: { xevaluatableExpressionProvider: true },
    },
    methods: {
      'textDocument/foldingRange': ({ textDocument }): Lsp.FoldingRange[] =>
        foldsOf(php.parse(php.text(textDocument.uri)).file).slice(
          0,
          php.client.capabilities.textDocument?.foldingRange?.rangeLimit,
        ),

      'textDocument/selectionRange': ({ textDocument, positions }): Lsp.SelectionRange[] => {
        const text = php.text(textDocument.uri);
        return positions.map(
          (position) =>
            selectionsAt(php.parse(text).file, text.offsetAt(position)).reduce<Lsp.SelectionRange | undefined>(
              (parent, range) => ({ range: text.rangeOf(range), parent }),
              undefined,
            ) ?? { range: { start: position, end: position } },
        );
      },

      'textDocument/inlineValue': ({ textDocument, range, context }): Lsp.InlineValueVariableLookup[] => {
        const text = php.text(textDocument.uri);
        const stoppedAt = text.offsetAt(
          (context as Partial<typeof context> | undefined)?.stoppedLocation?.end ?? range.end,
        );
        return variablesInFrame(php.parse(text).file, text.offsetsOf(range), stoppedAt).map((variable) => ({
          range: text.rangeOf(variable),
          variableName: toText(text.bytes.slice(variable.start, variable.end)),
          caseSensitiveLookup: true,
        }));
      },

      'textDocument/xevaluatableExpression': (params: unknown) => {
        const type = lspParametersType('textDocument/hover');
        const { textDocument, position } = (type && readParams(type, params)) as Lsp.TextDocumentPositionParams;
        const text = php.text(textDocument.uri);
        const found = evaluatableAt(php.parse(text).file, text.offsetAt(position));
        return found && { range: text.rangeOf(found), expression: toText(text.bytes.slice(found.start, found.end)) };
      },
    },
  };
}

export function inlayHintHandler(php: PhpWorkspace, wanted: Parameters<typeof inlayHintsIn>[2]): Handler {
  return {
    capabilities: { inlayHintProvider: true },
    methods: {
      'textDocument/inlayHint': ({ textDocument, range }): Lsp.InlayHint[] => {
        const text = php.text(textDocument.uri);
        return inlayHintsIn(php.analyse(text), text.offsetsOf(range), wanted).map(({ kind, offset, label }) => ({
          position: text.positionAt(offset),
          label,
          kind: kind === 'type' ? InlayHintKind.Type : InlayHintKind.Parameter,
          paddingRight: kind === 'parameter',
        }));
      },
    },
  };
}
