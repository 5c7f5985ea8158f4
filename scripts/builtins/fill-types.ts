// Older versions reflect less than they have: 7.4 has almost no types, and 8.0 none on methods' results or properties.
import type { BuiltinVersion } from '../../php/builtins/versions.js';
import type { ParameterDeclaration } from '../../php/reflection/declarations.js';
import { lowerAscii } from '../../php/text/bytes.js';
import { allConstants, byName, type ReflectedClass, type ReflectedFunction, type Snapshot } from './snapshot.js';

type Signature = Pick<ReflectedFunction, 'name' | 'parameters' | 'returnType' | 'tags'>;

/** Classes whose properties were served by handlers, unseen by reflection, until they were declared in 8.1 or 8.2. */
const LATE_PROPERTIES =
  /^(DOM\w+|XMLReader|ZipArchive|DatePeriod|Directory|mysqli\w*|tidy\w*|LibXMLError|php_user_filter|Soap\w+)$/;

export function fillFromNext(snapshot: Snapshot, version: BuiltinVersion, next: Snapshot): void {
  const ownConstants = byName(allConstants(snapshot));
  const nextConstants = byName(allConstants(next));
  /** A borrowed default may name a constant, such as `PATHINFO_ALL`, that this version lacks. */
  function withKnownDefault(parameter: ParameterDeclaration): ParameterDeclaration {
    const name = parameter.default?.replace(/^\\/, '') ?? '';
    const value = ownConstants.has(name) ? undefined : nextConstants.get(name)?.value;
    return value === undefined ? parameter : { ...parameter, default: value };
  }

  function fillSignatures(signatures: Signature[], later: readonly Signature[]): void {
    const models = new Map(later.map((signature) => [lowerAscii(signature.name), signature]));
    for (const signature of signatures) {
      const model = models.get(lowerAscii(signature.name));
      if (!model) continue;
      signature.returnType ??= model.returnType;
      if (version !== '7.4') continue;
      signature.name = model.name;
      signature.parameters = parametersOf74(signature.parameters, model.parameters.map(withKnownDefault));
    }
  }

  fillSignatures(snapshot.function, next.function);
  const nextClasses = byName(next.class);
  const withInherited = (type?: ReflectedClass): Signature[] =>
    type ? [...withInherited(nextClasses.get(type.parent ?? '')), ...type.methods] : [];
  for (const type of snapshot.class) {
    const model = nextClasses.get(type.name);
    if (!model) continue;
    fillSignatures(type.methods, withInherited(model));
    if (version < '8.2') fillProperties(type, model);
  }
}

/** 7.4 has no named arguments and reports its parameters loosely, so accept whatever either version accepts. */
function parametersOf74(
  own: readonly ParameterDeclaration[],
  later: readonly ParameterDeclaration[],
): ParameterDeclaration[] {
  const isOptional = (parameter?: ParameterDeclaration): boolean => !!(parameter?.default ?? parameter?.variadic);
  const shared = later.map((parameter, index) =>
    isOptional(own[index]) && !isOptional(parameter) ? { ...parameter, default: 'UNKNOWN' } : parameter,
  );
  if (later.at(-1)?.variadic) return shared;
  const names = byName(later);
  const removed = own.slice(later.length).map((parameter) => ({
    ...parameter,
    name: names.has(parameter.name) ? `legacy_${parameter.name}` : parameter.name,
    default: parameter.variadic ? undefined : 'UNKNOWN',
  }));
  return [...shared, ...removed];
}

function fillProperties(type: ReflectedClass, model: ReflectedClass): void {
  const own = byName(type.properties);
  for (const property of model.properties) {
    const existing = own.get(property.name);
    if (existing) existing.type ??= property.type;
    else if (LATE_PROPERTIES.test(type.name)) type.properties.push({ ...property });
  }
}

/** A borrowed type may name a class, such as `CurlHandle`, that was still a resource in this version. */
export function restoreResources(snapshot: Snapshot): void {
  const classes = new Set(snapshot.class.map(({ name }) => lowerAscii(`\\${name}`)));
  function asResource(type = ''): string | undefined {
    const restored = type.replace(/\\[\w\\]+/g, (name) => (classes.has(lowerAscii(name)) ? name : 'resource'));
    return restored === type ? undefined : [...new Set(restored.split('|'))].join('|');
  }

  for (const signature of [...snapshot.function, ...snapshot.class.flatMap(({ methods }) => methods)]) {
    const tags = [...(signature.tags ?? [])];
    signature.parameters = signature.parameters.map((parameter) => {
      const type = asResource(parameter.type);
      if (type) tags.push(`@param ${type} $${parameter.name}`);
      return type ? { ...parameter, type: undefined } : parameter;
    });
    const returns = asResource(signature.returnType);
    if (returns) {
      tags.push(`@return ${returns}`);
      signature.returnType = undefined;
    }
    if (tags.length > 0) signature.tags = tags;
  }
}
