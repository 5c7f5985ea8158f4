import { itemAt } from './arrays.js';
import type { Hierarchy } from './hierarchy.js';
import { entriesOf } from './iteration.js';
import { asClassType, isSubtype } from './subtype.js';
import { containsType, upperBound } from './transform.js';
import {
  alternatives,
  classType,
  isArrayType,
  MIXED,
  NULL,
  type ClassType,
  type Signature,
  type TemplateType,
  type Type,
  type UnionType,
} from './type.js';
import { filterAlternatives, union, unionOf } from './union.js';

export function templateKey(template: TemplateType): string {
  return `${template.owner}#${template.name}`;
}

/** Works out what some templates are, by laying actual types over the declared ones that mention them. */
export class TemplateInference {
  private readonly wanted: ReadonlySet<string>;
  private readonly found = new Map<string, Type>();
  /** Weak evidence, such as a callback's parameter, which only says what would be accepted. */
  private readonly accepted = new Map<string, Type>();
  private readonly boundsInProgress = new Set<string>();

  constructor(
    templates: readonly TemplateType[],
    private readonly hierarchy: Hierarchy,
  ) {
    this.wanted = new Set(templates.map(templateKey));
  }

  wants(template: TemplateType): boolean {
    return this.wanted.has(templateKey(template));
  }

  result(template: TemplateType): Type | undefined {
    const key = templateKey(template);
    return this.found.get(key) ?? this.accepted.get(key);
  }

  match(declared: Type, actual: Type, into = this.found): void {
    if (!this.isOpen(declared)) return;
    if (declared.kind === 'template') return this.record(declared, actual, into);
    if (declared.kind === 'union') return this.matchUnion(declared, actual, into);
    if (declared.kind === 'intersection') return declared.types.forEach((member) => this.match(member, actual, into));
    for (const alternative of alternatives(upperBound(actual))) {
      for (const part of alternative.kind === 'intersection' ? alternative.types : [alternative])
        this.matchStructure(declared, part, into);
    }
  }

  private isOpen(type: Type): boolean {
    return this.wanted.size > 0 && containsType(type, (part) => part.kind === 'template' && this.wants(part));
  }

  private record(template: TemplateType, actual: Type, into: Map<string, Type>): void {
    const key = templateKey(template);
    const earlier = into.get(key);
    into.set(key, earlier ? union(earlier, actual) : actual);
    // In `T of Collection<U>`, knowing T tells U.
    if (this.boundsInProgress.has(key)) return;
    this.boundsInProgress.add(key);
    this.match(template.bound, actual, into);
    this.boundsInProgress.delete(key);
  }

  /** Each alternative goes to the member that it fits, and a bare template takes what is left. */
  private matchUnion(declared: UnionType, actual: Type, into: Map<string, Type>): void {
    const bare = declared.types.filter(
      (member): member is TemplateType => member.kind === 'template' && this.wants(member),
    );
    const structured = declared.types.filter((member) => member.kind !== 'template' && this.isOpen(member));
    const closed = unionOf(declared.types.filter((member) => !this.isOpen(member)));
    const left = filterAlternatives(actual, (alternative) => {
      const fitting = structured.filter((member) => this.resembles(member, upperBound(alternative)));
      fitting.forEach((member) => this.match(member, alternative, into));
      return fitting.length === 0;
    });
    const unclaimed = filterAlternatives(left, (alternative) => !isSubtype(alternative, closed, this.hierarchy));
    for (const template of bare) {
      if (unclaimed.kind !== 'never') this.match(template, unclaimed, into);
      // A null for `T|null` says what T is only if nothing else does.
      else if (left.kind !== 'never' && !template.default && isSubtype(left, template.bound, this.hierarchy))
        this.match(template, left, this.accepted);
    }
  }

  private resembles(declared: Type, actual: Type): boolean {
    if (actual.kind === 'intersection' || actual.kind === 'union')
      return actual.types.some((member) => this.resembles(declared, member));
    switch (declared.kind) {
      case 'array':
      case 'shape':
        return isArrayType(actual);
      case 'iterable':
        return (
          isArrayType(actual) ||
          actual.kind === 'iterable' ||
          (actual.kind === 'class' && !!this.hierarchy.asAncestor(actual, 'Traversable'))
        );
      case 'class':
        return this.asDeclaredClass(declared, actual) !== undefined;
      case 'string':
        return (
          actual.kind === 'string' && (!!actual.classOf || (!!actual.value && !!this.hierarchy.factsOf(actual.value)))
        );
      case 'callable':
        return (
          actual.kind === 'callable' ||
          ((!declared.isClosure || actual.kind === 'class') && !!this.hierarchy.signatureOfCallable(actual))
        );
      case 'intersection':
        return declared.types.every((member) => member.kind === 'template' || this.resembles(member, actual));
      default:
        return false;
    }
  }

  private asDeclaredClass(declared: ClassType, actual: Type): ClassType | undefined {
    const actualClass = asClassType(actual);
    return actualClass && this.hierarchy.asAncestor(actualClass, declared.name);
  }

  private matchStructure(declared: Type, actual: Type, into: Map<string, Type>): void {
    switch (declared.kind) {
      case 'array':
      case 'iterable': {
        if (actual.kind !== 'mixed' && !this.resembles(declared, actual)) return;
        const { key, value } = entriesOf(actual, this.hierarchy);
        this.match(declared.key, key, into);
        return this.match(declared.value, value, into);
      }
      case 'shape':
        if (!isArrayType(actual)) return;
        for (const item of declared.items) {
          const given = actual.kind === 'shape' ? itemAt(actual, item.key)?.type : actual.value;
          if (given) this.match(item.type, given, into);
        }
        return;
      case 'class': {
        const seen = this.asDeclaredClass(declared, actual);
        return seen?.args.forEach((given, index) => this.match(declared.args[index] ?? MIXED, given, into));
      }
      case 'string': {
        if (!declared.classOf || actual.kind !== 'string') return;
        const name = actual.value?.replace(/^\\/, '');
        const named = actual.classOf ?? (name && this.hierarchy.factsOf(name) ? classType(name) : undefined);
        return named && this.match(declared.classOf, named, into);
      }
      case 'callable': {
        const given = this.hierarchy.signatureOfCallable(actual);
        return declared.signature && given && this.matchSignature(declared.signature, given, into);
      }
    }
  }

  private matchSignature(declared: Signature, given: Signature, into: Map<string, Type>): void {
    declared.parameters.forEach((parameter, index) => {
      const taken = given.parameters[index]?.type;
      if (taken && taken.kind !== 'mixed') this.match(parameter.type, taken, this.accepted);
    });
    this.match(declared.returns, given.returns.kind === 'void' ? NULL : given.returns, into);
  }
}
