/** Steps for one function or script, with the bodies that it leads to. A step is about a microsecond or two. */
const MAX_STEPS = 400_000;
/** Past this share of the steps, loops get one pass and other functions' bodies are not read. */
const THRIFT_SHARE = 0.25;
/** Nested nodes being evaluated at once, across bodies. It keeps well within the default stack. */
const MAX_DEPTH = 500;
/** Passes over a loop in search of a fixed point. */
export const MAX_LOOP_PASSES = 4;

/** Makes inference end on any input: first it grows less exact, then it answers `mixed`. */
export class Budget {
  depth = 0;
  /** Whether some answer is `mixed` only for lack of budget. */
  wasExceeded = false;
  private spent = 0;

  get isLow(): boolean {
    return this.spent > MAX_STEPS * THRIFT_SHARE;
  }

  /** False once there is nothing left. */
  spend(steps: number): boolean {
    this.spent += steps;
    const isLeft = this.spent <= MAX_STEPS && this.depth < MAX_DEPTH;
    if (!isLeft) this.wasExceeded = true;
    return isLeft;
  }

  renew(): void {
    this.spent = 0;
  }
}
