// `Resize::dispatch('a.png', 300)` passes its arguments to the constructor of the job or event.
import type { BoundMember, ForwardedCall, ReflectedMethod, Reflector, Signature } from '../../../daemon/api/index.js';
import { lowerAscii } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';

/** How many arguments each keeps for itself. */
const KEPT = byWords({
  'dispatch dispatchSync dispatchNow dispatchAfterResponse broadcast': 0,
  'dispatchIf dispatchUnless': 1,
});

export function dispatchedTo(
  { member, through }: BoundMember<ReflectedMethod>,
  reflector: Reflector,
): ForwardedCall | undefined {
  const isDispatchable =
    member.owner.name.startsWith('Illuminate\\Foundation\\') && member.owner.name.endsWith('\\Dispatchable');
  const kept = isDispatchable ? KEPT.get(lowerAscii(member.name)) : undefined;
  const [to] = kept === undefined ? [] : reflector.findMembers(through, 'method', '__construct');
  return to && kept !== undefined ? { to, kept } : undefined;
}

export function dispatchSignature(
  bound: BoundMember<ReflectedMethod>,
  declared: Signature,
  reflector: Reflector,
): Signature | undefined {
  const forwarded = dispatchedTo(bound, reflector);
  if (!forwarded) return undefined;
  const { parameters, templates } = reflector.memberTypes.signature(forwarded.to);
  return { ...declared, templates, parameters: [...declared.parameters.slice(0, forwarded.kept), ...parameters] };
}
