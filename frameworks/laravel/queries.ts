// Builders and relations carry their model as their first type argument, in any version of the framework.
// This file keeps it along a chain: `$user->posts()->latest()->first()` is a `Post|null`.
import {
  alternatives,
  type BoundMember,
  type ClassType,
  classType,
  classTypesOf,
  derived,
  INT,
  listOf,
  lowerAscii,
  mapAlternatives,
  nullable,
  type ReflectedClass,
  type ReflectedMethod,
  type Reflector,
  shortName,
  type Signature,
  type Type,
} from '../../daemon/api/index.js';
import { argumentsAs, byWords, extendsClass, returning, subclassIn } from '../classes.js';
import { SUM } from './eloquent/model-properties.js';
import type { Model, Models } from './models.js';
import {
  BUILDER,
  COLLECTION,
  isFrameworks,
  LAZY_COLLECTION,
  MODEL,
  MODEL_COLLECTION,
  PAGINATORS,
  QUERY_BUILDER,
  RELATION,
} from './names.js';
import { withPivotOf, withShownPivot } from './relations.js';

/** What a query is for. `item` is the type of one of its results. */
export interface Subject {
  readonly model: Model;
  readonly item: Type;
}

/** One row, and the collection of several. */
interface Rows {
  readonly item: Type;
  readonly all: () => Type;
}

export const PLAIN_ROW = classType('stdClass');
const PLAIN_ROWS: Rows = { item: PLAIN_ROW, all: () => classType(COLLECTION, [INT, PLAIN_ROW]) };

const RESULTS = byWords<(rows: Rows) => Type>({
  'first firstWhere find': ({ item }) => nullable(item),
  [`firstOrFail firstOr findOr findOrFail findOrNew findSole firstOrNew firstOrCreate createOrFirst updateOrCreate
    incrementOrCreate create createQuietly forceCreate forceCreateQuietly make sole getModel getRelated
    newModelInstance`]: ({ item }) => item,
  'get getEager findMany hydrate fromQuery createMany createManyQuietly forceCreateMany forceCreateManyQuietly makeMany':
    ({ all }) => all(),
  sum: () => SUM,
  'avg average': () => nullable(SUM),
  'delete forceDelete': () => INT,
  getModels: ({ item }) => listOf(item),
  'cursor lazy lazyById lazyByIdDesc': ({ item }) => classType(LAZY_COLLECTION, [INT, item]),
  ...Object.fromEntries(
    Object.entries(PAGINATORS).map(([method, name]) => [method, ({ item }: Rows) => classType(name, [INT, item])]),
  ),
});

export function isQuery(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, BUILDER) || extendsClass(reflected, RELATION) || reflected?.name === QUERY_BUILDER;
}

/** For a plain query, and for a model of which only the class `Model` is known. */
function signatureWithoutModel(
  { member, through, receiver, viaMixin }: BoundMember<ReflectedMethod>,
  declared: Signature,
  reflector: Reflector,
): Signature | undefined {
  const called = classTypesOf(receiver)[0]?.name;
  if (called === MODEL && viaMixin) {
    const { returns } = reflector.memberTypes.declaredSignature(member).signature;
    const isFluent = returns.kind === 'class' && returns.late !== undefined;
    return isFluent ? returning(declared, classType(BUILDER, [receiver])) : undefined;
  }
  const name = lowerAscii(member.name);
  if (member.host.name === QUERY_BUILDER) {
    const result = called === through.name ? RESULTS.get(name)?.(PLAIN_ROWS) : undefined;
    return result && returning(declared, result);
  }
  // From Laravel 11 on, the docblocks say the rest.
  if (reflector.findClass(BUILDER)?.templates.length !== 0 || !isQuery(member.host)) return undefined;
  const item = through.args.find((arg) => arg.kind !== 'mixed') ?? classType(MODEL);
  const result = RESULTS.get(name)?.({ item, all: () => classType(MODEL_COLLECTION, [INT, item]) });
  return result && returning(declared, result);
}

function namesModel({ args }: ClassType): boolean {
  return args.some((arg) => arg.kind === 'class' && arg.name !== MODEL);
}

export class Queries {
  constructor(private readonly models: Models) {}

