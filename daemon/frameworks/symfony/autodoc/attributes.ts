import type { Literal, ReflectedClass, Reflector, Syntax } from '../../../autodoc.js';
import { argumentOf, attributesOf, classNodeOf, literalMap, literalOf, shortName } from '../../../autodoc.js';

type Annotated = Parameters<typeof attributesOf>[0];

export interface Attribute {
  /** Without its namespace. */
  readonly name: string;
  readonly node: Syntax.Attribute;
  /** An argument, by its name or its place, or under that name in an array of options. */
  value(name: string, position?: number): Literal;
}

/** Those whose full name matches, on a node in that class. */
export function attributesOn(
  node: Annotated,
  name: RegExp,
  reflector: Reflector,
  owner: ReflectedClass | undefined,
): Attribute[] {
  return attributesOf(node, name).map((attribute) => {
    const read = (position: number, label?: string): Literal =>
      literalOf(argumentOf(attribute, position, label), { reflector, class: owner });
    return {
      name: shortName(attribute.name.resolved),
      node: attribute,
      value: (label, position = -1) => literalMap(read(0)).get(label) ?? read(position, label),
    };
  });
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
