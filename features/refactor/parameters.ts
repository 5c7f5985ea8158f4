import { z } from 'zod';

export const cursorParameter = z.int().min(0).describe('A 0-based byte offset into `source`.');

/** Text that the user is asked for while it is left out. */
export function answerParameter(description: string): z.ZodDefault<z.ZodNullable<z.ZodString>> {
  return z.string().nullable().default(null).describe(`${description} Asked for if left out.`);
}

/** One name or several, likewise. */
export function namesParameter(
  description: string,
): z.ZodDefault<z.ZodNullable<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>> {
  return z
    .union([z.string(), z.array(z.string())])
    .nullable()
    .default(null)
    .describe(`${description} Asked for if left out.`);
}

/** An end of the selection. A prompt for one gives digits. */
export function selectionParameter(
  description: string,
): z.ZodDefault<z.ZodNullable<z.ZodUnion<readonly [z.ZodInt, z.ZodString]>>> {
  return z
    .union([z.int().min(0), z.string().regex(/^\d*$/)])
    .nullable()
    .default(null)
    .describe(description);
}
