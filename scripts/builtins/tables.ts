// The whole of the stored data in memory, and its way to and from the text tables.
import { writeFileSync } from 'node:fs';
import { builtinTable, builtinTablePath } from '../../index-store/builtin-source.js';
import type { Headers, StoredMembers, Variant } from '../../php/builtins/records.js';
import { versionBit, type BuiltinVersion } from '../../php/builtins/versions.js';
import { NAME_KINDS, symbolKey, type NameKind } from '../../php/syntax/names.js';
import type { Snapshot } from './snapshot.js';

export interface SymbolRecord<Kind extends NameKind> {
  readonly variants: readonly Variant<Headers[Kind]>[];
  readonly members?: StoredMembers;
}
export type Tables = { readonly [Kind in NameKind]: Map<string, SymbolRecord<Kind>> };

/** JSON with sorted keys, so that equal data is equal text. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    item === null || typeof item !== 'object' || Array.isArray(item)
      ? item
      : Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))),
  );
}

/** Equal forms from several versions become one variant. */
function mergeVariants<Form extends object>(forms: readonly (readonly [number, Form])[]): (Form & { in: number })[] {
  const variants = new Map<string, Form & { in: number }>();
  for (const [bit, form] of forms) {
    const text = canonical(form);
    variants.set(text, { ...form, in: bit | (variants.get(text)?.in ?? 0) });
  }
  return [...variants.values()];
}

export function tablesOfSnapshots(snapshots: ReadonlyMap<BuiltinVersion, Snapshot>): Tables {
  function group<Form extends { name: string }, Merged>(
    kind: NameKind,
    select: (snapshot: Snapshot) => Form[],
    merge: (forms: (readonly [number, Form])[]) => Merged,
  ): Map<string, Merged> {
    const groups = new Map<string, (readonly [number, Form])[]>();
    // Newest first, so that members keep the order of the newest version.
    for (const [version, snapshot] of [...snapshots].reverse()) {
      for (const form of select(snapshot)) {
        const key = symbolKey(kind, form.name);
        groups.set(key, [...(groups.get(key) ?? []), [versionBit(version), form]]);
      }
    }
    return new Map([...groups].map(([key, forms]) => [key, merge(forms)]));
  }

  return {
    function: group(
      'function',
      (snapshot) => snapshot.function,
      (forms) => ({ variants: mergeVariants(forms) }),
    ),
    constant: group(
      'constant',
      (snapshot) => snapshot.constant,
      (forms) => ({ variants: mergeVariants(forms) }),
    ),
    class: group(
      'class',
      (snapshot) => snapshot.class,
      (forms) => ({
        variants: mergeVariants(
          forms.map(([bit, type]) => [
            bit,
            { ...type, methods: undefined, properties: undefined, constants: undefined },
          ]),
        ),
        members: {
          methods: mergeVariants(forms.flatMap(([bit, type]) => type.methods.map((one) => [bit, one] as const))),
          properties: mergeVariants(forms.flatMap(([bit, type]) => type.properties.map((one) => [bit, one] as const))),
          constants: mergeVariants(forms.flatMap(([bit, type]) => type.constants.map((one) => [bit, one] as const))),
        },
      }),
    ),
  };
}

export function readTables(): Tables {
  function read<Kind extends NameKind>(kind: Kind): Map<string, SymbolRecord<Kind>> {
    const table = builtinTable(kind);
    const recordOf = (key: string): SymbolRecord<Kind> => ({
      variants: table.variants(key),
      members: kind === 'class' ? table.members(key) : undefined,
    });
    return new Map([...table.keys()].map((key) => [key, recordOf(key)]));
  }
  return { class: read('class'), function: read('function'), constant: read('constant') };
}

export function tableText(tables: Tables, kind: NameKind): string {
  const lines = [...tables[kind]].map(
    ([key, { variants, members }]) => `${key}\t${canonical(variants)}${members ? `\t${canonical(members)}` : ''}\n`,
  );
  return lines.sort().join('');
}

export function writeTables(tables: Tables): void {
  for (const kind of NAME_KINDS) writeFileSync(builtinTablePath(kind), tableText(tables, kind), 'latin1');
}
