// Results that outlive a request. A cell holds one result and remembers the cells that it read while it was worked out.
//
// An input cell reads the outside world: "which class is called Cart?". Each request starts a revision. In a new
// revision a cell is checked on first use: its inputs are read again, and it is worked out again only if one of the
// cells that it read has changed. If it then comes out the same, the cells that read it are kept too.

/** Cells being worked out one inside another. Past this they give their fallback, which protects the stack. */
const MAX_NESTING = 100;
/** What a cell with a small value takes. */
const CELL_BYTES = 300;
const BYTES_PER_READ = 8;

type AnyCell = Cell<unknown>;

/** What the cells of one engine share. */
export class CellGraph {
  /** Raised whenever the outside world may have changed. */
  revision = 1;
  /** A rough count of the memory that cells have taken. What has been collected since is not subtracted. */
  bytes = 0;
  /** The cell that is being worked out, and what it has read so far. */
  current: { readonly cell: AnyCell; readonly reads: AnyCell[] } | undefined;
  /** Of cells that are being checked or worked out. */
  nesting = 0;
  /** Whether this revision has a result that holds for it alone. */
  hasPassingResults = false;

  private readonly revisionInput: Cell<number> = new Cell(this, () => this.revision, { isInput: true, fallback: 0 });

  startRevision(): void {
    this.revision++;
    this.hasPassingResults = false;
  }

  /** The result that is being worked out depends on what was asked first, so no later revision may use it. */
  holdForThisRevisionOnly(): void {
    if (!this.current) return;
    this.hasPassingResults = true;
    this.revisionInput.get();
  }
}

export interface CellOptions<Value> {
  /** What a cell gives to whoever asks for it while it is being worked out. */
  readonly fallback: Value;
  /** It reads the outside world, and so is read again in each revision. */
  readonly isInput?: boolean;
  /** Whether a new value is as good as the old one, which is then kept. By default, only if it is the same object. */
  isSame?(old: Value, value: Value): boolean;
  /** For an input: whether the two differ only in where things stand in their file. */
  hasOnlyMoved?(old: Value, value: Value): boolean;
  /** It belongs to one declaration object, and is never asked for again once that file changes. */
  readonly belongsToDeclaration?: boolean;
  /** Its value has no offsets in it, so it survives an edit that only moves the declarations that it read. */
  readonly ignoresMoves?: boolean;
}

export class Cell<Value> {
  private value: Value;
  /** Undefined until it has been worked out. */
  private reads: readonly AnyCell[] | undefined;
  private checkedAt = 0;
  private changedAt = 0;
  /** Like `changedAt`, but for changes that are more than a move. */
  private meaningChangedAt = 0;
  private hasReaderThatIgnoresMoves = false;
  private isBusy = false;
  /** The list that it was last added to, so that a loop does not add it again and again. */
  private listedIn: readonly AnyCell[] | undefined;

  constructor(
    private readonly graph: CellGraph,
    private readonly workOut: () => Value,
    private readonly options: CellOptions<Value>,
  ) {
    this.value = options.fallback;
    graph.bytes += CELL_BYTES;
  }

  get(): Value {
    const { graph } = this;
    if (this.checkedAt !== graph.revision && !this.bringUpToDate()) {
      // A cell that asks for itself always gets the fallback. In a longer cycle, who gets it depends on who was first.
      if (graph.current?.cell !== this) graph.holdForThisRevisionOnly();
      return this.options.fallback;
    }
    const reads = graph.current?.reads;
    if (reads && this.listedIn !== reads) {
      this.listedIn = reads;
      reads.push(this);
    }
    return this.value;
  }

  /** For an input: whether reading it now gives what it has. */
  isStillTrue(): boolean {
    return this.isSame(this.workOut());
  }

  /** False if it cannot be done now, as the cell is busy already or nested too deeply. */
  private bringUpToDate(): boolean {
    const { graph } = this;
    if (this.isBusy || (graph.nesting >= MAX_NESTING && !this.options.isInput)) return false;
    const outer = graph.current;
    this.isBusy = true;
    graph.nesting++;
    try {
      graph.current = undefined;
      if (this.options.isInput) this.keep(this.workOut(), NO_READS);
      else if (!this.hasUnchangedReads()) this.workOutAgain();
      this.checkedAt = graph.revision;
    } catch (error) {
      // The outer cell may catch this, and would then lack what this one read.
      graph.current = outer;
      graph.holdForThisRevisionOnly();
      throw error;
    } finally {
      graph.current = outer;
      graph.nesting--;
      this.isBusy = false;
    }
    return true;
  }

  /** In the order of reading, as a later read may make no sense once an earlier one has changed. */
  private hasUnchangedReads(): boolean {
    if (!this.reads) return false;
    for (const read of this.reads) {
      if (read.checkedAt !== this.graph.revision && !read.bringUpToDate()) return false;
      if ((this.options.ignoresMoves ? read.meaningChangedAt : read.changedAt) > this.checkedAt) return false;
    }
    return true;
  }

  private workOutAgain(): void {
    const reads: AnyCell[] = [];
    this.graph.current = { cell: this, reads };
    const value = this.workOut();
    this.keep(value, this.options.ignoresMoves ? Cell.lastingReads(reads, []) : reads);
  }

  private keep(value: Value, reads: readonly AnyCell[]): void {
    const { graph } = this;
    const isFirst = !this.reads;
    graph.bytes += (reads.length - (this.reads?.length ?? 0)) * BYTES_PER_READ;
    this.reads = reads;
    if (!isFirst && this.isSame(value)) return;
    const hasOnlyMoved = !isFirst && this.hasReaderThatIgnoresMoves && this.options.hasOnlyMoved?.(this.value, value);
    this.value = value;
    this.changedAt = graph.revision;
    if (!hasOnlyMoved) this.meaningChangedAt = graph.revision;
  }

  private isSame(value: Value): boolean {
    return value === this.value || (this.options.isSame?.(this.value, value) ?? false);
  }

  /** The reads, with each cell that belongs to a declaration replaced by what that cell read. */
  private static lastingReads(reads: readonly AnyCell[], lasting: AnyCell[]): AnyCell[] {
    for (const read of reads) {
      if (read.listedIn === lasting) continue;
      read.listedIn = lasting;
      read.hasReaderThatIgnoresMoves = true;
      if (read.options.belongsToDeclaration) Cell.lastingReads(read.reads ?? NO_READS, lasting);
      else lasting.push(read);
    }
    return lasting;
  }
}

const NO_READS: readonly AnyCell[] = [];
