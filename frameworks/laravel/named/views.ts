// Finds templates as Laravel's view finder does. `shop.basket` is `shop/basket.blade.php` in one of the view folders, and
// `billing::invoice` is in a folder of that namespace, unless the application overrides it in `vendor/billing`.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  derived,
  type Literal,
  literalList,
  literalMap,
  literalText,
  type Reflector,
  toBytes,
  toText,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { Folders } from '../../folders.js';
import type { SetupCall, SetupCalls } from './setup-calls.js';
import { foldersOnAnyBranch, mayChangeViewFolders } from './themes.js';

const EXTENSIONS = ['blade.php', 'php', 'css', 'html'];
const FINDER_PARAMETERS = new Set(['location', 'namespace', 'hints', 'extension', 'engine', 'resolver']);
const TWIG_BRIDGE = 'TwigBridge\\ServiceProvider';
const MARKDOWN = 'Illuminate\\Mail\\Markdown';

export interface View {
  /** A byte string, with dots. */
  readonly name: string;
  readonly path: string;
}

interface Finder {
  /** By namespace, in the order of search. Views with no namespace are under ''. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  /** The namespaces that have a folder which only running the code would tell. */
  readonly open: ReadonlySet<string>;
  readonly extensions: readonly string[];
}

export function canonicalViewName(name: string): string {
  return name.replaceAll('/', '.');
}

/** Every method may be called from within a `derived()`. Names are byte strings, and paths are absolute. */
export class Views {
  constructor(
    private readonly config: Config,
    readonly setup: SetupCalls,
    readonly disk: Folders,
  ) {}

  /** The template that Laravel would render. */
  pathOf(reflector: Reflector, name: string): string | undefined {
    return this.pathsOf(reflector, name)[0];
  }

  /** Likewise, followed by the templates that it overrides. */
  pathsOf(reflector: Reflector, name: string): string[] {
    const { folders, extensions } = this.#finder(reflector);
    const [namespace, local] = splitNamespace(name);
    const steps = toText(local).split(/[./]/).filter(Boolean);
    const stem = steps.pop();
    return (folders.get(namespace) ?? []).flatMap((folder) => {
      const files = this.disk.listBelow(reflector, folder, steps)?.files;
      const file = extensions.map((extension) => `${stem}.${extension}`).find((each) => files?.includes(each));
      return file === undefined ? [] : join(folder, ...steps, file);
    });
  }

  /** Where a view of that name would be written. Undefined for a package's, and for what is no name. */
  pathForNew(reflector: Reflector, name: string): string | undefined {
    const [namespace, local] = splitNamespace(name);
    const folders = (this.folders(reflector).get(namespace) ?? []).filter(
      (folder) => this.disk.list(reflector, folder) && !reflector.isLibrary(join(folder, 'view.php')),
    );
    const isName = /^[\w-]+(?:\.[\w-]+)*$/.test(local);
    return isName && folders[0] ? `${join(folders[0], ...local.split('.'))}.blade.php` : undefined;
  }

  /** The names by which a template is known, whether or not it is saved yet. */
  namesOf(reflector: Reflector, path: string): string[] {
    const { folders, extensions } = this.#finder(reflector);
    const names = [...folders].flatMap(([namespace, ofNamespace]) =>
      ofNamespace
        .filter((folder) => path.startsWith(folder + sep))
        .flatMap((folder) => nameOf(namespace, relative(folder, path).replaceAll(sep, '/'), extensions) ?? []),
    );
    return [...new Set(names)];
  }

  /** Each name once, with the template that Laravel would render. */
  all(reflector: Reflector): View[] {
    const { folders, extensions } = this.#finder(reflector);
    const views = new Map<string, View>();
    for (const [namespace, ofNamespace] of folders)
      for (const folder of ofNamespace)
        for (const file of this.disk.filesBelow(reflector, folder)) {
          const name = nameOf(namespace, file, extensions);
          if (name !== undefined && !views.has(name)) views.set(name, { name, path: join(folder, file) });
        }
    return [...views.values()];
  }

  /** By namespace, in the order of search. Views with no namespace are under ''. A folder need not exist. */
  folders(reflector: Reflector): ReadonlyMap<string, readonly string[]> {
    return this.#finder(reflector).folders;
  }

  /** Whether we know every folder in which Laravel would look for that name. */
  knowsFoldersOf(reflector: Reflector, name: string): boolean {
    const { folders, open } = this.#finder(reflector);
    const [namespace] = splitNamespace(name);
    const searched = folders.get(namespace) ?? [];
    if (open.has(namespace) || !searched.some((folder) => this.disk.list(reflector, folder))) return false;
    if (mayChangeViewFolders(reflector, this.config) || this.#hasOtherEngine(reflector, name)) return false;
    // A package loads its `resources/views` under a namespace. A name without one is then a view of its host.
    const isPackages = (folder: string): boolean =>
      [...folders].some(([other, ofOther]) => other !== '' && ofOther.includes(folder));
    return namespace !== '' || this.config.isApplication(reflector) || !searched.some(isPackages);
  }

  /** A file such as `home.latte` may be for an engine that we do not know of. */
  #hasOtherEngine(reflector: Reflector, name: string): boolean {
    const [namespace, local] = splitNamespace(name);
    const steps = toText(local).split(/[./]/);
    const stem = `${steps.pop()}.`;
    return (this.folders(reflector).get(namespace) ?? []).some((folder) =>
      this.disk.listBelow(reflector, folder, steps)?.files.some((file) => file.startsWith(stem)),
    );
  }

