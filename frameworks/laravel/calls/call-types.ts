// Answers the engine's questions about calls and magic properties, from the tables of rules in this folder.
import type { AnalysedCall, CallTypeProvider, ClassType, Reflector, Type } from '../../../daemon/api/index.js';
import { classTypesOf, INT, lowerAscii, MIXED, probably, stringValue } from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { collectionOf, Contents, isCollection, isPaginator } from '../collections.js';
import { macroContext } from '../container/macros.js';
import type { ModelProperties } from '../eloquent/model-properties.js';
import { collectedBy, isSingleResource, RESOURCE_COLLECTION, wrappedBy } from '../eloquent/resources.js';
import { isModel } from '../models.js';
import { isFrameworks, QUERY_BUILDER } from '../names.js';
import { isQuery } from '../queries.js';
import { isContainer } from '../services.js';
import { RESOURCE_CLOSURES, RESOURCE_RESULTS } from './api-resources.js';
import { ARRAY_CLOSURES, ARRAY_RESULTS } from './arrays.js';
import { Call, type Project } from './call.js';
import { COLLECTION_CLOSURES } from './collection-closures.js';
import { COLLECTION_ITEMS } from './collection-items.js';
import { COLLECTION_MAKERS } from './collection-makers.js';
import { COLLECTION_RESULTS } from './collection-results.js';
import { CONSOLE_RESULTS } from './console.js';
import { ELOQUENT_CLOSURES } from './eloquent-closures.js';
import { ELOQUENT_RESULTS } from './eloquent-results.js';
import { guardSignature, HELPER_CLOSURES, HELPER_RESULTS, isHelper } from './helpers.js';
import { isProxy, propertyThrough, proxyAt, resultThrough, targetOf } from './proxies.js';
import { dataOf, REQUEST_RESULTS } from './requests.js';
import { RuleTable } from './rules.js';
import { SERVICE_CLOSURES } from './service-closures.js';
import { SERVICE_RESULTS } from './services.js';
import { valueAt } from './values.js';

const RESULTS = new RuleTable([
  ...COLLECTION_RESULTS,
  ...COLLECTION_ITEMS,
  ...COLLECTION_MAKERS,
  ...ELOQUENT_RESULTS,
  ...RESOURCE_RESULTS,
  ...HELPER_RESULTS,
  ...ARRAY_RESULTS,
  ...REQUEST_RESULTS,
  ...SERVICE_RESULTS,
  ...CONSOLE_RESULTS,
]);
const CLOSURES = new RuleTable([
  ...COLLECTION_CLOSURES,
  ...ELOQUENT_CLOSURES,
  ...RESOURCE_CLOSURES,
  ...HELPER_CLOSURES,
  ...ARRAY_CLOSURES,
  ...SERVICE_CLOSURES,
]);

/** Rules hold for what Laravel declares. An application's own version of a method may give something else. */
function isLaravels({ callee, arguments: args }: AnalysedCall): boolean {
  const isOurs = callee?.method
    ? isFrameworks(callee.method.member.owner)
    : callee?.function && isHelper(callee.function);
  return isOurs === true && !args.some(({ spread }) => spread);
}

export function callTypes(project: Project, properties: ModelProperties): CallTypeProvider {
  const callFor = (table: RuleTable<unknown>, site: AnalysedCall, reflector: Reflector): Call | undefined =>
    isLaravels(site) && table.has(lowerAscii(site.name ?? '')) ? new Call(site, reflector, project) : undefined;

  return {
    isTracked: true,
    isAskedAboutNew: true,
    functionSignature: guardSignature,

    returnType(site, reflector) {
      const call = callFor(RESULTS, site, reflector);
      const result = call && RESULTS.answer(call, (rule) => rule(call));
      const receiver = site.callee?.method?.receiver ?? site.receiver;
      if (isProxy(receiver)) return resultOfProxy(receiver, site, result, reflector);
      return result ?? (site.callee ? undefined : resultOfUnknownScope(site, reflector));
    },

    closureContext(site, closure, reflector) {
      if (site.name === 'macro') return macroContext(site, reflector, project.facades);
      const call = callFor(CLOSURES, site, reflector);
      const context = call && CLOSURES.answer(call, (rule) => rule(call, closure));
      return context && 'length' in context ? { parameters: context } : context;
    },

    propertyType(object, name, found, reflector) {
      if (isProxy(object)) return propertyThrough(object, name, reflector);
      if (!found) return undefined;
      if (!isFrameworks(found.member.owner))
        return found.member.tag && isModel(found.member.host) ? properties.sharpened(found, reflector) : undefined;
      return found.member.tag ? proxyAt(found, reflector) : heldByResource(object, name, reflector);
    },

    offsetType(container, offset, reflector) {
      if (isContainer(container)) return project.services.made(reflector, offset);
      return container.kind === 'class' ? itemAt(container, stringValue(offset), reflector) : undefined;
    },
  };
}

function resultOfProxy(
  proxy: ClassType,
  site: AnalysedCall,
  result: Type | undefined,
  reflector: Reflector,
): Type | undefined {
  const { member, viaMixin } = site.callee?.method ?? {};
  // Such as `condition()` or `offsetGet()`.
  if (member && !viaMixin) return undefined;
  const [real] = reflector.findMembers(targetOf(proxy, reflector) ?? MIXED, 'method', site.name ?? '');
  return resultThrough(proxy, real ? (result ?? site.usualType()) : MIXED, reflector);
}

/** A method that a builder is not known to have is most likely a scope of a model that is not known. */
function resultOfUnknownScope({ receiver }: AnalysedCall, reflector: Reflector): Type | undefined {
  const isBuilder = ({ name }: ClassType): boolean =>
    name.startsWith('Illuminate\\Database\\') && name !== QUERY_BUILDER && isQuery(reflector.findClass(name));
  return receiver && classTypesOf(receiver).some(isBuilder) ? probably(receiver) : undefined;
}

/** `$this->resource` and `$this->collection`. */
function heldByResource(object: ClassType, name: string, reflector: Reflector): Type | undefined {
  const reflected = name === 'resource' || name === 'collection' ? reflector.findClass(object.name) : undefined;
  if (!reflected) return undefined;
  if (name === 'resource') return isSingleResource(reflected) ? wrappedBy(reflector, reflected) : undefined;
  const item = extendsClass(reflected, RESOURCE_COLLECTION) ? collectedBy(reflector, reflected) : undefined;
  return item && collectionOf(INT, item);
}

/** `$post['title']`, `$posts[0]` and `$request->safe()['title']`. */
function itemAt(container: ClassType, key: string | undefined, reflector: Reflector): Type | undefined {
  const reflected = reflector.findClass(container.name);
  if (isCollection(reflected) || isPaginator(reflected)) return new Contents(reflector, container).item;
  const holder = isModel(reflected) ? container : container.hiddenArgs && dataOf(reflector, container);
  return holder && key !== undefined ? valueAt(reflector, holder, key) : undefined;
}
