// Finds the class whose method or parameter a config value names. `setLogger` is Mailer's, and `create` is Factory's:
//
//     App\Mailer: { calls: [[setLogger, ['@logger']]], factory: ['@App\Factory', create] }
import {
  argumentOf,
  callChainOf,
  type DataNode,
  literalOf,
  literalText,
  type NameUse,
  type ReflectedMethod,
  type StringUse,
  type Syntax,
} from '../../../../daemon/api/index.js';
import { findClass, type ServiceContainer } from '../container.js';
import { referencedId } from '../definitions.js';
import { CONFIG_VALUES, textArgument } from '../read/php.js';
import { ServiceClasses } from '../service-classes.js';
import { configNodeOf } from './config-node.js';

interface ServiceEntry {
  readonly node: DataNode;
  readonly id: string;
}

/** The definition around a node: an entry under `services` or `_instanceof`, an inline `!service`, or an element. */
export function serviceEntryOf(node: DataNode | undefined): ServiceEntry | undefined {
  const entry = node?.closest(
    ({ name, parent, tag }) =>
      parent?.name === 'services' ||
      parent?.name === '_instanceof' ||
      tag === '!service' ||
      (name === 'service' && parent?.name === 'argument'),
  );
  const isElement = entry?.name === 'service' || entry?.name === 'instanceof';
  return entry && { node: entry, id: (isElement ? entry.text('id') : entry.name) ?? '' };
}

export class Owners {
  constructor(private readonly container: ServiceContainer) {}

  /** Of the service that is being defined there. */
  readonly classOfService = (use: StringUse): string | undefined => {
    const classes = new ServiceClasses(this.container, use);
    const entry = serviceEntryOf(configNodeOf(use));
    if (entry)
      return classes.madeBy({ name: entry.id, class: entry.node.text('class'), parent: entry.node.text('parent') });
    if (use.call?.kind !== 'MethodCall') return use.call?.kind === 'Attribute' ? use.class?.name : undefined;
    const { start, links } = callChainOf(use.call);
    const defining = links.findLast(({ name }) =>
      /^(?:set|get|instanceof|register|autowire|(?:get|find)definition)$/.test(name),
    );
    const call = defining?.node ?? (start.kind === 'FunctionCall' || start.kind === 'New' ? start : undefined);
    const name = call && textArgument(call, 0);
    if (!call || name === undefined) return undefined;
    const [known] = this.container.service(use, name);
    return classes.madeBy({ name, class: textArgument(call, 1) ?? known?.class, parent: known?.parent });
  };

  /** For the method of `['@factory', create]`, `<factory service="factory" method="create"/>` or `factory::create`. */
  readonly classOfCallable = (use: StringUse): string | undefined => {
    const joined = /^(.+?)::?/.exec(use.string.value)?.[1];
    const holder = joined ?? holderInData(configNodeOf(use)?.parent) ?? holderInPhp(use.path.at(-3));
    return this.#classOfHolder(use, holder);
  };

  /** The method that gets the `$name` argument: the one that is called, the factory, or the constructor. */
  methodOfArgument(use: NameUse): ReflectedMethod | undefined {
    const node = configNodeOf(use);
    const entry = serviceEntryOf(node)?.node;
    const called = calledAround(node, entry);
    const factory = called === undefined ? (factoryInData(entry) ?? factoryInPhp(use)) : undefined;
    const className = factory ? this.#classOfHolder(use, factory.holder) : this.classOfService(use);
    const reflected = findClass(use.reflector, className);
    return reflected && use.reflector.members.find(reflected, 'method', called ?? factory?.method ?? '__construct');
  }

  /** A factory with no class or service is the defined class's own. */
  #classOfHolder(use: StringUse, holder: string | undefined): string | undefined {
    if (holder === undefined) return this.classOfService(use);
    const isClass = !holder.startsWith('@') && findClass(use.reflector, holder) !== undefined;
    const found = isClass ? undefined : new ServiceClasses(this.container, use).of(referencedId(holder) ?? '');
    return isClass ? holder : found?.name;
  }
}

interface Factory {
  readonly holder: string | undefined;
  readonly method: string;
}

function holderInData(callable: DataNode | undefined): string | undefined {
  if (callable?.kind === 'list') return callable.children[0]?.text();
  const service = callable?.get('service');
  // An inline `<service>` has a class of its own.
  if (service) return service.kind === 'scalar' ? `@${service.value}` : (service.text('class') ?? '');
  return callable?.text('class');
}

/** Empty where the code computes it. */
function holderInPhp(callable: Syntax.Node | undefined): string | undefined {
  const holder = callable?.kind === 'ArrayLiteral' ? literalOf(callable.items[0]?.value, CONFIG_VALUES) : null;
  return holder === null ? undefined : (literalText(holder) ?? '');
}

function factoryInData(entry: DataNode | undefined): Factory | undefined {
  const [factory, constructor] = [entry?.get('factory'), entry?.text('constructor')];
  if (!factory) return constructor === undefined ? undefined : { holder: undefined, method: constructor };
  if (factory.kind === 'scalar') return factoryInText(factory.value);
  const method = factory.kind === 'list' ? factory.children[1]?.text() : factory.text('method');
  return { holder: holderInData(factory), method: method ?? '__invoke' };
}

function factoryInText(text: string): Factory {
  const [holder, method = '__invoke'] = text.split(/::?/);
  return { holder, method };
}

/** `->factory(…)` may come after `->arg(…)`, but before the chain's next service. */
function factoryInPhp({ path, call }: StringUse): Factory | undefined {
  const chain = path.findLast((node) => node.kind === 'ExpressionStatement')?.expression;
  const links = chain && call?.kind === 'MethodCall' ? callChainOf(chain).links : [];
  const servicesBefore = (index: number): number => links.slice(0, index).filter(({ name }) => name === 'set').length;
  const own = servicesBefore(links.findIndex(({ node }) => node === call));
  const link = links.find(({ name }, index) => /^(?:set)?factory$/.test(name) && servicesBefore(index) === own);
  if (!link) return undefined;
  const callable = argumentOf(link.node, 0);
  if (callable?.kind !== 'ArrayLiteral') return factoryInText(textArgument(link.node, 0) ?? '');
  return { holder: holderInPhp(callable), method: literalText(literalOf(callable.items[1]?.value)) ?? '' };
}

/** The method of the entry in `calls` that holds the node: `[a, […]]`, `{ a: […] }` or `{ method: a }`. */
function calledAround(node: DataNode | undefined, entry: DataNode | undefined): string | undefined {
  const call = node?.closest((outer) => outer === entry || outer.name === 'call' || outer.parent?.name === 'calls');
  if (!call || call === entry) return undefined;
  const [first] = call.children;
  return call.text('method') ?? first?.name ?? first?.value ?? '';
}
