import { type Placeholder, type Route, type RouteSearch, toText } from '../../../daemon/api/autodoc.js';
import { anchoredPattern } from '../../http/patterns.js';
import type { SymfonyApp } from '../app.js';
import { PLACEHOLDER, type Route as SymfonyRoute } from '../routing/route.js';
import { routesOfApp } from '../routing/routes.js';

/** The application's own routes that it has in production. */
export function symfonyRoutes(app: SymfonyApp, { reflector }: RouteSearch): Route[] {
  const routes = routesOfApp(reflector, app)
    .entries.filter((entry) => entry.kind === 'route')
    .filter(({ environment = 'prod', location }) => environment === 'prod' && app.isOwn(reflector, location.path))
    .filter(({ name }) => !name?.startsWith('_logout_'));
  const lastOfEachName = new Map(routes.map((route) => [route.name ?? route, route]));
  return [...lastOfEachName.values()].flatMap(operationsOf);
}

function operationsOf(route: SymfonyRoute): Route[] {
  const { paths, methods, requirements, controller, location, start = location.offset } = route;
  const [className, action = '__invoke'] = controller?.split('::') ?? [];
  return [...(paths?.values() ?? [undefined])].flatMap((path) => {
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
      name: route.hasDefaultName ? undefined : route.name,
      action: className ? { class: className.replace(/^\\/, ''), method: action } : undefined,
      location: { path: location.path, offset: start },
      placeholders,
      framework: 'symfony',
    }));
  });
}
