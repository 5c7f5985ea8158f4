import { Cell, type CellGraph, type CellOptions } from '../derived/cells.js';
import { sameData, sameItems } from '../derived/same-data.js';
import type { DocType } from '../phpdoc/ast.js';
import { parseDocblock } from '../phpdoc/docblock.js';
import { type NameScope, resolveName } from '../syntax/names.js';
import { lowerAscii } from '../text/bytes.js';
import { declareTemplates, type DocContext, typeFromDoc } from '../types/from-doc.js';
import type { ClassFacts } from '../types/hierarchy.js';
import { substitute, unboundValue } from '../types/substitute.js';
import { type ClassType, classType, MIXED, type TemplateType, type Type } from '../types/type.js';
import { type ClassDeclaration, supertypesOf } from './declarations.js';
import { docblockOf, tagsOf, templatesOf } from './docblocks.js';

/** Ancestors beyond this many are ignored, and the class then counts as not fully known. */
export const MAX_ANCESTORS = 500;
export const ANONYMOUS_PREFIX = 'class@anonymous:';
/** A framework's base class is never further up than this. */
const MAX_PARENT_NAMES = 50;
const BYTES_PER_ANCESTOR = 40;

export interface ClassLookup {
  findClass(name: string): ReflectedClass | undefined;
  docContext(scope: NameScope): DocContext;
}

/** The direct supertypes that can be found. */
interface Supertypes {
  readonly traits: readonly ReflectedClass[];
  readonly parent: ReflectedClass | undefined;
  readonly interfaces: readonly ReflectedClass[];
  /** In the order in which their members count. */
  readonly all: readonly ReflectedClass[];
  /** Of those that cannot be found. */
  readonly missingNames: readonly string[];
}

interface Ancestry {
  readonly lineage: ReadonlySet<ReflectedClass>;
  readonly missingNames: readonly string[];
  /** Of the lineage and of what is missing, in lower case. Made on first use. */
  names?: ReadonlySet<string>;
  mixinHolders?: readonly ReflectedClass[];
}

interface Generics {
  readonly templates: readonly TemplateType[];
  readonly context: DocContext;
}

const NO_SUPERTYPES: Supertypes = { traits: [], parent: undefined, interfaces: [], all: [], missingNames: [] };
const SUPERTYPES: CellOptions<Supertypes> = { belongsToDeclaration: true, fallback: NO_SUPERTYPES };
const NAMES: CellOptions<ReadonlySet<string>> = { belongsToDeclaration: true, fallback: new Set(), isSame: sameItems };
const TYPES: CellOptions<readonly Type[]> = { belongsToDeclaration: true, fallback: [], isSame: sameData };
const ALIAS: CellOptions<Type> = { belongsToDeclaration: true, fallback: MIXED, isSame: sameData };
const ANCESTOR: CellOptions<ClassType | undefined> = {
  belongsToDeclaration: true,
  fallback: undefined,
  isSame: sameData,
};
const MIXIN_TAG = /@[\w-]*(?:mixin|require-)/;

/**
 * A class-like with its place in the hierarchy. It lasts as long as its declaration does. What depends on other classes
 * is kept in cells, which are made on first use. Cycles end quietly.
 */
export class ReflectedClass implements ClassFacts {
  /** An anonymous class's name has its path too, to tell it from those of other files. */
  readonly name: string;
  readonly isAnonymous: boolean;
  /** Set for an enum. */
  readonly caseNames: readonly string[] | undefined;

  private supertypesCell?: Cell<Supertypes>;
  private parentNamesCell?: Cell<ReadonlySet<string>>;
  private ancestryCell?: Cell<Ancestry>;
  private genericsCell?: Cell<Generics>;
  private taggedSupertypesCell?: Cell<readonly Type[]>;
  private mixinsCell?: Cell<readonly Type[]>;
  private ancestorCells?: Map<ReflectedClass, Cell<ClassType | undefined>>;
  private aliasCells?: Map<string, Cell<Type>>;
  /** Before its templates are declared. */
  private plainGenerics?: Generics;
  private readonly hasTemplates: boolean;
  private readonly hasMixins: boolean;
  private readonly hasAliases: boolean;

  constructor(
    readonly declaration: ClassDeclaration,
    private readonly lookup: ClassLookup,
    private readonly graph: CellGraph,
  ) {
    const { name, path, kind, constants, doc = '' } = declaration;
    this.isAnonymous = name.startsWith(ANONYMOUS_PREFIX);
    this.name = this.isAnonymous ? `${name}:${path}` : name;
    this.caseNames = kind === 'enum' ? constants.filter(({ isCase }) => isCase).map((own) => own.name) : undefined;
    this.hasTemplates = doc.includes('template');
    this.hasMixins = MIXIN_TAG.test(doc);
    this.hasAliases = doc.includes('-type');
  }

