import { z } from 'zod';

export const cursorParameter = z.int().min(0).describe('A 0-based byte offset into `source`.');

/** Text that the user is asked for while it is left out. */
export function answerParameter(description: string): z.ZodDefault<z.ZodNullable<z.ZodString>> {
  return z.string().nullable().default(null).describe(`${description} Asked for if left out.`);
}
