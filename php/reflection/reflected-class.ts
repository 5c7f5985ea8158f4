import { parseDocblock } from '../phpdoc/docblock.js';
import { resolveName, type NameScope } from '../syntax/names.js';
import { equalsIgnoringCase, lowerAscii } from '../text/bytes.js';
import { declareTemplates, typeFromDoc, type DocContext } from '../types/from-doc.js';
import type { ClassFacts } from '../types/hierarchy.js';
import { substitute, unboundValue } from '../types/substitute.js';
import { classType, MIXED, type ClassType, type TemplateType, type Type } from '../types/type.js';
import type { ClassDeclaration } from './declarations.js';
import { docblockOf, tagsOf, templatesOf } from './docblocks.js';

/** Ancestors beyond this many are ignored. */
export const MAX_ANCESTORS = 200;
export const ANONYMOUS_PREFIX = 'class@anonymous:';

export interface ClassLookup {
  findClass(name: string): ReflectedClass | undefined;
  docContext(scope: NameScope): DocContext;
}

/** A class-like with its place in the hierarchy. Everything is worked out on first use, and cycles end quietly. */
export class ReflectedClass implements ClassFacts {
  /** An anonymous class's name has its path too, to tell it from those of other files. */
  readonly name: string;
  private generics?: { templates: readonly TemplateType[]; context: DocContext };
  private supertypeCache?: readonly ClassType[];
  private supertypeList?: readonly ReflectedClass[];
  private interfaceList?: readonly ReflectedClass[];
  private mixinHolders?: readonly ReflectedClass[];
  private ancestorNames?: ReadonlySet<string>;
  private lineageCache?: ReadonlySet<ReflectedClass>;
  private readonly ancestorTypes = new Map<ReflectedClass, ClassType | undefined>();
  private readonly aliases = new Map<string, Type>();

  constructor(
    readonly declaration: ClassDeclaration,
    private readonly lookup: ClassLookup,
  ) {
    this.name = this.isAnonymous ? `${declaration.name}:${declaration.path}` : declaration.name;
  }

  get isAnonymous(): boolean {
    return this.declaration.name.startsWith(ANONYMOUS_PREFIX);
  }

  get isInterface(): boolean {
    return this.declaration.kind === 'interface';
  }

  get isFinal(): boolean {
    return this.declaration.isFinal === true || this.declaration.kind === 'enum' || this.isAnonymous;
  }

  get isFullyKnown(): boolean {
    return [...this.lineage].every((ancestor) => ancestor.supertypeNames.every((name) => this.lookup.findClass(name)));
  }

  get caseNames(): readonly string[] | undefined {
    if (this.declaration.kind !== 'enum') return undefined;
    return this.declaration.constants.filter((constant) => constant.isCase).map((constant) => constant.name);
  }

  get parent(): ReflectedClass | undefined {
    return this.declaration.parent === undefined ? undefined : this.lookup.findClass(this.declaration.parent);
  }

  get traits(): ReflectedClass[] {
    return this.declaration.traits.flatMap((name) => this.lookup.findClass(name) ?? []);
  }

  /** Its own interfaces, with those that PHP adds by itself. */
  get interfaces(): readonly ReflectedClass[] {
    return (this.interfaceList ??= [...this.declaration.interfaces, ...this.impliedInterfaces].flatMap(
      (name) => this.lookup.findClass(name) ?? [],
    ));
  }

  /** Itself, then every trait, parent and interface that can be found, nearest first. */
  get lineage(): ReadonlySet<ReflectedClass> {
    if (!this.lineageCache) {
      const lineage = new Set<ReflectedClass>([this]);
      for (const member of lineage) {
        if (lineage.size < MAX_ANCESTORS) member.supertypes.forEach((supertype) => lineage.add(supertype));
      }
      this.lineageCache = lineage;
    }
    return this.lineageCache;
  }

  /** Its direct traits, parent and interfaces, in the order in which their members count. */
  get supertypes(): readonly ReflectedClass[] {
    const parent = this.supertypeList ? undefined : this.parent;
    return (this.supertypeList ??= [...this.traits, ...(parent ? [parent] : []), ...this.interfaces]);
  }

  /** Whether it is, extends, implements or uses that class, which need not exist. */
  isA(name: string): boolean {
    const target = this.lookup.findClass(name);
    if (target && this.lineage.has(target)) return true;
    const folded = lowerAscii(name);
    this.ancestorNames ??= new Set([...this.lineage].map((ancestor) => lowerAscii(ancestor.name)));
    if (this.ancestorNames.has(folded)) return true;
    return (
      !target &&
      [...this.lineage].some((ancestor) => ancestor.supertypeNames.some((own) => equalsIgnoringCase(own, name)))
    );
  }

  get templates(): readonly TemplateType[] {
    return this.declareGenerics().templates;
  }

  /** For the docblocks of the class and its members. */
  get docContext(): DocContext {
    return this.declareGenerics().context;
  }

  /** Its type as its own code sees it. */
  get ownType(): ClassType {
    return classType(this.name, this.templates);
  }

