// Writes a Twig expression as PHP. What PHP has no syntax for becomes a call:
//
//     post.title|upper        __twig_filter_upper(__twig_attribute($post, 'title'), __twig_filter('upper'))
import type { PhpWriter } from '../../../daemon/api/index.js';
import { CALLS, FILTER_PREFIX, FUNCTION_PREFIX } from '../generated-calls.js';
import type { ImportedMacro, TemplateContext } from './context.js';
import type { Argument, Expression, ExpressionOf, MappingItem, Name } from './tree.js';

/** The position of the domain among the arguments of those that translate. It is written with its name. */
const DOMAIN_POSITIONS: ReadonlyMap<string, number> = new Map([
  [`${FILTER_PREFIX}trans`, 1],
  [`${FILTER_PREFIX}transchoice`, 2],
  [`${FUNCTION_PREFIX}t`, 2],
]);

const SEPARATORS = { concat: ' . ', coalesce: ' ?? ', elvis: ' ?: ' } as const;

export function quoted(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&')}'`;
}

export class ExpressionWriter {
  constructor(
    private readonly php: PhpWriter,
    private readonly context: TemplateContext,
  ) {}

  write(expression: Expression): void {
    const { php } = this;
    switch (expression.kind) {
      case 'missing':
        return php.generate('null');
      case 'constant':
        return php.standIn(expression.php, expression);
      case 'string':
        return php.string(expression.value, expression);
      case 'variable':
        return php.variable(expression);
      case 'sequence':
        return this.around(expression, '[', ']', () => this.each(expression.items, ', ', (item) => this.item(item)));
      case 'mapping':
        return this.around(expression, '[', ']', () => this.each(expression.items, ', ', (item) => this.pair(item)));
      case 'spread':
        return this.call(expression, CALLS.unknown, [expression.operand]);
      case 'key':
        return this.call(expression, CALLS.key, [expression.object, expression.key]);
      case 'attribute':
        return this.attribute(expression);
      case 'function':
        return this.function(expression);
      case 'filter':
      case 'test':
        return this.filterOrTest(expression);
      case 'operation':
        return this.operation(expression);
      case 'arrow':
        return this.around(expression, '(fn (', ')', () => {
          this.each(expression.parameters, ', ', (name) => this.variable(name));
          php.generate(') => ');
          this.write(expression.body);
        });
      case 'assignment':
        return this.assignment(expression);
    }
  }

  variable(name: Name): void {
    this.php.variable(name);
  }

  each<Item>(items: readonly Item[], separator: string, write: (item: Item) => void): void {
    items.forEach((item, index) => {
      if (index > 0) this.php.generate(separator);
      write(item);
    });
  }

  private around({ start, end }: Expression, opening: string, closing: string, writeInside: () => void): void {
    this.php.generate(opening, start);
    writeInside();
    this.php.generate(closing, end);
  }

  private call(whole: Expression, name: string, operands: readonly Expression[]): void {
    this.around(whole, `${name}(`, ')', () => this.each(operands, ', ', (operand) => this.write(operand)));
  }

  private item(item: Expression): void {
    if (item.kind === 'spread') this.php.generate('...', item.start);
    this.write(item.kind === 'spread' ? item.operand : item);
  }

  private pair({ key, value }: MappingItem): void {
    if (value.kind === 'spread' && !key) return this.item(value);
    if (key) this.write(key);
    else if (value.kind === 'variable') this.php.generate(quoted(value.name), value.start);
    this.php.generate(' => ');
    // In `{post}` the one word is the key too, so it cannot simply be renamed.
    if (!key && value.kind === 'variable') this.php.standIn(`$${value.name}`, value);
    else this.write(value);
  }

  /** Each argument has a comma before it, unless it is the first of the call. */
  private arguments(args: readonly Argument[], callee = '', isFirstOfCall = false): void {
    const domainPosition = DOMAIN_POSITIONS.get(callee) ?? Infinity;
    const labels = args.map(({ label }, position) => {
      if (label || position < domainPosition) return label?.text;
      return position === domainPosition ? 'domain' : `argument${position}`;
    });
    args.forEach(({ value }, position) => {
      const comma = isFirstOfCall && position === 0 ? '' : ', ';
      const label = labels[position];
      this.php.generate(comma + (label ? `${label}: ` : ''));
      this.write(value);
    });
    const { defaultDomain } = this.context;
    const takesDefaultDomain = callee.startsWith(FILTER_PREFIX) && DOMAIN_POSITIONS.has(callee);
    if (defaultDomain && takesDefaultDomain && !labels.includes('domain'))
      this.php.generate(`, domain: ${defaultDomain}`);
  }

  private attribute(whole: ExpressionOf<'attribute'>): void {
    const { object, name, arguments: args } = whole;
    const template = object.kind === 'variable' ? this.context.importedTemplates.get(object.name) : undefined;
    if (template !== undefined && name.kind === 'string')
      return this.macroCall(whole, { ...name, text: name.value }, { template, macro: name.value }, args ?? []);
    this.around(whole, `${args ? CALLS.method : CALLS.attribute}(`, ')', () => {
      this.each([object, name], ', ', (part) => this.write(part));
      this.arguments(args ?? []);
    });
  }

  private macroCall(
    whole: Expression,
    name: Name,
    { template, macro }: ImportedMacro,
    args: readonly Argument[],
  ): void {
    this.around(whole, `${CALLS.macro}(`, ')', () => {
      this.php.string(name.text, name);
      this.php.generate(`, ${quoted(template)}, ${quoted(macro)}`);
      this.arguments(args);
    });
  }

  private function(whole: ExpressionOf<'function'>): void {
    const { name, arguments: args } = whole;
    const macro = this.context.importedMacros.get(name.text);
    if (macro) return this.macroCall(whole, name, macro, args);
    this.around(whole, `${CALLS.function}(`, '))', () => {
      this.php.string(name.text, name);
      this.php.generate(`, ${FUNCTION_PREFIX}${name.text}(`);
      this.arguments(args, FUNCTION_PREFIX + name.text, true);
    });
  }

  private filterOrTest(whole: ExpressionOf<'filter' | 'test'>): void {
    const { kind, name } = whole;
    const spelt = name.text.replace(/\s+/, ' ');
    const callee = kind === 'filter' ? FILTER_PREFIX + spelt : `${CALLS.test}_${spelt.replace(' ', '_')}`;
    this.around(whole, `${callee}(`, ')', () => {
      this.write(whole.input);
      this.php.generate(`, ${CALLS[kind]}(`, name.start);
      this.php.string(spelt, name);
      this.php.generate(')');
      this.arguments(whole.arguments, callee);
    });
  }

  private operation(whole: ExpressionOf<'operation'>): void {
    const { operator, operands } = whole;
    const write = (operand: Expression): void => this.write(operand);
    if (operator === 'concat' || operator === 'coalesce' || operator === 'elvis')
      return this.around(whole, '(', ')', () => this.each(operands, SEPARATORS[operator], write));
    if (operator !== 'ternary') return this.call(whole, CALLS[operator], operands);
    // The condition narrows nothing, as Twig's idea of what is true or empty is not PHP's.
    this.around(whole, `(${CALLS.bool}(`, ')', () =>
      operands.forEach((operand, position) => {
        this.php.generate(['', ') ? ', ' : '][position] ?? '');
        write(operand);
      }),
    );
  }

  private assignment(whole: ExpressionOf<'assignment'>): void {
    const { targets, value } = whole;
    const isPattern = targets.length > 1 || targets[0]?.start !== whole.start;
    this.around(whole, isPattern ? '([' : '(', isPattern ? '))' : ')', () => {
      // In a pattern, the word may be a key too.
      this.each(targets, ', ', (name) => (isPattern ? this.php.standIn(`$${name.text}`, name) : this.variable(name)));
      this.php.generate(isPattern ? `] = ${CALLS.unknown}(` : ' = ');
      this.write(value);
    });
  }
}
