import type { CodeEvaluator } from '../reflection/code-evaluator.js';
import type { ClassDeclaration, FunctionDeclaration, TopLevelDeclaration } from '../reflection/declarations.js';
import type { ReflectedMethod, ReflectedProperty } from '../reflection/member.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import type { Assignment, ClassLike, Expression, Method, Node, SourceFile } from '../syntax/ast.js';
import { parse, parseExpression } from '../syntax/parser.js';
import { walk } from '../syntax/walk.js';
import { equalsIgnoringCase, toBytes } from '../text/bytes.js';
import { widenLiterals } from '../types/transform.js';
import { ARRAY, MIXED, NEVER, type Type } from '../types/type.js';
import { mapAlternatives, probably, unionOf, withoutNull } from '../types/union.js';
import { MAX_BODY_DEPTH } from './budget.js';
import { FlowAnalysis } from './flow-analysis.js';
import { newFindings, newFrame, type Environment, type Findings } from './flow.js';
import { EMPTY_SCOPE } from './scope.js';
import { analyseUnit, unitAround, type Unit } from './units.js';

/** Of the methods that assign a property, this many are read. */
const MAX_ASSIGNING_METHODS = 4;
/** Constants defined by one another are followed this far. */
const MAX_VALUE_DEPTH = 24;
const NO_FILE: DeclaringFile = {
  path: '',
  file: parse(toBytes('')),
  declarations: { classes: [], functions: [], constants: [] },
};

interface PropertyWrite {
  readonly method: Method;
  readonly assignment: Assignment | Extract<Expression, { kind: 'CompoundAssignment' }>;
}

const parsedValues = new WeakMap<TopLevelDeclaration, Map<string, Expression>>();
const propertyWrites = new WeakMap<ClassLike, Map<string, PropertyWrite[]>>();

/** Analyses units once each, for the file being asked about and for the types that declarations leave unsaid. */
export class BodyReader implements CodeEvaluator {
  private readonly findings = new Map<SourceFile, Findings>();
  private readonly results = new Map<Node, Type | undefined>();
  private readonly values = new Map<Expression, Type>();
  private readonly properties = new Map<object, Type>();
  private bodyDepth = 0;
  private valueDepth = 0;

  /** A function, since the environment's reflector is made with this reader. */
  constructor(private readonly environment: () => Environment) {}

  findingsOf(file: SourceFile): Findings {
    let findings = this.findings.get(file);
    if (!findings) this.findings.set(file, (findings = newFindings()));
    return findings;
  }

  /** What the unit returns; undefined while it is still being analysed. */
  analyse(source: DeclaringFile, unit: Unit): Type | undefined {
    if (this.results.has(unit.node)) return this.results.get(unit.node);
    const environment = this.environment();
    if (this.bodyDepth === 0) environment.budget.renew();
    this.results.set(unit.node, undefined);
    this.bodyDepth++;
    const result = analyseUnit(environment, source, this.findingsOf(source.file), unit);
    this.bodyDepth--;
    this.results.set(unit.node, result);
    return result;
  }

  valueOf(text: string, within: TopLevelDeclaration): Type {
    let parsed = parsedValues.get(within);
    if (!parsed) parsedValues.set(within, (parsed = new Map()));
    let expression = parsed.get(text);
    if (!expression) parsed.set(text, (expression = parseExpression(text, within.scope)));
    const known = this.values.get(expression);
    if (known || this.valueDepth > MAX_VALUE_DEPTH) return known ?? MIXED;
    this.values.set(expression, MIXED);
    const environment = this.environment();
    const owner = 'kind' in within ? environment.reflector.reflect(within as ClassDeclaration) : undefined;
    const frame = newFrame(owner, owner?.docContext ?? environment.reflector.docContext(within.scope));
    if (this.bodyDepth === 0 && this.valueDepth === 0) environment.budget.renew();
    this.valueDepth++;
    const type = new FlowAnalysis(environment, NO_FILE, newFindings(), frame, EMPTY_SCOPE).expression(expression);
    this.valueDepth--;
    this.values.set(expression, type);
    return type;
  }

  functionReturnType(declaration: FunctionDeclaration): Type {
    const type = this.returnTypeAt(declaration, declaration.offset);
    return type.kind === 'never' ? MIXED : type;
  }

