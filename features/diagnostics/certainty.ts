// What must hold before a report about a member is certain.
import type { MemberAccess } from '../../php/inference/file-types.js';
import { classTypesOf } from '../../php/reflection/member-lookup.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Node } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { lowerAscii } from '../../php/text/bytes.js';
import { wordsIn } from '../../php/text/identifiers.js';
import { upperBound } from '../../php/types/transform.js';
import { alternatives, type Type } from '../../php/types/type.js';
import { allSubtypes } from '../navigation/subtypes.js';
import type { CheckedFile } from './checked-file.js';

/** A class with more subtypes than this could be anything. */
const MAX_SUBTYPES = 1500;

/** The classes that a receiver can be. Undefined if it could be anything else that has members, or has an unknown ancestor. */
export function knownClassesOf(file: CheckedFile, receiver: Type): ReflectedClass[] | undefined {
  const parts = alternatives(upperBound(receiver)).flatMap((type) =>
    type.kind === 'intersection' ? type.types : type,
  );
  if (parts.some(({ kind }) => kind === 'mixed' || kind === 'object' || kind === 'iterable' || kind === 'template'))
    return undefined;
  if (parts.some((type) => type.kind === 'callable' && !type.isClosure)) return undefined;
  const classes = parts.flatMap(classTypesOf).map(({ name }) => file.types.reflector.findClass(name));
  const isKnown = (reflected: ReflectedClass | undefined): reflected is ReflectedClass =>
    reflected !== undefined && reflected.isFullyKnown && reflected.declaration.kind !== 'trait';
  return classes.length > 0 && classes.every(isKnown) ? classes : undefined;
}

/** Whether the access is on exactly the class that it names, and not perhaps on a subclass. */
export function isOnExactClass(access: MemberAccess): boolean {
  if ('class' in access) return access.class.kind === 'Name' && access.class.resolved !== 'static';
  const object = access.object.kind === 'Parenthesized' ? access.object.expression : access.object;
  return object.kind === 'New' && object.class.kind === 'Name' && object.class.resolved !== 'static';
}

/** Whether the test holds for one of the classes or, unless the access is exact, for a subtype that the value may really be. */
export function mayBeInstanceWhere(
  file: CheckedFile,
  classes: readonly ReflectedClass[],
  isExact: boolean,
  test: (reflected: ReflectedClass) => boolean,
): boolean {
  if (classes.some(test)) return true;
  // Where a class is declared twice, PHP may have loaded the other.
  const twins = classes
    .flatMap(({ lineage }) => [...lineage])
    .flatMap((ancestor) => file.types.reflector.twinsOfClass(ancestor));
  if (twins.some(test)) return true;
  let count = 0;
  for (const reflected of isExact ? [] : classes.filter(({ isFinal }) => !isFinal)) {
    for (const subtype of allSubtypes(file.analysis.view, file.types.reflector, reflected)) {
      if (++count > MAX_SUBTYPES || test(subtype)) return true;
    }
  }
  return false;
}

const EXISTENCE_TESTS = [
  'method_exists',
  'property_exists',
  'is_callable',
  'defined',
  'class_exists',
  'interface_exists',
  'trait_exists',
  'enum_exists',
  'function_exists',
];
const testedWords = new WeakMap<CheckedFile, Set<string>>();

/** Whether the file asks somewhere if something of this short name exists. Such code knows that it may not. */
export function isExistenceTested(file: CheckedFile, name: string): boolean {
  let words = testedWords.get(file);
  if (!words) {
    const tested = file
      .callsTo(...EXISTENCE_TESTS)
      .flatMap((call) =>
        call.callee.kind === 'Name' && /method|property/i.test(call.callee.text)
          ? call.arguments.items.slice(1)
          : call.arguments.items.slice(0, 1),
      );
    words = new Set(tested.flatMap((argument) => wordsIn(lowerAscii(textOf(file.tree, argument)))));
    testedWords.set(file, words);
  }
  return words.has(lowerAscii(name));
}

/** A closure can be bound to any class, with another `$this` and other members in reach. */
export function mayBeRebound(file: CheckedFile, node: Node): boolean {
  const kind = file.functionAround(node)?.kind;
  return kind === 'Closure' || kind === 'ArrowFunction';
}
