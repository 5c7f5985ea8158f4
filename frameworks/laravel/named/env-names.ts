// The variables that `env()` reads. Only their names are taken from the files: a value may be a secret.
import { join, relative } from 'node:path';
import {
  FileCache,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type Reflector,
  toBytes,
} from '../../../daemon/api/index.js';
import { type EnvVariable, envVariablesIn } from '../../env-files.js';
import type { Config } from '../config.js';
import { firstOfEachName } from './parts.js';

const kind = 'laravel.env';

const USUAL_FILES = ['.env', '.env.example'];

export const ENV_PLACES: readonly NamePlace[] = [
  { kind, function: 'env' },
  { kind, class: 'Illuminate\\Support\\Env', method: 'get getOrFail' },
];

export function envKind(config: Config): NameKind {
  const files = new FileCache(envVariablesIn);

  function pathsOf(reflector: Reflector): string[] {
    const folder = config.folders.pathOf(reflector, 'environment');
    const others = config.disk.list(reflector, folder)?.files.filter((name) => /^\.env\.(?!.*encrypted$)/.test(name));
    const names = new Set([...USUAL_FILES, ...(others ?? [])]);
    const ofTests = ['phpunit.xml', 'phpunit.xml.dist'].map((name) => join(config.root, name));
    return [...[...names].map((name) => join(folder, name)), ...ofTests];
  }

  function variables(reflector: Reflector): EnvVariable[] {
    const all = pathsOf(reflector).flatMap((path) => files.get(path) ?? []);
    return all.sort((a, b) => Number(a.isCommentedOut) - Number(b.isCommentedOut));
  }

  function thingOf({ name, path, offset }: EnvVariable): NamedThing {
    return { name, description: toBytes(relative(config.root, path)), locations: [{ path, offset }] };
  }

  return {
    id: kind,
    label: 'environment variable',
    isSecret: true,
    isActive: config.usesLaravel,
    things: ({ reflector }) => firstOfEachName(variables(reflector)).map(thingOf),
    find({ reflector, name }) {
      const variable = variables(reflector).find((candidate) => candidate.name === name);
      return variable ? [thingOf(variable)] : [];
    },
  };
}
