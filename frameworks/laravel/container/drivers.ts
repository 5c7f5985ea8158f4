// A manager passes unknown calls on to its default driver: `auth()->user()` asks the guard, and `app('cache')->get()`
// the store. An application's own manager makes the driver `sms` in `createSmsDriver()`.
import type { ClassType, ReflectedClass, Reflector, Type } from '../../../daemon/api/index.js';
import {
  classType,
  classTypesOf,
  derived,
  literalOf,
  literalText,
  methodNodeOf,
  returnedBy,
  unionOf,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { illuminate, studly } from '../names.js';

const MANAGER = illuminate('Support/Manager');

/** Only newer versions have `@mixin` tags that say so. */
const DRIVERS = new Map(
  Object.entries({
    'Auth/AuthManager': 'Contracts/Auth/StatefulGuard',
    'Cache/CacheManager': 'Cache/Repository',
    'Database/DatabaseManager': 'Database/Connection',
    'Filesystem/FilesystemManager': 'Filesystem/FilesystemAdapter',
    'Hashing/HashManager': 'Contracts/Hashing/Hasher',
    'Log/LogManager': 'Log/Logger',
    'Mail/MailManager': 'Mail/Mailer',
    'Queue/QueueManager': 'Contracts/Queue/Queue',
    'Redis/RedisManager': 'Redis/Connections/Connection',
    'Session/SessionManager': 'Session/Store',
  }).map(([manager, driver]) => [illuminate(manager), classType(illuminate(driver))]),
);

export function isManager(reflected: ReflectedClass): boolean {
  return DRIVERS.has(reflected.name) || extendsClass(reflected, MANAGER);
}

/** What `driver($name)` gives. Where the name is not known, any driver that the manager can make. */
export function driverOf(reflector: Reflector, manager: ReflectedClass, name: string | undefined): Type | undefined {
  const known = DRIVERS.get(manager.name);
  if (known) return known;
  const isMaker = (method: string): boolean =>
    name === undefined ? /^create\w+Driver$/.test(method) : method === `create${studly(name)}Driver`;
  const makers = reflector.members
    .all(manager, 'method')
    .filter((method) => isMaker(method.name))
    .flatMap((method) => reflector.findMembers(classType(manager.name), 'method', method.name));
  const made = unionOf(makers.map((maker) => reflector.memberTypes.fullSignature(maker).returns));
  return classTypesOf(made).length > 0 ? made : undefined;
}

export function defaultDriverName(reflector: Reflector, manager: ReflectedClass): string | undefined {
  const method = methodNodeOf(reflector, reflector.members.find(manager, 'method', 'getDefaultDriver'));
  const [returned, ...others] = method ? returnedBy(method.node) : [];
  return others.length > 0 ? undefined : literalText(literalOf(returned, { reflector, class: manager }));
}

const defaultDrivers = derived(
  (reflector, manager: ReflectedClass): readonly ClassType[] => {
    const driver = driverOf(reflector, manager, defaultDriverName(reflector, manager));
    return driver ? classTypesOf(driver) : [];
  },
  { fallback: [] },
);

export function defaultDriverOf(reflector: Reflector, reflected: ReflectedClass): readonly ClassType[] {
  return isManager(reflected) ? defaultDrivers(reflector, reflected) : [];
}
