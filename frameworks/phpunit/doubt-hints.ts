// Where PHPUnit and Mockery go by a method's name, for renames.
import type { DoubtHints } from '../../daemon/api/index.js';

export const PHPUNIT_HINTS: DoubtHints = {
  places: {
    ownMethodAttribute: /\\(?:DataProvider|Depends(?:Using\w+Clone)?)$/,
    ownMethodTag: /@(?:dataProvider|depends(?: \w+)?)\s+$/,
    takesMethodKeys: /mock|stub|receive|allows/i,
  },
  whyLost({ name, extendsDependency }, newName) {
    const losesPrefix = extendsDependency && name.startsWith('test') && !newName.startsWith('test');
    return losesPrefix ? 'a test is found by its prefix' : undefined;
  },
};
