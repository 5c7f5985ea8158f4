// Which variables go into and come out of a piece of a function. For `$b = $a + 1; $c = 2;` before `echo $b;`, `$a`
// goes in as an argument, `$b` comes back as the result, and `$c` stays inside.
import { toText } from '../../../php/text/bytes.js';
import { Refusal } from '../change-set.js';
import type { Access, AccessMode } from '../meaning/accesses.js';
import { type Certainty, setsOrUnsets } from '../meaning/body.js';
import { isVisibleOutside } from '../meaning/effects.js';
import { forwards, forwardsWithoutExceptions, reachable, type Step } from '../meaning/flow-graph.js';
import { Lifetimes } from '../meaning/lifetimes.js';
import { contains, statementIndex } from '../meaning/nodes.js';
import { isInPiece, type Piece } from './piece.js';

export interface DataFlow {
  readonly inputs: readonly { readonly name: string; readonly byReference: boolean }[];
  readonly outputs: readonly string[];
}

/** How one variable crosses the border of the piece. */
type Passing = 'stays-inside' | 'in' | 'out' | 'in-and-out' | 'by-reference';

/** After these, a name no longer stands for the variable that it stood for. */
const REBINDING: readonly AccessMode[] = ['bind', 'unset'];
const REPLACING: readonly AccessMode[] = ['write', ...REBINDING];

/** With `isResultTaken`, the new function's return value is in use, so that changes come out by reference. */
export function dataFlowOf(piece: Piece, isResultTaken: boolean): DataFlow {
  const border = new Border(piece);
  const names = new Set(piece.body.accesses.filter(({ node }) => piece.nodes.has(node)).map(({ name }) => name));
  const passings = [...names].map((name) => ({ name, passing: border.passingOf(name, isResultTaken) }));
  return {
    inputs: passings
      .filter(({ passing }) => passing !== 'stays-inside' && passing !== 'out')
      .map(({ name, passing }) => ({ name, byReference: passing === 'by-reference' })),
    outputs: passings.filter(({ passing }) => passing === 'out' || passing === 'in-and-out').map(({ name }) => name),
  };
}

class Border {
  /** The first steps outside the piece, when it ends or jumps. */
  private readonly exits: Step[];
  /** Those where an exception from it is handled. */
  private readonly handlers: Step[];
  private readonly lifetimes: Lifetimes;

  constructor(private readonly piece: Piece) {
    const isOutside = (step: Step): boolean => !isInPiece(piece, step);
    const inside = reachable([piece.entry], forwards, isOutside).filter((step) => !isOutside(step));
    this.exits = inside.flatMap(({ next }) => next).filter(isOutside);
    this.handlers = inside.flatMap(({ onThrow }) => onThrow ?? []).filter(isOutside);
    this.lifetimes = new Lifetimes(piece.effects);
  }

  passingOf(name: string, isResultTaken: boolean): Passing {
    this.refuseRebinding(name);
    const passing = this.piece.body.isShared(name)
      ? this.passingOfShared(name)
      : this.passingOfPlain(name, isResultTaken);
    if (passing === 'by-reference') this.refuseDefining(name);
    return passing;
  }

  /** A variable with other names is passed by reference, unless the piece has it to itself. */
  private passingOfShared(name: string): Passing {
    const { body, entry, nodes } = this.piece;
    if (!this.isUsedFrom([entry], name, REBINDING, 'inside')) return 'stays-inside';
    const isUsedOutside = body.accessesOf(name).some(({ node }) => !nodes.has(node));
    const isUsedAgain = this.isUsedFrom([...this.exits, ...this.handlers], name, REBINDING);
    const mayComeFromOutside = this.isSetBefore(name) !== 'never';
    const mustLive = this.isVisibleElsewhere(name) || this.mustOutlivePiece(name);
    return isUsedOutside || isUsedAgain || mayComeFromOutside || mustLive ? 'by-reference' : 'stays-inside';
  }

  private passingOfPlain(name: string, isResultTaken: boolean): Passing {
    const isSetBefore = this.isSetBefore(name);
    const isChanged = this.accessesInside(name).some(({ mode }) => mode !== 'read');
    const readsOldValue = isSetBefore !== 'never' && this.isUsedFrom([this.piece.entry], name, REPLACING, 'inside');
    // Passing an undefined variable by value would warn, where the piece may not have.
    const canGoByValue = isSetBefore === 'always' || this.warnsIfUndefined(name);
    if (readsOldValue && !canGoByValue) return 'by-reference';
    if (!isChanged) return readsOldValue ? 'in' : 'stays-inside';

    // The caller's own copy would keep the old object alive after the piece has replaced it.
    if (isSetBefore !== 'never' && this.lifetimes.mattersForVariable(name)) return 'by-reference';
    const mustLive = this.isVisibleElsewhere(name) || this.mustOutlivePiece(name);
    const isSeenByHandler = this.handlers.length > 0 && (mustLive || this.isUsedFrom(this.handlers, name, REPLACING));
    if (isSeenByHandler) return 'by-reference';
    if (!mustLive && !this.isReadAfterwards(name)) return readsOldValue ? 'in' : 'stays-inside';

    const mayKeepOldValue = this.canEndWithout((access) => setsOrUnsets(this.piece.body, access), name);
    if (isResultTaken || (mayKeepOldValue && isSetBefore !== 'always')) return 'by-reference';
    return readsOldValue || mayKeepOldValue ? 'in-and-out' : 'out';
  }

