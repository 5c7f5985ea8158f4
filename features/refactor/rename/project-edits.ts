import type { FileScope } from '../../../index-store/files/file-scopes.js';
import type { BulkOptions, BulkRunner } from '../../../index-store/bulk.js';
import type { SkippedPath } from '../../../index-store/files/file-scanner.js';
import { type Document } from '../../../index-store/project-view.js';
import type { SourceFile } from '../../../php/syntax/ast.js';
import { toText, type ByteString } from '../../../php/text/bytes.js';
import type { Analyser, Analysis } from '../../analyser.js';
import type { Placed } from '../../navigation/places.js';
import type { FileOccurrences, ReferenceFinder } from '../../navigation/references/reference-finder.js';
import type { Occurrence, Risk, Target } from '../../navigation/references/target.js';
import { Refusal, replacement, type ChangeSet, type Doubt, type Notice, type TextEdit } from '../change-set.js';
import { textOnDisk } from '../notices.js';
import type { Project } from '../../../index-store/project.js';
import { type DoubtedPlace, doubtsIn, openDoubts } from '../doubts/doubt.js';
import { type FileFindings, searchForDoubts } from '../doubts/search.js';
import { ownFileTest } from '../doubts/searched-files.js';
import { type Sought, FOLLOW } from '../doubts/sought.js';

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

interface FileEdits {
  readonly base: ByteString;
  readonly isPhp: boolean;
  readonly edits: Map<number, TextEdit>;
}

const REASONS: Readonly<Record<Risk, string>> = {
  'unknown-receiver': 'the type of the object is not known',
  'likely-receiver': 'the class of the object is only a guess',
  'union-receiver': 'it may be another member of the same name too',
  'missing-class': 'the class of the object is not installed',
  undeclared: 'the class of the object lacks it, but the object may have it',
  magic: 'a magic method may pass it on',
  'dynamic-name': 'the name is computed',
  'maybe-text': 'the string may be data',
};

/** Gathers a rename's edits across files. One that is reached twice is made once. */
export class ProjectEdits {
  readonly notices: Notice[] = [];
  readonly doubts: Doubt[] = [];
  private readonly files = new Map<string, FileEdits>();
  /** Half a family would not load, so the files that declare a member are edited whatever the scope. */
  private readonly alwaysEdited = new Set<string>();

  constructor(
    readonly services: RenameServices,
    readonly analysis: Analysis,
    private readonly options: RenameOptions,
  ) {}

  get project(): Project {
    return this.services.analyser().project;
  }

  /** In all of the project's own files. What lies outside the chosen scope becomes a doubt. */
  async find(target: Target, declaring: readonly string[]): Promise<readonly FileOccurrences[]> {
    for (const path of declaring) this.alwaysEdited.add(path);
    const isOwn = ownFileTest(this.project);
    const { files, failures } = await this.services.finder().find([target], {
      ...this.options,
      scope: { name: 'simple', has: (path) => declaring.includes(path) || isOwn(path) },
      buffers: this.buffers,
    });
    refuseFailures(failures);
    return files;
  }

  /** In these PHP files, the open buffers, and every file that is not PHP. */
  async searchText(sought: Sought, phpPaths: readonly string[]): Promise<FileFindings[]> {
    const { buffers } = this;
    const paths = [...new Set([...buffers.map(({ path }) => path), ...phpPaths])];
    const { files, failures } = await searchForDoubts(this.services, sought, paths, { ...this.options, buffers });
    refuseFailures(failures);
    return files;
  }

  addFindings(files: readonly FileFindings[], isSole: () => boolean = () => false): void {
    for (const { path, source, isPhp, findings } of files) {
      if (findings.length === 0) continue;
      if (this.entry(path, isPhp).base !== source) throw new Refusal(`${path} changed while it was being searched`);
      for (const finding of findings) {
        const isFollowed = finding.verdict === 'follow' || (finding.verdict === 'follow-if-sole' && isSole());
        if (isFollowed && this.isInScope(path)) this.add(path, [replacement(finding, finding.replacement ?? '')]);
        else this.doubt(path, finding);
      }
    }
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

  /** Edits an occurrence that is certain and in scope. Any other becomes a doubt. */
  rename(path: string, occurrence: Placed<Occurrence>, text: string): void {
    const { start, end, risk } = occurrence;
    if (toText(this.entry(path).base.slice(start, end)) !== occurrence.text)
      throw new Refusal(`${path} changed while it was being searched`);
    if (!risk && this.isInScope(path)) this.add(path, [replacement(occurrence, text)]);
    else this.doubt(path, { start, end, reason: risk ? REASONS[risk] : FOLLOW.reason, replacement: text });
  }

  /** Makes the replacement at a place that is certain. Out of scope, it becomes a doubt. */
  follow(path: string, place: DoubtedPlace): void {
    if (place.replacement !== undefined && this.isInScope(path))
      this.add(path, [replacement(place, place.replacement)]);
    else this.doubt(path, place);
  }

  doubt(path: string, place: DoubtedPlace): void {
    const { base, isPhp } = this.entry(path);
    this.doubts.push(...doubtsIn({ path, source: base, isPhp }, [place]));
  }

  /** The old name does not stand there, so this is no doubt. */
  noteComputedName(path: string, { line, lineText }: Placed): void {
    this.notices.push({ path, line, isRisky: true, message: `Risky, and left unchanged: ${lineText.trim()}` });
  }

  changeSet(title: string): ChangeSet {
    const changes = [...this.files]
      .filter(([, { edits }]) => edits.size > 0)
      .map(
        ([path, { base, edits, isPhp }]) =>
          ({ kind: 'edit', path, base, edits: [...edits.values()], isVerbatim: !isPhp }) as const,
      );
    return { title, changes, notices: this.notices, doubts: openDoubts(this.doubts, changes) };
  }

  private isInScope(path: string): boolean {
    const isOpen = this.buffers.some((buffer) => buffer.path === path);
    return isOpen || this.alwaysEdited.has(path) || (this.options.scope?.has(path) ?? true);
  }

  private get buffers(): Document[] {
    return buffersOf(this.analysis);
  }

  private entry(path: string, isPhp = !this.project.hasOwnSyntax(path)): FileEdits {
    const entry = this.files.get(path) ?? {
      base: this.buffers.find((buffer) => buffer.path === path)?.file.source ?? (textOnDisk(path) as ByteString),
      isPhp,
      edits: new Map<number, TextEdit>(),
    };
    this.files.set(path, entry);
    return entry;
  }
}
