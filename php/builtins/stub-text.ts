// PHP source for reading a built-in in an editor.
import type {
  CallableDeclaration,
  ClassConstantDeclaration,
  ClassDeclaration,
  ConstantDeclaration,
  Declaration,
  FunctionDeclaration,
  MemberDeclaration,
  ParameterDeclaration,
  TopLevelDeclaration,
} from '../reflection/declarations.js';
import { namespaceOf, shortName } from '../syntax/names.js';

const INDENT = '    ';
const MAX_LINE_LENGTH = 120;
/** Functions to PHP, yet keywords to its parser. */
const UNDECLARABLE = new Set(['clone', 'die', 'exit']);

export interface StubText {
  readonly text: string;
  /** Where each declaration's name starts (a property's at its `$`). */
  readonly offsets: ReadonlyMap<Declaration, number>;
}

class StubWriter implements StubText {
  text: string;
  readonly offsets = new Map<Declaration, number>();
  private readonly isGlobal: boolean;

  constructor({ name, extension }: TopLevelDeclaration, phpVersion: string) {
    const namespace = namespaceOf(name);
    this.isGlobal = namespace === '';
    this.text = `<?php\n\n// PHP ${phpVersion}, extension ${extension}. Generated for reading; edits are lost.\n`;
    if (!this.isGlobal) this.text += `\nnamespace ${namespace};\n`;
  }

  /** Writes `head`, the name and `tail` as a paragraph, under the docblock and attributes. */
  declare(declaration: Declaration, indent: string, head: string, tail: string, sigil = ''): void {
    const attributes = (declaration.attributes ?? []).map((name) => `#[${this.className(name)}]`);
    const above = [...(declaration.doc?.split('\n') ?? []), ...attributes].map((line) => `${indent}${line}\n`);
    this.text += `${this.text.endsWith('{\n') ? '' : '\n'}${above.join('')}${indent}${head}`;
    this.offsets.set(declaration, this.text.length);
    this.text += `${sigil}${shortName(declaration.name)}${tail}\n`;
  }

  callable(declaration: CallableDeclaration, indent: string, modifiers: string, body: string): void {
    const head = `${modifiers}function `;
    const parameters = declaration.parameters.map((parameter) => this.parameter(parameter));
    const end = `)${declaration.returnType ? `: ${this.type(declaration.returnType)}` : ''}${body}`;
    const oneLine = `(${parameters.join(', ')}${end}`;
    const fits = `${indent}${head}${shortName(declaration.name)}${oneLine}`.length <= MAX_LINE_LENGTH;
    const lines = parameters.map((parameter) => `${indent}${INDENT}${parameter}`);
    this.declare(declaration, indent, head, fits ? oneLine : `(\n${lines.join(',\n')}\n${indent}${end}`);
  }

  className(fqn: string): string {
    return this.type(`\\${fqn}`);
  }

  /** A type and a space, or nothing. */
  typePrefix(type: string | undefined): string {
    return type === undefined ? '' : `${this.type(type)} `;
  }

  private type(type: string): string {
    return this.isGlobal ? type.replace(/(?<!\w)\\/g, '') : type;
  }

  private parameter({ name, type, byRef, variadic, default: value }: ParameterDeclaration): string {
    return `${this.typePrefix(type)}${byRef ? '&' : ''}${variadic ? '...' : ''}$${name}${assignment(value)}`;
  }
}

function assignment(value: string | undefined): string {
  return value === undefined ? '' : ` = ${value}`;
}

/** PHP's own stubs write `UNKNOWN` for a value that depends on the build. */
function constantTail({ value }: ConstantDeclaration | ClassConstantDeclaration): string {
  return `${assignment(value ?? 'UNKNOWN')};`;
}

function keywords(flags: Readonly<Record<string, boolean | undefined>>): string {
  return Object.keys(flags)
    .map((keyword) => (flags[keyword] ? `${keyword} ` : ''))
    .join('');
}

function modifiersOf(member: MemberDeclaration, isAbstract = false): string {
  return keywords({ abstract: isAbstract, final: member.isFinal, [member.visibility]: true, static: member.isStatic });
}

export function classStub(type: ClassDeclaration, phpVersion: string): StubText {
  const writer = new StubWriter(type, phpVersion);
  const isInterface = type.kind === 'interface';
  const interfaces = type.interfaces.map((name) => writer.className(name)).join(', ');
  const heritage = [
    type.backingType && `: ${type.backingType}`,
    type.parent && ` extends ${writer.className(type.parent)}`,
    interfaces && ` ${isInterface ? 'extends' : 'implements'} ${interfaces}`,
  ];
  const modifiers = keywords({ abstract: type.isAbstract, final: type.isFinal, readonly: type.isReadonly });
  writer.declare(type, '', `${modifiers}${type.kind} `, `${heritage.join('')}\n{`);
  for (const constant of type.constants) {
    if (constant.isCase) writer.declare(constant, INDENT, 'case ', `${assignment(constant.value)};`);
    else writer.declare(constant, INDENT, `${modifiersOf(constant)}const `, constantTail(constant));
  }
  for (const property of type.properties) {
    const head = modifiersOf(property) + keywords({ readonly: property.isReadonly }) + writer.typePrefix(property.type);
    writer.declare(property, INDENT, head, `${assignment(property.default)};`, '$');
  }
  for (const method of type.methods) {
    const body = isInterface || method.isAbstract ? ';' : ' {}';
    writer.callable(method, INDENT, modifiersOf(method, method.isAbstract && !isInterface), body);
  }
  writer.text += '}\n';
  return writer;
}

/** For functions of one extension and namespace. */
export function functionsStub(
  sample: TopLevelDeclaration,
  functions: readonly FunctionDeclaration[],
  phpVersion: string,
): StubText {
  const writer = new StubWriter(sample, phpVersion);
  for (const one of functions) writer.callable(one, '', UNDECLARABLE.has(one.name) ? '// ' : '', ' {}');
  return writer;
}

/** For constants of one extension and namespace. */
export function constantsStub(
  sample: TopLevelDeclaration,
  constants: readonly ConstantDeclaration[],
  phpVersion: string,
): StubText {
  const writer = new StubWriter(sample, phpVersion);
  for (const constant of constants) writer.declare(constant, '', 'const ', constantTail(constant));
  return writer;
}
