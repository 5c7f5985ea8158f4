// A database row or decoded JSON has no class to list. What the file reads from it elsewhere is the best guess:
//
//     echo $signup->domain;   …   $signup->|      offers `domain`
import type { Reflector } from '../../../php/reflection/reflector.js';
import type { Expression } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { IDENTIFIER, WORD } from '../../../php/text/identifiers.js';
import { isPlainObject } from '../../../php/types/plain-objects.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import { type Cursor, type Offer, PLACEHOLDER } from './cursor.js';
import { Priority } from './matching.js';

/** `$row`, `->labels` or `['hooks']`. */
const LAST_STEP = new RegExp(String.raw`(?:\$${WORD}|->${WORD}|\[ *'${WORD}' *\])$`);
const MEMBER = String.raw`\??->(${IDENTIFIER})( *\()?`;

/** `taken` has the names that are offered already. */
export function membersUsedElsewhere(
  cursor: Cursor,
  object: Expression,
  receiver: Type,
  taken: ReadonlySet<string>,
): Offer[] {
  const { document, types } = cursor.analysis;
  const isUnknown = alternatives(receiver).some(({ kind }) => kind === 'mixed' || kind === 'object');
  const step = LAST_STEP.exec(textOf(document.file, object))?.[0];
  if (step === undefined || step === '$this' || !(isUnknown || takesAnyProperty(types.reflector, receiver))) return [];
  const offers = new Map<string, Offer>();
  const uses = new RegExp(step.replace(/[$[\]]/g, '\\$&') + MEMBER, 'g');
  for (const [, name = '', call] of cursor.source.matchAll(uses)) {
    if (taken.has(name) || name.includes(PLACEHOLDER) || (call && !isUnknown)) continue;
    for (const offer of cursor.offerWords([name], call ? 'method' : 'property', Priority.builtIn))
      offers.set(name, { ...offer, shortDescription: 'used in this file' });
  }
  return [...offers.values()];
}

function takesAnyProperty(reflector: Reflector, receiver: Type): boolean {
  return alternatives(receiver).some((type) => {
    const lineage = type.kind === 'class' ? (reflector.findClass(type.name)?.lineage ?? []) : [];
    const isDynamic = [...lineage].some(({ declaration }) =>
      declaration.attributes?.includes('AllowDynamicProperties'),
    );
    return isDynamic || isPlainObject(type);
  });
}
