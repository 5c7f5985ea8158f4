// What a Symfony application says under `twig:` in its YAML.
import { join } from 'node:path';
import type { Location, Reflector } from '../../daemon/api/index.js';
import type { SymfonyApp } from '../symfony/app.js';

/** Config in these is not read. */
const OTHER_FILES = ['config/packages/twig.php', 'config/packages/twig.xml'];

export interface ConfiguredFolder {
  /** Empty for the main one. */
  readonly namespace: string;
  /** Undefined if it is not known, as where it depends on a parameter. */
  readonly folder: string | undefined;
}

export interface ConfiguredGlobal {
  readonly name: string;
  /** As written, such as `@App\Menu` or `%site_name%`. Undefined for a list or a map. */
  readonly value: string | undefined;
  readonly location: Location;
}

export function configuredFolders(reflector: Reflector, app: SymfonyApp): ConfiguredFolder[] {
  const listed = app
    .settings(reflector, 'twig', 'paths')
    .flatMap(({ node }) => node.children)
    .map((entry) => ({
      namespace: entry.key ? (entry.text() ?? '') : '',
      folder: app.pathOf(entry.name ?? entry.text()),
    }));
  const defaults = app.settings(reflector, 'twig', 'default_path').map(({ node }) => app.pathOf(node.text()));
  const unread = OTHER_FILES.filter((name) => /path/i.test(app.textOf(reflector, join(app.root, name)) ?? ''));
  return [...listed, ...[...defaults, ...unread.map(() => undefined)].map((folder) => ({ namespace: '', folder }))];
}

export function configuredGlobals(reflector: Reflector, app: SymfonyApp): ConfiguredGlobal[] {
  return app
    .settings(reflector, 'twig', 'globals')
    .flatMap(({ node, path }) =>
      node.children.flatMap((entry) =>
        entry.key ? { name: entry.key.value, value: entry.text(), location: { path, offset: entry.key.start } } : [],
      ),
    );
}
