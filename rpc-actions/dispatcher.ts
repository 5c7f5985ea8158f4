import { resolve } from 'node:path';
import { UserError } from '../php/text/user-error.js';
import type { Action, ActionContext } from './action.js';
import { isUnanswered, Unwinding, type Answers, type Question, type Questions } from '../features/questions.js';
import { errorReply, inputCallbackReply, type Reply } from './replies.js';

type Parameters = Readonly<Record<string, unknown>>;
type Caller = Pick<ActionContext, 'cwd' | 'signal'>;

interface DispatchObserver {
  /** May throw, to refuse. */
  beforeAction?(name: string): void;
  onInternalError?(error: unknown): void;
}

/**
 * Any action takes this parameter, and hands it on to its callbacks and to the actions that it runs. So an editor can
 * always send it, and it reaches a rename that is chosen from the context menu.
 */
const HANDED_ON = 'on_doubt';

/** Unwinds an action that lacks answers. */
class Prompt extends Unwinding {
  constructor(readonly reply: Reply) {
    super('The action needs answers from the user');
  }
}

export class ActionDispatcher {
  readonly #actions: ReadonlyMap<string, Action>;

  /** A later action replaces an earlier one of the same name. */
  constructor(
    actions: readonly Action[],
    private readonly observer: DispatchObserver = {},
  ) {
    this.#actions = new Map(actions.map((action) => [action.name, action]));
  }

  has(name: string): boolean {
    return this.#actions.has(name);
  }

  /** Every failure is an `error` reply. It rejects only when cancelled. */
  async dispatch(name: string, parameters: unknown, caller: Caller): Promise<Reply> {
    try {
      caller.signal.throwIfAborted();
      const action = this.#find(name);
      this.observer.beforeAction?.(name);
      const given = parametersObject(parameters);
      const parsed = parse(action, given);
      return await action.run(parsed, {
        ...caller,
        resolvePath: (path) => resolve(caller.cwd, path),
        ask: (questions) => answer(questions, action, given, parsed),
        askAnew(questions) {
          throw promptFor(Object.entries(questions), action, given, parsed);
        },
        dispatch: (other, itsParameters) => this.dispatch(other, { ...handedOn(given), ...itsParameters }, caller),
      });
    } catch (error) {
      if (error instanceof Prompt) return error.reply;
      caller.signal.throwIfAborted();
      if (!(error instanceof UserError)) this.observer.onInternalError?.(error);
      return failureReply(error);
    }
  }

  #find(name: string): Action {
    const action = this.#actions.get(name);
    if (action) return action;
    throw new UserError(`Unknown action "${name}". Known actions: ${quoted([...this.#actions.keys()].sort())}`);
  }
}

function failureReply(error: unknown): Reply {
  if (!(error instanceof Error)) return errorReply(String(error));
  return errorReply(error.message, error instanceof UserError ? '' : (error.stack ?? ''));
}

function parametersObject(parameters: unknown): Parameters {
  // PHP writes an empty object as [].
  if (isUnanswered(parameters)) return {};
  if (typeof parameters === 'object' && !Array.isArray(parameters)) return parameters as Parameters;
  throw new UserError('"parameters" must be an object');
}

function handedOn(given: Parameters): Parameters {
  return given[HANDED_ON] === undefined ? {} : { [HANDED_ON]: given[HANDED_ON] };
}

function parse(action: Action, given: Parameters): Parameters {
  const { shape } = action.parameters;
  const unknown = Object.keys(given).filter((name) => name !== HANDED_ON && !Object.hasOwn(shape, name));
  if (unknown.length > 0) {
    const known = quoted(Object.keys(shape)) || 'none';
    throw new UserError(`Unknown parameter ${quoted(unknown)} for "${action.name}". Known parameters: ${known}`);
  }
  // Compiling a validator costs more than it saves on a handful of parameters.
  const declared = Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(shape, name)));
  const result = action.parameters.safeParse(declared, { jitless: true });
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length === 1 && given[String(path[0])] === undefined
      ? `Missing required parameter "${String(path[0])}" for "${action.name}"`
      : `Bad parameter "${path.join('.')}" for "${action.name}": ${message.replace(/^Invalid input: /, '')}`,
  );
  throw new UserError(faults.slice(0, 5).join('. '));
}

function answer<Asked extends Questions>(
  questions: Asked,
  action: Action,
  given: Parameters,
  parsed: Parameters,
): Answers<Asked> {
  const asked = Object.entries(questions);
  const open = asked.filter(([name]) => isUnanswered(parsed[name]));
  if (open.length > 0) throw promptFor(open, action, given, parsed);
  const answers = asked.map(([name, question]) => [name, question.read(parsed[name], name)]);
  return Object.fromEntries(answers) as Answers<Asked>;
}

function promptFor(
  open: readonly [string, Question<unknown>][],
  action: Action,
  given: Parameters,
  parsed: Parameters,
): Prompt {
  // What was given goes back as it came, since parsing may have converted it. What has no default may stay out.
  const names = Object.keys(action.parameters.shape).filter((name) => parsed[name] !== undefined);
  const parameters = {
    ...handedOn(given),
    ...Object.fromEntries(names.map((name) => [name, given[name] ?? parsed[name]])),
  };
  for (const [name] of open) parameters[name] = null;
  const inputs = open.map(([name, { type, parameters }]) => ({ name, type, parameters }));
  return new Prompt(inputCallbackReply(inputs, { action: action.name, parameters }));
}

function quoted(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}
