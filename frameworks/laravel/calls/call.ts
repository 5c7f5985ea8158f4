import type {
  AnalysedCall,
  BoundMember,
  CallArgument,
  ClassType,
  ReflectedMethod,
  Reflector,
  Type,
} from '../../../daemon/api/index.js';
import { findArgument, lowerAscii, mapAlternatives, MIXED, NULL, stringValue } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { Facades } from '../container/facades.js';
import type { Factories } from '../factories.js';
import type { Guards } from '../guards.js';
import type { Models } from '../models.js';
import type { Queries } from '../queries.js';
import type { Services } from '../services.js';

/** The parts of a Laravel project that the rules for calls ask. */
export interface Project {
  readonly config: Config;
  readonly facades: Facades;
  readonly factories: Factories;
  readonly guards: Guards;
  readonly models: Models;
  readonly queries: Queries;
  readonly services: Services;
}

/** A call of one of Laravel's methods or helpers, as a rule reads it. An argument is found by its position or its name. */
export class Call {
  /** In lower case. */
  readonly name: string;
  /** For a facade, the method of its root. */
  readonly method: BoundMember<ReflectedMethod> | undefined;

  constructor(
    readonly site: AnalysedCall,
    readonly reflector: Reflector,
    readonly project: Project,
  ) {
    const called = site.callee?.method;
    this.name = lowerAscii(site.name ?? '');
    this.method = called && (project.facades.realMethod(called, reflector) ?? called);
  }

  /** The object whose method runs. Behind a facade or a proxy, that is not the one that was called. */
  get object(): ClassType | undefined {
    return this.method?.through;
  }

  /** What `$this` is to the method. */
  get self(): Type {
    const { method } = this;
    return (method?.viaMixin ? method.through : method?.receiver) ?? MIXED;
  }

  get count(): number {
    return this.site.arguments.length;
  }

  given(position: number): CallArgument | undefined {
    return findArgument(this.site.arguments, position, this.site.callee?.signature.parameters[position]?.name);
  }

  argument(position: number): Type | undefined {
    return this.given(position)?.type;
  }

  /** Whether the argument is left out or null. */
  lacks(position: number): boolean {
    return (this.argument(position) ?? NULL).kind === 'null';
  }

  text(position: number): string | undefined {
    return stringValue(this.argument(position));
  }

  /** The strings of `only('a', 'b')` or `only(['a', 'b'])`, from that position on. Undefined unless all are known. */
  texts(from = 0): string[] | undefined {
    const texts = this.site.arguments
      .slice(from)
      .flatMap(({ type }) => (type.kind === 'shape' && !type.rest ? type.items.map((item) => item.type) : type))
      .map(stringValue);
    return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined;
  }

  /** What the callable argument returns. A function that is named, as in `map('strlen')`, needs its `parameters`. */
  resultOf(position: number, parameters?: readonly Type[]): Type {
    const callable = this.given(position);
    return callable ? this.resultOfArgument(callable, parameters) : MIXED;
  }

  resultOfArgument(callable: CallArgument, parameters?: readonly Type[]): Type {
    const result = mapAlternatives(callable.type, (type) => this.#returnedBy(type));
    return result.kind === 'mixed' && parameters && !result.likely ? this.site.resultOf(callable, parameters) : result;
  }

  /** As `value()` reads the argument: a closure stands for its result. */
  valueOf(position: number): Type {
    return mapAlternatives(this.argument(position) ?? NULL, (type) =>
      type.kind === 'callable' || (type.kind === 'class' && type.name === 'Closure') ? this.#returnedBy(type) : type,
    );
  }

  #returnedBy(callable: Type): Type {
    const returns = this.reflector.signatureOfCallable(callable)?.returns ?? MIXED;
    return mapAlternatives(returns, (type) => {
      if (type.kind === 'void') return NULL;
      const isUnsettled = type.kind === 'derived' || (type.kind === 'template' && callable.kind !== 'callable');
      return isUnsettled ? MIXED : type;
    });
  }
}
