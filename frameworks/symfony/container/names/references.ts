// Finds the names inside a config value:
//
//     '@?mailer'     '%kernel.project_dir%/var'     '%env(default:app.size:int:SIZE)%'     "@=service('mailer').host()"
import { CURSOR, type NamePart } from '../../../../daemon/api/index.js';

export const SERVICE = 'symfony.service';
export const PARAMETER = 'symfony.parameter';
export const ENV = 'symfony.env';

/** `@@` is a plain `@`, and a name with a slash is a file's or a template's. */
export const SERVICE_REFERENCE = /^@(?:=|[?!]?[^@/\s]*(?: \$\w*)?$)/;
/** `%%` is a plain `%`. A name that is being typed has no end yet. */
const PERCENT_SIGNS = new RegExp(String.raw`%%|%([^%\s]+)%|%([\w.:()]*${CURSOR}[\w.]*)`, 'g');
const IN_EXPRESSION = /\b(service|parameter|env)\(['"]([^'"]*)/g;

export function serviceParts(value: string): NamePart[] {
  if (value.startsWith('@=')) return expressionParts(value);
  const start = /^@[?!]?/.exec(value)?.[0].length ?? 0;
  const { 0: colons, index } = /::?/.exec(value) ?? { index: value.length };
  const service = { start, end: index, kind: SERVICE };
  return colons ? [service, { start: index + colons.length, end: value.length, kind: 'php.method' }] : [service];
}

export function expressionParts(value: string): NamePart[] {
  return [...value.matchAll(IN_EXPRESSION)].flatMap(({ 0: whole, 1: called, 2: name = '', index }) => {
    const start = index + whole.length - name.length;
    return called === 'env' ? envParts(name, start) : { start, end: start + name.length, kind: `symfony.${called}` };
  });
}

export function percentParts(value: string): NamePart[] {
  return [...value.matchAll(PERCENT_SIGNS)].flatMap(({ 1: closed, 2: begun, index }) => {
    const name = closed ?? begun;
    return name === undefined ? [] : parameterParts(name, index + 1);
  });
}

/** For a parameter's bare name, which may be `env(…)`. */
export function parameterParts(name: string, start = 0): NamePart[] {
  const variable = /^env\(([^)]*)/.exec(name)?.[1];
  if (variable !== undefined) return envParts(variable, start + 'env('.length);
  return [{ start, end: start + name.length, kind: PARAMETER }];
}

/** The variable comes after its processors. The processor `default` takes a parameter. */
export function envParts(text: string, start = 0): NamePart[] {
  const defaults = Array.from(text.matchAll(/(?<=(?:^|:)default:)[^:]+(?=:)/g), ({ 0: name, index }) => ({
    start: start + index,
    end: start + index + name.length,
    kind: PARAMETER,
  }));
  return [...defaults, { start: start + text.lastIndexOf(':') + 1, end: start + text.length, kind: ENV }];
}