  /** The one model that names this class as its builder. */
  readonly #modelOfBuilder = derived(
    (reflector, builder: ReflectedClass): Type | undefined => {
      const users = reflector
        .filesMentioning(shortName(builder.name))
        .filter((path) => !reflector.isLibrary(path))
        .flatMap((path) => reflector.declaringFile(path)?.declarations.classes ?? [])
        .map(({ name }) => classType(name))
        .filter((type) => this.models.in(reflector, type)?.builder().name === builder.name);
      return users.length === 1 ? users[0] : undefined;
    },
    { fallback: undefined },
  );

  /** The model that a builder or relation is for, or a model itself. */
  subjectOf(reflector: Reflector, type: Type | undefined): Subject | undefined {
    // `T of Post` and `Post&Publishable` say more than their class.
    const exact =
      type?.kind === 'template' || type?.kind === 'intersection' ? this.models.in(reflector, type) : undefined;
    if (type && exact) return { model: exact, item: type };
    for (const candidate of type ? classTypesOf(type) : []) {
      const item = this.#itemOf(reflector, candidate);
      const model = this.models.in(reflector, item);
      if (model && item) return { model, item };
    }
    return undefined;
  }

  /** Of the query whose method it is, or else of what was called. */
  subjectOfMethod(reflector: Reflector, { through, receiver }: BoundMember): Subject | undefined {
    const [first, second] = receiver.kind === 'class' ? [through, receiver] : [receiver, through];
    return this.subjectOf(reflector, first) ?? this.subjectOf(reflector, second);
  }

  #itemOf(reflector: Reflector, type: ClassType): Type | undefined {
    const reflected = reflector.findClass(type.name);
    if (!reflected || !isQuery(reflected)) return { ...type, late: type.late && 'static', hiddenArgs: undefined };
    const isRelation = extendsClass(reflected, RELATION);
    const [item] = isFrameworks(reflected) ? type.args : argumentsAs(reflector, type, isRelation ? RELATION : BUILDER);
    if (isRelation) return item && withPivotOf(type, item);
    const isUnsaid = !item || (item.kind === 'class' && item.name === MODEL);
    return isUnsaid && !isFrameworks(reflected) ? this.#modelOfBuilder(reflector, reflected) : item;
  }

  /** A model or a relation passes calls on to the model's builder, and that to the plain query builder. */
  mixinsOf(type: ClassType, reflected: ReflectedClass, reflector: Reflector): ClassType[] {
    if (!extendsClass(reflected, MODEL) && !isQuery(reflected)) return [];
    const subject = this.subjectOf(reflector, type);
    if (reflected.name === QUERY_BUILDER) return [];
    if (subject) return [subject.model.builder(subject.item), classType(QUERY_BUILDER, [subject.item])];
    return reflected.name === MODEL ? [classType(BUILDER, [type])] : [];
  }

  /** For a method of a model, a builder or a relation that the framework declares. */
  signatureOf(bound: BoundMember<ReflectedMethod>, declared: Signature, reflector: Reflector): Signature | undefined {
    const { member, receiver } = bound;
    const isOnModel = extendsClass(member.host, MODEL);
    if (!isOnModel && !isQuery(member.host)) return undefined;
    const subject = this.subjectOfMethod(reflector, bound);
    const name = lowerAscii(member.name);
    if (!subject) return signatureWithoutModel(bound, declared, reflector);
    const { model, item } = subject;
    const returned = classTypesOf(reflector.memberTypes.declaredSignature(member).signature.returns);
    const givesBuilder = returned.some((type) => type.name === BUILDER && !type.late);
    if (isOnModel) {
      if (name === 'all' || name === 'newcollection') return returning(declared, model.collection(item));
      return givesBuilder ? returning(declared, model.builder(item)) : undefined;
    }
    const rows = { item: withShownPivot(bound, item), all: () => model.collection(item) };
    const givesArray = declared.returns.kind === 'array' && name.startsWith('createmany');
    const result = givesArray ? listOf(rows.item) : RESULTS.get(name)?.(rows);
    if (result) return returning(declared, result);
    if (name.startsWith('get') && givesBuilder) return returning(declared, model.builder(item));
    const givesPlainQuery = member.host.name === QUERY_BUILDER && returned[0]?.name === QUERY_BUILDER;
    const isFluent =
      givesBuilder || givesPlainQuery || returned.some(({ late }) => late) || /^(?:when|unless|tap)$/.test(name);
    const retypesRelation = declared.selfOut !== undefined || name === 'setmodel';
    return isFluent && !retypesRelation ? returning(declared, this.chainOf(reflector, receiver, subject)) : undefined;
  }

  /**
   * For a custom builder's method, a scope or a macro. One that gives `$this`, `self` or a bare `Builder` goes on with
   * the chain, whose model it does not know.
   */
  customSignature(
    bound: BoundMember<ReflectedMethod>,
    declared: Signature,
    reflector: Reflector,
  ): Signature | undefined {
    const { member, receiver, viaMixin } = bound;
    const subject = extendsClass(member.host, RELATION) ? undefined : this.subjectOfMethod(reflector, bound);
    if (!subject || (declared.isReturnUndeclared && !viaMixin)) return undefined;
    const written = declared.isReturnUndeclared
      ? reflector.code.methodReturnType(member)
      : reflector.memberTypes.declaredSignature(member).signature.returns;
    const isChain = (type: Type): boolean =>
      type.kind === 'class' &&
      (type.late !== undefined || (member.host.parentNames.has(type.name) && !namesModel(type)));
    if (!alternatives(written).some(isChain)) return undefined;
    const chain = this.chainOf(reflector, receiver, subject);
    const returns = mapAlternatives(written, (type) =>
      isChain(type) ? chain : reflector.memberTypes.bind(type, bound),
    );
    return returning(declared, returns);
  }

  /** Whatever a call was passed on to, the chain goes on with the relation or builder that was called. */
  chainOf(reflector: Reflector, receiver: Type | undefined, { model, item }: Subject): Type {
    const chain = subclassIn(reflector, receiver, RELATION) ?? subclassIn(reflector, receiver, BUILDER);
    return chain?.type ?? model.builder(item);
  }
}
