// A model's local scopes. `scopeActive($query, $since)` and `#[Scope] active($query, $since)` are called as `active($since)`.
import type {
  BoundMember,
  ProvidedMember,
  ReflectedMethod,
  Reflector,
  Signature,
  Type,
} from '../../../daemon/api/index.js';
import { callChainOf, classType, mapAlternatives, returnedBy, shortName } from '../../../daemon/api/index.js';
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
          return calledAsScope(reflector, method, builder, written);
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
  written?: ModelMethod,
): Signature {
  const { signature } = reflector.memberTypes.declaredSignature(method.member);
  // A docblock often names what the query will give in the end, so only the code can show that a scope runs it.
  const runsQuery = written !== undefined && endsInResult(written);
  const documented =
    signature.isReturnUndeclared && runsQuery ? reflector.code.methodReturnType(method.member) : signature.returns;
  const returns = runsQuery || signature.nativeReturns ? documented : builder;
  const result = mapAlternatives(returns, (type) => (meansQuery(reflector, type) ? builder : type));
  return returning({ ...signature, parameters: signature.parameters.slice(1) }, result);
}

function endsInResult({ node }: ModelMethod): boolean {
  return returnedBy(node).some((value) => RUNS_QUERY.test(callChainOf(value).links.at(-1)?.name ?? ''));
}

function meansQuery(reflector: Reflector, type: Type): boolean {
  if (type.kind !== 'class') return ['mixed', 'void', 'null', 'template', 'intersection', 'object'].includes(type.kind);
  const reflected = reflector.findClass(type.name);
  if (!reflected || type.late || type.name.endsWith('Builder')) return true;
  return [BUILDER, QUERY_BUILDER, RELATION].some((name) => extendsClass(reflected, name));
}
