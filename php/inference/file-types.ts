import type { DeclarationSource } from '../reflection/declarations.js';
import type { BoundMember, MemberKind } from '../reflection/member.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import { type DeclaringFile, type Reflector } from '../reflection/reflector.js';
import type {
  Call,
  ClassConstantFetch,
  Expression,
  MethodCall,
  Name,
  Node,
  PropertyFetch,
  StaticCall,
  StaticPropertyFetch,
} from '../syntax/ast.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import { forEachChild, pathAt } from '../syntax/walk.js';
import { type Range, touches } from '../text/bytes.js';
import { sameType } from '../types/equality.js';
import type { DocContext } from '../types/from-doc.js';
import { MIXED, NEVER, type Type } from '../types/type.js';
import { isVague } from '../types/vague.js';
import { docContextAt } from './annotations.js';
import { type BodyAnalyses } from './body-analyses.js';
import { mayBindClosure } from './bound-closures.js';
import { Budget } from './budget.js';
import { declaredReceiver } from './declared-receiver.js';
import { lastStatementFor, STOPPED_EARLY } from './early-stop.js';
import { isClosureLiteral } from './expression-key.js';
import { classReferenceType, memberNames, membersFrom, namedClassType } from './fetches.js';
import { type Environment, type Frame, newFindings, newFrame, type ResolvedCall } from './flow.js';
import { hookedPropertyOf } from './parent-hooks.js';
import { outsideVariables } from './outside/outside-variables.js';
import type { SharedVariable } from './outside/shared-variables.js';
import { focusAround } from './output-only.js';
import { EMPTY_SCOPE, type Scope } from './scope.js';
import { type Language, languageOf } from './languages.js';
import { TypeEngine } from './type-engine.js';
import { enterUnit, type Unit, unitAround, unitsIn } from './units.js';

export type MemberAccess = PropertyFetch | StaticPropertyFetch | ClassConstantFetch | MethodCall | StaticCall;

/**
 * All three give the same answers. `up-to-place` stops a function's analysis after the first place that is asked about,
 * and starts again if a later one is. `keystroke` also skips it for a receiver that is as it was declared.
 */
export type Effort = 'whole' | 'up-to-place' | 'keystroke';

const MEMBER_ACCESSES: ReadonlySet<string> = new Set<MemberAccess['kind']>([
  'PropertyFetch',
  'StaticPropertyFetch',
  'ClassConstantFetch',
  'MethodCall',
  'StaticCall',
]);

export function isMemberAccess(node: Node | undefined): node is MemberAccess {
  return node !== undefined && MEMBER_ACCESSES.has(node.kind);
}

export function memberKindOf(node: MemberAccess): MemberKind {
  return node.kind === 'MethodCall' || node.kind === 'StaticCall'
    ? 'method'
    : node.kind === 'ClassConstantFetch'
      ? 'constant'
      : 'property';
}

/**
 * The type engine's answers about one file. Only the code asked about is analysed.
 * It does not notice changes to any file, so it must not outlive a request.
 */
export class FileTypes {
  readonly reflector: Reflector;
  readonly budget = new Budget();
  private readonly bodies: BodyAnalyses;
  private readonly environment: Environment;
  private readonly findings = newFindings();
  /** For each unit, the offset where its analysis stopped. */
  private readonly analysedUpTo = new Map<Node, number>();
  private readonly members = new Map<Node, BoundMember[]>();
  private readonly otherFiles = new Map<string, FileTypes | undefined>();
  /** Set once all of the file is analysed; outer ones first. */
  private wholeFrames?: [Node, Frame][];

  constructor(
    private readonly declarations: DeclarationSource,
    readonly document: DeclaringFile,
    private readonly engine = new TypeEngine(),
    private readonly effort: Effort = 'whole',
  ) {
    ({ reflector: this.reflector, bodies: this.bodies } = engine.open(declarations, document));
    this.environment = this.bodies.environment(this.reflector, this.budget);
  }

