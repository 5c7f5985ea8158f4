// Why a property or constant cannot replace an inherited one, as in `public float $size` over `public int $size`.
import type { Visibility } from '../../../../php/reflection/declarations.js';
import type { ReflectedConstant, ReflectedProperty } from '../../../../php/reflection/member.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { areDifferentTypes, isCertainlyWider, nativeTypeOf } from './native-types.js';

const OPENNESS: Record<Visibility, number> = { private: 0, protected: 1, public: 2 };

export function isNarrower(visibility: Visibility, than: Visibility): boolean {
  return OPENNESS[visibility] < OPENNESS[than];
}

export function propertyFault(
  reflector: Reflector,
  property: ReflectedProperty,
  parent: ReflectedProperty,
): string | undefined {
  const [own, inherited] = [property.declaration, parent.declaration];
  if (!own || !inherited || inherited.visibility === 'private') return undefined;
  if (inherited.isFinal || inherited.setVisibility === 'private') return 'that property is final';
  if (own.isStatic !== inherited.isStatic) return `it must ${inherited.isStatic ? '' : 'not '}be static`;
  if (isNarrower(own.visibility, inherited.visibility)) return `it must be ${inherited.visibility}`;
  // A property that is only read, or only written, may vary.
  if (inherited.hooks) return hookedTypeFault(reflector, property, parent);
  const isReadonly = ({ declaration, owner }: ReflectedProperty): boolean =>
    Boolean(declaration?.isReadonly ?? owner.declaration.isReadonly);
  if (isReadonly(property) !== isReadonly(parent)) return `it must ${isReadonly(parent) ? '' : 'not '}be readonly`;
  const forWriting = inherited.setVisibility ?? (isReadonly(parent) ? 'protected' : inherited.visibility);
  if (own.setVisibility && isNarrower(own.setVisibility, forWriting)) return `it must be ${forWriting} for writing`;
  if (!areDifferentTypes(reflector, property, parent)) return undefined;
  const wanted = nativeTypeOf(parent);
  return wanted ? `its type must be ${printType(wanted, SHORT)}` : 'it must have no type';
}

function hookedTypeFault(
  reflector: Reflector,
  property: ReflectedProperty,
  parent: ReflectedProperty,
): string | undefined {
  const [own, wanted] = [nativeTypeOf(property), nativeTypeOf(parent)];
  if (!own || !wanted) return undefined;
  const has = (hook: string): boolean => parent.declaration?.hooks?.includes(hook) ?? false;
  const misfits =
    (has('get') && isCertainlyWider(reflector, own, wanted)) ||
    (has('set') && isCertainlyWider(reflector, wanted, own));
  return misfits ? `its type must be ${printType(wanted, SHORT)}` : undefined;
}

export function constantFault(
  reflector: Reflector,
  constant: ReflectedConstant,
  parent: ReflectedConstant,
  phpVersion: number,
): string | undefined {
  if (parent.declaration?.isFinal) return 'that constant is final';
  // PHP has compared the visibility with an interface's only since 8.3.
  const comparesVisibility = !parent.owner.isInterface || phpVersion >= 80300;
  if (comparesVisibility && isNarrower(constant.visibility, parent.visibility))
    return `it must be ${parent.visibility}`;
  const [own, wanted] = [nativeTypeOf(constant), nativeTypeOf(parent)];
  if (!wanted || phpVersion < 80300 || (own && !isCertainlyWider(reflector, own, wanted))) return undefined;
  return `its type must be ${printType(wanted, SHORT)}`;
}
