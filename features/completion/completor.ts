import { type Document } from '../../index-store/project-view.js';
import type { ByteString, Range } from '../../php/text/bytes.js';

// prettier-ignore
export type SuggestionType =
  | 'method' | 'property' | 'constant' | 'enum' | 'variable' | 'function' | 'class' | 'field' | 'keyword' | 'module'
  | 'constructor' | 'interface' | 'unit' | 'value' | 'snippet' | 'color' | 'file' | 'reference';

/** One object for all the completors of a request, so they can key shared work on it. */
export interface CompletionRequest {
  /** One character for each byte, so that `offset` indexes it. */
  readonly source: ByteString;
  readonly offset: number;
  /** Absolute; empty if the editor did not say. */
  readonly path: string;
  /** The buffer's file type, such as `php`. */
  readonly language: string;
  /** The editor's other buffers, where it tells of them. */
  readonly buffers?: readonly Document[];
  readonly signal?: AbortSignal;
}

/** Its strings are ordinary text. */
export interface Suggestion {
  /** The text to insert. */
  readonly name: string;
  readonly type: SuggestionType;
  /** By default the name, with some of the namespace if there is an `fqn`. */
  readonly label?: string;
  readonly shortDescription?: string;
  /** Markdown. A function is called only if it is to be shown. */
  readonly documentation?: string | (() => string);
  /** In LSP's snippet syntax. */
  readonly snippet?: string;
  readonly fqn?: string;
  /** The full name to import if this is accepted. */
  readonly nameImport?: string;
  /** The bytes that it replaces. */
  readonly range?: Range;
  /** Higher comes first; 0 by default. Equals keep their order. */
  readonly priority?: number;
}

export interface Suggestions {
  readonly suggestions: readonly Suggestion[];
  /** Some were left out, so the editor should ask again as the word grows. */
  readonly isIncomplete?: boolean;
  /** A sentence on why something may be missing. */
  readonly issue?: string;
}

/** Among a completor's `languages`, it stands for all that have a syntax of their own, such as Twig and YAML. */
export const OWN_SYNTAX = 'own-syntax';

/** A source of suggestions. It filters them by what has been typed. */
export interface Completor {
  readonly name: string;
  /** `php` alone by default. */
  readonly languages?: readonly string[];
  complete(request: CompletionRequest): Suggestions | Promise<Suggestions>;
}
