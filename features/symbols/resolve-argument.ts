import type { FileTypes } from '../../php/inference/file-types.js';
import type { Access } from '../../php/syntax/access.js';

/** Turns an `argument` into a `reference-argument` or a `read`. It stays an `argument` if the callee is unknown. */
export function resolveArgument(types: FileTypes, access: Access): Access {
  if (!access.passed) return access;
  const { call, argument } = access.passed;
  const candidates = types.callsOf(call);
  if (candidates.length === 0) return access;
  const isReference = candidates
    .flatMap((candidate) => [...candidate.arguments])
    .some(([parameter, given]) => parameter.byRef && given.some(({ value }) => value === argument.value));
  return { ...access, kind: isReference ? 'reference-argument' : 'read' };
}
