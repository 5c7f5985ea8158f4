import type { Visibility } from '../../../php/reflection/declarations.js';
import type { Node } from '../../../php/syntax/ast.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { Range } from '../../../php/text/bytes.js';
import { countLeading } from '../../../php/text/sorted-search.js';
import type { Analysis } from '../../analyser.js';
import type { Doubt } from '../change-set.js';
import { doubtsIn } from '../doubts/doubt.js';

/** Code that depends on a class or on one of its members. */
export interface Use {
  readonly analysis: Analysis;
  readonly range: Range;
  /** The narrowest visibility under which it still reaches the member. */
  readonly needs: Visibility;
}

export function doubtAt({ analysis, range }: Pick<Use, 'analysis' | 'range'>, reason: string): Doubt[] {
  const { path, file } = analysis.document;
  return doubtsIn({ path, source: file.source, isPhp: true }, [{ start: range.start, end: range.end, reason }]);
}

/** The path from `root` to each node whose text has a match of the pattern, which must be global. */
export function pathsMatching(root: Node, source: string, pattern: RegExp): (readonly Node[])[] {
  const offsets = Array.from(source.slice(root.start, root.end).matchAll(pattern), ({ index }) => root.start + index);
  const paths: (readonly Node[])[] = [];
  const visit = (node: Node, outer: readonly Node[]): void => {
    const next = offsets[countLeading(offsets, (offset) => offset < node.start)];
    if (next === undefined || next >= node.end) return;
    const path = [...outer, node];
    paths.push(path);
    forEachChild(node, (child) => visit(child, path));
  };
  visit(root, []);
  return paths;
}

export function isThis(node: Node | undefined): boolean {
  return node?.kind === 'Variable' && node.name === 'this';
}

/** `name` for `$this->name`. */
export function ownPropertyName(node: Node | undefined): string | undefined {
  const isOwn = node?.kind === 'PropertyFetch' && isThis(node.object);
  return isOwn && node.name.kind === 'Identifier' ? node.name.name : undefined;
}
