// The types of `$container->get('mailer')` and `$this->getParameter('app.page_size')`.
import {
  type AnalysedCall,
  type CallTypeProvider,
  classType,
  classTypesOf,
  derived,
  MIXED,
  probably,
  type Reflector,
  sameData,
  stringValue,
  type Type,
} from '../../../daemon/api/index.js';
import { argumentType } from '../../classes.js';
import { findClass, type ServiceContainer } from './container.js';
import { parameterType } from './parameter-types.js';
import { capitalised, ServiceClasses } from './service-classes.js';
import { subscriptionsAt } from './subscribers.js';

export const INJECTION = 'Symfony\\Component\\DependencyInjection';
export const PARAMETER_BAG = `${INJECTION}\\ParameterBag\\ParameterBagInterface`;
export const HOLDERS = [
  'Psr\\Container\\ContainerInterface',
  'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController',
];

function isOneOf(reflector: Reflector, type: Type | undefined, classes: readonly string[]): boolean {
  return (type ? classTypesOf(type) : []).some(({ name }) =>
    classes.some((wanted) => reflector.findClass(name)?.isA(wanted)),
  );
}

export function containerTypes(container: ServiceContainer): CallTypeProvider {
  const ofParameter = derived((reflector, name: string) => parameterType(container, reflector, name), {
    fallback: MIXED,
    isSame: sameData,
  });
  const ofService = derived(
    (reflector, id: string): Type | undefined => {
      const found = new ServiceClasses(container, { reflector }).of(id);
      const reflected = findClass(reflector, found?.name);
      if (reflected && found?.isCertain) return classType(reflected.name);
      const asNamed = findClass(reflector, capitalised(id));
      return asNamed ? classType(asNamed.name) : reflected && probably(classType(reflected.name));
    },
    { fallback: undefined, isSame: sameData },
  );

  function serviceType(call: AnalysedCall, reflector: Reflector, id: string): Type | undefined {
    const subscribed = findClass(reflector, subscriptionsAt(reflector, call.node, call.within)?.get(id)?.class);
    if (!subscribed) return container.isUsed(reflector) ? ofService(reflector, id) : undefined;
    const compiled = findClass(reflector, container.compiled(reflector)?.services.get(id)?.class);
    return classType((compiled?.isA(subscribed.name) ? compiled : subscribed).name);
  }

  return {
    isTracked: true,
    returnType(call, reflector) {
      if (call.name !== 'get' && call.name !== 'getParameter') return undefined;
      const name = stringValue(argumentType(call, 0, 'id') ?? argumentType(call, 0, 'name'));
      if (name === undefined || !isOneOf(reflector, call.receiver, [...HOLDERS, PARAMETER_BAG])) return undefined;
      if (call.name === 'get' && !isOneOf(reflector, call.receiver, [PARAMETER_BAG]))
        return serviceType(call, reflector, name);
      const type = container.isUsed(reflector) ? ofParameter(reflector, name) : MIXED;
      return type.kind === 'mixed' ? undefined : type;
    },
  };
}
