// The one place where the daemon's own extensions meet those of the frameworks. Only entry points import it.
import { frameworkExtensions } from '../../frameworks/index.js';
import type { Extension } from '../wiring/container/extension.js';
import { builtInExtensions } from '../wiring/extensions/built-in.js';

/** Every extension that comes with the package, in the order of loading. */
export async function shippedExtensions(): Promise<Extension[]> {
  return [...(await builtInExtensions()), ...frameworkExtensions];
}
