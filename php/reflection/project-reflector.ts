import type { ClassLike, Name } from '../syntax/ast.js';
import { globalFallback, type NameScope, resolveName, symbolKey } from '../syntax/names.js';
import { wordsIn } from '../text/identifiers.js';
import { itemAt } from '../types/arrays.js';
import { type DocContext, typeFromDoc } from '../types/from-doc.js';
import type { ClassFacts } from '../types/hierarchy.js';
import { entriesOf } from '../types/iteration.js';
import { instanceNamedBy, resolveDerived, unboundValue } from '../types/substitute.js';
import { classType, type ClassType, MIXED, type Signature, stringValue, type Type } from '../types/type.js';
import { mapAlternatives, unionOf } from '../types/union.js';
import { isVague, sharpened } from '../types/vague.js';
import type { CodeEvaluator } from './code-evaluator.js';
import type { ClassDeclaration, ConstantDeclaration, FileDeclarations, FunctionDeclaration } from './declarations.js';
import { derived } from './derived.js';
import { docblockOf, tagsOf } from './docblocks.js';
import { type Knowledge } from './knowledge.js';
import { findMembers, listMembers } from './member-lookup.js';
import { type MemberTable } from './member-table.js';
import { type MemberTypes } from './member-types.js';
import {
  type BoundMember,
  memberKey,
  type MemberKind,
  type MemberOf,
  type ProvidedMember,
  type ReflectedMethod,
  UNKNOWN_SIGNATURE,
} from './member.js';
import { providedMember } from './own-members.js';
import { type ReflectedClass } from './reflected-class.js';
import type { DeclaringFile, ForwardedCall, Reflector } from './reflector.js';
import { type DeclaredSignature, declareSignature } from './signatures.js';
import { type Viewpoint } from './viewpoint.js';

const functionSignature = derived<DeclaredSignature | undefined, FunctionDeclaration>(
  (reflector, declaration) =>
    declareSignature(declaration, `${declaration.name}()`, reflector.docContext(declaration.scope), reflector),
  { fallback: undefined },
);

/** A reflector whose answers come from `Knowledge`, which outlives it. */
export class ProjectReflector implements Reflector {
  /** The classes whose iteration methods are being read. */
  private readonly iterated = new Set<ReflectedClass>();

  /** Without a viewpoint, it answers for whichever request is being served. */
  constructor(
    private readonly shared: Knowledge,
    private readonly viewpoint?: Viewpoint,
  ) {}

  /** Requests take turns, so each question first makes its own request the one that is served. */
  get knowledge(): Knowledge {
    if (this.viewpoint) this.shared.inputs.lookFrom(this.viewpoint);
    return this.shared;
  }

  get members(): MemberTable {
    return this.knowledge.members;
  }

  get memberTypes(): MemberTypes {
    return this.knowledge.memberTypes;
  }

  get code(): CodeEvaluator {
    return this.knowledge.code;
  }

  findClass(name: string): ReflectedClass | undefined {
    return this.knowledge.findClass(name);
  }

  reflect(declaration: ClassDeclaration): ReflectedClass {
    return this.knowledge.reflect(declaration);
  }

  classOfNode(node: ClassLike, within: DeclaringFile): ReflectedClass | undefined {
    const declaration = declarationOfNode(node, within.declarations);
    if (!declaration) return undefined;
    const named = this.findClass(declaration.name);
    return named?.declaration.path === within.path && named.declaration.offset === declaration.offset
      ? named
      : this.reflect(declaration);
  }

  declaringFile(path: string): DeclaringFile | undefined {
    return this.knowledge.inputs.declaringFile(path);
  }

  textOf(path: string): string | undefined {
    return this.knowledge.inputs.textOf(path);
  }

  findFile(path: string, from: string): string | undefined {
    return this.knowledge.inputs.findFile(path, from);
  }

  filesMentioning(text: string): readonly string[] {
    return this.knowledge.inputs.filesMentioning(text);
  }

  ownFilesMatching(words: string, pattern: RegExp): readonly string[] {
    return this.knowledge.inputs.ownFilesMatching(words, pattern);
  }

  filesEndingWith(ending: string): readonly string[] {
    return this.knowledge.inputs.filesEndingWith(ending);
  }

  isLibrary(path: string): boolean {
    return this.knowledge.inputs.isLibrary(path);
  }

  findFunction(name: string): FunctionDeclaration | undefined {
    return this.knowledge.inputs.declaration('function', name) as FunctionDeclaration | undefined;
  }

  findConstant(name: string): ConstantDeclaration | undefined {
    return this.knowledge.inputs.declaration('constant', name);
  }

  twinsOfFunction(declaration: FunctionDeclaration): FunctionDeclaration[] {
    const all = this.knowledge.inputs.allDeclarations('function', declaration.name) as readonly FunctionDeclaration[];
    return all.filter((twin) => twin !== declaration);
  }

  twinsOfClass({ declaration }: ReflectedClass): ReflectedClass[] {
    const all = this.knowledge.inputs.allDeclarations('class', declaration.name) as readonly ClassDeclaration[];
    return all
      .filter((twin) => twin.path !== declaration.path || twin.offset !== declaration.offset)
      .flatMap((twin) => (twin.aliasOf === undefined ? this.reflect(twin) : (this.findClass(twin.aliasOf) ?? [])));
  }

  functionNamed({ resolved, fallback }: Pick<Name, 'resolved' | 'fallback'>): FunctionDeclaration | undefined {
    return this.findFunction(resolved) ?? (fallback === undefined ? undefined : this.findFunction(fallback));
  }

