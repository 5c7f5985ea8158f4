// Sets what `phpactor laravel:routes` lists beside what `php artisan route:list` does.

export interface ListedRoute {
  readonly methods: readonly string[];
  readonly domain: string | null;
  readonly uri: string | null;
  readonly name: string | null;
  readonly action: string | null;
}

interface RealRoute extends Omit<ListedRoute, 'methods'> {
  readonly method: string;
}

/** For a booted application. Middleware is left out, since finding it constructs every controller. */
export const PRINT_ROUTES = String.raw`
  foreach ($app['router']->getRoutes() as $route) $route->computedMiddleware = [];
  Illuminate\Support\Facades\Artisan::registerCommand($app->make(Illuminate\Foundation\Console\RouteListCommand::class));
  Illuminate\Support\Facades\Artisan::call('route:list', ['--json' => true]);
  echo Illuminate\Support\Facades\Artisan::output();`;

/** What we call the actions that the framework supplies. */
const FRAMEWORK_ACTIONS = new Map([
  ['Illuminate\\Routing\\ViewController@__invoke', 'view'],
  ['Livewire\\Mechanisms\\HandleRouting\\LivewirePageController@__invoke', 'view'],
  ['Illuminate\\Routing\\RedirectController@__invoke', 'redirect'],
]);

function lineOf({ methods, domain, uri, name, action }: ListedRoute): string {
  const verbs = methods.filter((method) => method !== 'HEAD' && (method !== 'QUERY' || methods.length === 1)).sort();
  // `route:list` shows the field of `{post:slug}` in some versions only.
  const path = `${domain ?? ''}/${uri?.replace(/^\/$/, '') ?? '?'}`.replace(/:\w+(\??\})/g, '$1');
  const isFrameworks = uri === 'up' || name?.startsWith('storage.');
  return `${verbs.join('|')} ${path} ${name ?? '-'} ${isFrameworks ? '-' : (action ?? '?')}`;
}

/** A domain that none of our routes has is left out, as it comes from `.env`. */
export function realRouteLines(json: string, ours: readonly ListedRoute[]): string[] {
  const domains = new Set(ours.map(({ domain }) => domain));
  return (JSON.parse(json) as RealRoute[])
    .map((route) => {
      const written = route.action?.replace(/^\\/, '') ?? '';
      const action = written === 'Closure' || written.includes('@') ? written : `${written}@__invoke`;
      const domain = domains.has(route.domain) ? route.domain : null;
      return lineOf({
        ...route,
        domain,
        methods: route.method.split('|'),
        action: FRAMEWORK_ACTIONS.get(action) ?? action,
      });
    })
    .sort();
}

/** As in Laravel, a route replaces an earlier one that has its methods and URI. */
export function ourRouteLines(routes: readonly ListedRoute[]): string[] {
  const keyOf = (route: ListedRoute): unknown =>
    route.uri === null ? route : lineOf({ ...route, name: null, action: null });
  return [...new Map(routes.map((route) => [keyOf(route), lineOf(route)])).values()].sort();
}
