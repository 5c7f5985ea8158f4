// The config keys that code sets as the application runs: `config(['auth.guards.sanctum' => …])` in a package's provider,
// or `Config::set('mail.from', …)` in the application's own code. Tests do not count, as what they set ends with them.
import { join, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { argumentOf, calledName, derived, type Location, type Syntax, walk } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { isInPackage } from '../dry-run/application.js';
import { serviceProviders } from '../providers.js';
import { locationOf } from './setup-calls.js';

const SETS_CONFIG = /config\(\s*\[|config(?:\(\)|['"][\])])?(?:->|::)set\(/i;

export interface KeySetInCode {
  /** Of a computed key, the text that it starts with. */
  readonly key: string;
  readonly isComputed: boolean;
  readonly location: Location;
}

export const keysSetInCode = derived(
  (reflector, config: Config): readonly KeySetInCode[] => {
    const own = reflector
      .ownFilesMatching('config', SETS_CONFIG)
      .filter((path) => !path.startsWith(join(config.root, 'tests') + sep));
    const ofPackages = serviceProviders(reflector)
      .map(({ declaration }) => declaration.path)
      .filter((path) => isInPackage(reflector, config.root, path));
    return [...own.toSorted(), ...ofPackages].flatMap((path) => keysSetIn(reflector, path));
  },
  { fallback: [], isSame: isDeepStrictEqual },
);

const keysSetIn = derived(
  (reflector, path: string): readonly KeySetInCode[] => {
    const file = reflector.declaringFile(path)?.file;
    if (!file || !SETS_CONFIG.test(file.source)) return [];
    const keys: KeySetInCode[] = [];
    walk(file, (node) => {
      for (const key of keysGivenTo(node, file.source))
        keys.push({ key: startOf(key), isComputed: key.kind !== 'StringLiteral', location: locationOf(path, key) });
    });
    return keys;
  },
  { fallback: [], isSame: isDeepStrictEqual },
);

function keysGivenTo(node: Syntax.Node, source: string): Syntax.Node[] {
  if (node.kind !== 'FunctionCall' && node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return [];
  const isSetter = calledName(node) === 'set' && /config\W*set$/i.test(source.slice(node.start, node.arguments.start));
  const given = argumentOf(node, 0);
  if (!given || !(isSetter || calledName(node) === 'config')) return [];
  if (given.kind === 'ArrayLiteral') return given.items.flatMap(({ key }) => key ?? []);
  return isSetter ? [given] : [];
}

function startOf(key: Syntax.Node): string {
  if (key.kind === 'StringLiteral') return key.value;
  if (key.kind === 'Binary') return startOf(key.left);
  const [first] = key.kind === 'InterpolatedString' ? key.parts : [];
  return first && 'value' in first && typeof first.value === 'string' ? first.value : '';
}
