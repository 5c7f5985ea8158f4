// Which classes and traits Pest gives the tests of a file: `uses(TestCase::class)->in('Feature')` or
// `pest()->extend(TestCase::class)->use(RefreshDatabase::class)->in('Feature')` in `Pest.php`, and the same in the file itself.
import { dirname, join, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Reflector, Syntax } from '../../daemon/api/index.js';
import { callChainOf, calledName, derived, literalList, literalOf, toText } from '../../daemon/api/index.js';

/** `Pest.php` is sought this many folders above a test. */
const MAX_FOLDERS = 8;

interface Use {
  readonly names: readonly string[];
  /** Folders, files or globs. None where it is only for the file that it stands in. */
  readonly places: readonly string[];
}

export function usesIn(file: Syntax.SourceFile, path: string): Use[] {
  return topLevelExpressions(file).flatMap((expression): Use | [] => {
    const { start, links } = callChainOf(expression);
    if (start.kind !== 'FunctionCall' || !/^(?:uses|pest)$/.test(calledName(start))) return [];
    const textsOf = (calls: readonly { readonly arguments: Syntax.ArgumentList }[]): string[] =>
      calls.flatMap((call) => call.arguments.items).flatMap(({ value }) => literalList(literalOf(value, { path })));
    const linked = (pattern: RegExp): Syntax.MethodCall[] =>
      links.flatMap(({ name, node }) => (pattern.test(name) && node.kind === 'MethodCall' ? node : []));
    return {
      names: textsOf([start, ...linked(/^(?:extends?|uses?)$/)]),
      places: textsOf(linked(/^in$/)).map((place) => resolve(dirname(path), toText(place))),
    };
  });
}

export function topLevelExpressions({ statements }: Syntax.SourceFile): Syntax.Expression[] {
  return statements
    .flatMap((statement) => (statement.kind === 'Namespace' ? (statement.body?.statements ?? []) : statement))
    .flatMap((statement) => (statement.kind === 'ExpressionStatement' ? statement.expression : []));
}

/** Undefined if there is no such file. */
const configuredIn = derived(
  (reflector, path: string): readonly Use[] | undefined => {
    const file = reflector.declaringFile(path)?.file;
    return file && usesIn(file, path);
  },
  { fallback: undefined, isSame: isDeepStrictEqual },
);

function covers(place: string, path: string): boolean {
  if (!place.includes('*')) return path === place || path.startsWith(place + sep);
  const pattern = place.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${pattern.join('[^/\\\\]*')}(?:$|[/\\\\])`).test(path);
}

/** What the nearest `Pest.php` gives the file. Undefined if there is none. */
export function configuredFor(reflector: Reflector, path: string): string[] | undefined {
  let folder = dirname(path);
  for (let count = 0; count < MAX_FOLDERS; count++, folder = dirname(folder)) {
    const uses = configuredIn(reflector, join(folder, 'Pest.php'));
    if (uses) return uses.flatMap(({ names, places }) => (places.some((place) => covers(place, path)) ? names : []));
  }
  return undefined;
}
