import { relative } from 'node:path';
import type { Project } from '../../index-store/project.js';
import type { SourceFile } from '../../php/syntax/ast.js';
import { isGenerated, templateCodeAround } from '../../php/syntax/templates/written-code.js';
import { isSpace, toText } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analysis } from '../analyser.js';
import { type Baseline, baselineKey, newDiagnostics } from './baseline.js';
import { CheckedFile } from './checked-file.js';
import type { CodingHabits } from './habits.js';
import { otherToolsTest } from './other-tools.js';
import { place, type PlacedDiagnostic } from './placed.js';
import { isAtLeast, type Diagnostic, type DiagnosticProvider, type Severity } from './provider.js';
import { commentTest, ruleTest, type IgnoreRule } from './silencing.js';

export const SYNTAX_ERROR = 'syntax_error';
/** The code of a report that a provider has thrown. */
const PROVIDER_FAILED = 'provider_failed';

/** The levels that the user has chosen, by code. Each holds for all reports of its code. */
export type ChosenSeverities = Readonly<Record<string, Severity>>;

/** `strict` also reports what only may go wrong. */
export const LEVELS = ['default', 'strict'] as const;
export type Level = (typeof LEVELS)[number];

export interface CheckerSettings {
  readonly rules?: readonly IgnoreRule[];
  readonly severities?: ChosenSeverities;
  readonly habits?: readonly CodingHabits[];
  readonly level?: Level;
  /** As its file is now. Undefined if there is none. */
  baseline?(): Baseline | undefined;
  readonly onError?: (error: unknown) => void;
}

/** What one run asks for. It crosses threads. */
export interface CheckOptions {
  /** The least grave that is reported. By default, all are. */
  readonly least?: Severity;
  /** In place of the setting. */
  readonly level?: Level;
  readonly ignoresBaseline?: boolean;
}

/** Runs the providers on a file, and keeps what is not silenced. */
export class Checker {
  private readonly isIgnored: ReturnType<typeof ruleTest>;
  private readonly severities: ChosenSeverities;

  constructor(
    readonly providers: readonly DiagnosticProvider[],
    private readonly project: Project,
    private readonly settings: CheckerSettings = {},
  ) {
    this.isIgnored = ruleTest(settings.rules ?? []);
    this.severities = settings.severities ?? {};
  }

  /** Whether the settings silence a code in a file, or with no code, all of them. */
  ignores(path: string, code?: string): boolean {
    return this.isIgnored(path && relative(this.project.root, path), code);
  }

  /** In source order. */
  check(analysis: Analysis, options: CheckOptions = {}): Diagnostic[] {
    const found = this.findAll(analysis, options);
    return found.length === 0 || options.ignoresBaseline ? found : this.withoutAccepted(analysis, found);
  }

  private withoutAccepted({ document: { path, file } }: Analysis, found: Diagnostic[]): Diagnostic[] {
    let entries;
    try {
      entries = this.settings.baseline?.()?.get(baselineKey(this.project.root, path));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return [{ code: PROVIDER_FAILED, severity: 'information', message: error.message, start: 0, end: 0 }, ...found];
    }
    if (!entries) return found;
    const placed = place(file.source, path, found);
    const unexcused = new Set(newDiagnostics(placed, entries));
    return found.filter((_, index) => unexcused.has(placed[index] as PlacedDiagnostic));
  }

  private findAll(analysis: Analysis, { least = 'hint', level = this.settings.level }: CheckOptions): Diagnostic[] {
    const { document, view } = analysis;
    const path = document.path && relative(this.project.root, document.path);
    if (this.isIgnored(path)) return [];
    const file = new CheckedFile(
      analysis,
      this.project,
      this.project.phpVersion.id,
      level === 'strict',
      this.settings.habits,
    );
    const [isSilenced, isOnBrokenLine] = [commentTest(document.file), brokenLineTest(document.file)];
    const isExcused = otherToolsTest(file);
    const isIndexed = view.isComplete;
    return this.providers
      .filter(({ checksOwnSyntax }) => checksOwnSyntax || !document.file.template?.hasOwnSyntax)
      .filter(
        ({ code, severity, needsIndex }) =>
          isAtLeast(this.severities[code] ?? severity, least) &&
          (isIndexed || !needsIndex) &&
          !this.isIgnored(path, code),
      )
      .flatMap((provider) => this.run(provider, file))
      .filter(
        (found) =>
          isAtLeast(found.severity, least) &&
          isAboutWrittenCode(document.file, found) &&
          !isSilenced(found) &&
          !isExcused(found) &&
          !isOnBrokenLine(found) &&
          !this.isIgnored(path, found.code),
      )
      .sort((a, b) => a.start - b.start);
  }

  private run(provider: DiagnosticProvider, file: CheckedFile): Diagnostic[] {
    const { code, tag, fix } = provider;
    const found: Diagnostic[] = [];
    try {
      for (const { range, message, severity: ownSeverity } of provider.check(file)) {
        const severity = this.severities[code] ?? ownSeverity ?? provider.severity;
        found.push({ code, severity, message: toText(message), start: range.start, end: range.end, tag, fix });
      }
    } catch (error) {
      this.settings.onError?.(error);
      const message = `The check "${code}" failed on this file: ${error instanceof Error ? error.message : String(error)}`;
      found.push({ code: PROVIDER_FAILED, severity: 'information', message, start: 0, end: 0 });
    }
    return found;
  }
}

/** In a template, code that its language has generated or only guessed at is nothing to report. */
function isAboutWrittenCode(file: SourceFile, found: Diagnostic): boolean {
  if (!file.template || found.code === PROVIDER_FAILED) return true;
  const piece = templateCodeAround(file, { start: found.start, end: found.start + 1 });
  if (found.code === SYNTAX_ERROR) return !piece?.isGuess;
  return !isGenerated(file, found) && piece !== undefined && !piece.isGuess;
}

/** An unfinished line gets its syntax error, and nothing else. The error may be noticed only at the next token. */
function brokenLineTest({ errors, source }: SourceFile): (diagnostic: Diagnostic) => boolean {
  if (errors.length === 0) return () => false;
  const lines = new LineMap(source);
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const lastByteBefore = (offset: number): number => {
    let at = offset - 1;
    while (at > 0 && isSpace(source.charCodeAt(at))) at--;
    return at;
  };
  const broken = new Set(errors.flatMap(({ start }) => [lineOf(start), lineOf(lastByteBefore(start))]));
  return ({ code, start }) => code !== SYNTAX_ERROR && code !== PROVIDER_FAILED && broken.has(lineOf(start));
}
