import type {
  Answer,
  AutodocExtension,
  Call,
  CallExtension,
  ClassSubject,
  Literal,
  Scope,
  Type,
} from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  classType,
  FLOAT,
  INT,
  listOf,
  lowerAscii,
  mapAlternatives,
  MIXED,
  responseOf,
  shapeOf,
  STRING,
  stringValue,
} from '../../../daemon/api/autodoc.js';
import { argumentType, extendsClass, subclassIn } from '../../classes.js';
import { jsonEncodeCall } from '../../http/encoded-json.js';
import { bagInput, bagOf } from '../../http/request-bags.js';
import { constructed, FILE, htmlResponse, JSON_TYPE, opaqueResponse, responseMethod } from '../../http/responses.js';
import { isCollection, isPaginator } from '../collections.js';
import type { Laravel } from '../laravel.js';
import { APPLICATION, isFrameworks } from '../names.js';
import { isQuery } from '../queries.js';
import { authenticatedUser } from './authentication.js';
import {
  aborted,
  CARRIES_RESPONSE,
  errorResponse,
  FORBIDDEN,
  MESSAGES,
  NOT_FOUND,
  responseToException,
  thrownIf,
} from './errors.js';
import { Input, stringsIn } from './input.js';
import { loadedRelation, modelShape, serialisedAttribute } from './model-shapes.js';
import { changedModels, stateOf } from './model-state.js';
import { pageItems } from './pagination.js';
import { RESOURCE, Resources } from './resources.js';
import { factoryResponse, helperResponse, statusOfModel, VIEW } from './responses.js';
import { laravelRoutes, prepareRoute } from './routes.js';

/** These give what their closure does. */
const PASSES_THROUGH = /^(?:transaction|remember|rememberforever|sear|flexible)$/;
/** After these, a collection's keys are no longer 0, 1, …, so its JSON is an object. */
const SETS_KEYS = /^(?:keyby|groupby|countby|mapwithkeys|maptogroups|flip|pluck)$/;

