import yargs, { type Argv, type Options } from 'yargs';
import type { CommandDescription, OptionSpec, PositionalSpec } from '../daemon/commands/command.js';
import { DUMP_FORMATS } from '../daemon/commands/dumpers.js';
import { UserError } from '../php/text/user-error.js';

/** For help and the manual. `scanCommandLine` reads them. */
export const GLOBAL_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  'working-dir': { type: 'string', short: 'd', description: 'The project root; else it is sought upwards from here' },
  'config-extra': { type: 'string', description: 'Settings as a JSON object, over those of the config files' },
  'no-daemon': { type: 'boolean', description: 'Run in this process' },
  'no-interaction': { type: 'boolean', short: 'n', description: 'Ask no questions' },
  quiet: { type: 'boolean', short: 'q', description: 'Print only errors' },
  verbose: { type: 'boolean', short: 'v', description: 'Log to stderr; -vv logs more' },
  ansi: { type: 'boolean', description: 'Use colours; --no-ansi does not' },
  help: { type: 'boolean', short: 'h', description: 'Show how to use a command' },
  version: { type: 'boolean', short: 'V', description: 'Show the version' },
};

/** The command's own options, with `--format` if it has one. */
export function optionsOf({ options, formats }: CommandDescription): Readonly<Record<string, OptionSpec>> {
  if (!formats) return options ?? {};
  const choices = formats === true ? DUMP_FORMATS : formats;
  return { ...options, format: { type: 'string', choices, description: 'How to print the result' } };
}

export function usageOf({ name, positionals = {} }: CommandDescription): string {
  const words = Object.entries(positionals).map(([word, { required, multiple }]) => {
    const text = multiple ? `${word}..` : word;
    return required ? `<${text}>` : `[${text}]`;
  });
  return [name, ...words].join(' ');
}

/** The values of a command's positionals and options, by name. */
export function parseArguments(command: CommandDescription, args: readonly string[]): Record<string, unknown> {
  const options = optionsOf(command);
  const parsed = parserOf(options).strictOptions().parseSync(withImpliedValues(args, options));
  const input: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(options)) {
    const given = parsed[name] as string | string[] | undefined;
    input[name] = spec.type === 'boolean' ? Boolean(given) : valueOf(`--${name}`, spec, [given ?? []].flat());
  }

  // yargs' own positionals lose a lone `-`, and whatever follows `--`.
  const words = parsed._.map(String);
  for (const [name, spec] of Object.entries(command.positionals ?? {})) {
    const given = words.splice(0, spec.multiple ? Infinity : 1);
    if (spec.required && given.length === 0) {
      throw new UserError(`Missing argument <${name}>. Usage: phpactor ${usageOf(command)}`);
    }
    input[name] = valueOf(`<${name}>`, spec, given);
  }
  if (words.length > 0) throw new UserError(`Unexpected argument "${words[0]}". Usage: phpactor ${usageOf(command)}`);
  return input;
}

/** Spells `--changed` as `--changed=HEAD`, so that the next word is not taken for its value. */
function withImpliedValues(args: readonly string[], options: Readonly<Record<string, OptionSpec>>): string[] {
  const endOfOptions = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((word, index) => {
    const implied = index < endOfOptions && word.startsWith('--') ? options[word.slice(2)]?.implied : undefined;
    return implied === undefined ? word : `${word}=${implied}`;
  });
}

export function helpOf(command: CommandDescription): Promise<string> {
  const options = optionsOf(command);
  const parser = parserOf({}).usage(`Usage: phpactor ${usageOf(command)} [options]\n\n${command.description}`);
  const describe = (specs: Readonly<Record<string, OptionSpec>>, group: string): void => {
    for (const [name, { type, short, description, choices, default: fallback }] of Object.entries(specs)) {
      const shown = type === 'integer' ? 'number' : type;
      parser.option(name, { type: shown, alias: short, description, choices, default: fallback, group });
    }
  };
  for (const [name, { description, choices, default: fallback }] of Object.entries(command.positionals ?? {})) {
    parser.positional(name, { description, choices, default: fallback });
  }
  describe(options, 'Options:');
  describe(GLOBAL_OPTIONS, 'Global options:');
  return parser.wrap(Math.min(120, process.stdout.columns || 120)).getHelp();
}

/** Values stay strings until we convert them: to yargs, `8.10` is a number. */
function parserOf(options: Readonly<Record<string, OptionSpec>>): Argv {
  const declared = Object.entries(options).map(([name, { type, short }]): [string, Options] => [
    name,
    type === 'boolean' ? { type, alias: short, nargs: 0 } : { type: 'string', alias: short, requiresArg: true },
  ]);
  return yargs()
    .locale('en')
    .help(false)
    .version(false)
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'boolean-negation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .options(Object.fromEntries(declared))
    .fail((message) => {
      throw new UserError(message);
    });
}

/** Of a repeated option that takes one value, the last counts. */
function valueOf(label: string, spec: OptionSpec | PositionalSpec, given: readonly string[]): unknown {
  const values = given.map((text) => {
    if (spec.choices && !spec.choices.includes(text)) {
      throw new UserError(`${label} must be one of ${spec.choices.join(', ')}, not "${text}"`);
    }
    if (spec.type !== 'integer') return text;
    if (!/^-?\d+$/.test(text)) throw new UserError(`${label} must be an integer, not "${text}"`);
    return Number(text);
  });
  if (values.length === 0 && spec.default !== undefined) values.push(spec.default);
  return spec.multiple ? values : values.at(-1);
}