  /** `@mixin` and `@require-extends` types, in terms of its own templates. */
  get mixins(): Type[] {
    if (!/@[\w-]*(?:mixin|require-)/.test(this.declaration.doc ?? '')) return [];
    const tags = tagsOf(docblockOf(this.declaration), 'mixin', 'require-extends', 'require-implements');
    return tags.flatMap((tag) => (tag.type ? typeFromDoc(tag.type, this.docContext) : []));
  }

  get ancestorsWithMixins(): readonly ReflectedClass[] {
    return (this.mixinHolders ??= [...this.lineage].filter((ancestor) => ancestor.mixins.length > 0));
  }

  /** An ancestor's type in terms of this class's templates. */
  ancestorType(ancestor: ReflectedClass): ClassType | undefined {
    if (ancestor === this) return this.ownType;
    if (!this.lineage.has(ancestor)) return undefined;
    if (ancestor.templates.length === 0) return classType(ancestor.name);
    if (!this.ancestorTypes.has(ancestor)) {
      this.ancestorTypes.set(ancestor, undefined);
      // Its own tags come first, and may name an interface that only a parent lists.
      const tagged = [...this.lineage].filter((other) => other !== this && this.argumentsFor(other).length > 0);
      const routes = [...new Set([...tagged, ...this.supertypes])].flatMap((supertype) => {
        const through = supertype.ancestorType(ancestor);
        return through ? supertype.instantiate(through, this.argumentsFor(supertype)) : [];
      });
      const known = (route: ClassType): number => route.args.filter((arg) => arg.kind !== 'mixed').length;
      const best = routes.reduce((a, b) => (known(b) > known(a) ? b : a), routes[0] ?? classType(ancestor.name));
      this.ancestorTypes.set(ancestor, best);
    }
    return this.ancestorTypes.get(ancestor);
  }

  /** A class type written in terms of this class's templates, with these arguments for them. */
  instantiate(type: ClassType, args: readonly Type[]): ClassType {
    if (this.templates.length === 0 || type.args.length === 0) return type;
    const template = (used: TemplateType): Type | undefined =>
      used.owner === this.name ? this.argumentAt(used.name, args) : undefined;
    return { ...type, args: type.args.map((arg) => substitute(arg, { template })) };
  }

  /** The argument for one of its templates, by the template's name. */
  argumentAt(templateName: string, args: readonly Type[]): Type {
    const index = this.templates.findIndex((template) => template.name === templateName);
    const template = this.templates[index];
    return args[index] ?? (template ? unboundValue(template) : MIXED);
  }

  /** A `@phpstan-type` of this class, or one that it imports. */
  typeAlias(name: string): Type | undefined {
    const known = this.aliases.get(name);
    if (known || !this.declaration.doc?.includes('-type')) return known;
    const tag = tagsOf(docblockOf(this.declaration), 'type', 'import-type').find(
      (alias) => ((alias.kind === 'import-type' && alias.as) || alias.name) === name,
    );
    if (!tag) return undefined;
    this.aliases.set(name, MIXED);
    const type =
      tag.kind === 'type'
        ? typeFromDoc(tag.type, this.docContext)
        : (this.lookup.findClass(resolveName(this.declaration.scope, 'class', tag.from.name))?.typeAlias(tag.name) ??
          MIXED);
    this.aliases.set(name, type);
    return type;
  }

  private get supertypeNames(): string[] {
    const { parent, interfaces, traits } = this.declaration;
    return [...traits, ...(parent === undefined ? [] : [parent]), ...interfaces];
  }

  private get impliedInterfaces(): string[] {
    const { kind, backingType, methods, name } = this.declaration;
    if (kind === 'enum') return [backingType ? 'BackedEnum' : 'UnitEnum'];
    return name !== 'Stringable' && methods.some((method) => method.name === '__toString') ? ['Stringable'] : [];
  }

  private declareGenerics(): NonNullable<ReflectedClass['generics']> {
    if (!this.generics) {
      const { scope, parent, kind, doc } = this.declaration;
      const context: DocContext = {
        ...this.lookup.docContext(scope),
        self: kind === 'trait' ? { ...classType(this.name), late: 'self' } : classType(this.name),
        parent,
        local: (name) => this.typeAlias(name),
      };
      // A bound that names this class asks for the templates again.
      this.generics = { templates: [], context };
      if (doc?.includes('template'))
        this.generics = declareTemplates(templatesOf(docblockOf(this.declaration)), this.name, context);
    }
    return this.generics;
  }

  private argumentsFor(supertype: ReflectedClass): readonly Type[] {
    if (supertype.templates.length === 0) return [];
    if (!this.supertypeCache) {
      this.supertypeCache = [];
      const docblocks = [
        docblockOf(this.declaration),
        ...(this.declaration.traitDocs ?? []).map((doc) => parseDocblock(doc)),
      ];
      this.supertypeCache = docblocks
        .flatMap((docblock) => tagsOf(docblock, 'extends', 'implements', 'use'))
        .flatMap((tag) => (tag.type ? typeFromDoc(tag.type, this.docContext) : []))
        .filter((type) => type.kind === 'class');
    }
    return this.supertypeCache.find((type) => this.lookup.findClass(type.name) === supertype)?.args ?? [];
  }
}
