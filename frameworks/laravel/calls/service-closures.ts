// What Laravel's services give the closures that are registered with them, and what `$this` is there:
// in `Artisan::command('greet', function () { $this->info('Hi'); })` it is the command.
import type { Type } from '../../../daemon/api/index.js';
import {
  ARRAY,
  classType,
  entriesOf,
  INT,
  lowerAscii,
  MIXED,
  STRING,
  widenLiterals,
} from '../../../daemon/api/index.js';
import { byWords, namedInstance } from '../../classes.js';
import { illuminate } from '../names.js';
import { type ClosureRule, closures } from './rules.js';
import { CONTAINERS } from './services.js';

const of = (path: string): Type => classType(illuminate(path));
const PLAIN_TYPES = byWords<Type>({
  _: MIXED,
  array: ARRAY,
  Closure: classType('Closure'),
  int: INT,
  string: STRING,
  Throwable: classType('Throwable'),
});

/** The parameters, each a plain type or a path below `Illuminate`. */
function gets(...names: string[]): ClosureRule {
  const types = names.map((name) => PLAIN_TYPES.get(lowerAscii(name)) ?? of(name));
  return () => types;
}

const APPLICATION = of('Foundation/Application');

/** As in `Queue::assertPushed(Resize::class, fn ($job) => …)`. */
function instanceNamedAt(position: number, ...others: Type[]): ClosureRule {
  return (call) => {
    const instance = namedInstance(call.argument(position));
    return instance && [instance, ...others];
  };
}

function userAnd(...others: Type[]): ClosureRule {
  return ({ project, reflector }) => {
    const user = project.guards.modelOf(reflector);
    return user && [user, ...others];
  };
}

const resolvedService: ClosureRule = (call) => [
  call.project.services.made(call.reflector, call.argument(0) ?? MIXED) ?? MIXED,
  APPLICATION,
];

