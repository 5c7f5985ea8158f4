// What the container, the helpers that lead to it, and Laravel's services give: `app('cache')`, `auth()->user()`,
// `Storage::disk('s3')`, `Cache::remember('rate', 60, fn () => new Rate)`.
import type { Type } from '../../../daemon/api/index.js';
import {
  ARRAY,
  ARRAY_KEY,
  listOf,
  probably,
  TRUE,
  arrayOf,
  BOOL,
  classType,
  entriesOf,
  isArrayType,
  FALSE,
  FLOAT,
  mapAlternatives,
  MIXED,
  NULL,
  nullable,
  shapeOf,
  STRING,
  tupleOf,
  union,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { defaultDriverName, driverOf } from '../container/drivers.js';
import { guardNamedIn } from '../guards.js';
import { illuminate } from '../names.js';
import type { Call } from './call.js';
import { HELPERS, type ResultRule, results } from './rules.js';

export const CONTAINERS = 'Contracts/Container/Container Support/Facades/App';
const GUARDS = 'Contracts/Auth/Guard Contracts/Auth/Factory Support/Facades/Auth';

const of = (path: string): Type => classType(illuminate(path));

/** What these give when they are called with no arguments. */
const BOUND_NAMES = byWords({
  app: 'app',
  auth: 'auth',
  cache: 'cache',
  config: 'config',
  cookie: 'cookie',
  logger: 'log',
  logs: 'log',
  redirect: 'redirect',
  request: 'request',
  session: 'session',
});

/** These give a contract, which has the methods of the class that is bound to it. */
const BOUND_CONTRACTS = byWords({
  response: 'Routing/ResponseFactory',
  trans: 'Translation/Translator',
  url: 'Routing/UrlGenerator',
  validator: 'Validation/Factory',
  view: 'View/Factory',
});

/** And what they give with one. Only newer versions say so in their docblocks. */
const WITH_ARGUMENTS = byWords<Type>({
  cookie: classType('Symfony\\Component\\HttpFoundation\\Cookie'),
  logger: NULL,
  redirect: of('Http/RedirectResponse'),
  response: of('Http/Response'),
  url: STRING,
  view: of('View/View'),
});

const GUARD_CLASSES = byWords({ session: 'Auth/SessionGuard', token: 'Auth/TokenGuard' });

const made: ResultRule = (call) => {
  const wanted = call.argument(0);
  const types = wanted && mapAlternatives(wanted, (name) => call.project.services.made(call.reflector, name) ?? MIXED);
  return types?.kind === 'mixed' ? undefined : types;
};

function userOf({ site, project, reflector }: Call): Type | undefined {
  const guard = guardNamedIn(site);
  return guard === null ? project.guards.anyModel(reflector) : project.guards.modelOf(reflector, guard);
}

function nullableUser(call: Call): Type | undefined {
  const user = userOf(call);
  return user && nullable(user);
}

function guardOf(call: Call): Type | undefined {
  const { guards } = call.project;
  const name = call.lacks(0) ? guards.defaultName(call.reflector) : call.text(0);
  const path = name === undefined ? undefined : GUARD_CLASSES.get(guards.driverOf(call.reflector, name) ?? '');
  return path === undefined ? undefined : of(path);
}

/** The results of a list of closures, under the same keys. */
function resultsOfEach(call: Call): Type | undefined {
  const tasks = call.argument(0);
  if (tasks?.kind !== 'shape') return tasks?.kind === 'callable' ? tupleOf([call.resultOf(0)]) : undefined;
  return shapeOf(
    tasks.items.map((item) => ({ ...item, type: call.reflector.signatureOfCallable(item.type)?.returns ?? MIXED })),
  );
}

/** The closure's result, or true if it has none. False once there have been too many attempts. */
function attempted(call: Call): Type {
  return union(
    mapAlternatives(call.resultOf(2), (type) => (type.kind === 'null' ? TRUE : type)),
    FALSE,
  );
}

function timesOfEach(call: Call): Type | undefined {
  const tasks = call.argument(0) ?? MIXED;
  if (isArrayType(tasks)) return arrayOf(entriesOf(tasks, call.reflector).key, FLOAT);
  return tasks.kind === 'callable' ? FLOAT : undefined;
}

export const SERVICE_RESULTS = [
  ...results(HELPERS, {
    [[...BOUND_NAMES.keys()].join(' ')]: (call) =>
      call.count === 0 ? call.project.services.resolve(call.reflector, BOUND_NAMES.get(call.name) ?? '') : undefined,
  }),
  ...results(HELPERS, {
    [[...BOUND_CONTRACTS.keys()].join(' ')]: (call) =>
      call.count === 0 ? of(`Contracts/${BOUND_CONTRACTS.get(call.name)}`) : undefined,
  }),
  ...results(HELPERS, {
    [[...WITH_ARGUMENTS.keys()].join(' ')]: (call) =>
      call.lacks(0) && call.name !== 'response' ? undefined : WITH_ARGUMENTS.get(call.name),
    'trans __': (call) => (call.argument(0)?.kind === 'string' ? union(ARRAY, STRING) : undefined),
    'app resolve': made,
    auth: guardOf,
    dispatch: (call) => of(`Foundation/Bus/Pending${call.argument(0)?.kind === 'callable' ? 'Closure' : ''}Dispatch`),
  }),
  ...results(CONTAINERS, {
    'make makeWith get': made,
    call: (call) => call.resultOf(0),
    instance: (call) => call.argument(1),
    environment: (call) => (call.count === 0 ? STRING : BOOL),
  }),
  ...results('Http/Request Support/Facades/Request', { user: nullableUser }),
  ...results(GUARDS, {
    'user getUser': nullableUser,
    authenticate: (call) => userOf(call),
    guard: guardOf,
  }),
  ...results('Contracts/Cache/Repository Support/Facades/Cache', {
    'remember flexible': (call) => call.resultOf(2),
    'rememberForever sear': (call) => call.resultOf(1),
    // Some versions promise the type of the default, but the cache may hold anything.
    'get pull': (call) => (call.argument(0)?.kind === 'shape' ? arrayOf(ARRAY_KEY, MIXED) : MIXED),
  }),
  ...results('Contracts/Cache/Lock', {
    get: (call) => (call.lacks(0) ? BOOL : union(call.resultOf(0), FALSE)),
    block: (call) => (call.lacks(1) ? BOOL : call.resultOf(1)),
  }),
  ...results('Contracts/Session/Session', { remember: (call) => call.resultOf(1) }),
  ...results('Contracts/Filesystem/Factory Support/Facades/Storage', {
    'disk drive cloud build fake persistentFake': () => of('Filesystem/FilesystemAdapter'),
  }),
  ...results('Database/ConnectionResolverInterface', { connection: () => of('Database/Connection') }),
  ...results('Support/Manager', {
    driver: (call) => {
      const manager = call.object && call.reflector.findClass(call.object.name);
      return (
        manager &&
        driverOf(call.reflector, manager, call.lacks(0) ? defaultDriverName(call.reflector, manager) : call.text(0))
      );
    },
  }),
  ...results('Support/Facades/Facade', {
    getFacadeRoot: ({ object, project, reflector }) => {
      const facade = object && reflector.findClass(object.name);
      return facade && project.facades.rootsOf(facade, reflector)[0];
    },
  }),
  ...results('Routing/Route', {
    middleware: (call) => (call.lacks(0) ? listOf(STRING) : call.self),
    domain: (call) => (call.lacks(0) ? nullable(STRING) : call.self),
  }),
  ...results('Cache/RateLimiter', { attempt: attempted }),
  ...results('Log/Context/Repository', { 'remember rememberHidden': (call) => call.valueOf(1) }),
  ...results('Contracts/Pipeline/Pipeline', { then: (call) => probably(call.resultOf(0)) }),
  ...results('Support/Traits/Localizable', { withLocale: (call) => call.resultOf(1) }),
  ...results('Support/Benchmark', {
    value: (call) => tupleOf([call.resultOf(0), FLOAT]),
    measure: timesOfEach,
  }),
  ...results('Contracts/Concurrency/Driver Support/Facades/Concurrency', { run: resultsOfEach }),
  ...results('Support/Facades/Event Support/Facades/Queue', { fakeFor: (call) => call.resultOf(0) }),
  ...results('Http/Client/PendingRequest', {
    // These give a promise only after `async()`.
    'get post put patch delete head send': (call) =>
      /(?:async|pool|batch)\s*\(/i.test(call.site.source.file.source) ? undefined : of('Http/Client/Response'),
  }),
];
