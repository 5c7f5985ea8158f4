import {
  type Analysis,
  type CallTypeProvider,
  classType,
  classTypesOf,
  type Reflector,
  stringValue,
  type Syntax,
  type Type,
  watched,
} from '../../daemon/api/index.js';
import { argumentType } from '../classes.js';
import type { NamedThing, StringKind } from '../named-strings.js';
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

export function serviceStrings(compiled: () => CompiledContainer | undefined): StringKind[] {
  function services({ types }: Analysis): NamedThing[] {
    const { path = '', services: all = [] } = compiled() ?? {};
    return [...all].map(([name, { class: className, offset }]) => ({
      name,
      description: className,
      // Only the one that is jumped to is looked up.
      get location() {
        return (
          (className === undefined ? undefined : types.reflector.findClass(className)?.declaration) ?? { path, offset }
        );
      },
    }));
  }
  function parameters(): NamedThing[] {
    const { path = '', parameters: all = [] } = compiled() ?? {};
    return [...all].map(([name, { value, offset }]) => ({ name, description: value, location: { path, offset } }));
  }
  const isOnContainer = ({ types }: Analysis, path: readonly Syntax.Node[]): boolean => {
    const call = path.at(-4);
    return (
      call?.kind === 'MethodCall' && compiled() !== undefined && isContainer(types.reflector, types.receiverOf(call))
    );
  };
  return [
    { before: /->(?:get|has)\(\s*(?:id:\s*)?$/, accepts: isOnContainer, things: services },
    { before: /\bAutowire\(\s*service:\s*$|(?<![>:\w])service\(\s*$/, things: services },
    { before: /->(?:get|has)Parameter\(\s*$|\bAutowire\(\s*param:\s*$/, things: parameters },
  ];
}
