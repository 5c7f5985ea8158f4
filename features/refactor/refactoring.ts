import type { z } from 'zod';
import type { Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import type { Answers, Questions } from '../questions.js';
import type { SymbolAt } from '../symbols/symbol-at.js';
import type { ChangeSet } from './change-set.js';

export interface RefactorRequest {
  /** Of the file that the user is in. */
  readonly analysis: Analysis;
  readonly signal: AbortSignal;
  /** Each question is named as the parameter that answers it. While one is open this does not return, and `plan` runs again later. */
  readonly ask: <const Asked extends Questions>(questions: Asked) => Answers<Asked>;
}

/** The kinds of symbol that the context menu tells apart. */
export type MenuSymbol = 'class' | 'method' | 'property' | 'constant' | 'variable' | 'string' | 'number';

export interface MenuEntry {
  readonly name: string;
  readonly shortcut?: string;
  readonly symbols: readonly MenuSymbol[];
  /** Besides the buffer and, if the refactoring takes one, `offset`. */
  parameters?(symbol: SymbolAt): Readonly<Record<string, unknown>>;
}

/** Printed in the manual, and run by a test. */
export interface RefactoringExample {
  readonly title: string;
  /** The file `src/Example.php`, in a project that autoloads `App\` from `src/`. `<|>` is the cursor; `<[>` and `<]>` select. */
  readonly before: string;
  readonly otherFiles?: Readonly<Record<string, string>>;
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** The new text of that file, or of each file that changes, with null for one that goes. */
  readonly after: string | Readonly<Record<string, string | null>>;
}

/** A refactoring's description of itself. Its action, its menu entry and its page in the manual come from this. */
export interface Refactoring<Parameters extends z.ZodObject = z.ZodObject> {
  /** Also its action's name. */
  readonly name: string;
  readonly summary: string;
  /** Besides `source` and `path`. The cursor is `offset`, and a selection `offset_start` and `offset_end`. */
  readonly parameters: Parameters;
  /** Whether the changes go to the editor's buffers, or are written to disk. */
  readonly effect: 'buffer' | 'disk';
  /**
   * What a script gets if the plan has doubts, and neither the caller nor the setting says what to do. Give a new
   * refactoring `refuse`. It is `leave` if left out, since the scripts that call older ones expect a result.
   */
  readonly onDoubt?: 'refuse' | 'leave';
  /**
   * Phpactor's clients expect a lone `update_file_source` from its action. A caller that has said nothing about doubts
   * gets just that, with any doubts and notices in its `message`.
   */
  readonly repliesWithLoneUpdate?: boolean;
  /** Follow the edit by its title as a message. */
  readonly announces?: boolean;
  readonly menu?: MenuEntry;
  readonly examples: readonly RefactoringExample[];
  /** Cheap, for offering it. `plan` may still refuse. */
  appliesTo(analysis: Analysis, selection: Range): boolean;
  /** Throws a `Refusal` where it cannot keep the program's meaning. */
  plan(parameters: z.output<Parameters>, request: RefactorRequest): ChangeSet | Promise<ChangeSet>;
}

/** Gives `plan` parameters typed by the schema. */
export function defineRefactoring<Parameters extends z.ZodObject>(refactoring: Refactoring<Parameters>): Refactoring {
  return refactoring;
}

/** A fix for a whole file that needs no cursor and no answers. */
export interface Transformer {
  readonly name: string;
  readonly summary: string;
  readonly examples: readonly RefactoringExample[];
  /** No changes if there is nothing to do. */
  plan(analysis: Analysis): ChangeSet;
}
