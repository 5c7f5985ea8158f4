// A factory that has been given a count carries what it will make as its type argument.
import type { CallSite, ReflectedClass, Reflector, Type } from '../../daemon/api/index.js';
import {
  callChainOf,
  classType,
  literalText,
  lowerAscii,
  propertyDefaultOf,
  returnedBy,
} from '../../daemon/api/index.js';
import { argumentType, extendsClass, subclassIn } from '../classes.js';
import type { Model, Models } from './models.js';
import { FACTORY, isFrameworks, MODEL } from './names.js';

const NAMESPACE = 'Database\\Factories\\';

export function factoryResult(models: Models, call: CallSite, reflector: Reflector): Type | undefined {
  const member = call.callee?.method?.member;
  if (!member || !isFrameworks(member.owner)) return undefined;
  const name = lowerAscii(member.name);
  const isCounted = argumentType(call, 0)?.kind === 'int';
  if (name === 'factory' && extendsClass(member.host, MODEL)) {
    const model = models.in(reflector, call.receiver);
    const factory = model && factoryOf(model, reflector);
    return factory && classType(factory.name, isCounted ? [model.collection()] : []);
  }
  const factory = member.host.name === FACTORY ? subclassIn(reflector, call.receiver, FACTORY) : undefined;
  const model = factory && modelOf(models, factory.class, reflector);
  if (!model) return undefined;
  if (name === 'count' || name === 'times') return classType(factory.class.name, isCounted ? [model.collection()] : []);
  if (/^(?:create|make)(?:quietly)?$/.test(name)) return factory.type.args[0] ?? classType(model.reflected.name);
  if (/^(?:create|make)one(?:quietly)?$/.test(name)) return classType(model.reflected.name);
  return /^(?:create|make)many(?:quietly)?$/.test(name) ? model.collection() : undefined;
}

function factoryOf(model: Model, reflector: Reflector): ReflectedClass | undefined {
  const own = model.methods.get('newfactory')?.node;
  const [made] = own ? returnedBy(own) : [];
  const start = made?.kind === 'New' ? made.class : made && callChainOf(made).start;
  const usual = `${NAMESPACE}${model.reflected.name.replace(/^[^\\]+\\(?:Models\\)?/, '')}Factory`;
  return reflector.findClass(
    start?.kind === 'Name' ? start.resolved : (literalText(model.setting('factory')) ?? usual),
  );
}

function modelOf(models: Models, factory: ReflectedClass, reflector: Reflector): Model | undefined {
  const stem = factory.name.replace(NAMESPACE, '').replace(/Factory$/, '');
  const names = [literalText(propertyDefaultOf(reflector, factory, 'model')) ?? `App\\Models\\${stem}`, `App\\${stem}`];
  return names.map((name) => models.in(reflector, classType(name))).find(Boolean);
}