  readonly #finder = derived<Finder>((reflector): Finder => this.#readFinder(reflector), {
    fallback: { folders: new Map(), open: new Set(), extensions: EXTENSIONS },
    isSame: isDeepStrictEqual,
  });

  #readFinder(reflector: Reflector): Finder {
    const folders = new Map<string, string[]>();
    const open = new Set<string>();
    const add = (namespace: string, value: Literal, isFirst = false): void => {
      const paths = literalList(value).map(toText).filter(isAbsolute);
      if (paths.length === 0 || paths.length < literalMap(value).size) open.add(namespace);
      const [known, added] = [folders.get(namespace) ?? [], paths.map((path) => resolve(path))];
      folders.set(namespace, [...new Set(isFirst ? [...added, ...known] : [...known, ...added])]);
    };

    const configured = this.config.value(reflector, 'view.paths');
    if (this.config.setting(reflector, 'view.paths')) add('', configured);
    for (const folder of foldersOnAnyBranch(reflector, this.config).filter(isAbsolute)) add('', folder);
    if (!folders.get('')?.length) add('', toBytes(join(this.config.root, 'resources/views')));
    const own = folders.get('') ?? [];
    const addBelowOwn = (namespace: string, below: string): void =>
      own.forEach((folder) => add(namespace, toBytes(join(folder, below))));

    for (const { method, values } of this.#viewCalls(reflector, 'addlocation', 'prependlocation'))
      add('', values[0], method === 'prependlocation');
    for (const { values } of this.setup.of(reflector, 'loadviewsfrom')) {
      const namespace = literalText(values[1]);
      if (!namespace) continue;
      addBelowOwn(namespace, `vendor/${toText(namespace)}`);
      add(namespace, values[0]);
    }
    for (const { method, values } of this.#viewCalls(
      reflector,
      'addnamespace',
      'prependnamespace',
      'replacenamespace',
    )) {
      const namespace = literalText(values[0]);
      if (namespace) add(namespace, values[1], method !== 'addnamespace');
    }

    // The mailer and the exception handler register these just before they render.
    const markdown = reflector.findClass(MARKDOWN)?.declaration.path;
    if (markdown) {
      const themes = literalList(this.config.value(reflector, 'mail.markdown.paths')).map(toText);
      const roots = [...themes, ...own.map((folder) => join(folder, 'vendor/mail'))];
      for (const format of ['html', 'text'])
        for (const folder of [...roots, join(dirname(markdown), 'resources/views')])
          add('mail', toBytes(join(folder, format)));
      addBelowOwn('errors', 'errors');
      add('errors', toBytes(join(dirname(markdown), '../Foundation/Exceptions/views')));
    }
    return { folders, open, extensions: this.#extensions(reflector) };
  }

  #extensions(reflector: Reflector): string[] {
    const added = this.#viewCalls(reflector, 'addextension').flatMap(({ values }) => literalText(values[0]) ?? []);
    const twig = literalList(this.config.value(reflector, 'twigbridge.twig.extension'));
    if (twig.length === 0 && reflector.findClass(TWIG_BRIDGE)) twig.push('twig');
    return [...new Set([...added, ...twig, ...EXTENSIONS])];
  }

  /** The translator has methods of the same names. So has Livewire's finder, whose parameters are called otherwise. */
  #viewCalls(reflector: Reflector, ...methods: string[]): SetupCall[] {
    return this.setup
      .of(reflector, ...methods)
      .filter(
        ({ receiver, labels = [] }) =>
          /view|finder|factory/i.test(receiver) && labels.every((label) => FINDER_PARAMETERS.has(label)),
      );
  }
}

function splitNamespace(name: string): [namespace: string, local: string] {
  const colons = name.indexOf('::');
  return colons < 0 ? ['', name] : [name.slice(0, colons), name.slice(colons + 2)];
}

/** A file with a dot in its stem has no name, as Laravel would take the dot for a slash. */
function nameOf(namespace: string, file: string, extensions: readonly string[]): string | undefined {
  const extension = extensions.find((each) => file.endsWith(`.${each}`));
  const stem = extension && file.slice(0, -extension.length - 1);
  if (!stem || stem.includes('.')) return undefined;
  return (namespace && `${namespace}::`) + canonicalViewName(toBytes(stem));
}
