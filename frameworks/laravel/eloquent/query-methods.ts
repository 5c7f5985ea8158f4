// The methods that a builder's `__call` answers for its model: scopes, `withTrashed()`, and `whereEmail()` for a column.
import type {
  ClassType,
  Location,
  ProvidedMember,
  ReflectedClass,
  Reflector,
  Signature,
  Type,
} from '../../../daemon/api/index.js';
import { ARRAY, BOOL, classType, derived, INT, MIXED } from '../../../daemon/api/index.js';
import { extendsClass, signatureTaking } from '../../classes.js';
import type { Model } from '../models.js';
import { BUILDER, QUERY_BUILDER, snake, SOFT_DELETES, studly } from '../names.js';
import type { Queries } from '../queries.js';
import { hasSoftDeletes } from './attributes.js';

const SELF: Type = { ...classType(BUILDER), late: 'this' };

function withOptional(parameters: Readonly<Record<string, Type>>, returns: Type): Signature {
  const signature = signatureTaking(parameters, returns);
  return { ...signature, parameters: signature.parameters.map((parameter) => ({ ...parameter, optional: true })) };
}

/** Each leads to the trait's `@method` tag, or else to where the global scope adds it. */
function softDeleteMethods(reflector: Reflector, model: Model): ProvidedMember[] {
  const [trait, scope] = [SOFT_DELETES, 'Illuminate\\Database\\Eloquent\\SoftDeletingScope'].map((name) =>
    reflector.findClass(name),
  );
  if (!trait || !scope) return [];
  const restoring = withOptional({ attributes: ARRAY, values: ARRAY }, classType(model.reflected.name));
  const signatures = {
    withTrashed: withOptional({ withTrashed: BOOL }, SELF),
    withoutTrashed: signatureTaking({}, SELF),
    onlyTrashed: signatureTaking({}, SELF),
    restore: signatureTaking({}, INT),
    restoreOrCreate: restoring,
    createOrRestore: restoring,
  };
  return Object.entries(signatures).flatMap(([name, signature]): ProvidedMember | [] => {
    const adder = reflector.members.find(scope, 'method', `add${studly(name)}`);
    const tagged = reflector.members.find(trait, 'method', name);
    const { path, offset } = (tagged?.tag ? tagged : adder) ?? scope.declaration;
    return adder ? { kind: 'method', name, signature, location: { path, offset } } : [];
  });
}

function dynamicWhere(name: string, columns: readonly string[], location: Location | undefined): ProvidedMember {
  const parameters = Object.fromEntries(columns.map((column) => [column, MIXED]));
  return { kind: 'method', name, signature: signatureTaking(parameters, SELF), location };
}

const scopesOf = derived(
  (reflector, model: Model): readonly ProvidedMember[] => [
    ...model.scopes(SELF),
    ...(hasSoftDeletes(model) ? softDeleteMethods(reflector, model) : []),
  ],
  { fallback: [] },
);

/** The plain query builder is asked last, so a dynamic where never hides a real method. */
export function queryMethods(
  queries: Queries,
  type: ClassType,
  reflected: ReflectedClass,
  reflector: Reflector,
  name: string | undefined,
): readonly ProvidedMember[] {
  if (!extendsClass(reflected, BUILDER) && reflected.name !== QUERY_BUILDER) return [];
  const model = queries.subjectOf(reflector, type)?.model;
  if (reflected.name !== QUERY_BUILDER) return model ? scopesOf(reflector, model) : [];
  if (name === undefined) {
    return [...(model?.attributes.values() ?? [])].flatMap(({ name, column }) =>
      column ? dynamicWhere(`where${studly(name)}`, ['value'], column.location) : [],
    );
  }
  if (!/^where[A-Z]/.test(name)) return [];
  const columns = name
    .slice('where'.length)
    .split(/(?<=.)(?:And|Or)(?=[A-Z])/)
    .map(snake);
  const location = model?.attributes.get(columns[0] ?? '')?.column?.location ?? dynamicWhereIn(reflector, reflected);
  return [dynamicWhere(name, columns.length === 1 ? ['value'] : columns, location)];
}

function dynamicWhereIn(reflector: Reflector, builder: ReflectedClass): Location | undefined {
  const method = reflector.members.find(builder, 'method', 'dynamicWhere');
  return method && { path: method.path, offset: method.offset };
}
