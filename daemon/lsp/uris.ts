import { fileURLToPath } from 'node:url';

/** Empty for what is no file on this machine. */
export function pathOfUri(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return '';
  }
}
