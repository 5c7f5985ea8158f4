// What a rename must doubt in Doctrine where nothing is certain, as when Doctrine is not installed.
import { basename } from 'node:path';
import type { ClassNameDoubt, DoubtHints, RenamedClass } from '../../../daemon/api/index.js';
import { shortName } from '../../../daemon/api/index.js';
import { ENTITY_MARK } from '../mapping/entities.js';
import { MAPPING_FILE, ownEntryOf } from '../mapping/in-files.js';
import { FINDERS } from './finders.js';

const TABLE_WITH_NAME = /Table\s*\(\s*(?:['"]|[^]*?\bname\s*[=:])/;

function hasDefaultTable({ analysis, node, reflected }: RenamedClass): boolean {
  const entry = ownEntryOf(analysis.types.reflector, reflected.name);
  if (entry) return entry.kind === 'entity' && entry.node.text('table') === undefined;
  const { source } = analysis.document.file;
  const header = source.slice(Math.min(node.doc?.start ?? node.start, node.start), node.name?.start);
  return (
    ENTITY_MARK.exec(header)?.[0].endsWith('Entity') === true &&
    !TABLE_WITH_NAME.test(header) &&
    source.includes('Doctrine')
  );
}

function tableDoubts(renamed: RenamedClass): ClassNameDoubt[] {
  const { reflected, to } = renamed;
  if (shortName(reflected.name) === shortName(to) || !hasDefaultTable(renamed)) return [];
  const sharesTable = reflected.supertypes.some(({ declaration }) =>
    /InheritanceType/.test(`${declaration.doc} ${declaration.attributes?.join()}`),
  );
  const derived = sharesTable ? "the entity's table or discriminator" : "the entity's table";
  return [{ reason: `Doctrine takes ${derived} from the class's name` }];
}

function mappingFileDoubts({ analysis, reflected, to }: RenamedClass): ClassNameDoubt[] {
  const entry = ownEntryOf(analysis.types.reflector, reflected.name);
  if (!entry) return [];
  const fileName = basename(entry.path);
  const hasNamespace = fileName.replace(MAPPING_FILE, '').includes('.');
  const isStillFound = shortName(reflected.name) === shortName(to) && !hasNamespace;
  return isStillFound ? [] : [{ reason: `Doctrine finds ${fileName} by the class's name, so rename that file too` }];
}

export const DOCTRINE_HINTS: DoubtHints = {
  guesses: [
    {
      kind: 'finder',
      memberKind: 'property',
      appliesTo: ({ isMapped }) => isMapped,
      words: FINDERS.map(
        ({ spelling }) =>
          (name) =>
            spelling.wordFor(name) ?? name,
      ),
    },
  ],
  places: { takesFieldKeys: /^(?:find|count|order|matching)/ },
  impliedByClassName: (renamed) => [...tableDoubts(renamed), ...mappingFileDoubts(renamed)],
};
