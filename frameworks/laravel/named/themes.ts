// An application's view folders may depend on its environment, or on the request.
import { derived, literalList, literalOf, type Reflector, type Syntax, walk } from '../../../daemon/api/index.js';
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
        reflector
          .ownFilesMatching(method, new RegExp(String.raw`(?:[vV]iew|[fF]inder)[^;]*?(?:->|::)${method}\(${after}`))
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

/** Every folder that `view.paths` has on some branch, as in `env('THEME') ? [$themed, $plain] : [$plain]`. */
export function foldersOnAnyBranch(reflector: Reflector, config: Config): string[] {
  const setting = config.setting(reflector, 'view.paths');
  const file = setting && reflector.declaringFile(setting.path)?.file;
  if (!file) return [];
  const context = config.context(reflector, setting.path);
  const folders: string[] = [];
  const variables = new Set<string>();
  const collect = (node: Syntax.Node): void => {
    if (node.kind === 'ArrayItem') folders.push(...literalList(literalOf(node.value, context)));
    if (node.kind === 'Variable') variables.add(node.name);
  };
  walk(file, (node) => void (setting.start <= node.start && node.end <= setting.end && collect(node)));
  walk(file, (node) => {
    if (node.kind !== 'Assignment') return;
    const target = node.target.kind === 'OffsetAccess' ? node.target.target : node.target;
    if (target.kind !== 'Variable' || !variables.has(target.name)) return;
    folders.push(...literalList(literalOf(node.value, context)));
    walk(node.value, collect);
  });
  return folders;
}
