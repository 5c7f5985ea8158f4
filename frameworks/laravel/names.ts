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
export const PAGINATORS = {
  paginate: 'Illuminate\\Pagination\\LengthAwarePaginator',
  simplePaginate: 'Illuminate\\Pagination\\Paginator',
  cursorPaginate: 'Illuminate\\Pagination\\CursorPaginator',
} as const;

export function isFrameworks({ name }: Pick<ReflectedClass, 'name'>): boolean {
  return name.startsWith('Illuminate\\');
}

export function snake(name: string): string {
  return lowerAscii(name.replace(/(?<=[^_])(?=[A-Z])/g, '_'));
}

/** Loaded only where Laravel is. */
export function inflector(): typeof Pluralize {
  return createRequire(import.meta.url)('pluralize') as typeof Pluralize;
}

/** Laravel leaves these as they are, where English dictionaries differ. */
const UNCOUNTABLE =
  /(?:^|_)(?:audio|data|metadata|feedback|knowledge|evidence|education|compensation|nutrition|related|recommended)$/;

export function plural(snakeName: string): string {
  return UNCOUNTABLE.test(snakeName) ? snakeName : snakeName.replace(/[^_]+$/, (word) => inflector().plural(word));
}
