import { toText, type Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';

export interface Diagnostic extends Range {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  readonly message: string;
}

/** What PHP's parser would reject. */
export function diagnose({ document }: Analysis): Diagnostic[] {
  return document.file.errors.map(({ message, start, end }) => ({
    code: 'syntax_error',
    severity: 'error',
    message: toText(message),
    start,
    end,
  }));
}
