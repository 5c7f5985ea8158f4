import type { ClassLike, Name, SourceFile } from '../syntax/ast.js';
import { globalFallback, resolveName, symbolKey, type NameKind, type NameScope } from '../syntax/names.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import { itemAt } from '../types/arrays.js';
import { typeFromDoc, type DocContext } from '../types/from-doc.js';
import type { ClassFacts, Hierarchy } from '../types/hierarchy.js';
import { entriesOf } from '../types/iteration.js';
import { instanceNamedBy, resolveDerived, unboundValue } from '../types/substitute.js';
import { classType, MIXED, stringValue, type ClassType, type Signature, type Type } from '../types/type.js';
import { mapAlternatives, unionOf } from '../types/union.js';
import type { CodeEvaluator } from './code-evaluator.js';
import { collectDeclarations } from './collect-declarations.js';
import type {
  ClassDeclaration,
  ConstantDeclaration,
  DeclarationSource,
  FileDeclarations,
  FunctionDeclaration,
  TopLevelDeclaration,
} from './declarations.js';
import { docblockOf, tagsOf } from './docblocks.js';
import { enumMembers } from './enum-members.js';
import {
  type BoundMember,
  type MemberKind,
  type MemberOf,
  type ProvidedMember,
  type ReflectedMethod,
} from './member.js';
import { findMembers, listMembers } from './member-lookup.js';
import { MemberTable, providedMember } from './member-table.js';
import { MemberTypes } from './member-types.js';
import { ANONYMOUS_PREFIX, ReflectedClass, type ClassLookup } from './reflected-class.js';
import { declareSignature, type DeclaredSignature } from './signatures.js';

/** Tells of a framework's magic. It is asked about every class that is met, so it must decline quickly. */
export interface MemberProvider {
  /** Members that no code declares. Subclasses inherit them. */
  membersOf?(reflected: ReflectedClass, reflector: Reflector): Iterable<ProvidedMember>;
  /** Likewise, where they depend on type arguments or are costly to find. It is asked only for a list, or after a miss. */
  membersThrough?(
    type: ClassType,
    reflected: ReflectedClass,
    kind: MemberKind,
    reflector: Reflector,
  ): Iterable<ProvidedMember>;
  /** The classes to which it passes calls on, as `@mixin` would say. */
  mixinsOf?(type: ClassType, reflected: ReflectedClass, reflector: Reflector): Iterable<ClassType>;
  /** A better signature than the declared one. The first answer wins. */
  signatureOf?(method: BoundMember<ReflectedMethod>, declared: Signature, reflector: Reflector): Signature | undefined;
  /** The class that an undeclared name in the global namespace stands for. */
  aliasedClass?(name: string, reflector: Reflector): string | undefined;
}

/** A file with what it declares. */
export interface DeclaringFile {
  /** Empty for a buffer that has none. */
  readonly path: string;
  readonly file: SourceFile;
  readonly declarations: FileDeclarations;
}

/** Most readers want only the tree. */
class ParsedFile implements DeclaringFile {
  #declarations?: FileDeclarations;

  constructor(
    readonly path: string,
    readonly file: SourceFile,
  ) {}

  get declarations(): FileDeclarations {
    return (this.#declarations ??= collectDeclarations(this.file, this.path));
  }
}

const declaringFiles = new WeakMap<SourceFile, DeclaringFile>();

/** Classes, functions and constants as one file sees them. It caches freely, so it must not outlive a request. */
export class Reflector implements ClassLookup, Hierarchy {
  readonly members: MemberTable;
  readonly memberTypes: MemberTypes;
  private readonly classesByName = new Map<string, ReflectedClass | undefined>();
  private readonly classes = new Map<ClassDeclaration, ReflectedClass>();
  private readonly functionsByName = new Map<string, FunctionDeclaration | undefined>();
  private readonly signatures = new Map<FunctionDeclaration, DeclaredSignature>();
  private readonly ownDeclarations = new Map<string, TopLevelDeclaration>();
  private readonly traitUsers = new Map<ReflectedClass, ReflectedClass[]>();
  private readonly iterated = new Set<ReflectedClass>();

