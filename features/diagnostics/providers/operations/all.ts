import type { DiagnosticProvider } from '../../provider.js';
import { invalidOffset } from './invalid-offset.js';
import { invalidOperand } from './invalid-operand.js';
import { memberOfNonObject } from './member-of-non-object.js';
import { missingKey } from './missing-key.js';
import { notAClass } from './not-a-class.js';
import { notCallable } from './not-callable.js';
import { notCloneable } from './not-cloneable.js';
import { notIterable } from './not-iterable.js';
import { notStringable } from './not-stringable.js';
import { notThrowable } from './not-throwable.js';
import { unhandledMatch } from './unhandled-match.js';
import { unknownConstant } from './unknown-constant.js';
import { voidResultUsed } from './void-result-used.js';

/** The checks of operations on values that cannot take them. */
export const OPERATION_PROVIDERS: readonly DiagnosticProvider[] = [
  invalidOffset,
  invalidOperand,
  memberOfNonObject,
  missingKey,
  notAClass,
  notCallable,
  notCloneable,
  notIterable,
  notStringable,
  notThrowable,
  unhandledMatch,
  unknownConstant,
  voidResultUsed,
];