/** `explains` is whether conditional rules are put into words. */
export function laravelAutodoc(laravel: Laravel, explains: boolean): AutodocExtension {
  const { models, config } = laravel;
  const input = new Input(explains);
  const resources = new Resources(models);
  const isInstalled = ({ reflector }: Pick<Scope, 'reflector'>): boolean =>
    reflector.findClass(APPLICATION) !== undefined;

  function contentOf(subject: ClassSubject, scope: Scope): Answer {
    const { type, class: reflected } = subject;
    const model = models.in(scope.reflector, type);
    if (model)
      return model.methods.has('toarray')
        ? scope.follow(type, 'toArray')
        : modelShape(models, model, type, scope.reflector);
    if (extendsClass(reflected, RESOURCE)) return resources.content(subject, scope);
    if (isPaginator(reflected)) return shapeOf(pageItems(type, scope));
    if (isCollection(reflected))
      return alternatives(type.args[0] ?? ARRAY_KEY).every(({ kind }) => kind === 'string')
        ? arrayOf(STRING, type.args[1] ?? MIXED)
        : listOf(type.args[1] ?? MIXED);
    if (reflected.name === 'Illuminate\\Http\\UploadedFile') return FILE;
    if (reflected.name === 'Illuminate\\Support\\Stringable') return STRING;
    if (/^Illuminate\\(?:Contracts\\)?Support\\MessageBag$/.test(reflected.name)) return MESSAGES;
    if (/^Illuminate\\Support\\HigherOrder\w+Proxy$/.test(reflected.name)) return MIXED;
    return isFrameworks(reflected) && (reflected.isInterface || reflected.declaration.isAbstract) ? MIXED : undefined;
  }

  function responseTo(subject: ClassSubject, scope: Scope): Answer {
    const { type, class: reflected } = subject;
    if (!isInstalled(scope)) return undefined;
    if (extendsClass(reflected, RESOURCE)) return resources.response(subject, scope);
    if (models.in(scope.reflector, type)) return responseOf(type, statusOfModel(type), JSON_TYPE);
    if (reflected.isA(VIEW)) return htmlResponse();
    if (reflected.isA('Illuminate\\Contracts\\Support\\Responsable')) return scope.follow(type, 'toResponse');
    const isArrayable =
      !isFrameworks(reflected) &&
      reflected.isA('Illuminate\\Contracts\\Support\\Arrayable') &&
      !isCollection(reflected);
    return isArrayable ? responseOf(scope.follow(type, 'toArray'), 200, JSON_TYPE) : opaqueResponse(subject);
  }

  /** `toArray()` and its kin, on models and on what holds them. */
  function converted(call: Call, name: string, scope: Scope): Answer {
    const { reflector } = scope;
    const receiver = call.callee?.method?.receiver;
    if (receiver?.kind !== 'class' || !/^(?:toarray|attributestoarray|jsonserialize|only)$/.test(name))
      return undefined;
    const [type, reflected] = [{ ...receiver, late: undefined }, reflector.findClass(receiver.name)];
    const model = models.in(reflector, type);
    if (name === 'only')
      return (
        model &&
        shapeOf(
          stringsIn(call.arguments.map((one) => one.type)).map((key) => ({
            key,
            type: serialisedAttribute(model, type, key, reflector) ?? MIXED,
            optional: false,
          })),
        )
      );
    if (model) return modelShape(models, model, type, reflector, name !== 'attributestoarray');
    return isCollection(reflected) || isPaginator(reflected) ? scope.serialised(type) : undefined;
  }

  function frameworkMethod(call: Call, scope: Scope): Answer {
    const member = call.callee?.method?.member;
    if (!member || !isFrameworks(member.owner)) return undefined;
    const name = lowerAscii(call.name ?? '');
    if (/^(?:\w+orfail|sole|findsole)$/.test(name) && isQuery(member.host))
      scope.route?.addResponse(errorResponse(404), NOT_FOUND);
    if (/^authorize(?:foruser)?$/.test(name)) scope.route?.addResponse(errorResponse(403), FORBIDDEN);
    if (name === '__construct' && member.owner.name === CARRIES_RESPONSE)
      return classType(CARRIES_RESPONSE, [argumentType(call, 0) ?? MIXED]);
    const callback = PASSES_THROUGH.test(name)
      ? call.arguments.findLast(({ type }) => type.kind === 'callable')
      : undefined;
    if (callback) return scope.call(callback.type);
    if (SETS_KEYS.test(name) && (name === 'pluck' ? call.arguments.length > 1 : !isQuery(member.host)))
      return mapAlternatives(call.type, (one) =>
        one.kind === 'class' ? { ...one, args: [STRING, one.args[1] ?? MIXED] } : one,
      );
    return (
      authenticatedUser(laravel, call, scope) ??
      converted(call, name, scope) ??
      changedModels(call, scope) ??
      factoryResponse(call, scope)
    );
  }

  function helper(call: Call, scope: Scope): Answer {
    if (!call.callee?.function?.path.endsWith('helpers.php')) return undefined;
    if (call.name?.startsWith('abort')) return aborted(call, scope);
    if (call.name === 'throw_if' || call.name === 'throw_unless') return thrownIf(call, scope);
    const first = argumentType(call, 0);
    const key = call.name === 'config' ? stringValue(first) : undefined;
    return key === undefined
      ? (helperResponse(call, scope) ?? input.returned(call, scope))
      : typeOfSetting(config.value(scope.reflector, key));
  }

  const getRequestType: CallExtension['getRequestType'] = (call, scope) =>
    isInstalled(scope) ? (input.requested(call, scope) ?? bagInput(call, scope)) : undefined;
  const methods: CallExtension = {
    getRequestType,
    getReturnType: (call, scope) =>
      isInstalled(scope)
        ? (responseMethod(call, scope) ??
          constructed(call, scope) ??
          resources.made(call, scope) ??
          resources.method(call, scope) ??
          input.returned(call, scope) ??
          frameworkMethod(call, scope))
        : undefined,
  };

  return {
    name: 'laravel',
    routes(search) {
      const routes = config.isApplication(search.reflector) ? laravelRoutes(laravel, search.reflector) : [];
      if (routes.length > 0 && !isInstalled(search))
        search.warn('Laravel is not installed, so its requests and responses are unknown. Run composer install');
      return routes;
    },
    prepare: (route, scope) =>
      route.framework !== 'symfony' && isInstalled(scope) ? prepareRoute(laravel, route, scope) : undefined,
    class: {
      getReturnType: (subject, scope) => (subject.isResponse ? responseTo(subject, scope) : contentOf(subject, scope)),
      getRequestType: (subject, scope) => input.ofParameter(subject, scope),
      getPropertyType(subject, name, scope) {
        const { reflector } = scope;
        if (subclassIn(reflector, subject.type, RESOURCE)) return resources.property(subject, name, scope);
        const model = models.in(reflector, subject.type);
        if (!model) return bagOf(subject, name, scope) ?? input.property(subject, name, scope);
        if (
          name.endsWith('_count') &&
          !model.attributes.has(name) &&
          model.relations.has(name.slice(0, -'_count'.length))
        )
          return INT;
        return subject.type.args.length > 0
          ? loadedRelation(models, model, stateOf(subject.type), name, reflector)
          : undefined;
      },
    },
    functionCall: { getRequestType, getReturnType: (call, scope) => jsonEncodeCall(call) ?? helper(call, scope) },
    methodCall: methods,
    staticCall: methods,
    throw: { getReturnType: (thrown, scope) => (isInstalled(scope) ? responseToException(thrown, scope) : undefined) },
  };
}

/** The value itself may differ where the application runs. */
function typeOfSetting(value: Literal): Type | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? INT : FLOAT;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? STRING : typeof value === 'boolean' ? BOOL : undefined;
  return value.size > 0
    ? shapeOf([...value].map(([key, inner]) => ({ key, type: typeOfSetting(inner) ?? MIXED, optional: false })))
    : undefined;
}
