// Turns a docblock's type, as parsed, into a type: it resolves names, templates, aliases and keywords such as `list`.
import type { DocCallable, DocName, DocParameter, DocShape, DocTemplate, DocType } from '../phpdoc/ast.js';
import { resolveName, type NameScope } from '../syntax/names.js';
import { lowerAscii } from '../text/bytes.js';
import { asKeyType, literalKey } from './arrays.js';
import { documented } from './documented.js';
import { intersectionOf } from './transform.js';
import { FALSY } from './truthiness.js';
import {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  CALLABLE,
  CLASS_STRING,
  classString,
  classType,
  DECLARED_MIXED,
  FALSE,
  FLOAT,
  floatOf,
  INT,
  intOf,
  intRange,
  intValue,
  ITERABLE,
  listOf,
  MIXED,
  NEVER,
  NON_EMPTY_STRING,
  NON_NEGATIVE_INT,
  normaliseKey,
  NULL,
  NUMBER,
  NUMERIC,
  NUMERIC_STRING,
  OBJECT,
  POSITIVE_INT,
  RESOURCE,
  SCALAR,
  shapeOf,
  STRING,
  stringOf,
  StringTrait,
  stringWith,
  TRUE,
  VOID,
  type ClassType,
  type ShapeItem,
  type SignatureParameter,
  type TemplateType,
  type Type,
} from './type.js';
import { filterAlternatives, nullable, union, unionOf } from './union.js';

/** What the names in a docblock can mean. */
export interface DocContext {
  readonly scope: NameScope;
  /** The enclosing class, with no type arguments. */
  readonly self?: ClassType;
  readonly parent?: string;
  /** A template or type alias. */
  local(name: string): Type | undefined;
  /** The class of this full name, spelt as it is declared, if it exists. */
  existingClass(fqn: string): string | undefined;
  /** A class's type with these arguments, completed where some are left out. */
  generic(name: string, args: readonly Type[]): ClassType;
  /** The union of the constants that a name with `*` matches. */
  classConstants(className: string, pattern: string): Type | undefined;
  globalConstant(written: string): Type | undefined;
}

const { nonEmpty, nonFalsy, literal, lowercase, uppercase, callable } = StringTrait;

const RESERVED = new Map<string, Type>(
  Object.entries({
    mixed: DECLARED_MIXED,
    void: VOID,
    null: NULL,
    bool: BOOL,
    true: TRUE,
    false: FALSE,
    int: INT,
    float: FLOAT,
    string: STRING,
    object: OBJECT,
    array: ARRAY,
    iterable: ITERABLE,
    callable: CALLABLE,
    list: listOf(MIXED),
    never: NEVER,
    '*': MIXED,
    'never-return': NEVER,
    'never-returns': NEVER,
    'no-return': NEVER,
    'array-key': ARRAY_KEY,
    'associative-array': ARRAY,
    'non-empty-array': arrayOf(ARRAY_KEY, MIXED, true),
    'non-empty-list': listOf(MIXED, true),
    'positive-int': POSITIVE_INT,
    'negative-int': intRange(-Infinity, -1),
    'non-negative-int': NON_NEGATIVE_INT,
    'non-positive-int': intRange(-Infinity, 0),
    'non-zero-int': union(intRange(-Infinity, -1), POSITIVE_INT),
    'literal-int': INT,
    'non-empty-string': NON_EMPTY_STRING,
    'numeric-string': NUMERIC_STRING,
    'non-falsy-string': stringWith(nonFalsy),
    'truthy-string': stringWith(nonFalsy),
    'literal-string': stringWith(literal),
    'non-empty-literal-string': stringWith(literal | nonEmpty),
    'callable-string': stringWith(callable),
    'lowercase-string': stringWith(lowercase),
    'non-empty-lowercase-string': stringWith(lowercase | nonEmpty),
    'uppercase-string': stringWith(uppercase),
    'non-empty-uppercase-string': stringWith(uppercase | nonEmpty),
    'class-string': CLASS_STRING,
    'interface-string': CLASS_STRING,
    'trait-string': CLASS_STRING,
    'enum-string': classString(classType('UnitEnum')),
    'pure-callable': CALLABLE,
    'pure-closure': classType('Closure'),
    'callable-array': arrayOf(ARRAY_KEY, MIXED, true),
    'callable-object': { kind: 'intersection', types: [OBJECT, CALLABLE] },
    'closed-resource': RESOURCE,
    'open-resource': RESOURCE,
    'non-empty-mixed': DECLARED_MIXED,
    'non-empty-scalar': SCALAR,
    empty: FALSY,
    'empty-scalar': filterAlternatives(FALSY, (type) => type.kind !== 'shape' && type.kind !== 'null'),
  } satisfies Record<string, Type>),
);

