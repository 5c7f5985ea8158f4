// Where Symfony may reach a member by its name, for renames.
import type { DoubtHints } from '../../daemon/api/index.js';

export const SYMFONY_HINTS: DoubtHints = {
  places: {
    takesOtherName: /^(?:trans\w*|render|redirectToRoute|generate(?:Url)?|addFlash|getParameter)$/,
    componentAttribute: /(?:data-live|data-model)[^=]*=["'][\w.]*$/,
    configExpression: /\b(?:object|subject|this|user)\.$/,
  },
  propertyReaders: ['Symfony\\Component\\PropertyAccess\\PropertyAccessor'],
};
