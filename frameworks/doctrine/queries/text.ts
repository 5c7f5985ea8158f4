// Puts together the DQL that an expression gives, and remembers which string each part came from.
// What cannot be known becomes a word that starts with UNKNOWN. A variable's has the variable's name, so that
// `createQueryBuilder($alias)` and `"$alias.title"` agree about the alias whatever it is.
import type { Syntax } from '../../../daemon/api/index.js';
import { calledName, literalOf, literalText } from '../../../daemon/api/index.js';
import { subjectOfRepository } from '../repositories.js';
import type { Code, Value } from './code.js';
import { alternativesOf } from './trace.js';

/** A byte that names may have, but that UTF-8 never does. */
export const UNKNOWN = '\xff';
/** Stands for `$builder->getRootAliases()[0]`. */
export const ROOT_ALIAS = `${UNKNOWN}${UNKNOWN}root`;

/** Variables may be made from one another without end. The rest of a text that takes more steps is unknown. */
const MAX_STEPS = 500;
const FORMAT_PLACE = /%(?:(\d+)\$)?[sd]/g;

/** A run of the text that one string has. */
export interface Piece extends Value<Syntax.StringLiteral | Syntax.StringPart> {
  readonly offsetInText: number;
  readonly offsetInString: number;
  readonly length: number;
}

export interface QueryText {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

export function textOf(code: Code, node: Syntax.Node | undefined): QueryText {
  const writer = new TextWriter();
  if (node) writer.write(code, node);
  return writer;
}

/** Whether the outer node's text has the inner one's in it. */
export function holdsTextOf(outer: Syntax.Node, inner: Syntax.Node): boolean {
  if (outer.kind === 'Binary' && outer.operator === '.') return true;
  return (
    outer.kind === 'InterpolatedString' ||
    (outer.kind !== 'Assignment' && alternativesOf(outer)?.includes(inner) === true)
  );
}

class TextWriter implements QueryText {
  text = '';
  readonly pieces: Piece[] = [];
  private steps = 0;

  write(code: Code, node: Syntax.Node): void {
    if (++this.steps > MAX_STEPS) return void (this.text += UNKNOWN);
    const choices = alternativesOf(node);
    if (choices) return this.writeAll(code, choices, ' ');
    if (isRootAlias(node)) return void (this.text += ROOT_ALIAS);
    if (node.kind === 'Binary' && node.operator === '.') return this.writeAll(code, [node.left, node.right], '');
    if (node.kind === 'FunctionCall' && calledName(node) === 'sprintf') return this.writeFormat(code, node);
    switch (node.kind) {
      case 'StringLiteral':
        return this.writePiece({ code, node }, node.value, 0);
      case 'StringPart':
        // Its offsets count in the source, where a line break may be two characters.
        return this.writePiece(
          { code, node },
          code.source.file.source.slice(node.start, node.end).replace(/(?<!\\)\\[nrt]/g, '  '),
          0,
        );
      case 'InterpolatedString':
        return this.writeAll(code, node.parts, '');
      case 'ArrayLiteral':
        return this.writeAll(
          code,
          node.items.flatMap(({ value }) => value ?? []),
          ', ',
        );
      case 'Variable':
        return this.writeVariable(code, node);
      default:
        this.text += constantText(code, node) ?? UNKNOWN;
    }
  }

  private writeAll(code: Code, nodes: readonly Syntax.Node[], separator: string): void {
    nodes.forEach((node, index) => {
      if (index > 0) this.text += separator;
      this.write(code, node);
    });
  }

  private writePiece(string: Value<Piece['node']>, text: string, offsetInString: number): void {
    this.pieces.push({ ...string, offsetInText: this.text.length, offsetInString, length: text.length });
    this.text += text;
  }

  private writeFormat(code: Code, call: Syntax.FunctionCall): void {
    const [format, ...values] = call.arguments.items.map(({ value }) => value);
    if (format?.kind !== 'StringLiteral') return format && this.write(code, format);
    let [written, nextValue] = [0, 0];
    for (const { 0: place, 1: position, index } of format.value.matchAll(FORMAT_PLACE)) {
      this.writePiece({ code, node: format }, format.value.slice(written, index), written);
      const value = values[position === undefined ? nextValue++ : Number(position) - 1];
      if (value) this.write(code, value);
      written = index + place.length;
    }
    this.writePiece({ code, node: format }, format.value.slice(written), written);
  }

  /** Each value that it may have been given, and then all that `.=` may have added. */
  private writeVariable(code: Code, variable: Syntax.Variable): void {
    const { body } = code;
    const before = this.text.length;
    body.definitionsOf(variable).forEach((definition, index) => {
      if (index > 0) this.text += ' ';
      const given = definition.kind === 'Parameter' ? code.argumentFor(definition) : undefined;
      if (definition.kind === 'Assignment') this.write(code, definition.value);
      else if (given) this.write(given.code, given.node);
      else this.text += UNKNOWN;
    });
    if (body.definitionsOf(variable).length === 0) this.text += UNKNOWN;
    if (this.text.slice(before) === UNKNOWN) this.text += variable.name;
    for (const use of body.usesSharing(variable)) {
      const change = body.parentOf(use);
      if (change?.kind === 'CompoundAssignment' && change.target === use && change.end <= variable.start)
        this.write(code, change.value);
    }
  }
}

function isRootAlias(node: Syntax.Node): boolean {
  if (node.kind === 'OffsetAccess') return calledName(node.target) === 'getrootaliases';
  const isFirstOf = node.kind === 'FunctionCall' && /^(?:current|reset)$/.test(calledName(node));
  return isFirstOf
    ? calledName(node.arguments.items[0]?.value) === 'getrootaliases'
    : calledName(node) === 'getrootalias';
}

/** A constant, or the name of a repository's own entity. */
function constantText(code: Code, node: Syntax.Node): string | undefined {
  const { reflector } = code;
  if (node.kind !== 'MethodCall' && node.kind !== 'PropertyFetch')
    return literalText(literalOf(node, { reflector, class: code.class }));
  const asksForEntity =
    node.name.kind === 'Identifier' && /^(?:_?entityName|getEntityName|getClassName)$/.test(node.name.name);
  const subject = asksForEntity ? subjectOfRepository(reflector, code.typeOf(node.object)) : undefined;
  return subject?.classes.length === 1 && !subject.isGuess ? subject.classes[0]?.name : undefined;
}
