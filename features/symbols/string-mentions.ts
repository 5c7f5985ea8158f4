// Code that is named in strings, by what they hold and where they stand: class names, `'f'`, `'A::m'`, `[$object, 'm']`, `method_exists($object, 'm')`.
import type { MemberKind } from '../../php/reflection/member.js';
import type { Node, StringLiteral } from '../../php/syntax/ast.js';
import { nameScopeAt, textOf } from '../../php/syntax/lookup.js';
import { qualify, type NameKind } from '../../php/syntax/names.js';
import { lowerAscii } from '../../php/text/bytes.js';
import { IDENTIFIER } from '../../php/text/identifiers.js';
import { classType, NEVER, type Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import {
  isRelativeClassName,
  memberMention,
  nameWrittenAt,
  type Mention,
  type MentionForm,
  type NameMention,
} from './mention.js';
import { quotedRange } from './name-ranges.js';
import { instanceIn, roleOf } from './string-roles.js';

const CODE_NAME = new RegExp(String.raw`^(\\{0,2}${IDENTIFIER}(?:\\{1,2}${IDENTIFIER})*)?(?:::(\$?)(${IDENTIFIER}))?$`);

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
  const member = (memberKind: MemberKind, name: string, receiver: () => Type, isMaybeText = false): Mention => {
    const form = memberKind === 'method' ? 'callable' : 'string';
    return memberMention(
      analysis,
      { memberKind, name, range: { start: whole.end - name.length, end: whole.end }, form, node, isMaybeText },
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

  const { role, member: place } = roleOf(analysis, node, path);
  if (place) return [member(place.kind, text, place.receiver, place.isMaybeText)];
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
