// Code that is named in strings: class names, `'f'`, `'A::m'`, `[$object, 'm']`, `method_exists($object, 'm')`.
import type { MemberKind } from '../../php/reflection/member.js';
import type { ArrayLiteral, Expression, Node, SourceFile, StringLiteral } from '../../php/syntax/ast.js';
import { calledFunction, nameScopeAt, textOf } from '../../php/syntax/lookup.js';
import { qualify, type NameKind } from '../../php/syntax/names.js';
import { lowerAscii, type Range } from '../../php/text/bytes.js';
import { IDENTIFIER } from '../../php/text/identifiers.js';
import { instanceNamedBy } from '../../php/types/substitute.js';
import { alternatives, classType, hasTrait, NEVER, StringTrait, type Type } from '../../php/types/type.js';
import { mapAlternatives } from '../../php/types/union.js';
import type { Analysis } from '../analyser.js';
import {
  isRelativeClassName,
  memberMention,
  nameWrittenAt,
  type Mention,
  type MentionForm,
  type NameMention,
} from './mention.js';

/** What the place of a string says that it names. */
type Role = NameKind | 'method' | 'property' | 'callable' | 'new-class' | 'new-constant';

const ROLES_BY_FUNCTION = new Map<string, readonly (Role | undefined)[]>([
  ['class_alias', ['class', 'new-class']],
  ['class_exists', ['class']],
  ['class_implements', ['class']],
  ['class_parents', ['class']],
  ['class_uses', ['class']],
  ['constant', ['constant']],
  ['define', ['new-constant']],
  ['defined', ['constant']],
  ['enum_exists', ['class']],
  ['function_exists', ['function']],
  ['get_class_methods', ['class']],
  ['get_class_vars', ['class']],
  ['interface_exists', ['class']],
  ['is_a', [undefined, 'class']],
  ['is_callable', ['callable']],
  ['is_subclass_of', ['class', 'class']],
  ['method_exists', ['class', 'method']],
  ['property_exists', ['class', 'property']],
  ['trait_exists', ['class']],
]);

const CODE_NAME = new RegExp(String.raw`^(\\{0,2}${IDENTIFIER}(?:\\{1,2}${IDENTIFIER})*)?(?:::(\$?)(${IDENTIFIER}))?$`);