  constructor(
    private readonly source: DeclarationSource,
    private readonly current: DeclaringFile,
    readonly code: CodeEvaluator,
    private readonly providers: readonly MemberProvider[] = [],
  ) {
    this.members = new MemberTable((reflected) => [
      ...enumMembers(reflected),
      ...providers.flatMap((provider) => [...(provider.membersOf?.(reflected, this) ?? [])]),
    ]);
    this.memberTypes = new MemberTypes(this, this.members, code, (method, declared) => {
      for (const provider of providers) {
        const better = provider.signatureOf?.(method, declared, this);
        if (better) return better;
      }
      return declared;
    });
    const { classes, functions, constants } = current.declarations;
    for (const [kind, declarations] of [
      ['class', classes],
      ['function', functions],
      ['constant', constants],
    ] as const) {
      for (const declaration of declarations.toReversed())
        this.ownDeclarations.set(kind + symbolKey(kind, declaration.name), declaration);
    }
  }

  findClass(name: string): ReflectedClass | undefined {
    const known = this.classesByName.get(name);
    if (known || this.classesByName.has(name)) return known;
    // Aliases of each other find this entry and stop.
    this.classesByName.set(name, undefined);
    const declaration = name.startsWith(ANONYMOUS_PREFIX)
      ? this.anonymousClass(name)
      : (this.own<ClassDeclaration>('class', name) ?? this.source.findClass(name, this.current.path));
    const aliasOf = declaration || name.includes('\\') ? declaration?.aliasOf : this.providedAlias(name);
    const reflected = aliasOf === undefined ? declaration && this.reflect(declaration) : this.findClass(aliasOf);
    this.classesByName.set(name, reflected);
    return reflected;
  }

  reflect(declaration: ClassDeclaration): ReflectedClass {
    let reflected = this.classes.get(declaration);
    if (!reflected) this.classes.set(declaration, (reflected = new ReflectedClass(declaration, this)));
    return reflected;
  }

  /** The class that a node of that file declares. */
  classOfNode(node: ClassLike, within: DeclaringFile): ReflectedClass | undefined {
    const declaration = within.declarations.classes.find(
      ({ name, offset }) => name === node.fqn && offset >= node.start && offset <= node.end,
    );
    if (!declaration) return undefined;
    const named = this.findClass(declaration.name);
    return named?.declaration.path === within.path && named.declaration.offset === declaration.offset
      ? named
      : this.reflect(declaration);
  }

  /** Parses the file, unless it is the current one. */
  declaringFile(path: string): DeclaringFile | undefined {
    if (path === this.current.path) return this.current;
    const file = path === '' ? undefined : this.source.parsedFile(path);
    if (file && declaringFiles.get(file)?.path !== path) declaringFiles.set(file, new ParsedFile(path, file));
    return file && declaringFiles.get(file);
  }

  findFunction(name: string): FunctionDeclaration | undefined {
    if (!this.functionsByName.has(name)) {
      this.functionsByName.set(
        name,
        this.own<FunctionDeclaration>('function', name) ?? this.source.findFunction(name, this.current.path),
      );
    }
    return this.functionsByName.get(name);
  }

  findConstant(name: string): ConstantDeclaration | undefined {
    return this.own<ConstantDeclaration>('constant', name) ?? this.source.findConstant(name, this.current.path);
  }

  functionNamed({ resolved, fallback }: Pick<Name, 'resolved' | 'fallback'>): FunctionDeclaration | undefined {
    return this.findFunction(resolved) ?? (fallback === undefined ? undefined : this.findFunction(fallback));
  }

  constantNamed({ resolved, fallback }: Pick<Name, 'resolved' | 'fallback'>): ConstantDeclaration | undefined {
    return this.findConstant(resolved) ?? (fallback === undefined ? undefined : this.findConstant(fallback));
  }

  declaredSignature(declaration: FunctionDeclaration): DeclaredSignature {
    let declared = this.signatures.get(declaration);
    if (!declared) {
      declared = declareSignature(declaration, `${declaration.name}()`, this.docContext(declaration.scope), this);
      this.signatures.set(declaration, declared);
    }
    return declared;
  }

  /** Reads the body where no return type is declared, which may parse its file. */
  fullSignature(declaration: FunctionDeclaration): Signature {
    const { signature } = this.declaredSignature(declaration);
    return signature.isReturnUndeclared
      ? { ...signature, returns: this.code.functionReturnType(declaration) }
      : signature;
  }

