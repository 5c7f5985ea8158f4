import type { Document, ProjectView } from '../index-store/project-view.js';
import type { Project } from '../index-store/project.js';
import { type Effort, FileTypes } from '../php/inference/file-types.js';
import { TypeEngine } from '../php/inference/type-engine.js';
import type { ByteString } from '../php/text/bytes.js';
import { UserError } from '../php/text/user-error.js';
import type { Convention } from './conventions/convention.js';
import type { DoubtHints } from './conventions/doubt-hints.js';
import type { NameTables } from './named/name-tables.js';
import type { Location } from './navigation/places.js';
import type { TypedDocument } from './typed-document.js';

/** A document with its types, and the tables that extensions have filled in. */
export interface Analysis extends TypedDocument {
  readonly conventions?: readonly Convention[];
  readonly definitionProviders?: readonly DefinitionProvider[];
  /** The kinds of things that strings name, and where they do. */
  readonly names?: NameTables;
}

/** Knows where things are defined that are no symbols of PHP's, such as the key in `config('app.name')`. */
export interface DefinitionProvider {
  definitionsAt(analysis: Analysis, offset: number): readonly Location[] | undefined;
}

/** Where every feature starts: it puts the type engine, with what extensions add to it, over the project. */
export class Analyser {
  conventions: readonly Convention[] = [];
  doubtHints: readonly DoubtHints[] = [];

  constructor(
    readonly project: Project,
    private readonly engine = new TypeEngine(),
    private readonly definitionProviders: readonly DefinitionProvider[] = [],
    private readonly names?: () => NameTables,
  ) {}

  /** An editor's buffer. `path` is absolute, or empty if the request did not say. `others` are open too. */
  ofBuffer(source: ByteString, path = '', others: readonly Document[] = [], languageId?: string): Analysis {
    return this.among(this.open(source, path, false, languageId), others);
  }

  /** Likewise for a question about one offset, which need not parse all of a long file. */
  ofPlaceIn(source: ByteString, path = '', others: readonly Document[] = [], languageId?: string): Analysis {
    return this.among(this.open(source, path, true, languageId), others, 'keystroke');
  }

  /** A buffer that is parsed already. It stands in for any of `others` that has its path. */
  among(document: Document, others: readonly Document[], effort: Effort = 'whole'): Analysis {
    return this.ofDocument(
      this.project.view([document, ...others.filter(({ path }) => path !== document.path)]),
      document,
      effort,
    );
  }

  /** Likewise, after giving the index a moment to learn of new files, which only Composer's rules find without it. */
  async ofSettledBuffer(source: ByteString, path = '', signal?: AbortSignal): Promise<Analysis> {
    await this.project.catchUp(signal);
    await this.project.settle(signal);
    return this.ofBuffer(source, path);
  }

  /** For a question about one offset. In a large project it waits for the index only if the first try lacked something. */
  async answer<Answer>(
    source: ByteString,
    path: string,
    signal: AbortSignal,
    ask: (analysis: Analysis) => Answer,
  ): Promise<Answer> {
    const { project } = this;
    if (!project.isSlowToSweep) await project.catchUp(signal);
    const analysis = this.ofPlaceIn(source, path);
    try {
      const answer = ask(analysis);
      if (!analysis.view.hasMissedClass || !(await project.settle(signal))) return answer;
    } catch (error) {
      if (!(error instanceof UserError) || !(await project.settle(signal))) throw error;
    } finally {
      project.sweepIfRested();
    }
    return ask(this.ofPlaceIn(source, path));
  }

  /** A file of the project, or undefined if it cannot be read. */
  ofFile(view: ProjectView, path: string): Analysis | undefined {
    const file = view.parsedFile(path);
    const declarations = file && view.declarationsIn(path);
    return declarations && this.ofDocument(view, { path, file, declarations }, 'up-to-place');
  }

  private open(source: ByteString, path: string, isForOnePlace: boolean, languageId?: string): Document {
    const { project } = this;
    return project.open(source, path && project.canonicalPath(path), { languageId, isForOnePlace });
  }

  ofDocument(view: ProjectView, document: Document, effort: Effort): Analysis {
    return {
      document,
      view,
      conventions: this.conventions,
      types: new FileTypes(view, document, this.engine, effort),
      definitionProviders: this.definitionProviders,
      names: this.names?.(),
    };
  }
}
