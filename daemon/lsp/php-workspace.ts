import { pathToFileURL } from 'node:url';
import type { Location, Position } from 'vscode-languageserver-protocol';
import type { Analyser, Analysis } from '../../features/analyser.js';
import type { DoubtPolicy } from '../../features/refactor/doubts/settle.js';
import { textOnDisk } from '../../features/refactor/notices.js';
import type { Document } from '../../index-store/project-view.js';
import type { Project } from '../../index-store/project.js';
import { languageFor } from '../../php/syntax/templates/language.js';
import type { ByteString, Range } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Client } from '../server/client.js';
import type { Session } from '../server/session.js';
import { TextDocument } from '../server/text-document.js';
import { pathOfUri } from './uris.js';

export interface AnalysedText {
  readonly text: TextDocument;
  readonly analysis: Analysis;
}

/** The client's documents as the features take them: parsed, and laid over the project. */
export class PhpWorkspace {
  readonly #parsed = new WeakMap<TextDocument, Document>();
  readonly #paths = new WeakMap<TextDocument, string>();

  constructor(
    readonly session: Session,
    readonly analyser: Analyser,
    /** The setting `refactor.on_doubt`. */
    readonly doubtPolicy: DoubtPolicy | undefined,
  ) {}

  get project(): Project {
    return this.analyser.project;
  }

  get client(): Client {
    return this.session.client;
  }

  /** As the index spells it. Empty for a buffer that has no file. */
  pathOf(text: TextDocument): string {
    if (!this.#paths.has(text)) {
      const path = pathOfUri(text.uri);
      this.#paths.set(text, path && this.project.canonicalPath(path));
    }
    return this.#paths.get(text) ?? '';
  }

  /** The name of its template language, or `php`. */
  languageOf(text: TextDocument): string {
    return languageFor(this.project.languages, this.pathOf(text), text.languageId)?.name ?? 'php';
  }

  /** False for YAML or Twig, which tools such as PHPStan must not be given. */
  mayHoldPhp(text: TextDocument): boolean {
    const language = languageFor(this.project.languages, this.pathOf(text), text.languageId);
    return !language || language.allowsPhpTags === true;
  }

  /** The open documents that have a file. */
  buffers(except?: TextDocument): Document[] {
    const others = this.session.workspace.documents.filter(({ uri }) => uri !== except?.uri);
    return others.filter((text) => this.pathOf(text) !== '').map((text) => this.parse(text));
  }

  /** An open document, or else the file. */
  text(uri: string): TextDocument {
    const { workspace } = this.session;
    const path = pathOfUri(uri);
    if (path === '') return workspace.get(uri);
    const text = workspace.find(uri) ?? this.textAt(this.project.canonicalPath(path));
    if (text.version === undefined && text.bytes === '') throw new UserError(`The document ${uri} is not open`);
    return text;
  }

  /** An open one keeps the URI by which the client knows it. The empty path is the asker's. */
  textAt(path: string, asker?: TextDocument): TextDocument {
    const { encoding } = this.session.workspace;
    return (
      this.openTextAt(path, asker) ?? new TextDocument({ uri: pathToFileURL(path).href }, textOnDisk(path), encoding)
    );
  }

  openTextAt(path: string, asker?: TextDocument): TextDocument | undefined {
    return [...(asker ? [asker] : []), ...this.session.workspace.documents].find((text) => this.pathOf(text) === path);
  }

  parse(text: TextDocument): Document {
    let document = this.#parsed.get(text);
    if (!document) {
      document = this.project.open(text.bytes as ByteString, this.pathOf(text), { languageId: text.languageId });
      this.#parsed.set(text, document);
    }
    return document;
  }

  analyse(text: TextDocument): Analysis {
    return this.analyser.among(this.parse(text), this.buffers(text));
  }

  /** `whole` waits for all of the index; otherwise it gets the moment that a keystroke can afford. */
  async settled(uri: string, signal: AbortSignal, index: 'whole' | 'brief' = 'brief'): Promise<AnalysedText> {
    const text = this.text(uri);
    await (index === 'whole' ? this.project.refresh({ signal }) : this.project.catchUp(signal));
    await this.project.settle(signal);
    return { text, analysis: this.analyse(text) };
  }

  async at(
    { textDocument, position }: { readonly textDocument: { readonly uri: string }; readonly position: Position },
    signal: AbortSignal,
    index?: 'whole',
  ): Promise<AnalysedText & { readonly offset: number }> {
    const settled = await this.settled(textDocument.uri, signal, index);
    return { ...settled, offset: settled.text.offsetAt(position) };
  }

  locations(path: string, ranges: readonly Range[], asker?: TextDocument): Location[] {
    const text = this.textAt(path, asker);
    return ranges.map((range) => ({ uri: text.uri, range: text.rangeOf(range) }));
  }
}
