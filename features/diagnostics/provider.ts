import type { Range } from '../../php/text/bytes.js';
import type { CheckedFile } from './checked-file.js';

/** The gravest first. `error` means that the code fails when it runs there. */
export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Report {
  readonly range: Range;
  /** A byte string, like the names in it. */
  readonly message: string;
  /** Where it is less grave than the provider's. */
  readonly severity?: Severity;
}

/** A refactoring's action, to run at the report; for `transform`, with the transformer's name. */
export interface Fix {
  readonly action: string;
  readonly transform?: string;
  /** A transformer that cannot change what the code does, which `check --fix` applies. */
  readonly isSafe?: boolean;
}

/** Run by a test, and printed in the manual with its real output. */
export interface DiagnosticExample {
  readonly title: string;
  /** The file `src/Example.php`, in a project that autoloads `App\` from `src/`. `[|…|]` marks each report; valid code has none. */
  readonly source: string;
  /** One for each mark. */
  readonly messages?: readonly string[];
  readonly phpVersion?: string;
  /** It is checked with `--level=strict`. */
  readonly isStrict?: boolean;
}

export interface DiagnosticProvider {
  readonly code: string;
  readonly severity: Severity;
  readonly summary: string;
  readonly tag?: 'unnecessary' | 'deprecated';
  readonly fix?: Fix;
  /** It says that something is not declared, which only a whole index can show. */
  readonly needsIndex?: boolean;
  /** It also runs on files whose code is not PHP: Twig, and the YAML, XML and JSON that a framework claims. */
  readonly checksOwnSyntax?: boolean;
  /** At least one valid and one invalid. */
  readonly examples: readonly DiagnosticExample[];
  check(file: CheckedFile): Iterable<Report>;
}

export interface Diagnostic extends Range, Pick<DiagnosticProvider, 'code' | 'severity' | 'tag' | 'fix'> {
  /** As text. */
  readonly message: string;
}

export function isAtLeast(severity: Severity, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}
