import { accessAt, replacesValue } from '../../php/syntax/access.js';
import type { Comment, FunctionLike, Node, SourceFile } from '../../php/syntax/ast.js';
import { calledFunction, commentAt, commentsBetween, textOf } from '../../php/syntax/lookup.js';
import { forEachChild, pathAt, walk } from '../../php/syntax/walk.js';
import { isNameByte, type Range } from '../../php/text/bytes.js';
import { pathOfComment } from './doc-mentions.js';
import { withoutSigil, quotedRange } from './name-ranges.js';

export type VariableForm =
  | 'parameter'
  | 'promoted-parameter'
  /** Assigned, or bound by `foreach`, `catch`, `static` or destructuring. */
  | 'write'
  /** Any other use in code, also one that builds on the old value, like `$n++` and `$n[] = 1`. */
  | 'read'
  | 'closure-use'
  | 'global'
  | 'docblock'
  /** The string in `compact('n')`, which is the array's key too. */
  | 'compact'
  /** The string in `$GLOBALS['n']` or `${'n'}`. */
  | 'string';

/** The range has no `$` and no quotes. */
export interface VariableOccurrence extends Range {
  readonly form: VariableForm;
  readonly node?: Node;
}

/** Code that can reach a variable without naming it. */
export interface VariableHazard extends Range {
  readonly cause: 'variable-variable' | 'extract' | 'compact' | 'get_defined_vars' | 'include' | 'eval';
}

export interface VariableUses {
  /** What the variable belongs to. It is the file for a global, which other files may share. */
  readonly scope: FunctionLike | SourceFile;
  /** In source order. */
  readonly occurrences: readonly VariableOccurrence[];
  readonly hazards: readonly VariableHazard[];
}

/** All that is the same variable as `$name` would be at an offset, in code or in a docblock. */
export function variableOccurrences(file: SourceFile, name: string, offset: number): VariableUses {
  const comment = commentAt(file, offset);
  const path = comment ? pathOfComment(file, comment) : pathAt(file, offset);
  const owner = path.findLast((node): node is FunctionLike => isFunctionLike(node) && !inherits(node, name));
  const scope = owner && !declaresGlobal(owner, name) ? owner : file;
  const search = new VariableSearch(file, name, scope === file);
  search.enter(scope);
  return { scope, occurrences: search.occurrences.sort((a, b) => a.start - b.start), hazards: search.hazards };
}

function isFunctionLike(node: Node): node is FunctionLike {
  return 'parameters' in node;
}

function inherits(node: FunctionLike, name: string): boolean {
  if (node.parameters.some(({ variable }) => variable.name === name)) return false;
  if (node.kind === 'Closure') return name === 'this' || node.uses.some(({ variable }) => variable.name === name);
  return node.kind === 'ArrowFunction';
}

function declaresGlobal(scope: FunctionLike, name: string): boolean {
  let found = false;
  walk(scope, (node) => {
    found ||=
      node.kind === 'Global' &&
      node.variables.some((variable) => variable.kind === 'Variable' && variable.name === name);
    return !found && (node === scope || !isFunctionLike(node));
  });
  return found;
}

class VariableSearch {
  readonly occurrences: VariableOccurrence[] = [];
  readonly hazards: VariableHazard[] = [];
  private readonly path: Node[] = [];
  private readonly seenComments = new Set<Comment>();

  constructor(
    private readonly file: SourceFile,
    private readonly name: string,
    private readonly isGlobal: boolean,
  ) {}

  /** Inner scopes take their comments first, so what is left belongs to this one. */
  enter(scope: Node, isShared = true): void {
    if (!isShared && !this.isGlobal) return this.comments(scope, false);
    this.children(scope, isShared);
    this.comments(scope, isShared);
  }

  private children(node: Node, isShared: boolean): void {
    this.path.push(node);
    forEachChild(node, (child) => this.visit(child, isShared));
    this.path.pop();
  }

  private visit(node: Node, isShared: boolean): void {
    const { name } = this;
    if (isFunctionLike(node)) {
      return this.enter(node, (isShared && inherits(node, name)) || (this.isGlobal && declaresGlobal(node, name)));
    }
    const isGlobalsArray =
      node.kind === 'OffsetAccess' && node.target.kind === 'Variable' && node.target.name === 'GLOBALS';
    if (this.isGlobal && isGlobalsArray && node.offset) this.addString(node.offset, 'string');
    if (isShared) this.examine(node);
    this.children(node, isShared);
    if (node.kind === 'ClassLike') this.comments(node, false);
  }

  private examine(node: Node): void {
    const hazard = (cause: VariableHazard['cause']): unknown =>
      this.hazards.push({ start: node.start, end: node.end, cause });
    if (node.kind === 'Variable' && node.name === this.name && node.start < node.end) {
      this.occurrences.push({ ...withoutSigil(node), form: formOf(node, this.path), node });
    } else if (node.kind === 'VariableVariable') {
      if (!this.addString(node.name, 'string')) hazard('variable-variable');
    } else if (node.kind === 'Include' || node.kind === 'Eval') {
      hazard(node.kind === 'Include' ? 'include' : 'eval');
    } else if (node.kind === 'FunctionCall') {
      const called = calledFunction(node);
      if (called === 'extract' || called === 'get_defined_vars') hazard(called);
      if (called === 'compact' && !this.addCompacted(node.arguments.items)) hazard(called);
    }
  }

  /** False if any name is computed. */
  private addCompacted(items: readonly { readonly value: Node | undefined }[]): boolean {
    const results = items.map(
      ({ value }) =>
        value && (value.kind === 'ArrayLiteral' ? this.addCompacted(value.items) : this.addString(value, 'compact')),
    );
    return results.every(Boolean);
  }

  /** False if it is no plain string. */
  private addString(node: Node, form: VariableForm): boolean {
    if (node.kind !== 'StringLiteral') return false;
    const range = node.style === 'bare' ? node : quotedRange(this.file, node);
    if (range && node.value === this.name) this.occurrences.push({ start: range.start, end: range.end, form, node });
    return range !== undefined;
  }

  private comments(scope: Node, isShared: boolean): void {
    const own = 'doc' in scope ? scope.doc : undefined;
    for (const comment of [...(own ? [own] : []), ...commentsBetween(this.file, scope.start, scope.end)]) {
      if (this.seenComments.has(comment)) continue;
      this.seenComments.add(comment);
      const text = textOf(this.file, comment);
      if (!isShared || (comment !== own && !/@(?:\w+-)?(?:var|param)\b/.test(text))) continue;
      const written = `$${this.name}`;
      for (let at = text.indexOf(written); at >= 0; at = text.indexOf(written, at + 1)) {
        const end = at + written.length;
        if (isNameByte(text.charCodeAt(end)) || text.endsWith('::', at)) continue;
        this.occurrences.push({ start: comment.start + at + 1, end: comment.start + end, form: 'docblock' });
      }
    }
  }
}

function formOf(variable: Node, ancestors: readonly Node[]): VariableForm {
  const parent = ancestors.at(-1);
  if (parent?.kind === 'Parameter')
    return parent.modifiers.length + parent.hooks.length > 0 ? 'promoted-parameter' : 'parameter';
  if (parent?.kind === 'ClosureUse') return 'closure-use';
  if (parent?.kind === 'Global') return 'global';
  return replacesValue(accessAt([...ancestors, variable])) ? 'write' : 'read';
}