  methodReturnType({ declaration, owner, visibility }: ReflectedMethod): Type {
    if (!declaration || declaration.isAbstract || owner.isInterface) return MIXED;
    const type = this.returnTypeAt(owner.declaration, declaration.offset);
    const isOverridable = !owner.isFinal && !declaration.isFinal && visibility !== 'private';
    // A body that gives nothing, or only throws, is waiting to be overridden.
    const isPlaceholder = type.kind === 'never' || type.kind === 'null' || type.kind === 'void';
    if (type.kind === 'never' || (isOverridable && isPlaceholder)) return MIXED;
    return isOverridable ? openEnded(type) : type;
  }

  propertyType(property: ReflectedProperty): Type {
    const { declaration, owner } = property;
    const known = declaration && this.properties.get(declaration);
    if (known || !declaration || !this.mayRead(owner.declaration)) return known ?? MIXED;
    const { type, isSettled } = this.assignedType(property);
    if (isSettled) this.properties.set(declaration, type);
    return type;
  }

  private mayRead(declaration: TopLevelDeclaration): boolean {
    return (
      declaration.extension === undefined &&
      (this.bodyDepth === 0 || (this.bodyDepth <= MAX_BODY_DEPTH && !this.environment().budget.isLow))
    );
  }

  private unitAt(declaration: TopLevelDeclaration, offset: number): { source: DeclaringFile; unit: Unit } | undefined {
    const source = this.mayRead(declaration) ? this.environment().reflector.declaringFile(declaration.path) : undefined;
    return source && { source, unit: unitAround(source.file, { start: offset, end: offset + 1 }) };
  }

  private returnTypeAt(declaration: TopLevelDeclaration, offset: number): Type {
    const found = this.unitAt(declaration, offset);
    const kind = found?.unit.node.kind;
    return (
      (found && (kind === 'Function' || kind === 'Method') ? this.analyse(found.source, found.unit) : undefined) ??
      MIXED
    );
  }

  /** What the constructor assigns is the type. Without one, or if others assign something unknown, it is only likely. */
  private assignedType({ declaration, owner, name, offset }: ReflectedProperty): { type: Type; isSettled: boolean } {
    const found = this.unitAt(owner.declaration, offset);
    const node = found?.unit.class;
    if (!found || !node) return { type: MIXED, isSettled: true };
    const writes = writesIn(node).get(name) ?? [];
    const isConstructor = (method: Method): boolean => equalsIgnoringCase(method.name.name, '__construct');
    const methods = [...new Set(writes.map(({ method }) => method))].sort(
      (a, b) => Number(isConstructor(b)) - Number(isConstructor(a)),
    );
    const inProgress = methods
      .slice(0, MAX_ASSIGNING_METHODS)
      .filter((method) => !this.analyse(found.source, { node: method, class: node }));
    const { types } = this.findingsOf(found.source.file);
    const initial = declaration?.default === undefined ? NEVER : this.valueOf(declaration.default, owner.declaration);
    const values = writes.map(
      ({ method, assignment }) => types.get(assignment) ?? (inProgress.includes(method) ? NEVER : MIXED),
    );
    const assigned = unionOf([initial, ...values].map(openEnded));
    const isSettled = inProgress.length === 0;
    const isCertain = isSettled && methods.some(isConstructor) && withoutNull(assigned).kind !== 'never';
    return { type: isCertain ? assigned : probably(assigned), isSettled };
  }
}

/** What was seen is a sample: other literals, and other keys, may come. */
function openEnded(type: Type): Type {
  return mapAlternatives(type, (part) =>
    part.kind === 'shape' && part.items.length === 0
      ? ARRAY
      : part.kind === 'bool' && type !== part
        ? part
        : widenLiterals(part),
  );
}

function writesIn(node: ClassLike): Map<string, PropertyWrite[]> {
  let writes = propertyWrites.get(node);
  if (writes) return writes;
  const found = (writes = new Map<string, PropertyWrite[]>());
  for (const method of node.members) {
    if (method.kind !== 'Method' || !method.body) continue;
    walk(method.body, (inner) => {
      if (inner.kind !== 'Assignment' && inner.kind !== 'CompoundAssignment') return inner.kind !== 'ClassLike';
      const name = ownPropertyName(inner.target);
      if (name !== undefined) found.set(name, [...(found.get(name) ?? []), { method, assignment: inner }]);
      return true;
    });
  }
  propertyWrites.set(node, writes);
  return writes;
}

function ownPropertyName(target: Expression): string | undefined {
  const isOwn =
    (target.kind === 'PropertyFetch' && target.object.kind === 'Variable' && target.object.name === 'this') ||
    (target.kind === 'StaticPropertyFetch' &&
      target.class.kind === 'Name' &&
      (target.class.resolved === 'self' || target.class.resolved === 'static'));
  return isOwn && target.name.kind === 'Identifier' ? target.name.name : undefined;
}
