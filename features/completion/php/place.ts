// What may be written where the cursor is.
import type { MemberAccess } from '../../../php/inference/file-types.js';
import type { ClassLike, Comment, Name, Node, SourceFile, StringLiteral } from '../../../php/syntax/ast.js';
import { commentAt } from '../../../php/syntax/lookup.js';
import { templateCodeAround } from '../../../php/syntax/templates/written-code.js';
import type { NameKind } from '../../../php/syntax/names.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { NAME_BYTES, QUALIFIED_WORD, WORD, WORD_END } from '../../../php/text/identifiers.js';

const BEFORE_BACKING_TYPE = new RegExp(String.raw`\benum[ \t]+${WORD}[ \t]*:[ \t]*$`, 'i');

export type ClassUse = 'new' | 'extends' | 'interface' | 'trait' | 'catch' | 'instanceof' | 'attribute' | 'any';
export type TypeSlot = 'parameter' | 'promotable' | 'return' | 'property';

export type Place =
  | { readonly kind: 'nothing' | 'variable' | 'label' }
  | { readonly kind: 'docblock'; readonly comment: Comment }
  | { readonly kind: 'member'; readonly access: MemberAccess }
  | { readonly kind: 'string'; readonly literal: StringLiteral }
  /** With `isConstant`, PHP allows no variable or call. */
  | { readonly kind: 'expression'; readonly isStatement: boolean; readonly isConstant: boolean }
  | { readonly kind: 'class'; readonly use: ClassUse }
  | { readonly kind: 'type'; readonly slot: TypeSlot }
  /** `group` is the namespace before the braces, with its last backslash. */
  | { readonly kind: 'import'; readonly nameKind: NameKind; readonly group: string }
  | { readonly kind: 'classBody'; readonly class: ClassLike; readonly modifiers: readonly string[] }
  | { readonly kind: 'methodName'; readonly class: ClassLike; readonly modifiers: readonly string[] }
  | { readonly kind: 'keyword'; readonly keywords: readonly string[] };

interface Surroundings {
  readonly analysis: { readonly document: { readonly file: SourceFile } };
  readonly nodes: readonly Node[];
  readonly offset: number;
  readonly wordStart: number;
  readonly qualifier: string;
  readonly before: string;
}

const NOTHING: Place = { kind: 'nothing' };
const MEMBER_START =
  /(?:^|[\n{};\]/])[ \t]*((?:(?:public|protected|private|static|final|abstract|readonly|var)(?:\(set\))?[ \t]+)*)(function[ \t]+&?)?$/i;
const CLASS_HEADER = new RegExp(
  String.raw`(?:^|[\n;{}\]]|<\?php|(?:new|final|abstract|readonly)[ \t])[ \t]*(?:(class|interface|enum)[ \t]+(?!extends${WORD_END}|implements${WORD_END})${WORD}(?:[ \t]*:[ \t]*\w+)?|(?<=new[ \t]+)(class)(?:\([^()]*\))?)([ \t\r\n]+extends[ \t]+${QUALIFIED_WORD})?[ \t\r\n]+$`,
  'i',
);
/** What stands before the word on its line is a whole operand. */
const AFTER_OPERAND = new RegExp(String.raw`(?:(?:\$|->|::)${WORD}|[${NAME_BYTES}'"]\]|\(\))[ \t]+$`);

