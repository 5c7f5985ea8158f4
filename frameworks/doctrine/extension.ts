import {
  callTypeProviderTag,
  conventionTag,
  dataFilesTag,
  doubtHintsTag,
  type Extension,
  memberProviderTag,
  nameKindTag,
  namePlacesTag,
  pathsKey,
} from '../../daemon/api/index.js';
import { columnConvention } from './conventions/columns.js';
import { DOCTRINE_HINTS } from './conventions/doubt-hints.js';
import { finderConvention } from './conventions/finders.js';
import { MAPPING_FILE } from './mapping/in-files.js';
import { CRITERIA_PLACES } from './names/criteria-places.js';
import { DATABASE_PLACES, databaseNameKind } from './names/database-names.js';
import { fieldKind } from './names/field-names.js';
import { ATTRIBUTE_PLACES, FILE_PLACES, MAPPING_FILES, targetKind } from './names/mapping-places.js';
import { QUERY_KINDS, QUERY_PLACES } from './names/query-names.js';
import { doctrineCalls, doctrineMembers } from './types.js';

export const doctrineExtension: Extension = {
  name: 'doctrine',

  load(container) {
    // Turning the support off must not make a rename less careful.
    container.add(doubtHintsTag, () => DOCTRINE_HINTS);
    // Doctrine needs no Symfony, but this is the setting that has always turned it off.
    if (!container.setting('symfony.enabled')) return;
    container.add(callTypeProviderTag, () => doctrineCalls);
    container.add(memberProviderTag, () => doctrineMembers);
    container.add(dataFilesTag, () => ({ id: MAPPING_FILES, paths: MAPPING_FILE }));
    for (const kind of [fieldKind, targetKind, databaseNameKind, ...QUERY_KINDS])
      container.add(nameKindTag, () => kind);
    container.add(namePlacesTag, () => [
      ...CRITERIA_PLACES,
      ...ATTRIBUTE_PLACES,
      ...FILE_PLACES,
      ...DATABASE_PLACES,
      ...QUERY_PLACES,
    ]);
    container.add(conventionTag, () => finderConvention);
    container.add(conventionTag, () => columnConvention(container.get(pathsKey).root));
  },
};
