import { derived } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { isOwnCode } from '../dry-run/application.js';
import { serviceProviders } from '../providers.js';
import { keysSetInCode } from './config-in-code.js';

const FINDER_METHODS = ['addLocation', 'prependLocation', 'setPaths', 'setFinder'];
const FRAMEWORKS_PROVIDER = /[/\\]illuminate[/\\]view[/\\]/i;

/** Whether the view folders may depend on the request or on the database, as they do in an application with themes. */
export const mayChangeViewFolders = derived(
  (reflector, config: Config): boolean => {
    // What a provider adds is among the set-up calls, unless it depends on a setting that users are meant to change.
    const providers = new Set(serviceProviders(reflector).map(({ declaration }) => declaration.path));
    const changesFinder = (method: string): boolean => {
      const filesWith = (after: string): string[] =>
        config
          .ownFilesMatching(
            reflector,
            method,
            new RegExp(String.raw`(?:[vV]iew|[fF]inder)[^;]*?(?:->|::)${method}\(${after}`),
          )
          .filter((path) => isOwnCode(reflector, config.root, path));
      const isRead = (path: string): boolean => providers.has(path) && method.endsWith('Location');
      return !filesWith('').every(isRead) || filesWith(String.raw`[^;]*config\(`).length > 0;
    };
    const replacesFinder = config.setup
      .of(reflector, 'bind', 'singleton', 'extend', 'instance')
      .some(
        ({ values, locations }) => values[0] === 'view.finder' && !FRAMEWORKS_PROVIDER.test(locations[0]?.path ?? ''),
      );
    return (
      replacesFinder ||
      FINDER_METHODS.some(changesFinder) ||
      keysSetInCode(reflector, config).some(({ key }) => key === 'view.paths')
    );
  },
  { fallback: true },
);
