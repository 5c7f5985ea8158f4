import type { Location } from '../../../daemon/api/index.js';

/** The string with which a route names its controller's method. Offsets are those of the text between the quotes. */
export interface ActionString {
  /**
   * - `at`: `'PostController@show'`
   * - `method`: the `'show'` of `[PostController::class, 'show']`, of a controller group, or of `… . '@show'`
   * - `class`: `'PostController'`, for an invokable controller
   * - `resource`: the `'posts'` of `Route::resource('posts', …)`, which implies the method and does not spell it
   */
  readonly form: 'at' | 'method' | 'class' | 'resource';
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** Where the string spells the method's name. */
  readonly method?: { readonly start: number; readonly end: number };
}

export interface ControllerAction {
  readonly class: string;
  readonly method: string;
  /** Undefined where no string literal stands for it. */
  readonly string?: ActionString;
}

export type RouteAction =
  | ControllerAction
  | { readonly closure: Location }
  | { readonly answers: 'view' | 'redirect'; readonly status: number };

export interface Route {
  /** In lower case, and without `head`. */
  readonly methods: readonly string[];
  readonly domain: string | undefined;
  /** With no slash at either end. Undefined where some part of it is computed. */
  readonly uri: string | undefined;
  readonly name: string | undefined;
  /**
   * Inside the quotes of `->name('…')`, `'as' => '…'` or a resource's name. Undefined for a route that has only the
   * name of its group.
   */
  readonly nameLocation: Location | undefined;
  readonly action: RouteAction | undefined;
  readonly middleware: readonly string[];
  /** A pattern for each parameter that has one. */
  readonly wheres: ReadonlyMap<string, string>;
  /** Of the call that makes it, such as `get`. */
  readonly location: Location;
  /** A package or the framework registers it. */
  readonly isFromPackage: boolean;
  readonly isFallback: boolean;
}

export interface RouteTable {
  /** A route that is registered under a condition is listed. So is one that a later route replaces. */
  readonly routes: readonly Route[];
  /** What further routes may be called, such as `shop.*`. */
  readonly partialNames: readonly string[];
  /** What could not be followed, and may register routes of any name. */
  readonly gaps: readonly string[];
}