  /** `unset($a)` and `$a = &$b` act on the name, which a parameter does not share with the caller. */
  private refuseRebinding(name: string): void {
    const { body } = this.piece;
    if (!this.accessesInside(name).some(({ mode }) => REBINDING.includes(mode))) return;
    const endsUse = body.isShared(name) ? REBINDING : REPLACING;
    const isUsedAfterwards = this.isUsedFrom([...this.exits, ...this.handlers], name, endsUse);
    const releasesObject = this.isSetBefore(name) !== 'never' && this.lifetimes.mattersForVariable(name);
    const staysReference = this.accessesInside(name).at(-1)?.mode !== 'unset' && this.mustOutlivePiece(name);
    if (isUsedAfterwards || releasesObject || staysReference || this.isVisibleElsewhere(name))
      throw new Refusal(`The selection unsets $${toText(name)} or makes it a reference, and other code uses it`);
  }

  /** Passing an undefined variable by reference makes it null, which `compact()` and its like can tell. */
  private refuseDefining(name: string): void {
    const { body } = this.piece;
    const isListed = body.listsItsVariables || body.accessesOf(name).some(({ variable }) => !variable);
    if (!isListed || this.isSetBefore(name) === 'always') return;
    const isReadFirst = this.isUsedFrom([this.piece.entry], name, REPLACING, 'inside');
    const mayStayUndefined =
      this.handlers.length > 0 || this.canEndWithout((access) => setsOrUnsets(body, access), name);
    if (isReadFirst || mayStayUndefined)
      throw new Refusal(`$${toText(name)} may be undefined, and code that lists variables by name would find it`);
  }

  private isSetBefore(name: string): Certainty {
    return this.piece.body.isSetAt(name, this.piece.entry);
  }

  private accessesInside(name: string): Access[] {
    return this.piece.body.accessesOf(name).filter(({ node }) => this.piece.nodes.has(node));
  }

  /** Whether the variable is accessed on some way from `starts`, before an access of one of the modes `endsUse`. */
  private isUsedFrom(starts: readonly Step[], name: string, endsUse: readonly AccessMode[], where?: 'inside'): boolean {
    const isOutOfBounds = (step: Step): boolean => where === 'inside' && !isInPiece(this.piece, step);
    const accessAt = (step: Step): Access | undefined =>
      isOutOfBounds(step) ? undefined : this.piece.body.accessAt(step, name);
    return reachable(starts, forwards, (step) => isOutOfBounds(step) || accessAt(step) !== undefined)
      .flatMap((step) => accessAt(step) ?? [])
      .some(({ mode }) => !endsUse.includes(mode));
  }

  /** Whether the piece can end with no such access to the variable. */
  private canEndWithout(matches: (access: Access) => boolean, name: string): boolean {
    const { piece } = this;
    const isMatch = (step: Step): boolean => [piece.body.accessAt(step, name) ?? []].flat().some(matches);
    const reached = reachable([piece.entry], forwards, (step) => !isInPiece(piece, step) || isMatch(step));
    return reached.some((step) => this.exits.includes(step));
  }

  /** Whether the piece only reads the variable, and would itself warn on each run if that were undefined. */
  private warnsIfUndefined(name: string): boolean {
    const isWarningRead = ({ mode, isQuiet, variable }: Access): boolean => mode === 'read' && !isQuiet && !!variable;
    const isSilenced = [...this.piece.nodes].some((node) => node.kind === 'Unary' && node.operator === '@');
    return (
      !isSilenced &&
      this.exits.length > 0 &&
      this.accessesInside(name).every(isWarningRead) &&
      !this.canEndWithout(isWarningRead, name)
    );
  }

  private isReadAfterwards(name: string): boolean {
    const { body, path, statements, nodes } = this.piece;
    // In `$a + <$a = 5>`, PHP reads the first `$a` last.
    const statement = statements.length === 0 ? path[statementIndex(path)] : undefined;
    const isOperandNearby = ({ node }: Access): boolean => !!statement && contains(statement, node) && !nodes.has(node);
    return this.isUsedFrom(this.exits, name, REPLACING) || body.accessesOf(name).some(isOperandNearby);
  }

  /** Whether code that this body does not show may use it: an included file, `extract()`, or another script. */
  private isVisibleElsewhere(name: string): boolean {
    const { body } = this.piece;
    return body.dynamicAccesses.length > 0 || body.globalUseOf(name) !== 'none';
  }

  /** Whether it may end the piece with an object that must not be released before the code that follows has run. */
  private mustOutlivePiece(name: string): boolean {
    const { body, effects } = this.piece;
    if (!this.lifetimes.mattersForVariable(name)) return false;
    const isHeldAtEnd = this.exits.some((exit) => body.isSetAt(name, exit) !== 'never');
    const later = reachable([...this.exits, ...this.handlers], forwardsWithoutExceptions);
    // When a function ends, its variables are released in order, so the others' destructors count as following code.
    const hasOtherHolder = body.accesses.some(
      (other) => other.name !== name && this.lifetimes.mattersForVariable(other.name),
    );
    return isHeldAtEnd && (body.isTopLevel || hasOtherHolder || isVisibleOutside(effects.ofSteps(later)));
  }
}
