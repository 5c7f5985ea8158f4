// How a class or a receiver stands to the member that is sought.
import { type FileTypes, type MemberAccess, memberKindOf } from '../../../../php/inference/file-types.js';
import { alternatives } from '../../../../php/types/type.js';
import { withoutNull } from '../../../../php/types/union.js';
import type { Analysis } from '../../../analyser.js';
import { classId } from '../../../navigation/subtypes.js';
import type { SoughtMember } from '../sought.js';

/** Whether the offset lies in a class that has the member, or in an ancestor of one. */
export function isInRelative({ types }: Analysis, { target }: SoughtMember, offset: number): boolean {
  const around = types.classAt(offset);
  return around !== undefined && target.family.relatives.has(classId(around));
}

/** Whether the receiver is certainly of classes that neither have the member nor can pass it on. */
export function isUnrelatedReceiver(types: FileTypes, access: MemberAccess, { target }: SoughtMember): boolean {
  const { reflector } = types;
  const magic = memberKindOf(access) === 'method' ? '__call' : '__get';
  return alternatives(withoutNull(types.receiverOf(access))).every((type) => {
    const reflected = type.kind === 'class' ? reflector.findClass(type.name) : undefined;
    if (!reflected?.isFullyKnown || target.family.relatives.has(classId(reflected))) return false;
    return reflector.members.find(reflected, 'method', magic) === undefined;
  });
}
