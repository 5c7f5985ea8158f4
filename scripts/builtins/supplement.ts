// Declarations that none of the reflected builds has: other SAPIs, Windows, and newer symbols of native extensions.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BUILTINS_FOLDER } from '../../index-store/builtin-source.js';
import type { BuiltinVersion } from '../../php/builtins/versions.js';
import type { Declaration } from '../../php/reflection/declarations.js';
import { readStubFile, tagsOf } from './overlay.js';
import { byName, type Snapshot } from './snapshot.js';

const PLACE = { offset: undefined, docOffset: undefined, path: undefined, scope: undefined, doc: undefined };

/** Each file of php/builtins/supplement/ is named for its extension; `@since` gives a declaration's first version. */
export function addSupplement(snapshot: Snapshot, version: BuiltinVersion): void {
  function current<D extends Declaration>(
    declarations: readonly D[],
  ): (Omit<D, keyof typeof PLACE> & { tags?: string[] })[] {
    return declarations
      .filter(({ doc = '' }) => (/@since (\d\.\d)/.exec(doc)?.[1] ?? version) <= version)
      .map((declaration) => ({
        ...declaration,
        ...PLACE,
        tags: declaration.doc ? tagsOf(declaration.doc) : undefined,
      }));
  }
  function add<T extends { name: string; extension?: string }>(
    into: T[],
    items: readonly T[],
    extension: string,
  ): void {
    const known = byName(into);
    into.push(...items.filter(({ name }) => !known.has(name)).map((item) => ({ ...item, extension })));
  }

  const folder = join(BUILTINS_FOLDER, 'supplement');
  for (const file of readdirSync(folder)) {
    const extension = basename(file, '.php');
    const { classes, functions, constants } = readStubFile(join(folder, file));
    const types = current(classes).map((type) => ({
      ...type,
      traits: undefined,
      methods: current(type.methods),
      properties: current(type.properties),
      constants: current(type.constants).map(withoutUnknownValue),
    }));
    add(snapshot.class, types, extension);
    add(snapshot.function, current(functions), extension);
    add(snapshot.constant, current(constants).map(withoutUnknownValue), extension);
  }
}

function withoutUnknownValue<T extends { value?: string }>(constant: T): T {
  return constant.value === 'UNKNOWN' ? { ...constant, value: undefined } : constant;
}
