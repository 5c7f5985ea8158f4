// Reads types from a comment in another file, which a search of its text has found.
import { parseDocblock } from '../phpdoc/docblock.js';
import { nameScopeAt } from '../syntax/lookup.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import type { Range } from '../text/bytes.js';
import { type DocContext, typeFromDoc } from '../types/from-doc.js';
import { MIXED, type Type } from '../types/type.js';
import type { Reflector } from './reflector.js';

const MAY_HAVE_NAME_SCOPE = /^[ \t]*(?:<\?php\s+)?(?:namespace|use)\s/m;

/** What names mean in a comment at an offset of a file. It is parsed only if it may have a namespace or imports. */
export function docContextIn(reflector: Reflector, path: string, offset: number): DocContext {
  const file = MAY_HAVE_NAME_SCOPE.test(reflector.textOf(path) ?? '') ? reflector.declaringFile(path)?.file : undefined;
  return reflector.docContext(file ? nameScopeAt(file, offset) : GLOBAL_SCOPE);
}

/** The types of a comment's `@param` tags, in order. It may document something other than a function. */
export function documentedParameterTypes(reflector: Reflector, path: string, comment: Range): Type[] {
  const context = docContextIn(reflector, path, comment.start);
  return parseDocblock(reflector.textOf(path)?.slice(comment.start, comment.end) ?? '').tags.flatMap((tag) => {
    if (tag.kind !== 'param') return [];
    return tag.type ? typeFromDoc(tag.type, context) : MIXED;
  });
}
