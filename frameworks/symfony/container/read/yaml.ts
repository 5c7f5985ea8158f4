// Reads services and parameters from YAML, and from the PHP arrays that have the same form:
//
//     services:
//         app.mailer: { class: App\Mailer, tags: [app.sender] }
//         mailer: '@app.mailer'
import type { DataNode, Literal } from '../../../../daemon/api/index.js';
import { type Definitions, plainValue, referencedId, textsOf } from '../definitions.js';
import { addConfiguredServices } from './configured-services.js';

/** The keys under `services` that are none. */
export const SERVICE_SETTINGS = /^_(?:defaults|instanceof)$/;

export function readYamlConfig(top: DataNode, into: Definitions): void {
  for (const entry of top.get('imports')?.children ?? []) {
    const resource = entry.get('resource') ?? entry;
    if (resource.value) into.imports.push(into.at(resource.value, resource.start));
  }
  for (const entry of top.get('parameters')?.children ?? [])
    if (entry.key) into.parameters.push({ ...into.at(entry.key.value, entry.key.start), value: valueOf(entry) });
  for (const entry of top.get('services')?.children ?? []) readEntry(entry, into);
  addConfiguredServices(top, into);

  if (into.environment !== undefined) return;
  for (const section of top.children.filter(({ name }) => name?.startsWith('when@'))) {
    into.environment = section.name?.slice('when@'.length);
    readYamlConfig(section, into);
  }
  into.environment = undefined;
}

function readEntry(entry: DataNode, into: Definitions): void {
  const { key } = entry;
  if (!key?.value) return;
  for (const tagged of key.value === '_instanceof' ? entry.children : [entry]) readTags(tagged, into);
  if (SERVICE_SETTINGS.test(key.value)) return;
  const resource = entry.text('resource');
  if (resource !== undefined) {
    const namespace = entry.text('namespace') ?? key.value;
    into.prototypes.push({ ...into.at(namespace, key.start), resource, excluded: textsOf(entry.get('exclude')) });
    return;
  }
  into.addService(key.value, key.start, {
    class: entry.text('class'),
    alias: referencedId(entry.kind === 'scalar' ? entry.text() : entry.text('alias')),
    parent: entry.text('parent'),
    decorates: entry.text('decorates'),
    decorationPriority: Number(entry.text('decoration_priority') ?? 0),
  });
}

/** A tag is `a`, `{ name: a }` or `{ a: { priority: 1 } }`. */
function readTags(entry: DataNode, into: Definitions): void {
  for (const tag of entry.get('tags')?.children ?? []) {
    const name = tag.kind === 'scalar' ? tag : (tag.get('name') ?? tag.children[0]?.key);
    if (name?.value) into.tags.push(into.at(name.value, name.start));
  }
}

/** With anchors, a few lines can stand for millions of values. */
const MAX_VALUE_DEPTH = 4;

export function valueOf(node: DataNode, depth = 0): Literal {
  if (node.tag !== undefined || depth > MAX_VALUE_DEPTH) return undefined;
  if (node.kind === 'scalar') return node.isPlain ? plainValue(node.value || '~') : node.value;
  return new Map(node.children.map((child, index) => [child.name ?? index, valueOf(child, depth + 1)]));
}
