// The things that are entries of one config array: a disk is a key of `filesystems.disks`.
import {
  literalText,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type Reflector,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES, MODEL } from '../names.js';
import { settingThing, thingsSetInCode } from './config-names.js';
import { areDisksAllKnown } from './disks.js';
import { firstOfEachName, isOnUnknownType, thingsWrittenAt } from './parts.js';

interface Configured {
  readonly id: string;
  readonly label: string;
  readonly key: string;
  readonly places: readonly Omit<NamePlace, 'kind'>[];
  readonly isWhole?: (config: Config, use: NameUse) => boolean;
}

const CONTRACTS = 'Illuminate\\Contracts';
const ATTRIBUTES = 'Illuminate\\Container\\Attributes';
const TESTING = 'Illuminate\\Foundation\\Testing\\Concerns';
const STORAGE = [`${CONTRACTS}\\Filesystem\\Factory`, `${FACADES}\\Storage`];
const UPLOAD = 'Illuminate\\Http\\UploadedFile';
const AUTH = [`${CONTRACTS}\\Auth\\Factory`, `${FACADES}\\Auth`];
const LOG = ['Illuminate\\Log\\LogManager', `${FACADES}\\Log`];

/** `config('filesystems.default')` is set to the name of a disk. */
function defaultIn(file: string): Omit<NamePlace, 'kind'> {
  return {
    function: 'env',
    isOptional: true,
    argument: 1,
    when: ({ analysis, path }) => {
      const key = path.findLast((node) => node.kind === 'ArrayItem')?.key;
      const isTopLevel = path.filter((node) => node.kind === 'ArrayItem').length === 1;
      const isDefault = isTopLevel && key?.kind === 'StringLiteral' && key.value === 'default';
      return isDefault && analysis.document.path.endsWith(`${file}.php`);
    },
  };
}

const CONFIGURED: readonly Configured[] = [
  {
    id: 'laravel.disk',
    label: 'disk',
    key: 'filesystems.disks',
    isWhole: areDisksAllKnown,
    places: [
      { class: STORAGE, method: 'disk drive' },
      { class: STORAGE, method: 'fake persistentFake set purge', isOptional: true },
      { class: STORAGE, method: 'forgetDisk', in: 'string items', isOptional: true },
      { class: UPLOAD, method: 'store storePublicly', argument: 1, in: 'string [disk]' },
      { class: UPLOAD, method: 'storeAs storePubliclyAs', argument: 2, in: 'string [disk]' },
      { method: 'store storePublicly', argument: 1, when: isOnUnknownType, isOptional: true },
      { method: 'storeAs storePubliclyAs', argument: 2, when: isOnUnknownType, isOptional: true },
      { class: 'Illuminate\\Mail\\Mailable', method: 'attachFromStorageDisk' },
      { class: 'Illuminate\\Mail\\Attachment', method: 'fromStorageDisk' },
      { attribute: `${ATTRIBUTES}\\Storage` },
      defaultIn('filesystems'),
    ],
  },
  {
    id: 'laravel.connection',
    label: 'database connection',
    key: 'database.connections',
    places: [
      {
        class: ['Illuminate\\Database\\ConnectionResolverInterface', `${FACADES}\\DB`, `${FACADES}\\Schema`],
        method: 'connection reconnect disconnect purge setDefaultConnection usingConnection',
      },
      { class: MODEL, method: 'on setConnection' },
      { class: [MODEL, 'Illuminate\\Database\\Migrations\\Migration'], property: 'connection' },
      { class: 'Illuminate\\Database\\Eloquent\\Factories\\Factory', method: 'connection' },
      {
        class: `${TESTING}\\InteractsWithDatabase`,
        method: 'assertDatabaseHas assertDatabaseMissing assertDatabaseCount assertSoftDeleted assertNotSoftDeleted',
        argument: 2,
      },
      { property: 'connectionsToTransact', in: 'items' },
      { attribute: `${ATTRIBUTES}\\DB ${ATTRIBUTES}\\Database Illuminate\\Database\\Eloquent\\Attributes\\Connection` },
      defaultIn('database'),
    ],
  },
  {
    id: 'laravel.redis',
    label: 'Redis connection',
    key: 'database.redis',
    places: [{ class: [`${CONTRACTS}\\Redis\\Factory`, `${FACADES}\\Redis`], method: 'connection purge' }],
  },
  {
    id: 'laravel.guard',
    label: 'guard',
    key: 'auth.guards',
    places: [
      { function: 'auth' },
      { class: AUTH, method: 'guard shouldUse setDefaultDriver' },
      { class: 'Illuminate\\Http\\Request', method: 'user' },
      { class: `${TESTING}\\InteractsWithAuthentication`, method: 'actingAs be assertAuthenticatedAs', argument: 1 },
      { class: `${TESTING}\\InteractsWithAuthentication`, method: 'assertAuthenticated assertGuest actingAsGuest' },
      { attribute: `${ATTRIBUTES}\\Auth ${ATTRIBUTES}\\Authenticated ${ATTRIBUTES}\\CurrentUser` },
    ],
  },
  {
    id: 'laravel.password_broker',
    label: 'password broker',
    key: 'auth.passwords',
    places: [{ class: [`${CONTRACTS}\\Auth\\PasswordBrokerFactory`, `${FACADES}\\Password`], method: 'broker' }],
  },
  {
    id: 'laravel.cache_store',
    label: 'cache store',
    key: 'cache.stores',
    places: [
      { class: [`${CONTRACTS}\\Cache\\Factory`, `${FACADES}\\Cache`], method: 'store driver memo purge' },
      { class: 'Illuminate\\Console\\Scheduling\\Schedule', method: 'useCache' },
      { attribute: `${ATTRIBUTES}\\Cache` },
      defaultIn('cache'),
    ],
  },
  {
    id: 'laravel.log_channel',
    label: 'log channel',
    key: 'logging.channels',
    places: [
      { function: 'logs' },
      { class: LOG, method: 'channel driver forgetChannel' },
      { class: LOG, method: 'stack', in: 'items' },
      { attribute: `${ATTRIBUTES}\\Log` },
      defaultIn('logging'),
    ],
  },
  {
    id: 'laravel.queue_connection',
    label: 'queue connection',
    key: 'queue.connections',
    places: [
      { class: [`${CONTRACTS}\\Queue\\Factory`, `${FACADES}\\Queue`], method: 'connection connected' },
      { method: 'onConnection allOnConnection' },
      { class: `${CONTRACTS}\\Queue\\ShouldQueue`, property: 'connection', returnOf: 'viaConnection' },
      { returnOf: 'viaConnections', in: 'items' },
      { class: ['Illuminate\\Console\\Scheduling\\Schedule', `${FACADES}\\Schedule`], method: 'job', argument: 2 },
      { attribute: 'Illuminate\\Queue\\Attributes\\Connection' },
      defaultIn('queue'),
    ],
  },
  {
    id: 'laravel.mailer',
    label: 'mailer',
    key: 'mail.mailers',
    places: [
      { class: [`${CONTRACTS}\\Mail\\Factory`, `${FACADES}\\Mail`], method: 'mailer driver purge' },
      { class: 'Illuminate\\Mail\\Mailable Illuminate\\Notifications\\Messages\\MailMessage', method: 'mailer' },
      defaultIn('mail'),
    ],
  },
  {
    id: 'laravel.broadcaster',
    label: 'broadcast connection',
    key: 'broadcasting.connections',
    places: [
      { class: [`${CONTRACTS}\\Broadcasting\\Factory`, `${FACADES}\\Broadcast`], method: 'connection driver' },
      { class: 'Illuminate\\Broadcasting\\PendingBroadcast', method: 'via' },
      { method: 'broadcastVia', in: 'string items' },
      defaultIn('broadcasting'),
    ],
  },
];

