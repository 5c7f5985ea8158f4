// Tells what an author promised, such as `positive-int`, from the same type that inference happened to find.
import { alternatives, type Type } from './type.js';

const marked = new WeakSet<Type>();

function isRefined(type: Type): boolean {
  if (type.kind === 'int') return type.min > -Infinity || type.max < Infinity;
  return (
    type.kind === 'shape' ||
    (type.kind === 'string' && type.traits !== 0) ||
    (type.kind === 'float' && type.value !== undefined)
  );
}

/** A marked copy, as the plain type may be shared. The mark goes with the value for as long as nothing changes it. */
export function documented(type: Type): Type {
  if (type.kind === 'union') {
    const isDone = alternatives(type).every((one) => !isRefined(one) || marked.has(one));
    return isDone ? type : { kind: 'union', types: type.types.map(documented) };
  }
  if (!isRefined(type) || marked.has(type)) return type;
  const copy = { ...type };
  marked.add(copy);
  return copy;
}

export function isDocumented(type: Type): boolean {
  return marked.has(type);
}
