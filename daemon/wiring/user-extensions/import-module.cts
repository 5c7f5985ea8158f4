/** Code that runs from the bundle has no module loader of its own. */
export function importModule(url: string): Promise<{ default?: unknown }> {
  return import(url) as Promise<{ default?: unknown }>;
}
