// A model's local scopes. `scopeActive($query, $since)` and `#[Scope] active($query, $since)` are called as `active($since)`.
import type {
  BoundMember,
  ProvidedMember,
  ReflectedMethod,
  Reflector,
  Signature,
  Type,
} from '../../../daemon/api/index.js';
import { callChainOf, classType, mapAlternatives, returnedBy, shortName, unionOf } from '../../../daemon/api/index.js';
import { extendsClass, lowerFirst, returning } from '../../classes.js';
import { BUILDER, QUERY_BUILDER, RELATION } from '../names.js';
import { RUNS_QUERY } from '../relations.js';
import type { ModelMethod, ModelSource } from './model-source.js';

export function isMarkedScope({ declaration }: ReflectedMethod): boolean {
  return declaration?.attributes?.some((name) => shortName(name) === 'Scope') ?? false;
}

export function isScope(method: ReflectedMethod): boolean {
  return /^scope[A-Z]/.test(method.name) || isMarkedScope(method);
}

export function scopesOfModel(reflector: Reflector, model: ModelSource, builder: Type): ProvidedMember[] {
  return [...model.methods.values()].flatMap((written): ProvidedMember[] => {
    const { node, path, owner } = written;
    const member = reflector.members.find(owner, 'method', node.name.name);
    const [method] =
      member && isScope(member) ? reflector.findMembers(classType(model.reflected.name), 'method', member.name) : [];
    if (!member || !method) return [];
    const name = isMarkedScope(member) ? member.name : lowerFirst(member.name.slice('scope'.length));
    return [
      {
        kind: 'method',
        name,
        location: { path, offset: node.name.start },
        get signature() {
          return calledAsScope(reflector, method, builder, resultOfQuery(reflector, model, written, method));
        },
      },
    ];
  });
}

/** Without its first parameter. A scope that returns nothing or a query gives the builder that it was called on. */
export function calledAsScope(
  reflector: Reflector,
  method: BoundMember<ReflectedMethod>,
  builder: Type,
  queried?: Type,
): Signature {
  const { signature } = reflector.memberTypes.declaredSignature(method.member);
  // A docblock often names what the query will give in the end, so only the code can show that a scope runs it.
  const returns = queried ?? (signature.nativeReturns ? signature.returns : builder);
  const result = mapAlternatives(returns, (type) => (meansQuery(reflector, type) ? builder : type));
  return returning({ ...signature, parameters: signature.parameters.slice(1) }, result);
}

/** These give the same whatever their arguments are. */
const FETCHES_MODELS = /^(?:get|first|firstorfail|sole|\w*paginate|cursor|lazy)$/;

/** What a scope gives that runs its query. A parent's or a trait's `return $query->paginate()` holds this very model. */
function resultOfQuery(
  reflector: Reflector,
  model: ModelSource,
  { node }: ModelMethod,
  { member }: BoundMember<ReflectedMethod>,
): Type | undefined {
  const chains = returnedBy(node).map(callChainOf);
  if (!chains.some(({ links }) => RUNS_QUERY.test(links.at(-1)?.name ?? ''))) return undefined;
  const fetched = chains.map(({ start, links }) => {
    const runs = links.find(({ name }) => RUNS_QUERY.test(name));
    const isOnQuery = start.kind === 'Variable' && start.name === node.parameters[0]?.variable.name;
    if (!isOnQuery || !runs || runs !== links.at(-1) || !FETCHES_MODELS.test(runs.name)) return undefined;
    const [fetcher] = reflector.findMembers(model.builder(), 'method', runs.name);
    return fetcher && reflector.memberTypes.signature(fetcher).returns;
  });
  if (fetched.every((type) => type !== undefined)) return unionOf(fetched);
  const { signature } = reflector.memberTypes.declaredSignature(member);
  return signature.isReturnUndeclared ? reflector.code.methodReturnType(member) : signature.returns;
}

function meansQuery(reflector: Reflector, type: Type): boolean {
  if (type.kind !== 'class') return ['mixed', 'void', 'null', 'template', 'intersection', 'object'].includes(type.kind);
  const reflected = reflector.findClass(type.name);
  if (!reflected || type.late || type.name.endsWith('Builder')) return true;
  return [BUILDER, QUERY_BUILDER, RELATION].some((name) => extendsClass(reflected, name));
}