export const SERVICE_CLOSURES = [
  ...closures(CONTAINERS, {
    'bind bindIf singleton singletonIf scoped scopedIf booting booted': () => [APPLICATION, ARRAY],
    'extend resolving afterResolving': resolvedService,
  }),
  ...closures('Contracts/Console/Kernel Support/Facades/Artisan', {
    command: () => ({ boundTo: of('Foundation/Console/ClosureCommand') }),
  }),
  ...closures('Contracts/Auth/Access/Gate', { 'define allowIf denyIf': userAnd(), 'before after': userAnd(STRING) }),
  ...closures('Broadcasting/Broadcasters/Broadcaster Support/Facades/Broadcast', { channel: userAnd() }),
  ...closures('Auth/AuthManager', {
    viaRequest: gets('Http/Request'),
    extend: () => [APPLICATION, STRING, ARRAY],
    provider: () => [APPLICATION, ARRAY],
  }),
  ...closures('Auth/SessionGuard', { attemptWhen: userAnd() }),
  ...closures('Contracts/Auth/PasswordBroker Support/Facades/Password', { 'reset sendResetLink': userAnd(STRING) }),
  ...closures('Support/ServiceProvider', { callAfterResolving: resolvedService }),
  ...closures('Foundation/Configuration/ApplicationBuilder', {
    withMiddleware: gets('Foundation/Configuration/Middleware'),
    withExceptions: gets('Foundation/Configuration/Exceptions'),
    withSchedule: gets('Console/Scheduling/Schedule'),
    'registered booting booted': () => [APPLICATION],
  }),
  ...closures('Foundation/Configuration/Middleware', {
    'redirectGuestsTo redirectUsersTo redirectTo trimStrings convertEmptyStringsToNull': gets('Http/Request'),
  }),
  ...closures('Foundation/Configuration/Exceptions Foundation/Exceptions/Handler', {
    'report reportable throttle throttleUsing context dontReportWhen': gets('Throwable'),
    'render renderable': gets('Throwable', 'Http/Request'),
    shouldRenderJsonWhen: gets('Http/Request', 'Throwable'),
    'respond respondUsing': () => [
      classType('Symfony\\Component\\HttpFoundation\\Response'),
      classType('Throwable'),
      of('Http/Request'),
    ],
  }),
  ...closures('Cache/CacheManager Filesystem/FilesystemManager Log/LogManager Broadcasting/BroadcastManager', {
    extend: () => [APPLICATION, ARRAY],
  }),
  ...closures('View/Compilers/BladeCompiler', { 'directive precompiler': gets('string') }),
  ...closures('Routing/Route Routing/PendingResourceRegistration', { missing: gets('Http/Request') }),
  ...closures('Routing/Controller Routing/Controllers/Middleware', {
    'middleware __construct': gets('Http/Request', 'Closure'),
  }),
  ...closures('Cache/RateLimiting/Limit', { response: gets('Http/Request', 'array') }),
  ...closures('Pipeline/Pipeline', { 'through pipe': gets('_', 'Closure') }),
  ...closures('Queue/QueueManager', {
    before: gets('Queue/Events/JobProcessing'),
    after: gets('Queue/Events/JobProcessed'),
    failing: gets('Queue/Events/JobFailed'),
    exceptionOccurred: gets('Queue/Events/JobExceptionOccurred'),
    looping: gets('Queue/Events/Looping'),
  }),
  ...closures('Foundation/Bus/PendingChain Foundation/Bus/PendingClosureDispatch', { catch: gets('Throwable') }),
  ...closures('Process/Factory Process/PendingProcess Process/Pool', {
    'run start': gets('string', 'string'),
    'pool concurrently': (call, closure) =>
      (closure.position === 0 ? gets('Process/Pool') : gets('string', 'string'))(call, closure),
    pipe: (call, closure) => (closure.position === 0 ? gets('Process/Pipe') : gets('string', 'string'))(call, closure),
    'assertRan assertNotRan assertDidntRun assertRanTimes': gets(
      'Process/PendingProcess',
      'Contracts/Process/ProcessResult',
    ),
  }),
  ...closures('Contracts/Validation/Factory Support/Facades/Validator Http/Request Support/Facades/Request', {
    'make validate validateWithBag': (call, closure) =>
      closure.keys.length > 0 ? gets('string', '_', 'Closure')(call, closure) : undefined,
    'extend extendImplicit': gets('string', '_', 'array', 'Validation/Validator'),
  }),
  ...closures('Console/Command', {
    withProgressBar: (call) => [
      widenLiterals(
        call.argument(0)?.kind === 'int' ? MIXED : entriesOf(call.argument(0) ?? MIXED, call.reflector).value,
      ),
      classType('Symfony\\Component\\Console\\Helper\\ProgressBar'),
    ],
  }),
  ...closures('Support/Manager', { extend: () => [APPLICATION] }),
  ...closures('Routing/Router Routing/RouteRegistrar Support/Facades/Route', {
    group: gets('Routing/Router'),
    bind: () => [STRING, of('Routing/Route')],
  }),
  ...closures('Contracts/View/Factory', { 'composer creator': gets('View/View') }),
  ...closures('Contracts/Mail/Mailer Support/Facades/Mail', { 'send raw html plain': gets('Mail/Message') }),
  ...closures('Contracts/Validation/Validator', {
    after: gets('Validation/Validator'),
    sometimes: gets('Support/Fluent'),
  }),
  ...closures('Bus/PendingBatch', {
    'before progress then finally': gets('Bus/Batch'),
    catch: () => [of('Bus/Batch'), classType('Throwable')],
  }),
  ...closures('Http/Client/Factory Http/Client/PendingRequest Support/Facades/Http', {
    'fake assertSent assertNotSent recorded': gets('Http/Client/Request', 'Http/Client/Response'),
    pool: gets('Http/Client/Pool'),
    batch: gets('Http/Client/Batch'),
    beforeSending: gets('Http/Client/Request', 'array'),
    retry: (call, closure) =>
      (closure.position === 1 ? gets('int', 'Throwable') : gets('Throwable', 'Http/Client/PendingRequest'))(
        call,
        closure,
      ),
    throw: gets('Http/Client/Response', 'Http/Client/RequestException'),
    'withRequestMiddleware globalRequestMiddleware': () => [classType('Psr\\Http\\Message\\RequestInterface')],
    'withResponseMiddleware globalResponseMiddleware': () => [classType('Psr\\Http\\Message\\ResponseInterface')],
  }),
  ...closures('Http/Client/Response', {
    'onError throw throwIf throwUnless': (call) => [call.self, of('Http/Client/RequestException')],
  }),
  ...closures('Contracts/Events/Dispatcher Support/Facades/Event', {
    'listen assertDispatched assertNotDispatched': instanceNamedAt(0),
  }),
  ...closures('Support/Testing/Fakes/BusFake Support/Facades/Bus', {
    'assertDispatched assertNotDispatched assertDispatchedSync assertDispatchedAfterResponse': instanceNamedAt(0),
  }),
  ...closures('Support/Testing/Fakes/QueueFake Support/Facades/Queue', {
    'assertPushed assertNotPushed': instanceNamedAt(0),
    assertPushedOn: instanceNamedAt(1),
  }),
  ...closures('Support/Testing/Fakes/MailFake Support/Facades/Mail', {
    'assertSent assertNotSent assertQueued assertNotQueued': instanceNamedAt(0),
  }),
  ...closures('Support/Testing/Fakes/NotificationFake Support/Facades/Notification', {
    'assertSentTo assertNotSentTo': instanceNamedAt(1, ARRAY),
    assertSentOnDemand: instanceNamedAt(0, ARRAY, of('Notifications/AnonymousNotifiable')),
  }),
  ...closures('Testing/TestResponse', { assertJson: gets('Testing/Fluent/AssertableJson') }),
  ...closures('Testing/Fluent/AssertableJson', { 'has first each': (call) => [call.self] }),
];