export const CONFIGURED_PLACES: readonly NamePlace[] = CONFIGURED.flatMap(({ id, places }) =>
  places.map((place) => ({ ...place, kind: id })),
);

export const CONFIGURED_KINDS = CONFIGURED.map(({ id, label, key, isWhole }) => (config: Config): NameKind => ({
  id,
  label,
  isActive: config.usesLaravel,
  things: ({ reflector }) => entriesOf(config, reflector, key),
  find({ reflector, name }) {
    const isNamed = (thing: NamedThing): boolean => thing.name === name;
    const inFiles = entriesInFiles(config, reflector, key).filter(isNamed);
    return inFiles.length > 0 ? inFiles : entriesOf(config, reflector, key).filter(isNamed);
  },
  isWhole: isWhole && ((use) => isWhole(config, use)),
  definedAt: ({ types, document }, offset) =>
    thingsWrittenAt(entriesInFiles(config, types.reflector, key), document.path, offset),
}));

function entriesOf(config: Config, reflector: Reflector, key: string): NamedThing[] {
  // `disks.photos.root` makes the entry `photos`.
  const inCode = thingsSetInCode(config, reflector, `${key}.`).map((thing) => ({
    ...thing,
    name: thing.name.replace(/\..*/, ''),
  }));
  return firstOfEachName([...entriesInFiles(config, reflector, key), ...inCode]);
}

function entriesInFiles(config: Config, reflector: Reflector, key: string): NamedThing[] {
  const [section = ''] = key.split('.');
  return [...config.section(reflector, section)].flatMap(([full, setting]) => {
    const name = full.slice(key.length + 1);
    if (!full.startsWith(`${key}.`) || name.includes('.') || setting.form === 'string') return [];
    const driver = config.value(reflector, `${full}.driver`) ?? config.value(reflector, `${full}.transport`);
    return { ...settingThing(config, name, setting), description: literalText(driver) };
  });
}
