// The filters, functions and tests that the project and its packages declare:
//
//     new TwigFilter('price', $this->formatPrice(...))         #[AsTwigFilter('price')] function formatPrice()
import {
  argumentOf,
  type DeclaringFile,
  derived,
  forEachChild,
  literalAt,
  type LiteralContext,
  literalOf,
  literalText,
  type Location,
  type Reflector,
  sameData,
  shortName,
  type Syntax,
} from '../../daemon/api/index.js';

export type CallableKind = 'Filter' | 'Function' | 'Test';

export interface TwigCallable {
  readonly kind: CallableKind;
  /** It may have a `*` for any text. */
  readonly name: string;
  /** Of the name. */
  readonly location: Location;
  /** What runs: a method of `class`, or with no class, a function. */
  readonly target?: { readonly class?: string; readonly name: string };
  /** How many arguments Twig passes before those of the template. */
  readonly hiddenArguments: number;
}

const DECLARING_CLASS = /^(?:Twig|AsTwig|Twig_Simple|Twig_)(Filter|Function|Test)$/;
const TEST_OF_PACKAGE = /[\\/]vendor[\\/].*[\\/][tT]ests[\\/]/;
const HIDDEN_OPTIONS = ['needs_charset', 'needs_environment', 'needs_context', 'needs_is_sandboxed'];
const HIDDEN_PARAMETER = /^\$?(?:env|environment|twig|context|charset)$/;

export function findCallable(reflector: Reflector, kind: CallableKind, name: string): TwigCallable | undefined {
  const all = callablesOf(reflector, kind);
  return all.find((known) => known.name === name) ?? all.find((known) => fitsPattern(known.name, name));
}

function fitsPattern(pattern: string, name: string): boolean {
  const [start = '', ...others] = pattern.split('*');
  return others.length > 0 && name.startsWith(start) && name.endsWith(others.at(-1) ?? '');
}

/** The project's own come first, as they replace a package's. */
export const callablesOf = derived<readonly TwigCallable[], string>(
  (reflector, kind: string): readonly TwigCallable[] => {
    const words = [`Twig${kind}`, `AsTwig${kind}`, `Twig_Simple${kind}`];
    const paths = [...new Set(words.flatMap((word) => reflector.filesMentioning(word)))];
    const own = paths.filter((path) => !reflector.isLibrary(path));
    // Twig's parser and nodes have the words too, but declare nothing.
    const ofPackages = paths.filter(
      (path) => !own.includes(path) && /Extension|Runtime/.test(path) && !TEST_OF_PACKAGE.test(path),
    );
    return [...own, ...ofPackages]
      .flatMap((path) => callablesIn(reflector, path))
      .filter((found) => found.kind === kind);
  },
  { fallback: [], isSame: sameData },
);

const callablesIn = derived<readonly TwigCallable[], string>(
  (reflector, path: string): readonly TwigCallable[] => {
    const source = reflector.declaringFile(path);
    return source ? readCallables(reflector, source) : [];
  },
  { fallback: [], isSame: sameData },
);

function readCallables(reflector: Reflector, source: DeclaringFile): TwigCallable[] {
  const found: TwigCallable[] = [];
  const visit = (node: Syntax.Node, context: LiteralContext, method?: Syntax.Method): void => {
    const inner = node.kind === 'ClassLike' ? { ...context, class: reflector.classOfNode(node, source) } : context;
    const declared = (node.kind === 'New' || node.kind === 'Attribute') && declaredBy(node, context, method);
    if (declared) found.push(declared);
    forEachChild(node, (child) => visit(child, inner, node.kind === 'Method' ? node : method));
  };
  visit(source.file, { reflector, path: source.path });
  return found;
}

function declaredBy(
  node: Syntax.New | Syntax.Attribute,
  context: LiteralContext,
  method: Syntax.Method | undefined,
): TwigCallable | undefined {
  const className = node.kind === 'New' ? node.class : node.name;
  const kind = className.kind === 'Name' ? DECLARING_CLASS.exec(shortName(className.resolved))?.[1] : undefined;
  const written = kind ? argumentOf(node, 0, 'name') : undefined;
  const name = literalText(literalOf(written, context));
  if (!written || !name) return undefined;
  const declared = {
    kind: kind as CallableKind,
    name,
    location: { path: context.path ?? '', offset: written.start + 1 },
  };
  if (node.kind === 'Attribute') {
    const hiddenArguments = method?.parameters.findIndex(({ variable }) => !HIDDEN_PARAMETER.test(variable.name)) ?? 0;
    const target = method && { class: context.class?.name, name: method.name.name };
    return {
      ...declared,
      target,
      hiddenArguments: hiddenArguments < 0 ? (method?.parameters.length ?? 0) : hiddenArguments,
    };
  }
  const options = literalOf(argumentOf(node, 2, 'options'), context);
  const hiddenArguments = HIDDEN_OPTIONS.filter((option) => literalAt(options, option) === true).length;
  return { ...declared, target: targetOf(argumentOf(node, 1, 'callable'), context), hiddenArguments };
}

/** Of `[$this, 'm']`, `[Runtime::class, 'm']`, `$this->m(...)`, `self::m(...)`, `'A::m'` and `'f'`. */
function targetOf(callable: Syntax.Node | undefined, context: LiteralContext): TwigCallable['target'] {
  const classOf = (node: Syntax.Node | undefined): string | undefined => {
    if (node?.kind === 'Variable' && node.name === 'this') return context.class?.name;
    if (node?.kind === 'Name') return /^(?:self|static)$/.test(node.resolved) ? context.class?.name : node.resolved;
    return literalText(literalOf(node, context));
  };
  const method = (holder: Syntax.Node | undefined, name: string | undefined): TwigCallable['target'] => {
    const owner = classOf(holder);
    return owner && name ? { class: owner, name } : undefined;
  };
  switch (callable?.kind) {
    case 'ArrayLiteral':
      return method(callable.items[0]?.value, literalText(literalOf(callable.items[1]?.value, context)));
    case 'MethodCall':
    case 'StaticCall':
      if (!callable.arguments.isCallableCreation || callable.name.kind !== 'Identifier') return undefined;
      return method(callable.kind === 'MethodCall' ? callable.object : callable.class, callable.name.name);
    default: {
      const [first, second] = literalText(literalOf(callable, context))?.split('::') ?? [];
      if (!first) return undefined;
      return second ? { class: first, name: second } : { name: first };
    }
  }
}
