// The names of parameters, and of the environment variables in `%env(…)%`.
import { join } from 'node:path';
import { type Literal, type NamedThing, type NameKind, type NameUse, toBytes } from '../../../../daemon/api/index.js';
import { envVariablesIn } from '../../../env-files.js';
import { WatchedFiles } from '../../../watched-files.js';
import type { ServiceContainer } from '../container.js';
import { ENV, envParts, PARAMETER, parameterParts, percentParts } from './references.js';

export function parameterKind(container: ServiceContainer): NameKind {
  function thingsNamed(use: NameUse, name: string): NamedThing[] {
    const written = container.parameter(use, name);
    const compiled = container.compiled(use.reflector);
    const inCompiled = compiled?.parameters.get(name);
    const description = describe(written.find(({ isSample }) => !isSample)?.value ?? inCompiled?.value);
    if (written.length > 0) return [{ name, description, locations: written.map(({ location }) => location) }];
    if (compiled && inCompiled)
      return [{ name, description, locations: [{ path: compiled.path, offset: inCompiled.offset }] }];
    const locations = container.makersOf(use, 'parameter', name);
    return locations.length > 0 ? [{ name, locations, isGuess: true }] : [];
  }

  return {
    id: PARAMETER,
    label: 'parameter',
    isActive: container.isUsed,
    split: (value) => (value.includes('%') ? percentParts(value) : parameterParts(value)),
    find: (use) => thingsNamed(use, use.name),
    things(use) {
      const compiled = container.compiled(use.reflector)?.parameters.keys() ?? [];
      const names = new Set([
        ...[...container.layers(use)].flatMap(({ parameters }) => [...parameters.keys()]),
        ...compiled,
      ]);
      return [...names].filter((name) => !/^\.|^env\(/.test(name)).flatMap((name) => thingsNamed(use, name));
    },
  };
}

function describe(value: Literal): string | undefined {
  if (value === undefined) return undefined;
  return typeof value === 'object' && value !== null ? 'array' : String(value).replace(/\n[^]*/, '');
}

/** The committed `.env` comes first. `.env.local.php` is compiled from the others. */
const ENV_FILE = /^\.env(?:\.(?!.*\.php$)|$)/;

export function envKind(container: ServiceContainer): NameKind {
  const { root, disk } = container.app;
  const envFiles = new WatchedFiles(envVariablesIn);

  function things(use: NameUse): NamedThing[] {
    const names = disk.list(use.reflector, root)?.files.filter((name) => ENV_FILE.test(name)) ?? [];
    const inFiles = names
      .flatMap((file) =>
        (envFiles.get(use.reflector, join(root, file)) ?? []).map((variable) => ({ ...variable, file })),
      )
      .sort((a, b) => Number(a.isCommentedOut) - Number(b.isCommentedOut))
      .map(({ name, path, offset, file }) => ({ name, description: toBytes(file), locations: [{ path, offset }] }));
    const withDefaults = [...container.ofApplication(use.reflector).parameters].flatMap(([parameter, written]) => {
      const name = /^env\((\w+)\)$/.exec(parameter)?.[1];
      return name ? { name, locations: written.map(({ location }) => location) } : [];
    });
    return [...inFiles, ...withDefaults];
  }

  return {
    id: ENV,
    label: 'environment variable',
    isSecret: true,
    isActive: container.isUsed,
    split: (value) => envParts(value),
    things,
  };
}
