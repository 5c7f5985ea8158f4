// `post.title` stands for `getTitle()`, so a rename of the getter follows it into templates.
import {
  type Convention,
  type HeldMember,
  type ImpliedUse,
  lowerAscii,
  type Spelling,
} from '../../daemon/api/index.js';
import { hasOwnTemplates } from './loader.js';
import { attributeNameOf, GETTER_PREFIXES, memberBehind } from './types/attributes.js';

export function twigConventions(): Convention[] {
  const isReachable = ({ member, reflector }: HeldMember): boolean =>
    member.visibility === 'public' && hasOwnTemplates(reflector);
  const ofGetters = GETTER_PREFIXES.map((prefix): Convention => ({
    name: `Twig's ${prefix}…() attribute`,
    memberKind: 'method',
    spellings: [getterSpelling(prefix)],
    ignoresCase: true,
    appliesTo: (held) =>
      held.member.name.startsWith(prefix) &&
      attributeNameOf(held.member.name) !== held.member.name &&
      isReachable(held),
  }));
  const ofClashes = (['method', 'property'] as const).map((memberKind): Convention => ({
    name: `${memberKind} that Twig reads`,
    memberKind,
    appliesTo: isReachable,
    impliedUses: (held, _view, newName) => clashesOf(held, newName),
  }));
  return [...ofGetters, ...ofClashes];
}

/** A new name with no such prefix is written as it is, since `post.headline` calls `headline()` too. */
function getterSpelling(prefix: string): Spelling {
  return {
    writtenAs: 'template',
    wordFor: attributeNameOf,
    nameFor: (word) => prefix + word.charAt(0).toUpperCase() + word.slice(1),
  };
}

/** If `getTitle()` becomes `getName()` in a class with a public `$name`, then `post.name` can mean only one of them. */
function clashesOf({ member, holder, reflector }: HeldMember, newName: string): ImpliedUse[] {
  const wordOf = (name: string): string => (member.kind === 'method' ? attributeNameOf(name) : name);
  const [oldWord, newWord] = [wordOf(member.name), wordOf(newName)];
  const rival = memberBehind(reflector, holder.ownType, newWord, false)?.member;
  if (!rival || (rival.kind === member.kind && lowerAscii(rival.name) === lowerAscii(member.name))) return [];
  const isInTemplates = (word: string): boolean =>
    reflector.ownFilesMatching(word, new RegExp(String.raw`\.${word}\b`, 'i')).some((path) => path.endsWith('.twig'));
  if (!isInTemplates(oldWord) && !isInTemplates(newWord)) return [];
  const reason = `a Twig template would read both this and ${rival.name} as ".${newWord}"`;
  return [{ path: member.path, start: member.offset, end: member.offset, reason }];
}
