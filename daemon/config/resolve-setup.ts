import type { z } from 'zod';
import { UserError } from '../../php/text/user-error.js';
import { didYouMean } from '../../php/text/nearest-name.js';
import type { SettingsSchema } from '../wiring/container/settings-schema.js';
import { isRecord } from '../process/json-bytes.js';
import type { Caller } from '../process/rendezvous.cjs';
import type { ConfigSources } from './config-sources.js';
import { INERT_SETTINGS } from './inert-settings.js';
import { asObject, parseJsonObject } from './json-file.js';
import type { ProjectSetup } from './project-setup.js';

/** Applies the sources in order over the defaults. What is wrong is listed in `faults`, and left out. */
export async function resolveSetup(
  root: string,
  { environment, configExtra, initializationOptions }: Omit<Caller, 'cwd'>,
  sources: ConfigSources,
  schema: SettingsSchema,
): Promise<ProjectSetup> {
  const warnings = [...sources.warnings];
  const faults = [...sources.faults];

  const given = new Map<string, { value: unknown; origin: string }>();
  const overrides = [
    { path: '--config-extra', text: configExtra },
    { path: 'initializationOptions', text: initializationOptions },
  ];
  for (const { path: origin, text = '' } of [...sources.files, ...overrides]) {
    const replaces = overrides.some(({ path }) => path === origin);
    try {
      const values = text && origin.endsWith('.yml') ? await parseYaml(text, origin) : parseJsonObject(text, origin);
      for (const [name, value] of Object.entries(values)) {
        given.set(name, { value: replaces ? value : merge(given.get(name)?.value, value), origin });
      }
    } catch (error) {
      faults.push((error as Error).message);
    }
  }

  const settings = new Map<string, unknown>(
    [...schema.types].map(([name, type]) => [name, type.parse(undefined) ?? null]),
  );
  for (const [name, { value, origin }] of given) {
    const type = schema.types.get(name);
    try {
      if (type) settings.set(name, parseSetting(name, type, value));
      else if (INERT_SETTINGS.has(name)) settings.set(name, value);
      else warnings.push(`${origin}: ${describeUnknownSetting(name, schema)}`);
    } catch (error) {
      faults.push(`${origin}: ${(error as Error).message}`);
    }
  }

  return {
    root,
    environment,
    settings: Object.fromEntries([...settings].sort(([a], [b]) => (a < b ? -1 : 1))),
    trusted: sources.trusted,
    configFiles: sources.files.map(({ path, exists, loaded }) => ({ path, exists, loaded })),
    givenSettings: [...given.keys()],
    inertSettings: [...settings.keys()].filter((name) => !schema.types.has(name)),
    warnings,
    faults,
  };
}

export function parseSetting(name: string, type: z.ZodType, value: unknown): unknown {
  const result = type.safeParse(value);
  if (result.success) return result.data;
  // A YAML key with no value is null, and PHP writes an empty map as [].
  if (value === null) return type.parse(undefined) ?? null;
  const asMap = Array.isArray(value) && value.length === 0 ? type.safeParse({}) : undefined;
  if (asMap?.success) return asMap.data;
  const reasons = result.error.issues.map(
    ({ path, message }) => message.replace(/^Invalid input: /, '') + (path.length > 0 ? ` at ${path.join('.')}` : ''),
  );
  throw new UserError(`Bad value for "${name}": ${reasons.join('; ')}`);
}

export function describeUnknownSetting(name: string, schema: SettingsSchema): string {
  const known = [...schema.types.keys(), ...INERT_SETTINGS];
  const below = known.find((candidate) => candidate.startsWith(`${name}.`));
  const hint = below ? ` Keys are flat and dotted, as in "${below}".` : didYouMean(name, known);
  return `Unknown setting "${name}" is ignored.${hint}`;
}

async function parseYaml(text: string, origin: string): Promise<Record<string, unknown>> {
  const { parse } = await import('yaml');
  let value: unknown;
  try {
    value = parse(text.replace(/\r\n?/g, '\n'), { logLevel: 'error', merge: true });
  } catch (error) {
    const [reason = ''] = (error as Error).message.split(':\n');
    throw new UserError(`${origin} is not valid YAML: ${reason}`);
  }
  return asObject(value, origin);
}

/** Maps merge key by key. A list replaces the earlier one. */
function merge(earlier: unknown, later: unknown): unknown {
  if (!isRecord(earlier) || !isRecord(later)) return later;
  const merged = Object.entries(later).map(([key, value]) => [key, merge(earlier[key], value)] as const);
  return { ...earlier, ...Object.fromEntries(merged) };
}
