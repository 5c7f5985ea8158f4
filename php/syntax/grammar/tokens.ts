// Tokens are string constants: V8 compares them by address, and the grammar reads as PHP does.

// prettier-ignore
const KEYWORDS = [
  'abstract', 'and', 'array', 'as', 'break', 'callable', 'case', 'catch', 'class', 'clone', 'const', 'continue',
  'declare', 'default', 'do', 'echo', 'else', 'elseif', 'empty', 'enddeclare', 'endfor', 'endforeach', 'endif',
  'endswitch', 'endwhile', 'enum', 'eval', 'exit', 'extends', 'final', 'finally', 'fn', 'for', 'foreach', 'function',
  'global', 'goto', 'if', 'implements', 'include', 'instanceof', 'insteadof', 'interface', 'isset', 'list', 'match',
  'namespace', 'new', 'or', 'print', 'private', 'protected', 'public', 'readonly', 'return', 'static', 'switch',
  'throw', 'trait', 'try', 'unset', 'use', 'var', 'while', 'xor', 'yield', '__halt_compiler',
] as const;

const MAGIC_CONSTANTS = ['class', 'dir', 'file', 'function', 'line', 'method', 'namespace', 'property', 'trait'];

// prettier-ignore
export type Token =
  | (typeof KEYWORDS)[number]
  | 'end of file' | 'invalid' | 'html' | 'identifier' | 'qualified name' | 'variable' | 'magic constant' | 'number'
  | 'cast' | 'void cast' | 'set visibility' | 'yield from' | 'compound assignment'
  // Only the opening of a string is a token; the grammar reads the rest.
  | "'" | '"' | '`' | '<<<'
  | '(' | ')' | '[' | ']' | '{' | '}' | '#[' | ';' | ',' | ':' | '::' | '->' | '?->' | '=>' | '...' | '$' | '\\' | '?'
  | '=' | '!' | '~' | '@' | '++' | '--' | '+' | '-' | '*' | '/' | '%' | '**' | '.' | '<<' | '>>' | '&' | '|' | '^'
  | '&&' | '||' | '??' | '==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=' | '<=>' | '|>';

interface Spelling {
  readonly text: string;
  readonly token: Token;
  readonly next: Spelling | undefined;
}

const TABLE_SIZE = 2048;
const spellings = new Array<Spelling | undefined>(TABLE_SIZE).fill(undefined);

function slotOf(source: string, start: number, end: number): number {
  const first = source.charCodeAt(start) | 32;
  const last = source.charCodeAt(end - 1) | 32;
  return (first * 131 + last * 17 + (end - start) * 521) & (TABLE_SIZE - 1);
}

function addSpelling(text: string, token: Token): void {
  const slot = slotOf(text, 0, text.length);
  spellings[slot] = { text, token, next: spellings[slot] };
}

for (const keyword of KEYWORDS) addSpelling(keyword, keyword);
for (const name of MAGIC_CONSTANTS) addSpelling(`__${name}__`, 'magic constant');
for (const text of ['include_once', 'require', 'require_once']) addSpelling(text, 'include');
addSpelling('die', 'exit');

/** Whether the lower-case `text` stands at `start`, in any case. */
export function spells(source: string, start: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = source.charCodeAt(start + index);
    if ((code >= 65 && code <= 90 ? code + 32 : code) !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** The token of a word, found without making a string of it. */
export function wordToken(source: string, start: number, end: number): Token {
  for (let entry = spellings[slotOf(source, start, end)]; entry !== undefined; entry = entry.next) {
    if (entry.text.length === end - start && spells(source, start, entry.text)) return entry.token;
  }
  return 'identifier';
}

// prettier-ignore
const EXPRESSION_STARTS = new Set<Token>([
  'variable', 'identifier', 'qualified name', 'magic constant', 'number', 'cast', "'", '"', '`', '<<<', '(',
  '[', '#[', '$', '\\', '!', '~', '@', '++', '--', '+', '-', 'array', 'clone', 'empty', 'eval', 'exit', 'fn', 'function',
  'include', 'isset', 'list', 'match', 'new', 'print', 'readonly', 'static', 'throw', 'yield', 'yield from',
]);

export function startsExpression(token: Token): boolean {
  return EXPRESSION_STARTS.has(token);
}
