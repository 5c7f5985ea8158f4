import type { DeclarationSource } from '../reflection/declarations.js';
import type { BoundMember, MemberKind } from '../reflection/member.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import { Reflector, type DeclaringFile, type MemberProvider } from '../reflection/reflector.js';
import type {
  Call,
  ClassConstantFetch,
  MethodCall,
  Name,
  Node,
  PropertyFetch,
  StaticCall,
  StaticPropertyFetch,
} from '../syntax/ast.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import { forEachChild, pathAt } from '../syntax/walk.js';
import type { DocContext } from '../types/from-doc.js';
import { MIXED, type Type } from '../types/type.js';
import { docContextAt } from './annotations.js';
import { BodyReader } from './body-reader.js';
import { Budget } from './budget.js';
import { classReferenceType, memberNames, membersFrom, namedClassType } from './fetches.js';
import {
  newFrame,
  type CallTypeProvider,
  type Environment,
  type Findings,
  type Frame,
  type ResolvedCall,
} from './flow.js';
import { EMPTY_SCOPE, type Scope } from './scope.js';
import { unitAround } from './units.js';

/** What extensions add to the engine. */
export interface TypeProviders {
  readonly members: readonly MemberProvider[];
  readonly callTypes: readonly CallTypeProvider[];
}

export type MemberAccess = PropertyFetch | StaticPropertyFetch | ClassConstantFetch | MethodCall | StaticCall;

export function memberKindOf(node: MemberAccess): MemberKind {
  return node.kind === 'MethodCall' || node.kind === 'StaticCall'
    ? 'method'
    : node.kind === 'ClassConstantFetch'
      ? 'constant'
      : 'property';
}

/**
 * The type engine's answers about one file. Only the functions asked about are analysed, each once.
 * It does not notice changes to any file, so it must not outlive a request.
 */
export class FileTypes {
  readonly reflector: Reflector;
  readonly budget = new Budget();
  private readonly bodies: BodyReader;
  private readonly findings: Findings;

  constructor(
    declarations: DeclarationSource,
    readonly document: DeclaringFile,
    providers?: TypeProviders,
  ) {
    this.bodies = new BodyReader(() => environment, document.path);
    this.reflector = new Reflector(declarations, document, this.bodies, providers?.members);
    const environment: Environment = {
      reflector: this.reflector,
      budget: this.budget,
      callTypeProviders: providers?.callTypes ?? [],
    };
    this.findings = this.bodies.findingsOf(document.file);
  }

  /** Of an expression. For a variable that is being assigned or declared, its new value's. */
  typeOf(node: Node): Type {
    if (!this.findings.types.has(node)) this.analyseAround(node);
    const type = this.findings.types.get(node) ?? MIXED;
    // A call whose value nothing uses was not followed into its body.
    const [call, ...others] = type.kind === 'mixed' ? (this.findings.calls.get(node) ?? []) : [];
    if (!call?.callee.signature.isReturnUndeclared || others.length > 0) return type;
    const { method, function: declaration } = call.callee;
    const signature = method?.isGuess
      ? undefined
      : method
        ? this.reflector.memberTypes.fullSignature(method)
        : declaration && this.reflector.fullSignature(declaration);
    return signature ? call.instantiate(signature.returns) : type;
  }

  /** An instance of the class that a name means where it stands; `self`, `static` and `parent` too. */
  typeOfClassName(name: Name): Type {
    return namedClassType({ frame: this.classFrameAt(name.start), reflector: this.reflector }, name);
  }

  /** The object before `->`, or an instance of the class before `::`. */
  receiverOf(node: MemberAccess): Type {
    if ('object' in node) return this.typeOf(node.object);
    return node.class.kind === 'Name' ? this.typeOfClassName(node.class) : classReferenceType(this, node.class);
  }

  /** What an access may reach: one member for each alternative of its receiver that has one. */
  membersOf(node: MemberAccess): BoundMember[] {
    const context = { frame: this.classFrameAt(node.name.start), reflector: this.reflector };
    return membersFrom(context, this.receiverOf(node), memberKindOf(node), memberNames(this, node.name));
  }

  /** What a call or `new` may run, with its arguments matched. None if that is unknown. */
  callsOf(node: Call): readonly ResolvedCall[] {
    this.analyseAround(node);
    return this.findings.calls.get(node) ?? [];
  }

  /** The class whose private members are in reach there. */
  classAt(offset: number): ReflectedClass | undefined {
    return this.classFrameAt(offset).class;
  }

  /** What names mean in a docblock there. A function's own docblock stands outside it, so ask at its name. */
  docContextAt(offset: number): DocContext {
    return docContextAt({ frame: this.frameAt(offset), source: this.document }, offset);
  }

  /** Just before an expression or statement. Variables are keyed with their `$`. */
  scopeBefore(node: Node): Scope {
    this.analyseAround(node);
    return this.findings.scopes.get(node) ?? this.scopeAt(node.start);
  }

  /** At any offset, also between statements. */
  scopeAt(offset: number): Scope {
    this.analyseAround({ start: offset, end: offset });
    const { scopes, scopesAfter, frames } = this.findings;
    for (const node of pathAt(this.document.file, offset).toReversed()) {
      let scope = scopes.get(node);
      if (node.kind === 'Block' || node.kind === 'SourceFile' || node.kind === 'SwitchCase') {
        forEachChild(node, (child) => {
          if (child.end <= offset) scope = scopesAfter.get(child) ?? scope;
        });
      }
      if (scope) return scope;
      if (frames.has(node)) break;
    }
    return EMPTY_SCOPE;
  }

  private analyseAround(range: { start: number; end: number }): Node {
    const unit = unitAround(this.document.file, range);
    this.bodies.analyse(this.document, unit);
    return unit.node;
  }

  /** For its class alone, which takes analysis only in a closure, as that may be bound to another. */
  private classFrameAt(offset: number): Frame {
    const { file } = this.document;
    const isInClosure = pathAt(file, offset).some(({ kind }) => kind === 'Closure' || kind === 'ArrowFunction');
    if (isInClosure) return this.frameAt(offset);
    const node = unitAround(file, { start: offset, end: offset }).class;
    return newFrame(node && this.reflector.classOfNode(node, this.document), this.reflector.docContext(GLOBAL_SCOPE));
  }

  private frameAt(offset: number): Frame {
    const unit = this.analyseAround({ start: offset, end: offset });
    const closure = pathAt(this.document.file, offset).findLast(
      (node) => node === unit || node.kind === 'Closure' || node.kind === 'ArrowFunction',
    );
    const { frames } = this.findings;
    return (
      (closure && frames.get(closure)) ??
      frames.get(unit) ??
      newFrame(undefined, this.reflector.docContext(GLOBAL_SCOPE))
    );
  }
}
