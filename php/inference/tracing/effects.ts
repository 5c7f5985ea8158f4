// What a body does besides returning. The observer of a trace says what counts.
import type { Node, SourceFile, Try } from '../../syntax/ast.js';
import { pathAt, walk } from '../../syntax/walk.js';
import type { Hierarchy } from '../../types/hierarchy.js';
import { isSubtype } from '../../types/subtype.js';
import { classType, type Type } from '../../types/type.js';
import type { Body } from './bodies.js';

export interface Effect {
  /** Set if it comes about by this exception, so that a `catch` on the way undoes it. */
  readonly thrown?: Type;
}

/** By expression. In a loop, the last pass is what stays. */
export class EffectLog<Kind extends Effect> {
  readonly #byNode = new Map<Node, { readonly file: SourceFile; readonly effects: readonly Kind[] }>();

  set(file: SourceFile, node: Node, effects: readonly Kind[]): void {
    if (effects.length > 0) this.#byNode.set(node, { file, effects });
    else this.#byNode.delete(node);
  }

  /** Those that leave the body. */
  uncaught(body: Body, hierarchy: Hierarchy): Kind[] {
    const left = [...this.#byNode].flatMap(([node, { file, effects }]) => {
      if (file !== body.source.file || !effects.some(({ thrown }) => thrown)) return effects;
      const guards = pathAt(file, node.start + 1).filter(
        (outer): outer is Try => outer.kind === 'Try' && outer.start >= body.node.start && node.end <= outer.body.end,
      );
      return effects.filter(({ thrown }) => !thrown || !guards.some((guard) => swallows(guard, thrown, hierarchy)));
    });
    return [...new Set(left)];
  }
}

function swallows({ catches }: Try, thrown: Type, hierarchy: Hierarchy): boolean {
  const handler = catches.find(({ types }) =>
    types.some(({ resolved }) => resolved === 'Throwable' || isSubtype(thrown, classType(resolved), hierarchy)),
  );
  if (!handler) return false;
  let isRethrown = false;
  walk(handler.body, (node) => {
    isRethrown ||=
      node.kind === 'Throw' && node.operand.kind === 'Variable' && node.operand.name === handler.variable?.name;
  });
  return !isRethrown;
}
