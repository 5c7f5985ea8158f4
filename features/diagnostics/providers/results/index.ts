import type { DiagnosticProvider } from '../../provider.js';
import { abstractCall } from './abstract-call.js';
import { contradictoryDocblock } from './contradictory-docblock.js';
import { missingReturn } from './missing-return.js';
import { noObjectContext } from './no-object-context.js';
import { readonlyWrite } from './readonly-write.js';
import { staticMismatch } from './static-mismatch.js';
import { wrongDefaultType } from './wrong-default-type.js';
import { wrongParamOutType } from './wrong-param-out-type.js';
import { wrongPropertyType } from './wrong-property-type.js';
import { wrongReturnType } from './wrong-return-type.js';
import { wrongYieldType } from './wrong-yield-type.js';

export const RESULT_PROVIDERS: readonly DiagnosticProvider[] = [
  abstractCall,
  contradictoryDocblock,
  missingReturn,
  noObjectContext,
  readonlyWrite,
  staticMismatch,
  wrongDefaultType,
  wrongParamOutType,
  wrongPropertyType,
  wrongReturnType,
  wrongYieldType,
];
