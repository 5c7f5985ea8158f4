import { z } from 'zod';
import type { Completion } from '../features/completion/completion.js';
import type { CompletionRequest } from '../features/completion/completor.js';
import { defineAction, type Action } from './action.js';
import { offsetParameter, optionalPathParameter, sourceParameter } from './parameters.js';
import { returnReply } from './replies.js';

export function completeAction(completion: () => Completion): Action {
  return defineAction({
    name: 'complete',
    description: 'Suggests what can be written at an offset, the most relevant first.',
    parameters: z.object({
      source: sourceParameter,
      offset: offsetParameter,
      type: z.string().default('php').describe("The buffer's file type. One that no completor knows gives nothing."),
      path: optionalPathParameter,
    }),
    example: {
      parameters: { source: '<?php $total = 0; echo $to', offset: 26 },
      reply: returnReply({
        suggestions: [{ name: '$total', type: 'variable', short_description: 'int', range: [23, 26] }],
        issues: [],
      }),
    },
    async run({ source, offset, type, path }, context) {
      const request = {
        source,
        offset,
        language: type,
        path: path ? context.resolvePath(path) : '',
        signal: context.signal,
      };
      return returnReply(await completionValue(completion(), request));
    },
  });
}

/** The suggestions in the protocol's shape, where every key is always there. */
export async function completionValue(
  completion: Completion,
  request: CompletionRequest,
): Promise<{ suggestions: object[]; issues: readonly string[] }> {
  const { suggestions, issues } = await completion.complete(request);
  return {
    suggestions: suggestions.map((suggestion, rank) => ({
      type: suggestion.type,
      name: suggestion.name,
      snippet: suggestion.snippet ?? null,
      label: suggestion.label,
      short_description: suggestion.shortDescription ?? '',
      documentation: completion.documentationAtRank(suggestion, rank),
      class_import: (suggestion.type === 'class' ? suggestion.nameImport : undefined) ?? null,
      name_import: suggestion.nameImport ?? null,
      fqn: suggestion.fqn ?? null,
      range: suggestion.range ? [suggestion.range.start, suggestion.range.end] : null,
      info: '',
    })),
    issues,
  };
}