const TRUTHY_BASES = new Map<string, Type>([
  ['non-empty-mixed', MIXED],
  ['non-empty', MIXED],
  ['truthy', MIXED],
  ['non-empty-scalar', SCALAR],
]);

/** Words that a class may also be called. */
const UNRESERVED = new Map<string, Type>(
  Object.entries({
    integer: INT,
    boolean: BOOL,
    double: FLOAT,
    number: NUMBER,
    numeric: NUMERIC,
    scalar: SCALAR,
    resource: RESOURCE,
    noreturn: NEVER,
    falsy: FALSY,
    callback: CALLABLE,
  }),
);

export function typeFromDoc(doc: DocType, context: DocContext): Type {
  return documented(plainTypeFromDoc(doc, context));
}

function plainTypeFromDoc(doc: DocType, context: DocContext): Type {
  const convert = (part: DocType): Type => typeFromDoc(part, context);
  switch (doc.kind) {
    case 'name':
      return fromName(doc, context);
    case 'literal':
      return typeof doc.value === 'string'
        ? stringOf(doc.value)
        : doc.type === 'int'
          ? intOf(doc.value)
          : floatOf(doc.value);
    case 'constant': {
      const owner = convert(doc.class);
      if (doc.name === 'class') return classString(owner);
      return (owner.kind === 'class' ? context.classConstants(owner.name, doc.name) : undefined) ?? MIXED;
    }
    case 'union':
      return unionOf(doc.types.map(convert));
    case 'intersection':
      return intersectionOf(doc.types.map(convert));
    case 'nullable':
      return nullable(convert(doc.type));
    case 'arrayOf':
      return arrayOf(ARRAY_KEY, convert(doc.type));
    case 'offset':
      return { kind: 'derived', operator: 'offset', operands: [convert(doc.type), convert(doc.offset)] };
    case 'shape':
      return fromShape(doc, context);
    case 'callable':
      return fromCallable(doc, context);
    case 'conditional':
      return fromConditional(doc, context);
  }
}

/** No type stands for every truthy value, so `is non-empty-mixed ? A : B` is kept as `is empty ? B : A`. */
function fromConditional(doc: Extract<DocType, { kind: 'conditional' }>, context: DocContext): Type {
  const subject =
    typeof doc.subject !== 'string'
      ? typeFromDoc(doc.subject, context)
      : doc.subject === 'this'
        ? lateType('this', context)
        : argumentFor(doc.subject);
  const conditional = (target: Type, then: Type, otherwise: Type): Type => ({
    kind: 'derived',
    operator: 'is',
    operands: [subject, target, then, otherwise],
  });
  const then = typeFromDoc(doc.negated ? doc.else : doc.then, context);
  const otherwise = typeFromDoc(doc.negated ? doc.then : doc.else, context);
  const truthyBase = truthyBaseOf(doc.target);
  if (!truthyBase) return conditional(typeFromDoc(doc.target, context), then, otherwise);
  return conditional(FALSY, otherwise, truthyBase === MIXED ? then : conditional(truthyBase, then, otherwise));
}

/** For a word that means the truthy values of a type, that type: `scalar` for `non-empty-scalar`. */
export function truthyBaseOf(doc: DocType): Type | undefined {
  return doc.kind === 'name' ? TRUTHY_BASES.get(doc.name) : undefined;
}

/** Stands for the argument given to a parameter. */
function argumentFor(parameter: string): TemplateType {
  return { kind: 'template', name: `$${parameter}`, owner: '', bound: MIXED };
}

function lateType(late: 'this' | 'static', context: DocContext): Type {
  return context.self ? { ...context.self, late } : OBJECT;
}