  constantType(declaration: ConstantDeclaration): Type {
    const documented = tagsOf(docblockOf(declaration), 'var')[0]?.type;
    if (documented) return typeFromDoc(documented, this.docContext(declaration.scope));
    return declaration.value === undefined ? MIXED : this.code.valueOf(declaration.value, declaration);
  }

  /** The member in each alternative of the type that has it. */
  findMembers<Kind extends MemberKind>(type: Type, kind: Kind, name: string): BoundMember<MemberOf<Kind>>[] {
    return findMembers(this, type, kind, name);
  }

  /** Every member that any alternative of the type has, each name once, nearest first. */
  listMembers<Kind extends MemberKind>(type: Type, kind: Kind): BoundMember<MemberOf<Kind>>[] {
    return listMembers(this, type, kind);
  }

  /** All of them, or those of one name. */
  providedThrough<Kind extends MemberKind>(
    type: ClassType,
    reflected: ReflectedClass,
    kind: Kind,
    name?: string,
  ): MemberOf<Kind>[] {
    return this.providers
      .flatMap((provider) => [...(provider.membersThrough?.(type, reflected, kind, this) ?? [])])
      .filter(
        (member) =>
          member.kind === kind &&
          (name === undefined || (kind === 'method' ? equalsIgnoringCase(member.name, name) : member.name === name)),
      )
      .map((member) => providedMember(reflected, member) as MemberOf<Kind>);
  }

  providedMixins(type: ClassType, reflected: ReflectedClass): ClassType[] {
    return this.providers.flatMap((provider) => [...(provider.mixinsOf?.(type, reflected, this) ?? [])]);
  }

  /** What directly extends, implements or uses it, as far as the index knows. */
  subtypesOf(name: string): ReflectedClass[] {
    return this.source.directSubtypes(name).map((declaration) => this.reflect(declaration));
  }

  usersOfTrait(trait: ReflectedClass): ReflectedClass[] {
    let users = this.traitUsers.get(trait);
    if (!users) {
      const own = this.current.declarations.classes.filter(({ traits }) => traits.includes(trait.name));
      users = (own.length > 0 ? own : this.source.directSubtypes(trait.name)).map((declaration) =>
        this.reflect(declaration),
      );
      this.traitUsers.set(trait, users);
    }
    return users;
  }

  docContext(scope: NameScope): DocContext {
    return {
      scope,
      local: () => undefined,
      existingClass: (fqn) => this.findClass(fqn)?.name,
      generic: (name, args) => this.withAllArguments(name, args),
      classConstants: (className, pattern) => this.constantsMatching(className, pattern),
      globalConstant: (written) => {
        const found = this.constantNamed({
          resolved: resolveName(scope, 'constant', written),
          fallback: globalFallback(scope, 'constant', written),
        });
        if (found?.value !== undefined) return this.code.valueOf(found.value, found);
        // Only a built-in's docblock is sure not to name the constant again.
        return found && (found.extension === undefined ? MIXED : this.constantType(found));
      },
    };
  }

  factsOf(className: string): ClassFacts | undefined {
    return this.findClass(className);
  }

  asAncestor(type: ClassType, ancestorName: string): ClassType | undefined {
    if (type.name === ancestorName) return type;
    const reflected = this.findClass(type.name);
    if (!reflected) return symbolKey('class', type.name) === symbolKey('class', ancestorName) ? type : undefined;
    const ancestor = this.findClass(ancestorName);
    if (ancestor === reflected) return type;
    const declared = ancestor && reflected.ancestorType(ancestor);
    if (!declared) return reflected.isA(ancestorName) ? classType(ancestorName) : undefined;
    const instantiated = reflected.instantiate(declared, type.args);
    const seen = { ...instantiated, args: instantiated.args.map((arg) => resolveDerived(arg, this)) };
    return ancestorName === 'Traversable' && (seen.args[1] ?? MIXED).kind === 'mixed'
      ? (this.traversableByMethods(type, reflected) ?? seen)
      : seen;
  }