  constantNamed({ resolved, fallback }: Pick<Name, 'resolved' | 'fallback'>): ConstantDeclaration | undefined {
    return this.findConstant(resolved) ?? (fallback === undefined ? undefined : this.findConstant(fallback));
  }

  declaredSignature(declaration: FunctionDeclaration): DeclaredSignature {
    const context = (): DocContext => this.docContext(declaration.scope);
    return functionSignature(this, declaration) ?? { signature: UNKNOWN_SIGNATURE, context: context() };
  }

  fullSignature(declaration: FunctionDeclaration): Signature {
    const { signature } = this.declaredSignature(declaration);
    if (signature.isReturnUndeclared) return { ...signature, returns: this.code.functionReturnType(declaration) };
    if (!isVague(signature.returns, this)) return signature;
    return { ...signature, returns: sharpened(signature.returns, this.code.exactResultOf(declaration), this) };
  }

  constantType(declaration: ConstantDeclaration): Type {
    const documented = tagsOf(docblockOf(declaration), 'var')[0]?.type;
    if (documented) return typeFromDoc(documented, this.docContext(declaration.scope));
    return declaration.value === undefined ? MIXED : this.code.valueOf(declaration.value, declaration);
  }

  findMembers<Kind extends MemberKind>(type: Type, kind: Kind, name: string): BoundMember<MemberOf<Kind>>[] {
    return findMembers(this, type, kind, name);
  }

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
    const key = name === undefined ? undefined : memberKey(kind, name);
    return this.knowledge.providers
      .membersThrough(type, reflected, kind, name)
      .filter((member) => member.kind === kind && (key === undefined || hasKey(member, key)))
      .map((member) => providedMember(reflected, member) as MemberOf<Kind>);
  }

  providedMixins(type: ClassType, reflected: ReflectedClass): ClassType[] {
    return this.knowledge.providers.mixinsOf(type, reflected);
  }

  providedType(name: string, args: readonly Type[]): Type | undefined {
    return this.knowledge.providers.docblockType(name, args);
  }

  refusesCall(type: ClassType, method: string): boolean {
    return this.knowledge.providers.refusesCall(type, method);
  }

  forwardedCall(method: BoundMember<ReflectedMethod>): ForwardedCall | undefined {
    return this.knowledge.providers.forwardedCall(method);
  }

  subtypesOf(name: string): ReflectedClass[] {
    return this.knowledge.inputs.directSubtypes(name).map((declaration) => this.reflect(declaration));
  }

  /** Those in the trait's own file, if there are any. */
  usersOfTrait(trait: ReflectedClass): ReflectedClass[] {
    const users = this.subtypesOf(trait.name);
    const neighbours = users.filter(({ declaration }) => declaration.path === trait.declaration.path);
    return neighbours.length > 0 ? neighbours : users;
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
    const carrier = type.hiddenArgs && reflected.templates.length === 0 ? genericParentOf(reflected) : undefined;
    if (carrier && ancestor && carrier.lineage.has(ancestor))
      return this.asAncestor(
        classType(carrier.name, type.hiddenArgs?.slice(0, carrier.templates.length)),
        ancestorName,
      );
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

  private methodSignature(receiver: Type, name: string | undefined): Signature | undefined {
    const [bound] = name ? this.findMembers(receiver, 'method', name) : [];
    return bound && this.memberTypes.fullSignature(bound);
  }

  /** Without `@implements`, the iteration methods tell what a class yields. */
  private traversableByMethods(type: ClassType, reflected: ReflectedClass): ClassType | undefined {
    if (type.hiddenArgs?.length === 2) return classType('Traversable', type.hiddenArgs);
    if (reflected.templates.length === 0 && type.args.length > 0)
      return this.withAllArguments('Traversable', type.args.slice(-2));
    if (reflected.declaration.extension !== undefined) return undefined;
    if (this.iterated.has(reflected)) {
      this.knowledge.graph.holdForThisRevisionOnly();
      return undefined;
    }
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
    const matcher = new RegExp(
      `^${pattern
        .split(/\*+/)
        .map((part) => wordsIn(part).join(''))
        .join('.*')}$`,
    );
    const type = classType(className);
    const constants = pattern.includes('*')
      ? this.listMembers(type, 'constant').filter(({ member }) => matcher.test(member.name))
      : this.findMembers(type, 'constant', pattern);
    return constants.length > 0 ? unionOf(constants.map((bound) => this.memberTypes.valueType(bound))) : undefined;
  }
}

function genericParentOf(reflected: ReflectedClass): ReflectedClass | undefined {
  const { parentNames } = reflected;
  return [...reflected.lineage].find(
    (ancestor) => ancestor !== reflected && parentNames.has(ancestor.name) && ancestor.templates.length > 0,
  );
}

function hasKey({ kind, name }: ProvidedMember, key: string): boolean {
  return name.length === key.length && memberKey(kind, name) === key;
}

const declarationsByName = new WeakMap<FileDeclarations, Map<string, ClassDeclaration[]>>();

/** A generated file may declare thousands of classes, so they are not searched one by one. */
function declarationOfNode(node: ClassLike, file: FileDeclarations): ClassDeclaration | undefined {
  let byName = declarationsByName.get(file);
  if (!byName) {
    declarationsByName.set(file, (byName = new Map<string, ClassDeclaration[]>()));
    for (const declared of file.classes) {
      if (!byName.get(declared.name)?.push(declared)) byName.set(declared.name, [declared]);
    }
  }
  return byName.get(node.fqn)?.find(({ offset }) => offset >= node.start && offset <= node.end);
}