  /** Undefined for plain PHP. */
  get language(): Language | undefined {
    return languageOf(this.environment.languages, this.document);
  }

  /** The types of another file of the same project. Undefined if it cannot be read. */
  inFile(path: string): FileTypes | undefined {
    if (path === this.document.path) return this;
    if (!this.otherFiles.has(path)) {
      const document = this.reflector.declaringFile(path);
      this.otherFiles.set(path, document && new FileTypes(this.declarations, document, this.engine));
    }
    return this.otherFiles.get(path);
  }

  /** An environment with a budget of its own. */
  freshEnvironment(): Environment {
    return this.bodies.environment(this.reflector);
  }

  /** For those who will ask about all of the file. Each later question is then a lookup. */
  analyseWhole(): void {
    if (this.wholeFrames) return;
    const { file } = this.document;
    this.analyseUnit({ node: file, class: undefined });
    unitsIn(file).forEach((unit) => this.analyseUnit(unit));
    this.wholeFrames = [...this.findings.frames].sort(([a], [b]) => a.start - b.start);
  }

  /** Undefined where analysis has not been, or did not get to for lack of budget. */
  analysedScopeBefore(node: Node): Scope | undefined {
    return this.findings.scopes.get(node);
  }

  /** Likewise, just after a statement. */
  analysedScopeAfter(node: Node): Scope | undefined {
    return this.findings.scopesAfter.get(node);
  }

  /** What analysis has found in a function, such as its `return`s and `yield`s. */
  analysedFrameOf(node: Node): Frame | undefined {
    return this.findings.frames.get(node);
  }

  /** Of an expression. For a variable that is being assigned or declared, its new value's. */
  typeOf(node: Node): Type {
    const type = this.analysedType(node);
    // A call whose value nothing uses was not followed into its body.
    const [call, ...others] = this.findings.calls.get(node) ?? [];
    if (!call || others.length > 0 || node.kind === 'New') return type;
    const declared = call.callee.signature;
    const isOpen = declared.isReturnUndeclared
      ? type.kind === 'mixed'
      : isVague(type, this.reflector) && sameType(type, declared.returns);
    if (!isOpen) return type;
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
    if ('object' in node) return this.unchangedReceiver(node.object) ?? this.analysedType(node.object);
    // A hook is no member of any class.
    if (hookedPropertyOf(node, (fetch) => this.membersOf(fetch))) return NEVER;
    return node.class.kind === 'Name'
      ? this.typeOfClassName(node.class)
      : classReferenceType({ typeOf: (reference) => this.analysedType(reference) }, node.class);
  }

  /** The member's name, or those that a computed one can be; none if they are not known. */
  namesOf(node: MemberAccess): string[] {
    return memberNames({ typeOf: (name) => this.analysedType(name) }, node.name);
  }

