import { z } from 'zod';
import { UserError } from '../../php/text/user-error.js';
import { isUnanswered, Unwinding, type Answers, type Question, type Questions } from '../questions.js';
import type { ChangeSet } from './change-set.js';
import type { Refactoring, RefactorRequest } from './refactoring.js';

/** Unwinds a plan that lacks answers. */
class OpenQuestions extends Unwinding {
  constructor(readonly questions: readonly [string, Question<unknown>][]) {
    super('The refactoring needs answers from the user');
  }
}

/** Plans for a caller that can put questions to the user there and then. `answer` may throw, to give up. */
export async function planAsking(
  refactoring: Refactoring,
  given: Readonly<Record<string, unknown>>,
  request: Omit<RefactorRequest, 'ask'>,
  answer: (name: string, question: Question<unknown>) => Promise<unknown>,
): Promise<ChangeSet> {
  const parsed = refactoring.parameters.safeParse(given);
  if (!parsed.success)
    throw new UserError(`Bad parameters for "${refactoring.name}":\n${z.prettifyError(parsed.error)}`);
  const ask = <const Asked extends Questions>(questions: Asked): Answers<Asked> => {
    const open = Object.entries(questions).filter(([name]) => isUnanswered(parsed.data[name]));
    if (open.length > 0) throw new OpenQuestions(open);
    return Object.fromEntries(
      Object.entries(questions).map(([name, question]) => [name, question.read(parsed.data[name], name)]),
    ) as Answers<Asked>;
  };
  try {
    return await refactoring.plan(parsed.data, { ...request, ask });
  } catch (error) {
    if (!(error instanceof OpenQuestions)) throw error;
    const answers = { ...given };
    for (const [name, question] of error.questions) answers[name] = await answer(name, question);
    return planAsking(refactoring, answers, request, answer);
  }
}
