// What a route's parameter is bound to. A form request that the action `update(UpdateKayak $request, Kayak $kayak)` takes
// has a `Kayak` as its `route('kayak')`.
import type { ReflectedClass, Reflector, Syntax, Type } from '../../../daemon/api/index.js';
import { classType, derived, nullable, pathAt, shortName, unionOf, walk } from '../../../daemon/api/index.js';
import { isModel } from '../models.js';
import { snake } from '../names.js';
import { registrations, writtenType } from '../providers.js';

/** A request that more files than this name is too general to have parameters of its own. */
const MAX_FILES = 20;

type Parameters = ReadonlyMap<string, Type>;

function classOf({ type }: Syntax.Parameter): string | undefined {
  return type?.kind === 'Name' ? type.resolved : undefined;
}

/** Those that Laravel binds: models and backed enums. By their names in snake case. */
function boundAmong(reflector: Reflector, parameters: readonly Syntax.Parameter[]): Parameters {
  return new Map(
    parameters.flatMap((parameter) => {
      const reflected = reflector.findClass(classOf(parameter) ?? '');
      const isBound = reflected?.caseNames !== undefined || isModel(reflected);
      return reflected && isBound ? [[snake(parameter.variable.name), classType(reflected.name)] as const] : [];
    }),
  );
}

function mayBeAction(node: Syntax.Node): node is Syntax.Method | Syntax.Closure | Syntax.ArrowFunction {
  if (node.kind === 'Method') return node.modifiers.every(({ name }) => name === 'public');
  return node.kind === 'Closure' || node.kind === 'ArrowFunction';
}

/** For each action that takes the request. */
const actionsTaking = derived(
  (reflector, request: ReflectedClass): readonly Parameters[] => {
    const paths = reflector.filesMentioning(shortName(request.name)).filter((path) => !reflector.isLibrary(path));
    const actions: Parameters[] = [];
    for (const path of paths.length > MAX_FILES ? [] : paths) {
      const file = reflector.declaringFile(path)?.file;
      if (!file) continue;
      walk(file, (node) => {
        if (mayBeAction(node) && node.parameters.some((parameter) => classOf(parameter) === request.name))
          actions.push(boundAmong(reflector, node.parameters));
      });
    }
    return actions;
  },
  { fallback: [] },
);

/** Null is among them if some action has no such parameter. */
export function parameterOfRequest(reflector: Reflector, request: ReflectedClass, name: string): Type | undefined {
  const actions = actionsTaking(reflector, request);
  const types = actions.flatMap((parameters) => parameters.get(snake(name)) ?? []);
  if (types.length === 0) return undefined;
  return types.length < actions.length ? nullable(unionOf(types)) : unionOf(types);
}

/** For a call inside the action itself. */
export function parameterOfAction(
  reflector: Reflector,
  file: Syntax.SourceFile,
  offset: number,
  name: string,
): Type | undefined {
  const action = pathAt(file, offset).find((node) => 'parameters' in node);
  const takesRequest = action?.parameters.some((parameter) => classOf(parameter)?.endsWith('Request'));
  return action && takesRequest ? boundAmong(reflector, action.parameters).get(snake(name)) : undefined;
}

/** By `Route::model()` or `Route::bind()`. Not every route has the parameter. */
export function explicitlyBound(reflector: Reflector, name: string): Type | undefined {
  const binding = registrations(reflector).findLast((found) => found.kind === 'parameter' && found.name === name);
  if (!binding) return undefined;
  const type = binding.className
    ? classType(binding.className)
    : reflector.signatureOfCallable(writtenType(reflector, binding.value))?.returns;
  return type && nullable(type);
}
