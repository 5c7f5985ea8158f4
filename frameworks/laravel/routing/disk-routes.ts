// Since Laravel 11, a local disk with `'serve' => true` has a route, such as `storage.local`.
import { literalText, type Reflector } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { DraftRoute } from './single-route.js';

/** A version of Laravel has the route if it has the class. */
const HANDLERS = [
  { class: 'Illuminate\\Filesystem\\ServeFile', method: 'get', suffix: '' },
  { class: 'Illuminate\\Filesystem\\ReceiveFile', method: 'put', suffix: '.upload' },
];

export function diskRoutes(config: Config, reflector: Reflector): DraftRoute[] {
  const handlers = HANDLERS.filter((handler) => reflector.findClass(handler.class));
  if (handlers.length === 0) return [];
  return [...config.section(reflector, 'filesystems')].flatMap(([key, { path, offset }]) => {
    const disk = /^filesystems\.disks\.([^.]+)\.serve$/.exec(key)?.[1];
    const option = (name: string): unknown => config.value(reflector, `filesystems.disks.${disk}.${name}`);
    if (disk === undefined || option('driver') !== 'local' || option('serve') === false) return [];
    const location = { path, offset };
    const folder = folderOf(config, reflector, disk);
    return handlers.map(({ method, suffix }) => ({
      methods: [method],
      domain: undefined,
      uri: folder === undefined ? undefined : `${folder}/{path}`,
      name: `storage.${disk}${suffix}`,
      nameLocation: location,
      action: undefined,
      middleware: [],
      wheres: new Map([['path', '.*']]),
      location,
      isFallback: false,
    }));
  });
}

/** The path of the disk's URL. */
function folderOf(config: Config, reflector: Reflector, disk: string): string | undefined {
  const key = `filesystems.disks.${disk}.url`;
  if (!config.setting(reflector, key)) return 'storage';
  return literalText(config.value(reflector, key))?.replace(/^(?:\w+:\/\/[^/]*)?\/|\/$/g, '');
}
