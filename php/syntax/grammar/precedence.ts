import type { Token } from './tokens.js';

// From the loosest to the tightest. `throw`, `include` and the body of `fn` take everything, at 0.
export const PRINT = 4;
export const YIELD = 5;
export const ASSIGNMENT = 6;
export const TERNARY = 7;
export const COALESCE = 8;
export const EQUALITY = 14;
export const COMPARISON = 15;
export const NOT = 21;
export const UNARY = 23;
export const POWER = 24;
/** No operator binds this tightly. */
export const OPERAND = 25;

/** 0 for a token that cannot come between two operands. */
// prettier-ignore
export function infixPrecedence(token: Token): number {
  switch (token) {
    case ';': case ')': case ',': case ']': case '=>': return 0;
    case '.': return 17;
    case '===': case '!==': case '==': case '!=': case '<=>': return EQUALITY;
    case '&&': return 10;
    case '||': return 9;
    case '?': return TERNARY;
    case '??': return COALESCE;
    case '<': case '<=': case '>': case '>=': return COMPARISON;
    case '+': case '-': return 19;
    case 'instanceof': return 22;
    case '*': case '/': case '%': return 20;
    case '|': return 11;
    case '^': return 12;
    case '&': return 13;
    case '|>': return 16;
    case '<<': case '>>': return 18;
    case '**': return POWER;
    case 'or': return 1;
    case 'xor': return 2;
    case 'and': return 3;
    default: return 0;
  }
}
