import { relative } from 'node:path';
import {
  ARRAY,
  type CallSite,
  type CallTypeProvider,
  codeBlock,
  derived,
  inlineCode,
  mapParts,
  MIXED,
  type NamedThing,
  type NameKind,
  type NamePlace,
  reachesClass,
  type Reflector,
  stringValue,
  toBytes,
  type Type,
  widenLiterals,
} from '../../../daemon/api/index.js';
import { argumentType } from '../../classes.js';
import { type Config, sectionOf, type Setting } from '../config.js';
import { FACADES } from '../names.js';
import { keysSetInCode } from './config-in-code.js';
import { firstLineOf, keyAt } from './keyed-files.js';
import { firstOfEachName } from './parts.js';

const kind = 'laravel.config';
const REPOSITORY = ['Illuminate\\Contracts\\Config\\Repository', `${FACADES}\\Config`];

export const CONFIG_PLACES: readonly NamePlace[] = [
  { kind, function: 'config', in: 'string keys' },
  { kind, class: REPOSITORY, method: 'has string integer float boolean array collection prepend push' },
  { kind, class: REPOSITORY, method: 'set', in: 'string keys' },
  { kind, class: REPOSITORY, method: 'get getMany', in: 'string keys items' },
  { kind, attribute: 'Illuminate\\Container\\Attributes\\Config' },
  { kind, class: 'Illuminate\\Contracts\\Container\\ContextualBindingBuilder', method: 'giveConfig' },
];

export function configKind(config: Config): NameKind {
  const find = (reflector: Reflector, name: string): NamedThing[] => {
    const setting = config.setting(reflector, name);
    if (setting) return [settingThing(config, name, setting)];
    return thingsSetInCode(config, reflector, '')
      .filter((thing) => thing.name === name)
      .slice(0, 1);
  };
  return {
    id: kind,
    label: 'config key',
    isActive: config.usesLaravel,
    things({ reflector }) {
      const inFiles = [...new Set(config.files(reflector).map(sectionOf))].flatMap((section) =>
        Array.from(config.section(reflector, section), ([name, setting]) => settingThing(config, name, setting)),
      );
      return firstOfEachName([...inFiles, ...thingsSetInCode(config, reflector, '')]);
    },
    find: ({ reflector, name }) => find(reflector, name),
    definedAt({ types: { reflector }, document }, offset) {
      const file = config.files(reflector).find(({ path }) => path === document.path);
      const key = file && keyAt(reflector, file.path, offset);
      return key ? find(reflector, `${file.prefix}.${key}`) : [];
    },
  };
}

/** It shows the code in the config file, such as `env('DB_PASSWORD')`, and so never a value from `.env`. */
export function settingThing({ root }: Config, name: string, setting: Setting): NamedThing {
  const { path, offset, text, form } = setting;
  return {
    name,
    description: form === 'string' ? `'${firstLineOf(setting)}'` : firstLineOf(setting),
    get documentation() {
      return `${codeBlock(form === 'string' ? `'${text}'` : text)}\n\n${inlineCode(toBytes(relative(root, path)))}`;
    },
    locations: [{ path, offset }],
  };
}

/** The keys that start with the prefix, named without it. */
export function thingsSetInCode(config: Config, reflector: Reflector, prefix: string): NamedThing[] {
  return keysSetInCode(reflector, config)
    .filter(({ key, isComputed }) => !isComputed && key.startsWith(prefix))
    .map(({ key, location }) => ({
      name: key.slice(prefix.length),
      description: 'set in code',
      locations: [location],
    }));
}

/** Gives `config('blog.pages.size')` the type of the value in the config file. */
export function configTypes(config: Config): CallTypeProvider {
  const typeOfKey = derived(
    (reflector, key: string): Type | undefined => {
      const setting = config.setting(reflector, key);
      if (!setting) return undefined;
      const [section = ''] = key.split('.');
      const isMerged =
        setting.form === 'array' &&
        [...config.section(reflector, section)].some(
          ([other, { path }]) => path !== setting.path && other.startsWith(`${key}.`),
        );
      const type = isMerged ? ARRAY : loosened(reflector.code.typeAt(setting.path, setting));
      return type.kind === 'mixed' ? undefined : type;
    },
    { fallback: undefined },
  );
  return {
    isTracked: true,
    returnType(call, reflector) {
      const key = call.name === 'config' || call.name === 'get' ? stringValue(argumentType(call, 0, 'key')) : undefined;
      const isRead = key !== undefined && config.usesLaravel(reflector) && readsConfig(call, reflector);
      return isRead ? typeOfKey(reflector, key) : undefined;
    },
  };
}

function readsConfig({ name, receiver }: CallSite, reflector: Reflector): boolean {
  return name === 'config' ? !receiver : receiver !== undefined && reachesClass(reflector, receiver, REPOSITORY);
}

/** Settings are there to be changed: `15` stands for any integer, and `null` or `[]` for a value still to be filled in. */
function loosened(type: Type): Type {
  if (type.kind === 'null') return MIXED;
  if (type.kind === 'shape') return type.items.length === 0 ? ARRAY : mapParts(type, loosened);
  return widenLiterals(type);
}
