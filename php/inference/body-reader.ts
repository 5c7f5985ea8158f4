import type { CodeEvaluator } from '../reflection/code-evaluator.js';
import type { ClassDeclaration, FunctionDeclaration, TopLevelDeclaration } from '../reflection/declarations.js';
import type { ReflectedMethod, ReflectedProperty } from '../reflection/member.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import type { Expression, Method, Node } from '../syntax/ast.js';
import { parse, parseExpression } from '../syntax/parser.js';
import { pathAt } from '../syntax/walk.js';
import { equalsIgnoringCase, type Range, toBytes } from '../text/bytes.js';
import { widenLiterals } from '../types/transform.js';
import { ARRAY, MIXED, NEVER, STRING, type Type } from '../types/type.js';
import { mapAlternatives, probably, unionOf, withoutNull } from '../types/union.js';
import { MAX_BODY_DEPTH } from './budget.js';
import { FlowAnalysis } from './flow-analysis.js';
import { type Environment, type Findings, newFindings, newFrame } from './flow.js';
import { elementsOf, type PropertyWrite, propertyWritesIn } from './property-writes.js';
import { EMPTY_SCOPE } from './scope.js';
import { analyseUnit, type Unit, unitAround } from './units.js';

/** Of the methods that assign a property, this many are read. */
const MAX_ASSIGNING_METHODS = 4;
/** Constants defined by one another are followed this far. */
const MAX_VALUE_DEPTH = 24;
const NO_FILE: DeclaringFile = {
  path: '',
  file: parse(toBytes('')),
  declarations: { classes: [], functions: [], constants: [] },
};

const parsedValues = new WeakMap<TopLevelDeclaration, Map<string, Expression>>();

/** Analyses units, for the file being asked about and for the types that declarations leave unsaid. */
export class BodyReader implements CodeEvaluator {
  private readonly returnTypes = new Map<Node, Type>();
  private readonly written = new Map<PropertyWrite, Type>();
  private readonly values = new Map<Expression, Type>();
  private bodyDepth = 0;
  private valueDepth = 0;

  /** A function, since the environment's reflector is made with this reader. */
  constructor(
    private readonly environment: () => Environment,
    private readonly currentPath: string,
  ) {}

  /** Fills the findings, and gives what the unit returns. */
  analyse(source: DeclaringFile, unit: Unit, findings: Findings): Type {
    const environment = this.environment();
    if (this.bodyDepth === 0) environment.budget.renew();
    this.bodyDepth++;
    const result = analyseUnit(environment, source, findings, unit);
    this.bodyDepth--;
    return result;
  }

  /** Answers that were cut short by depth or by a cycle depend on what was asked first. */
  forget(): void {
    this.returnTypes.clear();
    this.written.clear();
  }

  valueOf(text: string, within: TopLevelDeclaration): Type {
    let parsed = parsedValues.get(within);
    if (!parsed) parsedValues.set(within, (parsed = new Map<string, Expression>()));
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

  typeAt(path: string, expression: Range): Type {
    const source = this.mayRead({}) ? this.environment().reflector.declaringFile(path) : undefined;
    const node =
      source &&
      pathAt(source.file, expression.start + 1).findLast(
        ({ start, end }) => start === expression.start && end === expression.end,
      );
    if (!source || !node) return MIXED;
    if (!this.returnTypes.has(node)) {
      this.returnTypes.set(node, MIXED);
      const unit = unitAround(source.file, node);
      const findings = newFindings();
      this.analyse(source, unit, findings);
      this.returnTypes.set(node, findings.types.get(node) ?? MIXED);
    }
    return this.returnTypes.get(node) ?? MIXED;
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

  /** What the constructor assigns is the type. Without one, or if others assign something unknown, it is only likely. */
  propertyType(property: ReflectedProperty): Type {
    const { declaration, owner, name } = property;
    const { values, isCertain } = this.writtenValues(property, name);
    const initial = declaration?.default === undefined ? NEVER : this.valueOf(declaration.default, owner.declaration);
    const assigned = unionOf([initial, ...values].map(openEnded));
    return isCertain && withoutNull(assigned).kind !== 'never' ? assigned : probably(assigned);
  }

  /** Only in the file being asked about: it is a guess, and not worth a parse. */
  elementType(property: ReflectedProperty): Type {
    return property.path === this.currentPath
      ? probably(unionOf(this.writtenValues(property, elementsOf(property.name)).values))
      : MIXED;
  }

  private mayRead(declaration: Pick<TopLevelDeclaration, 'extension'>): boolean {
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
    const node = found?.unit.node;
    if (!found || (node?.kind !== 'Function' && node?.kind !== 'Method')) return MIXED;
    if (!this.returnTypes.has(node)) {
      // A function that calls itself finds this.
      this.returnTypes.set(node, MIXED);
      this.returnTypes.set(node, this.analyse(found.source, found.unit, newFindings()));
    }
    return this.returnTypes.get(node) ?? MIXED;
  }

  /** What the class's methods write to a target. It is certain if the constructor is among them. */
  private writtenValues(
    { declaration, owner, offset }: ReflectedProperty,
    target: string,
  ): { values: Type[]; isCertain: boolean } {
    const found = declaration && this.unitAt(owner.declaration, offset);
    const node = found?.unit.class;
    if (!found || !node) return { values: [MIXED], isCertain: false };
    const writes = propertyWritesIn(node).get(target) ?? [];
    const isConstructor = (method: Method): boolean => equalsIgnoringCase(method.name.name, '__construct');
    const methods = [...new Set(writes.map(({ method }) => method))].sort(
      (a, b) => Number(isConstructor(b)) - Number(isConstructor(a)),
    );
    for (const method of methods.slice(0, MAX_ASSIGNING_METHODS)) {
      const unread = writes.filter((write) => write.method === method && !this.written.has(write));
      if (unread.length === 0) continue;
      // A value that is made from the property itself adds nothing to it.
      unread.forEach((write) => this.written.set(write, NEVER));
      const findings = newFindings();
      this.analyse(found.source, { node: method, class: node }, findings);
      unread.forEach((write) => this.written.set(write, valueWritten(write, findings)));
    }
    return { values: writes.map((write) => this.written.get(write) ?? MIXED), isCertain: methods.some(isConstructor) };
  }
}

function valueWritten({ assignment }: PropertyWrite, { types }: Findings): Type {
  if (assignment.kind === 'Assignment' || assignment.operator === '??') return types.get(assignment.value) ?? MIXED;
  return assignment.operator === '.' ? STRING : NEVER;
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
