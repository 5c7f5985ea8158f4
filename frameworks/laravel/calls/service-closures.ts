// What Laravel's services give the closures that are registered with them, and what `$this` is there:
// in `Artisan::command('greet', function () { $this->info('Hi'); })` it is the command.
import type { AnalysedCall, ClosureContext, Reflector, Type } from '../../../daemon/api/index.js';
import { classType, classTypesOf, MIXED, STRING } from '../../../daemon/api/index.js';
import { namedInstance } from '../../classes.js';
import { illuminate } from '../names.js';
import type { Call, Project } from './call.js';
import { type ClosureRule, closures } from './rules.js';
import { CONTAINERS } from './services.js';

const of = (path: string): Type => classType(illuminate(path));
const gets =
  (...paths: string[]): ClosureRule =>
  () =>
    paths.map(of);
const APPLICATION = of('Foundation/Application');

/** As in `Queue::assertPushed(Resize::class, fn ($job) => …)`. */
function instanceNamedAt(position: number): ClosureRule {
  return (call) => {
    const instance = namedInstance(call.argument(position));
    return instance && [instance];
  };
}

function userFirst({ project, reflector }: Call): Type[] | undefined {
  const user = project.guards.modelOf(reflector);
  return user && [user];
}

export const SERVICE_CLOSURES = [
  ...closures(CONTAINERS, {
    'bind bindIf singleton singletonIf scoped scopedIf booting booted': () => [APPLICATION],
    'extend resolving afterResolving': (call) => [
      call.project.services.made(call.reflector, call.argument(0) ?? MIXED) ?? MIXED,
      APPLICATION,
    ],
  }),
  ...closures('Contracts/Console/Kernel Support/Facades/Artisan', {
    command: () => ({ boundTo: of('Foundation/Console/ClosureCommand') }),
  }),
  ...closures('Contracts/Auth/Access/Gate', { 'define before after allowIf denyIf': userFirst }),
  ...closures('Broadcasting/Broadcasters/Broadcaster Support/Facades/Broadcast', { channel: userFirst }),
  ...closures('Auth/AuthManager', { viaRequest: gets('Http/Request'), extend: () => [APPLICATION, STRING] }),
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
  }),
  ...closures('Http/Client/Response', { 'onError throw': (call) => [call.self] }),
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
    'assertSentTo assertNotSentTo': instanceNamedAt(1),
    assertSentOnDemand: instanceNamedAt(0),
  }),
  ...closures('Testing/TestResponse', { assertJson: gets('Testing/Fluent/AssertableJson') }),
  ...closures('Testing/Fluent/AssertableJson', { 'has first each': (call) => [call.self] }),
];

/** In a macro, `$this` is an object of the class that gets it. A facade passes its macros on to its root. */
export function macroContext(
  call: AnalysedCall,
  reflector: Reflector,
  { facades }: Project,
): ClosureContext | undefined {
  const [type] = call.node.kind === 'StaticCall' && call.receiver ? classTypesOf(call.receiver) : [];
  const reflected = type && reflector.findClass(type.name);
  if (!type || !reflected || ![...reflected.parentNames].some((name) => name.startsWith('Illuminate\\')))
    return undefined;
  const [root = type] = facades.rootsOf(reflected, reflector);
  return { boundTo: { ...root, late: 'this' } };
}
