export interface PositionalSpec {
  readonly description: string;
  /** `string` unless given. */
  readonly type?: 'string' | 'integer';
  readonly required?: boolean;
  /** Takes all remaining arguments, as an array. Only for the last positional. */
  readonly multiple?: boolean;
  readonly choices?: readonly string[];
  readonly default?: string | number;
}

export interface OptionSpec {
  readonly description: string;
  readonly type: 'boolean' | 'string' | 'integer';
  readonly short?: string;
  /** Its value where it stands alone. Any other must then be given with `=`. */
  readonly implied?: string;
  /** May be repeated, and arrives as an array. */
  readonly multiple?: boolean;
  readonly choices?: readonly string[];
  readonly default?: string | number;
}

type Positionals = Readonly<Record<string, PositionalSpec>>;
type Options = Readonly<Record<string, OptionSpec>>;

type Scalar<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: 'integer' }
    ? number
    : string;

type Value<Spec> = Spec extends { type: 'boolean' }
  ? boolean
  : Spec extends { multiple: true }
    ? Scalar<Spec>[]
    : Spec extends { required: true } | { default: unknown }
      ? Scalar<Spec>
      : Scalar<Spec> | undefined;

/** Positionals and options together, under their names as declared (`input['dry-run']`). */
export type CommandInput<Specs> = { readonly [Name in keyof Specs]: Value<Specs[Name]> };

export interface Progress {
  /** Cheap enough to call for each file. */
  update(done: number, total?: number): void;
  finish(): void;
}

/** The caller's terminal. A command runs in the daemon, and must not use `process` or `console`. */
export interface CommandContext {
  readonly cwd: string;
  /** Aborts on Ctrl-C, and when the caller has gone. */
  readonly signal: AbortSignal;
  /** `--format`, else the default one. */
  readonly format: string;
  /** Whether `--format` was on the command line. */
  readonly formatGiven: boolean;
  /** Whether colours are wanted on stdout. */
  readonly ansi: boolean;
  /** False under `--no-interaction`. */
  readonly interactive: boolean;
  /** Whether a person at a terminal can be asked. A script may be `interactive` too, and pipe its answers in. */
  readonly hasTerminal: boolean;
  /** Under `--quiet`, `stdout` and `dump` print nothing. */
  readonly quiet: boolean;

  /** An absolute path, from the caller's folder. */
  resolvePath(path: string): string;
  /** Writes the text as it is: end each line yourself. */
  stdout(text: string): void;
  stderr(text: string): void;
  /** Prints data on stdout as `indented`, `json` or `fieldvalue`, whichever `format` is. */
  dump(value: unknown): void;
  /** Shown on stderr if that is a terminal, and otherwise not at all. */
  progress(label: string): Progress;
  /** All of the caller's standard input. */
  stdin(): Promise<Buffer>;
  /** When nobody can answer, questions give their fallback, and fail if there is none. */
  ask(question: string, fallback?: string): Promise<string>;
  choose(question: string, choices: readonly string[], fallback?: string): Promise<string>;
  confirm(question: string, fallback?: boolean): Promise<boolean>;
}

/** Plain data, from which the CLI builds its parser and its help, and the manual its reference. */
export interface CommandDescription<P extends Positionals = Positionals, O extends Options = Options> {
  readonly name: string;
  readonly description: string;
  /** In their order on the command line. */
  readonly positionals?: P;
  readonly options?: O;
  /** Adds `--format`: `true` for the formats of `dump`, or the command's own, the default first. */
  readonly formats?: true | readonly string[];
}

/** The exit code, 0 unless given. A command that throws exits with 255, or with 64 under `--format`. */
export type CommandResult = number | void;

interface CommandTraits {
  /** Runs although the config has faults, and prints no warning about it unless it does so itself. */
  readonly checksConfig?: true;
}

export interface Command extends CommandDescription, CommandTraits {
  run(input: Readonly<Record<string, unknown>>, context: CommandContext): CommandResult | Promise<CommandResult>;
}

/** Gives `run` an input typed by the declared positionals and options. */
export function defineCommand<
  const P extends Positionals = Record<never, never>,
  const O extends Options = Record<never, never>,
>(
  command: CommandDescription<P, O> &
    CommandTraits & {
      run(input: CommandInput<P> & CommandInput<O>, context: CommandContext): CommandResult | Promise<CommandResult>;
    },
): Command {
  return command;
}
