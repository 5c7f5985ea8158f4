// A conditional return type is also an assertion. A call of `($user is null ? never : void)` that returns
// shows that its argument is not null, and `($value is int ? true : false)` is a test like `is_int()`.
import { sameType } from '../types/equality.js';
import { truthOf } from '../types/truthiness.js';
import type { Assertion, Signature, Type } from '../types/type.js';

const NO_ASSERTIONS: readonly Assertion[] = [];

/** Those of its tags, and those that its return type implies. */
export function assertionsOf(signature: Signature): readonly Assertion[] {
  const { returns, assertions = NO_ASSERTIONS } = signature;
  return returns.kind === 'derived' ? [...assertions, ...impliedBy(returns, signature)] : assertions;
}

function impliedBy(returns: Type, signature: Signature): Assertion[] {
  if (returns.kind !== 'derived' || returns.operator !== 'is') return [];
  const [tested, type, then, otherwise] = returns.operands;
  const subject = tested && parameterTested(tested, signature);
  if (subject === undefined || !type || !then || !otherwise) return [];
  // An outcome that one branch cannot give shows that the other was taken.
  const unlessTaken = (branch: Type, other: Type, negated: boolean): Assertion[] => {
    const assertion = { subject, path: '', type, negated, oneSided: true };
    if (branch.kind === 'never') return [{ ...assertion, when: 'always' }, ...impliedBy(other, signature)];
    const truth = truthOfBranch(branch);
    return truth === undefined ? [] : [{ ...assertion, when: truth ? 'false' : 'true' }];
  };
  return [...unlessTaken(otherwise, then, false), ...unlessTaken(then, otherwise, true)];
}

function truthOfBranch(branch: Type): boolean | undefined {
  if (branch.kind !== 'derived') return truthOf(branch);
  if (branch.operator !== 'is') return undefined;
  const [then, otherwise] = branch.operands.slice(2).map(truthOfBranch);
  return then === otherwise ? then : undefined;
}

/** A condition names its parameter as `$name`, or by a template that is the type of that parameter alone. */
function parameterTested(tested: Type, { parameters }: Signature): string | undefined {
  if (tested.kind !== 'template') return undefined;
  if (tested.name.startsWith('$')) return tested.name.slice(1);
  const [parameter, ...others] = parameters.filter(({ type }) => sameType(type, tested));
  return others.length === 0 ? parameter?.name : undefined;
}
