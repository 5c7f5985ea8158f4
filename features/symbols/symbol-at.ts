import type { Callee } from '../../php/inference/flow.js';
import type { ConstantDeclaration, FunctionDeclaration } from '../../php/reflection/declarations.js';
import type { BoundMember, MemberKind } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Comment, Node } from '../../php/syntax/ast.js';
import { commentAt, textOf } from '../../php/syntax/lookup.js';
import { pathAt } from '../../php/syntax/walk.js';
import { lowerAscii, touches, type Range } from '../../php/text/bytes.js';
import { classType, MIXED, type Type } from '../../php/types/type.js';
import { unionOf } from '../../php/types/union.js';
import type { Analysis } from '../analyser.js';
import { mentionsOf } from './code-mentions.js';
import { docMentions, pathOfComment } from './doc-mentions.js';
import { isRelativeClassName, nameWrittenAt, type Mention, type MentionForm, type NameMention } from './mention.js';
import { annotationMentions } from './named-mentions.js';

interface SymbolOfKind<Kind extends string> {
  readonly kind: Kind;
  /** A byte string: the full name of a class, function or constant; else the bare name, or a literal's text. */
  readonly name: string;
  /** As written, without any `$`. */
  readonly range: Range;
  readonly form: MentionForm;
  /** What the name is part of: the access, call, declaration or string. None in a docblock. */
  readonly node?: Node;
}

export type SymbolAt =
  | (SymbolOfKind<'class'> & { readonly class: ReflectedClass | undefined })
  | (SymbolOfKind<'function'> & { readonly declaration: FunctionDeclaration | undefined })
  | (SymbolOfKind<'constant'> & { readonly declaration: ConstantDeclaration | undefined })
  | MemberSymbol
  | SymbolOfKind<'variable'>
  | (SymbolOfKind<'label'> & { readonly callees: readonly Callee[] })
  | SymbolOfKind<'string' | 'number' | 'boolean' | 'null' | 'array'>;

export interface MemberSymbol extends SymbolOfKind<'member'> {
  readonly memberKind: MemberKind;
  readonly receiver: Type;
  /** One for each alternative of the receiver that has it; none if it is unknown. */
  readonly members: readonly BoundMember[];
}

const KEYWORD_KINDS = new Map<string, 'boolean' | 'null'>([
  ['true', 'boolean'],
  ['false', 'boolean'],
  ['null', 'null'],
]);

/** What is named or written at an offset, or ends there. What cannot be resolved comes without its declaration. */
export function symbolAt(analysis: Analysis, offset: number): SymbolAt | undefined {
  const { file } = analysis.document;
  const isHere = ({ range }: Mention): boolean =>
    touches(range, offset) || (offset === range.start - 1 && file.source[offset] === '$');
  const comment = commentAt(file, offset);
  if (comment) {
    const inComment = [...docMentions(analysis, comment), ...annotationMentions(analysis, comment)];
    return bestOf(analysis, inComment.filter(isHere), comment);
  }

  const path = pathAt(file, offset);
  const [node, parent] = [path.at(-1), path.at(-2)];
  if (node?.kind === 'Identifier' && parent?.kind === 'UseItem') return symbolInstead(analysis, parent.name.end, node);
  if (node?.kind === 'Identifier' && parent?.kind === 'ClassConstantFetch' && lowerAscii(node.name) === 'class') {
    return symbolInstead(analysis, parent.class.end, node);
  }
  const literal = node && literalOf(analysis, node, parent);
  if (literal && node.kind !== 'StringLiteral' && node.kind !== 'StringPart') return literal;
  // The parent first: a promoted parameter is a property before it is a variable.
  const mentions = [...mentionsOf(analysis, path.slice(0, -1)), ...mentionsOf(analysis, path)].filter(isHere);
  const symbol = bestOf(analysis, mentions);
  return literal && !(symbol && isResolved(symbol)) ? literal : symbol;
}

/** For a call, what it returns; for a class, an instance. */
export function typeOfSymbol(analysis: Analysis, symbol: SymbolAt): Type {
  const { types } = analysis;
  const { reflector } = types;
  const used = symbol.form === 'code' ? symbol.node : undefined;
  switch (symbol.kind) {
    case 'class':
      return classType(symbol.name);
    case 'function':
      return used
        ? types.typeOf(used)
        : symbol.declaration
          ? reflector.fullSignature(symbol.declaration).returns
          : MIXED;
    case 'constant':
      return symbol.declaration ? reflector.constantType(symbol.declaration) : MIXED;
    case 'member':
      if (used) return types.typeOf(used);
      return symbol.members.length > 0 ? unionOf(symbol.members.map((bound) => typeOfMember(analysis, bound))) : MIXED;
    case 'label':
      return (
        symbol.callees.flatMap(({ signature }) => signature.parameters).find(({ name }) => name === symbol.name)
          ?.type ?? MIXED
      );
    default:
      return symbol.node ? types.typeOf(symbol.node) : documentedVariableType(analysis, symbol);
  }
}

