// The names of filters, functions and tests. Goto leads to the PHP that runs.
import {
  type BoundMember,
  type ReflectedMethod,
  classType,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type Reflector,
} from '../../../daemon/api/index.js';
import { type CallableKind, callablesOf, findCallable, type TwigCallable } from '../callables.js';
import { CALLS } from '../generated-calls.js';
import type { Loader } from '../loader.js';
import { shortly } from './attribute-names.js';
import { parentBlockAt } from './block-names.js';

export const CALLABLE_PLACES: readonly NamePlace[] = [
  { kind: 'twig.filter', function: CALLS.filter },
  { kind: 'twig.function', function: CALLS.function },
  { kind: 'twig.test', function: CALLS.test },
  ...(['Filter', 'Function', 'Test'] as const).flatMap((kind) => [
    { kind: `twig.${kind.toLowerCase()}`, new: `Twig\\Twig${kind}`, defines: true },
    { kind: `twig.${kind.toLowerCase()}`, attribute: `Twig\\Attribute\\AsTwig${kind}`, defines: true },
  ]),
];

export function callableKind(kind: CallableKind, loader: Loader): NameKind {
  return {
    id: `twig.${kind.toLowerCase()}`,
    label: kind.toLowerCase(),
    isLinked: false,
    things: ({ reflector, place }) => (place.defines ? [] : callableThings(reflector, kind)),

    find(use) {
      const { reflector, name } = use;
      const parentBlock = kind === 'Function' && name === 'parent' ? parentBlockAt(loader, use) : undefined;
      if (parentBlock) return [{ ...parentBlock, name }];
      const callable = findCallable(reflector, kind, name);
      return callable ? [thingOf(reflector, callable, name)] : [];
    },
  };
}

export function callableThings(reflector: Reflector, kind: CallableKind): NamedThing[] {
  const named = callablesOf(reflector, kind).filter(({ name }) => !name.includes('*'));
  const firsts = named.filter((callable) => named.find(({ name }) => name === callable.name) === callable);
  return firsts.map((callable) => thingOf(reflector, callable, callable.name));
}

/** The getters keep a list of all filters from reflecting every extension. */
function thingOf(reflector: Reflector, callable: TwigCallable, name: string): NamedThing {
  const { target, kind, hiddenArguments, location } = callable;
  const method = (): BoundMember<ReflectedMethod> | undefined =>
    target?.class ? reflector.findMembers(classType(target.class), 'method', target.name)[0] : undefined;
  return {
    name,
    icon: 'function',

    get description() {
      const bound = method();
      if (!bound) return undefined;
      const { parameters, returns } = reflector.memberTypes.signature(bound);
      const written = parameters.slice(hiddenArguments + (kind === 'Function' ? 0 : 1));
      return `(${written.map((parameter) => parameter.name).join(', ')}): ${shortly(returns)}`;
    },

    get locations() {
      const declared = method()?.member ?? (target && !target.class ? reflector.findFunction(target.name) : undefined);
      const hasFile = declared && !('extension' in declared && declared.extension);
      return [hasFile ? { path: declared.path, offset: declared.offset } : location];
    },
  };
}
