import { equalsIgnoringCase } from '../text/bytes.js';
import type { ClassDeclaration, MethodDeclaration } from './declarations.js';

/** The constructor that a class declares itself, in any case of letters. Parents and traits are not searched. */
export function ownConstructor({ methods }: ClassDeclaration): MethodDeclaration | undefined {
  return methods.find(({ name }) => equalsIgnoringCase(name, '__construct'));
}
