// What completing and promoting a constructor share: which parameters are open, and what a new property must allow.
import type { Visibility } from '../../../php/reflection/declarations.js';
import type { Block, ClassLike, Method, Node, Parameter } from '../../../php/syntax/ast.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { toText } from '../../../php/text/bytes.js';
import { isSubtype } from '../../../php/types/subtype.js';
import type { Type } from '../../../php/types/type.js';
import { mapAlternatives } from '../../../php/types/union.js';
import { classesOf, constructorOf, ownNodes } from '../code/classes.js';
import type { CodeTools, FileWriter } from '../code/file-writer.js';
import { erased, nativeParameterType } from '../code/proven-type.js';
import { ClassScope, isWider, widest } from '../uses/class-scope.js';
import { isParentConstructorCall } from '../uses/construction.js';
import { QUICK_SEARCH_FILES } from '../uses/member-uses.js';
import { findListings, type ListingUse } from '../uses/object-uses.js';
import { doubtAt } from '../uses/place.js';
import { type ClassEdit, declarationObstacle, type Obstacle, type PropertyUsage } from './property-plan.js';

/** The project is searched only once a parameter turns out to need a change. */
export class ConstructorEdit implements ClassEdit {
  private foundScope?: ClassScope;
  private foundListings?: readonly ListingUse[];

  constructor(
    private readonly tools: CodeTools,
    readonly writer: FileWriter,
    readonly node: ClassLike,
    readonly reflected: ReflectedClass,
    readonly method: Method & { readonly body: Block },
    /** For new properties. */
    readonly visibility: Visibility,
  ) {}

  get scope(): ClassScope {
    return (this.foundScope ??= new ClassScope(this.tools.analyser(), this.writer.analysis, this.reflected));
  }

  get listings(): readonly ListingUse[] {
    return (this.foundListings ??= findListings(this.scope, QUICK_SEARCH_FILES));
  }

  /** The parameters that are neither promoted, nor just handed to the parent's constructor. */
  get openParameters(): Parameter[] {
    const forwarded = ownNodes(this.method).flatMap((node) =>
      node.kind === 'StaticCall' && isParentConstructorCall(node) ? node.arguments.items : [],
    );
    return this.method.parameters.filter(
      (parameter) => parameter.modifiers.length === 0 && !forwarded.some(({ value }) => isVariableOf(parameter, value)),
    );
  }

  /** Whether a property of type `target` takes every such value as it is. */
  fits(type: Type, target: Type): boolean {
    if (target.kind === 'mixed') return true;
    const named = (written: Type): Type =>
      mapAlternatives(erased(written), (part) => (part.kind === 'class' ? { ...part, late: undefined } : part));
    return type.kind !== 'mixed' && isSubtype(named(type), named(target), this.writer.analysis.types.reflector);
  }

  /** What forbids a new property of the parameter's name and type. */
  newPropertyObstacle(parameter: Parameter, usage: PropertyUsage): Obstacle | undefined {
    const isRead = usage.uses.some(({ isCertain }) => isCertain);
    if (isRead && this.scope.hasMethod('__get'))
      return { obstacle: '__get() handles a property of that name, and would no longer be called' };
    return declarationObstacle(this.scope, parameter.variable.name, usage);
  }

  takesAllWrites(parameter: Parameter, { provenType }: PropertyUsage): boolean {
    return this.fits(provenType, nativeParameterType(this.writer.analysis.types, parameter));
  }

  /** For a property that the object never had. Code that lists the properties will see it, which is a doubt. */
  introduceProperty({ variable }: Parameter, { uses }: PropertyUsage): Visibility {
    const visibility = widest([
      this.visibility,
      ...uses.filter(({ isCertain }) => isCertain).map(({ needs }) => needs),
    ]);
    for (const listing of this.listings.filter(({ needs }) => !isWider(needs, visibility)))
      this.writer.doubt(
        doubtAt(listing, `this lists the object's properties, and will have $${toText(variable.name)} too`),
      );
    return visibility;
  }
}

export function constructorEdits(tools: CodeTools, writer: FileWriter, visibility: Visibility): ConstructorEdit[] {
  return classesOf(writer.analysis).flatMap(({ node, reflected }) => {
    const method = constructorOf(node);
    return method && hasBody(method) ? new ConstructorEdit(tools, writer, node, reflected, method, visibility) : [];
  });
}

function hasBody(method: Method): method is Method & { readonly body: Block } {
  return method.body !== undefined;
}

export function isVariableOf({ variable }: Parameter, node: Node | undefined): boolean {
  return node?.kind === 'Variable' && node.name === variable.name;
}
