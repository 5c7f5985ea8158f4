// Diagnostics as the JSON that code-scanning services read: SARIF 2.1.0, and GitLab's Code Quality report.
import { createHash } from 'node:crypto';
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isWithin } from '../../../index-store/files/paths.js';
import type { PlacedDiagnostic } from '../placed.js';
import type { DiagnosticProvider, Severity } from '../provider.js';

export interface ReportContext {
  /** Paths are given from here. */
  readonly folder: string;
  readonly providers: readonly DiagnosticProvider[];
}

const SARIF_LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};
const GITLAB_SEVERITIES: Record<Severity, string> = {
  error: 'major',
  warning: 'minor',
  information: 'info',
  hint: 'info',
};

export function sarif(diagnostics: readonly PlacedDiagnostic[], { folder, providers }: ReportContext): object {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: providers.find(({ code }) => code === id)?.summary ?? id },
  }));
  const fingerprints = fingerprintsOf(diagnostics, folder);
  const results = diagnostics.map(({ path, line, column, severity, code, message }, index) => {
    const shown = pathFrom(folder, path);
    const uri = isAbsolute(shown) ? pathToFileURL(path).href : shown.split('/').map(encodeURIComponent).join('/');
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: SARIF_LEVELS[severity],
      // A single brace would start a placeholder.
      message: { text: message.replace(/[{}]/g, '$&$&') },
      locations: [
        { physicalLocation: { artifactLocation: { uri }, region: { startLine: line, startColumn: column } } },
      ],
      partialFingerprints: { 'phpactord/v1': fingerprints[index] },
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'phpactord', rules } }, columnKind: 'unicodeCodePoints', results }],
  };
}

export function gitlab(diagnostics: readonly PlacedDiagnostic[], { folder }: ReportContext): object {
  const fingerprints = fingerprintsOf(diagnostics, folder);
  return diagnostics.map(({ path, line, severity, code, message }, index) => ({
    description: message,
    check_name: code,
    fingerprint: fingerprints[index],
    severity: GITLAB_SEVERITIES[severity],
    location: { path: pathFrom(folder, path), lines: { begin: line } },
  }));
}

function pathFrom(folder: string, path: string): string {
  return isWithin(folder, path) ? relative(folder, path).replaceAll(sep, '/') : path;
}

/** Each is unique, and stays the same when lines move, so that a service can tell a new report from an old one. */
function fingerprintsOf(diagnostics: readonly PlacedDiagnostic[], folder: string): string[] {
  const counts = new Map<string, number>();
  return diagnostics.map(({ path, code, message }) => {
    const key = JSON.stringify([pathFrom(folder, path), code, message]);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return createHash('sha256').update(`${key} ${count}`).digest('hex');
  });
}
