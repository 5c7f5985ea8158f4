// What an action reads from its request.
import {
  literalOf,
  methodNodeOf,
  returnedBy,
  type Answer,
  type Call,
  type ClassSubject,
  type ClassType,
  type Scope,
  type Type,
} from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  BOOL,
  classType,
  DATE_TIME,
  entriesOf,
  FLOAT,
  INT,
  isArrayType,
  listOf,
  lowerAscii,
  MIXED,
  nullable,
  shapeOf,
  STRING,
  stringValue,
  unionOf,
  withoutNull,
} from '../../../daemon/api/autodoc.js';
import { argumentType, byWords, extendsClass, namedInstance, subclassIn } from '../../classes.js';
import { FILE } from '../../http/responses.js';
import { FACADES, isFrameworks, REQUEST } from '../names.js';
import { stepsOf } from '../validation/rules.js';
import { errorResponse, INVALID, VALIDATION_FAILURE } from './errors.js';
import { validatedShape } from './validation.js';

const FORM_REQUEST = 'Illuminate\\Foundation\\Http\\FormRequest';
const VALIDATOR = 'Illuminate\\Validation\\Validator';
const VALIDATED_INPUT = 'Illuminate\\Support\\ValidatedInput';
const RULES = 'Illuminate\\Validation\\Rules';

const GETTERS = byWords<Type>({
  'input get post json enum': MIXED,
  'string str': STRING,
  integer: INT,
  float: FLOAT,
  boolean: BOOL,
  date: DATE_TIME,
  'array collect': listOf(MIXED),
  file: FILE,
});
const PARAMETERS = byWords({ query: 'query', header: 'header', cookie: 'cookie' } as const);

/** The literal strings among the arguments, and in arrays among them. */
export function stringsIn(types: readonly (Type | undefined)[]): string[] {
  return types
    .flatMap((type) =>
      type?.kind === 'shape'
        ? type.items.map((item) => (typeof item.key === 'string' ? item.key : stringValue(item.type)))
        : stringValue(type),
    )
    .filter((one) => one !== undefined);
}

function nested(key: string, type: Type): Type {
  return stepsOf(key).reduceRight<Type>(
    (inner, step) => (step === '*' ? listOf(inner) : shapeOf([{ key: step, type: inner, optional: true }])),
    type,
  );
}

function valueIn(shape: Type | undefined, key: string | undefined, fallback?: Type): Type | undefined {
  let isOptional = false;
  const found = stepsOf(key ?? '').reduce<Type | undefined>((holder, step) => {
    const item =
      holder &&
      alternatives(holder)
        .flatMap((one) => (one.kind === 'shape' ? one.items : []))
        .find((one) => one.key === step);
    isOptional ||= item?.optional ?? false;
    return item?.type;
  }, shape);
  return found && isOptional ? (fallback ? unionOf([found, fallback]) : nullable(found)) : found;
}

/** Requests, validators and validated input carry the shape of their data as their type argument. */
export class Input {
  constructor(private readonly explains: boolean) {}

  /** For a form request that is a parameter of the action. */
  ofParameter({ type, class: reflected }: ClassSubject, scope: Scope): Answer {
    if (!extendsClass(reflected, FORM_REQUEST)) return undefined;
    const guard = methodNodeOf(scope.reflector, scope.reflector.members.find(reflected, 'method', 'authorize'));
    if (guard && returnedBy(guard.node).some((value) => literalOf(value) !== true))
      scope.route?.addResponse(errorResponse(403));
    if (scope.reflector.members.find(reflected, 'method', 'rules')) scope.route?.addResponse(VALIDATION_FAILURE);
    return this.#shapeOf(type, scope);
  }

