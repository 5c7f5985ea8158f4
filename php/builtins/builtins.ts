import type {
  ClassDeclaration,
  ConstantDeclaration,
  DeclarationSource,
  FunctionDeclaration,
} from '../reflection/declarations.js';
import {
  GLOBAL_SCOPE,
  NAME_KINDS,
  namespaceOf,
  shortName,
  symbolKey,
  type NameKind,
  type NameScope,
} from '../syntax/names.js';
import { lowerAscii } from '../text/bytes.js';
import type { Headers, Placeless, RecordTable, Variant } from './records.js';
import { versionBit, type BuiltinVersion } from './versions.js';

/** Gives a kind's table. It is first called when a name of that kind is needed. */
export type TableReader = <Kind extends NameKind>(kind: Kind) => RecordTable<Kind>;

interface SearchKey {
  readonly key: string;
  readonly full: string;
  readonly short: string;
}

/** What one version of PHP and its common extensions declare. Each symbol is decoded once, when first asked for. */
export class Builtins implements DeclarationSource {
  private readonly bit: number;
  private readonly headers: { readonly [Kind in NameKind]: Map<string, Headers[Kind]> } = {
    class: new Map(),
    function: new Map(),
    constant: new Map(),
  };
  private readonly classes = new Map<string, ClassDeclaration>();
  private readonly searchKeys: Partial<Record<NameKind, SearchKey[]>> = {};
  private namespacedNames: string[] | undefined;
  private subtypeNames: Map<string, string[]> | undefined;

  constructor(
    readonly version: BuiltinVersion,
    private readonly table: TableReader,
  ) {
    this.bit = versionBit(version);
  }

  findClass(fqn: string): ClassDeclaration | undefined {
    const key = symbolKey('class', fqn);
    const known = this.classes.get(key);
    if (known) return known;
    const header = this.header('class', key);
    if (!header) return undefined;
    const { methods, properties, constants } = this.table('class').members(key);
    const declaration: ClassDeclaration = {
      ...header,
      traits: [],
      methods: this.current(methods),
      properties: this.current(properties),
      constants: this.current(constants),
    };
    this.classes.set(key, declaration);
    return declaration;
  }

  findFunction(fqn: string): FunctionDeclaration | undefined {
    return this.header('function', symbolKey('function', fqn));
  }

  findConstant(fqn: string): ConstantDeclaration | undefined {
    return this.header('constant', symbolKey('constant', fqn));
  }

  has(kind: NameKind, fqn: string): boolean {
    return this.header(kind, symbolKey(kind, fqn)) !== undefined;
  }

  parsedFile(): undefined {
    return undefined;
  }

  /** The symbols whose full or short name has a prefix, in any case. Classes come without their members. */
  *search<Kind extends NameKind>(kind: Kind, part: 'full' | 'short' = 'full', prefix = ''): Generator<Headers[Kind]> {
    const folded = lowerAscii(prefix);
    for (const { key } of this.keysOf(kind).filter((names) => names[part].startsWith(folded))) {
      const header = this.header(kind, key);
      if (header) yield header;
    }
  }

  /** The few full names that have a namespace. */
  get namespaced(): readonly string[] {
    return (this.namespacedNames ??= NAME_KINDS.flatMap((kind) =>
      this.keysOf(kind).flatMap(({ key, full, short }) => (full === short ? [] : (this.header(kind, key)?.name ?? []))),
    ));
  }

  directSubtypes(fqn: string): ClassDeclaration[] {
    this.subtypeNames ??= this.collectSubtypeNames();
    return (this.subtypeNames.get(lowerAscii(fqn)) ?? []).flatMap((name) => this.findClass(name) ?? []);
  }

  private keysOf(kind: NameKind): readonly SearchKey[] {
    return (this.searchKeys[kind] ??= Array.from(this.table(kind).keys(), (key) => {
      const full = lowerAscii(key);
      return { key, full, short: shortName(full) };
    }));
  }

  private collectSubtypeNames(): Map<string, string[]> {
    const names = new Map<string, string[]>();
    for (const { name, parent, interfaces } of this.search('class')) {
      for (const key of (parent ? [parent, ...interfaces] : interfaces).map(lowerAscii)) {
        names.set(key, [...(names.get(key) ?? []), name]);
      }
    }
    return names;
  }

  private header<Kind extends NameKind>(kind: Kind, key: string): Headers[Kind] | undefined {
    const known = this.headers[kind].get(key);
    if (known) return known;
    const [variant] = this.current<Headers[NameKind]>(this.table<NameKind>(kind).variants(key));
    if (!variant) return undefined;
    const header = { ...variant, path: '', scope: scopeOf(variant.name) } as Headers[Kind];
    this.headers[kind].set(key, header);
    return header;
  }

  private current<D>(variants: readonly Variant<D>[]): (Placeless<D> & { offset: number })[] {
    return variants
      .filter((variant) => variant.in & this.bit)
      .map((variant) => {
        // eslint-disable-next-line @typescript-eslint/no-unused-vars -- named only to leave them out
        const { in: versions, tags, ...declaration } = variant;
        return { ...(declaration as unknown as Placeless<D>), offset: 0 };
      });
  }
}

function scopeOf(fqn: string): NameScope {
  const namespace = namespaceOf(fqn);
  return namespace === '' ? GLOBAL_SCOPE : { ...GLOBAL_SCOPE, namespace };
}
