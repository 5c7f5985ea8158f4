// Where an operation contradicts a docblock, the docblock is usually what is wrong. With `@return string` on a method
// that returns `$this`, every chained call would be reported. So a type with no native one beside it must be borne out.
import type { FileTypes } from '../../../../php/inference/file-types.js';
import type { Callee } from '../../../../php/inference/flow.js';
import type { ReflectedProperty } from '../../../../php/reflection/member.js';
import { pathAt } from '../../../../php/syntax/walk.js';
import { isSubtype } from '../../../../php/types/subtype.js';
import type { Type } from '../../../../php/types/type.js';
import { ownNodes } from '../../../refactor/code/classes.js';
import { erased } from '../../../refactor/code/proven-type.js';

/** Whether PHP enforces the result's type, or each `return` in the body is seen to fit it. */
export function isResultConfirmed(asker: FileTypes, { method, function: declared }: Callee, returns: Type): boolean {
  const place = method?.member ?? declared;
  const isBuiltin = (declared ?? method?.member.owner.declaration)?.extension !== undefined;
  if (isBuiltin || (declared ?? method?.member.declaration)?.returnType !== undefined) return true;
  const types = place && asker.inFile(place.path);
  if (!place || !types) return false;
  const node = pathAt(types.document.file, place.offset).findLast(
    (outer) => outer.kind === 'Method' || outer.kind === 'Function',
  );
  // With no body, the docblock is the contract. One in a library is not the user's to correct.
  if (!node?.body) return !asker.reflector.isLibrary(place.path);
  const fits = (value: Type): boolean => isSubtype(erased(value), erased(returns), types.reflector);
  return (
    node.isGenerator ||
    ownNodes(node).every((inner) => inner.kind !== 'Return' || !inner.value || fits(types.typeOf(inner.value)))
  );
}

/** What a framework provides, such as a column's type, may be changed by code that it does not follow. */
export function isPropertyConfirmed({ reflector }: FileTypes, property: ReflectedProperty): boolean {
  const { declaration, owner, path, provided } = property;
  const type = provided ? undefined : reflector.memberTypes.declaredValueType(property);
  if (!type) return false;
  if (declaration?.type !== undefined || owner.declaration.extension !== undefined) return true;
  if (reflector.isLibrary(path)) return false;
  const initial =
    declaration?.default === undefined ? undefined : reflector.code.valueOf(declaration.default, owner.declaration);
  return !initial || initial.kind === 'null' || isSubtype(erased(initial), erased(type), reflector);
}
