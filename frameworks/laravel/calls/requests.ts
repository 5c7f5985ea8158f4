// What a request and a validator give. A validator and `safe()` carry the shape of their data as a hidden argument.
import type { ClassType, ProvidedMember, ReflectedClass, Reflector, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  arrayOf,
  classType,
  FLOAT,
  INT,
  listOf,
  mapAlternatives,
  MIXED,
  NULL,
  nullable,
  OBJECT,
  shapeOf,
  STRING,
  union,
  withoutNull,
} from '../../../daemon/api/index.js';
import { carrying, extendsClass, namedInstance } from '../../classes.js';
import { dateType } from '../dates.js';
import { isModel } from '../models.js';
import { FORM_REQUEST, illuminate, isFrameworks, studly } from '../names.js';
import { explicitlyBound, parameterOfAction, parameterOfRequest } from '../validation/route-parameters.js';
import { dataOfFormRequest, UPLOADED_FILE, validatedData } from '../validation/validated-data.js';
import type { Call } from './call.js';
import { HELPERS, type ResultRule, results } from './rules.js';
import { valueAt } from './values.js';

const REQUESTS = 'Http/Request Support/Facades/Request';
const VALIDATOR = illuminate('Validation/Validator');
const VALIDATED_INPUT = illuminate('Support/ValidatedInput');

function isFormRequest(reflected: ReflectedClass): boolean {
  return !isFrameworks(reflected) && extendsClass(reflected, FORM_REQUEST);
}

/** The validated data of a form request, a validator or what `safe()` gave. */
export function dataOf(reflector: Reflector, holder: ClassType | undefined): Type | undefined {
  if (holder?.name === VALIDATOR || holder?.name === VALIDATED_INPUT) return holder.hiddenArgs?.[0];
  const reflected = holder && reflector.findClass(holder.name);
  return reflected && isFormRequest(reflected) ? dataOfFormRequest(reflector, reflected) : undefined;
}

function withData(rule: (data: Type, call: Call) => Type | undefined): ResultRule {
  return (call) => {
    const data = dataOf(call.reflector, call.object);
    return data && rule(data, call);
  };
}

const wholeOrField = withData((data, call) =>
  call.lacks(0) ? data : valueAt(call.reflector, data, call.text(0), call.valueOf(1)),
);

function withFields(data: Type, call: Call): Type | undefined {
  const names = call.texts();
  if (!names || names.some((name) => name.includes('.'))) return undefined;
  const isKept = (key: string | number): boolean => names.includes(String(key)) !== (call.name === 'except');
  return mapAlternatives(data, (type) =>
    type.kind === 'shape'
      ? shapeOf(
          type.items.filter(({ key }) => isKept(key)),
          type.rest,
        )
      : type,
  );
}

function validatorWith(rules: Type | undefined): Type {
  const data = validatedData(rules);
  return data ? carrying(VALIDATOR, data) : classType(VALIDATOR);
}

function routeParameter(call: Call): Type | undefined {
  const { reflector, site, object } = call;
  const name = call.text(0);
  if (name === undefined) return undefined;
  const request = object && reflector.findClass(object.name);
  const bound =
    (request && isFormRequest(request) ? parameterOfRequest(reflector, request, name) : undefined) ??
    parameterOfAction(reflector, site.source.file, site.node.start, name) ??
    explicitlyBound(reflector, name);
  if (bound) return bound;
  // Without the action, the model of that name is only a guess.
  const likely = [`App\\Models\\${studly(name)}`, `App\\${studly(name)}`].find((model) =>
    isModel(reflector.findClass(model)),
  );
  return likely === undefined ? undefined : union({ kind: 'object', likely: classType(likely) }, STRING, NULL);
}

function routeParameterOrDefault(call: Call): Type | undefined {
  const value = routeParameter(call) ?? union(OBJECT, STRING, NULL);
  return mapAlternatives(value, (type) => (type.kind === 'null' ? call.valueOf(1) : type));
}

