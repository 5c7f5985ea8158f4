// The services that bundles make from the keys of their config. This gives `cache.articles` and `monolog.logger.audit`:
//
//     framework: { cache: { pools: { cache.articles: ~ } } }
//     monolog: { channels: [audit] }
import type { DataNode } from '../../../../daemon/api/index.js';
import type { Definitions } from '../definitions.js';

interface Family {
  /** The keys that lead to the names, with dots between. */
  readonly under: string;
  /** The ids, with `*` for the name, each with the class or interface that its service has in every environment. */
  readonly ids: Readonly<Record<string, string>>;
  /** The one name, where the config has the short form with no list. */
  readonly byDefault?: string;
}

const WORKFLOW = 'Symfony\\Component\\Workflow\\WorkflowInterface';
const FAMILIES: readonly Family[] = [
  { under: 'framework.cache.pools', ids: { '*': 'Symfony\\Component\\Cache\\Adapter\\AdapterInterface' } },
  {
    under: 'framework.http_client.scoped_clients',
    ids: { '*': 'Symfony\\Contracts\\HttpClient\\HttpClientInterface' },
  },
  {
    under: 'framework.messenger.buses',
    ids: { '*': 'Symfony\\Component\\Messenger\\MessageBusInterface' },
    byDefault: 'messenger.bus.default',
  },
  {
    under: 'framework.messenger.transports',
    ids: { 'messenger.transport.*': 'Symfony\\Component\\Messenger\\Transport\\TransportInterface' },
  },
  { under: 'framework.rate_limiter', ids: { 'limiter.*': 'Symfony\\Component\\RateLimiter\\RateLimiterFactory' } },
  { under: 'framework.workflows', ids: { 'workflow.*': WORKFLOW, 'state_machine.*': WORKFLOW } },
  { under: 'monolog.channels', ids: { 'monolog.logger.*': 'Psr\\Log\\LoggerInterface' } },
  { under: 'monolog.handlers', ids: { 'monolog.handler.*': 'Monolog\\Handler\\HandlerInterface' } },
  {
    under: 'doctrine.dbal.connections',
    ids: { 'doctrine.dbal.*_connection': 'Doctrine\\DBAL\\Connection' },
    byDefault: 'default',
  },
  {
    under: 'doctrine.orm.entity_managers',
    ids: { 'doctrine.orm.*_entity_manager': 'Doctrine\\ORM\\EntityManagerInterface' },
    byDefault: 'default',
  },
  {
    under: 'security.providers',
    ids: { 'security.user.provider.concrete.*': 'Symfony\\Component\\Security\\Core\\User\\UserProviderInterface' },
  },
  {
    under: 'security.firewalls',
    ids: { 'security.event_dispatcher.*': 'Symfony\\Component\\EventDispatcher\\EventDispatcherInterface' },
  },
];

export const CONFIGURING_KEYS = [...new Set(FAMILIES.map(({ under }) => under.replace(/\..*/, '')))];

export function addConfiguredServices(top: DataNode, into: Definitions): void {
  for (const { under, ids, byDefault } of FAMILIES) {
    const keys = under.split('.');
    const define = (name: string, offset: number, entry?: DataNode): void => {
      for (const [pattern, className] of Object.entries(ids))
        if (isOfType(pattern, entry))
          into.addService(
            pattern.replace('*', () => name),
            offset,
            { class: className },
          );
    };
    const [list, section] = [top.get(...keys), top.get(...keys.slice(0, -1))];
    if (!list && section?.key && byDefault) define(byDefault, section.key.start);
    for (const entry of list?.children ?? []) {
      const { value, start } = entry.key ?? entry;
      if (value) define(value, start, entry);
    }
  }
}

/** A workflow's id starts with its `type`. */
function isOfType(pattern: string, entry: DataNode | undefined): boolean {
  const prefix = /^(?:workflow|state_machine)(?=\.)/.exec(pattern)?.[0];
  return prefix === undefined || prefix === (entry?.text('type') ?? 'state_machine');
}
