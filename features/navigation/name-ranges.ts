import type { BulkTask } from '../../index-store/bulk.js';
import type { Node } from '../../php/syntax/ast.js';
import { symbolKey, type NameKind } from '../../php/syntax/names.js';
import { walk } from '../../php/syntax/walk.js';
import { equalsIgnoringCase, type Range } from '../../php/text/bytes.js';

/** A class, function or constant by its full name, or the members of any class by their own. */
export interface SoughtName {
  readonly kind: NameKind | 'method' | 'property' | 'class-constant';
  readonly name: string;
}

/** Where a file's code uses a name. It goes by the name alone, and knows no types. */
export const nameRangesTask: BulkTask<SoughtName, Range[]> = {
  name: 'name-ranges',
  run(view, path, sought) {
    const file = view.parsedFile(path);
    const ranges: Range[] = [];
    if (!file) return ranges;
    walk(file, (node) => {
      const use = useIn(node, sought);
      if (use) ranges.push({ start: use.start, end: use.end });
    });
    return ranges.sort((a, b) => a.start - b.start);
  },
};

function useIn(node: Node, { kind, name }: SoughtName): Range | undefined {
  switch (node.kind) {
    case 'Name': {
      if (node.role !== kind) return undefined;
      const role = node.role;
      const isSought = (fqn?: string): boolean => fqn !== undefined && symbolKey(role, fqn) === symbolKey(role, name);
      return isSought(node.resolved) || isSought(node.fallback) ? node : undefined;
    }
    case 'MethodCall':
    case 'StaticCall':
      return kind === 'method' && node.name.kind === 'Identifier' && equalsIgnoringCase(node.name.name, name)
        ? node.name
        : undefined;
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch': {
      const isKind = kind === (node.kind === 'ClassConstantFetch' ? 'class-constant' : 'property');
      return isKind && node.name.kind === 'Identifier' && node.name.name === name ? node.name : undefined;
    }
    default:
      return undefined;
  }
}
