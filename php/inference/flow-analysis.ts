import type { DeclaringFile, Reflector } from '../reflection/reflector.js';
import type { Expression, Node, Statement } from '../syntax/ast.js';
import { join } from '../types/narrow.js';
import { extentOf, isTooLarge, limitSize } from '../types/transform.js';
import { MIXED, type Type } from '../types/type.js';
import { isWideUnion } from '../types/wide-unions.js';
import type { Budget } from './budget.js';
import { branchesOf } from './conditions.js';
import { STOPPED_EARLY } from './early-stop.js';
import { evaluateExpression } from './expressions.js';
import {
  type Branches,
  type CallTypeProvider,
  type Environment,
  type ExpressionHints,
  type Findings,
  type Flow,
  type Frame,
  type Tracer,
} from './flow.js';
import { mergeScopes } from './merge-scopes.js';
import { refine } from './refine.js';
import { asEntryScope, type Scope } from './scope.js';
import { evaluateStatement } from './statements.js';

/** Working with this many parts of a type costs about as much as evaluating one node. */
const TYPE_PARTS_PER_STEP = 4;
const SCOPES_PER_STEP = 2;
/** Testing a wide union looks at few of its members, so a variable that holds one counts as this many parts. */
const PARTS_OF_WIDE_UNION = 32;

/** The forward analysis of one body: it keeps the budget and the findings, and leaves each construct to its rule. */
export class FlowAnalysis implements Flow {
  readonly reflector: Reflector;
  readonly budget: Budget;
  readonly callTypeProviders: readonly CallTypeProvider[];
  readonly languages: Environment['languages'];
  readonly tracer: Tracer | undefined;
  scope: Scope;

  constructor(
    environment: Environment,
    readonly source: DeclaringFile,
    readonly findings: Findings,
    readonly frame: Frame,
    scope: Scope,
  ) {
    this.scope = asEntryScope(scope);
    this.reflector = environment.reflector;
    this.budget = environment.budget;
    this.callTypeProviders = environment.callTypeProviders;
    this.languages = environment.languages;
    this.tracer = environment.tracer;
  }

  statement(node: Statement): void {
    this.findings.scopes.set(node, this.scope);
    if (!this.budget.spend(1)) return;
    this.budget.depth++;
    evaluateStatement(this, node);
    this.budget.depth--;
    this.findings.scopesAfter.set(node, this.scope);
    if (node === this.findings.lastWanted) throw STOPPED_EARLY;
  }

  expression(node: Expression, hints?: ExpressionHints): Type {
    if (!this.budget.spend(1)) return MIXED;
    if (node.kind !== 'StringLiteral' && node.kind !== 'IntLiteral') this.findings.scopes.set(node, this.scope);
    this.budget.depth++;
    const evaluated = evaluateExpression(this, node, hints);
    const found = this.tracer ? this.tracer.expression(this, node, evaluated) : evaluated;
    this.budget.depth--;
    const extent = extentOf(found);
    const type = isTooLarge(extent) ? limitSize(found) : found;
    const parts = node.kind === 'Variable' && isWideUnion(found) ? PARTS_OF_WIDE_UNION : extent.size - 1;
    this.budget.spend(parts / TYPE_PARTS_PER_STEP);
    this.findings.types.set(node, type);
    return type;
  }

  condition(node: Expression): Branches {
    return branchesOf(this, this.scope, node, true);
  }

  outcomes(scope: Scope, node: Expression): Branches {
    return branchesOf(this, scope, node, false);
  }

  refine(scope: Scope, node: Expression, narrow: (type: Type) => Type): Scope {
    if (!this.budget.spend(1)) return scope;
    this.budget.depth++;
    const refined = refine(this, scope, node, narrow);
    this.budget.depth--;
    return refined;
  }

  typeOf(node: Node): Type {
    return this.findings.types.get(node) ?? MIXED;
  }

  merge(scopes: readonly Scope[]): Scope {
    if (!this.budget.spend(scopes.length / SCOPES_PER_STEP)) return this.scope;
    return mergeScopes(scopes, this.reflector);
  }

  join(...types: Type[]): Type {
    return join(types, this.reflector);
  }

  enter(node: Node, frame: Frame, scope: Scope): Flow {
    this.findings.frames.set(node, frame);
    return new FlowAnalysis(this, this.source, this.findings, frame, scope);
  }
}
