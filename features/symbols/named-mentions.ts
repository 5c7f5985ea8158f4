// A named string whose thing stands for a member is a mention of that member: `posts` in `with('posts.comments')`.
import type { Comment, Node } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { MIXED } from '../../php/types/type.js';
import { unionOf } from '../../php/types/union.js';
import type { Analysis } from '../analyser.js';
import type { NamedString } from '../named/kind.js';
import { namedStringsOf } from '../named/named-strings.js';
import { forEachStringInComment } from '../named/string-paths.js';
import type { MemberMention, Mention } from './mention.js';
import { calleeOfMethod } from './named-arguments.js';

/** The path ends at a string. */
export function namedMentions(analysis: Analysis, path: readonly Node[]): Mention[] {
  const names = namedStringsOf(analysis, path);
  return [...memberMentions(analysis, names), ...names.flatMap((named) => otherMentions(analysis, named))];
}

/** A parameter, or in a data file a class with no namespace. Other classes are known by their text. */
function otherMentions({ types: { reflector }, document }: Analysis, { things, range, use }: NamedString): Mention[] {
  const [{ parameterOf: member, class: reflected } = {}] = things.filter(({ isGuess }) => !isGuess);
  const { name, string: node } = use;
  if (reflected && document.file.template?.isData && !name.includes('\\') && reflected.name === name)
    return [{ kind: 'class', range, form: 'string', node, text: name, resolved: name, fallback: undefined }];
  if (!member) return [];
  const label = name.replace(/^\$/, '');
  const callee = calleeOfMethod(reflector, { member, through: member.host.ownType, receiver: member.host.ownType });
  return [
    {
      kind: 'label',
      name: label,
      range: { start: range.end - label.length, end: range.end },
      form: 'named-argument',
      node,
      callees: () => [callee],
      mayRunAnything: () => false,
    },
  ];
}

function memberMentions(analysis: Analysis, names: readonly NamedString[]): MemberMention[] {
  return names.flatMap(({ things, range, use }): MemberMention[] => {
    const members = things.flatMap(({ member, isGuess }) =>
      member ? { member, through: member.host.ownType, receiver: member.host.ownType, isGuess } : [],
    );
    const [first] = members;
    if (!first) return [];
    const receiver = members.some(({ isGuess }) => isGuess) ? MIXED : unionOf(members.map(({ through }) => through));
    const name = textOf(analysis.document.file, range);
    const reach = { receiver, members };
    return [
      {
        kind: 'member',
        memberKind: first.member.kind,
        name,
        range,
        form: 'named-string',
        node: use.string,
        reach: () => reach,
      },
    ];
  });
}

/** Those in a docblock's annotations, as in `@ORM\OneToMany(mappedBy="post")`. */
export function annotationMentions(analysis: Analysis, comment: Comment): Mention[] {
  const mentions: Mention[] = [];
  forEachStringInComment(analysis.document.file, comment, (path) => mentions.push(...namedMentions(analysis, path)));
  return mentions;
}
