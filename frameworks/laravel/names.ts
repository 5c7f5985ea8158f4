// Laravel's classes, and its conventions for names.
import { createRequire } from 'node:module';
import type Pluralize from 'pluralize';
import { lowerAscii, type ReflectedClass } from '../../daemon/api/index.js';

export const MODEL = 'Illuminate\\Database\\Eloquent\\Model';
export const BUILDER = 'Illuminate\\Database\\Eloquent\\Builder';
export const QUERY_BUILDER = 'Illuminate\\Database\\Query\\Builder';
export const RELATIONS = 'Illuminate\\Database\\Eloquent\\Relations';
export const RELATION = `${RELATIONS}\\Relation`;
export const MODEL_COLLECTION = 'Illuminate\\Database\\Eloquent\\Collection';
export const FACTORY = 'Illuminate\\Database\\Eloquent\\Factories\\Factory';
export const COLLECTION = 'Illuminate\\Support\\Collection';
export const LAZY_COLLECTION = 'Illuminate\\Support\\LazyCollection';
export const CARBON = 'Illuminate\\Support\\Carbon';
export const FACADES = 'Illuminate\\Support\\Facades';
export const FACADE = `${FACADES}\\Facade`;
export const APPLICATION = 'Illuminate\\Foundation\\Application';
export const SERVICE_PROVIDER = 'Illuminate\\Support\\ServiceProvider';
export const REQUEST = 'Illuminate\\Http\\Request';
export const FORM_REQUEST = 'Illuminate\\Foundation\\Http\\FormRequest';
export const MODEL_ATTRIBUTES = 'Illuminate\\Database\\Eloquent\\Attributes';
export const SOFT_DELETES = 'Illuminate\\Database\\Eloquent\\SoftDeletes';
export const JSON_RESOURCE = 'Illuminate\\Http\\Resources\\Json\\JsonResource';
export const PAGINATORS = {
  paginate: 'Illuminate\\Pagination\\LengthAwarePaginator',
  simplePaginate: 'Illuminate\\Pagination\\Paginator',
  cursorPaginate: 'Illuminate\\Pagination\\CursorPaginator',
} as const;

export function isFrameworks({ name }: Pick<ReflectedClass, 'name'>): boolean {
  return name.startsWith('Illuminate\\');
}

/** The full name of one of the framework's classes, from a path such as `Http/Request`. */
export function illuminate(path: string): string {
  return `Illuminate\\${path.replaceAll('/', '\\')}`;
}

export function studly(name: string): string {
  return name.replace(/(?:^|[_-])([a-z\d])/g, (_, letter: string) => letter.toUpperCase());
}

export function snake(name: string): string {
  return lowerAscii(name.replace(/(?<=[^_])(?=[A-Z])/g, '_'));
}

/** Loaded only where Laravel is. */
export function inflector(): typeof Pluralize {
  return createRequire(import.meta.url)('pluralize') as typeof Pluralize;
}

/** Laravel leaves these as they are, where English dictionaries differ. */
const UNCOUNTABLE = new Set(
  `art audio baggage cattle coal compensation cotton data education emoji evidence feedback flour food furniture gold kin
  knowledge leather love luggage management metadata money nexus nutrition offspring oil progress recommended related sand
  silk soap spam sugar talent travel trivia weather wheat wood wool`.split(/\s+/),
);
/** Likewise where it forms the plural in another way. */
const OTHER_PLURALS = new Map(
  Object.entries({
    canvas: 'canvases',
    children: 'childrens',
    criteria: 'criterias',
    dice: 'dices',
    epoch: 'epochs',
    lens: 'lenses',
    medium: 'media',
    memorandum: 'memoranda',
    motto: 'mottoes',
    schema: 'schemas',
  }),
);

export function plural(snakeName: string): string {
  return snakeName.replace(/[^_]+$/, (word) =>
    UNCOUNTABLE.has(word) ? word : (OTHER_PLURALS.get(word) ?? inflector().plural(word)),
  );
}