  get isInterface(): boolean {
    return this.declaration.kind === 'interface';
  }

  get isTrait(): boolean {
    return this.declaration.kind === 'trait';
  }

  get isFinal(): boolean {
    return this.declaration.isFinal === true || this.declaration.kind === 'enum' || this.isAnonymous;
  }

  get isFullyKnown(): boolean {
    const { lineage, missingNames } = this.ancestry;
    return missingNames.length === 0 && lineage.size < MAX_ANCESTORS;
  }

  get parent(): ReflectedClass | undefined {
    // Asking for the parent alone does not load the traits and interfaces.
    return this.declaration.parent === undefined ? undefined : this.lookup.findClass(this.declaration.parent);
  }

  /** Its own name and those of its parents, whether or not the topmost one can be found. */
  get parentNames(): ReadonlySet<string> {
    return (this.parentNamesCell ??= new Cell(this.graph, () => namesUpFrom(this), NAMES)).get();
  }

  get traits(): ReflectedClass[] {
    return this.declaration.traits.length === 0 ? [] : [...this.direct.traits];
  }

  /** Its own interfaces, with those that PHP adds by itself. */
  get interfaces(): readonly ReflectedClass[] {
    return this.direct.interfaces;
  }

  /** Its direct traits, parent and interfaces, in the order in which their members count. */
  get supertypes(): readonly ReflectedClass[] {
    return this.direct.all;
  }

  /** Itself, then every trait, parent and interface that can be found, nearest first. */
  get lineage(): ReadonlySet<ReflectedClass> {
    return this.ancestry.lineage;
  }

  /** Whether it is, extends, implements or uses that class, which need not exist. */
  isA(name: string): boolean {
    const { ancestry } = this;
    ancestry.names ??= new Set(
      [...[...ancestry.lineage].map((own) => own.name), ...ancestry.missingNames].map(lowerAscii),
    );
    if (ancestry.names.has(lowerAscii(name))) return true;
    // The name may be an alias of an ancestor.
    const target = this.lookup.findClass(name);
    return target !== undefined && ancestry.lineage.has(target);
  }

  get templates(): readonly TemplateType[] {
    return this.generics.templates;
  }

  /** For the docblocks of the class and its members. */
  get docContext(): DocContext {
    return this.generics.context;
  }

  /** Its type as its own code sees it. */
  get ownType(): ClassType {
    return classType(this.name, this.templates);
  }

  /** `@mixin` and `@require-extends` types, in terms of its own templates. */
  get mixins(): Type[] {
    if (!this.hasMixins) return [];
    const readTags = (): Type[] =>
      this.typesOf(tagsOf(docblockOf(this.declaration), 'mixin', 'require-extends', 'require-implements'));
    return [...(this.mixinsCell ??= new Cell(this.graph, readTags, TYPES)).get()];
  }

  get ancestorsWithMixins(): readonly ReflectedClass[] {
    const { ancestry } = this;
    return (ancestry.mixinHolders ??= [...ancestry.lineage].filter((ancestor) => ancestor.hasMixins));
  }

  /** An ancestor's type in terms of this class's templates. */
  ancestorType(ancestor: ReflectedClass): ClassType | undefined {
    if (ancestor === this) return this.ownType;
    if (!this.lineage.has(ancestor)) return undefined;
    if (ancestor.templates.length === 0) return classType(ancestor.name);
    let cell = (this.ancestorCells ??= new Map<ReflectedClass, Cell<ClassType | undefined>>()).get(ancestor);
    if (!cell)
      this.ancestorCells.set(ancestor, (cell = new Cell(this.graph, () => this.bestRouteTo(ancestor), ANCESTOR)));
    return cell.get();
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
    const { templates } = this;
    const index = templates.findIndex((template) => template.name === templateName);
    const template = templates[index];
    return args[index] ?? (template ? unboundValue(template) : MIXED);
  }

  /** A `@phpstan-type` of this class, or one that it imports. */
  typeAlias(name: string): Type | undefined {
    if (!this.hasAliases) return undefined;
    const known = this.aliasCells?.get(name);
    if (known) return known.get();
    const tag = tagsOf(docblockOf(this.declaration), 'type', 'import-type').find(
      (alias) => ((alias.kind === 'import-type' && alias.as) || alias.name) === name,
    );
    if (!tag) return undefined;
    const read = (): Type => {
      if (tag.kind === 'type') return typeFromDoc(tag.type, this.docContext);
      const exporter = this.lookup.findClass(resolveName(this.declaration.scope, 'class', tag.from.name));
      return exporter?.typeAlias(tag.name) ?? MIXED;
    };
    const cell = new Cell(this.graph, read, ALIAS);
    (this.aliasCells ??= new Map()).set(name, cell);
    return cell.get();
  }

  private get direct(): Supertypes {
    return (this.supertypesCell ??= new Cell(this.graph, () => this.findSupertypes(), SUPERTYPES)).get();
  }

