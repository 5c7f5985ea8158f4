// Answers the engine's questions about the members of Laravel's classes, and of the classes that extend them.
import type {
  BoundMember,
  MemberProvider,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  Signature,
} from '../../daemon/api/index.js';
import { classTypesOf } from '../../daemon/api/index.js';
import type { Project } from './calls/call.js';
import { dispatchedTo, dispatchSignature } from './calls/dispatching.js';
import { isProxy, targetOf } from './calls/proxies.js';
import { requestProperties } from './calls/requests.js';
import { isPaginator, pageOf } from './collections.js';
import { realTimeFacade } from './container/facades.js';
import { defaultDriverOf, isManager } from './container/drivers.js';
import { namedMethods } from './container/named-methods.js';
import { Macros } from './container/macros.js';
import type { Packages } from './container/packages.js';
import { UnknownMethods } from './container/unknown-methods.js';
import { docblockType } from './eloquent/docblock-types.js';
import type { ModelProperties } from './eloquent/model-properties.js';
import { modelMethodSignature, withOpenArguments } from './eloquent/own-methods.js';
import { queryMethods } from './eloquent/query-methods.js';
import { isSingleResource, wrappedBy } from './eloquent/resources.js';
import { stateSignature } from './factories.js';
import { isModel } from './models.js';
import { illuminate, isFrameworks } from './names.js';
import { isQuery } from './queries.js';

const AUTHENTICATABLE = illuminate('Contracts/Auth/Authenticatable');

/** Laravel's own models are parents of others, which have other tables. A notification is the exception. */
function hasOwnTable(reflected: ReflectedClass): boolean {
  return isModel(reflected) && (!isFrameworks(reflected) || reflected.name.endsWith('\\DatabaseNotification'));
}

/** These return what the other object returned, so there `static` is that object, and not the one that was called. */
function isPassedOnAsItIs({ receiver, viaMixin }: BoundMember, reflector: Reflector): boolean {
  const reflected = viaMixin && receiver.kind === 'class' ? reflector.findClass(receiver.name) : undefined;
  return (
    reflected !== undefined &&
    (isProxy(receiver) ||
      isPaginator(reflected) ||
      isSingleResource(reflected) ||
      isManager(reflected) ||
      reflected.name === AUTHENTICATABLE)
  );
}

export function laravelMembers(project: Project, properties: ModelProperties, packages: Packages): MemberProvider {
  const { facades, factories, guards, models, queries, services } = project;
  const macros = new Macros(facades);
  const unknownMethods = new UnknownMethods(queries, packages);

  function signatureOf(
    bound: BoundMember<ReflectedMethod>,
    declared: Signature,
    reflector: Reflector,
  ): Signature | undefined {
    const { member } = bound;
    if (member.provided) return isQuery(member.host) ? queries.customSignature(bound, declared, reflector) : undefined;
    if (isFrameworks(member.owner) && !member.owner.name.endsWith('\\HasDatabaseNotifications')) {
      return (
        queries.signatureOf(bound, declared, reflector) ??
        facades.signatureOf(bound, declared, reflector) ??
        dispatchSignature(bound, declared, reflector)
      );
    }
    if (isQuery(member.host)) return queries.customSignature(bound, declared, reflector);
    return (
      modelMethodSignature(models, bound, declared, reflector) ??
      stateSignature(bound, declared) ??
      withOpenArguments(declared, reflector)
    );
  }

  return {
    isTracked: true,
    membersOf: (reflected, reflector) => (hasOwnTable(reflected) ? properties.of(reflected, reflector) : []),

    membersThrough(type, reflected, kind, reflector, name) {
      if (kind === 'constant') return [];
      if (kind === 'property')
        return isModel(reflected)
          ? properties.added(type, reflector, name)
          : requestProperties(type, reflected, reflector, name);
      return [
        ...macros.of(reflector, reflected, name),
        ...queryMethods(queries, type, reflected, reflector, name),
        ...factories.methodsOf(type, reflected, reflector),
        ...namedMethods(models, type, reflected, reflector, name),
      ];
    },

    mixinsOf(type, reflected, reflector) {
      const forwardsTo =
        targetOf(type, reflector) ??
        (isPaginator(reflected) ? pageOf(models, type, reflector) : undefined) ??
        (isSingleResource(reflected) ? wrappedBy(reflector, reflected) : undefined) ??
        (reflected.name === AUTHENTICATABLE ? guards.modelOf(reflector) : undefined);
      if (forwardsTo) return classTypesOf(forwardsTo);
      return [
        ...queries.mixinsOf(type, reflected, reflector),
        ...facades.rootsOf(reflected, reflector),
        ...services.mixinsOf(type, reflected, reflector),
        ...defaultDriverOf(reflector, reflected),
      ];
    },

    signatureOf(bound, declared, reflector) {
      if (!isPassedOnAsItIs(bound, reflector)) return signatureOf(bound, declared, reflector);
      // While this method is being asked about, the engine gives its declared signature.
      const direct = { ...bound, receiver: bound.through, viaMixin: false };
      const rebound = reflector.memberTypes.signature(direct);
      return signatureOf(direct, rebound, reflector) ?? rebound;
    },

    aliasedClass: (name, reflector) => facades.aliasedClass(name, reflector),
    docblockType: (name, args, reflector) => docblockType(models, name, args, reflector),
    generatedClass: realTimeFacade,
    refusesCall: (type, method, reflector) => unknownMethods.refuses(type, method, reflector),
    forwardedCall: dispatchedTo,
  };
}
