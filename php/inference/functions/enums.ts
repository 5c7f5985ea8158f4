// `Suit::from('H')` is the case whose value is 'H'. `tryFrom()` adds null only where a value may belong to no case.
import type { BoundMember, ReflectedMethod } from '../../reflection/member.js';
import { alternatives, classType, MIXED, scalarValue, type Type } from '../../types/type.js';
import { nullable, unionOf } from '../../types/union.js';
import type { CallArgument, Flow } from '../flow.js';

/** Undefined for any other method, and where the argument or a case's value is not a literal. */
export function enumLookupResult(
  { reflector }: Flow,
  { member, through }: BoundMember<ReflectedMethod>,
  [argument]: readonly CallArgument[],
): Type | undefined {
  if (member.owner.name !== 'BackedEnum' || !argument || argument.spread) return undefined;
  const names = reflector.findClass(through.name)?.caseNames ?? [];
  const cases = names.map((enumCase) => ({ ...classType(through.name), enumCase }));
  const caseValues = cases.map((enumCase) => scalarValue(reflector.enumValues(enumCase) ?? MIXED));
  const givenValues = alternatives(argument.type).map(scalarValue);
  // PHP converts an argument of another type first, so that '1.0' finds the case 1.
  const backing = typeof caseValues[0];
  if (backing === 'undefined' || [...caseValues, ...givenValues].some((value) => typeof value !== backing))
    return undefined;

  const found = cases.filter((_, index) => givenValues.includes(caseValues[index]));
  const mayMiss = givenValues.some((value) => !caseValues.includes(value));
  const isEveryCase = found.length === cases.length && cases.length > 1;
  const result = isEveryCase ? classType(through.name) : unionOf(found);
  if (member.name === 'tryFrom' && mayMiss) return nullable(result);
  return found.length > 0 ? result : undefined;
}
