import type { z } from 'zod';
import { UserError } from '../../../php/text/user-error.js';

/** Flat dotted keys. Each type has a `.default()` that is plain data, and a `.describe()` for the manual. */
export type SettingsShape = Readonly<Record<string, z.ZodType>>;

export type SettingsOf<Shape extends SettingsShape> = { readonly [Name in keyof Shape]: z.output<Shape[Name]> };

/** The settings that extensions have defined. */
export class SettingsSchema {
  readonly #types = new Map<string, z.ZodType>();

  define(shape: SettingsShape): void {
    for (const [name, type] of Object.entries(shape)) {
      if (this.#types.has(name)) throw new UserError(`The setting "${name}" is defined twice`);
      this.#types.set(name, type);
    }
  }

  get types(): ReadonlyMap<string, z.ZodType> {
    return this.#types;
  }
}
