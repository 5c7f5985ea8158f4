// The reports that a team has accepted for now. An entry has no line number, so it still fits when code moves:
//
//     "src/Cart.php": [{ "code": "unknown_property", "message": "…", "line": "return $this->totl;" }]
import { relative, sep } from 'node:path';
import { z } from 'zod';
import { toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { PlacedDiagnostic } from './placed.js';

const VERSION = 1;
/** These mean that the file was not understood, so that its other faults are unseen. */
const NEVER_ACCEPTED = new Set(['syntax_error', 'unchecked_file', 'provider_failed']);

const entrySchema = z.object({ code: z.string(), message: z.string(), line: z.string() });
const baselineSchema = z.object({ version: z.literal(VERSION), files: z.record(z.string(), z.array(entrySchema)) });

type Entry = z.infer<typeof entrySchema>;

/** By paths from the project's root, with forward slashes. */
export type Baseline = ReadonlyMap<string, readonly Entry[]>;

export function readBaseline(source: string, path: string): Baseline {
  const refuse = (cause: string): never => {
    throw new UserError(`The baseline ${path} cannot be read: ${cause}. Mend it, or delete it and generate it again.`);
  };
  let data: unknown;
  try {
    data = JSON.parse(toText(source));
  } catch (error) {
    return refuse((error as Error).message);
  }
  const { success, data: baseline, error } = baselineSchema.safeParse(data);
  if (success) return new Map(Object.entries(baseline.files));
  const where = error.issues[0]?.path.join('.');
  return refuse(where === 'version' ? `its version is not ${VERSION}` : `"${where}" is not as expected`);
}

/** One entry a line, in a fixed order, so that a change to it is easy to review and to merge. */
export function baselineText(baseline: Baseline): string {
  const files = [...baseline.keys()].sort().map((name) => {
    const entries = (baseline.get(name) ?? []).map(({ code, message, line }) =>
      JSON.stringify({ code, message, line }),
    );
    return `    ${JSON.stringify(name)}: [\n      ${entries.sort().join(',\n      ')}\n    ]`;
  });
  return `{\n  "version": ${VERSION},\n  "files": {\n${files.join(',\n')}\n  }\n}\n`;
}

export function baselineKey(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, '/');
}

export function canBeAccepted({ code }: Pick<PlacedDiagnostic, 'code'>): boolean {
  return !NEVER_ACCEPTED.has(code);
}

/** The entries of the files that were checked are replaced. Those of other files stay, if the files still exist. */
export function updatedBaseline(
  old: Baseline,
  root: string,
  isKept: (key: string) => boolean,
  diagnostics: readonly PlacedDiagnostic[],
): Baseline {
  const updated = new Map([...old].filter(([key]) => isKept(key)).map(([key, entries]) => [key, [...entries]]));
  for (const diagnostic of diagnostics.filter(canBeAccepted)) {
    const key = baselineKey(root, diagnostic.path);
    if (!updated.get(key)?.push(entryOf(diagnostic))) updated.set(key, [entryOf(diagnostic)]);
  }
  return updated;
}

function entryOf({ code, message, excerpt }: PlacedDiagnostic): Entry {
  const line = excerpt.join('').replace(/\s+/g, ' ').trim();
  return { code, message: message.replace(/\bline \d+/g, 'line N'), line };
}

/**
 * Of one file's reports, those that its entries do not account for. Each entry excuses one report: one on a line with
 * the same text if there is one, and else any with the same message, as its line may have been edited.
 */
export function newDiagnostics(
  diagnostics: readonly PlacedDiagnostic[],
  entries: readonly Entry[],
): PlacedDiagnostic[] {
  const withLine = ({ code, message, line }: Entry): string => JSON.stringify([code, message, line]);
  const withoutLine = ({ code, message }: Entry): string => JSON.stringify([code, message]);
  let left = { diagnostics: [...diagnostics], entries: [...entries] };
  for (const keyOf of [withLine, withoutLine]) {
    const unused = new Map<string, Entry[]>();
    for (const entry of left.entries) if (!unused.get(keyOf(entry))?.push(entry)) unused.set(keyOf(entry), [entry]);
    const unexcused = left.diagnostics.filter(
      (found) => !canBeAccepted(found) || !unused.get(keyOf(entryOf(found)))?.pop(),
    );
    left = { diagnostics: unexcused, entries: [...unused.values()].flat() };
  }
  return left.diagnostics;
}
