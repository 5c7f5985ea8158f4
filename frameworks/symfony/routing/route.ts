// Routes as data, and how an import or a controller's class adds its prefixes to those inside it. Strings are bytes.
import type { Location } from '../../../daemon/api/index.js';

/** By locale. A path that is the same for all is under ''. */
export type Paths = ReadonlyMap<string, string>;

/** What a route, or something around it, says. */
export interface RouteOptions {
  /** A route's name, or the prefix of names. Undefined where it is computed. */
  readonly name: string | undefined;
  /** Undefined where it is computed. */
  readonly paths: Paths | undefined;
  readonly methods: readonly string[];
  readonly requirements: ReadonlyMap<string, string>;
  /** The one environment that has it, as under `when@dev`. */
  readonly environment?: string;
}

export interface Route extends RouteOptions {
  readonly kind: 'route';
  /** `App\Shop::list`, an invokable class, or the same with a service's id. */
  readonly controller: string | undefined;
  /** Of its name, where that is written. */
  readonly location: Location;
  /** Of an attribute or annotation. */
  readonly start?: number;
  /** Symfony made the name up from the controller's. */
  readonly hasDefaultName?: boolean;
}

export interface RouteAlias extends RouteOptions {
  readonly kind: 'alias';
  readonly target: string | undefined;
  readonly location: Location;
}

export interface RouteImport extends RouteOptions {
  readonly kind: 'import';
  /** Undefined where it is computed. */
  readonly resource: string | undefined;
  readonly type: string | undefined;
  /** Its key in YAML. */
  readonly key?: string;
  readonly location: Location;
}

export type RouteEntry = Route | RouteAlias | RouteImport;

export const samePath = (path: string): Paths => new Map([['', path]]);

export const NO_OPTIONS: RouteOptions = { name: '', paths: samePath(''), methods: [], requirements: new Map() };

/** An import's prefix gets a slash at its start, and loses that at its end. */
export function asPrefix(paths: Paths | undefined): Paths | undefined {
  return (
    paths && new Map([...paths].map(([locale, path]) => [locale, `/${path}`.replace(/^\/+/, '/').replace(/\/+$/, '')]))
  );
}

function joinedPaths(outer: Paths, inner: Paths): Paths {
  const locales = [...(inner.has('') ? outer : inner).keys()];
  const pathFor = (paths: Paths, locale: string): string => paths.get(locale) ?? paths.get('') ?? '';
  return new Map(locales.map((locale) => [locale, pathFor(outer, locale) + pathFor(inner, locale)]));
}

export function within<Inner extends RouteOptions>(outer: RouteOptions, inner: Inner): Inner {
  const prefixed = (name: string | undefined): string | undefined =>
    outer.name === undefined || name === undefined ? undefined : outer.name + name;
  return {
    ...inner,
    ...('target' in inner && { target: prefixed(inner.target as string | undefined) }),
    name: prefixed(inner.name),
    paths: outer.paths && inner.paths && joinedPaths(outer.paths, inner.paths),
    methods: [...new Set([...outer.methods, ...inner.methods])],
    requirements: new Map([...outer.requirements, ...inner.requirements]),
    environment: inner.environment ?? outer.environment,
  };
}

/** `{id}`, `{!id}`, `{slug:post}` and `{page<\d+>?1}`. Its groups are the name, the field and the requirement. */
export const PLACEHOLDER = /\{!?([^\s{}:<?]+)(?::([\w.]+))?(?:<(.*?)>)?(?:\?[^}]*)?\}/g;
