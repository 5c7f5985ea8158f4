// A facade passes its static calls on to an object from the container, its root: `Cache::remember()` runs
// `Repository::remember()`. A real-time facade, `Facades\App\Herald`, does the same for the class that it is named after.
import { join } from 'node:path';
import type {
  BoundMember,
  ClassType,
  GeneratedClass,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  Signature,
} from '../../../daemon/api/index.js';
import {
  classType,
  classTypesOf,
  derived,
  docblockOf,
  literalOf,
  literalText,
  methodNodeOf,
  resolveName,
  returnedBy,
  tagsOf,
  walk,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import type { Config } from '../config.js';
import { FACADE, FACADES, isFrameworks } from '../names.js';
import type { Services } from '../services.js';
import type { Packages } from './packages.js';

const REAL_TIME = 'Facades\\';
const OTHER_ALIASES = new Map([
  ...['Arr', 'Benchmark', 'Js', 'Number', 'Str', 'Uri'].map((name) => [name, `Illuminate\\Support\\${name}`] as const),
  ['Eloquent', 'Illuminate\\Database\\Eloquent\\Model'],
]);

export function isFacade(reflected: ReflectedClass | undefined): boolean {
  return reflected?.name !== FACADE && extendsClass(reflected, FACADE);
}

export function realTimeFacade(name: string, reflector: Reflector): GeneratedClass | undefined {
  const root =
    name.startsWith(REAL_TIME) && reflector.findClass(FACADE) && reflector.findClass(name.slice(REAL_TIME.length));
  if (!root) return undefined;
  const { path, offset } = root.declaration;
  return { parent: FACADE, location: { path, offset } };
}

export class Facades {
  constructor(
    private readonly config: Config,
    private readonly services: Services,
    private readonly packages: Packages,
  ) {}

  rootsOf(facade: ReflectedClass, reflector: Reflector): readonly ClassType[] {
    return isFacade(facade) ? this.#roots(reflector, facade) : [];
  }

  /** A binding's closure may use the facade itself, and then finds no root. */
  readonly #roots = derived(
    (reflector, facade: ReflectedClass): readonly ClassType[] => {
      const accessor = methodNodeOf(reflector, reflector.members.find(facade, 'method', 'getFacadeAccessor'));
      const name = facade.name.startsWith(REAL_TIME)
        ? facade.name.slice(REAL_TIME.length)
        : literalText(literalOf(accessor && returnedBy(accessor.node)[0], { reflector, class: facade }));
      const root = name === undefined ? undefined : this.services.resolve(reflector, name);
      const seen = tagsOf(docblockOf(facade.declaration), 'reference').flatMap((tag) =>
        tag.class && !tag.member ? classType(resolveName(facade.declaration.scope, 'class', tag.class.name)) : [],
      );
      return [...(root ? classTypesOf(root) : []), ...seen];
    },
    { fallback: [] },
  );

  /** The method that one of the `@method` tags of Laravel's facades stands for. */
  realMethod({ member }: BoundMember<ReflectedMethod>, reflector: Reflector): BoundMember<ReflectedMethod> | undefined {
    if (!member.tag || !isFrameworks(member.owner)) return undefined;
    for (const root of this.rootsOf(member.owner, reflector)) {
      const [real] = reflector.findMembers(root, 'method', member.name);
      if (real?.member.declaration && real.member.visibility === 'public') return { ...real, receiver: real.through };
    }
    return undefined;
  }

  /** The tags leave out templates, conditions and the parameters of closures. */
  signatureOf(bound: BoundMember<ReflectedMethod>, tagged: Signature, reflector: Reflector): Signature | undefined {
    const real = this.realMethod(bound, reflector);
    const signature = real && reflector.memberTypes.signature(real);
    return signature?.returns.kind === 'mixed'
      ? { ...signature, returns: tagged.returns, isReturnUndeclared: false }
      : signature;
  }

  /** `\Cache` and the like. */
  aliasedClass(name: string, reflector: Reflector): string | undefined {
    if (!/^[A-Z]/.test(name) || !this.config.usesLaravel(reflector)) return undefined;
    const listed = this.#configuredAliases(reflector).get(name) ?? this.packages.aliases(reflector)?.get(name);
    return listed ?? reflector.findClass(OTHER_ALIASES.get(name) ?? `${FACADES}\\${name}`)?.name;
  }

  /** The array may stand inside `Facade::defaultAliases()->merge([…])->toArray()`. */
  readonly #configuredAliases = derived(
    (reflector): ReadonlyMap<string, string> => {
      const aliases = new Map<string, string>();
      const file = reflector.declaringFile(join(this.config.root, 'config', 'app.php'))?.file;
      const settings = file?.statements.find((node) => node.kind === 'Return')?.value;
      const items = settings?.kind === 'ArrayLiteral' ? settings.items : [];
      const listed = items.find(({ key }) => literalOf(key) === 'aliases')?.value;
      if (!listed) return aliases;
      walk(listed, (node) => {
        for (const { key, value } of node.kind === 'ArrayLiteral' ? node.items : []) {
          const [alias, target] = [literalText(literalOf(key)), literalText(literalOf(value))];
          if (alias && target) aliases.set(alias, target);
        }
      });
      return aliases;
    },
    { fallback: new Map() },
  );
}
