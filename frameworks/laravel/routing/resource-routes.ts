// The routes that `Route::resource('photos.comments', …)`, `Route::singleton()` and their kin stand for.
import type { Location, Reflector } from '../../../daemon/api/index.js';
import {
  ArrayBuilder,
  arrayIn,
  type Call,
  givenFor,
  itemAt,
  keyOf,
  listFrom,
  textOf,
  textsFor,
  textsOf,
  truthOf,
  usual,
  type Value,
  valueFor,
  valuesIn,
  type Written,
} from '../dry-run/values.js';
import { inflector } from '../names.js';
import { actionString, controllerClass } from './actions.js';
import { type Attributes, constraintsOf, joinedUri, merged, type Options } from './attributes.js';
import { nameIn, UNKNOWN_PART } from './partial-names.js';
import { type DraftRoute, type PendingRoutes, placeOf } from './single-route.js';

/** What `Route::resourceVerbs()`, `resourceParameters()` and `singularResourceParameters()` set for all resources. */
export interface ResourceSettings {
  verbs?: Value;
  parameters?: Value;
  isSingular: boolean;
}

export interface ResourceRequest {
  /** In lower case and in the singular: `resource`, `apiresource`, `singleton` or `apisingleton`. */
  readonly verb: string;
  readonly name: Written;
  readonly controller: Value;
  readonly options: Options;
  readonly location: Location;
}

const ACTIONS = [
  { method: 'index', methods: ['get'], isOnItem: false },
  { method: 'create', methods: ['get'], isOnItem: false },
  { method: 'store', methods: ['post'], isOnItem: false },
  { method: 'show', methods: ['get'], isOnItem: true },
  { method: 'edit', methods: ['get'], isOnItem: true },
  { method: 'update', methods: ['put', 'patch'], isOnItem: true },
  { method: 'destroy', methods: ['delete'], isOnItem: true },
] as const;
const FORMS = ['create', 'edit'];

export class ResourceRoutes implements PendingRoutes {
  readonly #options: Map<string | number, Written>;
  readonly #wheres = new Map<string, string>();
  /** The calls of `middlewareFor()` and `withoutMiddlewareFor()`. */
  readonly #forSomeActions: Call[] = [];

  constructor(
    private readonly reflector: Reflector,
    private readonly group: Attributes,
    private readonly settings: ResourceSettings,
    private readonly request: ResourceRequest,
  ) {
    this.#options = new Map(request.options);
  }

  apply(call: Call): void {
    const { name } = call;
    const all = call.arguments.flatMap(({ value }) => (arrayIn(value) ? valuesIn(value) : [value]));
    if (/^(?:only|except|middleware)$/.test(name)) this.#options.set(name, { value: listFrom(all) });
    else if (name === 'withoutmiddleware') this.#options.set('excluded_middleware', { value: listFrom(all) });
    else if (name === 'name' || name === 'parameter') this.#setItem(`${name}s`, call);
    else if (/^(?:names|parameters|scoped|shallow|creatable|destroyable)$/.test(name))
      this.#options.set(name, givenFor(call, 0) ?? { value: true });
    else if (name.endsWith('middlewarefor')) this.#forSomeActions.push(call);
    else for (const [parameter, pattern] of constraintsOf(call)) this.#wheres.set(parameter, pattern);
  }

