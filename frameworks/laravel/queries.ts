// Builders and relations carry their model as their first type argument, in any version of the framework.
import {
  alternatives,
  ARRAY_KEY,
  BOOL,
  type BoundMember,
  type CallSite,
  type ClassType,
  classType,
  classTypesOf,
  derived,
  INT,
  isArrayType,
  listOf,
  lowerAscii,
  MIXED,
  nullable,
  NUMBER,
  NUMERIC_STRING,
  type ProvidedMember,
  type ReflectedClass,
  type ReflectedMethod,
  type Reflector,
  type Signature,
  stringValue,
  type Type,
  union,
} from '../../daemon/api/index.js';
import {
  argumentType,
  byWords,
  extendsClass,
  namedInstance,
  returning,
  signatureTaking,
  subclassIn,
} from '../classes.js';
import { isModel, type Model, type Models } from './models.js';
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
import { madeRelation } from './relations.js';

type Result = (model: Model, item: Type) => Type;

const RESULTS = byWords<Result>({
  'first firstWhere find': (_, item) => nullable(item),
  [`firstOrFail firstOr findOr findOrFail findOrNew findSole firstOrNew firstOrCreate createOrFirst updateOrCreate create createQuietly
    forceCreate make sole getModel getRelated newModelInstance`]: (_, item) => item,
  'get findMany hydrate fromQuery createMany makeMany': (model, item) => model.collection(item),
  // Some drivers give a decimal as a string.
  sum: () => union(NUMBER, NUMERIC_STRING),
  'avg average': () => nullable(union(NUMBER, NUMERIC_STRING)),
  getModels: (_, item) => listOf(item),
  'cursor lazy lazyById lazyByIdDesc': (_, item) => classType(LAZY_COLLECTION, [INT, item]),
  ...Object.fromEntries(
    Object.entries(PAGINATORS).map(([method, name]): [string, Result] => [
      method,
      (_, item) => classType(name, [INT, item]),
    ]),
  ),
});

/** What a closure that is given to these receives first. */
const CALLBACKS = byWords<Result>({
  'where orWhere whereNot orWhereNot when unless tap': (model, item) => model.builder(item),
  'chunk chunkById': (model, item) => model.collection(item),
  'each eachById chunkMap': (_, item) => item,
});

const PLAIN_KINDS = new Set(['int', 'float', 'string', 'null']);

const SOFT_DELETE_SCOPES = ['withTrashed', 'withoutTrashed', 'onlyTrashed'];

export function isQuery(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, BUILDER) || extendsClass(reflected, RELATION) || reflected?.name === QUERY_BUILDER;
}

/** The parameter that takes a closure gets to know what that is called with. */
export function withCallback(signature: Signature, given: readonly Type[]): Signature {
  const takesClosure = ({ type, name }: Signature['parameters'][number]): boolean =>
    name === 'callback' ||
    alternatives(type).some((one) => one.kind === 'callable' || (one.kind === 'class' && one.name === 'Closure'));
  const index = signature.parameters.findIndex(takesClosure);
  const callback: Type = {
    kind: 'callable',
    isClosure: false,
    signature: signatureTaking(Object.fromEntries(given.map((type, at) => [`arg${at}`, type])), MIXED),
  };
  const parameters = signature.parameters.map((parameter, at) => {
    const others = alternatives(parameter.type).filter(
      (one) => one.kind !== 'callable' && one.kind !== 'mixed' && one.kind !== 'class',
    );
    return at === index ? { ...parameter, type: union(callback, ...others) } : parameter;
  });
  return { ...signature, parameters };
}

/** Before Laravel 9 these have no templates. Unknown arguments tell the engine that a method's body may say more. */
const OPEN_ARGUMENTS = new Map([
  [BUILDER, [MIXED]],
  [COLLECTION, [MIXED, MIXED]],
  [MODEL_COLLECTION, [MIXED, MIXED]],
]);

function withOpenArguments(declared: Signature, reflector: Reflector): Signature | undefined {
  const { returns } = declared;
  if (returns.kind !== 'class' || returns.args.length > 0 || returns.late) return undefined;
  const args = OPEN_ARGUMENTS.get(returns.name);
  return args && reflector.findClass(returns.name)?.templates.length === 0
    ? { ...declared, returns: { ...returns, args } }
    : undefined;
}

