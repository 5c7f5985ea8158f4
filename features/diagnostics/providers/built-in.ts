import { unknownName } from '../../named/unknown-name.js';
import type { DiagnosticProvider } from '../provider.js';
import { ARGUMENT_PROVIDERS } from './arguments/argument-providers.js';
import { missingClassGeneric, incorrectClassGeneric } from './class-generics.js';
import { COMPILE_PROVIDERS } from './compile/index.js';
import { deprecatedUsage } from './deprecated-usage.js';
import { duplicateArrayKey } from './duplicate-array-key.js';
import { emptyFile } from './empty-file.js';
import { inaccessibleMember } from './inaccessible-member.js';
import { incompatibleOverride } from './incompatible-override.js';
import { classNameMismatch } from './misnamed-class.js';
import { missingMember } from './missing-member.js';
import { missingReturnType, docblockMissingParam, docblockMissingReturnType } from './missing-types.js';
import { notInstantiable } from './not-instantiable.js';
import { OPERATION_PROVIDERS } from './operations/all.js';
import { RESULT_PROVIDERS } from './results/index.js';
import { syntaxError } from './syntax-error.js';
import { assignmentToMissingProperty } from './undeclared-property.js';
import { undefinedVariable } from './undefined-variable.js';
import { unimplementedContracts } from './unimplemented-methods.js';
import { unknownNamedArgument } from './unknown-named-argument.js';
import { unknownProperty } from './unknown-property.js';
import { unresolvedName } from './unresolved-name.js';
import { unsupportedSyntax } from './unsupported-syntax.js';
import { unusedImport } from './unused-import.js';
import { unusedVariable } from './unused-variable.js';
import { wrongArgumentCount } from './wrong-argument-count.js';

export const BUILT_IN_PROVIDERS: readonly DiagnosticProvider[] = [
  ...ARGUMENT_PROVIDERS,
  missingClassGeneric,
  incorrectClassGeneric,
  ...COMPILE_PROVIDERS,
  deprecatedUsage,
  duplicateArrayKey,
  emptyFile,
  inaccessibleMember,
  incompatibleOverride,
  classNameMismatch,
  missingMember,
  missingReturnType,
  docblockMissingParam,
  docblockMissingReturnType,
  notInstantiable,
  ...OPERATION_PROVIDERS,
  ...RESULT_PROVIDERS,
  syntaxError,
  assignmentToMissingProperty,
  undefinedVariable,
  unimplementedContracts,
  unknownName,
  unknownNamedArgument,
  unknownProperty,
  unresolvedName,
  unsupportedSyntax,
  unusedImport,
  unusedVariable,
  wrongArgumentCount,
];
