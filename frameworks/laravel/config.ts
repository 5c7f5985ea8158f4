import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  argumentOf,
  calledName,
  derived,
  filesIn,
  type Literal,
  type LiteralContext,
  literalMap,
  literalOf,
  literalText,
  type NamedThing,
  type Reflector,
  type Syntax,
  toBytes,
  toText,
  watched,
} from '../../daemon/api/index.js';

const PATH_HELPERS = new Map([
  ['base_path', ''],
  ['app_path', 'app'],
  ['config_path', 'config'],
  ['database_path', 'database'],
  ['resource_path', 'resources'],
]);

const SIGNS_OF_LARAVEL = ['artisan', 'bootstrap/app.php', 'vendor/laravel/framework', 'vendor/illuminate/support'];

/** The files in `config/`, read as data. */
export class Config {
  constructor(readonly root: string) {}

  /** Rather than a package that only uses some of the framework. */
  readonly isApplication = watched(() =>
    ['artisan', 'bootstrap/app.php'].some((name) => existsSync(join(this.root, name))),
  );

  /** An application, or a package that has the framework installed. */
  readonly usesLaravel = watched(() => SIGNS_OF_LARAVEL.some((name) => existsSync(join(this.root, name))));

  /** What one file returns, by its name. A file that asks for its own keys finds none. */
  readonly #file = derived(
    (reflector, name: string): Literal => {
      const path = join(this.root, 'config', `${toText(name)}.php`);
      return literalOf(returnedArray(reflector, path), this.context(reflector, path));
    },
    { fallback: undefined, isSame: isDeepStrictEqual },
  );

  /** For a file's values: `env()` is its fallback, and `config()` and the helpers for paths are followed. */
  context(reflector: Reflector, path: string): LiteralContext {
    const context: LiteralContext = {
      reflector,
      path,
      other: (node) => {
        if (node.kind !== 'FunctionCall') return undefined;
        const [name, first] = [calledName(node), literalText(literalOf(argumentOf(node, 0), context))];
        const folder = PATH_HELPERS.get(name);
        if (folder !== undefined) return toBytes(join(this.root, folder, toText(first ?? '')));
        const fallback = (): Literal => literalOf(argumentOf(node, 1, 'default'), context);
        if (name === 'config' && first) return this.value(reflector, first) ?? fallback();
        return name === 'env' ? fallback() : name === 'realpath' ? first : undefined;
      },
    };
    return context;
  }

  value(reflector: Reflector, key: string): Literal {
    const [file = '', ...steps] = key.split('.');
    return steps.reduce((value, step) => literalMap(value).get(step), this.#file(reflector, file));
  }

  keys(reflector: Reflector): NamedThing[] {
    const folder = join(this.root, 'config');
    return filesIn(folder, /\.php$/).flatMap((path) => {
      const source = reflector.declaringFile(path)?.file.source ?? '';
      const below = (name: string, value: Syntax.Node | undefined, offset: number): NamedThing[] => {
        const items = value?.kind === 'ArrayLiteral' ? value.items : [];
        const description =
          value && value.kind !== 'ArrayLiteral' ? source.slice(value.start, value.end).replace(/\n[^]*/, '') : 'array';
        const inner = items.flatMap(({ key, value: its }) =>
          key?.kind === 'StringLiteral' ? below(`${name}.${key.value}`, its, key.start + 1) : [],
        );
        return [{ name, description, locations: [{ path, offset }] }, ...inner];
      };
      return below(dottedName(folder, path, '.php'), returnedArray(reflector, path), 0);
    });
  }
}

function dottedName(folder: string, path: string, ending: string): string {
  return toBytes(relative(folder, path).slice(0, -ending.length).replaceAll(sep, '.'));
}

function returnedArray(reflector: Reflector, path: string): Syntax.Expression | undefined {
  return reflector.declaringFile(path)?.file.statements.find((node) => node.kind === 'Return')?.value;
}
