import type { Extension } from '../container/extension.js';

/** In the order of loading. Each is imported on demand, so that an application can do with a few. */
const BUILT_IN = {
  core: async () => (await import('./core-extension.js')).coreExtension,
  rpc: async () => (await import('./rpc-extension.js')).rpcExtension,
  index: async () => (await import('./index-extension.js')).indexExtension,
  types: async () => (await import('./types-extension.js')).typesExtension,
  navigation: async () => (await import('./navigation-extension.js')).navigationExtension,
  completion: async () => (await import('./completion-extension.js')).completionExtension,
  'php-completion': async () => (await import('./php-completion-extension.js')).phpCompletionExtension,
  refactor: async () => (await import('./refactor-extension.js')).refactorExtension,
  diagnostics: async () => (await import('./diagnostics-extension.js')).diagnosticsExtension,
  'language-server': async () => (await import('./language-server-extension.js')).languageServerExtension,
  autodoc: async () => (await import('./autodoc-extension.js')).autodocExtension,
} satisfies Record<string, () => Promise<Extension>>;

export type BuiltInExtensionName = keyof typeof BUILT_IN;

export function builtInExtensions(
  names = Object.keys(BUILT_IN) as readonly BuiltInExtensionName[],
): Promise<Extension[]> {
  return Promise.all(names.map((name) => BUILT_IN[name]()));
}
