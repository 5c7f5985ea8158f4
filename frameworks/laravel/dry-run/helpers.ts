// Laravel's helper functions in a dry run, and those of PHP that look at the project or take a callback.
import { join } from 'node:path';
import { toBytes, toText } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import type { Config } from '../config.js';
import type { AppFolder } from '../named/app-folders.js';
import { asClosure } from './calls.js';
import { factsOfClass } from './class-facts.js';
import { collectionOf, mapped } from './collections.js';
import { glob, isFile, isFolder } from './disk.js';
import { callPhpFunction } from './php-functions.js';
import type { Run } from './run.js';
import { stringableOf } from './strings.js';
import {
  type Call,
  configured,
  givenFor,
  listFrom,
  madeFrom,
  printed,
  textFor,
  textOf,
  type Value,
  valueFor,
  valueOfLiteral,
} from './values.js';

type Answer = { readonly result: Value } | undefined;

/** By the names of the helpers and of the application's methods, with no underscore. */
const FIXED_FOLDERS = byWords({ basePath: '', bootstrapPath: 'bootstrap', resourcePath: 'resources' });
const MOVABLE_FOLDERS = byWords<AppFolder>({
  'appPath path': 'app',
  configPath: 'config',
  databasePath: 'database',
  storagePath: 'storage',
});

/** Which database is in use is nearly always set in `.env`, so the fallback says nothing. */
const SET_ELSEWHERE = /^database\.default$|^DB_CONNECTION$/;

export function configValue({ reflector }: Run, config: Config, key: string | undefined, fallback?: Value): Value {
  if (key === undefined || SET_ELSEWHERE.test(key)) return undefined;
  const value = valueOfLiteral(config.value(reflector, key));
  return configured(value === undefined ? fallback : value);
}

export function pathHelper({ reflector }: Run, config: Config, call: Call): Answer {
  const name = call.name.replace('_', '');
  const [fixed, movable] = [FIXED_FOLDERS.get(name), MOVABLE_FOLDERS.get(name)];
  const below = valueFor(call, 0, 'path');
  if (movable) return { result: pathBelow(config.folders.pathOf(reflector, movable), below) };
  return fixed === undefined ? undefined : { result: pathBelow(join(config.root, fixed), below) };
}

function pathBelow(folder: string, below: Value): Value {
  const path = printed(below);
  return path === undefined ? undefined : madeFrom([below], toBytes(join(folder, toText(path))));
}

/** `module_path('Blog', 'routes/web.php')` of nwidart/laravel-modules. */
function modulePath(run: Run, config: Config, call: Call): Value {
  const modules = textOf(configValue(run, config, 'modules.paths.modules'));
  const module = textFor(call, 0, 'name');
  if (module === undefined) return undefined;
  const folder = join(modules ? toText(modules) : join(config.root, 'Modules'), toText(module));
  return pathBelow(folder, valueFor(call, 1, 'path'));
}

/** By the names of PHP's functions and of the `File` facade's methods. */
export function fileHelper({ reflector }: Run, call: Call): Answer {
  const written = textFor(call, 0);
  const onPath = (look: (path: string) => Value): Answer => ({
    result: written === undefined ? undefined : look(join(toText(written))),
  });
  switch (call.name.replace('_', '')) {
    case 'fileexists':
    case 'exists':
      return onPath((path) => isFile(reflector, path) || isFolder(reflector, path));
    case 'isfile':
      return onPath((path) => isFile(reflector, path));
    case 'isdir':
    case 'isdirectory':
      return onPath((path) => isFolder(reflector, path));
    case 'glob':
      return onPath((path) => (/[{?[]/.test(path) ? undefined : listFrom(glob(reflector, path).map(toBytes))));
    default:
      return undefined;
  }
}

export function callHelper(run: Run, config: Config, call: Call): Answer {
  const [first, second] = [valueFor(call, 0), valueFor(call, 1)];
  const fallback = givenFor(call, 1, 'default')?.value;
  const invoke = (callback: Value, given: Call['arguments']): Value => run.invoke(asClosure(run, callback), given);
  switch (call.name) {
    case 'config':
      if (call.arguments.length === 0) return { result: run.surroundings.service('config') };
      return { result: configValue(run, config, textFor(call, 0, 'key'), fallback) };
    case 'env':
      return { result: SET_ELSEWHERE.test(textFor(call, 0) ?? '') ? undefined : configured(fallback) };
    case 'app':
    case 'resolve': {
      const application = run.surroundings.service('app');
      return { result: call.arguments.length === 0 ? application : application?.call({ ...call, name: 'make' }) };
    }
    case 'class_exists': {
      const name = textFor(call, 0)?.replace(/^\\/, '');
      // A package that is missing here may be installed elsewhere.
      return { result: name ? factsOfClass(run.reflector, name) !== undefined || configured(false) : undefined };
    }
    case 'module_path':
      return { result: modulePath(run, config, call) };
    case 'collect':
      return { result: collectionOf(run, call.arguments.length > 0 ? first : listFrom([])) };
    case 'str':
      return { result: stringableOf(first) };
    case 'array_map':
      return { result: mapped(run, second, first) };
    case 'tap':
      invoke(second, [{ value: first }]);
      return { result: call.arguments.length > 1 ? first : undefined };
    case 'with':
      return { result: call.arguments.length > 1 ? invoke(second, [{ value: first }]) : first };
    case 'call_user_func':
      return { result: invoke(first, call.arguments.slice(1)) };
    default: {
      const values = call.arguments.map(({ value }) => value);
      return pathHelper(run, config, call) ?? fileHelper(run, call) ?? callPhpFunction(call.name, values);
    }
  }
}
