// What service providers bind, and the macros that they add.
import { isDeepStrictEqual } from 'node:util';
import {
  argumentOf,
  calledName,
  classNodeOf,
  derived,
  literalOf,
  literalText,
  type ReflectedClass,
  type Syntax,
  walk,
} from '../../daemon/api/index.js';
import { SERVICE_PROVIDER } from './names.js';

/** Trees are large, so only where a value stands is kept. */
export interface Written {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface Registration {
  readonly kind: 'binding' | 'macro' | 'mixin';
  readonly name: string;
  /** For a macro or a mixin, the class or facade that gets it. */
  readonly target?: string;
  readonly value: Written;
}

const MAX_PROVIDERS = 1000;

/** The application's, and those of its packages. */
export const serviceProviders = derived(
  (reflector): readonly ReflectedClass[] => {
    const all = reflector.findClass(SERVICE_PROVIDER) ? reflector.subtypesOf(SERVICE_PROVIDER) : [];
    for (const provider of all) if (all.length < MAX_PROVIDERS) all.push(...reflector.subtypesOf(provider.name));
    return all;
  },
  { fallback: [] },
);

const registeredBy = derived(
  (reflector, provider: ReflectedClass): readonly Registration[] => {
    const { declaration } = provider;
    const found: Registration[] = [];
    const written = ({ start, end }: Syntax.Node): Written => ({ path: declaration.path, start, end });
    const visit = (node: Syntax.Node): void => {
      if (node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return;
      const [method, first, second] = [calledName(node), argumentOf(node, 0), argumentOf(node, 1)];
      const text = (value: Syntax.Node | undefined): string | undefined =>
        literalText(literalOf(value, { class: provider, reflector }));
      const target = node.kind === 'StaticCall' && node.class.kind === 'Name' ? node.class.resolved : undefined;
      const name = /^(?:(?:bind|singleton|scoped)(?:if)?|instance|macro)$/.test(method)
        ? text(first)
        : method === 'alias'
          ? text(second)
          : undefined;
      const value = method === 'alias' ? first : second;
      if (name && value)
        found.push({ kind: method === 'macro' ? 'macro' : 'binding', name, target, value: written(value) });
      if (method === 'mixin' && first) found.push({ kind: 'mixin', name: '', target, value: written(first) });
    };
    const source = classNodeOf(reflector, provider);
    if (source) walk(source.node, visit);
    return found;
  },
  { fallback: [] },
);

export const registrations = derived(
  (reflector): readonly Registration[] =>
    serviceProviders(reflector).flatMap((provider) => registeredBy(reflector, provider)),
  { fallback: [], isSame: isDeepStrictEqual },
);
