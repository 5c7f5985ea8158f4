// Node's module hooks, for the code of users' extensions alone. That is told by the version in its URL.
import { existsSync, readFileSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';

const VERSION = /\?phpactord=\w+$/;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const [version] = VERSION.exec(context.parentURL ?? '') ?? [];
  if (!version) return next(specifier, context);
  // An extension gets the very copy of us that is running, whether or not it has one installed.
  if (specifier === 'phpactord/server')
    return next('../../../entries/server.js', { ...context, parentURL: import.meta.url });
  if (/^phpactord(?:\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  if (!specifier.startsWith('.')) return next(specifier, context);
  const found = spellingsOf(specifier).find((one) => existsSync(new URL(one, context.parentURL)));
  const resolved = await next(found ?? specifier, context);
  return { ...resolved, url: resolved.url + version };
};

export const load: LoadHook = async (url, context, next) => {
  const path = VERSION.test(url) ? fileURLToPath(url) : '';
  if (!/\.m?ts$/.test(path)) return next(url, context);
  const { transform } = await import('sucrase');
  const { code } = transform(readFileSync(path, 'utf8'), {
    transforms: ['typescript'],
    disableESTransforms: true,
    filePath: path,
  });
  return { format: 'module', source: code, shortCircuit: true };
};

/** TypeScript lets `./a.js` and `./a` stand for `./a.ts`. */
export function spellingsOf(specifier: string): string[] {
  if (/\.(?:[cm]?[jt]s|json)$/.test(specifier)) return [specifier, specifier.replace(/js$/, 'ts')];
  return ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => specifier + ending);
}