function fromName(doc: DocName, context: DocContext): Type {
  const lower = lowerAscii(doc.name);
  const local = RESERVED.has(doc.name) ? undefined : context.local(doc.name);
  if (local) return local;
  if (lower === 'int' && doc.arguments.length === 2) return fromIntRange(doc.arguments, context);
  const args = doc.arguments.map((argument) => typeFromDoc(argument, context));
  const keyword = (args.length > 0 ? fromGenericKeyword(lower, args) : undefined) ?? RESERVED.get(lower);
  if (keyword) return keyword;
  if (lower === '$this' || lower === 'static' || lower === 'self') {
    const base =
      lower === 'self' ? (context.self ?? OBJECT) : lateType(lower === 'static' ? 'static' : 'this', context);
    return base.kind === 'class' && args.length > 0 ? { ...base, args: context.generic(base.name, args).args } : base;
  }
  const fqn = lower === 'parent' && context.parent ? context.parent : resolveName(context.scope, 'class', doc.name);
  // No class has a hyphen in its name. An unknown kind of string, such as `view-string`, is still a string.
  if (lower.endsWith('-string')) return STRING;
  if (args.length > 0 && lower.includes('-'))
    return { kind: 'derived', operator: 'provided', operands: [stringOf(lower), ...args] };
  if (args.length > 0) return context.generic(fqn, args);
  const word = UNRESERVED.get(lower);
  if (word) return doc.name !== lower && context.existingClass(fqn) ? classType(fqn) : word;
  if (doc.name.includes('-') || doc.name.startsWith('$')) return MIXED;
  const looksConstant = /(?:^|\\)[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(doc.name) && !context.existingClass(fqn);
  return (looksConstant ? context.globalConstant(doc.name) : undefined) ?? classType(fqn);
}

function fromIntRange(bounds: readonly DocType[], context: DocContext): Type {
  const [min, max] = bounds.map((bound) => (bound.kind === 'name' ? undefined : intValue(typeFromDoc(bound, context))));
  return intRange(min ?? -Infinity, max ?? Infinity);
}

function fromGenericKeyword(keyword: string, args: readonly Type[]): Type | undefined {
  const value = args.at(-1) ?? MIXED;
  const key = args.length > 1 ? args[0] : undefined;
  switch (keyword) {
    case 'array':
    case 'associative-array':
    case 'non-empty-array':
      // `ARRAY_KEY` itself stands for keys that are left unsaid.
      return arrayOf(key ? { ...asKeyType(key) } : ARRAY_KEY, value, keyword === 'non-empty-array');
    case 'list':
    case 'non-empty-list':
      return listOf(value, keyword === 'non-empty-list');
    case 'iterable':
      return { kind: 'iterable', key: key ?? MIXED, value };
    case 'class-string':
    case 'interface-string':
    case 'enum-string':
      return classString(value);
    case 'key-of':
    case 'value-of':
    case 'new':
    case 'template-type':
      return { kind: 'derived', operator: keyword, operands: args };
    case 'int-mask':
    case 'int-mask-of': {
      const bits = args.flatMap(alternatives).map(intValue);
      return bits.every((bit) => bit !== undefined && bit >= 0)
        ? intRange(
            0,
            bits.reduce<number>((mask, bit) => mask | (bit ?? 0), 0),
          )
        : INT;
    }
    case '__benevolent':
      return value;
    default:
      return undefined;
  }
}

function fromShape(doc: DocShape, context: DocContext): Type {
  let next = 0;
  const items = doc.items.map((item): ShapeItem => {
    const written = typeof item.key === 'object' ? literalKey(typeFromDoc(item.key, context)) : item.key;
    const key = normaliseKey(written ?? next);
    if (typeof key === 'number') next = Math.max(next, key + 1);
    return {
      key,
      type: typeFromDoc(item.type, context),
      optional: item.optional,
      description: item.description || undefined,
    };
  });
  if (doc.base === 'object') return { kind: 'object', properties: items };
  const rest = doc.rest?.map((type) => typeFromDoc(type, context));
  const anyKey = doc.base.endsWith('list') ? NON_NEGATIVE_INT : ARRAY_KEY;
  return shapeOf(
    items,
    rest && { key: (rest.length > 1 ? rest[0] : undefined) ?? anyKey, value: rest.at(-1) ?? MIXED },
  );
}

function fromCallable(doc: DocCallable, outer: DocContext): Type {
  const { templates, context } = declareTemplates(doc.templates, `callable@${doc.start}()`, outer);
  return {
    kind: 'callable',
    isClosure: lowerAscii(doc.base.name).endsWith('closure'),
    signature: {
      templates,
      parameters: parametersFromDoc(doc.parameters, context),
      returns: doc.returns ? typeFromDoc(doc.returns, context) : MIXED,
    },
  };
}

export function parametersFromDoc(parameters: readonly DocParameter[], context: DocContext): SignatureParameter[] {
  return parameters.map((parameter) => ({
    ...parameter,
    type: parameter.type ? typeFromDoc(parameter.type, context) : MIXED,
    optional: parameter.optional || parameter.variadic || parameter.default !== undefined,
  }));
}

/** The templates, and the context in which they can be named. */
export function declareTemplates(
  declared: readonly DocTemplate[],
  owner: string,
  outer: DocContext,
): { templates: TemplateType[]; context: DocContext } {
  if (declared.length === 0) return { templates: [], context: outer };
  // A bound may name a later template, or its own, so all exist unbounded first.
  const byName = new Map(
    declared.map(({ name }): [string, TemplateType] => [name, { kind: 'template', name, owner, bound: MIXED }]),
  );
  const context: DocContext = { ...outer, local: (name) => byName.get(name) ?? outer.local(name) };
  for (const { name, bound, default: fallback, variance } of declared) {
    byName.set(name, {
      kind: 'template',
      name,
      owner,
      bound: bound ? typeFromDoc(bound, context) : MIXED,
      default: fallback && typeFromDoc(fallback, context),
      variance,
    });
  }
  return { templates: [...byName.values()], context };
}
