import type { DiagnosticProvider } from '../../provider.js';
import { abstractCall } from './abstract-call.js';
import { missingReturn } from './missing-return.js';
import { readonlyWrite } from './readonly-write.js';
import { staticMismatch } from './static-mismatch.js';

export const RESULT_PROVIDERS: readonly DiagnosticProvider[] = [
  abstractCall,
  missingReturn,
  readonlyWrite,
  staticMismatch,
];
