import { docblockOf } from '../../php/reflection/docblocks.js';
import type { BoundMember, MemberKind, MemberOf, ReflectedMethod } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { namespaceOf, shortName } from '../../php/syntax/names.js';
import { toText } from '../../php/text/bytes.js';
import { printType } from '../../php/types/print.js';
import type { Type } from '../../php/types/type.js';
import { memberSynopsis } from '../render/synopsis.js';

/** A class with all its members, inherited ones too, as `class:reflect` prints it. */
export function reflectClass(reflector: Reflector, reflected: ReflectedClass): object {
  const { name, ownType } = reflected;
  const byName = <Kind extends MemberKind>(
    kind: Kind,
    describe: (bound: BoundMember<MemberOf<Kind>>) => object,
  ): object => {
    const members = reflector.members
      .all(reflected, kind)
      .filter(({ visibility, host }) => visibility !== 'private' || host === reflected);
    return Object.fromEntries(
      members.map((member) => [
        toText(member.name),
        { name: toText(member.name), ...describe({ member, through: ownType, receiver: ownType }) },
      ]),
    );
  };
  return {
    class: toText(name),
    class_namespace: toText(namespaceOf(name)),
    class_name: toText(shortName(name)),
    methods: byName('method', (bound) => describeMethod(reflector, bound)),
    properties: byName('property', (bound) => ({
      visibility: bound.member.visibility,
      static: Number(bound.member.isStatic),
      info: memberSynopsis(reflector, bound),
    })),
    constants: byName('constant', () => ({})),
  };
}

function describeMethod(reflector: Reflector, bound: BoundMember<ReflectedMethod>): object {
  const { visibility, isStatic, declaration, owner } = bound.member;
  const { parameters, returns, isReturnUndeclared } = reflector.memberTypes.signature(bound);
  const text = (type: Type): string => toText(printType(type, { asWritten: true }));
  return {
    abstract: owner.isInterface || declaration?.isAbstract === true,
    visibility,
    static: Number(isStatic),
    type: isReturnUndeclared ? '<missing>' : text(returns),
    synopsis: memberSynopsis(reflector, bound),
    docblock: declaration ? toText(docblockOf(declaration).description) : '',
    parameters: Object.fromEntries(
      parameters.map(({ name, type, default: value }, index) => {
        const hasType = type.kind !== 'mixed' || declaration?.parameters[index]?.type !== undefined;
        return [
          toText(name),
          {
            name: toText(name),
            has_type: hasType,
            type: hasType ? text(type) : '<missing>',
            has_default: value !== undefined,
            default: value === undefined ? null : toText(value),
          },
        ];
      }),
    ),
  };
}