function orDefault(call: Call, value: Type): Type {
  return union(value, call.argument(1) ?? NULL);
}

function fileOf(call: Call): Type {
  const files = union(UPLOADED_FILE, listOf(UPLOADED_FILE));
  if (call.lacks(0)) return arrayOf(STRING, files);
  const data = dataOf(call.reflector, call.object);
  const validated = data && valueAt(call.reflector, data, call.text(0));
  const isKnown =
    validated &&
    alternatives(withoutNull(validated)).every((type) => (type.kind === 'array' ? type.value : type) === UPLOADED_FILE);
  return isKnown ? validated : orDefault(call, files);
}

export const REQUEST_RESULTS = [
  ...results(`Foundation/Http/FormRequest Contracts/Validation/Validator`, {
    validated: wholeOrField,
    safe: withData((data, call) => (call.lacks(0) ? carrying(VALIDATED_INPUT, data) : withFields(data, call))),
  }),
  ...results('Contracts/Validation/Validator', { 'validate validateWithBag': withData((data) => data) }),
  ...results('Support/ValidatedInput', {
    'all toArray input': wholeOrField,
    'only except': withData(withFields),
  }),
  ...results(REQUESTS, {
    validate: (call) => validatedData(call.argument(0)),
    validateWithBag: (call) => validatedData(call.argument(1)),
    header: (call) => (call.lacks(0) ? arrayOf(STRING, listOf(nullable(STRING))) : orDefault(call, STRING)),
    server: (call) => (call.lacks(0) ? ARRAY : orDefault(call, union(STRING, INT, FLOAT, listOf(STRING)))),
    'query post cookie old': (call) => (call.lacks(0) ? ARRAY : orDefault(call, union(STRING, ARRAY))),
    input: (call) => (call.lacks(0) ? ARRAY : undefined),
    file: fileOf,
    date: ({ reflector }) => nullable(dateType(reflector)),
    enum: (call) => union(namedInstance(call.argument(1)) ?? MIXED, call.argument(2) ?? NULL),
    only: (call) => {
      const names = call.texts()?.map((name) => name.replace(/\..*/, ''));
      return names && shapeOf([...new Set(names)].map((key) => ({ key, type: MIXED, optional: true })));
    },
    route: (call) => (call.lacks(0) ? nullable(classType(illuminate('Routing/Route'))) : routeParameterOrDefault(call)),
  }),
  ...results('Foundation/Validation/ValidatesRequests', {
    validate: (call) => validatedData(call.argument(1)),
    validateWithBag: (call) => validatedData(call.argument(2)),
  }),
  ...results('Contracts/Validation/Factory Support/Facades/Validator', {
    make: (call) => validatorWith(call.argument(1)),
    validate: (call) => validatedData(call.argument(1)),
  }),
  ...results(HELPERS, { validator: (call) => (call.count > 0 ? validatorWith(call.argument(1)) : undefined) }),
];

/** `$request->title` for a field, and `$this->kayak` for a route's parameter. Inside the request, no field is valid yet. */
export function requestProperties(
  type: ClassType,
  reflected: ReflectedClass,
  reflector: Reflector,
  name: string | undefined,
): ProvidedMember[] {
  const isForm = isFormRequest(reflected);
  if (!isForm && reflected.name !== VALIDATED_INPUT) return [];
  const bound = isForm && name !== undefined ? parameterOfRequest(reflector, reflected, name) : undefined;
  if (bound && name !== undefined) return [{ kind: 'property', name, type: bound }];
  const data = type.late ? undefined : dataOf(reflector, type);
  const names = alternatives(data ?? MIXED).flatMap((shape) => (shape.kind === 'shape' ? shape.items : []));
  return names.map(({ key }) => ({
    kind: 'property',
    name: String(key),
    type: valueAt(reflector, data ?? MIXED, String(key)),
  }));
}
