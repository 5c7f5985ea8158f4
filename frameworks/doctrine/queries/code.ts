// A function that a query is followed through, with the types in it and the way into the methods that it calls.
import type {
  DeclaringFile,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  Syntax,
  Type,
} from '../../../daemon/api/index.js';
import { argumentOf, calledName, methodNodeOf, MIXED, walk } from '../../../daemon/api/index.js';
import { Body } from './body.js';

/** Repositories' helpers call each other two or three deep. What lies deeper than this is unknown. */
const MAX_DEPTH = 5;
/** Each caller's function is analysed, so a method that more files may call is taken to have no known caller. */
const MAX_CALLING_FILES = 8;

export interface Value<Node extends Syntax.Node = Syntax.Node> {
  readonly code: Code;
  readonly node: Node;
}

export type MethodCall = Syntax.MethodCall | Syntax.StaticCall;

export class Code {
  readonly #callees = new Map<Syntax.Node, Code | undefined>();

  private constructor(
    readonly reflector: Reflector,
    readonly source: DeclaringFile,
    readonly body: Body,
    private readonly depth: number,
    /** The call by which it was entered. */
    readonly calledAt?: Value<MethodCall>,
    private readonly knownTypeOf?: (node: Syntax.Node) => Type,
  ) {}

  /** The function that is being asked about, whose types are at hand. */
  static around(
    reflector: Reflector,
    source: DeclaringFile,
    node: Syntax.Node,
    typeOf: (node: Syntax.Node) => Type,
  ): Code {
    return new Code(reflector, source, Body.around(source.file, node), 0, undefined, typeOf);
  }

  get class(): ReflectedClass | undefined {
    return this.body.classNode && this.reflector.classOfNode(this.body.classNode, this.source);
  }

  get ownType(): Type {
    // In an inherited method, `$this` is of the class that the method was called on.
    return this.calledAt ? this.calledAt.code.receiverOf(this.calledAt.node) : (this.class?.ownType ?? MIXED);
  }

  typeOf(node: Syntax.Node): Type {
    if (node.kind === 'Variable' && node.name === 'this') return this.ownType;
    return this.knownTypeOf?.(node) ?? this.reflector.code.typeAt(this.source.path, node);
  }

  receiverOf(call: MethodCall): Type {
    if (call.kind === 'MethodCall') return this.typeOf(call.object);
    if (call.class.kind !== 'Name') return MIXED;
    const isRelative = /^(?:self|static|parent)$/.test(call.class.resolved);
    return isRelative ? this.ownType : (this.reflector.findClass(call.class.resolved)?.ownType ?? MIXED);
  }

  methodOf(call: MethodCall): ReflectedMethod | undefined {
    const isOnParent = call.kind === 'StaticCall' && call.class.kind === 'Name' && call.class.resolved === 'parent';
    const holder = isOnParent ? (this.class?.parent?.ownType ?? MIXED) : this.receiverOf(call);
    const [bound, ...others] = this.reflector.findMembers(holder, 'method', calledName(call));
    return bound && !bound.isGuess && others.length === 0 ? bound.member : undefined;
  }

  /** The body of the method that a call runs, unless that is one of Doctrine's own. */
  calleeOf(call: MethodCall): Code | undefined {
    if (!this.#callees.has(call)) {
      const method = this.depth < MAX_DEPTH ? this.methodOf(call) : undefined;
      const written = method?.owner.name.startsWith('Doctrine\\') ? undefined : methodNodeOf(this.reflector, method);
      const body = written?.node.body && Body.around(written.source.file, written.node.name);
      this.#callees.set(
        call,
        body && new Code(this.reflector, written.source, body, this.depth + 1, { code: this, node: call }),
      );
    }
    return this.#callees.get(call);
  }

  /** What the call by which it was entered gives for a parameter. */
  argumentFor(parameter: Syntax.Parameter): Value | undefined {
    const position = this.#positionOf(parameter);
    if (!this.calledAt || position < 0) return undefined;
    const given = argumentOf(this.calledAt.node, position, parameter.variable.name);
    return given
      ? { code: this.calledAt.code, node: given }
      : parameter.default && { code: this, node: parameter.default };
  }

  /** What the project's calls of this method give for a parameter. */
  argumentsFromCallers(parameter: Syntax.Parameter): Value[] {
    const position = this.#positionOf(parameter);
    return (position < 0 ? [] : this.#callers()).flatMap(({ code, node: call }) => {
      const given = argumentOf(call, position, parameter.variable.name);
      return given ? { code, node: given } : [];
    });
  }

  /** Negative for a closure's. */
  #positionOf(parameter: Syntax.Parameter): number {
    const { root } = this.body;
    return root.kind === 'Method' ? root.parameters.indexOf(parameter) : -1;
  }

  #callers(): Value<MethodCall>[] {
    const { reflector, body, source, depth } = this;
    const { root } = body;
    if (root.kind !== 'Method' || depth >= MAX_DEPTH) return [];
    const { name } = root.name;
    const isPrivate =
      root.modifiers.some((modifier) => modifier.name === 'private') && body.classNode?.classKind !== 'trait';
    const paths = isPrivate ? [source.path] : reflector.ownFilesMatching(name, new RegExp(`(?:->|::)${name}\\(`));
    const files = paths.length > MAX_CALLING_FILES ? [] : paths.flatMap((path) => reflector.declaringFile(path) ?? []);
    const callers: Value<MethodCall>[] = [];
    for (const file of files)
      walk(file.file, (node) => {
        if (node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return;
        if (node.name.kind !== 'Identifier' || node.name.name !== name) return;
        const code = new Code(reflector, file, Body.around(file.file, node), depth + 1);
        const called = code.methodOf(node);
        if (called?.path === source.path && called.offset === root.name.start) callers.push({ code, node });
      });
    return callers;
  }
}
