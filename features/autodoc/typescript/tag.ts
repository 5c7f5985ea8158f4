import type { DocType } from '../../../php/phpdoc/ast.js';
import { toBytes } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import { leadingOptions, leadingType } from '../doc-types.js';
import { METHODS } from '../routes.js';
import { readable } from '../schema/schema.js';

const OPTIONS = ['only', 'omit', 'with', 'from', 'mode', 'as'];
const ROUTE = new RegExp(
  `^(${METHODS.join('|')})\\s+(?!\\{\\s*\\w+\\s*:)(\\S+)(?:\\s+(\\d{3}|request)\\b)?\\s*([^]*)`,
  'i',
);

export interface RouteTarget {
  readonly method: string;
  readonly uri: string;
  /** A status, or `request`. */
  readonly part: string | undefined;
}

export interface Tag {
  readonly target: RouteTarget | { readonly type: DocType };
  readonly only?: readonly string[];
  readonly omit?: readonly string[];
  readonly with?: DocType;
  readonly from?: string;
  readonly mode?: string;
  readonly as?: string;
}

/** From what follows `@autodoc`. */
export function parseTag(text: string): Tag {
  const [, method, uri = '', part, afterRoute = ''] = ROUTE.exec(text) ?? [];
  const { type, rest } = method ? { type: undefined, rest: toBytes(afterRoute) } : leadingType(toBytes(text));
  const target = method ? { method: method.toLowerCase(), uri, part: part?.toLowerCase() } : type && { type };
  if (!target) throw new UserError('@autodoc needs a type, or a method and a URI');
  const options = /^\{(?!@)/.test(rest) ? leadingOptions(rest) : new Map<string, DocType>();
  if (!options) throw new UserError("The options cannot be read. They are written as {omit: 'id'|'name'}");
  const unknown = [...options.keys()].find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined)
    throw new UserError(`Unknown option "${readable(unknown)}". Options: ${OPTIONS.join(', ')}`);
  const words = (name: string): string[] | undefined => {
    const value = options.get(name);
    return (value?.kind === 'union' ? value.types : value && [value])?.map((one) => {
      if (one.kind !== 'literal' && one.kind !== 'name') throw new UserError(`The option "${name}" takes names`);
      return readable(one.kind === 'name' ? one.name : String(one.value));
    });
  };
  return {
    target,
    only: words('only'),
    omit: words('omit'),
    with: options.get('with'),
    from: words('from')?.[0],
    mode: words('mode')?.[0],
    as: words('as')?.[0],
  };
}
