// Whether a new member's name is free. A class that uses a trait wins over it: with a method `total()` of its own, it
// would take the calls that are meant for the trait's new `total()`.
import type { MemberKind } from '../../../php/reflection/member.js';
import { walk } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { allSubtypes } from '../../navigation/subtypes.js';
import { Refusal } from '../change-set.js';
import type { WrittenClass } from '../code/classes.js';

/** A subclass may have a namesake of a private member, as the class's own code still reaches its own. */
export function refuseTakenName(
  analysis: Analysis,
  { reflected, node }: WrittenClass,
  member: { readonly kind: MemberKind; readonly name: string; readonly isPrivate: boolean },
): void {
  const { reflector } = analysis.types;
  const { kind, name } = member;
  if (reflector.members.find(reflected, kind, name)) throw new Refusal(`The ${kind} ${toText(name)} already exists`);

  const reachesSubtypes = node.classKind === 'trait' || !member.isPrivate;
  for (const subtype of reachesSubtypes ? allSubtypes(analysis.view, reflector, reflected) : []) {
    if (reflector.members.find(subtype, kind, name))
      throw new Refusal(`The ${kind} ${toText(name)} already exists in ${toText(subtype.name)}`);
  }
  if (kind === 'method' && reflector.members.find(reflected, 'method', '__call') && isCalledOnThis(node, name))
    throw new Refusal(`The class already calls ${toText(name)}, which __call answers`);
}

function isCalledOnThis(root: WrittenClass['node'], name: string): boolean {
  let found = false;
  walk(root, (node) => {
    const isOnThis = node.kind === 'MethodCall' && node.object.kind === 'Variable' && node.object.name === 'this';
    found ||= isOnThis && node.name.kind === 'Identifier' && equalsIgnoringCase(node.name.name, name);
  });
  return found;
}
