import type { CodeEvaluator } from '../reflection/code-evaluator.js';
import type { ClassDeclaration, FunctionDeclaration, TopLevelDeclaration } from '../reflection/declarations.js';
import type { ReflectedMethod, ReflectedProperty } from '../reflection/member.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import type { Expression, Method, Node, SourceFile } from '../syntax/ast.js';
import { parse, parseExpression } from '../syntax/parser.js';
import { equalsIgnoringCase, toBytes } from '../text/bytes.js';
import { widenLiterals } from '../types/transform.js';
import { ARRAY, MIXED, NEVER, type Type } from '../types/type.js';
import { mapAlternatives, probably, unionOf, withoutNull } from '../types/union.js';
import { MAX_BODY_DEPTH } from './budget.js';
import { FlowAnalysis } from './flow-analysis.js';
import { newFindings, newFrame, type Environment, type Findings } from './flow.js';
import { elementsOf, propertyWritesIn } from './property-writes.js';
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

const parsedValues = new WeakMap<TopLevelDeclaration, Map<string, Expression>>();

/** Analyses units once each, for the file being asked about and for the types that declarations leave unsaid. */
export class BodyReader implements CodeEvaluator {
  private readonly findings = new Map<SourceFile, Findings>();
  private readonly results = new Map<Node, Type | undefined>();
  private readonly values = new Map<Expression, Type>();
  private bodyDepth = 0;
  private valueDepth = 0;

  /** A function, since the environment's reflector is made with this reader. */
  constructor(
    private readonly environment: () => Environment,
    private readonly currentPath: string,
  ) {}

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
    const inProgress = methods
      .slice(0, MAX_ASSIGNING_METHODS)
      .filter((method) => !this.analyse(found.source, { node: method, class: node }));
    const { types } = this.findingsOf(found.source.file);
    return {
      values: writes.map(
        ({ method, assignment }) => types.get(assignment) ?? (inProgress.includes(method) ? NEVER : MIXED),
      ),
      isCertain: inProgress.length === 0 && methods.some(isConstructor),
    };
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
