// A unit is what is analysed in one go: a named function, a method, a hook, a class's initialisers, or the script.
import { declareCallable } from '../reflection/collect-declarations.js';
import type { FunctionDeclaration } from '../reflection/declarations.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import { declareSignature, type DeclaredSignature } from '../reflection/signatures.js';
import {
  type ClassLike,
  type Expression,
  type FunctionDefinition,
  type FunctionLike,
  type Method,
  type Node,
  type PropertyHook,
  type SourceFile,
} from '../syntax/ast.js';
import { nameScopeAt } from '../syntax/lookup.js';
import { childrenAround, walk } from '../syntax/walk.js';
import type { Range } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';
import { MIXED, type ClassType, type Type } from '../types/type.js';
import { FlowAnalysis } from './flow-analysis.js';
import { newFrame, type Environment, type Findings, type Flow, type Frame } from './flow.js';
import { bindParameters, evaluateFunctionBody } from './function-bodies.js';
import { scriptStart } from './languages.js';
import { EMPTY_SCOPE, withValue, type Scope } from './scope.js';
import { evaluateStatements } from './statements.js';

export interface Unit {
  readonly node: SourceFile | ClassLike | FunctionDefinition | Method | PropertyHook;
  readonly class: ClassLike | undefined;
  /** For a hook, its property's name. */
  readonly property?: string;
}

/** The innermost unit that holds the range. */
export function unitAround(file: SourceFile, { start, end }: Range): Unit {
  let unit: Unit = { node: file, class: undefined };
  let property: string | undefined;
  for (let node: Node | undefined = file; node;) {
    let inner: Node | undefined;
    for (const child of childrenAround(node, { start, end })) if (!inner || start < child.end) inner = child;
    node = inner;
    if (node?.kind === 'PropertyGroup') property = node.items[0]?.name.name;
    if (node?.kind === 'Parameter') property = node.variable.name;
    if (node?.kind === 'Function') unit = { node, class: undefined };
    if (node?.kind === 'Method' || node?.kind === 'PropertyHook') unit = { node, class: unit.class, property };
    // The arguments of an anonymous class belong to the code around it.
    if (node?.kind === 'ClassLike' && !(node.arguments && node.arguments.start <= start && end <= node.arguments.end))
      unit = { node, class: node };
  }
  return unit;
}

/** Every unit but the script itself. */
export function unitsIn(file: SourceFile): Unit[] {
  const units: Unit[] = [];
  walk(file, (node) => {
    if (node.kind === 'Function') units.push({ node, class: undefined });
    if (node.kind !== 'ClassLike') return;
    units.push({ node, class: node });
    for (const member of node.members) {
      if (member.kind === 'Method') units.push({ node: member, class: node });
      const hooked = member.kind === 'Method' ? member.parameters : member.kind === 'PropertyGroup' ? [member] : [];
      for (const hook of hooked.flatMap(({ hooks }) => hooks)) units.push(unitAround(file, hook));
    }
  });
  return units;
}

/** Gives what the unit returns, if it is a function. */
export function analyseUnit(environment: Environment, source: DeclaringFile, findings: Findings, unit: Unit): Type {
  const { node } = unit;
  const flow = enterUnit(environment, source, findings, unit);
  if (node.kind !== 'SourceFile' && node.kind !== 'ClassLike') return evaluateFunctionBody(flow, node);
  if (node.kind === 'SourceFile') evaluateStatements(flow, node.statements, node);
  else initialisersOf(node).forEach((initialiser) => flow.expression(initialiser));
  findings.scopesAfter.set(node, flow.scope);
  return MIXED;
}

/** The flow at the unit's start, with `$this` and the parameters in scope. */
export function enterUnit(environment: Environment, source: DeclaringFile, findings: Findings, unit: Unit): Flow {
  const { reflector } = environment;
  const { node } = unit;
  const owner = unit.class && reflector.classOfNode(unit.class, source);
  const start = (frame: Frame, scope: Scope): Flow => {
    findings.frames.set(node, frame);
    return new FlowAnalysis(environment, source, findings, frame, scope);
  };
  if (node.kind === 'SourceFile') {
    const script = scriptStart(environment, source);
    const frame = newFrame(script.class, reflector.docContext(nameScopeAt(source.file, 0)));
    frame.isScript = true;
    return start(frame, script.scope);
  }
  if (node.kind === 'ClassLike') {
    const docContext = owner?.docContext ?? reflector.docContext(nameScopeAt(source.file, node.start));
    return start(newFrame(owner, docContext), EMPTY_SCOPE);
  }
  const self: ClassType | undefined = owner && { ...owner.ownType, late: 'this' };
  const { signature, context } = ownSignature(environment, source, node, owner);
  const isStatic = node.kind === 'Function' || node.modifiers.some(({ name }) => name === 'static');
  const flow = start(
    newFrame(owner, context, signature.returns),
    self && !isStatic ? withValue(EMPTY_SCOPE, '$this', self) : EMPTY_SCOPE,
  );
  if (node.kind === 'PropertyHook' && self && node.name.name === 'set' && node.parameters.length === 0) {
    const [property] = reflector.findMembers(self, 'property', unit.property ?? '');
    flow.scope = withValue(flow.scope, '$value', property ? reflector.memberTypes.valueType(property) : MIXED);
  }
  bindParameters(flow, node, signature);
  return flow;
}

/** The signature as the body sees it, with what it inherits. */
export function ownSignature(
  { reflector }: Pick<Environment, 'reflector'>,
  source: DeclaringFile,
  node: FunctionLike,
  owner: ReflectedClass | undefined,
): DeclaredSignature {
  const name = 'name' in node ? node.name : { name: `closure@${node.start}`, start: node.start };
  const isHere = ({ offset }: { offset: number }): boolean => offset === name.start;
  const declaration = node.kind === 'Function' ? functionDeclaredAt(source, name.start) : undefined;
  if (declaration) return reflector.declaredSignature(declaration);
  const member = node.kind === 'Method' && owner ? reflector.members.find(owner, 'method', node.name.name) : undefined;
  if (owner && member && !member.tag && isHere(member)) {
    const bound = { member, through: owner.ownType, receiver: { ...owner.ownType, late: 'this' } } as const;
    return {
      signature: reflector.memberTypes.signature(bound),
      context: reflector.memberTypes.declaredSignature(member).context,
    };
  }
  const context = owner?.docContext ?? reflector.docContext(nameScopeAt(source.file, node.start));
  return declareSignature(declareCallable(source.file, node), `${name.name}()`, context, reflector);
}

function functionDeclaredAt(
  { declarations: { functions } }: DeclaringFile,
  offset: number,
): FunctionDeclaration | undefined {
  const found = functions[countLeading(functions, (declaration) => declaration.offset < offset)];
  return found?.offset === offset ? found : functions.find((declaration) => declaration.offset === offset);
}

function initialisersOf(node: ClassLike): Expression[] {
  const annotated = [node, ...node.members.filter((member) => member.kind !== 'Method' && member.kind !== 'TraitUse')];
  const attributeArguments = annotated
    .flatMap(({ attributes }) => attributes)
    .flatMap(({ attributes }) => attributes)
    .flatMap((attribute) => attribute.arguments?.items ?? []);
  const values = node.members.flatMap((member) => {
    if (member.kind === 'PropertyGroup') return member.items.flatMap((item) => item.default ?? []);
    return member.kind === 'ClassConstantGroup'
      ? member.items.map((item) => item.value)
      : member.kind === 'EnumCase'
        ? (member.value ?? [])
        : [];
  });
  return [...attributeArguments.map((argument) => argument.value), ...values];
}
