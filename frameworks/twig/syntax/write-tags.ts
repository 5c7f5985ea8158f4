// Writes each tag as PHP statements that give its variables the same types:
//
//     {% for post in posts %}…{% endfor %}        $post = __twig_item($posts); while (…) { … } unset($post);
import type { PhpWriter } from '../../../daemon/api/index.js';
import { CALLS, INCLUDE } from '../generated-calls.js';
import { SELF, type TemplateContext, unboundVariablesIn, variablesBoundBy } from './context.js';
import { OUTPUT, TYPE_COMMENT } from './scan.js';
import { type Expression, type Name, stringOfName, type Tag } from './tree.js';
import { ExpressionWriter, quoted } from './write-expression.js';

/** May be true or false. */
const EITHER = `${CALLS.bool}()`;

/** Writes the tags of one scope: the template, or one of its macros. */
export class TagWriter {
  private readonly expressions: ExpressionWriter;
  /** Those that a loop must give back their value afterwards. */
  private outerVariables: ReadonlySet<string>;

  constructor(
    private readonly php: PhpWriter,
    private readonly context: TemplateContext,
    private readonly tags: readonly Tag[],
  ) {
    this.expressions = new ExpressionWriter(php, context);
    this.outerVariables = unboundVariablesIn(tags);
  }

  /** A type holds for all of the template, wherever it is declared. */
  writeTemplate(): void {
    for (const [name, type] of this.context.declaredTypes)
      if (this.outerVariables.has(name)) this.php.generate(`$${name} = ${CALLS.type}(${quoted(type)});`);
    this.writeAll(this.tags);
  }

  private writeAll(tags: readonly Tag[] = []): void {
    for (const tag of tags) this.write(tag);
  }

  private write(tag: Tag): void {
    switch (tag.keyword.text) {
      case OUTPUT:
        return this.statement(tag, 'echo ', tag.values, '');
      case TYPE_COMMENT:
      case 'types':
        return this.types(tag);
      case 'if':
        return this.conditions(tag);
      case 'for':
        return this.loop(tag);
      case 'set':
        return this.set(tag);
      case 'props':
        return this.props(tag);
      case 'with':
        return this.with(tag);
      case 'block':
        return this.block(tag);
      case 'macro':
        return this.macro(tag);
      case 'extends':
        return this.statement(tag, `${CALLS.extends}(`, tag.values);
      case 'use':
        return this.statement(tag, `${CALLS.use}(`, tag.values);
      case 'import':
      case 'from':
        return this.import(tag);
      case 'include':
        return this.include(tag, '', ';');
      case 'embed':
        return this.embed(tag);
      case 'trans':
        return this.php.guess(() => this.trans(tag));
      default:
        return this.other(tag);
    }
  }

  private statement(tag: Tag, opening: string, values: readonly Expression[], closing = ')'): void {
    this.php.generate(opening, tag.start);
    this.expressions.each(values, ', ', (value) => this.expressions.write(value));
    this.php.generate(`${closing};`, tag.end);
  }

  private other(tag: Tag): void {
    const [first, ...rest] = tag.values;
    const writeHead = (): void => {
      if (tag.keyword.text !== 'form_theme' || !first) return this.statement(tag, `${CALLS.unknown}(`, tag.values);
      this.statement({ ...tag, end: first.end }, `${CALLS.unknown}(`, [first]);
      this.statement(
        tag,
        `${CALLS.template}(`,
        rest.filter((value) => !isSelf(value)),
      );
    };
    if (tag.isUnknown) this.php.guess(writeHead);
    else writeHead();
    if (tag.keyword.text === 'trans_default_domain')
      this.context.defaultDomain = first?.kind === 'string' ? quoted(first.value) : `${CALLS.text}()`;
    this.writeAll(tag.body);
  }

  /** Conditions narrow nothing: no attribute depends on it, and a branch must never seem unreachable. */
  private conditions(tag: Tag): void {
    const { php } = this;
    const writeCondition = (branch: Tag, keyword: string): void => {
      php.generate(`${keyword} (${CALLS.bool}(`, branch.start);
      for (const value of branch.values) this.expressions.write(value);
      php.generate(')) {', branch.end);
    };
    writeCondition(tag, 'if');
    for (const inner of tag.body ?? []) {
      if (inner.keyword.text === 'elseif') writeCondition(inner, '} elseif');
      else if (inner.keyword.text === 'else') php.generate('} else {', inner.start);
      else this.write(inner);
    }
    php.generate('}', tag.bodyEnd);
  }

