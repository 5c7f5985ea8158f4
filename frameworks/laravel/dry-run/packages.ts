// The packages that Composer has installed, and the providers that Laravel discovers in them.
import { join } from 'node:path';
import { type Reflector, z } from '../../../daemon/api/index.js';
import { fileFact } from './disk.js';

const names = z.array(z.string()).catch([]);
const Manifest = z.object({
  name: z.string().catch(''),
  require: z.record(z.string(), z.unknown()).catch({}),
  provide: z.record(z.string(), z.unknown()).catch({}),
  replace: z.record(z.string(), z.unknown()).catch({}),
  extra: z
    .object({ laravel: z.object({ providers: names, 'dont-discover': names }) })
    .catch({ laravel: { providers: [], 'dont-discover': [] } }),
});
const Installed = z.object({ packages: z.array(Manifest) });

function parsed<Shape>(shape: z.ZodType<Shape>, source: string): Shape | undefined {
  try {
    return shape.parse(JSON.parse(source));
  } catch {
    return undefined;
  }
}

const manifestAt = fileFact((source) => parsed(Manifest, source));
const installedAt = fileFact((source) => parsed(Installed, source)?.packages);

export interface Packages {
  readonly discovered: readonly { readonly name: string; readonly providers: readonly string[] }[];
  /** What composer.json requires and Composer has not installed. */
  readonly missing: readonly string[];
  /** Whether the project's composer.json offers providers to the applications that install it. */
  readonly isPackageItself: boolean;
}

export function packagesOf(reflector: Reflector, root: string): Packages {
  const own = manifestAt(reflector, join(root, 'composer.json'));
  const installed = installedAt(reflector, join(root, 'vendor/composer/installed.json')) ?? [];
  const declined = [...(own ? [own] : []), ...installed].flatMap(({ extra }) => extra.laravel['dont-discover']);
  const present = new Set(
    installed.flatMap(({ name, provide, replace }) => [name, ...Object.keys({ ...provide, ...replace })]),
  );
  return {
    discovered: installed
      .map(({ name, extra }) => ({ name, providers: extra.laravel.providers }))
      .filter(({ name, providers }) => providers.length > 0 && !declined.includes(name) && !declined.includes('*')),
    missing: Object.keys(own?.require ?? {}).filter((name) => name.includes('/') && !present.has(name)),
    isPackageItself: (own?.extra.laravel.providers.length ?? 0) > 0,
  };
}
