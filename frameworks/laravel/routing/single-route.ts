// One route from `Route::get()` or its kin, as the calls that follow it leave it: `->name('home')->middleware('auth')`.
import type { Location, Reflector } from '../../../daemon/api/index.js';
import { arrayIn, type Call, givenFor, printed, textFor, textsFor, valueFor, type Written } from '../dry-run/values.js';
import { actionOf } from './actions.js';
import { type Attributes, constraintsOf, joinedUri, merged, type Options, optionText } from './attributes.js';
import { nameIn } from './partial-names.js';
import type { Route, RouteAction } from './route.js';

/** A route before the patterns that hold everywhere are added. Its name may be a partial one. */
export type DraftRoute = Omit<Route, 'isFromPackage'>;

/** What a call on the router has started, and later calls may change. */
export interface PendingRoutes {
  apply(call: Call): void;
  routes(): DraftRoute[];
}

export interface RouteRequest {
  readonly methods: readonly string[];
  readonly uri: string | undefined;
  readonly action?: Written;
  /** For a view or a redirect. */
  readonly fixedAction?: RouteAction;
  readonly isFallback?: boolean;
  readonly location: Location;
}

/** Inside the quotes, if it is a string. */
export function placeOf(written: Written | undefined): Location | undefined {
  const { path, node } = written?.source ?? {};
  const isQuoted = node?.kind === 'StringLiteral' || node?.kind === 'InterpolatedString';
  return path === undefined || !node ? undefined : { path, offset: node.start + Number(isQuoted) };
}

export class SingleRoute implements PendingRoutes {
  #attributes: Attributes;
  #uri: string | undefined;
  #action: RouteAction | undefined;
  #nameLocation: Location | undefined;

  /** `before` is what the chain said ahead of the verb, as in `Route::name('home')->get(…)`. */
  constructor(
    private readonly reflector: Reflector,
    private readonly group: Attributes,
    before: Options,
    private readonly request: RouteRequest,
  ) {
    const options = new Map([...before, ...(arrayIn(request.action?.value)?.items ?? [])]);
    this.#attributes = merged(group, options);
    // A route's own prefix goes before that of its group.
    this.#uri = joinedUri(optionText(options, 'prefix'), joinedUri(group.prefix, request.uri));
    this.#action = request.fixedAction ?? actionOf(reflector, group, request.action);
    this.#nameLocation = options.has('as') ? (placeOf(options.get('as')) ?? request.location) : undefined;
  }

  apply(call: Call): void {
    const { name, middleware, excludedMiddleware, wheres } = this.#attributes;
    switch (call.name) {
      case 'name':
        this.#nameLocation = placeOf(givenFor(call, 0, 'name')) ?? call.location;
        return this.#change({ name: name + nameIn(givenFor(call, 0, 'name')) });
      case 'middleware':
        return this.#change({ middleware: [...middleware, ...textsFor(call)] });
      case 'can':
        return this.#change({ middleware: [...middleware, 'can'] });
      case 'withoutmiddleware':
        return this.#change({ excludedMiddleware: [...excludedMiddleware, ...textsFor(call)] });
      case 'domain':
        return this.#change({ domain: textFor(call, 0) });
      case 'prefix':
        this.#uri = joinedUri(printed(valueFor(call, 0)), this.#uri);
        return;
      case 'uses':
        this.#action = actionOf(this.reflector, this.group, givenFor(call, 0, 'action'));
        return;
      default:
        return this.#change({ wheres: new Map([...wheres, ...constraintsOf(call)]) });
    }
  }

  #change(changes: Partial<Attributes>): void {
    this.#attributes = { ...this.#attributes, ...changes };
  }

  routes(): DraftRoute[] {
    const { name, domain, middleware, excludedMiddleware, wheres } = this.#attributes;
    const { methods, location, isFallback = false } = this.request;
    return [
      {
        methods,
        domain,
        uri: this.#uri,
        name: name || undefined,
        nameLocation: this.#nameLocation,
        action: this.#action,
        middleware: middleware.filter((kept) => !excludedMiddleware.includes(kept)),
        wheres,
        location,
        isFallback,
      },
    ];
  }
}
