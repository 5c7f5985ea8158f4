import { didYouMean } from '../php/text/nearest-name.js';
import { UserError } from '../php/text/user-error.js';

/** The command of that name, or the only one that it abbreviates: `conf:d` is `config:dump`. */
export function findCommand<Named extends { readonly name: string }>(typed: string, commands: readonly Named[]): Named {
  const exact = commands.find(({ name }) => name === typed);
  if (exact) return exact;

  const parts = typed.split(':');
  const matches = commands.filter(({ name }) => parts.every((part, at) => name.split(':')[at]?.startsWith(part)));
  // `stat` is `status`, whatever else starts so in a namespace.
  const sameDepth = matches.filter(({ name }) => name.split(':').length === parts.length);
  const [match, ...others] = sameDepth.length > 0 ? sameDepth : matches;
  if (match && others.length === 0) return match;

  const names = (match ? matches : commands).map(({ name }) => name).sort();
  if (match) throw new UserError(`The command "${typed}" is ambiguous: ${names.join(', ')}`);
  throw new UserError(`Unknown command "${typed}".${didYouMean(typed, names) || ' See: phpactor list'}`);
}