  property({ type, class: reflected }: ClassSubject, name: string, scope: Scope): Answer {
    return extendsClass(reflected, REQUEST) && !scope.reflector.members.find(reflected, 'property', name)
      ? valueIn(this.#shapeOf(type, scope), name)
      : undefined;
  }

  requested(call: Call, scope: Scope): Answer {
    const rules = this.#rulesGiven(call, scope);
    if (rules) {
      scope.route?.addResponse(VALIDATION_FAILURE, INVALID);
      return validatedShape(rules, this.explains);
    }
    const isHelper = call.node.kind === 'FunctionCall' && call.name === 'request';
    if (!isHelper && !this.#requestOf(call, scope)) return undefined;
    const name = isHelper ? 'input' : lowerAscii(call.name ?? '');
    const key = stringValue(argumentType(call, 0, 'key'));
    if (name === 'only')
      return shapeOf(
        stringsIn(call.arguments.map(({ type }) => type)).flatMap((one) =>
          alternatives(nested(one, MIXED)).flatMap((part) => (part.kind === 'shape' ? part.items : [])),
        ),
      );
    const [place, getter] = [PARAMETERS.get(name), GETTERS.get(name)];
    if (place && key) scope.route?.addParameter({ name: key, in: place, type: STRING });
    return getter && key
      ? nested(key, (name === 'enum' ? namedInstance(argumentType(call, 1, 'enumClass')) : undefined) ?? getter)
      : undefined;
  }

  returned(call: Call, scope: Scope): Answer {
    const name = lowerAscii(call.name ?? '');
    const request = this.#requestOf(call, scope);
    const rules = this.#rulesGiven(call, scope);
    const made = validatedShape(rules, this.explains);
    if (made && request) scope.replaceReceiver({ ...request, args: [made] });
    if (made) return name.startsWith('validate') ? made : classType(VALIDATOR, [made]);
    const holder =
      request ??
      subclassIn(scope.reflector, call.receiver, VALIDATOR)?.type ??
      subclassIn(scope.reflector, call.receiver, VALIDATED_INPUT)?.type;
    if (!holder || !/^(?:validated?|safe|all|toarray|only|except|input|get|post|query)$/.test(name))
      return ruleObject(call, scope);
    const shape = this.#shapeOf(holder, scope);
    const keys = stringsIn(call.arguments.map(({ type }) => type));
    if (call.arguments.length === 0) return shape && (name === 'safe' ? classType(VALIDATED_INPUT, [shape]) : shape);
    if (!/^(?:safe|only|except)$/.test(name))
      return valueIn(shape, stringValue(argumentType(call, 0)), argumentType(call, 1, 'default'));
    const items = shape?.kind === 'shape' ? shape.items : [];
    if (name === 'except')
      return shape?.kind === 'shape' ? shapeOf(items.filter(({ key }) => !keys.includes(String(key)))) : undefined;
    return keys.length > 0
      ? shapeOf(keys.map((key) => items.find((item) => item.key === key) ?? { key, type: MIXED, optional: true }))
      : undefined;
  }

  #shapeOf(holder: ClassType, scope: Scope): Type | undefined {
    return (
      holder.args[0] ??
      (subclassIn(scope.reflector, holder, FORM_REQUEST)
        ? validatedShape(scope.follow(holder, 'rules'), this.explains)
        : undefined)
    );
  }

  #requestOf({ receiver }: Call, { reflector }: Scope): ClassType | undefined {
    return receiver?.kind === 'class' && receiver.name === `${FACADES}\\Request`
      ? classType(REQUEST)
      : subclassIn(reflector, receiver, REQUEST)?.type;
  }

  #rulesGiven(call: Call, scope: Scope): Type | undefined {
    const name = lowerAscii(call.name ?? '');
    if (!/^(?:validate(?:withbag)?|make|validator)$/.test(name)) return undefined;
    const owner = call.callee?.method?.member.owner;
    const skipped = name === 'validatewithbag' ? 1 : 0;
    if (name !== 'make' && this.#requestOf(call, scope)) return argumentType(call, skipped, 'rules');
    const isValidating = owner
      ? isFrameworks(owner) && /\\Validation\\|Validator$/.test(owner.name)
      : call.node.kind === 'FunctionCall' && name === 'validator';
    return isValidating ? argumentType(call, skipped + 1, 'rules') : undefined;
  }
}

/** `Rule::in()`, `Rule::enum()` and their classes carry what they allow. */
function ruleObject({ node, name, receiver, arguments: args }: Call, { reflector }: Scope): Answer {
  const owner = receiver?.kind === 'class' ? receiver.name : '';
  const kind =
    node.kind === 'New'
      ? owner
      : owner === 'Illuminate\\Validation\\Rule'
        ? `${RULES}\\${name === 'in' ? 'In' : name === 'enum' ? 'Enum' : ''}`
        : '';
  if (kind === `${RULES}\\Enum`) return classType(kind, [namedInstance(args[0]?.type) ?? MIXED]);
  if (kind !== `${RULES}\\In`) return undefined;
  return classType(kind, [
    withoutNull(unionOf(args.map(({ type }) => (isArrayType(type) ? entriesOf(type, reflector).value : type)))),
  ]);
}
