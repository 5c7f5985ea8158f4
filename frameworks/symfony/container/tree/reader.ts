// Reads the keys that a bundle's config may have, by following the calls that build its tree. Nothing is run:
//
//     $root->children()->arrayNode('cache')->children()->scalarNode('directory')->info('Where it is kept')
//
// gives `cache`, and `directory` below it. Methods of the same class are followed with their arguments.
import {
  argumentOf,
  calledName,
  forEachChild,
  literalOf,
  literalText,
  type Location,
  methodNodeOf,
  type ReflectedClass,
  type Reflector,
  type Syntax,
} from '../../../../daemon/api/index.js';

export class ConfigNode {
  readonly children = new Map<string, ConfigNode>();
  /** What each item is, where the keys are the user's own. */
  prototype: ConfigNode | undefined;
  info: string | undefined;

  constructor(
    readonly name: string,
    readonly type: string,
    readonly location: Location,
  ) {}
}

/** A builder in the chain: the node that it works on, and the builder that its `end()` returns. */
interface Builder {
  readonly node: ConfigNode;
  readonly outer?: Builder;
}

type Value = Builder | string | undefined;

/** Ends a method that calls itself. */
const MAX_CALL_DEPTH = 6;
const SWITCHES = new Set(['canbeenabled', 'canbedisabled']);
const SIDE_BUILDERS = new Set(['children', 'validate', 'beforenormalization']);

/** The tree that a method returns or, given `root`, adds to the builder in its first parameter. */
export function readTree(
  reflector: Reflector,
  owner: ReflectedClass,
  method: string,
  root?: ConfigNode,
): ConfigNode | undefined {
  const result = new MethodReader(reflector, owner, 0).call(method, [root && { node: root }]);
  return root ?? (typeof result === 'object' ? result.node : undefined);
}

class MethodReader {
  private readonly variables = new Map<string, Value>();
  private path = '';
  private result: Value;

  constructor(
    private readonly reflector: Reflector,
    private readonly owner: ReflectedClass,
    private readonly depth: number,
  ) {}

  call(name: string, values: readonly Value[]): Value {
    const { reflector, owner, depth } = this;
    const method =
      depth < MAX_CALL_DEPTH ? methodNodeOf(reflector, reflector.members.find(owner, 'method', name)) : undefined;
    if (!method?.node.body) return undefined;
    const inner = new MethodReader(reflector, owner, depth + 1);
    inner.path = method.source.path;
    method.node.parameters.forEach(({ variable }, index) => inner.variables.set(variable.name, values[index]));
    inner.evaluate(method.node.body);
    return inner.result;
  }

  private evaluate(node: Syntax.Node | undefined): Value {
    if (!node) return undefined;
    switch (node.kind) {
      case 'Closure':
      case 'ArrowFunction':
        return undefined;
      case 'Variable':
        return this.variables.get(node.name);
      case 'Parenthesized':
        return this.evaluate(node.expression);
      case 'ChainStart':
        return this.evaluate(node.standsFor);
      case 'Assignment': {
        const value = this.evaluate(node.value);
        if (node.target.kind === 'Variable') this.variables.set(node.target.name, value);
        return value;
      }
      case 'Return':
        return (this.result = this.evaluate(node.value) ?? this.result);
      case 'New': {
        const isNode = node.class.kind === 'Name' && /(?:TreeBuilder|NodeDefinition)$/.test(node.class.resolved);
        return isNode ? { node: this.nodeOf(node, 'array') } : undefined;
      }
      case 'MethodCall':
      case 'StaticCall':
        return this.methodCall(node);
      case 'StringLiteral':
      case 'ClassConstantFetch':
        return literalText(literalOf(node, { reflector: this.reflector, class: this.owner }));
      default:
        forEachChild(node, (child) => void this.evaluate(child));
        return undefined;
    }
  }

  private methodCall(call: Syntax.MethodCall | Syntax.StaticCall): Value {
    const name = calledName(call);
    const isOwn = call.kind === 'StaticCall' || (call.object.kind === 'Variable' && call.object.name === 'this');
    if (isOwn)
      return this.call(
        name,
        call.arguments.items.map(({ value }) => this.evaluate(value)),
      );
    const builder = this.evaluate(call.object);
    return typeof builder === 'object' ? this.step(builder, name, call) : undefined;
  }

  private step(builder: Builder, name: string, call: Syntax.MethodCall): Builder | undefined {
    const { node } = builder;
    if (name === 'end') return builder.outer;
    if (name === 'getrootnode' || name === 'rootnode' || SIDE_BUILDERS.has(name)) return { node, outer: builder };
    const [, type, made] = /^(\w*?)(node|prototype)$/.exec(name) ?? [];
    if (made !== undefined) {
      const child = this.nodeOf(call, type || this.text(call, made === 'node' ? 1 : 0));
      if (made === 'prototype') node.prototype = child;
      else node.children.set(child.name, child);
      return { node: child, outer: builder };
    }
    if (name === 'info') node.info = literalText(literalOf(argumentOf(call, 0)));
    if (SWITCHES.has(name))
      node.children.set('enabled', new ConfigNode('enabled', 'boolean', { path: this.path, offset: call.name.start }));
    const appended = name === 'append' ? this.evaluate(argumentOf(call, 0)) : undefined;
    if (typeof appended === 'object') node.children.set(appended.node.name, appended.node);
    return builder;
  }

  private nodeOf(call: Syntax.Call, type: string): ConfigNode {
    return new ConfigNode(this.text(call, 0), type, { path: this.path, offset: (argumentOf(call, 0) ?? call).start });
  }

  private text(call: Syntax.Call, position: number): string {
    const value = this.evaluate(argumentOf(call, position));
    return typeof value === 'string' ? value : '';
  }
}
