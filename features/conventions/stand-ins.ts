// A member that no code declares may stand in for one that code does declare, and must then keep to its name:
//
//     $prophecy->now()                    provided by an extension, which locates it at Clock::now()
//     @method static int total()          on a facade, whose calls are passed on to Cart::total()
import type { BoundMember, ReflectedMember } from '../../php/reflection/member.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { pathAt } from '../../php/syntax/walk.js';

/** The member itself, if it stands in for none. */
export function originalOf(reflector: Reflector, bound: BoundMember): ReflectedMember {
  const member = (bound.member.tag && passedOnTo(reflector, bound)) ?? bound.member;
  return declaredAtLocationOf(reflector, member) ?? member;
}

function passedOnTo(reflector: Reflector, { member, through }: BoundMember): ReflectedMember | undefined {
  const reflected = reflector.findClass(through.name);
  const mixins = reflected ? reflector.providedMixins(through, reflected) : [];
  return mixins.flatMap((mixin) => reflector.findMembers(mixin, member.kind, member.name))[0]?.member;
}

function declaredAtLocationOf(reflector: Reflector, { provided }: ReflectedMember): ReflectedMember | undefined {
  const location = provided?.location;
  const source = location?.path.endsWith('.php') ? reflector.declaringFile(location.path) : undefined;
  if (!location || !source) return undefined;
  const node = pathAt(source.file, location.offset + 1).findLast((outer) => outer.kind === 'ClassLike');
  const owner = node && reflector.classOfNode(node, source);
  const isThere = ({ offset }: { readonly offset: number }): boolean => offset === location.offset;
  const method = owner?.declaration.methods.find(isThere);
  const property = owner?.declaration.properties.find(isThere);
  if (owner && method) return reflector.members.find(owner, 'method', method.name);
  return owner && property && reflector.members.find(owner, 'property', property.name);
}
