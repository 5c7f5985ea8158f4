// A factory's hidden arguments are its model, and what `create()` gives: `Post::factory()->count(2)` makes a collection.
import type {
  BoundMember,
  ClassType,
  ProvidedMember,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  Signature,
  Type,
} from '../../daemon/api/index.js';
import {
  ARRAY,
  CALLABLE,
  callChainOf,
  classType,
  derived,
  INT,
  literalText,
  propertyDefaultOf,
  returnedBy,
  shortName,
  union,
} from '../../daemon/api/index.js';
import { textInAttribute, extendsClass, returning } from '../classes.js';
import { hasSoftDeletes } from './eloquent/attributes.js';
import type { Model, Models } from './models.js';
import { FACTORY, illuminate, MODEL_ATTRIBUTES, studly } from './names.js';

const NAMESPACE = 'Database\\Factories\\';
const SELF: Type = { ...classType(FACTORY), late: 'this' };
const STATE = union(ARRAY, CALLABLE);

/** The class that `Model::factory()` gives. */
export const factoryClassOf = derived(
  (reflector, model: Model): ReflectedClass | undefined => {
    const own = model.methods.get('newfactory')?.node;
    const [made] = own ? returnedBy(own) : [];
    const start = made?.kind === 'New' ? made.class : made && callChainOf(made).start;
    const self = classType(model.reflected.name);
    const [documented] = reflector.asAncestor(self, illuminate('Database/Eloquent/Factories/HasFactory'))?.args ?? [];
    const candidates = [
      start?.kind === 'Name' ? start.resolved : undefined,
      literalText(model.setting('factory')),
      textInAttribute(reflector, model.reflected, `${MODEL_ATTRIBUTES}\\UseFactory`),
      documented?.kind === 'class' && documented.name !== FACTORY ? documented.name : undefined,
      `${NAMESPACE}${self.name.replace(/^[^\\]+\\(?:Models\\)?/, '')}Factory`,
      `${NAMESPACE}${shortName(self.name)}Factory`,
    ];
    return candidates
      .map((name) => (name ? reflector.findClass(name) : undefined))
      .find((found) => extendsClass(found, FACTORY));
  },
  { fallback: undefined },
);

export class Factories {
  constructor(private readonly models: Models) {}

  readonly #modelOf = derived(
    (reflector, factory: ReflectedClass): Model | undefined => {
      const stem = factory.name.replace(NAMESPACE, '').replace(/Factory$/, '');
      const [documented] = reflector.asAncestor(classType(factory.name), FACTORY)?.args ?? [];
      const names = [
        textInAttribute(reflector, factory, illuminate('Database/Eloquent/Factories/Attributes/UseModel')),
        literalText(propertyDefaultOf(reflector, factory, 'model')),
        documented?.kind === 'class' ? documented.name : undefined,
        `App\\Models\\${stem}`,
        `App\\${shortName(stem)}`,
      ];
      return names.map((name) => (name ? this.models.in(reflector, classType(name)) : undefined)).find(Boolean);
    },
    { fallback: undefined },
  );

  modelOf(reflector: Reflector, type: ClassType): Model | undefined {
    const reflected = reflector.findClass(type.name);
    if (!reflected || !extendsClass(reflected, FACTORY)) return undefined;
    return this.models.in(reflector, (type.hiddenArgs ?? type.args)[0]) ?? this.#modelOf(reflector, reflected);
  }

  /** `hasPosts(3)`, `forAuthor()` and `trashed()`. */
  methodsOf(type: ClassType, reflected: ReflectedClass, reflector: Reflector): ProvidedMember[] {
    const model = extendsClass(reflected, FACTORY) ? this.modelOf(reflector, type) : undefined;
    if (!model) return [];
    const taking = (parameters: Record<string, Type>): Signature => ({
      templates: [],
      parameters: Object.entries(parameters).map(([name, type]) => ({
        name,
        type,
        optional: true,
        variadic: false,
        byRef: false,
      })),
      returns: SELF,
    });
    const ofRelations = [...model.relations.values()].map(({ name, className, location }): ProvidedMember => {
      const isParent = /\\(?:BelongsTo|MorphTo)$/.test(className);
      const signature = taking(isParent ? { state: STATE } : { count: union(INT, STATE), state: STATE });
      return { kind: 'method', name: `${isParent ? 'for' : 'has'}${studly(name)}`, signature, location };
    });
    const trashed: ProvidedMember = { kind: 'method', name: 'trashed', signature: taking({}) };
    return hasSoftDeletes(model) ? [...ofRelations, trashed] : ofRelations;
  }
}

/** A state that is declared to return `Factory` or `self` still gives the factory that it was called on, with its count. */
export function stateSignature(
  { member, receiver }: BoundMember<ReflectedMethod>,
  declared: Signature,
): Signature | undefined {
  const { returns } = declared;
  const isState =
    extendsClass(member.host, FACTORY) && returns.kind === 'class' && member.host.parentNames.has(returns.name);
  return isState && !member.isStatic ? returning(declared, receiver) : undefined;
}
