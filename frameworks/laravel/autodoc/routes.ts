import type {
  OpenRoute,
  Placeholder,
  Reflector,
  Route,
  RouteAction,
  Scope,
  Type,
} from '../../../daemon/api/autodoc.js';
import {
  argumentOf,
  callChainOf,
  classType,
  literalList,
  literalOf,
  literalText,
  methodNodeOf,
  responseOf,
  STRING,
  textualPart,
  VOID,
  walk,
} from '../../../daemon/api/autodoc.js';
import { anchoredPattern } from '../../http/patterns.js';
import { htmlResponse } from '../../http/responses.js';
import type { Laravel } from '../laravel.js';
import { snake } from '../names.js';
import { UUID_PATTERN } from '../routing/attributes.js';
import type { Route as Defined } from '../routing/route.js';
import { findRoutes } from '../routing/routes.js';
import { addAuthentication } from './authentication.js';
import { errorResponse } from './errors.js';
import { serialisedAttribute } from './model-shapes.js';

const PLACEHOLDER = /\{(\w+)(?::(\w+))?\??\}/g;

export function laravelRoutes({ config }: Laravel, reflector: Reflector): Route[] {
  const own = findRoutes(config, reflector).filter(({ isFromPackage, isFallback }) => !isFromPackage && !isFallback);
  const routes = own.flatMap((defined) => {
    const { uri, location, wheres } = defined;
    // A route that has only its group's name shares it with others.
    const name = defined.nameLocation && defined.name;
    const placeholders = new Map(
      [...(uri ?? '').matchAll(PLACEHOLDER)].map(([, key = '', field]) => [
        key,
        { field, constraint: constraintOf(wheres.get(key)) },
      ]),
    );
    const action = actionOf(defined);
    const middleware = [...defined.middleware, ...controllerMiddleware(action, reflector)];
    return documentedMethods(defined).map((method): Route => ({
      uri: uri?.replace(PLACEHOLDER, '{$1}'),
      method,
      name,
      action,
      location,
      middleware,
      placeholders,
      framework: 'laravel',
    }));
  });
  // A later route replaces an earlier one.
  return [
    ...new Map(
      routes.map((route) => [route.uri === undefined ? route : `${route.method} ${route.uri}`, route]),
    ).values(),
  ];
}

function constraintOf(where: string | undefined): Placeholder['constraint'] {
  const pattern = where && anchoredPattern(where);
  return where === UUID_PATTERN ? { format: 'uuid' } : pattern ? { pattern } : undefined;
}

/** A redirect answers every method alike, and OpenAPI 3.1 has no `query`. */
function documentedMethods({ methods, action }: Defined): readonly string[] {
  const isRedirect = action && 'answers' in action && action.answers === 'redirect';
  return isRedirect ? ['get'] : methods.filter((method) => method !== 'query');
}

function actionOf({ action }: Defined): RouteAction | undefined {
  if (!action || 'closure' in action) return action;
  if ('class' in action) return { class: action.class, method: action.method };
  return { response: action.answers === 'view' ? htmlResponse() : responseOf(VOID, action.status) };
}

/** From `$this->middleware('auth')->except('index')` in the constructor, and from a static `middleware()`. */
function controllerMiddleware(action: RouteAction | undefined, reflector: Reflector): string[] {
  if (!action || !('class' in action)) return [];
  const controller = reflector.findClass(action.class);
  const found: string[] = [];
  const add = (names: unknown[], only: string[], except: string[]): void => {
    if ((only.length === 0 || only.includes(action.method)) && !except.includes(action.method))
      found.push(...names.filter((one) => typeof one === 'string'));
  };
  for (const name of ['__construct', 'middleware']) {
    const method = controller && reflector.members.find(controller, 'method', name);
    const body =
      method && !method.owner.name.startsWith('Illuminate\\') ? methodNodeOf(reflector, method)?.node : undefined;
    if (!body) continue;
    walk(body, (node) => {
      if (name === 'middleware' && node.kind === 'ArrayItem' && node.value?.kind === 'StringLiteral')
        add([node.value.value], [], []);
      if (node.kind === 'New')
        add(
          literalList(literalOf(argumentOf(node, 0))),
          literalList(literalOf(argumentOf(node, 1, 'only'))),
          literalList(literalOf(argumentOf(node, 2, 'except'))),
        );
      const { links } = callChainOf(node);
      const given = (link: string): string[] =>
        links
          .filter((one) => one.name === link)
          .flatMap((one) => one.node.arguments.items.flatMap(({ value }) => literalList(literalOf(value))));
      if (links.length > 0)
        add(links[0]?.name === 'authorizeresource' ? ['can'] : given('middleware'), given('only'), given('except'));
      return links.length === 0 && node.kind !== 'New';
    });
  }
  return found;
}

/** What its middleware and its bound parameters say. */
export function prepareRoute(laravel: Laravel, route: OpenRoute, scope: Scope): void {
  const { reflector } = scope;
  addAuthentication(laravel, route, reflector);
  if (route.middleware?.some((one) => /^(?:can|verified|signed|abilit(?:y|ies))(?:$|:)/.test(one)))
    route.addResponse(errorResponse(403));
  const names = [...route.uri.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
  // Parameters that are not objects are filled in order, whatever their names.
  const unnamed = route.parameters.filter(
    ({ name, type }) =>
      !names.includes(name) && type.kind !== 'class' && (type.kind === 'mixed' || textualPart(type, reflector)),
  );
  for (const name of names) {
    const parameter = route.parameters.find((one) => one.name === name || snake(one.name) === name);
    const model = laravel.models.in(reflector, parameter?.type);
    const add = (type: Type | undefined): void =>
      route.addParameter({ name, in: 'path', type: (type && textualPart(type, reflector)) ?? STRING });
    if (!parameter) add(unnamed.shift()?.type);
    if (model || (parameter?.type.kind === 'class' && textualPart(parameter.type, reflector)))
      route.addResponse(errorResponse(404));
    if (!model) continue;
    const key = route.placeholders?.get(name)?.field ?? literalText(model.returned('getRouteKeyName')) ?? model.keyName;
    add(serialisedAttribute(model, classType(model.reflected.name), key, reflector));
  }
}
