// Where an application keeps its config, translations and public files. It may move them by a call such as
// `$app->useConfigPath(…)`, or by overriding `configPath()` in an application class of its own.
import { isAbsolute, join, resolve } from 'node:path';
import { classNodeOf, derived, type Literal, literalText, type Reflector, toText } from '../../../daemon/api/index.js';
import { APPLICATION } from '../names.js';
import type { Folders } from '../../folders.js';
import { callsIn } from './setup-calls.js';
import { resultOf } from './values.js';

export type AppFolder = 'app' | 'config' | 'database' | 'environment' | 'lang' | 'public' | 'storage';

export class AppFolders {
  constructor(
    private readonly root: string,
    private readonly disk: Folders,
  ) {}

  readonly pathOf = derived(
    (reflector, folder: AppFolder): string => {
      const moved = this.#movesOf(reflector, folder)
        .map((value) => toText(literalText(value) ?? ''))
        .find(isAbsolute);
      return moved === undefined ? this.#usualPathOf(reflector, folder) : resolve(moved);
    },
    { fallback: '' },
  );

  #usualPathOf(reflector: Reflector, folder: AppFolder): string {
    const beforeLaravel9 = join(this.root, 'resources/lang');
    if (folder === 'lang' && this.disk.list(reflector, beforeLaravel9)) return beforeLaravel9;
    return folder === 'environment' ? this.root : join(this.root, folder);
  }

  #movesOf(reflector: Reflector, folder: AppFolder): Literal[] {
    const { root } = this;
    const setter = new Set([`use${folder}path`]);
    const path = join(root, 'bootstrap/app.php');
    const bootstrap = reflector.declaringFile(path)?.file;
    if (!bootstrap) return [];
    const calls = callsIn(bootstrap, bootstrap.source, { reflector, root, path }, setter);
    const overrides: Literal[] = [];
    for (const own of reflector.subtypesOf(APPLICATION)) {
      const script = { reflector, root, path: own.declaration.path, class: own };
      const found = reflector.isLibrary(script.path) ? undefined : classNodeOf(reflector, own);
      if (!found) continue;
      overrides.push(resultOf(`${folder}Path`, script));
      calls.push(...callsIn(found.node, found.source.file.source, script, setter));
    }
    return [...overrides, ...calls.map(({ values }) => values[0])];
  }
}
