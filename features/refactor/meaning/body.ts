// One function, or a file's top-level code, with what is known of its variables at each step.
// In `if ($c) { $a = 1; } echo $a;`, one assignment reaches the `echo`, and `$a` is only maybe set there.
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { Refusal } from '../change-set.js';
import { type Access, accessesIn, reachesAnyVariable } from './accesses.js';
import { backwards, type FlowGraph, flowGraphOf, reachable, type Step } from './flow-graph.js';
import { isFunctionLike, pathAround, type ScopeNode } from './nodes.js';
import { type GlobalUse, globalUseOf } from './project-facts.js';

export type Certainty = 'always' | 'maybe' | 'never';

function addTo<Key>(groups: Map<Key, Access[]>, key: Key, access: Access): void {
  const group = groups.get(key);
  if (group) group.push(access);
  else groups.set(key, [access]);
}

export class Body {
  readonly graph: FlowGraph;
  readonly accesses: readonly Access[];
  /** The `include`s, `extract()` calls, `$$name`s and the like, which reach variables without naming them. */
  readonly dynamicAccesses: readonly Node[];
  private readonly accessesByNode = new Map<Node, Access[]>();
  private readonly accessesByName = new Map<string, Access[]>();
  private readonly parents = new Map<Node, Node>();
  private readonly globalUses = new Map<string, GlobalUse>();
  private outerBody: Body | undefined;

  /** The body that evaluates the path's last node. */
  static around(analysis: Analysis, path: readonly Node[]): Body {
    return new Body(analysis, path.slice(0, -1).findLast(isFunctionLike) ?? analysis.document.file);
  }

  constructor(
    readonly analysis: Analysis,
    readonly scope: ScopeNode,
  ) {
    this.graph = flowGraphOf(scope);
    this.accesses = accessesIn(analysis, scope);
    this.dynamicAccesses = [...this.graph.after.keys()].filter(reachesAnyVariable);
    for (const access of this.accesses) {
      addTo(this.accessesByNode, access.node, access);
      addTo(this.accessesByName, access.name, access);
    }
    const noteChildren = (parent: Node): void =>
      forEachChild(parent, (child) => {
        this.parents.set(child, parent);
        noteChildren(child);
      });
    noteChildren(scope);
  }

  get isTopLevel(): boolean {
    return this.scope.kind === 'SourceFile';
  }

  /** For a closure or an arrow function, the body that creates it. */
  get outer(): Body {
    const path = pathAround(this.analysis.document.file, this.scope);
    return (this.outerBody ??= Body.around(this.analysis, path.slice(0, path.indexOf(this.scope) + 1)));
  }

  /** Whether some code can tell an undefined variable from one that is null, or notices a new one. */
  get listsItsVariables(): boolean {
    return this.dynamicAccesses.some((node) => calledFunction(node) !== undefined);
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** From the scope's own node to a node inside it. */
  pathTo(node: Node): Node[] {
    const path = [node];
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) path.push(outer);
    return path.reverse();
  }

  stepBefore(node: Node): Step {
    const step = this.graph.before.get(node);
    if (!step) throw new Refusal('The code is part of a declaration');
    return step;
  }

  accessesBy(node: Node): readonly Access[] {
    return this.accessesByNode.get(node) ?? [];
  }

  accessesOf(name: string): readonly Access[] {
    return this.accessesByName.get(name) ?? [];
  }

  accessAt(step: Step, name: string): Access | undefined {
    return step.isWork ? this.accessesBy(step.node).find((access) => access.name === name) : undefined;
  }

  /** How other code of the project may use a variable. A function's variables are its own. */
  globalUseOf(name: string): GlobalUse {
    if (!this.isTopLevel) return 'none';
    const use = this.globalUses.get(name) ?? globalUseOf(this.analysis, name);
    this.globalUses.set(name, use);
    return use;
  }

  /** Whether it can be read or changed under another name: as a reference, a static variable or a global. */
  isShared(name: string): boolean {
    const isReference = this.accessesOf(name).some(({ mode }) => mode === 'share' || mode === 'bind');
    return isReference || this.globalUseOf(name) === 'functions';
  }

  /** The last access that `matters` on each way to a step, and whether there is a way from the start with none. */
  lastAccesses(
    name: string,
    step: Step,
    matters: (access: Access) => boolean,
  ): { accesses: Access[]; reachesStart: boolean } {
    const accessAt = (earlier: Step): Access[] => [this.accessAt(earlier, name) ?? []].flat().filter(matters);
    const steps = reachable(step.previous, backwards, (earlier) => accessAt(earlier).length > 0);
    return { accesses: steps.flatMap(accessAt), reachesStart: steps.includes(this.graph.start) };
  }

  /** Whether a variable is defined when a step is reached. */
  isSetAt(name: string, step: Step): Certainty {
    const { accesses, reachesStart } = this.lastAccesses(name, step, (access) => setsOrUnsets(this, access));
    const ways = accesses.map(({ mode }): Certainty => (mode === 'unset' ? 'never' : 'always'));
    if (reachesStart) ways.push(this.isSetAtStart(name));
    if (ways.every((way) => way === 'always')) return 'always';
    return ways.every((way) => way === 'never') && this.dynamicAccesses.length === 0 ? 'never' : 'maybe';
  }

  private isSetAtStart(name: string): Certainty {
    const { scope } = this;
    if (scope.kind === 'ArrowFunction') return this.outer.isSetAt(name, this.outer.stepBefore(scope));
    if (scope.kind === 'PropertyHook' && scope.parameters.length === 0 && name === 'value') return 'always';
    // The file that includes this one may have set it.
    return this.isTopLevel ? 'maybe' : 'never';
  }
}

/** Whether the access settles if the variable is defined. `unset($a['k'])` leaves an undefined `$a` so. */
export function setsOrUnsets(body: Body, { mode, node }: Access): boolean {
  return mode === 'modify' ? !body.pathTo(node).some(({ kind }) => kind === 'Unset') : mode !== 'read';
}
