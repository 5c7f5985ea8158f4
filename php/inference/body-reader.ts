// Answers the questions that declarations leave open by reading code: constants' values, results and properties.
import { Cell, type CellOptions } from '../derived/cells.js';
import { sameData } from '../derived/same-data.js';
import type { AnalysedCode, CodeEvaluator, CodeQuestion } from '../reflection/code-evaluator.js';
import type {
  CallableDeclaration,
  ClassDeclaration,
  FunctionDeclaration,
  TopLevelDeclaration,
} from '../reflection/declarations.js';
import { type Knowledge } from '../reflection/knowledge.js';
import type { BoundMember, ReflectedMethod, ReflectedProperty } from '../reflection/member.js';
import { isOverriddenNearby } from '../reflection/overrides.js';
import { type ReflectedClass } from '../reflection/reflected-class.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import { parse, parseExpression } from '../syntax/parser.js';
import { pathAt } from '../syntax/walk.js';
import { type Range, toBytes } from '../text/bytes.js';
import { alternatives, ARRAY, isArrayType, MIXED, type Type } from '../types/type.js';
import { mapAlternatives, probably } from '../types/union.js';
import { AssignedProperties, withAnyLiterals } from './assigned-properties.js';
import { aboutFunction, type AnalysedUnit, type BodyAnalyses } from './body-analyses.js';
import { FlowAnalysis } from './flow-analysis.js';
import { newFindings, newFrame } from './flow.js';
import { EMPTY_SCOPE } from './scope.js';

const NO_FILE: DeclaringFile = {
  path: '',
  file: parse(toBytes('')),
  declarations: { classes: [], functions: [], constants: [] },
};
const VALUE: CellOptions<Type> = { belongsToDeclaration: true, fallback: MIXED, isSame: sameData };

export class BodyReader implements CodeEvaluator {
  private readonly values = new WeakMap<TopLevelDeclaration, Map<string, Cell<Type>>>();
  private readonly properties: AssignedProperties;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly bodies: BodyAnalyses,
  ) {
    this.properties = new AssignedProperties(knowledge.reflector, bodies);
  }

  valueOf(text: string, within: TopLevelDeclaration): Type {
    let cells = this.values.get(within);
    if (!cells) this.values.set(within, (cells = new Map<string, Cell<Type>>()));
    let cell = cells.get(text);
    if (!cell) cells.set(text, (cell = new Cell(this.knowledge.graph, () => this.evaluate(text, within), VALUE)));
    return cell.get();
  }

  typeAt(path: string, { start, end }: Range): Type {
    const answer = ({ source, findings }: AnalysedUnit): Type | undefined => {
      const node = pathAt(source.file, start + 1).findLast((inner) => inner.start === start && inner.end === end);
      return node && findings.types.get(node);
    };
    return this.bodies.ask({ topic: 'expression', path, range: { start, end }, answer }) ?? MIXED;
  }

  inspect<Answer>(path: string, offset: number, question: CodeQuestion<Answer>): Answer | undefined {
    const answer = (analysed: AnalysedUnit): Answer => question.answer(analysedCodeOf(analysed));
    return this.bodies.ask({ topic: question.topic, path, range: { start: offset, end: offset }, answer });
  }

  functionReturnType(declaration: FunctionDeclaration): Type {
    const type = this.resultOf(declaration, declaration);
    return type.kind === 'never' ? MIXED : type;
  }

  methodReturnType({ declaration, owner, visibility }: ReflectedMethod): Type {
    if (!declaration || declaration.isAbstract || owner.isInterface) return MIXED;
    const type = this.resultOf(owner.declaration, declaration);
    const isOverridable = !owner.isFinal && !declaration.isFinal && visibility !== 'private';
    // A body that gives nothing, or only throws, is waiting to be overridden.
    const isPlaceholder = type.kind === 'null' || type.kind === 'void';
    if (type.kind === 'never' || (isOverridable && isPlaceholder)) return MIXED;
    return isOverridable ? openEnded(type) : type;
  }

  neverReturns(callable: FunctionDeclaration | ReflectedMethod): boolean {
    if (!('owner' in callable)) return this.resultOf(callable, callable).kind === 'never';
    const { owner, declaration } = callable;
    return declaration !== undefined && this.resultOf(owner.declaration, declaration).kind === 'never';
  }

  exactResultOf(callable: FunctionDeclaration | BoundMember<ReflectedMethod>): Type {
    const within = 'member' in callable ? callable.member.owner.declaration : callable;
    if (within.extension !== undefined || this.knowledge.inputs.isLibrary(within.path)) return MIXED;
    const type = 'member' in callable ? this.methodReturnType(callable.member) : this.functionReturnType(callable);
    if (type.kind === 'mixed') return type;
    return 'member' in callable && this.mayBeOverridden(callable) ? probably(type) : openEnded(type);
  }

  propertyType(property: ReflectedProperty, receiver?: ReflectedClass): Type {
    return this.properties.undeclaredType(property, receiver);
  }

  filledType(property: ReflectedProperty, declared: Type, receiver?: ReflectedClass): Type {
    return this.knowledge.inputs.isLibrary(property.path)
      ? declared
      : this.properties.filledType(property, declared, receiver);
  }

  private evaluate(text: string, within: TopLevelDeclaration): Type {
    const environment = this.bodies.environment();
    const { reflector } = environment;
    const owner = 'kind' in within ? reflector.reflect(within as ClassDeclaration) : undefined;
    const frame = newFrame(owner, owner?.docContext ?? reflector.docContext(within.scope));
    const flow = new FlowAnalysis(environment, NO_FILE, newFindings(), frame, EMPTY_SCOPE);
    return flow.expression(parseExpression(text, within.scope));
  }

  private resultOf({ path, extension }: TopLevelDeclaration, callable: CallableDeclaration): Type {
    if (extension !== undefined) return MIXED;
    return this.bodies.ask({ topic: 'result', ...aboutFunction(path, callable), answer: returnsOf }) ?? MIXED;
  }

  private mayBeOverridden({ member, through }: BoundMember<ReflectedMethod>): boolean {
    const { reflector } = this.knowledge;
    if (member.visibility === 'private' || member.declaration?.isFinal || reflector.findClass(through.name)?.isFinal)
      return false;
    return isOverriddenNearby(reflector, through.name, member.name) ?? true;
  }
}

function analysedCodeOf({ source, unit, findings }: AnalysedUnit): AnalysedCode {
  return {
    source,
    node: unit.node,
    class: findings.frames.get(unit.node)?.class,
    typeOf: (expression) => findings.types.get(expression) ?? MIXED,
    variablesAt(node) {
      const scope = node ? findings.scopes.get(node) : findings.scopesAfter.get(unit.node);
      return new Map(Array.from(scope?.variables ?? [], ([key, { type }]) => [key.slice(1), type]));
    },
  };
}

function returnsOf({ returns }: AnalysedUnit): Type {
  return returns;
}

/** What was seen is a sample: other literals may come, and an empty array may get items. */
function openEnded(type: Type): Type {
  const isEmptyArray = (part: Type): boolean => part.kind === 'shape' && part.items.length === 0;
  const hasOtherArray = alternatives(type).some((part) => isArrayType(part) && !isEmptyArray(part));
  return mapAlternatives(withAnyLiterals(type), (part) => (isEmptyArray(part) && !hasOtherArray ? ARRAY : part));
}
