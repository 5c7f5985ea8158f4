// Reads a Twig expression, such as `post.author.name|upper ~ '!'`, by precedence climbing.
import { IDENTIFIER, WORD_END } from '../../../daemon/api/index.js';
import { readString } from './read-string.js';
import type { Reader } from './reader.js';
import {
  type Argument,
  type Expression,
  type MappingItem,
  type Name,
  operandsOf,
  type Operator,
  stringOfName,
} from './tree.js';

/** Each level becomes a few levels of PHP's tree, which has a limit of its own. No real template comes near. */
const MAX_DEPTH = 80;

/** The loosest first. */
const BINARY_LEVELS: readonly (readonly [Operator, string])[] = [
  ['bool', 'or,xor,and'],
  ['number', 'b-or,b-xor,b-and'],
  ['bool', '==,!=,===,!==,<,>,<=,>=,<=>,in,not in,matches,starts with,ends with,has some,has every'],
  ['range', '..'],
  ['number', '+,-'],
  ['concat', '~'],
  ['number', '*,/,//,%,**'],
  ['coalesce', '??'],
];
const BINARY = new Map(
  BINARY_LEVELS.flatMap(([operator, tokens], level) => tokens.split(',').map((token) => [token, { operator, level }])),
);
/** A test binds more tightly than all but `??`. */
const TEST_LEVEL = BINARY_LEVELS.length - 1;

const WORD_OPERATORS = String.raw`(?:or|xor|and|b-(?:or|xor|and)|(?:not\s+)?in|matches|(?:starts|ends)\s+with|has\s+(?:some|every))${WORD_END}`;
/** `-}}`, `~%}` and `%}` end a tag. */
const SIGN_OPERATORS = String.raw`[=!]==?|<=>|[<>]=?|\.\.(?!\.)|\*\*?|//?|\?\?|\+|[-~](?![%}]\})|%(?!\})`;
const BINARY_OPERATOR = new RegExp(`${WORD_OPERATORS}|${SIGN_OPERATORS}`, 'y');
const IS = new RegExp(String.raw`is(?:\s+not)?${WORD_END}`, 'y');
const PREFIX_OPERATOR = new RegExp(String.raw`not${WORD_END}(?!\s*[-~]?[%}]\})|\+|-(?![%}]\})|\.\.\.`, 'y');
const TEST_WITH_OPERAND = new RegExp(String.raw`(?:same\s+as|divisible\s+by)${WORD_END}`, 'y');
/** A second word belongs to the name, unless it is an operator or a word of a tag. */
const TEST_NAME = new RegExp(
  String.raw`${IDENTIFIER}(?: +(?!${WORD_OPERATORS}|(?:is|if|with|only|ignore)${WORD_END})${IDENTIFIER})?`,
  'y',
);
const NUMBER = /\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][+-]?\d+)?/y;
const ARROW_START = new RegExp(
  String.raw`(?:${IDENTIFIER}|\(\s*(?:${IDENTIFIER}\s*(?:,\s*${IDENTIFIER}\s*)*)?\))\s*=>`,
  'y',
);
const LABEL = new RegExp(String.raw`${IDENTIFIER}(?=\s*(?::|=(?![=>])))`, 'y');
const BARE_KEY = new RegExp(String.raw`${IDENTIFIER}(?=\s*:)`, 'y');
const DOT = /\??\.(?!\.)/y;
/** `{{` and `{%` start the next tag. */
const OPENING_BRACE = /\{(?![{%])/y;
export const EQUALS = /=(?![=>])/y;

const CONSTANTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ true: 'true', false: 'false', null: 'null', none: 'null' }).flatMap(([word, php]) => [
    [word, php],
    [word.toUpperCase(), php],
  ]),
);

export class ExpressionReader {
  private depth = 0;

  constructor(private readonly reader: Reader) {}

