// Where a model is stored. For `class OrderLine extends Model {}` that is the table `order_lines`, with the key `id`,
// unless `getTable()`, `$table` or `#[Table]` says otherwise.
import { isDeepStrictEqual } from 'node:util';
import type { Literal, ReflectedClass, Reflector, Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  attributesOf,
  classNodeOf,
  derived,
  literalMap,
  literalOf,
  literalText,
  propertyDefaultOf,
  returnedBy,
  shortName,
} from '../../../daemon/api/index.js';
import { inflector, isFrameworks, plural, RELATIONS, snake } from '../names.js';

export interface ModelTable {
  readonly name: string;
  /** Undefined for the default connection. */
  readonly connection: string | undefined;
  readonly keyName: string;
  /** What other tables call its key, such as `user_id`. */
  readonly foreignKey: string;
  readonly keyKind: 'int' | 'uuid' | 'ulid';
}

const TABLE_ATTRIBUTE = /^Illuminate\\Database\\Eloquent\\Attributes\\Table$/;
const CONNECTION_ATTRIBUTE = /^Illuminate\\Database\\Eloquent\\Attributes\\Connection$/;

export const tableOfModel = derived(
  (reflector, model: ReflectedClass): ModelTable => {
    const returned = (name: string): Literal => {
      const node = ownMethod(reflector, model, name);
      return literalOf(node && returnedBy(node)[0], { reflector, class: model });
    };
    const property = (name: string): Literal => {
      const owner = reflector.members.findWritten(model, name)?.owner;
      return owner && !isFrameworks(owner) ? propertyDefaultOf(reflector, model, name) : undefined;
    };
    const attribute = (name: RegExp, position: number, parameter: string): Literal =>
      attributeArgument(reflector, model, name, position, parameter);
    const uses = (trait: RegExp): boolean => [...model.lineage].some(({ name }) => trait.test(name));

    const name = returned('getTable') ?? property('table') ?? attribute(TABLE_ATTRIBUTE, 0, 'name');
    const connection =
      returned('getConnectionName') ?? property('connection') ?? attribute(CONNECTION_ATTRIBUTE, 0, 'name');
    const key = returned('getKeyName') ?? property('primaryKey') ?? attribute(TABLE_ATTRIBUTE, 1, 'key');
    const keyName = literalText(key) ?? 'id';
    const keyType = returned('getKeyType') ?? property('keyType') ?? attribute(TABLE_ATTRIBUTE, 2, 'keyType');
    // With `uniqueIds()`, the UUID may be a column beside a numeric key.
    const uniqueIds = returned('uniqueIds');
    const mayBeKey = (column: Literal): boolean => column === undefined || column === keyName;
    const isKeyGenerated = uniqueIds === undefined || [...literalMap(uniqueIds).values()].some(mayBeKey);
    const hasTextKey = keyType === 'string' || (isKeyGenerated && uses(/\\Concerns\\Has(?:(?:Version\d)?Uu|Ul)ids$/));
    const textKind = uses(/\\Concerns\\HasUlids$/) ? 'ulid' : 'uuid';
    return {
      name: literalText(name) ?? usualName(model),
      connection: literalText(connection),
      keyName,
      foreignKey: literalText(returned('getForeignKey')) ?? `${snake(shortName(model.name))}_${keyName}`,
      keyKind: hasTextKey ? textKind : 'int',
    };
  },
  {
    fallback: { name: '', connection: undefined, keyName: 'id', foreignKey: '', keyKind: 'int' },
    isSame: isDeepStrictEqual,
  },
);

/** The same by the model's name. What is derived from this outlives the edits to the model that leave its table alone. */
export const tableOfModelNamed = derived(
  (reflector, name: string): ModelTable | undefined => {
    const model = reflector.findClass(name);
    return model && tableOfModel(reflector, model);
  },
  { fallback: undefined, isSame: isDeepStrictEqual },
);

/** Not by the table of members, since a model's members are made from its columns. */
function ownMethod(reflector: Reflector, model: ReflectedClass, name: string): Syntax.Method | undefined {
  const owner = [...model.lineage].find(({ declaration }) =>
    declaration.methods.some((method) => method.name === name),
  );
  const members = owner && !isFrameworks(owner) ? classNodeOf(reflector, owner)?.node.members : undefined;
  return members?.filter((member) => member.kind === 'Method').find((method) => method.name.name === name);
}

/** A pivot's table is in the singular: `role_user` for `RoleUser`. */
function usualName(model: ReflectedClass): string {
  const name = snake(shortName(model.name));
  const isPivot = [...model.lineage].some((ancestor) => ancestor.name === `${RELATIONS}\\Concerns\\AsPivot`);
  return isPivot ? name.replace(/[^_]+$/, (word) => inflector().singular(word)) : plural(name);
}

/** From the nearest class or trait that has the attribute. */
function attributeArgument(
  reflector: Reflector,
  model: ReflectedClass,
  name: RegExp,
  position: number,
  parameter: string,
): Literal {
  for (const owner of model.lineage) {
    if (isFrameworks(owner) || owner.isInterface) continue;
    const [attribute] = attributesOf(classNodeOf(reflector, owner)?.node, name);
    if (attribute) return literalOf(argumentOf(attribute, position, parameter), { reflector, class: owner });
  }
  return undefined;
}
