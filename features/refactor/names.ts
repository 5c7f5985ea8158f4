// What PHP accepts as a new name.
import { shortName } from '../../php/syntax/names.js';
import { lowerAscii, toBytes, toText } from '../../php/text/bytes.js';
import { isIdentifier } from '../../php/text/identifiers.js';
import { Refusal } from './change-set.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const KEYWORDS = words(`abstract and array as break callable case catch class clone const continue declare default die
  do echo else elseif empty enddeclare endfor endforeach endif endswitch endwhile eval exit extends final finally fn
  for foreach function global goto if implements include include_once instanceof insteadof interface isset list match
  namespace new or print private protected public readonly require require_once return static switch throw trait try
  unset use var while xor yield true false null __class__ __dir__ __file__ __function__ __line__ __method__
  __namespace__ __trait__ __property__ __halt_compiler`);
const TYPE_WORDS = words('bool float int iterable mixed never object parent self string void');
const FIXED_VARIABLES = words('this GLOBALS _SERVER _GET _POST _FILES _COOKIE _SESSION _REQUEST _ENV');

export function isFixedVariable(name: string): boolean {
  return FIXED_VARIABLES.has(name);
}

function word(name: string, what: string): string {
  if (!isIdentifier(name)) throw new Refusal(`"${toText(name)}" is not a valid name for a ${what}`);
  return name;
}

/** Each of these takes what the user typed, and gives bytes. */
export function variableName(typed: string): string {
  const name = word(toBytes(typed.trim().replace(/^\$/, '')), 'variable');
  if (isFixedVariable(name)) throw new Refusal(`PHP reserves the variable $${name}`);
  return name;
}

export function memberName(kind: 'method' | 'property' | 'constant', typed: string): string {
  const name = word(toBytes(kind === 'property' ? typed.trim().replace(/^\$/, '') : typed.trim()), kind);
  if (kind === 'constant' && lowerAscii(name) === 'class') throw new Refusal('A constant cannot be named "class"');
  if (kind === 'method' && isMagicMethod(name)) throw new Refusal(`PHP gives the method ${name} a meaning of its own`);
  return name;
}

export function isMagicMethod(name: string): boolean {
  return /^__(?:construct|destruct|call|callstatic|get|set|isset|unset|sleep|wakeup|serialize|unserialize|tostring|invoke|set_state|clone|debuginfo)$/i.test(
    name,
  );
}

export function fullName(kind: 'class' | 'function' | 'constant', typed: string): string {
  const name = toBytes(typed.trim().replace(/^\\/, ''));
  name.split('\\').forEach((segment) => word(segment, kind));
  const short = lowerAscii(shortName(name));
  if (KEYWORDS.has(short) || (kind === 'class' && TYPE_WORDS.has(short)))
    throw new Refusal(`"${shortName(name)}" is a reserved word, and cannot name a ${kind}`);
  return name;
}
