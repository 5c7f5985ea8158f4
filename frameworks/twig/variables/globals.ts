// The variables that every template has: Symfony's `app`, `twig.globals` in config, an extension's `getGlobals()`, and
// `$twig->addGlobal('site', $site)`.
import {
  argumentOf,
  calledName,
  classType,
  derived,
  type Location,
  MIXED,
  probably,
  type Reflector,
  returnedBy,
  methodNodeOf,
  sameData,
  STRING,
  type Syntax,
  type Type,
  walk,
} from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../../symfony/app.js';
import { implementationsOf } from '../../symfony/written/things.js';
import { generalised } from '../../templates/view-data.js';
import { type ConfiguredGlobal, configuredGlobals } from '../config.js';

const APP_VARIABLE = 'Symfony\\Bridge\\Twig\\AppVariable';

export interface Global {
  readonly name: string;
  readonly location: Location;
  /** What config gives it, or where code does. Its type is worked out only for a template that reads it. */
  readonly value: ConfiguredGlobal['value'] | { readonly start: number; readonly end: number };
  /** Code that adds it may not have run. */
  readonly isUncertain?: boolean;
}

export class Globals {
  constructor(
    private readonly app: SymfonyApp,
    private readonly classOfService: (reflector: Reflector, id: string) => string | undefined,
  ) {}

  readonly all = derived<readonly Global[]>(
    (reflector) => {
      const app = reflector.findClass(APP_VARIABLE)?.declaration;
      return [
        ...configuredGlobals(reflector, this.app),
        ...globalsOfExtensions(reflector),
        ...addedGlobals(reflector),
        ...(app ? [{ name: 'app', location: { path: app.path, offset: app.offset }, value: `@${APP_VARIABLE}` }] : []),
      ];
    },
    { fallback: [], isSame: sameData },
  );

  find(reflector: Reflector, name: string): Global | undefined {
    return this.all(reflector).find((global) => global.name === name);
  }

  typeOf(reflector: Reflector, name: string): Type | undefined {
    const global = this.find(reflector, name);
    if (!global) return undefined;
    const { value, location, isUncertain } = global;
    if (typeof value === 'object') {
      const type = generalised(reflector.code.typeAt(location.path, value));
      return isUncertain ? probably(type) : type;
    }
    if (!value?.startsWith('@'))
      return value === undefined || /^(?:%[^%]+%|true|false|[\d.]+)$/.test(value) ? MIXED : STRING;
    const id = value.slice(1);
    const serviceClass = reflector.findClass(id)?.name ?? this.classOfService(reflector, id);
    return serviceClass ? classType(serviceClass) : MIXED;
  }
}

function globalOf(path: string, key: Syntax.Node | undefined, value: Syntax.Node | undefined): Global[] {
  if (key?.kind !== 'StringLiteral' || !value) return [];
  return [
    { name: key.value, location: { path, offset: key.start + 1 }, value: { start: value.start, end: value.end } },
  ];
}

function globalsOfExtensions(reflector: Reflector): Global[] {
  return implementationsOf(reflector, 'Twig\\Extension\\GlobalsInterface').flatMap((extension) => {
    const method = reflector.members.find(extension, 'method', 'getGlobals');
    const node = method && methodNodeOf(reflector, method)?.node;
    return (node ? returnedBy(node) : [])
      .flatMap((array) => (array.kind === 'ArrayLiteral' ? array.items : []))
      .flatMap(({ key, value }) => globalOf(method?.path ?? '', key, value));
  });
}

function addedGlobals(reflector: Reflector): Global[] {
  const found: Global[] = [];
  for (const path of reflector.ownFilesMatching('addGlobal', /->addGlobal\(/)) {
    const file = reflector.declaringFile(path)?.file;
    if (!file) continue;
    walk(file, (node) => {
      if (node.kind !== 'MethodCall' || calledName(node) !== 'addglobal') return;
      for (const global of globalOf(path, argumentOf(node, 0), argumentOf(node, 1)))
        found.push({ ...global, isUncertain: true });
    });
  }
  return found;
}
