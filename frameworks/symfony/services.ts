import {
  type CallTypeProvider,
  classType,
  classTypesOf,
  type NameKind,
  type NamePlace,
  type Reflector,
  stringValue,
  type Type,
  watched,
} from '../../daemon/api/index.js';
import { argumentType } from '../classes.js';
import type { CompiledContainer } from './container-xml.js';

const HOLDERS = [
  'Psr\\Container\\ContainerInterface',
  'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController',
];

function isContainer(reflector: Reflector, type: Type | undefined): boolean {
  return (type ? classTypesOf(type) : []).some(({ name }) =>
    HOLDERS.some((holder) => reflector.findClass(name)?.isA(holder)),
  );
}

export function serviceTypes(compiled: () => CompiledContainer | undefined): CallTypeProvider {
  const compiledNow = watched(compiled);
  return {
    isTracked: true,
    returnType(call, reflector) {
      const id = call.name === 'get' ? stringValue(argumentType(call, 0, 'id')) : undefined;
      if (id === undefined || !isContainer(reflector, call.receiver)) return undefined;
      const name = compiledNow(reflector)?.services.get(id)?.class;
      return name && reflector.findClass(name) ? classType(name) : undefined;
    },
  };
}

const AUTOWIRE = 'Symfony\\Component\\DependencyInjection\\Attribute\\Autowire';
const CONFIGURATOR = 'Symfony\\Component\\DependencyInjection\\Loader\\Configurator';

export const CONTAINER_PLACES: readonly NamePlace[] = [
  { kind: 'symfony.service', class: HOLDERS, method: 'get has', argument: [0, 'id'] },
  { kind: 'symfony.service', attribute: AUTOWIRE, argument: 'service' },
  { kind: 'symfony.service', function: `service ${CONFIGURATOR}\\service` },
  { kind: 'symfony.parameter', method: 'getParameter hasParameter' },
  { kind: 'symfony.parameter', attribute: AUTOWIRE, argument: 'param' },
  { kind: 'symfony.parameter', function: `${CONFIGURATOR}\\param` },
];

export function serviceKind(compiled: () => CompiledContainer | undefined): NameKind {
  const compiledNow = watched(compiled);
  return {
    id: 'symfony.service',
    label: 'service',
    isActive: (reflector) => compiledNow(reflector) !== undefined,
    things({ reflector }) {
      const { path = '', services = [] } = compiledNow(reflector) ?? {};
      return [...services].map(([name, { class: className, offset }]) => ({
        name,
        description: className,
        // Only the one that is jumped to is looked up.
        get locations() {
          const declaration = className === undefined ? undefined : reflector.findClass(className)?.declaration;
          return [declaration ?? { path, offset }];
        },
      }));
    },
  };
}

export function parameterKind(compiled: () => CompiledContainer | undefined): NameKind {
  const compiledNow = watched(compiled);
  return {
    id: 'symfony.parameter',
    label: 'parameter',
    isActive: (reflector) => compiledNow(reflector) !== undefined,
    things({ reflector }) {
      const { path = '', parameters = [] } = compiledNow(reflector) ?? {};
      return [...parameters].map(([name, { value, offset }]) => ({
        name,
        description: value,
        locations: [{ path, offset }],
      }));
    },
  };
}
