import type { DiagnosticProvider } from '../../provider.js';
import { argumentByReference } from './argument-by-reference.js';
import { argumentRepeated } from './argument-repeated.js';
import { argumentType } from './argument-type.js';
import { closureArgumentCount } from './closure-argument-count.js';
import { invalidCallable } from './invalid-callable.js';
import { printfArguments } from './printf-arguments.js';

export const ARGUMENT_PROVIDERS: readonly DiagnosticProvider[] = [
  argumentByReference,
  argumentRepeated,
  argumentType,
  closureArgumentCount,
  invalidCallable,
  printfArguments,
];
