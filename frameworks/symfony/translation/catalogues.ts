// Finds translation files, such as `translations/messages+intl-icu.en.xlf`, and reads their keys. An application may
// have forty languages, so only the main ones are read until a key is missed.
import { dirname, join } from 'node:path';
import {
  type DataNode,
  derived,
  literalOf,
  type Location,
  type Reflector,
  type Syntax,
  toBytes,
} from '../../../daemon/api/index.js';
import { scalarsIn, type SymfonyApp } from '../app.js';
import { locationIn } from '../written/strings.js';

const FILE_NAME = /^(.+?)(?:\+intl-icu)?\.([\w@-]+)\.(?:ya?ml|xlf|xliff|php|json)$/;

/** These components have translations of their own. The path is from the class's folder. */
const COMPONENT_FOLDERS = [
  ['Symfony\\Component\\Validator\\Validation', 'Resources/translations'],
  ['Symfony\\Component\\Form\\Form', 'Resources/translations'],
  ['Symfony\\Component\\Security\\Core\\AuthenticationEvents', 'Resources/translations'],
] as const;

export interface Catalogue {
  readonly path: string;
  readonly domain: string;
  readonly locale: string;
  /** It is in the language that the keys are most likely written for. Each folder has one for each of its domains. */
  readonly isMain: boolean;
}

export interface Message {
  readonly text: string;
  readonly location: Location;
}

/** The application's first, since they override the bundles'. */
function foldersOf(reflector: Reflector, app: SymfonyApp): string[] {
  const configured = ['default_path', 'paths']
    .flatMap((key) => app.settings(reflector, 'framework', 'translator', key))
    .flatMap(({ node }) => scalarsIn(node))
    .flatMap(({ value }) => app.pathOf(value) ?? []);
  const holders = [app.root, join(app.root, 'app'), ...[...app.bundles(reflector).values()].reverse().flat()];
  const usual = holders.flatMap((folder) => [join(folder, 'translations'), join(folder, 'Resources/translations')]);
  const ofComponents = COMPONENT_FOLDERS.flatMap(([name, folder]) => {
    const path = reflector.findClass(name)?.declaration.path;
    return path ? join(dirname(path), folder) : [];
  });
  return [...new Set([...configured, ...usual, ...ofComponents])];
}

function mainLocalesOf(reflector: Reflector, app: SymfonyApp): string[] {
  const written = [['default_locale'], ['translator', 'fallbacks'], ['translator', 'fallback']]
    .flatMap((keys) => app.settings(reflector, 'framework', ...keys))
    .flatMap(({ node }) => scalarsIn(node).map(({ value }) => value));
  return [...written, 'en', 'en_US', 'en_GB'];
}

export const cataloguesOf = derived(
  (reflector, app: SymfonyApp): Catalogue[] => {
    const mainLocales = mainLocalesOf(reflector, app);
    return foldersOf(reflector, app).flatMap((folder) => {
      const files = app.disk.filesBelow(reflector, folder).flatMap((file) => {
        const [, domain, locale] = FILE_NAME.exec(toBytes(file.slice(file.lastIndexOf('/') + 1))) ?? [];
        return domain && locale ? { path: join(folder, file), domain, locale } : [];
      });
      return files.map((file) => {
        const locales = files.filter(({ domain }) => domain === file.domain).map(({ locale }) => locale);
        const main = mainLocales.filter((locale) => locales.includes(locale));
        return { ...file, isMain: (main.length > 0 ? main : locales.slice(0, 1)).includes(file.locale) };
      });
    });
  },
  { fallback: [] },
);

type AddMessage = (key: string, text: string, offset: number) => void;

/** `cart: { empty: … }` has the key `cart.empty`. */
function readNested(node: DataNode, prefix: string, add: AddMessage): void {
  node.children.forEach((child, index) => {
    const key = prefix + (child.name ?? index);
    if (child.kind === 'scalar') add(key, child.value, (child.key ?? child).start);
    else readNested(child, `${key}.`, add);
  });
}

/** A unit's key is its `resname` in XLIFF 1.2 and its `name` in XLIFF 2, or else its source text. */
function readXliff(node: DataNode, add: AddMessage): void {
  for (const child of node.children) {
    if (child.name !== 'trans-unit' && child.name !== 'unit') {
      readXliff(child, add);
      continue;
    }
    const segment = child.get('segment') ?? child;
    const key = child.get('resname') ?? child.get('name') ?? segment.get('source', '#text');
    if (key) add(key.value, segment.text('target') ?? segment.text('source') ?? '', key.start);
  }
}

function readArray(array: Syntax.Node | undefined, prefix: string, add: AddMessage): void {
  for (const { key, value } of array?.kind === 'ArrayLiteral' ? array.items : []) {
    const step = literalOf(key);
    if (!key || (typeof step !== 'string' && typeof step !== 'number')) continue;
    const text = literalOf(value);
    if (value?.kind === 'ArrayLiteral') readArray(value, `${prefix}${step}.`, add);
    else add(prefix + step, typeof text === 'string' ? text : '', locationIn({ path: '' }, key).offset);
  }
}

/** A function that gives the messages of a file by their keys. */
export function messageReader(app: SymfonyApp): (reflector: Reflector, path: string) => ReadonlyMap<string, Message> {
  return derived(
    (reflector, path: string) => {
      const messages = new Map<string, Message>();
      const add: AddMessage = (key, text, offset) => messages.set(key, { text, location: { path, offset } });
      if (path.endsWith('.php')) {
        const statements = reflector.declaringFile(path)?.file.statements;
        readArray(statements?.find((statement) => statement.kind === 'Return')?.value, '', add);
        return messages;
      }
      const data = app.dataOf(reflector, path);
      if (data && /\.xli?ff?$/.test(path)) readXliff(data, add);
      else if (data) readNested(data, '', add);
      return messages;
    },
    { fallback: new Map<string, Message>() },
  );
}
