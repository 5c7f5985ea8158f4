import { z } from 'zod';
import { toBytes } from '../php/text/bytes.js';
import { OPEN_TARGETS } from './replies.js';

export const sourceParameter = z.string().transform(toBytes).describe("The editor's buffer, saved or not.");

export const offsetParameter = z.int().min(0).describe('A 0-based byte offset into `source`.');

/** As it was sent: pass it through `context.resolvePath`. */
export const pathParameter = z.string().describe("The buffer's file, which need not exist.");

export const optionalPathParameter = pathParameter
  .nullable()
  .default(null)
  .describe("The buffer's file, if it has one.");

export const targetParameter = z.enum(OPEN_TARGETS).default('focused_window').describe('Where to open the file.');

/** Vim has no booleans of old, and sends 1 and 0. */
export const flagParameter = z
  .union([z.boolean(), z.literal([0, 1])], { error: 'expected true, false, 1 or 0' })
  .transform(Boolean);

/** A yes or no that the user is asked for while it is left out. */
export function confirmParameter(description: string): z.ZodDefault<z.ZodNullable<typeof flagParameter>> {
  return flagParameter.nullable().default(null).describe(`${description} Asked for if it matters.`);
}
