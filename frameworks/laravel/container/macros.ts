// The methods that are added to a class while the application boots, by `Str::macro('shout', fn () => …)`,
// `Str::mixin(new Loud)` or `Order::resolveRelationUsing('customer', fn ($order) => …)`.
import type {
  AnalysedCall,
  ClosureContext,
  Location,
  ProvidedMember,
  ReflectedClass,
  Reflector,
  Signature,
  Type,
} from '../../../daemon/api/index.js';
import { classTypesOf, derived } from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { BUILDER, MODEL } from '../names.js';
import { type Registration, registrations, writtenType } from '../providers.js';
import type { Facades } from './facades.js';

function takesMacros(reflected: ReflectedClass): boolean {
  return [...reflected.lineage].some(({ declaration }) =>
    declaration.methods.some(({ name }) => name === 'macro' || name === 'hasMacro'),
  );
}

/** The closure is evaluated only if the method is used. */
function method(name: string, { path, offset }: Location, signatureOf: () => Signature | undefined): ProvidedMember {
  return {
    kind: 'method',
    name,
    location: { path, offset },
    get signature() {
      return signatureOf();
    },
  };
}

export class Macros {
  constructor(private readonly facades: Facades) {}

  readonly of = derived(
    (reflector, reflected: ReflectedClass): readonly ProvidedMember[] => {
      const isModel = extendsClass(reflected, MODEL);
      if (!isModel && !takesMacros(reflected)) return [];
      const kinds = isModel ? ['relation'] : ['macro', 'mixin'];
      // Of two macros with one name, the later one replaces the earlier.
      return registrations(reflector)
        .filter((registration) => kinds.includes(registration.kind) && this.#isFor(reflected, registration, reflector))
        .toReversed()
        .flatMap((registration) => methodsAddedBy(registration, reflected, reflector));
    },
    { fallback: [] },
  );

  #isFor(reflected: ReflectedClass, { target }: Registration, reflector: Reflector): boolean {
    const names =
      typeof target === 'object' ? classTypesOf(writtenType(reflector, target)).map(({ name }) => name) : [target];
    return names.some((name) => {
      const named = name === undefined ? undefined : reflector.findClass(name);
      const roots = named ? this.facades.rootsOf(named, reflector) : [];
      return named && (reflected.lineage.has(named) || roots.some((root) => reflected.isA(root.name)));
    });
  }
}

function methodsAddedBy(
  { kind, name, value, target }: Registration,
  reflected: ReflectedClass,
  reflector: Reflector,
): ProvidedMember[] {
  const signatureOf = (closure: Type): Signature | undefined => reflector.signatureOfCallable(closure);
  if (kind === 'mixin') {
    // Laravel takes the mixin's real methods. Its `@mixin` tag usually leads back to the class that gets them.
    return classTypesOf(writtenType(reflector, value))
      .flatMap((mixin) => reflector.findClass(mixin.name) ?? [])
      .flatMap((mixin) => reflector.members.all(mixin, 'method'))
      .filter(({ declaration, visibility, name }) => declaration && visibility !== 'private' && !name.startsWith('__'))
      .map((maker) => method(maker.name, maker, () => signatureOf(reflector.code.methodReturnType(maker))));
  }
  // A relation's resolver is given the model, and a macro of one builder that builder.
  const isGivenObject = kind === 'relation' || (typeof target === 'object' && extendsClass(reflected, BUILDER));
  return [
    method(name, { path: value.path, offset: value.start }, () => {
      const signature = signatureOf(writtenType(reflector, value));
      return signature && isGivenObject ? { ...signature, parameters: signature.parameters.slice(1) } : signature;
    }),
  ];
}

/** In a macro, `$this` is an object of the class that gets it. A facade passes its macros on to its root. */
export function macroContext(call: AnalysedCall, reflector: Reflector, facades: Facades): ClosureContext | undefined {
  const [type] = call.node.kind === 'StaticCall' && call.receiver ? classTypesOf(call.receiver) : [];
  const reflected = type && reflector.findClass(type.name);
  if (!type || !reflected || ![...reflected.parentNames].some((name) => name.startsWith('Illuminate\\')))
    return undefined;
  const [root = type] = facades.rootsOf(reflected, reflector);
  return { boundTo: { ...root, late: 'this' } };
}
