// Which model `user()` gives, by `config/auth.php`.
import type { CallSite, Reflector, Type } from '../../daemon/api/index.js';
import {
  argumentOf,
  calledName,
  classType,
  literalMap,
  literalOf,
  literalText,
  lowerAscii,
  unionOf,
} from '../../daemon/api/index.js';
import type { Config } from './config.js';
import { isFrameworks, REQUEST } from './names.js';

export function asksForUser({ name = '', callee }: CallSite): boolean {
  const member = callee?.method?.member;
  return (
    lowerAscii(name) === 'user' &&
    member !== undefined &&
    isFrameworks(member.owner) &&
    (member.owner.name === REQUEST || /\\Auth(?:\\|$)/.test(member.host.name))
  );
}

/** In `user('x')`, `auth('x')->user()` or `guard('x')->user()`. Null if it is computed, and undefined if there is none. */
export function guardNamedIn({ node }: CallSite): string | null | undefined {
  const before = node.kind === 'MethodCall' ? node.object : undefined;
  const isChoice =
    (before?.kind === 'FunctionCall' || before?.kind === 'MethodCall' || before?.kind === 'StaticCall') &&
    /^(?:auth|guard)$/.test(calledName(before));
  const named = argumentOf(isChoice ? before : node, 0);
  return named && (literalText(literalOf(named)) ?? null);
}

export class Guards {
  constructor(private readonly config: Config) {}

  defaultName(reflector: Reflector): string {
    return this.#setting(reflector, 'defaults.guard') ?? 'web';
  }

  driverOf(reflector: Reflector, guard: string): string | undefined {
    return this.#setting(reflector, `guards.${guard}.driver`) ?? (guard === 'web' ? 'session' : undefined);
  }

  usesSession(reflector: Reflector, guard: string): boolean {
    return this.driverOf(reflector, guard) === 'session';
  }

  /** A guard that a package adds, such as Sanctum's, is taken to have the default guard's users. */
  modelOf(reflector: Reflector, guard = this.defaultName(reflector)): Type | undefined {
    const providerOf = (name: string): string | undefined => this.#setting(reflector, `guards.${name}.provider`);
    const provider = providerOf(guard) ?? providerOf(this.defaultName(reflector)) ?? 'users';
    const name = this.#setting(reflector, `providers.${provider}.model`);
    const model = reflector.findClass(name ?? (provider === 'users' ? 'App\\Models\\User' : ''));
    return model && classType(model.name);
  }

  /** For a guard whose name is computed. */
  anyModel(reflector: Reflector): Type | undefined {
    const names = [...literalMap(this.config.value(reflector, 'auth.guards')).keys()].map(String);
    const models = [undefined, ...names].flatMap((name) => this.modelOf(reflector, name) ?? []);
    return models.length > 0 ? unionOf(models) : undefined;
  }

  #setting(reflector: Reflector, key: string): string | undefined {
    return literalText(this.config.value(reflector, `auth.${key}`));
  }
}
