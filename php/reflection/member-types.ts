import { CellTable } from '../derived/cell-table.js';
import { Cell, type CellGraph, type CellOptions } from '../derived/cells.js';
import { sameData } from '../derived/same-data.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import { typeFromDoc } from '../types/from-doc.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { intersect, refineDeclared } from '../types/narrow.js';
import { isOpenSignature, resolveDerived, substitute, unboundValue } from '../types/substitute.js';
import { containsType, mapSignature } from '../types/transform.js';
import { classType, type ClassType, MIXED, type Signature, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { isVague, sharpened } from '../types/vague.js';
import type { CodeEvaluator } from './code-evaluator.js';
import { docblockOf, nativeType, tagsOf } from './docblocks.js';
import type { MemberTable } from './member-table.js';
import {
  type BoundMember,
  type ReflectedConstant,
  type ReflectedMethod,
  type ReflectedProperty,
  UNKNOWN_SIGNATURE,
} from './member.js';
import type { ClassLookup } from './reflected-class.js';
import { type DeclaredSignature, declaredType, declareSignature, signatureFromTag } from './signatures.js';

const SIGNATURE: CellOptions<DeclaredSignature | undefined> = { belongsToDeclaration: true, fallback: undefined };
const VALUE_TYPE: CellOptions<Type | undefined> = { belongsToDeclaration: true, fallback: undefined, isSame: sameData };

/** The types of members: as declared, with what they inherit, and as seen through a receiver. */
export class MemberTypes {
  private readonly signatures = new CellTable<DeclaredSignature | undefined>();
  private readonly types = new CellTable<Type | undefined>();

  constructor(
    private readonly graph: CellGraph,
    private readonly classes: ClassLookup & Hierarchy,
    private readonly members: MemberTable,
    private readonly code: CodeEvaluator,
    private readonly improve: (method: BoundMember<ReflectedMethod>, declared: Signature) => Signature,
  ) {}

  /** The method's own templates and conditions stay open, for a call to settle. */
  signature(bound: BoundMember<ReflectedMethod>): Signature {
    return this.improve(bound, this.boundSignature(bound));
  }

  private boundSignature(bound: BoundMember<ReflectedMethod>): Signature {
    const { signature } = this.declaredSignature(bound.member);
    if (!isOpenSignature(signature)) return signature;
    const mapped = this.withinNativeTypes(
      mapSignature(signature, (type) => this.bind(type, bound)),
      signature,
    );
    if (signature.templates.length === 0) return mapped;
    return {
      ...mapped,
      templates: signature.templates.map((template) => ({
        ...template,
        bound: this.bind(template.bound, bound),
        default: template.default && this.bind(template.default, bound),
      })),
    };
  }

  /** Like `signature`, but reads the body where the return type is undeclared or says little, which may parse its file. */
  fullSignature(bound: BoundMember<ReflectedMethod>): Signature {
    const signature = this.signature(bound);
    if (signature.isReturnUndeclared)
      return { ...signature, returns: this.bind(this.code.methodReturnType(bound.member), bound) };
    if (!this.mayBodySayMore(bound.member, signature.returns)) return signature;
    const found = this.bind(this.code.exactResultOf(bound), bound);
    return found.kind === 'mixed' && !found.likely
      ? signature
      : { ...signature, returns: sharpened(signature.returns, found, this.classes) };
  }

  /** A template that came out vague is not the body's to tell. */
  private mayBodySayMore(method: ReflectedMethod, returns: Type): boolean {
    if (!method.declaration || method.tag || !isVague(returns, this.classes)) return false;
    const written = this.declaredSignature(method).signature.returns;
    return !containsType(written, (part) => part.kind === 'template' || part.kind === 'derived');
  }

  /** What reading a property or constant gives. */
  valueType(bound: BoundMember<ReflectedProperty | ReflectedConstant>): Type {
    const { member, through } = bound;
    if (member.kind === 'property' && member.owner.caseNames && member.provided) {
      const exact =
        member.name === 'value'
          ? this.classes.enumValues(through)
          : through.enumCase && this.code.valueOf(`'${through.enumCase}'`, member.owner.declaration);
      if (exact) return exact;
    }
    const declared =
      member.kind === 'property' ? this.propertyTypeIn(member, through) : (this.declaredValueType(member) ?? MIXED);
    return this.asSeenThrough(bound, declared);
  }

  /** What a property's declaration lets it hold. Unlike `valueType`, this reads no method to see what it does hold. */
  writtenType(bound: BoundMember<ReflectedProperty>): Type {
    return this.asSeenThrough(bound, this.declaredValueType(bound.member) ?? MIXED);
  }

  private asSeenThrough(bound: BoundMember<ReflectedProperty | ReflectedConstant>, declared: Type): Type {
    const { member } = bound;
    const type = resolveDerived(this.bind(declared, bound), this.classes);
    const native =
      type === declared || member.tag ? undefined : nativeType(member.declaration?.type, member.owner.docContext);
    return refineDeclared(native && this.bind(native, bound), type, this.classes);
  }

  declaredSignature(method: ReflectedMethod): DeclaredSignature {
    const { owner, provided } = method;
    // A provider's getter may read a body, which is kept by itself.
    if (provided) return { signature: provided.signature ?? UNKNOWN_SIGNATURE, context: owner.docContext };
    const cell =
      this.signatures.get(method) ??
      this.signatures.add(method, new Cell(this.graph, this.readSignature.bind(this, method), SIGNATURE));
    return cell.get() ?? { signature: UNKNOWN_SIGNATURE, context: owner.docContext };
  }

  /** Undefined for a property whose type nothing declares. */
  declaredValueType(member: ReflectedProperty | ReflectedConstant): Type | undefined {
    const provided = member.provided?.type;
    if (provided) return provided;
    const cell =
      this.types.get(member) ??
      this.types.add(member, new Cell(this.graph, this.readValueType.bind(this, member), VALUE_TYPE));
    return cell.get();
  }

  /** A type from a member's declaration, with the receiver's type arguments and class put in. */
  bind(type: Type, { member, through, receiver }: BoundMember): Type {
    const late = (own: ClassType): Type =>
      own.late === 'self' ? { ...own, name: member.host.name, late: undefined } : this.lateBound(own, receiver);
    return substitute(type, {
      late,
      template: (template) => {
        const owner =
          template.owner.endsWith('()') || template.owner === '' ? undefined : this.classes.findClass(template.owner);
        if (!owner) return undefined;
        const args = this.classes.asAncestor(through, owner.name)?.args;
        const argument = args ? owner.argumentAt(template.name, args) : unboundValue(template);
        // `@extends Base<static>` speaks of the receiver too.
        return equalsIgnoringCase(owner.name, through.name) ? argument : substitute(argument, { late });
      },
    });
  }

  private readSignature(method: ReflectedMethod): DeclaredSignature | undefined {
    const { owner, name, tag, declaration } = method;
    const templateOwner = `${owner.name}::${name}()`;
    if (tag) return signatureFromTag(tag, templateOwner, owner.docContext, this.classes);
    return (
      declaration &&
      declareSignature(declaration, templateOwner, owner.docContext, this.classes, this.inheritedSignature(method))
    );
  }

  private readValueType(member: ReflectedProperty | ReflectedConstant): Type | undefined {
    return member.kind === 'property' ? this.propertyType(member) : this.constantType(member);
  }

  /** As it is declared; where that says nothing or little, by what the code assigns. */
  private propertyTypeIn(property: ReflectedProperty, through: ClassType): Type {
    const declared = this.declaredValueType(property);
    if (declared && !(property.declaration && isVague(declared, this.classes))) return declared;
    const receiver = this.classes.findClass(through.name);
    return declared ? this.code.filledType(property, declared, receiver) : this.code.propertyType(property, receiver);
  }

  /** A template that was put in may be wider than the native type that it stood for. */
  private withinNativeTypes(bound: Signature, declared: Signature): Signature {
    const within = (native: Type | undefined, type: Type, before: Type | undefined): Type =>
      type === before ? type : refineDeclared(native, type, this.classes);
    return {
      ...bound,
      parameters: bound.parameters.map((parameter, index) => ({
        ...parameter,
        type: within(parameter.native, parameter.type, declared.parameters[index]?.type),
      })),
      returns: within(bound.nativeReturns, bound.returns, declared.returns),
    };
  }

  private lateBound(written: ClassType, receiver: Type): Type {
    return mapAlternatives(receiver, (type) => {
      if (type.kind !== 'class') return type;
      const late = type.late === 'this' && written.late === 'static' ? 'static' : type.late;
      const instance: ClassType = { ...type, late, enumCase: written.late === 'this' ? type.enumCase : undefined };
      if (written.args.length === 0) return instance;
      const bare = { ...instance, args: [], hiddenArgs: undefined };
      const rebound = intersect(bare, classType(written.name, written.args), this.classes);
      return rebound.kind === 'class' ? rebound : instance;
    });
  }

  private inheritedSignature(method: ReflectedMethod): Signature | undefined {
    const candidates = this.members.overridden(method);
    if (equalsIgnoringCase(method.name, '__construct')) return this.inheritedConstructor(method, candidates[0]);
    const signatures = candidates.map((other) => this.declaredSignature(other).signature);
    const saysMoreThanNative = (signature: Signature): boolean =>
      !signature.isReturnUndeclared && signature.returns !== signature.nativeReturns;
    return (
      signatures.find(saysMoreThanNative) ??
      signatures.find((signature) => !signature.isReturnUndeclared) ??
      signatures[0]
    );
  }

  /** Constructors need not agree, so only parameters of the same name inherit. */
  private inheritedConstructor(own: ReflectedMethod, parent: ReflectedMethod | undefined): Signature | undefined {
    if (!parent || !own.declaration) return undefined;
    const inherited = this.declaredSignature(parent).signature;
    const parameters = own.declaration.parameters.map(
      ({ name }) =>
        inherited.parameters.find((parameter) => parameter.name === name) ?? {
          name,
          type: MIXED,
          optional: false,
          variadic: false,
          byRef: false,
        },
    );
    return { ...UNKNOWN_SIGNATURE, templates: inherited.templates, parameters };
  }

  private documentedType({ declaration, owner, name }: ReflectedProperty | ReflectedConstant): Type | undefined {
    const tags = declaration ? tagsOf(docblockOf(declaration), 'var').filter((tag) => tag.type) : [];
    const type = (tags.find((tag) => tag.variable?.name === name) ?? tags[0])?.type;
    return type && typeFromDoc(type, owner.docContext);
  }

  private propertyType(property: ReflectedProperty): Type | undefined {
    const { tag, declaration, owner } = property;
    if (tag?.type) return declaredType(undefined, typeFromDoc(tag.type, owner.docContext), this.classes);
    const native = nativeType(declaration?.type, owner.docContext);
    const documented =
      this.documentedType(property) ??
      this.promotedType(property) ??
      this.members
        .overridden(property)
        .map((other) => this.declaredValueType(other))
        .find(Boolean);
    return native || documented ? declaredType(native, documented, this.classes) : undefined;
  }

  private promotedType({ declaration, owner, name }: ReflectedProperty): Type | undefined {
    const constructor = declaration?.isPromoted ? this.members.find(owner, 'method', '__construct') : undefined;
    return (
      constructor &&
      this.declaredSignature(constructor).signature.parameters.find((parameter) => parameter.name === name)?.type
    );
  }

  private constantType(constant: ReflectedConstant): Type | undefined {
    const { declaration, owner, name } = constant;
    if (declaration?.isCase) return { ...classType(owner.name), enumCase: name };
    const value = declaration?.value === undefined ? MIXED : this.code.valueOf(declaration.value, owner.declaration);
    const declared = refineDeclared(
      nativeType(declaration?.type, owner.docContext),
      this.documentedType(constant),
      this.classes,
    );
    return value.kind === 'mixed' ? declared : value;
  }
}
