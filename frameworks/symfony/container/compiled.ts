import { basename, dirname } from 'node:path';
import { FileCache, filesIn, type Literal } from '../../../daemon/api/index.js';
import { xmlValue } from './read/xml.js';

export interface CompiledContainer {
  readonly path: string;
  /** By id. An alias has the class of its target. */
  readonly services: ReadonlyMap<string, { readonly class: string | undefined; readonly offset: number }>;
  readonly parameters: ReadonlyMap<string, { readonly value: Literal; readonly offset: number }>;
}

const ENTITIES = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const MAX_ALIAS_DEPTH = 10;

const decoded = (text: string): string =>
  text.replace(/&(\w+);/g, (whole, name: string) => ENTITIES.get(name) ?? whole);

/** Symfony writes this file itself, in one fixed form and of some megabytes. So a scan does, and is far quicker than a parser. */
function readContainer(xml: string, path: string): CompiledContainer {
  const defined = new Map<string, { class?: string; alias?: string; offset: number }>();
  const parameters = new Map<string, { value: Literal; offset: number }>();
  let depth = 0;
  for (const { 1: closing, 2: tag, 3: list = '', 4: text = '', index: offset } of xml.matchAll(
    /<(\/?)(service|parameter)\b((?:[^>"]|"[^"]*")*)>([^<]*)/g,
  )) {
    const attribute = (name: string): string | undefined => {
      const value = new RegExp(`\\s${name}="([^"]*)"`).exec(list)?.[1];
      return value && decoded(value);
    };
    const name = closing ? undefined : attribute(tag === 'service' ? 'id' : 'key');
    if (name && tag === 'service') defined.set(name, { class: attribute('class'), alias: attribute('alias'), offset });
    if (name && tag === 'parameter' && depth === 0)
      parameters.set(name, { value: xmlValue(decoded(text), attribute('type')), offset });
    if (tag === 'parameter' && !list.endsWith('/')) depth += closing ? -1 : 1;
  }
  const classOf = (id: string, steps = 0): string | undefined => {
    const { class: own, alias } = defined.get(id) ?? {};
    return alias && steps < MAX_ALIAS_DEPTH
      ? classOf(alias, steps + 1)
      : (own ?? (id.includes('\\') ? id : undefined))?.replace(/^\\/, '');
  };
  // Ids that start with a dot are Symfony's own.
  const named = [...defined].filter(([id]) => !id.startsWith('.'));
  return { path, parameters, services: new Map(named.map(([id, { offset }]) => [id, { class: classOf(id), offset }])) };
}

/** The configured file, or else the one that a kernel of another name has left beside it. */
export function containerReader(path: string): () => CompiledContainer | undefined {
  const files = new FileCache(readContainer);
  const other = (): string | undefined =>
    basename(path) === 'App_KernelDevDebugContainer.xml'
      ? filesIn(dirname(path), /Container\.xml$/, { isDeep: false })[0]
      : undefined;
  return () => files.get(path) ?? files.get(other() ?? path);
}
