import { lowerAscii } from '../../text/bytes.js';
import type { Modifier } from '../ast.js';
import { NONE, type Parser } from './parser-state.js';
import type { Token } from './tokens.js';

/** What PHP's parser lets through. Its compiler has further rules. */
const ALLOWED = {
  'a class': ['abstract', 'final', 'readonly'],
  'an anonymous class': ['readonly'],
  'a method': ['visibility', 'static', 'abstract', 'final'],
  'a property': ['visibility', 'set visibility', 'static', 'abstract', 'final', 'readonly', 'var'],
  'a parameter': ['visibility', 'set visibility', 'final', 'readonly'],
  'a constant': ['visibility', 'final'],
  'a property hook': ['final'],
  'an enum case': [],
  'a trait use': [],
} satisfies Record<string, string[]>;

export function isModifier(token: Token): boolean {
  switch (token) {
    case 'public':
    case 'protected':
    case 'private':
    case 'static':
    case 'abstract':
    case 'final':
    case 'readonly':
    case 'set visibility':
    case 'var':
      return true;
    default:
      return false;
  }
}

export function takeModifier(parser: Parser): Modifier {
  const { token, start, end } = parser;
  const name = token === 'set visibility' ? lowerAscii(parser.text()) : token;
  parser.next();
  return { kind: 'Modifier', start, end, name };
}

export function parseModifiers(parser: Parser): readonly Modifier[] {
  if (!isModifier(parser.token)) return NONE;
  const modifiers = [takeModifier(parser)];
  while (isModifier(parser.token)) modifiers.push(takeModifier(parser));
  return modifiers;
}

function groupOf(name: string): string {
  if (name === 'public' || name === 'protected' || name === 'private') return 'visibility';
  return name.endsWith(')') ? 'set visibility' : name;
}

function clash(a: string, b: string): boolean {
  if (a === b || a === 'var' || b === 'var') return true;
  return (a === 'abstract' && b === 'final') || (a === 'final' && b === 'abstract');
}

export function checkModifiers(parser: Parser, modifiers: readonly Modifier[], target: keyof typeof ALLOWED): void {
  const allowed: readonly string[] = ALLOWED[target];
  for (const modifier of modifiers) {
    const { name, start, end } = modifier;
    const group = groupOf(name);
    if (!allowed.includes(group)) return parser.report(`"${name}" cannot be used on ${target}`, start, end);
    for (const earlier of modifiers) {
      if (earlier === modifier) break;
      if (!clash(groupOf(earlier.name), group)) continue;
      const problem = earlier.name === name ? 'is repeated' : `cannot be combined with "${earlier.name}"`;
      return parser.report(`"${name}" ${problem}`, start, end);
    }
  }
}