  readonly expression = (): Expression => {
    const { reader } = this;
    const outerDepth = this.depth;
    this.goDeeper();
    const value = reader.peek(ARROW_START) ? this.arrow() : this.conditional();
    const targets = reader.peek(EQUALS) ? assignedNames(value) : [];
    const whole: Expression =
      targets.length > 0 && reader.take(EQUALS)
        ? { kind: 'assignment', targets, value: this.expression(), start: value.start, end: reader.offset }
        : value;
    this.depth = outerDepth;
    return whole;
  };

  /** `upper|trim`, applied to `input`. */
  filters(input: Expression): Expression {
    let value = this.filter(input);
    while (this.reader.take('|')) value = this.filter(value);
    return value;
  }

  missing(): Expression {
    return { kind: 'missing', start: this.reader.offset, end: this.reader.offset };
  }

  private goDeeper(): void {
    if (++this.depth > MAX_DEPTH) this.reader.fail('an expression that is less deeply nested');
  }

  private operation(operator: Operator, operands: readonly Expression[], start = operands[0]?.start ?? 0): Expression {
    return { kind: 'operation', operator, operands, start, end: this.reader.offset };
  }

  private arrow(): Expression {
    const { reader } = this;
    const start = reader.next;
    const names = reader.take('(') ? reader.list(')', () => reader.expectName()) : [reader.takeName()];
    reader.expect('=>');
    const parameters = names.filter((name) => name !== undefined);
    return { kind: 'arrow', parameters, body: this.expression(), start, end: reader.offset };
  }

  private conditional(): Expression {
    const { reader } = this;
    const condition = this.binary(0);
    if (!reader.take('?')) return condition;
    if (reader.take(':')) return this.operation('elvis', [condition, this.expression()]);
    const then = this.expression();
    return this.operation('ternary', [condition, then, reader.take(':') ? this.expression() : this.missing()]);
  }

  private binary(lowestLevel: number): Expression {
    const { reader } = this;
    const outerDepth = this.depth;
    let left = this.unary();
    let chain: { operator: Operator; operands: Expression[] } | undefined;
    for (;;) {
      if (lowestLevel <= TEST_LEVEL && reader.take(IS)) {
        [left, chain] = [this.test(left), undefined];
        continue;
      }
      const found = BINARY.get(reader.peek(BINARY_OPERATOR)?.text.replace(/\s+/, ' ') ?? '');
      if (!found || found.level < lowestLevel) break;
      reader.take(BINARY_OPERATOR);
      // `a ~ b ~ c` is one operation, so a long chain makes no deep tree.
      if (chain?.operator !== found.operator) {
        this.goDeeper();
        chain = { operator: found.operator, operands: [left] };
      }
      // `has some` takes an arrow function.
      chain.operands.push(reader.peek(ARROW_START) ? this.arrow() : this.binary(found.level + 1));
      left = this.operation(chain.operator, chain.operands);
    }
    this.depth = outerDepth;
    return left;
  }

  private test(input: Expression): Expression {
    const { reader } = this;
    this.goDeeper();
    const takingOperand = reader.take(TEST_WITH_OPERAND);
    const name = takingOperand ?? reader.take(TEST_NAME) ?? reader.expectName();
    if (!name) return input;
    const args = this.arguments() ?? (takingOperand ? [{ value: this.unary() }] : []);
    return { kind: 'test', input, name, arguments: args, start: input.start, end: reader.offset };
  }

  private unary(): Expression {
    const { reader } = this;
    const prefix = reader.take(PREFIX_OPERATOR);
    if (!prefix) return this.postfix(this.primary());
    this.goDeeper();
    if (prefix.text === '...')
      return { kind: 'spread', operand: this.expression(), start: prefix.start, end: reader.offset };
    if (prefix.text === 'not') return this.operation('bool', [this.binary(TEST_LEVEL)], prefix.start);
    return this.operation('number', [this.unary()], prefix.start);
  }