  #setItem(option: string, call: Call): void {
    const array = new ArrayBuilder().unpack(arrayIn(this.#option(option)) ?? listFrom([]));
    this.#options.set(option, {
      value: array.set(keyOf(valueFor(call, 0)), givenFor(call, 1) ?? { value: undefined }).build(),
    });
  }

  #option(name: string): Value {
    return this.#options.has(name) ? this.#options.get(name)?.value : null;
  }

  routes(): DraftRoute[] {
    const { name, controller, location } = this.request;
    const written = textOf(name.value);
    const className = textOf(controller);
    // Of the attributes ahead of a resource, as in `Route::prefix('a')->resource(…)`, Laravel takes only these.
    const taken = [...this.#options].filter(([key]) => key === 'middleware' || key === 'excluded_middleware');
    const attributes = merged(this.group, new Map(taken));
    const actions = ACTIONS.filter(({ method }) => this.#hasAction(method));
    return actions.map(({ method, methods, isOnItem }) => {
      return {
        methods,
        domain: attributes.domain,
        uri: written === undefined ? undefined : joinedUri(attributes.prefix, this.#uriOf(written, method, isOnItem)),
        name: attributes.name + this.#nameOf(nameIn(name), method, isOnItem),
        nameLocation: placeOf(arrayIn(this.#option('names'))?.items.get(method)) ?? placeOf(name) ?? location,
        action: className
          ? {
              class: controllerClass(this.reflector, attributes, className),
              method,
              string: actionString('resource', name),
            }
          : undefined,
        middleware: this.#middlewareOf(attributes, method),
        wheres: new Map([...attributes.wheres, ...this.#wheres]),
        location,
        isFallback: false,
      };
    });
  }

  #hasAction(method: string): boolean {
    const { verb } = this.request;
    if (textsOf(this.#option('except')).includes(method)) return false;
    const only = this.#option('only');
    const isListKnown = textOf(only) !== undefined || (arrayIn(only)?.isWhole && !valuesIn(only).includes(undefined));
    if (isListKnown ? !textsOf(only).includes(method) : verb.startsWith('api') && FORMS.includes(method)) return false;
    if (!verb.endsWith('singleton') || ['show', 'edit', 'update'].includes(method)) return true;
    if (this.#options.has('creatable')) return method !== 'index';
    return method === 'destroy' && this.#options.has('destroyable');
  }

  /** `admin/photos.comments` has the parts `photos` and `comments`. A shallow route to one item has only the last. */
  #partsOf(written: string, isOnItem: boolean): string[] {
    const parts = written.slice(written.lastIndexOf('/') + 1).split('.');
    return isOnItem && truthOf(this.#option('shallow')) ? parts.slice(-1) : parts;
  }

  #nameOf(written: string, method: string, isOnItem: boolean): string {
    const names = this.#option('names');
    const own = textOf(names) === undefined ? itemAt(names, method) : null;
    if (usual(own) !== null) return textOf(own) ?? UNKNOWN_PART;
    const prefix = nameIn(this.#options.get('as'));
    const resource = textOf(names) ?? this.#partsOf(written, isOnItem).join('.');
    return `${prefix}.${resource}.${method}`.replace(/^\.+/, '');
  }

  #uriOf(written: string, method: string, isOnItem: boolean): string {
    const parts = this.#partsOf(written, isOnItem);
    const steps = parts.flatMap((part) => [part, this.#placeholderOf(part)]);
    if (!isOnItem || this.request.verb.endsWith('singleton')) steps.pop();
    if (FORMS.includes(method)) steps.push(textOf(itemAt(this.settings.verbs, method)) ?? method);
    const folder = written.slice(0, written.lastIndexOf('/') + 1);
    return folder + steps.filter(Boolean).join('/');
  }

  #placeholderOf(part: string): string {
    const chosen = textOf(itemAt(this.#option('parameters'), part)) ?? textOf(itemAt(this.settings.parameters, part));
    const parameter = (chosen ?? (this.settings.isSingular ? inflector().singular(part) : part)).replaceAll('-', '_');
    const field = textOf(itemAt(this.#option('scoped'), parameter));
    return field ? `{${parameter}:${field}}` : `{${parameter}}`;
  }

  #middlewareOf({ middleware, excludedMiddleware }: Attributes, method: string): string[] {
    const namedBy = (name: string): string[] =>
      this.#forSomeActions
        .filter((call) => call.name === name && textsOf(valueFor(call, 0)).includes(method))
        .flatMap((call) => textsFor({ arguments: call.arguments.slice(1) }));
    const excluded = [...excludedMiddleware, ...namedBy('withoutmiddlewarefor')];
    return [...middleware, ...namedBy('middlewarefor')].filter((name) => !excluded.includes(name));
  }
}
