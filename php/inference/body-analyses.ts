// Analyses of other functions' bodies, kept across requests.
//
// Reading one body can lead to another. So that a kept answer is the one that a new process would give, it depends only
// on the code and on how deep the body lies: never on what was asked before, or on what happened to be kept.
import { Cell, type CellOptions } from '../derived/cells.js';
import { sameData } from '../derived/same-data.js';
import type { Declaration } from '../reflection/declarations.js';
import type { DeclaringFile, KeptResults, Reflector } from '../reflection/reflector.js';
import type { Range } from '../text/bytes.js';
import type { Type } from '../types/type.js';
import { Budget } from './budget.js';
import { type Environment, type Findings, newFindings } from './flow.js';
import { analyseUnit, type Unit, unitAround } from './units.js';

/**
 * How much an analysis may read of other bodies, in expressions, by how deep it lies itself. Past that, their results
 * are `mixed`. The first figure bounds a keystroke in code that declares no types at about a fifth of a second.
 */
const ALLOWANCES = [60_000, 12_000, 2500, 500];
/** Parsing this much takes about as long as analysing one expression. */
const BYTES_PER_EXPRESSION = 200;

/** One analysis, while it runs. */
interface Reading {
  /** Undefined for the file that is being asked about. */
  readonly cell: unknown;
  readonly depth: number;
  readonly budget: Budget;
  readonly question?: BodyQuestion<unknown>;
  /** What the bodies that it has led to cost, each counted once, whether or not it was kept already. */
  cost: number;
  counted?: Set<unknown>;
}

export interface BodyQuestion<Answer> {
  /** Tells it from other questions about the same place. */
  readonly topic: string;
  readonly path: string;
  /** The name of a function or method, or an expression. */
  readonly range: Range;
  /** Of that function or method. After an edit, another may stand in its place. */
  readonly name?: string;
  /** It must give plain data, with no offsets. */
  answer(analysed: AnalysedUnit): Answer;
}

export interface AnalysedUnit {
  readonly source: DeclaringFile;
  readonly unit: Unit;
  readonly findings: Findings;
  readonly returns: Type;
}

interface Outcome {
  readonly answer: unknown;
  /** Rounded, so that a small edit in the body leaves the outcome the same. */
  readonly cost: number;
  readonly mark?: symbol;
}

const OUTCOME: CellOptions<Outcome | undefined> = { fallback: undefined, ignoresMoves: true, isSame: sameData };

export class BodyAnalyses {
  private reading: Reading | undefined;
  private readonly cellsByPath = new Map<string, Map<string, Cell<Outcome | undefined>>>();

  constructor(
    private readonly kept: KeptResults,
    private readonly extensions: Pick<Environment, 'callTypeProviders' | 'languages'>,
  ) {}

  /** The question whose body is being analysed, if that is what is asking. */
  get openQuestion(): BodyQuestion<unknown> | undefined {
    return this.asker?.question;
  }

  environment(reflector: Reflector = this.kept.reflector, budget = new Budget()): Environment {
    const { callTypeProviders, languages } = this.extensions;
    return { reflector, budget, callTypeProviders, languages };
  }

  /** For a unit of the file that is being asked about. It fills the findings, and keeps nothing. */
  analyse(environment: Environment, source: DeclaringFile, unit: Unit, findings: Findings): void {
    environment.budget.renew();
    const reading = { cell: undefined, depth: 0, budget: environment.budget, cost: 0 };
    this.within(reading, () => analyseUnit(environment, source, findings, unit));
  }

  /** Undefined past the limits, for a body that asks about itself, and if the code is not there. */
  ask<Answer>(question: BodyQuestion<Answer>): Answer | undefined {
    const { asker } = this;
    const depth = asker?.depth ?? 0;
    if (depth === ALLOWANCES.length || (asker?.question && isSameQuestion(asker.question, question))) return undefined;
    const cells = this.cellsByPath.get(question.path) ?? new Map<string, Cell<Outcome | undefined>>();
    this.cellsByPath.set(question.path, cells);
    const key = `${question.topic} ${question.name} ${question.range.start} ${question.range.end} ${depth}`;
    const isCounted = asker?.counted?.has(question.path + key) ?? false;
    if (asker && !isCounted && asker.cost > (ALLOWANCES[depth] ?? 0)) return undefined;

    let cell = cells.get(key);
    if (!cell)
      cells.set(key, (cell = new Cell(this.kept.graph, this.workOut.bind(this, question, depth + 1), OUTCOME)));
    const outcome = cell.get();
    if (asker && !isCounted) {
      (asker.counted ??= new Set()).add(question.path + key);
      asker.cost += outcome?.cost ?? 0;
    }
    return outcome?.answer as Answer | undefined;
  }

  /** The analysis that is asking. There is none if some other kept result is being worked out on its behalf. */
  private get asker(): Reading | undefined {
    return this.reading?.cell === this.kept.graph.current?.cell ? this.reading : undefined;
  }

  private workOut(question: BodyQuestion<unknown>, depth: number): Outcome | undefined {
    const { graph, reflector } = this.kept;
    const source = reflector.declaringFile(question.path);
    const unit = source && unitAround(source.file, question.range);
    // An answer that equals no other, so that whoever asked about the old place asks again.
    if (!source || !unit || !isMeant(unit, question)) return { answer: undefined, cost: 0, mark: Symbol() };

    const environment = this.environment();
    const { budget } = environment;
    // Bodies share one stack.
    const outerDepth = (budget.depth = this.reading?.budget.depth ?? 0);
    const reading: Reading = { cell: graph.current?.cell, depth, budget, question, cost: 0 };
    const findings = newFindings();
    if (source.file.template && unit.node === source.file) findings.focus = question.range;
    const returns = this.within(reading, () => analyseUnit(environment, source, findings, unit));
    if (budget.wasExceeded && outerDepth > 0) graph.holdForThisRevisionOnly();
    const cost = reading.cost + findings.types.size + source.file.source.length / BYTES_PER_EXPRESSION;
    return { answer: question.answer({ source, unit, findings, returns }), cost: 2 ** Math.ceil(Math.log2(cost + 1)) };
  }

  private within<Result>(reading: Reading, work: () => Result): Result {
    const outer = this.reading;
    this.reading = reading;
    try {
      return work();
    } finally {
      this.reading = outer;
    }
  }
}

function isSameQuestion(a: BodyQuestion<unknown>, b: BodyQuestion<unknown>): boolean {
  return a.topic === b.topic && a.path === b.path && a.range.start === b.range.start && a.range.end === b.range.end;
}

function isMeant({ node }: Unit, { name, range }: BodyQuestion<unknown>): boolean {
  if (name === undefined) return true;
  if (node.kind !== 'Function' && node.kind !== 'Method') return false;
  return node.name.start === range.start && (node.kind === 'Function' ? node.fqn : node.name.name) === name;
}

/** The part of a question that says which function or method it is about. */
export function aboutFunction(
  path: string,
  { name, offset }: Pick<Declaration, 'name' | 'offset'>,
): Pick<BodyQuestion<unknown>, 'path' | 'range' | 'name'> {
  return { path, name, range: { start: offset, end: offset + 1 } };
}
