import { IDENTIFIER, NAME_BYTE, WORD, WORD_END } from '../text/identifiers.js';
import type { AssertTag, DocTag, DocType, DocWord, MethodTag, ReferenceTag, TypeTag, VariableTag } from './ast.js';
import type { DocReader } from './reader.js';
import { readName, readParameter, readTemplate, readType, PLAIN_NAME } from './type-parser.js';

const MEMBER_PATH = new RegExp(String.raw`(?:->${WORD}(?:\(\))?)*`, 'y');
const BEFORE_VARIABLE_OR_CALL = new RegExp(String.raw`(?=\$(?!this->)|${WORD}\()`, 'y');
const BEFORE_SPACED_WORD = new RegExp(String.raw`(?=[ \t]+${NAME_BYTE})`, 'y');
const FROM = new RegExp(`from${WORD_END}`, 'y');
const AS = new RegExp(`as${WORD_END}`, 'y');

type Without<Tag, Key extends PropertyKey> = Tag extends unknown ? Omit<Tag, Key> : never;
/** What a tag has besides the fields that all tags share. */
export type TagBody<Tag = DocTag> = Without<Tag, 'start' | 'end' | 'tagName' | 'precedence' | 'description'>;
type ReadTag = (reader: DocReader) => TagBody;

const REFERENCE_OR_VARIADIC = /&?[ \t]*(?:\.\.\.)?(?=\$)/y;
const METHOD_NAME = new RegExp(String.raw`${IDENTIFIER}(?=(?:<[^()\r\n]*>)?[ \t]*\()`, 'y');

/** A type must start on the line of its tag; the next line is description. */
function readOptionalType(reader: DocReader): DocType | undefined {
  if (reader.match(/(?=[ \t]*(?:[\r\n]|$))/y) !== undefined) return undefined;
  return reader.attempt(() => readType(reader));
}

function readTagVariable(reader: DocReader): DocWord | undefined {
  reader.accept(REFERENCE_OR_VARIADIC);
  return reader.variable();
}

function variableTag(kind: VariableTag['kind']): ReadTag {
  return (reader) => {
    // `$this` is the type in `@param $this $other`, and the variable in `@var $this View`.
    const thisIsType = reader.match(/(?=[ \t]*\$this(?:[|&[]|[ \t]+\$|[ \t\r\n]*$))/y) !== undefined;
    const first = thisIsType ? undefined : readTagVariable(reader);
    if (first === undefined) return { kind, type: readOptionalType(reader), variable: readTagVariable(reader) };
    const before = reader.position;
    const type = readOptionalType(reader);
    // In `@param $name The name to use`, the first word is no type.
    const isProse =
      type?.kind === 'name' &&
      isPlainWord(type.name) &&
      type.arguments.length === 0 &&
      reader.match(BEFORE_SPACED_WORD) !== undefined;
    if (!isProse || kind === 'var') return { kind, type, variable: first };
    reader.position = before;
    return { kind, type: undefined, variable: first };
  };
}

function isPlainWord(name: string): boolean {
  return !/\\|^(?:string|int(?:eger)?|bool(?:ean)?|float|array|callable|mixed|object|iterable)$/.test(name);
}

function typeTag(kind: TypeTag['kind']): ReadTag {
  return (reader) => ({ kind, type: readOptionalType(reader) });
}

function assertTag(kind: AssertTag['kind']): ReadTag {
  return (reader) => {
    const negated = reader.accept('!');
    const equality = reader.accept('=');
    const type = readType(reader);
    const variable = reader.variable() ?? reader.fail();
    return { kind, type, negated, equality, variable, path: reader.match(MEMBER_PATH) ?? '' };
  };
}

function readMethodName(reader: DocReader, pattern: RegExp): DocWord {
  const name = reader.require(pattern);
  return { name, start: reader.offset - name.length, end: reader.offset };
}

function readMethodHeading(reader: DocReader): Pick<MethodTag, 'isStatic' | 'returns' | 'name'> {
  const start = reader.position;
  const isStatic = reader.accept(/static(?=[ \t]+[^ \t|&])/y);
  const typed = reader.attempt(() => {
    const returns = readType(reader);
    reader.accept('&');
    return { isStatic, returns, name: readMethodName(reader, METHOD_NAME) };
  });
  if (typed !== undefined) return typed;
  // A lone `static` is the return type, unless one follows the parameters.
  const hasTrailingType = /\)[ \t]*:/.test(reader.text);
  const untyped = isStatic && !hasTrailingType ? undefined : reader.attempt(() => readMethodName(reader, METHOD_NAME));
  if (untyped !== undefined) return { isStatic, returns: undefined, name: untyped };
  reader.position = start;
  return { isStatic: false, returns: readType(reader), name: readMethodName(reader, PLAIN_NAME) };
}

