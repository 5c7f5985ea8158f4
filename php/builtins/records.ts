// The stored form of PHP's own symbols: a text table for each kind of name, one symbol a line, sorted by key.
// A line is `key`, a tab and the JSON of the symbol's variants; a class has another tab and the JSON of its members.
import type {
  ClassConstantDeclaration,
  ClassDeclaration,
  ConstantDeclaration,
  FunctionDeclaration,
  MethodDeclaration,
  PropertyDeclaration,
} from '../reflection/declarations.js';
import type { NameKind } from '../syntax/names.js';

export const TABLE_FILES: Readonly<Record<NameKind, string>> = {
  class: 'classes.tsv',
  function: 'functions.tsv',
  constant: 'constants.tsv',
};

/** A declaration with no place in any file. */
export type Placeless<D> = Omit<D, 'offset' | 'docOffset' | 'path' | 'scope'>;

/** One form of a symbol or member. */
export type Variant<D> = Placeless<D> & {
  /** The versions that have this form, as a mask of `versionBit`s. */
  readonly in: number;
  /** What reflection put in `doc`, kept apart so that the overlay can be merged again. */
  readonly tags?: readonly string[];
};

export type ClassHeader = Omit<ClassDeclaration, 'methods' | 'properties' | 'constants' | 'traits'>;

export interface Headers {
  readonly class: ClassHeader;
  readonly function: FunctionDeclaration;
  readonly constant: ConstantDeclaration;
}

export interface StoredMembers {
  readonly methods: readonly Variant<MethodDeclaration>[];
  readonly properties: readonly Variant<PropertyDeclaration>[];
  readonly constants: readonly Variant<ClassConstantDeclaration>[];
}

/** Finds lines in a table's text, and parses only those that are asked for. */
export class RecordTable<Kind extends NameKind> {
  /** Where the rest of each key's line starts. */
  private readonly starts = new Map<string, number>();

  constructor(private readonly text: string) {
    for (let start = 0; start < text.length; start = text.indexOf('\n', start) + 1 || text.length) {
      const tab = text.indexOf('\t', start);
      this.starts.set(text.slice(start, tab), tab + 1);
    }
  }

  keys(): Iterable<string> {
    return this.starts.keys();
  }

  variants(key: string): Variant<Headers[Kind]>[] {
    const json = this.fields(key)?.[0];
    return json === undefined ? [] : (JSON.parse(json) as Variant<Headers[Kind]>[]);
  }

  members(key: string): StoredMembers {
    const json = this.fields(key)?.[1];
    return json === undefined ? { methods: [], properties: [], constants: [] } : (JSON.parse(json) as StoredMembers);
  }

  private fields(key: string): string[] | undefined {
    const start = this.starts.get(key);
    return start === undefined ? undefined : this.text.slice(start, this.text.indexOf('\n', start)).split('\t');
  }
}