  private postfix(operand: Expression): Expression {
    const { reader } = this;
    const outerDepth = this.depth;
    for (let value = operand; ;) {
      if (reader.take(DOT)) value = this.attribute(value);
      else if (reader.take('[')) value = this.subscript(value);
      else if (reader.take('|')) value = this.filter(value);
      else {
        this.depth = outerDepth;
        return value;
      }
    }
  }

  private attribute(object: Expression): Expression {
    const { reader } = this;
    this.goDeeper();
    const written = reader.peek('(') ? undefined : (reader.take(/\d+/y) ?? reader.expectName());
    const name = written ? stringOfName(written) : this.primary();
    return { kind: 'attribute', object, name, arguments: this.arguments(), start: object.start, end: reader.offset };
  }

  private subscript(object: Expression): Expression {
    const { reader } = this;
    this.goDeeper();
    const key = reader.peek(':') ? this.missing() : this.expression();
    const isSlice = reader.take(':') !== undefined;
    const length = isSlice && !reader.peek(']') ? [this.expression()] : [];
    reader.expect(']');
    if (isSlice) return this.operation('slice', [object, key, ...length]);
    return { kind: 'key', object, key, start: object.start, end: reader.offset };
  }

  private filter(input: Expression): Expression {
    this.goDeeper();
    const name = this.reader.expectName();
    if (!name) return input;
    const args = this.arguments() ?? [];
    return { kind: 'filter', input, name, arguments: args, start: input.start, end: this.reader.offset };
  }

  private arguments(): Argument[] | undefined {
    const { reader } = this;
    if (!reader.take('(')) return undefined;
    return reader.list(')', (): Argument => {
      const label = reader.take(LABEL);
      if (label) reader.take(/[:=]/y);
      return { label, value: this.expression() };
    });
  }

  private primary(): Expression {
    const { reader } = this;
    const start = reader.next;
    const name = reader.takeName();
    if (name) return this.named(name);
    const number = reader.take(NUMBER);
    if (number) return { kind: 'constant', php: number.text.replace(/^[0_]+(?=\d)/, ''), start, end: number.end };
    if (reader.take('(')) {
      const inner = this.expression();
      reader.expect(')');
      return inner;
    }
    if (reader.take('[')) {
      // A pattern may skip a place: `[, second] = pair`.
      const items = reader.list(']', () => (reader.peek(',') ? this.missing() : this.expression()));
      return { kind: 'sequence', items, start, end: reader.offset };
    }
    if (reader.take(OPENING_BRACE))
      return { kind: 'mapping', items: reader.list('}', () => this.mappingItem()), start, end: reader.offset };
    const string = readString(reader, this.expression);
    if (!string) reader.fail('an expression');
    return string ?? this.missing();
  }

  private named(name: Name): Expression {
    const { text, start, end } = name;
    const php = CONSTANTS.get(text);
    if (php) return { kind: 'constant', php, start, end };
    const args = this.arguments();
    if (args) return { kind: 'function', name, arguments: args, start, end: this.reader.offset };
    return { kind: 'variable', name: text, start, end };
  }

  private mappingItem(): MappingItem {
    const { reader } = this;
    const bareKey = reader.take(BARE_KEY);
    const key = bareKey ? stringOfName(bareKey) : this.expression();
    if (reader.take(':')) return { key, value: this.expression() };
    if (key.kind === 'variable' || key.kind === 'spread') return { value: key };
    reader.fail('":"');
    return { key, value: this.missing() };
  }
}

/** Of `total = …`, and of a pattern such as `[first, second] = …`. */
function assignedNames(target: Expression): Name[] {
  const isPattern = target.kind === 'sequence' || target.kind === 'mapping';
  return (isPattern ? operandsOf(target) : [target]).flatMap((part) =>
    part.kind === 'variable' ? { text: part.name, start: part.start, end: part.end } : [],
  );
}
