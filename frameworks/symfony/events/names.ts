// The names of events, and the methods that are named as listeners, handlers and callbacks:
//
//     static function getSubscribedEvents() { return ['kernel.request' => ['greet', 10]]; }
import {
  argumentOf,
  calledName,
  type Derived,
  derived,
  literalOf,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type Reflector,
  shortName,
  type StringUse,
  walk,
} from '../../../daemon/api/index.js';
import { locationIn } from '../written/strings.js';
import { classesIn, isLibraryTest, mergedByName, methodAround } from '../written/things.js';

const event = 'symfony.event';
const COMPONENT = 'Symfony\\Component';
const SUBSCRIBER = `${COMPONENT}\\EventDispatcher\\EventSubscriberInterface`;
const LISTENER = `${COMPONENT}\\EventDispatcher\\Attribute\\AsEventListener`;
const DISPATCHER = 'Symfony\\Contracts\\EventDispatcher\\EventDispatcherInterface';
const CONSTRAINTS = `${COMPONENT}\\Validator\\Constraints`;

const OWN_METHOD = { kind: 'php.method', classOf: (use: StringUse) => use.class?.name };

/** `'greet'`, `['greet', 10]` or `[['greet', 10], ['log']]`. */
const SUBSCRIBED_METHODS = 'items items.items items.items.items';
const RETURNED = { class: SUBSCRIBER, returnOf: 'getSubscribedEvents' };
const COLLECTED = {
  class: SUBSCRIBER,
  variable: 'events subscribedEvents listeners',
  when: (use: StringUse) => methodAround(use) === 'getSubscribedEvents',
};

/** `Callback([Checks::class, 'run'])` is an ordinary callable. */
const CALLBACK = { ...OWN_METHOD, argument: [0, 'callback'], in: 'string [callback]' };

export const EVENT_PLACES: readonly NamePlace[] = [
  ...[RETURNED, COLLECTED].flatMap((place) => [
    { ...place, ...OWN_METHOD, in: SUBSCRIBED_METHODS },
    { ...place, kind: event, in: 'keys' },
  ]),
  { ...OWN_METHOD, attribute: LISTENER, argument: [1, 'method'] },
  {
    ...OWN_METHOD,
    attribute: [
      `${COMPONENT}\\Messenger\\Attribute\\AsMessageHandler`,
      `${COMPONENT}\\Scheduler\\Attribute\\AsCronTask`,
      `${COMPONENT}\\Scheduler\\Attribute\\AsPeriodicTask`,
    ],
    argument: 'method',
  },
  { ...CALLBACK, attribute: `${CONSTRAINTS}\\Callback` },
  { ...CALLBACK, new: `${CONSTRAINTS}\\Callback`, when: (use) => methodAround(use) === 'loadValidatorMetadata' },
  { ...OWN_METHOD, attribute: `${CONSTRAINTS}\\Choice`, argument: 'callback' },

  { kind: event, attribute: LISTENER, argument: [0, 'event'] },
  { kind: event, class: DISPATCHER, method: 'addListener removeListener getListeners hasListeners' },
  { kind: event, class: DISPATCHER, method: 'dispatch', argument: [1, 'eventName'], defines: true },
  { kind: event, class: `${COMPONENT}\\Form\\FormConfigBuilderInterface`, method: 'addEventListener' },
];

/** Libraries list their events as the constants of a class such as `KernelEvents`. */
function listedEvents(reflector: Reflector): NamedThing[] {
  return reflector
    .filesMentioning('const')
    .filter((path) => path.endsWith('Events.php'))
    .flatMap((path) => classesIn(reflector, path))
    .filter((reflected) => !isLibraryTest(reflector, reflected))
    .flatMap(({ name: className, declaration: { constants, path } }) =>
      constants.flatMap(({ name: constant, value = '', offset }) => {
        // Doctrine's events, such as `prePersist`, go through a dispatcher of its own.
        const name = /^['"]([\w-]+[._][\w.-]+)['"]$/.exec(value)?.[1];
        const description = `${shortName(className)}::${constant}`;
        return name === undefined ? [] : { name, description, locations: [{ path, offset }] };
      }),
    );
}

const eventsDispatchedIn = derived(
  (reflector, path: string): NamedThing[] => {
    const source = reflector.declaringFile(path);
    const events: NamedThing[] = [];
    if (!source) return events;
    walk(source.file, (node) => {
      if (node.kind !== 'MethodCall' || calledName(node) !== 'dispatch') return;
      const given = argumentOf(node, 1, 'eventName');
      const name = literalOf(given, { reflector });
      if (given && typeof name === 'string') events.push({ name, locations: [locationIn(source, given)] });
    });
    return events;
  },
  { fallback: [] },
);

const allEvents = derived(
  (reflector): NamedThing[] =>
    mergedByName([
      ...listedEvents(reflector),
      ...reflector
        .ownFilesMatching('dispatch', /->dispatch\([^;]*,/)
        .flatMap((path) => eventsDispatchedIn(reflector, path)),
    ]),
  { fallback: [] },
);

export function eventKind(isActive: Derived<boolean>): NameKind {
  return { id: event, label: 'event', isLinked: false, isActive, things: ({ reflector }) => allEvents(reflector) };
}
