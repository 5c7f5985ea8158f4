// The routes that a controller declares, as attributes or annotations. One on the class is a prefix for those on its
// methods, or if there are none, the route of `__invoke()`.
//
//     #[Route('/plots', name: 'plot_')] class Plots { #[Route('/', name: 'list')] function list() {} }
import {
  annotationsIn,
  argumentOf,
  attributesOf,
  classNodeOf,
  derived,
  type Literal,
  literalList,
  literalOf,
  literalText,
  lowerAscii,
  methodNodeOf,
  type ReflectedClass,
  type Reflector,
  sameData,
  shortName,
  type SourceNode,
  type Syntax,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { locationIn, stringsOf } from '../written/strings.js';
import { pathsIn, textsByKey } from './literal-options.js';
import { NO_OPTIONS, type Route, type RouteAlias, type RouteOptions, samePath, within } from './route.js';

export const ROUTE_ATTRIBUTES = [
  'Symfony\\Component\\Routing\\Attribute\\Route',
  'Symfony\\Component\\Routing\\Annotation\\Route',
  'Sensio\\Bundle\\FrameworkExtraBundle\\Configuration\\Route',
];

const HTTP_METHOD = /^(?:Get|Post|Put|Patch|Delete|Head|Options)$/;

/** An attribute or annotation, and the class in whose text it stands. */
interface Mark {
  readonly node: Syntax.Attribute;
  readonly code: { readonly reflector: Reflector; readonly path: string; readonly class: ReflectedClass };
}

function marksOn(
  reflector: Reflector,
  marked: SourceNode<Syntax.ClassLike | Syntax.Method> | undefined,
  owner: ReflectedClass,
): Mark[] {
  if (!marked) return [];
  const { node: declaration, source } = marked;
  // Subclasses count, as FOSRestBundle's `@Rest\Get` does.
  const isRoute = ({ name: { resolved } }: Syntax.Attribute): boolean =>
    ROUTE_ATTRIBUTES.includes(resolved) ||
    ROUTE_ATTRIBUTES.some((route) => extendsClass(reflector.findClass(resolved), route));
  return [...attributesOf(declaration, /./), ...annotationsIn(source.file, declaration.doc)]
    .filter(isRoute)
    .map((node) => ({ node, code: { reflector, path: source.path, class: owner } }));
}

function optionsOf({ node, code }: Mark, defaultName: () => string): RouteOptions {
  const value = (name: string, position = -1): Literal => literalOf(argumentOf(node, position, name), code);
  const path = argumentOf(node, 0, 'path') ?? argumentOf(node, 0, 'value');
  const ownMethod = shortName(node.name.resolved);
  return {
    name: argumentOf(node, 1, 'name') ? literalText(value('name', 1)) : defaultName(),
    paths: path ? pathsIn(literalOf(path, code)) : samePath(''),
    methods: HTTP_METHOD.test(ownMethod) ? [ownMethod] : literalList(value('methods')),
    requirements: textsByKey(value('requirements', 2)),
    environment: literalList(value('env'))[0],
  };
}

/** `App\Controller\BlogController::showAction` is `app_blog_show`, and its second route `app_blog_show_1`. */
function defaultNameOf(controller: string, method: string, index: number): string {
  const name = lowerAscii(`${controller.replaceAll('\\', '_')}_${method}`).replace(/(?:bundle|controller)_/g, '_');
  const stem = /(?:Action|_action)$/.test(method) ? name.slice(0, -'action'.length) : name;
  return (index > 0 ? `${stem}_${index}` : stem).replaceAll('__', '_');
}

function routesOf(marks: Mark[], outer: RouteOptions, controller: string, method: string): (Route | RouteAlias)[] {
  let unnamed = 0;
  return marks.flatMap((mark) => {
    const { node, code } = mark;
    const written = argumentOf(node, 1, 'name');
    const route = within<Route>(outer, {
      ...optionsOf(mark, () => defaultNameOf(controller, method, unnamed++)),
      kind: 'route',
      controller: `${controller}::${method}`,
      location: locationIn(code, written ?? node),
      start: node.start,
      hasDefaultName: !written,
    });
    const aliases = aliasNamesIn(argumentOf(node, -1, 'alias'))
      .flatMap((name) => stringsOf(name, code))
      .map(({ value: name, location }): RouteAlias => ({
        ...NO_OPTIONS,
        kind: 'alias',
        name,
        target: route.name,
        location,
      }));
    return [route, ...aliases];
  });
}

/** From `'old'`, `new DeprecatedAlias('old', …)` or a list of those. */
function aliasNamesIn(node: Syntax.Expression | undefined): (Syntax.Expression | undefined)[] {
  if (node?.kind === 'ArrayLiteral') return node.items.flatMap(({ value }) => aliasNamesIn(value));
  return [node?.kind === 'New' ? argumentOf(node, 0, 'aliasName') : node];
}

export const routesOfController = derived(
  (reflector, controller: ReflectedClass): (Route | RouteAlias)[] => {
    const { name, declaration } = controller;
    if (declaration.kind !== 'class' || declaration.isAbstract) return [];
    const onClass = marksOn(reflector, classNodeOf(reflector, controller), controller);
    const prefix = onClass[0] ? optionsOf(onClass[0], () => '') : NO_OPTIONS;
    const routes = reflector.members
      .all(controller, 'method')
      .filter(({ declaration: method }) => method?.attributes !== undefined || /@\\?[A-Z]/.test(method?.doc ?? ''))
      .flatMap((method) =>
        routesOf(marksOn(reflector, methodNodeOf(reflector, method), method.owner), prefix, name, method.name),
      );
    const isInvokable = routes.length === 0 && reflector.members.find(controller, 'method', '__invoke');
    return isInvokable ? routesOf(onClass, NO_OPTIONS, name, '__invoke') : routes;
  },
  { fallback: [], isSame: sameData },
);
