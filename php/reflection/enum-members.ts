import { classType, stringOf, tupleOf } from '../types/type.js';
import { unionOf } from '../types/union.js';
import { nativeType } from './docblocks.js';
import type { ProvidedMember } from './member.js';
import type { ReflectedClass } from './reflected-class.js';

/** What PHP gives each enum, where its interfaces cannot say it exactly. */
export function enumMembers(reflected: ReflectedClass): ProvidedMember[] {
  const names = reflected.caseNames;
  if (!names) return [];
  const cases = tupleOf(names.map((enumCase) => ({ ...classType(reflected.name), enumCase })));
  const backing = nativeType(reflected.declaration.backingType, reflected.docContext);
  return [
    { kind: 'method', name: 'cases', isStatic: true, signature: { templates: [], parameters: [], returns: cases } },
    { kind: 'property', name: 'name', type: unionOf(names.map(stringOf)) },
    ...(backing ? [{ kind: 'property', name: 'value', type: backing } as const] : []),
  ];
}
