// The keys of `config/packages/*.yaml`, from the configuration trees of the bundles.
import {
  type DataNode,
  dataNodeOf,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type StringUse,
} from '../../../../daemon/api/index.js';
import type { ServiceContainer } from '../container.js';
import { CONFIG } from '../names/data-places.js';
import type { ConfigNode } from './reader.js';
import { sectionsReader } from './sections.js';

const kind = 'symfony.config_key';

/** Other files of config, such as routes, have keys of their own at the top. */
const FILE_OF_SECTIONS = /[\\/]config[\\/](?:packages[\\/].*|(?:services|config|security)\w*)\.ya?ml$/;

export const CONFIG_KEY_PLACE: NamePlace = {
  kind,
  data: CONFIG,
  in: '**.keys',
  when(use) {
    const { path } = use.analysis.document;
    const [section] = /\.ya?ml$/.test(path) ? stepsTo(use) : [];
    return section ? !/^(?:services|parameters|imports)$/.test(section.name ?? '') : FILE_OF_SECTIONS.test(path);
  },
};

/** The entries around a key, from the bundle's section down. */
function stepsTo(use: StringUse): DataNode[] {
  const node = dataNodeOf(use);
  const steps: DataNode[] = [];
  // The first key of a map is its parent's value until the colon is typed.
  for (let outer = node?.isKey ? node.parent : node; outer?.parent; outer = outer.parent) steps.unshift(outer);
  return steps[0]?.name?.startsWith('when@') ? steps.slice(1) : steps;
}

/** Where Symfony takes the settings of the one connection or manager in place of a list of them. */
const SHORT_FORMS = new Map([
  ['dbal', 'connections'],
  ['orm', 'entity_managers'],
]);

function keysOf(node: ConfigNode): ReadonlyMap<string, ConfigNode> {
  const ofDefault = node.children.get(SHORT_FORMS.get(node.name) ?? '')?.prototype?.children ?? [];
  return new Map([...ofDefault, ...node.children]);
}

export function configKeyKind({ files, isUsed }: ServiceContainer): NameKind {
  const sectionsOf = sectionsReader(files);

  function keysAt(use: NameUse): ReadonlyMap<string, ConfigNode> | undefined {
    const [section, ...steps] = stepsTo(use);
    const sections = sectionsOf(use.reflector);
    if (!section) return sections;
    let node = sections.get(section.name ?? '');
    for (const { name = '' } of steps) node = node && (keysOf(node).get(canonical(name)) ?? node.prototype);
    return node && keysOf(node);
  }

  return {
    id: kind,
    label: 'config key',
    isLinked: false,
    isActive: isUsed,
    canonical,
    things: (use) =>
      [...(keysAt(use)?.values() ?? [])]
        .filter(({ name }) => name !== '')
        .map(({ name, type, info, location }): NamedThing => ({
          name,
          description: type,
          documentation: info,
          locations: [location],
        })),
  };
}

function canonical(key: string): string {
  return key.replaceAll('-', '_');
}
