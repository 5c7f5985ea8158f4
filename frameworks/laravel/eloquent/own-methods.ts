// What Laravel's conventions say of the methods that an application writes: a relation's method gives that relation,
// and the first parameter of a scope is the model's builder.
import type { BoundMember, ReflectedMethod, Reflector, Signature, Type } from '../../../daemon/api/index.js';
import { classType, literalText, MIXED, probably, walk } from '../../../daemon/api/index.js';
import { returning } from '../../classes.js';
import { isModel, type Model, type Models } from '../models.js';
import { BUILDER, COLLECTION, MODEL, MODEL_COLLECTION } from '../names.js';
import { relationType } from '../relations.js';
import { calledAsScope, isMarkedScope, isScope } from './scopes.js';

export function modelMethodSignature(
  models: Models,
  bound: BoundMember<ReflectedMethod>,
  declared: Signature,
  reflector: Reflector,
): Signature | undefined {
  const { member, through, receiver } = bound;
  if (member.host.declaration.kind === 'trait')
    return isScope(member) ? withQuery(declared, queryInTrait(models, bound, declared, reflector)) : undefined;
  const model = isModel(member.host) ? models.in(reflector, through) : undefined;
  if (!model) return undefined;
  if (isScope(member)) {
    const isFromInside = receiver.kind === 'class' && receiver.late === 'this';
    if (isMarkedScope(member) && !isFromInside) return calledAsScope(reflector, bound, model.builder());
    return withQuery(declared, model.builder());
  }
  const relation = model.relations.get(member.name);
  if (!relation) return member.name === 'present' ? withPresenter(model, declared, reflector) : undefined;
  // A docblock that gives all of the arguments may know the pivot, or a package's own subclass.
  const { returns } = declared;
  const templates = reflector.findClass(relation.className)?.templates ?? [];
  const written = returns.kind === 'class' && returns.name === relation.className ? returns.args : [];
  if (templates.length > 1 && written.length === templates.length && !relation.pivot && !relation.accessor) {
    const namesModels = written.slice(0, 2).every((arg) => arg.kind !== 'class' || arg.name !== MODEL);
    if (namesModels) return undefined;
  }
  return returning(declared, relationType(reflector, relation, { ...through, hiddenArgs: undefined }));
}

/** A presenter trait's `present()` gives `new $this->presenter($this)`, where each model names its own class. */
function withPresenter(model: Model, declared: Signature, reflector: Reflector): Signature | undefined {
  const method = model.methods.get('present')?.node;
  const presenter = reflector.findClass(literalText(model.setting('presenter'))?.replace(/^\\/, '') ?? '');
  if (!method || !presenter) return undefined;
  let makesPresenter = false;
  walk(method, (node) => {
    const made = node.kind === 'New' && node.class.kind === 'PropertyFetch' ? node.class.name : undefined;
    makesPresenter ||= made?.kind === 'Identifier' && made.name === 'presenter';
  });
  return makesPresenter ? returning(declared, classType(presenter.name)) : undefined;
}

function withQuery(declared: Signature, type: Type | undefined): Signature | undefined {
  const [query, ...others] = declared.parameters;
  // A helper that only has a scope's name may take something else first.
  if (query?.native?.kind === 'array') return undefined;
  return query && type && { ...declared, parameters: [{ ...query, type }, ...others] };
}

/** Where several models use the trait, the first is only an example. */
function queryInTrait(
  models: Models,
  { member }: BoundMember<ReflectedMethod>,
  declared: Signature,
  reflector: Reflector,
): Type | undefined {
  const [first, ...others] = reflector.usersOfTrait(member.host);
  const builder = first && models.in(reflector, classType(first.name))?.builder();
  if (!builder || others.length === 0) return builder;
  return declared.parameters[0]?.type.kind === 'mixed' ? probably(builder) : undefined;
}

/** Before Laravel 9 these have no templates. Unknown arguments tell the engine that a method's body may say more. */
const OPEN_ARGUMENTS = new Map([
  [BUILDER, [MIXED]],
  [COLLECTION, [MIXED, MIXED]],
  [MODEL_COLLECTION, [MIXED, MIXED]],
]);

export function withOpenArguments(declared: Signature, reflector: Reflector): Signature | undefined {
  const { returns } = declared;
  if (returns.kind !== 'class' || returns.args.length > 0 || returns.late) return undefined;
  const args = OPEN_ARGUMENTS.get(returns.name);
  return args && reflector.findClass(returns.name)?.templates.length === 0
    ? { ...declared, returns: { ...returns, args } }
    : undefined;
}
