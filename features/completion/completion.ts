import { languageFor, type TemplateSyntax } from '../../php/syntax/templates/language.js';
import { UserError } from '../../php/text/user-error.js';
import { OWN_SYNTAX, type CompletionRequest, type Completor, type Suggestion } from './completor.js';
import { withLabels, type LabelledSuggestion, type LabelStyle } from './labels.js';

export interface CompletionOptions {
  readonly limit?: number | null;
  readonly documentationLimit?: number | null;
  readonly dedupe?: boolean;
  readonly labels?: LabelStyle;
  /** In a template, the completors for PHP are asked as well as its language's own. */
  readonly templateLanguages?: readonly TemplateSyntax[];
  readonly onError?: (error: unknown) => void;
}

export interface CompletionResult {
  /** The most relevant first. */
  readonly suggestions: readonly LabelledSuggestion[];
  readonly isIncomplete: boolean;
  /** A sentence for each completor that failed, and for each other reason why something may be missing. */
  readonly issues: readonly string[];
}

/** Asks every completor, then ranks, merges and cuts what they suggest. */
export class Completion {
  constructor(
    private readonly completors: readonly Completor[],
    private readonly options: CompletionOptions = {},
  ) {}

  async complete(asked: CompletionRequest): Promise<CompletionResult> {
    refuseOffsetOutside(asked);
    const template = languageFor(this.options.templateLanguages ?? [], asked.path, asked.language);
    const request = template ? { ...asked, language: template.name } : asked;
    const spoken = template ? [template.name, template.hasOwnSyntax ? OWN_SYNTAX : 'php'] : [asked.language];
    const { limit, dedupe = true, labels = 'helpful', onError } = this.options;
    const issues: string[] = [];
    let isIncomplete = false;
    const ask = async (completor: Completor): Promise<Suggestion[]> => {
      try {
        const answer = await completor.complete(request);
        if (answer.isIncomplete) isIncomplete = true;
        if (answer.issue !== undefined && !issues.includes(answer.issue)) issues.push(answer.issue);
        return answer.suggestions.filter(({ name }) => name);
      } catch (error) {
        request.signal?.throwIfAborted();
        onError?.(error);
        issues.push(
          `The completor "${completor.name}" failed: ${error instanceof Error ? error.message : String(error)}`,
        );
        return [];
      }
    };
    const able = this.completors.filter(({ languages = ['php'] }) =>
      languages.some((language) => spoken.includes(language)),
    );
    const ranked = (await Promise.all(able.map(ask))).flat().sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
    const distinct = dedupe ? withoutRepeats(ranked) : ranked;
    const kept = distinct.slice(0, limit ?? undefined);
    return {
      suggestions: withLabels(kept, labels),
      isIncomplete: isIncomplete || kept.length < distinct.length,
      issues,
    };
  }

  /** For a reply that cannot be asked for more later. Rendering hundreds would take longer than finding them. */
  documentationAtRank(suggestion: Suggestion, rank: number): string {
    const isRendered = typeof suggestion.documentation === 'function';
    return isRendered && rank >= (this.options.documentationLimit ?? Infinity) ? '' : this.documentationOf(suggestion);
  }

  /** Empty if it has none, or if rendering it fails. */
  documentationOf({ documentation = '' }: Suggestion): string {
    try {
      return typeof documentation === 'string' ? documentation : documentation();
    } catch (error) {
      this.options.onError?.(error);
      return '';
    }
  }
}

export function refuseOffsetOutside({ source, offset }: Pick<CompletionRequest, 'source' | 'offset'>): void {
  if (offset < 0 || offset > source.length) {
    throw new UserError(`The offset ${offset} is outside the source, which has ${source.length} bytes`);
  }
}

function withoutRepeats(suggestions: readonly Suggestion[]): Suggestion[] {
  const seen = new Set<string>();
  return suggestions.filter(({ type, name, fqn = '' }) => {
    const key = `${type} ${name} ${fqn}`;
    return !seen.has(key) && seen.add(key);
  });
}