/** What is between the quotes, unless escapes other than `\\` make it differ from the value. */
export function quotedRange(file: SourceFile, node: StringLiteral): Range | undefined {
  if (node.style !== 'single' && node.style !== 'double') return undefined;
  const range = { start: node.start + textOf(file, node).search(/['"]/) + 1, end: node.end - 1 };
  return textOf(file, range).replaceAll('\\\\', '\\') === node.value ? range : undefined;
}

export function stringMentions(analysis: Analysis, node: StringLiteral, path: readonly Node[]): Mention[] {
  const { file } = analysis.document;
  const whole = quotedRange(file, node);
  const [, head = '', sigil, tail] = (whole && CODE_NAME.exec(textOf(file, whole))) ?? [];
  if (!whole || (head === '' && tail === undefined)) return [];
  const parent = path.at(-2);
  const prefix =
    parent?.kind === 'Binary' && parent.operator === '.' && parent.right === node ? parent.left : undefined;
  const text = head.replaceAll('\\\\', '\\');
  const isInNamespace = prefix?.kind === 'MagicConstant' && prefix.name === '__NAMESPACE__' && text.startsWith('\\');
  const resolved = qualify(isInNamespace ? nameScopeAt(file, node.start).namespace : '', text.replace(/^\\/, ''));
  const range = { start: whole.start, end: whole.start + head.length };
  const named = (kind: NameKind, form: MentionForm, isMaybeText = false): NameMention => {
    return {
      kind,
      range,
      form,
      node,
      text: isInNamespace ? `namespace${text}` : text,
      resolved,
      fallback: undefined,
      isMaybeText,
    };
  };
  const member = (memberKind: MemberKind, name: string, receiver: () => Type): Mention => {
    const form = memberKind === 'method' ? 'callable' : 'string';
    return memberMention(
      analysis,
      { memberKind, name, range: { start: whole.end - name.length, end: whole.end }, form, node },
      receiver,
    );
  };

  if (tail !== undefined) {
    const isRelative = isRelativeClassName(lowerAscii(text));
    const receiver = (): Type => {
      if (head === '') return prefix ? instanceIn(analysis, prefix) : NEVER;
      return isRelative
        ? analysis.types.typeOfClassName(nameWrittenAt(analysis, 'class', text, range))
        : classType(resolved);
    };
    const kinds: MemberKind[] = sigil ? ['property'] : ['method', 'constant'];
    return [
      ...(head === '' || isRelative ? [] : [named('class', 'string')]),
      ...kinds.map((kind) => member(kind, tail, receiver)),
    ];
  }

  const { role, holder } = roleOf(analysis, node, path);
  if (holder && (role === 'method' || role === 'property'))
    return [member(role, text, () => instanceIn(analysis, holder))];
  if (role === 'callable') return [named('function', 'callable')];
  if (role === 'new-class' || role === 'new-constant')
    return [named(role === 'new-class' ? 'class' : 'constant', 'declaration')];
  if (role === 'class' || role === 'function' || role === 'constant') return [named(role, 'string')];
  // A piece of a longer string is only part of a name.
  const isPiece = parent?.kind === 'Binary' && parent.operator === '.' && !isInNamespace;
  if (text.includes('\\')) return [named('class', 'string', isPiece), named('function', 'callable', isPiece)];
  return isPiece || isPlainText(node, parent)
    ? []
    : [named('class', 'string', true), named('function', 'callable', true)];
}

function isPlainText(node: StringLiteral, parent: Node | undefined): boolean {
  if (parent?.kind === 'ArrayItem') return parent.key === node;
  return (
    parent?.kind === 'Echo' ||
    parent?.kind === 'Print' ||
    parent?.kind === 'OffsetAccess' ||
    (parent !== undefined && 'name' in parent && parent.name === node)
  );
}

/** `holder` is the object or class of a member. */
function roleOf(analysis: Analysis, node: StringLiteral, path: readonly Node[]): { role?: Role; holder?: Expression } {
  const [parent, list, call] = [path.at(-2), path.at(-3), path.at(-4)];
  if (parent?.kind === 'FunctionCall') return { role: 'callable' };
  if (parent && 'class' in parent && parent.class === node) return { role: 'class' };
  if (list?.kind === 'ArrayLiteral' && parent?.kind === 'ArrayItem') {
    return roleInPair(analysis, node, list, () =>
      call?.kind === 'Argument' ? roleOfArgument(analysis, list, path.at(-6)) : undefined,
    );
  }
  if (parent?.kind !== 'Argument' || list?.kind !== 'ArgumentList') return {};
  const roles = ROLES_BY_FUNCTION.get(calledFunction(call) ?? '');
  const role = roles?.[list.items.indexOf(parent)] ?? roleOfArgument(analysis, node, call);
  return { role, holder: list.items[0]?.value };
}

function roleInPair(
  analysis: Analysis,
  node: StringLiteral,
  pair: ArrayLiteral,
  roleOfPair: () => Role | undefined,
): { role?: Role; holder?: Expression } {
  const [holder, method] = pair.items.map(({ value }) => value);
  if (pair.items.length !== 2 || pair.items.some(({ key, spread }) => key ?? spread) || !holder || !method) return {};
  if (holder.kind === 'StringLiteral') {
    // Two strings are a callable only if the first is a class with that method, or a callable is wanted.
    const name = method.kind === 'StringLiteral' ? method.value : '';
    const exists = analysis.types.reflector.findMembers(instanceIn(analysis, holder), 'method', name).length > 0;
    if (!exists && roleOfPair() !== 'callable') return {};
  }
  return node === holder ? { role: 'class' } : { role: 'method', holder };
}

function roleOfArgument({ types }: Analysis, value: Expression, call: Node | undefined): Role | undefined {
  if (
    call?.kind !== 'FunctionCall' &&
    call?.kind !== 'MethodCall' &&
    call?.kind !== 'StaticCall' &&
    call?.kind !== 'New'
  )
    return undefined;
  const wanted = types
    .callsOf(call)
    .flatMap((resolved) => [...resolved.arguments])
    .filter(([, given]) => given.some((argument) => argument.value === value))
    .flatMap(([{ type }]) => alternatives(type.kind === 'template' ? type.bound : type));
  // Where any string will do as well, this one may be a value.
  if (wanted.some((type) => type.kind === 'string' && type.traits === 0)) return undefined;
  if (
    wanted.some((type) => type.kind === 'callable' || (type.kind === 'string' && hasTrait(type, StringTrait.callable)))
  )
    return 'callable';
  return wanted.some((type) => type.kind === 'string' && type.classOf) ? 'class' : undefined;
}

/** The object that an expression is, or an instance of the class that it names. */
function instanceIn(analysis: Analysis, node: Expression): Type {
  const { types } = analysis;
  const relative =
    node.kind === 'StringLiteral'
      ? lowerAscii(node.value)
      : node.kind === 'MagicConstant' && node.name === '__CLASS__'
        ? 'self'
        : '';
  if (isRelativeClassName(relative)) return types.typeOfClassName(nameWrittenAt(analysis, 'class', relative, node));
  return mapAlternatives(types.typeOf(node), (type) => {
    if (type.kind === 'string') return instanceNamedBy(type);
    return ['class', 'intersection', 'template', 'mixed', 'object'].includes(type.kind) ? type : NEVER;
  });
}
