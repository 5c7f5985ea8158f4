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
import { classTypesOf, derived, lowerAscii, sameData } from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { BUILDER, MODEL } from '../names.js';
import { type Registration, registrations, writtenType } from '../providers.js';
import type { Facades } from './facades.js';

type Kinds = readonly Registration['kind'][];

const ADDS_METHODS: Kinds = ['macro', 'mixin', 'relation'];

const kindsTakenBy = derived<Kinds, ReflectedClass>(
  (_, reflected) => {
    if (extendsClass(reflected, MODEL)) return ['relation'];
    const methods = [...reflected.lineage].flatMap(({ declaration }) => declaration.methods);
    return methods.some(({ name }) => name === 'macro' || name === 'hasMacro') ? ['macro', 'mixin'] : [];
  },
  { fallback: [], isSame: sameData },
);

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

/** By their names in lower case. Mixins are under the empty name. */
const registrationsByName = derived(
  (reflector): ReadonlyMap<string, readonly Registration[]> => {
    const byName = new Map<string, Registration[]>();
    for (const registration of registrations(reflector).filter(({ kind }) => ADDS_METHODS.includes(kind))) {
      const key = lowerAscii(registration.name);
      byName.set(key, [...(byName.get(key) ?? []), registration]);
    }
    return byName;
  },
  { fallback: new Map() },
);

export class Macros {
  constructor(private readonly facades: Facades) {}

  /**
   * All of a class's macros, or at least those of one name. Finding out which object gets a macro analyses a provider,
   * whose own calls ask for macros again. So a question about one name leaves the other macros alone.
   */
  of(reflector: Reflector, reflected: ReflectedClass, name: string | undefined): readonly ProvidedMember[] {
    if (name === undefined) return this.#all(reflector, reflected);
    if (kindsTakenBy(reflector, reflected).length === 0) return [];
    const named = registrationsByName(reflector).get(lowerAscii(name)) ?? [];
    return [...this.#addedBy(named, reflected, reflector), ...this.#mixedIn(reflector, reflected)];
  }

  readonly #all = derived<readonly ProvidedMember[], ReflectedClass>(
    (reflector, reflected) =>
      kindsTakenBy(reflector, reflected).length > 0
        ? this.#addedBy(registrations(reflector), reflected, reflector)
        : [],
    { fallback: [] },
  );

  readonly #mixedIn = derived<readonly ProvidedMember[], ReflectedClass>(
    (reflector, reflected) => this.#addedBy(registrationsByName(reflector).get('') ?? [], reflected, reflector),
    { fallback: [] },
  );

  /** Of two macros with one name, the later one replaces the earlier. */
  #addedBy(candidates: readonly Registration[], reflected: ReflectedClass, reflector: Reflector): ProvidedMember[] {
    const kinds = kindsTakenBy(reflector, reflected);
    return candidates
      .filter((registration) => kinds.includes(registration.kind) && this.#isFor(reflected, registration, reflector))
      .toReversed()
      .flatMap((registration) => methodsAddedBy(registration, reflected, reflector));
  }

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
  { kind, name, value, target, className }: Registration,
  reflected: ReflectedClass,
  reflector: Reflector,
): ProvidedMember[] {
  const signatureOf = (closure: Type): Signature | undefined => reflector.signatureOfCallable(closure);
  if (kind === 'mixin') {
    // Laravel takes the mixin's real methods. Its `@mixin` tag usually leads back to the class that gets them.
    const classNames = className ? [className] : classTypesOf(writtenType(reflector, value)).map((type) => type.name);
    return classNames
      .flatMap((mixin) => reflector.findClass(mixin) ?? [])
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
