// A repository's `findByTitle()`, `findOneByTitle()` and `countByTitle()` stand for the entity's `$title`.
import type { Convention, Spelling } from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';
import { fieldOf, hasDoctrine } from '../mapping/entities.js';
import { entityOf } from '../repositories.js';

function finderSpelling(prefix: string): Spelling {
  return {
    writtenAs: 'method',
    wordFor: (name) => prefix + name.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase()),
    nameFor: (word) => (word.startsWith(prefix) && word !== prefix ? lowerFirst(word.slice(prefix.length)) : undefined),
  };
}

export const FINDERS = ['findBy', 'findOneBy', 'countBy'].map((prefix) => ({
  prefix,
  spelling: finderSpelling(prefix),
}));

export const finderConvention: Convention = {
  name: 'Doctrine field',
  memberKind: 'property',
  spellings: FINDERS.map(({ spelling }) => spelling),
  appliesTo: ({ reflector, holder, member }) =>
    hasDoctrine(reflector) && fieldOf(reflector, holder, member.name)?.mapped !== undefined,
  subjectOf: (receiver, reflector) => entityOf(reflector, receiver),
};
