// Finds what a tag such as `<x-forms.input>` renders, in Blade's order: an alias, a class, and then a template.
import { join, relative, sep } from 'node:path';
import {
  type Derived,
  derived,
  literalMap,
  literalText,
  type ReflectedClass,
  type Reflector,
  sameData,
  shortName,
  toBytes,
  toText,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import { classOfTag, kebab, tagOfClass } from '../spelling.js';
import { concreteDescendants } from './descendants.js';

export const VIEW_COMPONENT = 'Illuminate\\View\\Component';
const ENDING = '.blade.php';

/** A class, or the template of an anonymous component. */
export type Component =
  { readonly class: ReflectedClass; readonly path?: undefined } | { readonly path: string; readonly class?: undefined };

/** What providers tell Blade. A prefix is what stands before `::` in a tag, or ''. */
interface Registrations {
  /** From a tag to a class or a view. */
  readonly aliases: Map<string, string>;
  readonly classNamespaces: [prefix: string, namespace: string][];
  /** The start of a view's name, such as `shop.parts.`. */
  readonly viewPrefixes: [prefix: string, start: string][];
  readonly folders: [prefix: string, folder: string][];
}

const noRegistrations = (): Registrations => ({
  aliases: new Map([['dynamic-component', 'Illuminate\\View\\DynamicComponent']]),
  classNamespaces: [],
  viewPrefixes: [['mail', 'mail::']],
  folders: [],
});

export class Components {
  constructor(
    private readonly views: Views,
    private readonly appNamespace: Derived<string>,
  ) {}

  find(reflector: Reflector, tag: string): Component | undefined {
    const { aliases, classNamespaces, viewPrefixes, folders } = this.#registrations(reflector);
    const [prefix, name] = splitPrefix(tag);
    const alias = aliases.get(tag);
    const ofPrefix = (rules: readonly [string, string][]): string[] =>
      rules.filter(([itsPrefix]) => itsPrefix === prefix).map(([, value]) => value);

    const classNames = ofPrefix(classNamespaces).map((namespace) => `${namespace}\\${classOfTag(name)}`);
    for (const className of alias ? [alias] : classNames.flatMap((fqn) => [fqn, `${fqn}\\${shortName(fqn)}`])) {
      const reflected = reflector.findClass(className);
      if (reflected) return { class: reflected };
    }
    const viewNames = [...ofPrefix(viewPrefixes), `${prefix && `${prefix}::`}components.`].map((start) => start + name);
    for (const view of alias ? [alias] : viewNames.flatMap(withIndexes)) {
      const path = this.views.pathOf(reflector, view);
      if (path) return { path };
    }
    // A folder that has a prefix serves tags without one too.
    for (const [, folder] of folders.filter(([itsPrefix]) => prefix === '' || itsPrefix === prefix)) {
      const path = withIndexes(name)
        .map((inner) => this.fileIn(reflector, folder, inner))
        .find(Boolean);
      if (path) return { path };
    }
    return undefined;
  }

  /** The tags that render a template as an anonymous component. */
  tagsOf(reflector: Reflector, path: string): string[] {
    const { aliases, folders } = this.#registrations(reflector);
    const viewNames = this.views.namesOf(reflector, path);
    const candidates = [
      ...[...aliases].filter(([, view]) => viewNames.includes(view)).map(([tag]) => tag),
      ...viewNames.flatMap((view) => this.tagsOfView(reflector, view)),
      ...folders.flatMap(([prefix, folder]) =>
        path.startsWith(folder + sep) ? tagsOfFile(prefix, relative(folder, path).replaceAll(sep, '/')) : [],
      ),
    ];
    return [...new Set(candidates)].filter((tag) => !this.find(reflector, tag)?.class);
  }

  /** Every tag, in its shortest spelling. */
  allTags(reflector: Reflector): string[] {
    const { aliases, classNamespaces, folders } = this.#registrations(reflector);
    const ofClasses = concreteDescendants(reflector, VIEW_COMPONENT).flatMap(({ name }) =>
      classNamespaces
        .filter(([, namespace]) => name.startsWith(`${namespace}\\`))
        .map(([prefix, namespace]) => prefixed(prefix, tagOfClass(name.slice(namespace.length + 1)))),
    );
    const ofViews = this.views.all(reflector).flatMap(({ name }) => this.tagsOfView(reflector, name).slice(0, 1));
    const ofFolders = folders.flatMap(([prefix, folder]) =>
      this.views.disk.filesBelow(reflector, folder).flatMap((file) => tagsOfFile(prefix, file).slice(0, 1)),
    );
    return [...new Set([...ofClasses, ...ofViews, ...ofFolders, ...aliases.keys()])];
  }

  private tagsOfView(reflector: Reflector, view: string): string[] {
    const [namespace] = splitPrefix(view);
    const rules = [...this.#registrations(reflector).viewPrefixes, [namespace, prefixed(namespace, 'components.')]];
    return rules.flatMap(([prefix = '', start = '']) =>
      view.startsWith(start) ? withoutIndexes(view.slice(start.length)).map((name) => prefixed(prefix, name)) : [],
    );
  }

  private fileIn(reflector: Reflector, folder: string, name: string): string | undefined {
    const steps = toText(name).split('.');
    const file = `${steps.pop()}${ENDING}`;
    const exists = this.views.disk.listBelow(reflector, folder, steps)?.files.includes(file);
    return exists ? join(folder, ...steps, file) : undefined;
  }

  readonly #registrations = derived<Registrations>((reflector) => this.readRegistrations(reflector), {
    fallback: noRegistrations(),
    isSame: sameData,
  });

  private readRegistrations(reflector: Reflector): Registrations {
    const found = noRegistrations();
    const calls = (...methods: string[]): ReturnType<Views['setup']['of']> =>
      this.views.setup.of(reflector, ...methods).filter(({ receiver }) => !/livewire/i.test(receiver));
    const pairsOf = (method: string): [string, string][] =>
      calls(method).flatMap(({ values }) => {
        const first = literalText(values[0]);
        return first ? [[first, literalText(values[1]) ?? '']] : [];
      });
    const addAlias = (prefix: string | undefined, alias: string | number | undefined, target: string): void => {
      const tag = typeof alias === 'string' && alias !== '' ? alias : defaultAlias(target);
      found.aliases.set(prefix ? `${prefix}-${tag}` : tag, target);
    };

    found.classNamespaces.push(['', `${this.appNamespace(reflector)}\\View\\Components`]);
    for (const [namespace, prefix] of pairsOf('componentnamespace'))
      found.classNamespaces.push([prefix, namespace.replace(/^\\|\\$/g, '')]);
    for (const [folder, prefix] of pairsOf('anonymouscomponentnamespace'))
      found.viewPrefixes.push([prefix || folder, `${folder.replaceAll('/', '.').replace(/^\.|\.$/g, '')}.`]);
    for (const [folder, prefix] of pairsOf('anonymouscomponentpath'))
      found.folders.push([prefix, join(toText(folder), '.')]);
    // Blade takes the class and the alias in either order.
    for (const [first, second] of pairsOf('component'))
      if (second.includes('\\')) addAlias('', first, second);
      else addAlias('', second, first);
    for (const { method, values } of calls('components', 'loadviewcomponentsas')) {
      const [list, prefix] = method === 'components' ? values : [values[1], values[0]];
      for (const [key, value] of literalMap(list)) {
        if (typeof key === 'string' && key.includes('\\')) addAlias(literalText(prefix), literalText(value), key);
        else if (typeof value === 'string') addAlias(literalText(prefix), key, value);
      }
    }
    return found;
  }
}