  private findSupertypes(): Supertypes {
    const { declaration, lookup } = this;
    const findAll = (names: readonly string[]): ReflectedClass[] =>
      names.flatMap((name) => lookup.findClass(name) ?? []);
    const { parent } = this;
    const traits = findAll(declaration.traits);
    const interfaces = findAll([...declaration.interfaces, ...impliedInterfaces(declaration)]);
    return {
      traits,
      parent,
      interfaces,
      all: [...traits, ...(parent ? [parent] : []), ...interfaces],
      missingNames: supertypesOf(declaration).filter((name) => !lookup.findClass(name)),
    };
  }

  private get ancestry(): Ancestry {
    this.ancestryCell ??= new Cell<Ancestry>(this.graph, () => this.findAncestry(), {
      belongsToDeclaration: true,
      fallback: { lineage: new Set([this]), missingNames: supertypesOf(this.declaration) },
    });
    return this.ancestryCell.get();
  }

  private findAncestry(): Ancestry {
    const lineage = new Set<ReflectedClass>([this]);
    const missingNames: string[] = [];
    for (const ancestor of lineage) {
      if (lineage.size >= MAX_ANCESTORS) break;
      const { direct } = ancestor;
      for (const supertype of direct.all) lineage.add(supertype);
      missingNames.push(...direct.missingNames);
    }
    this.graph.bytes += lineage.size * BYTES_PER_ANCESTOR;
    return { lineage, missingNames };
  }

  private get generics(): Generics {
    const plain = (this.plainGenerics ??= { templates: [], context: this.contextWithoutTemplates() });
    if (!this.hasTemplates) return plain;
    // A bound that names this class asks for the templates again, and gets none.
    this.genericsCell ??= new Cell<Generics>(
      this.graph,
      () => declareTemplates(templatesOf(docblockOf(this.declaration)), this.name, plain.context),
      {
        belongsToDeclaration: true,
        fallback: plain,
        isSame: (old, generics) => sameData(old.templates, generics.templates),
      },
    );
    return this.genericsCell.get();
  }

  private contextWithoutTemplates(): DocContext {
    const { scope, parent, kind } = this.declaration;
    return {
      ...this.lookup.docContext(scope),
      self: kind === 'trait' ? { ...classType(this.name), late: 'self' } : classType(this.name),
      parent,
      local: (name) => this.typeAlias(name),
    };
  }

  /** Of the ways up to a generic ancestor, the one that tells most of its arguments. */
  private bestRouteTo(ancestor: ReflectedClass): ClassType {
    // Its own tags come first, and may name an interface that only a parent lists.
    const tagged = [...this.lineage].filter((other) => other !== this && this.argumentsFor(other).length > 0);
    const routes = [...new Set([...tagged, ...this.supertypes])].flatMap((supertype) => {
      const through = supertype.ancestorType(ancestor);
      return through ? supertype.instantiate(through, this.argumentsFor(supertype)) : [];
    });
    const knownCount = (route: ClassType): number => route.args.filter((arg) => arg.kind !== 'mixed').length;
    const [first = classType(ancestor.name)] = routes;
    return routes.reduce((best, route) => (knownCount(route) > knownCount(best) ? route : best), first);
  }

  /** By its `@extends`, `@implements` and `@use` tags. */
  private argumentsFor(supertype: ReflectedClass): readonly Type[] {
    if (supertype.templates.length === 0) return [];
    const readTags = (): Type[] => {
      const { declaration } = this;
      const docblocks = [docblockOf(declaration), ...(declaration.traitDocs ?? []).map((doc) => parseDocblock(doc))];
      return this.typesOf(docblocks.flatMap((docblock) => tagsOf(docblock, 'extends', 'implements', 'use')));
    };
    for (const type of (this.taggedSupertypesCell ??= new Cell(this.graph, readTags, TYPES)).get()) {
      if (type.kind === 'class' && this.lookup.findClass(type.name) === supertype) return type.args;
    }
    return [];
  }

  private typesOf(tags: readonly { readonly type?: DocType }[]): Type[] {
    return tags.flatMap(({ type }) => (type ? typeFromDoc(type, this.docContext) : []));
  }
}

function impliedInterfaces({ kind, backingType, methods, name }: ClassDeclaration): string[] {
  if (kind === 'enum') return [backingType ? 'BackedEnum' : 'UnitEnum'];
  return name !== 'Stringable' && methods.some((method) => method.name === '__toString') ? ['Stringable'] : [];
}

function namesUpFrom(reflected: ReflectedClass): Set<string> {
  const names = new Set<string>();
  let current: ReflectedClass | undefined = reflected;
  for (let count = 0; current && count < MAX_PARENT_NAMES; count++, current = current.parent) {
    names.add(current.name).add(current.declaration.parent ?? current.name);
  }
  return names;
}
