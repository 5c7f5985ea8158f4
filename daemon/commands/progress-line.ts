import type { Progress } from './command.js';

const REDRAW_MS = 80;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** The line of a terminal on which progress is drawn. With no width there is no terminal, and nothing is drawn. */
export class ProgressLine {
  #shown = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly columns: number | undefined,
  ) {}

  start(label: string): Progress {
    let drawnAt = -Infinity;
    return {
      update: (done, total) => {
        if (!this.columns || performance.now() - drawnAt < REDRAW_MS) return;
        drawnAt = performance.now();
        const text = total ? `${label} [${bar(done / total)}] ${done}/${total}` : `${label} ${done}`;
        // A line that wraps cannot be erased.
        this.write(ERASE_LINE + text.slice(0, this.columns - 1));
        this.#shown = true;
      },
      finish: () => this.erase(),
    };
  }

  erase(): void {
    if (this.#shown) this.write(ERASE_LINE);
    this.#shown = false;
  }
}

function bar(share: number): string {
  return '='.repeat(Math.round(Math.min(1, Math.max(0, share)) * BAR_WIDTH)).padEnd(BAR_WIDTH);
}
