// The smaller kinds of names in the container's config: tags, the targets of autowiring, and files.
import { type Location, type NamedThing, type NameKind, type NameUse, toBytes } from '../../../../daemon/api/index.js';
import { findResource } from '../../routing/resources.js';
import type { ServiceContainer } from '../container.js';
import { expressionParts } from './references.js';

export function tagKind(container: ServiceContainer): NameKind {
  const thingOf = (use: NameUse, name: string): NamedThing => ({
    name,
    get locations() {
      const onDisk = [container.ofApplication(use.reflector), container.ofBundles(use.reflector)];
      const all = onDisk.flatMap(({ tags }) => tags.get(name) ?? []);
      const isHere = ({ path, offset }: Location): boolean =>
        path === use.analysis.document.path && use.string.start <= offset && offset <= use.string.end;
      return all.toSorted((a, b) => Number(isHere(a)) - Number(isHere(b)));
    },
  });
  const namesFor = (use: NameUse): Set<string> =>
    new Set([...container.layers(use)].flatMap(({ tags }) => [...tags.keys()]));
  return {
    id: 'symfony.tag',
    label: 'tag',
    isLinked: false,
    isActive: container.isUsed,
    things: (use) => Array.from(namesFor(use), (name) => thingOf(use, name)),
    find: (use) => ([...container.layers(use)].some(({ tags }) => tags.has(use.name)) ? [thingOf(use, use.name)] : []),
  };
}

/** `#[Target('audit.logger')]` picks the alias `Psr\Log\LoggerInterface $auditLogger`, or the service of that id. */
export function targetKind(container: ServiceContainer): NameKind {
  const camelCase = (name: string): string =>
    name.replace(/^\$/, '').replace(/[^a-zA-Z\d]+(.?)/g, (_, letter: string) => letter.toUpperCase());

  function things(use: NameUse): NamedThing[] {
    const compiled = container.compiled(use.reflector);
    const written = [...container.layers(use)].flatMap(({ services }) => [...services.values()].flat());
    const inCompiled = Array.from(compiled?.services ?? [], ([name, { offset }]) => ({
      name,
      location: { path: compiled?.path ?? '', offset },
    }));
    return [...written, ...inCompiled].flatMap(({ name: id, location }) => {
      const [description, name] = id.split(' $');
      return name && !id.startsWith('.') ? { name, description, locations: [location] } : [];
    });
  }

  return {
    id: 'symfony.autowiring_target',
    label: 'autowiring target',
    isActive: container.isUsed,
    things,
    find(use) {
      const aliases = things(use).filter(({ name }) => name === camelCase(use.name));
      const locations = container.service(use, use.name).map(({ location }) => location);
      return locations.length > 0 ? [{ name: use.name, locations }, ...aliases] : aliases;
    },
  };
}

const DEFINITION_KEYS =
  `abstract alias arguments autoconfigure autowire bind calls class configurator constructor decorates
  decoration_inner_name decoration_on_invalid decoration_priority deprecated exclude factory file from_callable lazy
  namespace parent properties public resource shared synthetic tags`.split(/\s+/);

/** The keys of a service's definition. They only complete. */
export function definitionKeyKind(container: ServiceContainer): NameKind {
  const things = DEFINITION_KEYS.map((name) => ({ name }));
  return {
    id: 'symfony.definition_key',
    label: 'key',
    isActive: container.isUsed,
    things: () => things,
    find: () => [],
  };
}

/** It has no things of its own: `service('mailer').host()` has a service. */
export function expressionKind(container: ServiceContainer): NameKind {
  return {
    id: 'symfony.service_expression',
    label: 'expression',
    isActive: container.isUsed,
    split: expressionParts,
    things: () => [],
  };
}

export function configFileKind({ app, files, isUsed }: ServiceContainer): NameKind {
  return {
    id: 'symfony.config_file',
    label: 'file',
    isActive: isUsed,
    things(use) {
      const typedFolder = use.name.slice(0, use.name.lastIndexOf('/') + 1);
      const folder = findResource(app, use.reflector, typedFolder, use.analysis.document.path)?.base;
      const listing = folder === undefined ? undefined : app.disk.list(use.reflector, folder);
      const names = [...(listing?.folders ?? []).map((name) => `${name}/`), ...(listing?.files ?? [])];
      return names.map((name) => ({ name: typedFolder + toBytes(name) }));
    },
    find(use) {
      const paths = files.importedBy(use.reflector, use.name, use.analysis.document.path);
      return paths.length > 0 ? [{ name: use.name, locations: paths.map((path) => ({ path, offset: 0 })) }] : [];
    },
  };
}
