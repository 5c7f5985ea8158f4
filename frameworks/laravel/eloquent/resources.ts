// An API resource passes properties and calls on to what it wraps. Without a `@mixin` tag, that is found from where the
// resource is made, as in `new TentResource($tent)` or `TentResource::collection($tents)`, or else from its name.
import type { ClassType, ReflectedClass, Reflector, Syntax, Type } from '../../../daemon/api/index.js';
import {
  argumentOf,
  calledName,
  classType,
  classTypesOf,
  derived,
  entriesOf,
  literalText,
  propertyDefaultOf,
  shortName,
  walk,
} from '../../../daemon/api/index.js';
import { textInAttribute, extendsClass } from '../../classes.js';
import { isModel } from '../models.js';
import { illuminate, isFrameworks, JSON_RESOURCE } from '../names.js';

export const RESOURCE_COLLECTION = illuminate('Http/Resources/Json/ResourceCollection');

/** Each place costs the analysis of a function. */
const MAX_PLACES = 4;
const MAX_FILES = 12;

export function isSingleResource(reflected: ReflectedClass): boolean {
  return (
    extendsClass(reflected, JSON_RESOURCE) && !isFrameworks(reflected) && !extendsClass(reflected, RESOURCE_COLLECTION)
  );
}

export const wrappedBy = derived(
  (reflector, resource: ReflectedClass): ClassType | undefined => {
    const [tagged] = resource.ancestorsWithMixins.flatMap(({ mixins }) => mixins.flatMap(classTypesOf));
    if (tagged) return tagged;
    const given = givenTo(reflector, resource).flatMap(classTypesOf);
    const models = new Set(given.map(({ name }) => name).filter((name) => isModel(reflector.findClass(name))));
    const stem = shortName(resource.name).replace(/Resource$/, '');
    const named = [...models, `App\\Models\\${stem}`, `App\\${stem}`].filter((name) => shortName(name) === stem);
    const candidates =
      models.size === 1 || given.length === 0 ? [...models, ...named] : named.filter((name) => models.has(name));
    const name = candidates.find((candidate) => isModel(reflector.findClass(candidate)));
    return name === undefined ? undefined : classType(name);
  },
  { fallback: undefined, isSame: (old, type) => old?.name === type?.name },
);

function givenTo(reflector: Reflector, resource: ReflectedClass): Type[] {
  const places: { path: string; value: Syntax.Node; isMany: boolean }[] = [];
  const paths = reflector.filesMentioning(resource.name).filter((path) => !reflector.isLibrary(path));
  for (const path of paths.slice(0, MAX_FILES)) {
    const file = places.length < MAX_PLACES ? reflector.declaringFile(path)?.file : undefined;
    if (!file) continue;
    walk(file, (node) => {
      if (node.kind !== 'New' && node.kind !== 'StaticCall') return;
      const isMaking = node.kind === 'New' || /^(?:make|collection)$/.test(calledName(node));
      const value =
        isMaking && node.class.kind === 'Name' && node.class.resolved === resource.name && argumentOf(node, 0);
      if (value) places.push({ path, value, isMany: calledName(node) === 'collection' });
    });
  }
  return places.slice(0, MAX_PLACES).map(({ path, value, isMany }) => {
    const type = reflector.code.typeAt(path, value);
    return isMany ? entriesOf(type, reflector).value : type;
  });
}

/** The resource that a resource collection holds: `UserResource` for `UserCollection`. */
export function collectedBy(reflector: Reflector, collection: ReflectedClass): ClassType | undefined {
  const stem = collection.name.replace(/Collection$/, '');
  const names = [
    textInAttribute(reflector, collection, illuminate('Http/Resources/Attributes/Collects')),
    literalText(propertyDefaultOf(reflector, collection, 'collects')),
    ...(stem === collection.name ? [] : [stem, `${stem}Resource`]),
  ];
  const name = names.find((candidate) => candidate && reflector.findClass(candidate));
  return name === undefined ? undefined : classType(name);
}