  signatureOfCallable(type: Type): Signature | undefined {
    switch (type.kind) {
      case 'callable':
        return type.signature;
      case 'template':
        return this.signatureOfCallable(type.bound);
      case 'intersection':
        return type.types.map((member) => this.signatureOfCallable(member)).find(Boolean);
      case 'class':
        return type.name === 'Closure' ? undefined : this.methodSignature(type, '__invoke');
      case 'string': {
        const [name, method] = type.value?.replace(/^\\/, '').split('::') ?? [];
        if (!name || method !== undefined) return name ? this.methodSignature(classType(name), method) : undefined;
        const declaration = this.findFunction(name);
        return declaration && this.fullSignature(declaration);
      }
      case 'shape': {
        const target = type.items.length === 2 ? itemAt(type, 0)?.type : undefined;
        return (
          target && this.methodSignature(mapAlternatives(target, instanceNamedBy), stringValue(itemAt(type, 1)?.type))
        );
      }
      default:
        return undefined;
    }
  }

  enumValues(type: ClassType): Type | undefined {
    const declaration = this.findClass(type.name)?.declaration;
    if (!declaration?.backingType) return undefined;
    const cases = declaration.constants.filter(
      ({ isCase, name }) => isCase && (!type.enumCase || name === type.enumCase),
    );
    return unionOf(cases.map(({ value }) => (value === undefined ? MIXED : this.code.valueOf(value, declaration))));
  }

  private own<Found extends TopLevelDeclaration>(kind: NameKind, name: string): Found | undefined {
    return this.ownDeclarations.get(kind + symbolKey(kind, name)) as Found | undefined;
  }

  private providedAlias(name: string): string | undefined {
    return this.providers.map((provider) => provider.aliasedClass?.(name, this)).find(Boolean);
  }

  private anonymousClass(name: string): ClassDeclaration | undefined {
    const split = name.indexOf(':', ANONYMOUS_PREFIX.length);
    const declared = name.slice(0, split);
    return split < 0
      ? undefined
      : this.declaringFile(name.slice(split + 1))?.declarations.classes.find(
          (candidate) => candidate.name === declared,
        );
  }

  private methodSignature(receiver: Type, name: string | undefined): Signature | undefined {
    const [bound] = name ? this.findMembers(receiver, 'method', name) : [];
    return bound && this.memberTypes.fullSignature(bound);
  }

  /** Without `@implements`, the iteration methods tell what a class yields. */
  private traversableByMethods(type: ClassType, reflected: ReflectedClass): ClassType | undefined {
    if (reflected.templates.length === 0 && type.args.length > 0)
      return this.withAllArguments('Traversable', type.args.slice(-2));
    if (this.iterated.has(reflected) || reflected.declaration.extension !== undefined) return undefined;
    this.iterated.add(reflected);
    const returned = (method: string): Type => this.methodSignature(type, method)?.returns ?? MIXED;
    const { key, value } = reflected.isA('IteratorAggregate')
      ? entriesOf(returned('getIterator'), this)
      : { key: returned('key'), value: returned('current') };
    this.iterated.delete(reflected);
    return value.kind === 'mixed' && !value.likely ? undefined : classType('Traversable', [key, value]);
  }

  private withAllArguments(name: string, args: readonly Type[]): ClassType {
    const templates = this.findClass(name)?.templates ?? [];
    const [first] = templates;
    // `Iterator<User>` and `Collection<User>` give the value, though the key comes first.
    const skipsKey = args.length === 1 && templates.length > 1 && first && /^T?K(?:ey)?$/.test(first.name);
    const given = skipsKey ? [unboundValue(first), ...args] : args;
    return classType(name, [...given, ...templates.slice(given.length).map(unboundValue)]);
  }

  private constantsMatching(className: string, pattern: string): Type | undefined {
    const matcher = new RegExp(`^${pattern.replace(/[^\w\x80-\xff*]/g, '').replace(/\*+/g, '.*')}$`);
    const type = classType(className);
    const constants = pattern.includes('*')
      ? this.listMembers(type, 'constant').filter(({ member }) => matcher.test(member.name))
      : this.findMembers(type, 'constant', pattern);
    return constants.length > 0 ? unionOf(constants.map((bound) => this.memberTypes.valueType(bound))) : undefined;
  }
}
