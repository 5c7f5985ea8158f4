// What `new` takes, in a few bytes beside a class's name, so that a list of classes need not load each of them.
import type { ClassDeclaration, ParameterDeclaration } from '../php/reflection/declarations.js';
import { equalsIgnoringCase } from '../php/text/bytes.js';

/** A parameter that can be left out has no name here. */
export type Construction =
  | { readonly parameters: readonly { readonly name: string; readonly optional: boolean }[] }
  | { readonly inheritedFrom: string };

export function ownConstructorParameters({ methods }: ClassDeclaration): readonly ParameterDeclaration[] | undefined {
  return methods.find(({ name }) => equalsIgnoringCase(name, '__construct'))?.parameters;
}

/** `(a,b,,` for two required parameters and an optional one, or the parent's name. Empty where other files decide. */
export function encodeConstruction(declaration: ClassDeclaration): string {
  const parameters = ownConstructorParameters(declaration);
  if (declaration.aliasOf || (!parameters && declaration.traits.length > 0)) return '';
  if (!parameters) return declaration.parent ?? '(';
  return `(${parameters.map((one) => (one.default === undefined && !one.variadic ? `${one.name},` : ',')).join('')}`;
}

export function decodeConstruction(encoded = ''): Construction | undefined {
  if (!encoded.startsWith('(')) return encoded === '' ? undefined : { inheritedFrom: encoded };
  const names = encoded.slice(1).split(',').slice(0, -1);
  return { parameters: names.map((name) => ({ name, optional: name === '' })) };
}
