// Why `'name'`, `'Slug::make'` or `[$slug, 'make']` cannot be called.
import { isAccessible } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { shortName } from '../../../../php/syntax/names.js';
import { isQualifiedWord } from '../../../../php/text/identifiers.js';
import { didYouMean } from '../../../../php/text/nearest-name.js';
import { itemAt } from '../../../../php/types/arrays.js';
import { classType, stringValue, type Type } from '../../../../php/types/type.js';
import { isExistenceTested, knownClassesOf, mayBeInstanceWhere } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';

const RELATIVE_CLASS = /^(?:self|static|parent)$/i;
const ABSENT = 'does not exist';

/** The class from which PHP looks at the callable, or none outside of any. */
export interface Viewpoint {
  readonly from: ReflectedClass | undefined;
}

interface NamedMethod {
  readonly receiver: Type;
  readonly name: string;
  /** It names a class, where `[$object, 'name']` has an instance. */
  readonly isOnClass: boolean;
  readonly isExact: boolean;
}

/** As a message. With no viewpoint, only a name that does not exist is a fault. */
export function faultOfCallable(
  file: CheckedFile,
  callable: Type,
  viewpoint: Viewpoint | undefined,
): string | undefined {
  const text = stringValue(callable)?.replace(/^\\/, '');
  if (text !== undefined && isQualifiedWord(text)) {
    const exists = file.types.reflector.findFunction(text) !== undefined || mayBeAbsent(file, text, 'function');
    return exists ? undefined : `The callable names the function "${text}", which ${ABSENT}`;
  }
  const method = text === undefined ? methodInArray(callable) : methodInText(text);
  // `[$this, 'parent::run']` is deprecated, but works.
  return method && !method.name.includes('::', 1) ? faultOfMethod(file, method, viewpoint) : undefined;
}

/** The file tests for it, by its name or through a variable. */
function mayBeAbsent(file: CheckedFile, name: string, kind: 'function' | 'class' | 'method'): boolean {
  const tests = file.callsTo(`${kind}_exists`, 'is_callable');
  const isComputed = tests.some(({ arguments: { items } }) => items.at(-1)?.value.kind === 'Variable');
  return isComputed || isExistenceTested(file, shortName(name));
}

function methodInText(text: string): NamedMethod | undefined {
  const [className = '', name] = text.split('::');
  if (name === undefined || !isQualifiedWord(className) || RELATIVE_CLASS.test(className)) return undefined;
  return { receiver: classType(className), name, isOnClass: true, isExact: true };
}

function methodInArray(array: Type): NamedMethod | undefined {
  if (array.kind !== 'shape' || array.items.length !== 2) return undefined;
  const [receiver, name] = [itemAt(array, 0)?.type, stringValue(itemAt(array, 1)?.type)];
  if (!receiver || name === undefined) return undefined;
  if (receiver.kind === 'class') return { receiver, name, isOnClass: false, isExact: false };
  if (receiver.kind !== 'string') return undefined;
  if (receiver.value !== undefined) return methodInText(`${receiver.value.replace(/^\\/, '')}::${name}`);
  return receiver.classOf && { receiver: receiver.classOf, name, isOnClass: true, isExact: false };
}

function faultOfMethod(file: CheckedFile, named: NamedMethod, viewpoint: Viewpoint | undefined): string | undefined {
  const { reflector } = file.types;
  const { receiver, name, isExact } = named;
  if (receiver.kind !== 'class') return undefined;
  if (isExact && !reflector.findClass(receiver.name)) {
    const message = `The callable names the class "${receiver.name}", which ${ABSENT}`;
    return mayBeAbsent(file, receiver.name, 'class') ? undefined : message;
  }
  const [reflected] = knownClassesOf(file, receiver) ?? [];
  const fault = reflected && faultInClass(reflector, reflected, named, viewpoint);
  if (!reflected || !fault || mayBeAbsent(file, name, 'method')) return undefined;
  if (mayBeInstanceWhere(file, [reflected], isExact, (own) => !faultInClass(reflector, own, named, viewpoint)))
    return undefined;
  const methods = fault === ABSENT ? reflector.listMembers(receiver, 'method') : [];
  const near = didYouMean(
    name,
    methods.map(({ member }) => member.name),
  );
  return `The callable names ${shortName(reflected.declaration.name)}::${name}(), which ${fault}${near && '.'}${near}`;
}

function faultInClass(
  { members }: Reflector,
  reflected: ReflectedClass,
  { name, isOnClass }: NamedMethod,
  viewpoint: Viewpoint | undefined,
): string | undefined {
  const from = viewpoint?.from;
  // There, `$this` may be an instance of the class, which PHP then uses.
  const mayBeInside = !viewpoint || (from !== undefined && (from.isA(reflected.name) || reflected.isA(from.name)));
  const hasObject = !isOnClass || mayBeInside;
  const has = (magic: string): boolean => members.find(reflected, 'method', magic) !== undefined;
  if (!reflected.isFullyKnown || (hasObject && has('__call')) || (isOnClass && has('__callStatic'))) return undefined;
  const method = members.find(reflected, 'method', name);
  if (!method) return ABSENT;
  if (!mayBeInside && !isAccessible(method, from)) return `is ${method.visibility}`;
  return method.isStatic || hasObject ? undefined : 'is not static';
}
