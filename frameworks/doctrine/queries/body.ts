// One function's syntax, arranged for following a value through it: each node's parent, and which assignments reach
// which uses of a variable. It goes by the text's order and nesting alone.
//
//     $a = first(); if ($x) { $a = second(); } use($a);       both assignments reach this use
//     $a = first(); $a = second(); use($a);                   only the second does
import type { Syntax } from '../../../daemon/api/index.js';
import { forEachChild, pathAt } from '../../../daemon/api/index.js';

/** Matching uses to assignments takes quadratic time, so a variable that is written more often is not followed. */
const MAX_OCCURRENCES = 400;

/** What gives a variable its value. Any other, such as a `foreach`, is its `Variable` itself. */
export type Definition = Syntax.Assignment | Syntax.Parameter | Syntax.Variable;

export class Body {
  static readonly #known = new WeakMap<Syntax.Node, Body>();
  readonly #parents = new Map<Syntax.Node, Syntax.Node>();
  readonly #variables = new Map<string, Syntax.Variable[]>();
  readonly #definitions = new Map<Syntax.Variable, Definition[]>();

  private constructor(
    /** A method, a function, or the file for what is outside them. Closures are part of it. */
    readonly root: Syntax.Node,
    readonly classNode: Syntax.ClassLike | undefined,
  ) {
    this.#index(root);
  }

  static around(file: Syntax.SourceFile, node: Syntax.Node): Body {
    const path = pathAt(file, Math.min(node.start + 1, node.end));
    const root = path.findLast(isNamedFunction) ?? file;
    const classNode =
      root === file ? undefined : path.slice(0, path.indexOf(root)).findLast((outer) => outer.kind === 'ClassLike');
    const body = Body.#known.get(root) ?? new Body(root, classNode);
    Body.#known.set(root, body);
    return body;
  }

  get nodes(): Iterable<Syntax.Node> {
    return this.#parents.keys();
  }

  parentOf(node: Syntax.Node): Syntax.Node | undefined {
    return this.#parents.get(node);
  }

  /** From its parent outwards. */
  *ancestorsOf(node: Syntax.Node): Generator<Syntax.Node> {
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) yield outer;
  }

  /** The call or `new` that has this argument. */
  callOf(argument: Syntax.Argument): Syntax.Call | undefined {
    const [, call] = this.ancestorsOf(argument);
    return call?.kind === 'MethodCall' ||
      call?.kind === 'StaticCall' ||
      call?.kind === 'FunctionCall' ||
      call?.kind === 'New'
      ? call
      : undefined;
  }

  /** Those that may have given the variable its value there, in the order of the text. */
  definitionsOf(use: Syntax.Variable): readonly Definition[] {
    const known = this.#definitions.get(use);
    if (known) return known;
    const earlier = this.#occurrencesOf(use)
      .flatMap((occurrence) => this.#definitionAt(occurrence) ?? [])
      .filter(({ end }) => end <= use.start);
    const lastCertain = earlier.findLastIndex((definition) => this.#alwaysRunsBefore(definition, use));
    const reaching = earlier.slice(Math.max(0, lastCertain));
    this.#definitions.set(use, reaching);
    return reaching;
  }

  /** The places that read the value, or add to it. */
  usesOf(definition: Definition): Syntax.Variable[] {
    const variable = variableOf(definition);
    if (variable.kind !== 'Variable') return [];
    return this.#occurrencesOf(variable).filter(
      (use) => !this.#definitionAt(use) && this.definitionsOf(use).includes(definition),
    );
  }

  /** The other places that have the value which the variable has here. */
  usesSharing(use: Syntax.Variable): Syntax.Variable[] {
    const definitions = this.definitionsOf(use);
    // `$parts[] = 'a'` needs no assignment before it.
    return definitions.length === 0
      ? this.#occurrencesOf(use)
      : [...new Set(definitions.flatMap((own) => this.usesOf(own)))];
  }

  #index(node: Syntax.Node): void {
    if (node.kind === 'Variable') {
      const namesakes = this.#variables.get(node.name) ?? [];
      this.#variables.set(node.name, namesakes);
      namesakes.push(node);
    }
    forEachChild(node, (child) => {
      if (isNamedFunction(child)) return;
      this.#parents.set(child, node);
      this.#index(child);
    });
  }

  #occurrencesOf(variable: Syntax.Variable): Syntax.Variable[] {
    const namesakes = this.#variables.get(variable.name) ?? [];
    const owner = this.#ownerOf(variable);
    return namesakes.length > MAX_OCCURRENCES ? [] : namesakes.filter((other) => this.#ownerOf(other) === owner);
  }

  /** The closure whose own variable it is, if any. */
  #ownerOf(variable: Syntax.Variable): Syntax.Node | undefined {
    const isIt = (declared: { readonly variable: Syntax.Variable }): boolean =>
      declared.variable.name === variable.name;
    for (const outer of this.ancestorsOf(variable)) {
      if (outer.kind === 'Closure' && !outer.uses.some(isIt)) return outer;
      if (outer.kind === 'ArrowFunction' && outer.parameters.some(isIt)) return outer;
    }
    return undefined;
  }

  #definitionAt(variable: Syntax.Variable): Definition | undefined {
    const parent = this.parentOf(variable);
    if (parent?.kind === 'Parameter' || (parent?.kind === 'Assignment' && parent.target === variable)) return parent;
    return parent?.kind === 'Foreach' && parent.subject !== variable ? variable : undefined;
  }

  #alwaysRunsBefore(definition: Definition, use: Syntax.Variable): boolean {
    const [parent, grandparent] = this.ancestorsOf(definition);
    const isStatement = parent?.kind === 'ExpressionStatement';
    if (definition.kind === 'Assignment' && !isStatement) return false;
    const block = isStatement ? grandparent : parent;
    // With no braces, the statement is one branch of the `if` that is its parent.
    return block !== undefined && block.kind !== 'If' && use.end <= block.end;
  }
}

function isNamedFunction({ kind }: Syntax.Node): boolean {
  return kind === 'Method' || kind === 'Function';
}

function variableOf(definition: Definition): Syntax.Expression {
  if (definition.kind === 'Parameter') return definition.variable;
  return definition.kind === 'Assignment' ? definition.target : definition;
}
