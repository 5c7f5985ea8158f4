// The questions that the engine asks of the project, as the input cells that all derived results rest on.
import { Cell, type CellGraph, type CellOptions } from '../derived/cells.js';
import { sameData, sameItems } from '../derived/same-data.js';
import type { NameKind } from '../syntax/names.js';
import type { ClassDeclaration, TopLevelDeclaration } from './declarations.js';
import type { DeclaringFile } from './reflector.js';
import { type Viewpoint } from './viewpoint.js';

const POSITIONS = new Set(['offset', 'docOffset', 'start', 'end']);
const hasOnlyMoved = (old: unknown, value: unknown): boolean => sameData(old, value, POSITIONS);

const DECLARATION: CellOptions<TopLevelDeclaration | undefined> = { isInput: true, fallback: undefined, hasOnlyMoved };
const DECLARATIONS: CellOptions<readonly TopLevelDeclaration[]> = {
  isInput: true,
  fallback: [],
  isSame: sameItems,
  hasOnlyMoved,
};
const PATHS: CellOptions<readonly string[]> = { isInput: true, fallback: [], isSame: sameItems };
const PLAIN_VALUE: CellOptions<unknown> = { isInput: true, fallback: undefined };

type ByName<Value> = Map<string, Cell<Value>>;

export class ProjectInputs {
  private viewpoint: Viewpoint | undefined;
  private readonly declarations: Record<NameKind, ByName<TopLevelDeclaration | undefined>> = {
    class: new Map(),
    function: new Map(),
    constant: new Map(),
  };
  private readonly lists: ByName<readonly TopLevelDeclaration[]> = new Map();
  private readonly versions: ByName<unknown> = new Map();
  private readonly files: ByName<unknown> = new Map();
  private readonly libraries: ByName<unknown> = new Map();
  private readonly mentions: ByName<readonly string[]> = new Map();
  /** The inputs of this revision whose answer depends on which file asks. */
  private readonly dependOnAsker = new Set<Cell<unknown>>();

  constructor(private readonly graph: CellGraph) {}

  /** From now on, questions are answered as that file sees the project. */
  lookFrom(viewpoint: Viewpoint): void {
    const previous = this.viewpoint;
    // A result that is half worked out must be finished from where it began.
    if (viewpoint === previous || this.graph.nesting > 0) return;
    this.viewpoint = viewpoint;
    if (previous && this.givesSameAnswers(previous, viewpoint)) return;
    this.dependOnAsker.clear();
    this.graph.startRevision();
  }

  declaration(kind: NameKind, name: string): TopLevelDeclaration | undefined {
    const cell =
      this.declarations[kind].get(name) ??
      this.add(this.declarations[kind], name, DECLARATION, (viewpoint, input) => {
        const found = viewpoint.find(kind, name);
        if (found && viewpoint.isDeclaredTwice(kind, name)) this.dependOnAsker.add(input);
        return found;
      });
    return cell.get();
  }

  /** Every declaration of a name that may be the loaded one. The likeliest is first. */
  allDeclarations(kind: NameKind, name: string): readonly TopLevelDeclaration[] {
    const key = `${kind} ${name}`;
    const cell =
      this.lists.get(key) ??
      this.add(this.lists, key, DECLARATIONS, (viewpoint, input) => {
        if (viewpoint.isDeclaredTwice(kind, name)) this.dependOnAsker.add(input);
        return viewpoint.findAll(kind, name);
      });
    return cell.get();
  }

  directSubtypes(name: string): readonly ClassDeclaration[] {
    const key = `below ${name}`;
    const cell = this.lists.get(key) ?? this.add(this.lists, key, DECLARATIONS, (from) => from.directSubtypes(name));
    return cell.get() as readonly ClassDeclaration[];
  }

  /** Only the file's version is remembered, so no tree is kept, and checking the input parses nothing. */
  declaringFile(path: string): DeclaringFile | undefined {
    this.dependOnVersionOf(path);
    return this.viewpoint?.declaringFile(path);
  }

  textOf(path: string): string | undefined {
    this.dependOnVersionOf(path);
    return this.viewpoint?.textOf(path);
  }

  findFile(path: string, from: string): string | undefined {
    const key = `${path}\n${from}`;
    const cell =
      this.files.get(key) ?? this.add(this.files, key, PLAIN_VALUE, ({ source }) => source.findFile?.(path, from));
    return cell.get() as string | undefined;
  }

  filesMentioning(text: string): readonly string[] {
    const cell =
      this.mentions.get(text) ??
      this.add(this.mentions, text, PATHS, ({ source }) => source.filesMentioning?.(text) ?? []);
    return cell.get();
  }

  ownFilesMatching(words: string, pattern: RegExp): readonly string[] {
    const key = `${words}\n${String(pattern)}`;
    const cell =
      this.mentions.get(key) ??
      this.add(this.mentions, key, PATHS, ({ source }) => source.ownFilesMatching?.(words, pattern) ?? []);
    return cell.get();
  }

  filesEndingWith(ending: string): readonly string[] {
    const key = `\n${ending}`;
    const cell =
      this.mentions.get(key) ??
      this.add(this.mentions, key, PATHS, ({ source }) => source.filesEndingWith?.(ending) ?? []);
    return cell.get();
  }

  isLibrary(path: string): boolean {
    const cell =
      this.libraries.get(path) ?? this.add(this.libraries, path, PLAIN_VALUE, ({ source }) => source.isLibrary?.(path));
    return cell.get() === true;
  }

  private dependOnVersionOf(path: string): void {
    (this.versions.get(path) ?? this.add(this.versions, path, PLAIN_VALUE, (from) => from.versionOf(path))).get();
  }

  /** True for most files of one bulk job, which then share a revision and check nothing again. */
  private givesSameAnswers(previous: Viewpoint, next: Viewpoint): boolean {
    if (previous.source !== next.source || this.graph.hasPassingResults) return false;
    return (
      previous.isPartOfSource && next.isPartOfSource && [...this.dependOnAsker].every((input) => input.isStillTrue())
    );
  }

  private add<Value>(
    cells: ByName<Value>,
    key: string,
    options: CellOptions<Value>,
    read: (viewpoint: Viewpoint, input: Cell<Value>) => Value,
  ): Cell<Value> {
    const cell: Cell<Value> = new Cell(this.graph, () => read(this.viewpoint as Viewpoint, cell), options);
    cells.set(key, cell);
    return cell;
  }
}
