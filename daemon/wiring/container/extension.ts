import type { Container } from './container.js';
import { SettingsSchema } from './settings-schema.js';

export interface Extension {
  readonly name: string;
  /** The names of the extensions without which it is of no use. */
  readonly requires?: readonly string[];
  /** Defines settings and their defaults. Worker threads skip this: they are given the effective values. */
  configure?(schema: SettingsSchema): void;
  /** Registers services. It must be quick, and open nothing. */
  load(container: Container): void;
}

/** One that a user added. Whatever it does wrong, the others go on working. */
export interface UserExtension {
  readonly name: string;
  readonly extension?: Extension;
  /** Why there is no `extension`. */
  readonly fault?: string;
}

export function settingsSchemaOf(extensions: readonly Extension[]): SettingsSchema {
  const schema = new SettingsSchema();
  for (const extension of extensions) extension.configure?.(schema);
  return schema;
}

/** A sentence, if it needs an extension that is not among them. */
export function unmetNeed({ name, requires = [] }: Extension, all: readonly Extension[]): string | undefined {
  const missing = requires.find((needed) => !all.some((other) => other.name === needed));
  return missing && `The extension "${name}" needs the extension "${missing}"`;
}
