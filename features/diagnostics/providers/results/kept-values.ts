// A value that is returned or stored, held to its declared type.
import type { Expression, Node } from '../../../../php/syntax/ast.js';
import { sameType } from '../../../../php/types/equality.js';
import { isSubtype } from '../../../../php/types/subtype.js';
import { alternatives, EMPTY_ARRAY, NULL, type Type } from '../../../../php/types/type.js';
import type { CheckedFile } from '../../checked-file.js';
import { type DeclaredType, type Mismatch, mismatchOf } from '../../mismatch.js';

/**
 * PHP converts a value only for a native type. Under a mere `@var string`, a 5 stays an int.
 * An object with `__toString` is let pass there, as it serves for most uses of a string.
 */
export function keptMismatch(
  file: CheckedFile,
  declared: DeclaredType,
  value: Type,
  node?: Node,
): Mismatch | undefined {
  if (!file.isStrict && isNullOrEmptyArray(value))
    return mismatchOf(file, declared, NULL) && mismatchOf(file, declared, value, { node });
  const isConverted = declared.native !== undefined && declared.native.kind !== 'mixed';
  const isObject = alternatives(value).some(({ kind }) => kind === 'class' || kind === 'intersection');
  return mismatchOf(file, declared, value, { node, coercion: isConverted || isObject ? undefined : 'strict' });
}

/** What `if (!$post) return $post;` leaves of a `Post|array|null`. The empty array is only on paper. */
function isNullOrEmptyArray(value: Type): boolean {
  return value.kind === 'union' && value.types.every((part) => part.kind === 'null' || sameType(part, EMPTY_ARRAY));
}

/** The fault of the whole expression, or else of each branch that PHP is sure to refuse, as in `$ok ? 'a' : []`. */
export function faultsOf(
  file: CheckedFile,
  declared: DeclaredType,
  value: Type,
  node: Expression,
): (Mismatch & { readonly node: Expression })[] {
  const whole = keptMismatch(file, declared, value, node);
  if (whole) return [{ ...whole, node }];
  if (!declared.native || value.kind !== 'union') return [];
  return branchesOf(node).flatMap((branch) => {
    const type = file.types.typeOf(branch);
    // A branch that cannot be taken adds nothing to the type of the whole.
    if (branch === node || !isSubtype(type, value, file.types.reflector)) return [];
    const fault = keptMismatch(file, declared, type, branch);
    return fault?.severity === 'error' ? { ...fault, node: branch } : [];
  });
}

function branchesOf(node: Expression): Expression[] {
  if (node.kind === 'Parenthesized') return branchesOf(node.expression);
  if (node.kind === 'Match') return node.arms.flatMap(({ body }) => branchesOf(body));
  if (node.kind === 'Ternary') return [...(node.then ? branchesOf(node.then) : []), ...branchesOf(node.else)];
  return [node];
}
