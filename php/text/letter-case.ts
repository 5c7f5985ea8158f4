// Other ways to write a name: `fullName` is `full_name`, `full-name` and `FullName`.
import { lowerAscii, upperAscii } from './bytes.js';

export function lowerFirst(name: string): string {
  return lowerAscii(name.slice(0, 1)) + name.slice(1);
}

export function upperFirst(name: string): string {
  return upperAscii(name.slice(0, 1)) + name.slice(1);
}

/** No separator is put after a backslash or an underscore. */
export function snakeCase(name: string): string {
  return lowerAscii(name.replace(/(?<=[^\\_])(?=[A-Z])/g, '_'));
}

export function kebabCase(name: string): string {
  return snakeCase(name).replaceAll('_', '-');
}