/** For a method, what it returns. */
export function typeOfMember({ types: { reflector } }: Analysis, bound: BoundMember): Type {
  const { member } = bound;
  return member.kind === 'method'
    ? reflector.memberTypes.fullSignature({ ...bound, member }).returns
    : reflector.memberTypes.valueType({ ...bound, member });
}

function documentedVariableType({ types, document: { file } }: Analysis, { name, range }: SymbolAt): Type {
  const comment = commentAt(file, range.start);
  const documented = comment && pathOfComment(file, comment).at(-1);
  const parameter =
    documented && 'parameters' in documented && documented.parameters.find(({ variable }) => variable.name === name);
  if (parameter) return types.typeOf(parameter.variable);
  const next = file.source.indexOf(`$${name}`, comment?.end);
  const variable = next < 0 ? undefined : pathAt(file, next + 1).at(-1);
  return variable?.kind === 'Variable' ? types.typeOf(variable) : MIXED;
}

function symbolInstead(analysis: Analysis, offset: number, { start, end }: Range): SymbolAt | undefined {
  const symbol = offset < start ? symbolAt(analysis, offset) : undefined;
  return symbol && { ...symbol, range: { start, end } };
}

function literalOf({ document: { file } }: Analysis, inner: Node, parent: Node | undefined): SymbolAt | undefined {
  const literal = (kind: 'string' | 'number' | 'boolean' | 'null' | 'array', node: Node): SymbolAt => {
    return { kind, name: textOf(file, node), range: { start: node.start, end: node.end }, form: 'code', node };
  };
  switch (inner.kind) {
    case 'StringLiteral':
    case 'InterpolatedString':
      return literal('string', inner);
    case 'StringPart':
      return parent && literal('string', parent);
    case 'IntLiteral':
    case 'FloatLiteral':
      return literal('number', inner);
    case 'ArrayLiteral':
      return literal('array', inner);
    case 'Name': {
      const kind = KEYWORD_KINDS.get(lowerAscii(inner.text.replace(/^\\/, '')));
      return kind && parent?.kind === 'ConstantFetch' ? literal(kind, parent) : undefined;
    }
    default:
      return undefined;
  }
}

function isResolved(symbol: SymbolAt): boolean {
  if (symbol.kind === 'class') return symbol.class !== undefined;
  if (symbol.kind === 'member') return symbol.members.length > 0;
  return !('declaration' in symbol) || symbol.declaration !== undefined;
}

function bestOf(analysis: Analysis, mentions: readonly Mention[], comment?: Comment): SymbolAt | undefined {
  const symbols = mentions.flatMap((mention) => resolve(analysis, mention, comment) ?? []);
  const symbol = symbols.find(isResolved) ?? symbols[0];
  if (!comment || symbol?.kind !== 'member' || symbol.memberKind !== 'property' || isResolved(symbol)) return symbol;
  // `@see $name` is a parameter where it is no property.
  const { name, range, form } = symbol;
  return analysis.document.file.source[range.start - 2] === ':' ? symbol : { kind: 'variable', name, range, form };
}

function resolve(analysis: Analysis, mention: Mention, comment: Comment | undefined): SymbolAt | undefined {
  const { range, form, node } = mention;
  switch (mention.kind) {
    case 'variable':
      return mention;
    case 'label':
      return { ...mention, callees: mention.callees() };
    case 'member': {
      const { name, memberKind } = mention;
      return name === undefined
        ? undefined
        : { kind: 'member', memberKind, name, range, form, node, ...mention.reach() };
    }
    default:
      return resolveName(analysis, mention, comment);
  }
}

function resolveName(analysis: Analysis, mention: NameMention, comment: Comment | undefined): SymbolAt | undefined {
  const { reflector } = analysis.types;
  const { kind, range, form, node, resolved } = mention;
  const reflected = kind === 'class' ? classNamed(analysis, mention, comment) : undefined;
  const callable = kind === 'function' ? reflector.functionNamed(mention) : undefined;
  const constant = kind === 'constant' ? reflector.constantNamed(mention) : undefined;
  const declaration = reflected?.declaration ?? callable ?? constant;
  // Too many everyday words are the names of built-ins.
  if (mention.isMaybeText && (declaration?.name !== resolved || declaration.extension !== undefined)) return undefined;
  const base = { name: reflected?.name ?? declaration?.name ?? resolved, range, form, node };
  if (kind === 'class') return { ...base, kind, class: reflected };
  return kind === 'function' ? { ...base, kind, declaration: callable } : { ...base, kind, declaration: constant };
}

function classNamed(
  analysis: Analysis,
  { resolved, range, form, node }: NameMention,
  comment: Comment | undefined,
): ReflectedClass | undefined {
  const { types, document } = analysis;
  if (form === 'declaration' && node?.kind === 'ClassLike') return types.reflector.classOfNode(node, document);
  if (!isRelativeClassName(resolved)) return types.reflector.findClass(resolved);
  const documented = comment && pathOfComment(document.file, comment).at(-1);
  const inside = documented?.kind === 'ClassLike' ? documented.bodyRange : range;
  const type = types.typeOfClassName(nameWrittenAt(analysis, 'class', resolved, inside));
  return type.kind === 'class' ? types.reflector.findClass(type.name) : undefined;
}