export function placeOf(cursor: Surroundings): Place {
  const { nodes, offset, before } = cursor;
  const { file } = cursor.analysis.document;
  if (file.template && !templateCodeAround(file, { start: offset, end: offset + 1 })) return NOTHING;
  const comment = commentAt(file, offset + 1);
  if (comment) return comment.style === 'doc' ? { kind: 'docblock', comment } : NOTHING;
  const [node, parent] = [nodes.at(-1), nodes.at(-2)];
  if (!node || node.kind === 'InlineHtml' || node.kind === 'HaltCompiler' || node.kind === 'StringPart') return NOTHING;
  if (node.kind === 'StringLiteral') {
    return node.style === 'heredoc' || node.style === 'nowdoc' ? NOTHING : { kind: 'string', literal: node };
  }
  if (/\d/.test(file.source.charAt(cursor.wordStart))) return NOTHING;
  if (node.kind === 'Identifier' && parent && isMemberAccess(parent)) return { kind: 'member', access: parent };
  if (node.kind === 'Variable') return isDeclared(node, parent) ? NOTHING : { kind: 'variable' };
  if (before.endsWith('$')) return NOTHING;
  const byText = placeInDeclaration(cursor);
  if (byText) return byText;
  if (AFTER_OPERAND.test(before) && !/#\[[^\n]*$/.test(before)) {
    const isInForeach = /\bforeach[ \t]*\((?:(?! as )[^\n])*$/i.test(before);
    return { kind: 'keyword', keywords: isInForeach ? ['as'] : ['instanceof', 'and', 'or', 'xor'] };
  }
  if (node.kind === 'Identifier' && parent?.kind === 'Argument') return { kind: 'label' };
  return node.kind === 'Name' ? placeOfName(node, nodes) : NOTHING;
}

function isMemberAccess(node: Node): node is MemberAccess {
  return ['PropertyFetch', 'MethodCall', 'StaticPropertyFetch', 'ClassConstantFetch', 'StaticCall'].includes(node.kind);
}

function isDeclared(variable: Node, parent: Node | undefined): boolean {
  if (parent?.kind === 'Foreach') return parent.subject !== variable;
  return parent?.kind !== 'ClosureUse' && parent !== undefined && 'variable' in parent && parent.variable === variable;
}

/** Half a header or member has no sure shape in the tree, so these go by the text. */
function placeInDeclaration({ nodes, offset, before, qualifier }: Surroundings): Place | undefined {
  const header = CLASS_HEADER.exec(before);
  if (header) {
    const kind = lowerAscii(header[1] ?? 'class');
    const keywords = [
      ...(kind === 'enum' || header[3] ? [] : ['extends']),
      ...(kind === 'interface' ? [] : ['implements']),
    ];
    return { kind: 'keyword', keywords };
  }
  if (BEFORE_BACKING_TYPE.test(before)) return { kind: 'keyword', keywords: ['string', 'int'] };
  if (/\bdeclare[ \t]*\($/i.test(before)) return { kind: 'keyword', keywords: ['strict_types', 'ticks', 'encoding'] };

  const index = nodes.findLastIndex(({ kind }) => kind === 'ClassLike');
  const [owner, member, part] = [nodes[index], nodes[index + 1], nodes[index + 2]];
  if (owner?.kind !== 'ClassLike' || offset <= owner.bodyRange.start || qualifier !== '') return undefined;
  const isBetweenMembers =
    !part || (member?.kind !== 'TraitUse' && (part.kind === 'Name' || part.kind === 'Identifier'));
  const start = isBetweenMembers ? MEMBER_START.exec(before) : null;
  if (!start) return undefined;
  const modifiers = lowerAscii(start[1] ?? '').match(/[^ \t]+/g) ?? [];
  return { kind: start[2] ? 'methodName' : 'classBody', class: owner, modifiers };
}

function placeOfName(name: Name, nodes: readonly Node[]): Place {
  const [parent, grandparent] = [nodes.at(-2), nodes.at(-3)];
  switch (parent?.kind) {
    case 'ConstantFetch':
    case 'FunctionCall':
      return {
        kind: 'expression',
        isStatement: grandparent?.kind === 'ExpressionStatement',
        isConstant: isConstantExpression(nodes),
      };
    case 'New':
      return { kind: 'class', use: 'new' };
    case 'Instanceof':
      return { kind: 'class', use: 'instanceof' };
    case 'Catch':
      return { kind: 'class', use: 'catch' };
    case 'Attribute':
      return { kind: 'class', use: 'attribute' };
    case 'TraitUse':
    case 'TraitRule':
      return { kind: 'class', use: 'trait' };
    case 'StaticCall':
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
      return { kind: 'class', use: 'any' };
    case 'ClassLike':
      return {
        kind: 'class',
        use: parent.classKind === 'class' && parent.extends.includes(name) ? 'extends' : 'interface',
      };
    case 'Use':
      return { kind: 'import', nameKind: parent.useKind, group: '' };
    case 'UseItem': {
      const prefix = grandparent?.kind === 'Use' ? grandparent.prefix?.text : undefined;
      const group = prefix === undefined ? '' : prefix.replace(/\\?$/, '\\');
      return { kind: 'import', nameKind: name.role === 'namespace' ? 'class' : name.role, group };
    }
    default:
      return placeOfType(nodes);
  }
}

function placeOfType(nodes: readonly Node[]): Place {
  const index = nodes.findLastIndex(({ kind }) => kind !== 'Name' && !kind.endsWith('Type'));
  const [outer, owner] = [nodes[index - 1], nodes[index]];
  if (owner?.kind === 'Parameter') {
    const isInConstructor = outer?.kind === 'Method' && lowerAscii(outer.name.name) === '__construct';
    return { kind: 'type', slot: isInConstructor ? 'promotable' : 'parameter' };
  }
  if (owner?.kind === 'PropertyGroup' || owner?.kind === 'ClassConstantGroup')
    return { kind: 'type', slot: 'property' };
  return owner && 'returnType' in owner ? { kind: 'type', slot: 'return' } : NOTHING;
}

function isConstantExpression(nodes: readonly Node[]): boolean {
  const constant = ['Parameter', 'PropertyItem', 'ConstantItem', 'EnumCase', 'Attribute'];
  const holder = nodes.findLast(({ kind }) => [...constant, 'Block', 'ArrowFunction', 'PropertyHook'].includes(kind));
  return holder !== undefined && constant.includes(holder.kind);
}
