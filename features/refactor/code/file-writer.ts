import type { ClassLike, Comment, SourceFile } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import type { Range } from '../../../php/text/bytes.js';
import type { Analyser, Analysis } from '../../analyser.js';
import {
  editOf,
  insertion,
  Refusal,
  replacement,
  type ChangeSet,
  type Doubt,
  type Notice,
  type TextEdit,
} from '../change-set.js';
import { noticeAt } from '../notices.js';
import type { CodeGenerator } from './generator.js';
import { Importer, namespaceBlockAt } from './importer.js';
import { Layout } from './layout.js';
import { refuseEditsInMarkup } from './template-edits.js';
import { insertMembers, type NewMembers } from './member-insertion.js';
import { docblockText } from './prototypes.js';
import type { TypeSpelling } from './type-text.js';

export interface MethodNaming {
  readonly prefix: string;
  readonly upperCaseFirst: boolean;
}

export interface CodeStyle {
  /** For a file that does not show its own. */
  readonly indentation: string;
  readonly accessor: MethodNaming;
  readonly mutator: MethodNaming & { readonly isFluent: boolean };
  readonly fill: { readonly hints: boolean; readonly namesArguments: boolean };
}

export interface CodeTools {
  readonly analyser: () => Analyser;
  readonly generator: () => CodeGenerator;
  readonly style: () => CodeStyle;
}

/** A transformer had to leave every member that it could have changed. Other transformers may still run on the file. */
export class AllDeclined extends Refusal {
  constructor(readonly notices: readonly Notice[]) {
    super(notices.map(({ message }) => message).join('; '));
  }
}

/** Collects the edits to one file, with the imports that they need. */
export class FileWriter {
  readonly file: SourceFile;
  readonly layout: Layout;
  readonly phpVersion: number;
  private readonly edits: TextEdit[] = [];
  private readonly declined: Notice[] = [];
  private readonly doubts: Doubt[] = [];
  private readonly importers = new Map<number, Importer>();

  constructor(
    private readonly tools: CodeTools,
    readonly analysis: Analysis,
  ) {
    this.file = analysis.document.file;
    this.layout = new Layout(this.file, tools.style().indentation);
    this.phpVersion = tools.analyser().project.phpVersion.id;
  }

  get generator(): CodeGenerator {
    return this.tools.generator();
  }

  /** Ask in source order, as an import reaches only what follows it. */
  spellingAt(offset: number): TypeSpelling {
    const { start } = namespaceBlockAt(this.file, offset);
    const importer = this.importers.get(start) ?? new Importer(this.analysis, this.layout, offset);
    this.importers.set(start, importer);
    return { importer, reflector: this.analysis.types.reflector, phpVersion: this.phpVersion };
  }

  edit(...edits: readonly TextEdit[]): void {
    this.edits.push(...edits);
  }

  /** Says why one member is left as it is. If nothing else changes either, `done` refuses with the reasons. */
  decline({ start }: Range, message: string): void {
    this.declined.push(noticeAt(this.analysis.document.path, this.file.source, start, message));
  }

  doubt(doubts: readonly Doubt[]): void {
    this.doubts.push(...doubts);
  }

  addMembers(node: ClassLike, members: NewMembers, isFormatted = false): void {
    this.edit(...insertMembers(this.file, this.layout, node, members, isFormatted));
  }

  /** Puts generated lines above a node. */
  addAbove({ start }: Range, code: string): void {
    const { layout } = this;
    const indentation = layout.indentAt(start);
    this.edit(
      insertion(start, layout.format(code, indentation) + (layout.startsLine(start) ? layout.eol + indentation : ' ')),
    );
  }

  /** Adds to a declaration's docblock, making one if need be. */
  addDocTags(node: Range & { readonly doc: Comment | undefined }, tags: readonly string[]): void {
    const { doc } = node;
    if (tags.length === 0) return;
    if (!doc) return this.addAbove(node, docblockText(tags));
    const lineBreak = this.layout.eol + this.layout.indentAt(doc.start);
    const lines = (texts: readonly string[]): string =>
      `${texts.map((text) => `${lineBreak} * ${text}`).join('')}${lineBreak} */`;
    const text = textOf(this.file, doc);
    const body = text.replace(/[ \t\r\n]*\*+\/$/, '');
    const summary = body.slice('/**'.length).replace(/^[ \t]+/, '');
    if (text.includes('\n')) this.edit({ start: doc.start + body.length, end: doc.end, text: lines(tags) });
    else this.edit(replacement(doc, `/**${lines(summary === '' ? tags : [summary, ...tags])}`));
  }

  /** With no edits it still names the file, so that an editor gets its buffer back unchanged. */
  done(title: string): ChangeSet {
    const { declined, doubts } = this;
    if (this.edits.length === 0 && declined.length > 0) throw new AllDeclined(declined);
    refuseEditsInMarkup(this.file, this.edits);
    const imports = [...this.importers.values()].flatMap((importer) => importer.edits());
    return {
      title,
      changes: [
        editOf(this.analysis.document, this.edits.length > 0 || imports.length > 0 ? [...imports, ...this.edits] : []),
      ],
      ...(declined.length > 0 && { notices: declined }),
      ...(doubts.length > 0 && { doubts }),
    };
  }
}