export class Queries {
  readonly #scopes = derived(
    (reflector, model: Model): readonly ProvidedMember[] => this.#findScopes(model, reflector),
    { fallback: [] },
  );

  constructor(private readonly models: Models) {}

  /** The model that a builder or relation is for, or a model itself. */
  subjectOf(reflector: Reflector, type: Type | undefined): { model: Model; item: Type } | undefined {
    for (const one of type ? classTypesOf(type) : []) {
      const item = isQuery(reflector.findClass(one.name)) ? one.args[0] : { ...one, late: undefined };
      const model = this.models.in(reflector, item);
      if (model && item) return { model, item };
    }
    return undefined;
  }

  mixinsOf(type: ClassType, reflected: ReflectedClass, reflector: Reflector): ClassType[] {
    const subject =
      isModel(reflected) || extendsClass(reflected, RELATION) ? this.subjectOf(reflector, type) : undefined;
    return subject ? [subject.model.builder(subject.item), classType(QUERY_BUILDER, [subject.item])] : [];
  }

  scopesOf(type: ClassType, reflected: ReflectedClass, reflector: Reflector): readonly ProvidedMember[] {
    const subject = extendsClass(reflected, BUILDER) ? this.subjectOf(reflector, type) : undefined;
    return subject ? this.#scopes(reflector, subject.model) : [];
  }

  #findScopes(model: Model, reflector: Reflector): ProvidedMember[] {
    const self: Type = { ...classType(BUILDER), late: 'this' };
    const isSoft = [...model.reflected.lineage].some(({ name }) => name.endsWith('Eloquent\\SoftDeletes'));
    const method = (name: string, signature: Signature): ProvidedMember => ({ kind: 'method', name, signature });
    const studly = (name: string): string =>
      name.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return [
      ...model.scopes(self),
      ...(isSoft
        ? [
            ...SOFT_DELETE_SCOPES.map((name) => method(name, signatureTaking({}, self))),
            method('restore', signatureTaking({}, INT)),
          ]
        : []),
      ...[...model.attributes.values()].flatMap(({ name, column }) =>
        column && !reflector.findMembers(classType(QUERY_BUILDER), 'method', `where${studly(name)}`)[0]
          ? { ...method(`where${studly(name)}`, signatureTaking({ value: MIXED }, self)), location: column.location }
          : [],
      ),
    ];
  }

  signatureOf(bound: BoundMember<ReflectedMethod>, declared: Signature, reflector: Reflector): Signature | undefined {
    const { member, through, receiver } = bound;
    if (!isFrameworks(member.owner)) {
      const own = isModel(member.host) ? this.#ownSignature(bound, declared, reflector) : undefined;
      const open = isQuery(member.host) ? own : (own ?? withOpenArguments(declared, reflector));
      if (open || isModel(member.host)) return open;
    }
    const isOnModel = extendsClass(member.host, MODEL);
    if (!isOnModel && !isQuery(member.host)) return undefined;
    const subject = this.subjectOf(reflector, through) ?? this.subjectOf(reflector, receiver);
    if (!subject) return undefined;
    const { model, item } = subject;
    const name = lowerAscii(member.name);
    const returned = classTypesOf(reflector.memberTypes.declaredSignature(member).signature.returns);
    const givesBuilder = returned.some((one) => one.name === BUILDER && !one.late);
    if (isOnModel) {
      if (name === 'all') return returning(declared, model.collection(item));
      return givesBuilder ? returning(declared, model.builder(item)) : undefined;
    }
    const given = CALLBACKS.get(name)?.(model, item);
    const signature = given ? withCallback(declared, [given, MIXED]) : declared;
    const result = isFrameworks(member.owner) ? RESULTS.get(name)?.(model, item) : undefined;
    if (result) return returning(signature, result);
    const isFluent = givesBuilder || returned.some(({ late }) => late) || /^(?:when|unless|tap)$/.test(name);
    if (!isFluent) return signature;
    // Whatever it was passed on to, the chain goes on with the relation or builder that was called.
    const chain = subclassIn(reflector, receiver, RELATION) ?? subclassIn(reflector, receiver, BUILDER);
    return returning(
      signature,
      chain?.type.args.length && !/^(?:getquery|clone)$/.test(name) ? chain.type : model.builder(item),
    );
  }

  returnType(call: CallSite, reflector: Reflector): Type | undefined {
    const method = call.callee?.method;
    const name = lowerAscii(call.name ?? '');
    const first = argumentType(call, 0);
    if (!method || !isFrameworks(method.member.owner)) return undefined;
    if (extendsClass(method.member.host, MODEL)) return madeRelation(name, namedInstance(first));
    const subject =
      /^(?:find|findorfail|pluck|value|min|max)$/.test(name) && isQuery(method.member.host)
        ? this.subjectOf(reflector, call.receiver)
        : undefined;
    if (!subject || !first) return undefined;
    const attribute = (key: Type | undefined): Type | undefined =>
      subject.model.attributes.get(stringValue(key)?.replace(/^.*\./, '') ?? '')?.type();
    if (name === 'value') return nullable(attribute(first) ?? MIXED);
    if (name === 'min' || name === 'max') {
      // It is not cast, so only where the attribute is plain is its type the column's.
      const type = attribute(first);
      return type && alternatives(type).every(({ kind }) => PLAIN_KINDS.has(kind)) ? nullable(type) : undefined;
    }
    if (name === 'pluck')
      return classType(COLLECTION, [
        argumentType(call, 1, 'key') ? keyType(attribute(argumentType(call, 1, 'key'))) : INT,
        attribute(first) ?? MIXED,
      ]);
    return alternatives(first).every(isArrayType) ? subject.model.collection(subject.item) : undefined;
  }

  /** A relation's method gives that relation, and a scope's `$query` is the model's builder. */
  #ownSignature(
    { member, through }: BoundMember<ReflectedMethod>,
    declared: Signature,
    reflector: Reflector,
  ): Signature | undefined {
    const model = this.models.in(reflector, through);
    const relation = model?.relations.get(member.name);
    if (relation)
      return declared.returns.kind === 'class' && declared.returns.args[0]?.kind === 'class'
        ? undefined
        : returning(declared, relation.type);
    const [query, ...others] = declared.parameters;
    if (!model || !query || !/^scope[A-Z]/.test(member.name)) return undefined;
    return { ...declared, parameters: [{ ...query, type: model.builder() }, ...others] };
  }
}

/** What values of this type become as the keys of an array. */
export function keyType(type: Type | undefined): Type {
  const kinds = new Set(alternatives(type ?? MIXED).map(({ kind }) => (kind === BOOL.kind ? 'int' : kind)));
  if (kinds.size > 1 || !type) return ARRAY_KEY;
  return kinds.has('int') ? INT : kinds.has('string') ? type : ARRAY_KEY;
}
