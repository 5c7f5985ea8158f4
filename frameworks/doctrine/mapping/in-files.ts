// Reads a class's mapping from XML or YAML. Doctrine finds such a file by the class's name, so only files whose names
// end as the class's does are opened: `Post.orm.xml`, `App.Entity.Post.dcm.xml` or `Post.orm.yml`.
import { basename } from 'node:path';
import type { DataNode, ReflectedClass, Reflector } from '../../../daemon/api/index.js';
import { dataOf, derived, sameData, shortName, toBytes } from '../../../daemon/api/index.js';
import { classBeside, type MappedField, type Mapping } from './mapping.js';
import { packageMappingFiles, readPackageFile } from './package-files.js';

export const MAPPING_FILE = /\.(?:orm|dcm)\.(?:xml|ya?ml)$/;

/** Each is spelt for XML, and then for YAML. */
const CLASS_KINDS = new Map<string | undefined, Mapping['kind']>([
  ['entity', 'entity'],
  ['mapped-superclass', 'superclass'],
  ['mappedSuperclass', 'superclass'],
  ['embeddable', 'embeddable'],
]);

const FIELD_KINDS = new Map<string | undefined, MappedField['kind']>([
  ['id', 'column'],
  ['field', 'column'],
  ['fields', 'column'],
  ['embedded', 'embedded'],
  ['one-to-one', 'toOne'],
  ['oneToOne', 'toOne'],
  ['many-to-one', 'toOne'],
  ['manyToOne', 'toOne'],
  ['one-to-many', 'toMany'],
  ['oneToMany', 'toMany'],
  ['many-to-many', 'toMany'],
  ['manyToMany', 'toMany'],
]);

/** A class in a mapping file. */
export interface ClassEntry {
  readonly name: string;
  readonly kind: Mapping['kind'];
  readonly node: DataNode;
  readonly isXml: boolean;
}

export interface FieldEntry {
  readonly field: MappedField;
  readonly node: DataNode;
  /** Where the field's name is written. */
  readonly nameNode: DataNode;
}

/** The project's own mapping files, by the short name of their class. */
const ownFiles = derived(
  (reflector): ReadonlyMap<string, readonly string[]> => {
    // Version 3 has no YAML. Each search goes through the whole index, so one that is sure to be in vain is left out.
    const readsYaml = reflector.findClass('Doctrine\\ORM\\Mapping\\Driver\\YamlDriver') !== undefined;
    const paths = [
      ...reflector.filesMentioning('doctrine mapping'),
      ...(readsYaml ? reflector.filesMentioning('type') : []),
    ];
    const byClass = new Map<string, string[]>();
    for (const path of new Set(paths.filter((candidate) => MAPPING_FILE.test(candidate))))
      byClass.set(classOfFile(path), [...(byClass.get(classOfFile(path)) ?? []), path]);
    return byClass;
  },
  { fallback: new Map(), isSame: sameData },
);

function classOfFile(path: string): string {
  return toBytes(basename(path).replace(MAPPING_FILE, '').replace(/^.*\./, ''));
}

export function classEntriesIn(top: DataNode | undefined): ClassEntry[] {
  const root = top?.get('doctrine-mapping');
  return ((root ?? top)?.children ?? []).flatMap((node) => {
    const [name, kind] = root ? [node.text('name'), node.name] : [node.name, node.text('type')];
    return name && CLASS_KINDS.has(kind) ? { name, kind: CLASS_KINDS.get(kind), node, isXml: root !== undefined } : [];
  });
}

function entriesInOwnFile(reflector: Reflector, path: string): ClassEntry[] {
  const document = reflector.declaringFile(path);
  return classEntriesIn(document && dataOf(document));
}

export function classesMappedInFiles(reflector: Reflector): ClassEntry[] {
  return [...ownFiles(reflector).values()].flat().flatMap((path) => entriesInOwnFile(reflector, path));
}

/** Where one of the project's own files maps the class. */
export function ownEntryOf(reflector: Reflector, className: string): (ClassEntry & { path: string }) | undefined {
  return (ownFiles(reflector).get(shortName(className)) ?? [])
    .flatMap((path) => entriesInOwnFile(reflector, path).map((entry) => ({ ...entry, path })))
    .find(({ name }) => name === className);
}

function packageEntryOf(reflector: Reflector, reflected: ReflectedClass): ClassEntry | undefined {
  return packageMappingFiles(reflector, reflected, MAPPING_FILE)
    .filter((path) => classOfFile(path) === shortName(reflected.name))
    .flatMap((path) => classEntriesIn(readPackageFile(path)))
    .find(({ name }) => name === reflected.name);
}

export function mappingInFiles(reflector: Reflector, reflected: ReflectedClass): Mapping | undefined {
  const entry = ownEntryOf(reflector, reflected.name) ?? packageEntryOf(reflector, reflected);
  return entry && mappingOfEntry(entry);
}

export function mappingOfEntry(entry: ClassEntry): Mapping {
  const repository = classBeside(entry.name, entry.node.text('repository-class') ?? entry.node.text('repositoryClass'));
  return { kind: entry.kind, repository, fields: fieldEntriesOf(entry).map(({ field }) => field) };
}

/** XML has an element for each field. YAML has a map for each kind, with the fields' names as its keys. */
export function fieldEntriesOf(entry: ClassEntry): FieldEntry[] {
  return entry.node.children.flatMap((child) => {
    const kind = FIELD_KINDS.get(child.name);
    if (!kind) return [];
    return (entry.isXml ? [child] : child.children).flatMap((node) => {
      const nameNode = entry.isXml ? (node.get('name') ?? node.get('field')) : node.key;
      if (!nameNode) return [];
      const target = classBeside(
        entry.name,
        node.text('target-entity') ?? node.text('targetEntity') ?? node.text('class'),
      );
      const isIndexed = (node.text('index-by') ?? node.text('indexBy')) !== undefined;
      return { node, nameNode, field: { name: nameNode.value, kind, target, type: node.text('type'), isIndexed } };
    });
  });
}
