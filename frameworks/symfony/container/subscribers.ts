// The services that a class subscribes to. In a controller, `$this->container->get('form.factory')` is one of these:
//
//     public static function getSubscribedServices(): array { return ['form.factory' => '?'.FormFactoryInterface::class]; }
import {
  argumentOf,
  derived,
  literalOf,
  literalText,
  type Location,
  methodNodeOf,
  type ReflectedClass,
  type Reflector,
  sameData,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';

export interface Subscription {
  readonly class: string;
  readonly location: Location;
}

const SUBSCRIBER = 'Symfony\\Contracts\\Service\\ServiceSubscriberInterface';

const subscriptionsOf = derived(
  (reflector, subscriber: ReflectedClass): Map<string, Subscription> => {
    const subscriptions = new Map<string, Subscription>();
    for (const holder of [...subscriber.lineage].reverse()) {
      const member = reflector.members.find(holder, 'method', 'getSubscribedServices');
      const method = member?.host === holder ? methodNodeOf(reflector, member) : undefined;
      if (!method) continue;
      const textOf = (node: Syntax.Node | undefined): string | undefined =>
        literalText(literalOf(node, { reflector, class: holder }));
      walk(method.node, (node) => {
        const entry = entryOf(node);
        const className = textOf(entry?.type)?.replace(/^\??\\?/, '');
        const id = entry?.key ? textOf(entry.key) : className;
        if (id && className)
          subscriptions.set(id, { class: className, location: { path: method.source.path, offset: node.start } });
        return !entry;
      });
    }
    return subscriptions;
  },
  { fallback: new Map(), isSame: sameData },
);

/** `'key' => Type::class`, `$services['key'] = Type::class` or `new SubscribedService('key', Type::class)`. */
function entryOf(node: Syntax.Node): { key: Syntax.Node | undefined; type: Syntax.Node | undefined } | undefined {
  if (node.kind === 'Assignment' && node.target.kind === 'OffsetAccess')
    return { key: node.target.offset, type: node.value };
  if (node.kind !== 'ArrayItem' || node.spread) return undefined;
  const { key, value } = node;
  return value?.kind === 'New'
    ? { key: key ?? argumentOf(value, 0, 'key'), type: argumentOf(value, 1, 'type') }
    : { key, type: value };
}

/** Those that a call such as `$this->container->get(…)` or `$this->get(…)` can reach. */
export function subscriptionsAt(
  reflector: Reflector,
  call: Syntax.Node | undefined,
  within: ReflectedClass | undefined,
): ReadonlyMap<string, Subscription> | undefined {
  const object = call?.kind === 'MethodCall' ? call.object : undefined;
  const owner = object?.kind === 'PropertyFetch' ? object.object : object;
  return owner?.kind === 'Variable' && within?.isA(SUBSCRIBER) ? subscriptionsOf(reflector, within) : undefined;
}
