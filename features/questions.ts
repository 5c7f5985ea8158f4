import { UserError } from '../php/text/user-error.js';

export interface Question<Answer> {
  readonly type: 'text' | 'choice' | 'list' | 'confirm' | 'doubts';
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Checks and tidies what the editor sent for the named parameter. */
  read(answer: unknown, name: string): Answer;
}

/** By the name of the parameter that takes the answer, in the order of asking. */
export type Questions = Readonly<Record<string, Question<unknown>>>;

export type Answers<Asked extends Questions> = { [Name in keyof Asked]: ReturnType<Asked[Name]['read']> };

interface ChoiceOptions {
  readonly default?: string | null;
  /** A shortcut letter for each choice. */
  readonly keyMap?: Readonly<Record<string, string>>;
}

/** Thrown through an action or a plan to stop it until the user has answered. */
export class Unwinding extends Error {}

/** 0 and `false` are answers. */
export function isUnanswered(value: unknown): boolean {
  return value === null || value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
}

export function textQuestion(
  label: string,
  options: { readonly default?: string | null; readonly type?: 'file' } = {},
): Question<string> {
  const parameters = { label, default: options.default ?? null, type: options.type ?? null };
  return { type: 'text', parameters, read: String };
}

export function choiceQuestion<const Choice extends string>(
  label: string,
  choices: readonly Choice[],
  options: ChoiceOptions = {},
): Question<Choice> {
  return {
    type: 'choice',
    parameters: choiceParameters(label, choices, options),
    read: (answer, name) => readChoice(answer, name, choices),
  };
}

/** As a choice, for lists that may be long. */
export function listQuestion<const Choice extends string>(
  label: string,
  choices: readonly Choice[],
  options: ChoiceOptions = {},
): Question<Choice> {
  const question = choiceQuestion(label, choices, options);
  return { ...question, type: 'list', parameters: { ...question.parameters, multi: false } };
}

export function multiListQuestion<const Choice extends string>(
  label: string,
  choices: readonly Choice[],
  options: ChoiceOptions = {},
): Question<Choice[]> {
  return {
    type: 'list',
    parameters: { ...choiceParameters(label, choices, options), multi: true },
    read: (answer, name) => [answer].flat().map((one) => readChoice(one, name, choices)),
  };
}

export function offsetQuestion(label: string): Question<number> {
  return { ...textQuestion(label), read: Number };
}

export function confirmQuestion(label: string): Question<boolean> {
  return { type: 'confirm', parameters: { label }, read: Boolean };
}

function choiceParameters(label: string, choices: readonly string[], options: ChoiceOptions): Record<string, unknown> {
  return {
    label,
    default: options.default ?? null,
    choices: Object.fromEntries(choices.map((choice) => [choice, choice])),
    keyMap: options.keyMap ?? {},
  };
}

function readChoice<Choice extends string>(answer: unknown, name: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === answer);
  if (choice !== undefined) return choice;
  throw new UserError(`Unknown ${name} ${JSON.stringify(answer)}. Known: ${choices.join(', ') || 'none'}`);
}
