// A named string whose thing stands for a member is a mention of that member: `posts` in `with('posts.comments')`.
import type { Comment, Node } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { MIXED } from '../../php/types/type.js';
import { unionOf } from '../../php/types/union.js';
import type { Analysis } from '../analyser.js';
import { namedStringsOf } from '../named/named-strings.js';
import { forEachStringInComment } from '../named/string-paths.js';
import type { MemberMention } from './mention.js';

/** The path ends at a string. */
export function namedMentions(analysis: Analysis, path: readonly Node[]): MemberMention[] {
  return namedStringsOf(analysis, path).flatMap(({ things, range, use }): MemberMention[] => {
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
export function annotationMentions(analysis: Analysis, comment: Comment): MemberMention[] {
  const mentions: MemberMention[] = [];
  forEachStringInComment(analysis.document.file, comment, (path) => mentions.push(...namedMentions(analysis, path)));
  return mentions;
}
