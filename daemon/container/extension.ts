import type { Container } from './container.js';
import { SettingsSchema } from './settings-schema.js';

export interface Extension {
  readonly name: string;
  /** Defines settings and their defaults. Worker threads skip this: they are given the effective values. */
  configure?(schema: SettingsSchema): void;
  /** Registers services. It must be quick, and open nothing. */
  load(container: Container): void;
}

export function settingsSchemaOf(extensions: readonly Extension[]): SettingsSchema {
  const schema = new SettingsSchema();
  for (const extension of extensions) extension.configure?.(schema);
  return schema;
}
