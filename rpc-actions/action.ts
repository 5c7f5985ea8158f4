import type { z } from 'zod';
import type { Answers, Questions } from '../features/questions.js';
import type { Reply } from './replies.js';

export interface ActionContext {
  /** The caller's folder. */
  readonly cwd: string;
  /** Aborts when the request is cancelled, and when the caller has gone. */
  readonly signal: AbortSignal;
  /** An absolute path, from the caller's folder. */
  resolvePath(path: string): string;
  /**
   * The answers to questions, each named as the parameter that holds it. While any is unanswered this does not
   * return: the request ends with a prompt for those, and the action runs again from the start with the answers.
   */
  ask<const Asked extends Questions>(questions: Asked): Answers<Asked>;
  /** Ends the request with a prompt for the questions, dropping any answers to them that it came with. */
  askAnew(questions: Questions): never;
  /** Runs another action. Its prompts call that action back. */
  dispatch(action: string, parameters: Readonly<Record<string, unknown>>): Promise<Reply>;
}

/** Printed in the manual, and run by a test in a project of its own, for whose root `/project` stands. */
export interface ActionExample {
  /** The project's files, by path from the root. */
  readonly files?: Readonly<Record<string, string>>;
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Keys of objects may be left out, and a string may end in `…` to leave out its rest. */
  readonly reply: { readonly action: Reply['action']; readonly parameters: Readonly<Record<string, unknown>> };
}

export interface Action<Parameters extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  readonly description: string;
  /** Each has a `.describe()`. One that may be left out has a `.default()`. Any other parameter is refused. */
  readonly parameters: Parameters;
  readonly example: ActionExample;
  /** What it throws becomes an `error` reply. */
  run(parameters: z.output<Parameters>, context: ActionContext): Reply | Promise<Reply>;
}

/** Gives `run` parameters typed by the schema. */
export function defineAction<Parameters extends z.ZodObject>(action: Action<Parameters>): Action {
  return action;
}