function splitPrefix(tag: string): [prefix: string, name: string] {
  const colons = tag.indexOf('::');
  return colons < 0 ? ['', tag] : [tag.slice(0, colons), tag.slice(colons + 2)];
}

function prefixed(prefix: string, name: string): string {
  return prefix ? `${prefix}::${name}` : name;
}

/** `<x-card>` may be `card`, `card/index` or `card/card`. */
function withIndexes(view: string): string[] {
  return [view, `${view}.index`, `${view}.${view.split(/[.:]/).at(-1)}`];
}

/** The other way round, with the shortest first. */
function withoutIndexes(name: string): string[] {
  const steps = name.split('.');
  const isIndex = steps.length > 1 && (steps.at(-1) === 'index' || steps.at(-1) === steps.at(-2));
  return isIndex ? [steps.slice(0, -1).join('.'), name] : [name];
}

function tagsOfFile(prefix: string, file: string): string[] {
  if (!file.endsWith(ENDING)) return [];
  const names = withoutIndexes(toBytes(file.slice(0, -ENDING.length)).replaceAll('/', '.'));
  return prefix ? [...names.map((name) => prefixed(prefix, name)), ...names] : names;
}

function defaultAlias(className: string): string {
  const [, below] = className.split('\\View\\Components\\');
  return below === undefined ? kebab(shortName(className)) : kebab(below).replaceAll('\\', ':');
}
