import type { Project } from '../../index-store/project.js';
import type { FileTypes } from '../../php/inference/file-types.js';
import { type Access, accessOf, createsIfAbsent } from '../../php/syntax/access.js';
import type { FunctionLike, Node, SourceFile } from '../../php/syntax/ast.js';
import { calledFunction } from '../../php/syntax/lookup.js';
import { forEachChild } from '../../php/syntax/walk.js';
import type { Analysis } from '../analyser.js';
import { resolveArgument } from '../symbols/resolve-argument.js';
import type { CodingHabits } from './habits.js';

/** A node's interface may stand for several kinds. */
export type NodeOfKind<Kind, Candidate = Node> = Candidate extends { readonly kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;

/** The file that providers check, with the lookups that they share. */
export class CheckedFile {
  readonly tree: SourceFile;
  private readonly byKind = new Map<Node['kind'], Node[]>();
  private readonly parents = new Map<Node, Node>();

  constructor(
    readonly analysis: Analysis,
    readonly project: Project,
    readonly phpVersion: number,
    /** Whether what only may go wrong is reported too, such as a possible `null`. */
    readonly isStrict = false,
    private readonly habits: readonly CodingHabits[] = [],
  ) {
    this.tree = analysis.document.file;
    let parent: Node = this.tree;
    const visit = (node: Node): void => {
      const outer = parent;
      this.parents.set(node, outer);
      if (!this.byKind.get(node.kind)?.push(node)) this.byKind.set(node.kind, [node]);
      parent = node;
      forEachChild(node, visit);
      parent = outer;
    };
    forEachChild(this.tree, visit);
  }

  /** With all of the file analysed. */
  get types(): FileTypes {
    this.analysis.types.analyseWhole();
    return this.analysis.types;
  }

  /** Whether `null`, `false` and `''` are let pass where only a docblock rules them out. */
  get allowsPlaceholders(): boolean {
    const { reflector } = this.analysis.types;
    return !this.isStrict && this.habits.some((habits) => habits.omitsPlaceholders(reflector));
  }

  /** Kind by kind, each in source order. */
  nodes<Kind extends Node['kind']>(...kinds: Kind[]): NodeOfKind<Kind>[] {
    return ([] as Node[]).concat(...kinds.map((kind) => this.byKind.get(kind) ?? [])) as NodeOfKind<Kind>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** Innermost first. */
  *ancestorsOf(node: Node): Generator<Node> {
    for (let outer = this.parents.get(node); outer; outer = this.parents.get(outer)) yield outer;
  }

  functionAround(node: Node): FunctionLike | undefined {
    for (const outer of this.ancestorsOf(node)) if ('parameters' in outer) return outer;
    return undefined;
  }

  /** The calls of global functions with these names, in lower case. */
  callsTo(...names: string[]): NodeOfKind<'FunctionCall'>[] {
    return this.nodes('FunctionCall').filter((call) => names.includes(calledFunction(call) ?? ''));
  }

  /** Whether it stands where being absent is allowed: in `isset`, `empty` or `unset`, before `??`, or under `@`. */
  isProbed(node: Node): boolean {
    let inner = node;
    for (const outer of this.ancestorsOf(node)) {
      if (outer.kind === 'Isset' || outer.kind === 'Empty' || outer.kind === 'Unset') return true;
      if (outer.kind === 'Binary' || outer.kind === 'CompoundAssignment')
        return outer.operator === '??' && inner.start === outer.start;
      if (outer.kind === 'Unary') return outer.operator === '@';
      const isPartOfChain =
        (outer.kind === 'OffsetAccess' || outer.kind === 'PropertyFetch') && inner.start === outer.start;
      if (!isPartOfChain && outer.kind !== 'Parenthesized') return false;
      inner = outer;
    }
    return false;
  }

  /** What the code does to a variable, property or offset. */
  accessOf(node: Node): Access {
    const access = accessOf(node, (inner) => this.parentOf(inner));
    return access.passed ? resolveArgument(this.types, access) : access;
  }

  /** Whether it is written in a way that needs no earlier value, as in `$a = 1` and `$a[] = 1` but not `$a++`. */
  isWritten(node: Node): boolean {
    return createsIfAbsent(this.accessOf(node));
  }
}
