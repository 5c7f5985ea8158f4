import type { FileScope } from '../../../index-store/files/file-scopes.js';
import type { BulkOptions, BulkRunner } from '../../../index-store/bulk.js';
import type { SkippedPath } from '../../../index-store/files/file-scanner.js';
import { type Document } from '../../../index-store/project-view.js';
import type { SourceFile } from '../../../php/syntax/ast.js';
import { toText, type ByteString } from '../../../php/text/bytes.js';
import type { Analyser, Analysis } from '../../analyser.js';
import type { Placed } from '../../navigation/places.js';
import type { FileOccurrences, ReferenceFinder } from '../../navigation/references/reference-finder.js';
import type { Target } from '../../navigation/references/target.js';
import { Refusal, replacement, type ChangeSet, type Notice, type TextEdit } from '../change-set.js';
import { textOnDisk } from '../notices.js';

export interface RenameServices {
  readonly analyser: () => Analyser;
  readonly finder: () => ReferenceFinder;
  readonly bulk: () => BulkRunner;
}

export interface RenameOptions extends BulkOptions {
  /** By default, the whole index. */
  readonly scope?: FileScope;
  /** A class that is named after its file takes the file along. */
  readonly movesFile?: boolean;
}

/** A command that names its subject analyses an empty buffer, which is no file's. */
export function buffersOf({ document, view }: Analysis): Document[] {
  return [...new Set([document, ...view.buffers])].filter(({ file }) => file.source !== '');
}

export function refuseFailures([failure]: readonly SkippedPath[]): void {
  if (failure) throw new Refusal(`Nothing was changed because of ${failure.path}: ${failure.reason}`);
}

/** Gathers a rename's edits across files. One that is reached twice is made once. */
export class ProjectEdits {
  readonly notices: Notice[] = [];
  private readonly files = new Map<string, { base: ByteString; edits: Map<number, TextEdit> }>();

  constructor(
    readonly services: RenameServices,
    readonly analysis: Analysis,
    private readonly options: RenameOptions,
  ) {}

  /** The files that declare a member are searched whatever the scope, as half a family would not load. */
  async find(target: Target, declaring: readonly string[]): Promise<readonly FileOccurrences[]> {
    const { scope } = this.options;
    const { files, failures } = await this.services.finder().find([target], {
      ...this.options,
      scope: scope && { name: scope.name, has: (path) => declaring.includes(path) || scope.has(path) },
      buffers: this.buffers,
    });
    refuseFailures(failures);
    return files;
  }

  treeOf(path: string): SourceFile {
    const file =
      path === this.analysis.document.path ? this.analysis.document.file : this.analysis.view.parsedFile(path);
    if (file?.source !== this.entry(path).base) throw new Refusal(`${path} changed while it was being searched`);
    return file;
  }

  add(path: string, edits: readonly TextEdit[]): void {
    for (const edit of edits) this.entry(path).edits.set(edit.start, edit);
  }

  replace(path: string, place: Placed, text: string): void {
    if (toText(this.entry(path).base.slice(place.start, place.end)) !== place.text)
      throw new Refusal(`${path} changed while it was being searched`);
    this.add(path, [replacement(place, text)]);
  }

  leaveRisky(path: string, { line, lineText }: Placed): void {
    this.notices.push({ path, line, isRisky: true, message: `Risky, and left unchanged: ${lineText.trim()}` });
  }

  changeSet(title: string): ChangeSet {
    const changes = [...this.files]
      .filter(([, { edits }]) => edits.size > 0)
      .map(([path, { base, edits }]) => ({ kind: 'edit', path, base, edits: [...edits.values()] }) as const);
    return { title, changes, notices: this.notices };
  }

  private get buffers(): Document[] {
    return buffersOf(this.analysis);
  }

  private entry(path: string): { base: ByteString; edits: Map<number, TextEdit> } {
    const entry = this.files.get(path) ?? {
      base: this.buffers.find((buffer) => buffer.path === path)?.file.source ?? (textOnDisk(path) as ByteString),
      edits: new Map<number, TextEdit>(),
    };
    this.files.set(path, entry);
    return entry;
  }
}