  /** The variables come before the list in Twig, and pieces must keep their order. So this is no `foreach`. */
  private loop(tag: Tag): void {
    const { php } = this;
    const names = tag.declared.slice(0, 2).map(({ name }) => name);
    const body = tag.body ?? [];
    const elseAt = body.findIndex(({ keyword }) => keyword.text === 'else');
    this.withOwnVariables(tag, [...variablesBoundBy(tag), 'loop'], () => {
      php.generate(names.length > 1 ? '[' : '');
      this.expressions.each(names, ', ', (name) => this.expressions.variable(name));
      const call = [`${CALLS.item}(`, ` = ${CALLS.item}(`, `] = ${CALLS.entry}(`][names.length] ?? '';
      const condition = tag.options.get('if');
      this.statement({ ...tag, end: condition?.start ?? tag.end }, call, tag.values);
      this.applyDeclaredTypes(names);
      php.generate(`$loop = ${CALLS.loop}(); while (${EITHER}) {`);
      if (condition) this.statement(tag, `${CALLS.unknown}(`, [condition]);
      this.writeAll(elseAt < 0 ? body : body.slice(0, elseAt));
      php.generate('}', body[elseAt]?.start ?? tag.bodyEnd);
    });
    if (elseAt < 0) return;
    php.generate(`if (${EITHER}) {`);
    this.writeAll(body.slice(elseAt + 1));
    php.generate('}', tag.bodyEnd);
  }

  /** After the body, each of the variables is what it was before the tag. */
  private withOwnVariables(tag: Tag, names: readonly string[], writeInside: () => void): void {
    const outer = this.outerVariables;
    const isKept = (name: string): boolean => outer.has(name === 'loop' ? 'loop around' : name);
    const copyOf = (name: string): string => `$__${name}_${tag.start}`;
    for (const name of names.filter(isKept)) this.php.generate(`${copyOf(name)} = $${name};`, tag.start);
    this.outerVariables = new Set([...outer, ...names.map((name) => (name === 'loop' ? 'loop around' : name))]);
    writeInside();
    this.outerVariables = outer;
    for (const name of names) this.php.generate(isKept(name) ? `$${name} = ${copyOf(name)};` : `unset($${name});`);
  }

  private applyDeclaredTypes(names: readonly Name[]): void {
    for (const { text } of names) {
      const type = this.context.declaredTypes.get(text);
      if (type) this.php.generate(`$${text} = ${CALLS.type}(${quoted(type)}, $${text});`);
    }
  }

  private set(tag: Tag): void {
    const names = tag.declared.map(({ name }) => name);
    if (names.length === 0) return this.other(tag);
    const isList = names.length > 1 || tag.values.length > 1;
    this.php.generate(isList ? '[' : '', tag.start);
    this.expressions.each(names, ', ', (name) => this.expressions.variable(name));
    if (isList) this.statement(tag, '] = [', tag.values, ']');
    else if (tag.values.length === 0) this.statement(tag, ` = ${CALLS.text}(`, []);
    else this.statement(tag, ' = ', tag.values, '');
    this.applyDeclaredTypes(names);
    this.writeAll(tag.body);
  }

  /** The name is written as a read, since the variable still comes from whoever renders the template. */
  private types(tag: Tag): void {
    for (const { name, value } of tag.declared) {
      if (tag.keyword.text === 'types')
        this.statement({ ...tag, end: name.end }, `${CALLS.unknown}(`, [variableOf(name)]);
      if (value) this.statement({ ...tag, end: value.end }, `$${name.text} = ${CALLS.type}(`, [value]);
    }
  }

  private props(tag: Tag): void {
    for (const { name, value } of tag.declared)
      this.statement({ ...tag, end: (value ?? name).end }, `${CALLS.unknown}(`, [
        variableOf(name),
        ...(value ? [value] : []),
      ]);
  }

  private with(tag: Tag): void {
    const [given] = tag.values;
    if (given) this.statement(tag, `${givenVariables(tag)} = `, [given], '');
    this.bodyWithGivenVariables(tag);
  }

