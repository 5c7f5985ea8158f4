import { UserError } from '../../../php/text/user-error.js';

export class ExtensionFault extends UserError {
  constructor(extension: string, cause: unknown) {
    super(`The extension "${extension}" failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

/** The service, with what it or any of its methods throws handed to `fail`, which may throw in turn. */
export function watched<Service>(service: Service, fail: (error: unknown) => unknown): Service {
  const call = (run: () => unknown): unknown => {
    try {
      const result = run();
      if (result instanceof Promise) return result.catch(fail);
      // A generator would throw only later, in the caller's loop.
      return Object.prototype.toString.call(result) === '[object Generator]'
        ? [...(result as Iterable<unknown>)]
        : result;
    } catch (error) {
      return fail(error);
    }
  };
  if (typeof service === 'function')
    return ((...args: unknown[]) => call(() => Reflect.apply(service, undefined, args))) as Service;
  if (typeof service !== 'object' || service === null || service instanceof Promise) return service;
  // The target is a blank, since a proxy may not hide the methods of a frozen object.
  return new Proxy(
    {},
    {
      has: (_, key) => key in service,
      get(_, key) {
        const value: unknown = Reflect.get(service, key);
        return typeof value === 'function'
          ? (...args: unknown[]) => call(() => Reflect.apply(value, service, args))
          : value;
      },
    },
  ) as Service;
}
