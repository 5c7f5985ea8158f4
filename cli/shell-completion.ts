import { basename } from 'node:path';
import { type Command, type CommandDescription, defineCommand } from '../daemon/commands/command.js';
import { UserError } from '../php/text/user-error.js';
import { GLOBAL_OPTIONS, optionsOf } from './arguments.js';

/** By command; the global options are under the empty name. */
type Words = ReadonlyMap<string, readonly string[]>;

/** An extension may name a command anything, and this ends up in a script. */
const PLAIN_WORD = /^[\w:.-]+$/;

const cases = (words: Words): string =>
  [...words].map(([name, options]) => `    ${name || "''"}) words='${options.join(' ')}' ;;`).join('\n');
const namesOf = (words: Words): string => [...words.keys()].filter(Boolean).join(' ');

const SCRIPTS: Readonly<Record<string, (words: Words) => string>> = {
  bash: (words) => `_phpactor() {
  local line="\${COMP_LINE:0:COMP_POINT}" command= words= word typed
  local current="\${line##* }"
  read -ra typed <<<"\${line%"$current"}"
  for word in "\${typed[@]}"; do
    [[ " ${namesOf(words)} " == *" $word "* ]] && command=$word && break
  done
  case $command in
${cases(words)}
  esac
  if [[ $current != -* ]]; then
    [[ -z $command || $command == help ]] || return 0
    words='${namesOf(words)}'
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  # To Bash, a colon starts a new word.
  [[ $current == *:* && $COMP_WORDBREAKS == *:* ]] && COMPREPLY=("\${COMPREPLY[@]#"\${current%:*}:"}")
  return 0
}
complete -o default -F _phpactor phpactor
`,
  zsh: (words) => `#compdef phpactor
_phpactor() {
  local -a names=(${namesOf(words)}) typed=(\${words[2,CURRENT-1]})
  local command=\${\${typed:*names}[1]} options
  case $command in
${cases(words).replaceAll(') words=', ') options=')}
  esac
  if [[ $PREFIX == -* ]]; then compadd -- \${=options}
  elif [[ -z $command || $command == help ]]; then compadd -a names
  else _files
  fi
}
compdef _phpactor phpactor
`,
  fish: (words) =>
    [
      `complete -c phpactor -n __fish_use_subcommand -f -a '${namesOf(words)}'`,
      ...[...words].map(([name, options]) => {
        const when = name ? `'__fish_seen_subcommand_from ${name}'` : '__fish_use_subcommand';
        return `complete -c phpactor -n ${when} ${options.map((option) => `-l ${option.slice(2)}`).join(' ')}`;
      }),
      '',
    ].join('\n'),
};

export function shellCompletionCommand(allCommands: () => Promise<readonly CommandDescription[]>): Command {
  return defineCommand({
    name: 'completion',
    description: 'Prints a script that makes your shell complete commands and options',
    positionals: { shell: { description: 'By default, that of $SHELL', choices: Object.keys(SCRIPTS) } },
    async run({ shell = basename(process.env.SHELL ?? '') }, context) {
      const script = Object.hasOwn(SCRIPTS, shell) ? SCRIPTS[shell] : undefined;
      if (!script) throw new UserError(`Name the shell: ${Object.keys(SCRIPTS).join(', ')}`);
      const flags = (options: object): string[] =>
        Object.keys({ ...options, ...GLOBAL_OPTIONS })
          .filter((name) => PLAIN_WORD.test(name))
          .map((name) => `--${name}`);
      const commands = (await allCommands()).filter(({ name }) => PLAIN_WORD.test(name));
      context.stdout(
        script(new Map([['', flags({})], ...commands.map((one) => [one.name, flags(optionsOf(one))] as const)])),
      );
    },
  });
}