  private bodyWithGivenVariables(tag: Tag): void {
    const names = variablesBoundBy(tag);
    this.withOwnVariables(tag, names, () => {
      for (const name of names) this.php.generate(`$${name} = ${givenVariables(tag)}[${quoted(name)}];`);
      this.writeAll(tag.body);
      this.php.generate('', tag.bodyEnd);
    });
  }

  private include(tag: Tag, before: string, after: string): void {
    const { php } = this;
    const given = tag.options.get('with');
    php.generate(`${before}${INCLUDE}(`, tag.start);
    for (const template of tag.values) this.expressions.write(template);
    if (given) {
      php.generate(tag.body ? `, ${givenVariables(tag)} = ` : ', ');
      this.expressions.write(given);
    }
    if (tag.options.has('only')) php.generate(', with_context: false');
    if (tag.options.has('ignore')) php.generate(', ignore_missing: true');
    php.generate(`)${after}`, tag.end);
  }

  private embed(tag: Tag): void {
    this.include(tag, `if (${CALLS.embed}(`, ')) {');
    this.bodyWithGivenVariables(tag);
    this.php.generate('}');
  }

  private block(tag: Tag): void {
    if (tag.name) this.statement(tag, `${CALLS.block}(`, [stringOfName(tag.name), ...tag.values]);
    this.writeAll(tag.body);
  }

  private import(tag: Tag): void {
    const [template] = tag.values;
    if (template && !isSelf(template)) this.statement({ ...tag, end: template.end }, `${CALLS.template}(`, [template]);
    for (const { name, alias } of tag.keyword.text === 'from' ? tag.declared : []) {
      const from = this.context.importedMacros.get((alias ?? name).text)?.template ?? '';
      const closing = `, ${quoted(from)}, ${quoted(name.text)}, imported: true)`;
      this.statement({ ...tag, end: name.end }, `${CALLS.macro}(`, [stringOfName(name)], closing);
    }
  }

  /** The body becomes a method, so that it has variables of its own and is analysed by itself. */
  private macro(tag: Tag): void {
    const { php } = this;
    const { name: macro, declared, body = [] } = tag;
    if (!macro) return this.writeAll(body);
    this.statement({ ...tag, end: macro.end }, `${CALLS.macroDefinition}(`, [stringOfName(macro)]);
    php.generate('new class { function body() {');
    const inner = new TagWriter(php, this.context, body);
    const parameters = new Set(declared.map(({ name }) => name.text));
    for (const name of new Set(['app', ...inner.outerVariables]))
      if (!parameters.has(name)) php.generate(`$${name} = ${CALLS.global}(${quoted(name)});`);
    declared.forEach(({ name, value }, position) => {
      this.expressions.variable(name);
      const opening = ` = ${CALLS.macroParameter}(${quoted(macro.text)}, ${position}, ${quoted(name.text)}, `;
      this.statement({ ...tag, end: (value ?? name).end }, opening, value ? [value] : []);
    });
    this.applyDeclaredTypes(declared.map(({ name }) => name));
    inner.writeAll(body);
    php.generate('} };', tag.bodyEnd);
  }

  /** `{% trans from 'shop' %}cart.empty{% endtrans %}`. */
  private trans(tag: Tag): void {
    const { php } = this;
    const domain = tag.options.get('from');
    php.generate(`${CALLS.transTag}(`, tag.start);
    tag.values.forEach((value, position) => {
      php.generate(value === domain ? 'domain: ' : `argument${position}: `);
      this.expressions.write(value);
      php.generate(', ');
    });
    if (!domain && this.context.defaultDomain) php.generate(`domain: ${this.context.defaultDomain}, `);
    const text = tag.body?.length === 0 ? php.source.slice(tag.end, tag.bodyEnd) : '';
    const message = /[^ \t\r\n](?:[^]*[^ \t\r\n])?/.exec(text);
    if (message) {
      const start = tag.end + message.index;
      php.generate('message: ');
      php.string(message[0], { start, end: start + message[0].length });
    }
    php.generate(');');
    this.writeAll(tag.body);
  }
}

function isSelf(value: Expression): boolean {
  return value.kind === 'variable' && value.name === SELF;
}

function variableOf({ text, start, end }: Name): Expression {
  return { kind: 'variable', name: text, start, end };
}

/** Holds what a `with` or an `embed` is given. */
function givenVariables({ start }: Tag): string {
  return `$__given_${start}`;
}
