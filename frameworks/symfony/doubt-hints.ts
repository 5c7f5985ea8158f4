// Where Symfony and Doctrine may reach a member by its name, for renames.
import type { DoubtHints } from '../../daemon/api/index.js';

const finder = (prefix: string) => (field: string) => prefix + field.replace(/^[a-z]/, (first) => first.toUpperCase());

export const SYMFONY_HINTS: DoubtHints = {
  guesses: [
    {
      kind: 'finder',
      memberKind: 'property',
      appliesTo: ({ isMapped }) => isMapped,
      words: ['findBy', 'findOneBy', 'countBy'].map(finder),
    },
  ],
  places: {
    takesOtherName: /^(?:trans\w*|render|redirectToRoute|generate(?:Url)?|addFlash|getParameter)$/,
    takesFieldKeys: /^(?:find|count|order|matching)/,
    componentAttribute: /(?:data-live|data-model)[^=]*=["'][\w.]*$/,
    configExpression: /\b(?:object|subject|this|user)\.$/,
  },
  propertyReaders: ['Symfony\\Component\\PropertyAccess\\PropertyAccessor'],
};
