// Reads the entries of a YAML or XML route file. Both have routes, aliases and imports:
//
//     shop: { resource: shop.yaml, prefix: /shop, name_prefix: shop_ }
//     <route id="home" path="/" controller="App\Home"/>
import type { DataNode } from '../../../daemon/api/index.js';
import { scalarsIn } from '../app.js';
import { asPrefix, NO_OPTIONS, type Paths, type RouteEntry, type RouteOptions, samePath } from './route.js';

/** In YAML `{ en: /a, nl: /b }`, and in XML `<path locale="en">/a</path>`. */
function pathsUnder(entry: DataNode, key: string): Paths | undefined {
  const written = entry.all(key);
  if (written.length === 0) return undefined;
  const pairs = written.flatMap((node): [string, string][] => {
    if (node.kind === 'scalar') return [['', node.text() ?? '']];
    const isElement = node.get('locale') !== undefined || node.get('#text') !== undefined;
    if (isElement) return [[node.text('locale') ?? '', node.text() ?? '']];
    return node.children.map((child) => [child.name ?? '', child.value]);
  });
  return pairs.length > 0 ? new Map(pairs) : samePath('');
}

/** YAML's `defaults: { page: 1 }`, or XML's `<default key="page">1</default>`. */
function pairsUnder(entry: DataNode, singular: string): Map<string, string> {
  return new Map([
    ...(entry.get(`${singular}s`)?.children ?? []).map((node) => [node.name ?? '', node.value] as const),
    ...entry.all(singular).map((node) => [node.text('key') ?? '', node.text() ?? ''] as const),
  ]);
}

function entryOf(entry: DataNode, name: DataNode | undefined, path: string, environment?: string): RouteEntry {
  const common: RouteOptions = {
    ...NO_OPTIONS,
    methods: scalarsIn(entry.get('methods')).flatMap(({ value }) => value.split(/[\s,|]+/)),
    requirements: pairsUnder(entry, 'requirement'),
    environment,
  };
  const location = { path, offset: (name ?? entry).start };
  const resource = entry.get('resource');
  if (resource)
    return {
      ...common,
      kind: 'import',
      resource: resource.text('path') ?? resource.text(),
      type: entry.text('type'),
      name: entry.text('name_prefix') ?? entry.text('name-prefix') ?? '',
      paths: asPrefix(pathsUnder(entry, 'prefix')) ?? samePath(''),
      key: name?.value,
      location,
    };
  const target = entry.text('alias');
  if (target !== undefined) return { ...common, kind: 'alias', name: name?.value, target, location };
  const controller = entry.text('controller') ?? pairsUnder(entry, 'default').get('_controller');
  const paths = pathsUnder(entry, 'path') ?? pathsUnder(entry, 'pattern');
  const rooted = paths && new Map([...paths].map(([locale, text]) => [locale, text.replace(/^\/*/, '/')]));
  return { ...common, kind: 'route', name: name?.value, paths: rooted, controller, location };
}

export function yamlEntries(holder: DataNode, path: string, environment?: string): RouteEntry[] {
  return holder.children.flatMap((entry) => {
    if (entry.name?.startsWith('when@')) return yamlEntries(entry, path, entry.name.slice('when@'.length));
    return entry.key ? entryOf(entry, entry.key, path, environment) : [];
  });
}

export function xmlEntries(holder: DataNode, path: string, environment?: string): RouteEntry[] {
  return holder.children.flatMap((element) => {
    if (element.name === 'routes' || element.name === 'when') return xmlEntries(element, path, element.text('env'));
    const isEntry = element.name === 'route' || element.name === 'import';
    return isEntry ? entryOf(element, element.get('id'), path, environment) : [];
  });
}