  /** What an access may reach: one member for each alternative of its receiver that has one. */
  membersOf(node: MemberAccess): BoundMember[] {
    let members = this.members.get(node);
    if (!members) {
      const context = { frame: this.classFrameAt(node.name.start), reflector: this.reflector };
      this.members.set(
        node,
        (members = membersFrom(context, this.receiverOf(node), memberKindOf(node), this.namesOf(node))),
      );
    }
    return members;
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

  /** What included and including files give to the code there, by names with no `$`. Each is worked out when called. */
  outsideVariablesAt(offset: number): ReadonlyMap<string, () => SharedVariable | undefined> {
    return outsideVariables(this.reflector, this.document, this.frameAt(offset), offset);
  }

  private unchangedReceiver(receiver: Expression): Type | undefined {
    if (this.effort !== 'keystroke' || this.wholeFrames) return undefined;
    const { file } = this.document;
    const unit = unitAround(file, receiver);
    const body = 'body' in unit.node && !this.analysedUpTo.has(unit.node) ? unit.node.body : undefined;
    const last = body && lastStatementFor(file, unit.node, receiver);
    if (!last) return undefined;
    this.budget.renew();
    const flow = enterUnit(this.environment, this.document, newFindings(), unit);
    return declaredReceiver(flow, receiver, body.start, last.end);
  }

  private analyseAround(range: Range): void {
    if (this.wholeFrames) return;
    const { file } = this.document;
    const unit = unitAround(file, range);
    const reached = this.analysedUpTo.get(unit.node);
    if (reached !== undefined && range.end <= reached) return;
    if (file.template && unit.node === file && this.effort === 'keystroke') return this.analyseTemplateFor(unit, range);
    const mayStop = this.effort !== 'whole' && reached === undefined;
    this.analyseUnit(unit, mayStop ? lastStatementFor(file, unit.node, range) : undefined);
  }

  /** The first question is answered without what only prints. One about another statement takes the whole analysis. */
  private analyseTemplateFor(unit: Unit, range: Range): void {
    const { file } = this.document;
    const { focus } = this.findings;
    if (focus && focus.start <= range.start && range.end <= focus.end) return;
    if (this.analysedUpTo.has(file)) return this.analyseUnit(unit);
    this.analyseUnit(unit, lastStatementFor(file, file, range), focusAround(file, range));
    // Any other question must start again.
    this.analysedUpTo.set(file, -1);
  }

  private analyseUnit(unit: Unit, lastWanted?: Node, focus?: Range): void {
    if (this.analysedUpTo.get(unit.node) === Infinity) return;
    this.analysedUpTo.set(unit.node, lastWanted?.end ?? Infinity);
    this.findings.focus = focus;
    this.findings.lastWanted = lastWanted;
    try {
      this.bodies.analyse(this.environment, this.document, unit, this.findings);
    } catch (error) {
      if (error !== STOPPED_EARLY) throw error;
      this.budget.depth = 0;
    }
  }

  private analysedType(node: Node): Type {
    if (!this.findings.types.has(node)) this.analyseAround(node);
    return this.findings.types.get(node) ?? MIXED;
  }

  /** For its class alone, which takes analysis only in a closure that may be bound to another: one passed on, or bound here. */
  private classFrameAt(offset: number): Frame {
    const { file } = this.document;
    // A template may be code of the class that renders it.
    if (this.wholeFrames || file.template) return this.frameAt(offset);
    const path = pathAt(file, offset);
    const isPassedOn = path.some((node) => node.kind === 'Argument' && isClosureLiteral(node.value));
    if (isPassedOn) return this.frameAt(offset);
    const { node: unit, class: node } = unitAround(file, { start: offset, end: offset });
    const closure = path.findLast(({ kind }) => kind === 'Closure' || kind === 'ArrowFunction');
    if (closure && mayBindClosure(file.source.slice(closure.end, unit.end))) return this.frameAt(offset);
    return newFrame(node && this.reflector.classOfNode(node, this.document), this.reflector.docContext(GLOBAL_SCOPE));
  }

  private frameAt(offset: number): Frame {
    const holdsOffset = (node: Node): boolean =>
      touches(node, offset) && !(node.kind === 'ClassLike' && node.arguments && touches(node.arguments, offset));
    const [, known] = this.wholeFrames?.findLast(([node]) => holdsOffset(node)) ?? [];
    if (known) return known;
    const { file } = this.document;
    const place = { start: offset, end: offset };
    const unit = unitAround(file, place).node;
    const inner =
      pathAt(file, offset).findLast(
        (node) => node === unit || node.kind === 'Closure' || node.kind === 'ArrowFunction',
      ) ?? unit;
    this.analyseAround(place);
    const { frames } = this.findings;
    return frames.get(inner) ?? frames.get(unit) ?? newFrame(undefined, this.reflector.docContext(GLOBAL_SCOPE));
  }
}
