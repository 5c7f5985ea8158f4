import { sep } from 'node:path';
import type {
  Location,
  Placeholder,
  ReflectedClass,
  Route,
  RouteAction,
  RouteSearch,
} from '../../../daemon/api/autodoc.js';
import {
  argumentOf,
  classNodeOf,
  literalList,
  literalMap,
  literalText,
  methodNodeOf,
  toText,
} from '../../../daemon/api/autodoc.js';
import { WORD } from '../../../daemon/api/index.js';
import { anchoredPattern } from '../../http/patterns.js';
import { type Attribute, attributesOn } from './attributes.js';
import { NO_OPTIONS, readRouteFiles, type RouteOptions, within } from './route-files.js';

const ROUTE_CLASSES = ['Attribute', 'Annotation'].map((part) => `Symfony\\Component\\Routing\\${part}\\Route`);
const ROUTE = /^Symfony\\Component\\Routing\\(?:Attribute|Annotation)\\Route$/;
const PLACEHOLDER = new RegExp(String.raw`\{!?(${WORD})(?::([\w.]+))?(?:<(.*?)>)?(?:\?[^}]*)?\}`, 'g');

export function symfonyRoutes(search: RouteSearch): Route[] {
  const { plain, imports } = readRouteFiles(search);
  const controllers = [...new Set(ROUTE_CLASSES.flatMap((name) => search.classesUsing(name)))].filter(
    ({ declaration }) => declaration.kind === 'class' && !declaration.isAbstract,
  );
  return [
    ...plain.flatMap(({ options, controller, location }) => {
      const [name, method = '__invoke'] = controller?.split('::') ?? [];
      return routesOf(options, name ? { class: name.replace(/^\\/, ''), method } : undefined, location);
    }),
    ...controllers.flatMap((controller) => {
      const { path } = controller.declaration;
      // Of imports that overlap, the narrowest is taken to be meant for it.
      const [imported] = imports
        .filter((one) => `${path}${sep}`.startsWith(one.path + sep))
        .sort((a, b) => b.path.length - a.path.length);
      return controllerRoutes(controller, imported?.options ?? NO_OPTIONS, search);
    }),
  ];
}

function optionsOf(attribute: Attribute): RouteOptions {
  const paths = argumentOf(attribute.node, 0, 'path') ? literalList(attribute.value('path', 0)) : [''];
  return {
    paths: paths.length > 0 ? paths : undefined,
    name: literalText(attribute.value('name', 1)),
    methods: literalList(attribute.value('methods')),
    requirements: new Map(
      [...literalMap(attribute.value('requirements', 2))].flatMap(([key, value]) =>
        typeof value === 'string' ? [[String(key), value]] : [],
      ),
    ),
  };
}

function controllerRoutes(controller: ReflectedClass, outer: RouteOptions, { reflector }: RouteSearch): Route[] {
  const onClass = attributesOn(classNodeOf(reflector, controller)?.node, ROUTE, reflector, controller);
  const own = onClass[0] ? optionsOf(onClass[0]) : NO_OPTIONS;
  const prefix = within(outer, { ...own, name: own.name ?? '' });
  const declared = (attributes: Attribute[], around: RouteOptions, method: string, path: string): Route[] =>
    attributes.flatMap((one) =>
      routesOf(within(around, optionsOf(one)), { class: controller.name, method }, { path, offset: one.node.start }),
    );
  const routes = reflector.members
    .all(controller, 'method')
    .filter(({ declaration }) => declaration?.attributes?.some((name) => ROUTE.test(name)))
    .flatMap((method) =>
      declared(
        attributesOn(methodNodeOf(reflector, method)?.node, ROUTE, reflector, method.owner),
        prefix,
        method.name,
        method.path,
      ),
    );
  const isInvokable = routes.length === 0 && reflector.members.find(controller, 'method', '__invoke');
  return isInvokable ? declared(onClass, outer, '__invoke', controller.declaration.path) : routes;
}

function routesOf(
  { paths, name, methods, requirements }: RouteOptions,
  action: RouteAction | undefined,
  location: Location,
): Route[] {
  return (paths ?? [undefined]).flatMap((path) => {
    const placeholders = new Map<string, Placeholder>();
    const uri = path?.replace(PLACEHOLDER, (_, key: string, field: string | undefined, inline: string | undefined) => {
      const requirement = inline ?? requirements.get(key);
      const pattern = requirement && anchoredPattern(toText(requirement));
      placeholders.set(key, { field, constraint: pattern ? { pattern } : undefined });
      return `{${key}}`;
    });
    return (methods.length > 0 ? methods : ['get']).map((method) => ({
      uri,
      method,
      name,
      action,
      location,
      placeholders,
      framework: 'symfony',
    }));
  });
}
