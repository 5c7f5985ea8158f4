import type { Literal, ReflectedClass, Reflector, Syntax } from '../../../daemon/api/autodoc.js';
import {
  argumentOf,
  attributesOf,
  classNodeOf,
  literalMap,
  literalOf,
  shortName,
} from '../../../daemon/api/autodoc.js';

type Annotated = Parameters<typeof attributesOf>[0];

export interface Attribute {
  /** Without its namespace. */
  readonly name: string;
  readonly node: Syntax.Attribute | Syntax.New;
  /** An argument, by its name or its place, or under that name in an array of options. */
  value(name: string, position?: number): Literal;
  /** The objects that its first argument makes, as in `All([new Email()])`. */
  nested(name: string): Attribute[];
}

/** Those whose full name matches, on a node in that class. */
export function attributesOn(
  node: Annotated,
  name: RegExp,
  reflector: Reflector,
  owner: ReflectedClass | undefined,
): Attribute[] {
  const attributeOf = (fullName: string, written: Attribute['node']): Attribute => {
    const read = (position: number, label?: string): Literal =>
      literalOf(argumentOf(written, position, label), { reflector, class: owner });
    return {
      name: shortName(fullName),
      node: written,
      value: (label, position = -1) => literalMap(read(0)).get(label) ?? read(position, label),
      nested(label) {
        const given = argumentOf(written, 0, label);
        return (given?.kind === 'ArrayLiteral' ? given.items.map(({ value }) => value) : [given]).flatMap((one) =>
          one?.kind === 'New' && one.class.kind === 'Name' ? attributeOf(one.class.resolved, one) : [],
        );
      },
    };
  };
  return attributesOf(node, name).map((attribute) => attributeOf(attribute.name.resolved, attribute));
}

/** Where a property is declared: in the class's body, or as a parameter of its constructor. */
export function propertyNodeOf(
  reflector: Reflector,
  owner: ReflectedClass,
  name: string,
): Syntax.PropertyGroup | Syntax.Parameter | undefined {
  return classNodeOf(reflector, owner)
    ?.node.members.flatMap((member): (Syntax.PropertyGroup | Syntax.Parameter)[] => {
      if (member.kind === 'PropertyGroup') return member.items.some((item) => item.name.name === name) ? [member] : [];
      return member.kind === 'Method'
        ? member.parameters.filter(({ variable, modifiers }) => modifiers.length > 0 && variable.name === name)
        : [];
    })
    .at(0);
}
