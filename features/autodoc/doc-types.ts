import type { DocType } from '../../php/phpdoc/ast.js';
import { parseDocblock } from '../../php/phpdoc/docblock.js';
import { tagsOf } from '../../php/reflection/docblocks.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { typeFromDoc, type DocContext } from '../../php/types/from-doc.js';
import { resolveDerived } from '../../php/types/substitute.js';
import type { Type } from '../../php/types/type.js';

/** The type with which a text opens, and what follows it. */
export function leadingType(text: string): { type: DocType | undefined; rest: string } {
  const [tag] = tagsOf(parseDocblock(`/** @return ${text}\n*/`), 'return');
  return { type: tag?.type, rest: tag?.description ?? text };
}

/** `{key: value, …}` at the start of a text, in the syntax of an array shape. */
export function leadingOptions(text: string): ReadonlyMap<string, DocType> | undefined {
  const { type } = leadingType(`array${text}`);
  return type?.kind === 'shape'
    ? new Map(type.items.map((item) => [typeof item.key === 'string' ? item.key : '', item.type]))
    : undefined;
}

export function resolvedType(type: DocType, context: DocContext, reflector: Reflector): Type {
  return resolveDerived(typeFromDoc(type, context), reflector);
}