function readMethod(reader: DocReader): TagBody<MethodTag> {
  const { isStatic, returns, name } = readMethodHeading(reader);
  const templates = reader.take('<') ? reader.list('>', () => readTemplate(reader)) : [];
  const parameters = reader.accept('(') ? reader.attempt(() => reader.list(')', () => readParameter(reader))) : [];
  const trailing = returns === undefined && reader.accept(':') ? readOptionalType(reader) : undefined;
  return { kind: 'method', isStatic, returns: returns ?? trailing, name, templates, parameters: parameters ?? [] };
}

function readMember(reader: DocReader): ReferenceTag['member'] {
  const variable = reader.variable();
  if (variable !== undefined) return { ...variable, memberKind: 'property' };
  const word = readMethodName(reader, PLAIN_NAME);
  return { ...word, memberKind: reader.match(/\([^()\r\n]*\)/y) === undefined ? 'constant' : 'method' };
}

/** A function, `name()`, is a method with no class. */
function readReference(reader: DocReader): TagBody<ReferenceTag> {
  reader.skipSpace();
  if (reader.match(/(?=[\w+.-]+:(?!:)|[\w-]+[./]\w)/y) !== undefined) reader.fail();
  if (reader.take('::') || reader.match(BEFORE_VARIABLE_OR_CALL) !== undefined) {
    return { kind: 'reference', class: undefined, member: readMember(reader) };
  }
  const owner = readName(reader);
  const hasMember = reader.take('::') || reader.take('->');
  return { kind: 'reference', class: owner, member: hasMember ? reader.attempt(() => readMember(reader)) : undefined };
}

function readAlias(reader: DocReader): TagBody {
  const name = reader.require(PLAIN_NAME);
  reader.accept('=');
  return { kind: 'type', name, type: readType(reader) };
}

function readImportedAlias(reader: DocReader): TagBody {
  const name = reader.require(PLAIN_NAME);
  reader.expect(FROM);
  const from = readName(reader);
  return { kind: 'import-type', name, from, as: reader.accept(AS) ? reader.require(PLAIN_NAME) : undefined };
}

function variantTemplate(variance: 'covariant' | 'contravariant'): ReadTag {
  return (reader) => ({ kind: 'template', template: { ...readTemplate(reader), variance } });
}

function byKind<Kind extends string>(kinds: Kind[], readerOf: (kind: Kind) => ReadTag): [string, ReadTag][] {
  return kinds.map((kind) => [kind, readerOf(kind)]);
}

function synonyms(names: string[], read: ReadTag): [string, ReadTag][] {
  return names.map((name) => [name, read]);
}

/** By the tag's name in lower case, without a tool's prefix. */
export const TAG_READERS: ReadonlyMap<string, ReadTag> = new Map([
  ...byKind(
    ['param', 'var', 'global', 'param-out', 'param-closure-this', 'property', 'property-read', 'property-write'],
    variableTag,
  ),
  ...byKind(['return', 'throws', 'mixin', 'require-extends', 'require-implements'], typeTag),
  ...byKind(['assert', 'assert-if-true', 'assert-if-false'], assertTag),
  ...synonyms(['extends', 'template-extends', 'inherits'], typeTag('extends')),
  ...synonyms(['implements', 'template-implements'], typeTag('implements')),
  ...synonyms(['use', 'template-use'], typeTag('use')),
  ...synonyms(['self-out', 'this-out'], typeTag('self-out')),
  ['template', (reader) => ({ kind: 'template', template: readTemplate(reader) })],
  ['template-covariant', variantTemplate('covariant')],
  ['template-contravariant', variantTemplate('contravariant')],
  ...synonyms(['see', 'uses', 'used-by', 'link', 'covers', 'coversdefaultclass', 'usesdefaultclass'], readReference),
  ['method', readMethod],
  ['type', readAlias],
  ['import-type', readImportedAlias],
]);
