// Reads services and parameters from PHP, by its syntax alone. All three ways count:
//
//     $container->services()->set('app.mailer', Mailer::class)->tag('app.sender');
//     $builder->register('app.mailer', Mailer::class);
//     return App::config(['services' => ['app.mailer' => ['class' => Mailer::class]]]);
import {
  argumentOf,
  callChainOf,
  calledName,
  type ChainLink,
  dataOfPhp,
  type LiteralContext,
  literalList,
  literalOf,
  literalText,
  shortName,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import type { Definitions, NamePattern, Prototype, ServiceDefinition } from '../definitions.js';
import { formatOf, patternOf } from './name-patterns.js';
import { readYamlConfig, valueOf } from './yaml.js';

/** What the next call of a chain is made on. */
type Receiver = 'services' | 'parameters' | 'container';

/** `$text = $text . $text`, line after line, would outgrow any memory. */
const MAX_NAME_LENGTH = 200;

/** A project has other things with a method `register`. */
const CONTAINER_VARIABLE = /container|builder|^c$/i;

/** `service('a')` and `param('b')` mean what `@a` and `%b%` do in YAML. */
export const CONFIG_VALUES: LiteralContext = {
  other(node) {
    const name = node.kind === 'FunctionCall' ? literalText(literalOf(argumentOf(node, 0))) : undefined;
    if (name === undefined) return undefined;
    const spellings: Record<string, string> = { service: `@${name}`, param: `%${name}%`, env: `%env(${name})%` };
    return spellings[shortName(calledName(node))];
  },
};

export function readPhpConfig(file: Syntax.SourceFile, into: Definitions): void {
  const reader = new ChainReader(into);
  walk(file, (node) => {
    if (node.kind === 'ExpressionStatement') reader.statement(node.expression);
  });
  walk(file, (node) => {
    const value = node.kind === 'Return' ? node.value : undefined;
    const array = value?.kind === 'StaticCall' && calledName(value) === 'config' ? argumentOf(value, 0) : value;
    if (array?.kind === 'ArrayLiteral') readYamlConfig(dataOfPhp(array, CONFIG_VALUES), into);
    return !('parameters' in node) && node.kind !== 'ClassLike';
  });
}

export function textArgument(
  call: Syntax.Call | Syntax.Attribute,
  position: number,
  name?: string,
): string | undefined {
  return literalText(literalOf(argumentOf(call, position, name), CONFIG_VALUES));
}

class ChainReader {
  private readonly variables = new Map<string, Receiver>();
  /** What the variables with text in them hold, as formats. */
  private readonly texts = new Map<string, string>();
  private service: ServiceDefinition | undefined;
  private prototype: Prototype | undefined;

  constructor(private readonly into: Definitions) {}

  statement(expression: Syntax.Expression): void {
    if (expression.kind === 'Assignment' && expression.target.kind === 'Variable')
      this.texts.set(expression.target.name, formatOf(expression.value, this.texts).slice(0, MAX_NAME_LENGTH));
    const { start, links } = callChainOf(expression.kind === 'Assignment' ? expression.value : expression);
    if (start.kind !== 'Variable') return;
    let receiver = this.variables.get(start.name) ?? (CONTAINER_VARIABLE.test(start.name) ? 'container' : undefined);
    this.service = this.prototype = undefined;
    for (const link of links) {
      if (link.name === 'services' || link.name === 'parameters') receiver = link.name;
      else if (link.name === 'import') this.import(link.node);
      else if (receiver === 'services') this.onServices(link);
      else if (receiver === 'container') this.onBuilder(link);
      else if (receiver === 'parameters' && link.name === 'set') this.parameter(link.node);
    }
    if (receiver && expression.kind === 'Assignment' && expression.target.kind === 'Variable')
      this.variables.set(expression.target.name, receiver);
  }

  private onServices({ name, node }: ChainLink): void {
    const [first, second] = [textArgument(node, 0), textArgument(node, 1)];
    if (name === 'set') this.define(node, { class: second });
    else if (name === 'alias') this.define(node, { alias: second });
    else if (name === 'load') this.load(node, first, second);
    else if (name === 'exclude' && this.prototype)
      this.prototype.excluded = literalList(literalOf(argumentOf(node, 0)));
    else if (name === 'tag') this.tag(node);
    else if (name === 'class' || name === 'parent') this.describe({ [name]: first });
    else if (name === 'decorate') this.decorate(node);
    else if (name === 'get' || name === 'instanceof' || name === 'defaults') this.service = undefined;
  }

  private onBuilder({ name, node }: ChainLink): void {
    if (name === 'register' || name === 'autowire') this.define(node, { class: textArgument(node, 1) });
    else if (name === 'setalias') this.define(node, { alias: textArgument(node, 1) ?? constructedWith(node, 'Alias') });
    else if (name === 'setdefinition')
      this.define(node, {
        class: constructedWith(node, 'Definition'),
        parent: constructedWith(node, 'ChildDefinition'),
      });
    else if (name === 'setparameter') this.parameter(node);
    else if (name === 'addtag' || name === 'findtaggedserviceids') this.tag(node);
    else if (name === 'setdecoratedservice') this.decorate(node);
    else if (name === 'extension') this.extension(node);
  }

  private define(call: Syntax.Call, details: Partial<ServiceDefinition>): void {
    const id = textArgument(call, 0);
    this.service = id ? this.into.addService(id, offsetOfName(call), details) : undefined;
    if (!id) this.addPattern('service', call);
  }

  private addPattern(of: NamePattern['of'], call: Syntax.Call): void {
    const pattern = patternOf(formatOf(argumentOf(call, 0), this.texts));
    if (pattern)
      this.into.patterns.push({ of, pattern, location: { path: this.into.path, offset: offsetOfName(call) } });
  }

  private describe(details: Partial<ServiceDefinition>): void {
    if (this.service) Object.assign(this.service, details);
  }

  private decorate(call: Syntax.Call): void {
    const priority = literalOf(argumentOf(call, 2, 'priority'));
    this.describe({
      decorates: textArgument(call, 0),
      decorationPriority: typeof priority === 'number' ? priority : 0,
    });
  }

  private load(call: Syntax.Call, namespace: string | undefined, resource: string | undefined): void {
    const glob = resource ?? relativePath(argumentOf(call, 1));
    if (!namespace || !glob) return;
    this.prototype = { ...this.into.at(namespace, offsetOfName(call)), resource: glob, excluded: [] };
    this.into.prototypes.push(this.prototype);
  }

  private parameter(call: Syntax.Call): void {
    const [name, written] = [textArgument(call, 0), argumentOf(call, 1)];
    const value = written && valueOf(dataOfPhp(written, CONFIG_VALUES));
    if (name) this.into.parameters.push({ ...this.into.at(name, offsetOfName(call)), value });
    else this.addPattern('parameter', call);
  }

  private tag(call: Syntax.Call): void {
    const name = textArgument(call, 0);
    if (name) this.into.tags.push(this.into.at(name, offsetOfName(call)));
  }

  private import(call: Syntax.Call): void {
    const resource = relativePath(argumentOf(call, 0));
    if (resource) this.into.imports.push(this.into.at(resource, offsetOfName(call)));
  }

  /** `$container->extension('framework', […])` is a section of a YAML file. */
  private extension(call: Syntax.Call): void {
    const [key, value] = [argumentOf(call, 0), argumentOf(call, 1)];
    const { start, end } = call;
    const item: Syntax.ArrayItem = { kind: 'ArrayItem', start, end, key, value, byRef: false, spread: false };
    readYamlConfig(dataOfPhp({ kind: 'ArrayLiteral', style: 'short', start, end, items: [item] }), this.into);
  }
}

/** A path from the file's folder, which may be written after `__DIR__`. */
function relativePath(node: Syntax.Expression | undefined): string | undefined {
  return literalText(literalOf(node, { path: './file' }));
}

function offsetOfName(call: Syntax.Call): number {
  const name = argumentOf(call, 0) ?? call;
  return name.start + (name.kind === 'StringLiteral' ? 1 : 0);
}

/** `App\Mailer` where the call's second argument is `new Definition(Mailer::class)`. */
function constructedWith(call: Syntax.Call, className: string): string | undefined {
  const argument = argumentOf(call, 1);
  const made = argument && callChainOf(argument).start;
  const isOfClass = made?.kind === 'New' && made.class.kind === 'Name' && shortName(made.class.resolved) === className;
  return isOfClass ? textArgument(made, 0) : undefined;
}
