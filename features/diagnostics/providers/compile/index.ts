import type { DiagnosticProvider } from '../../provider.js';
import { contradictoryOverride } from './contradictory-override.js';
import { duplicateDeclaration } from './duplicate-declaration.js';
import { invalidArgumentList } from './invalid-argument-list.js';
import { invalidAttribute } from './invalid-attribute.js';
import { invalidConstantExpression } from './invalid-constant-expression.js';
import { invalidDefault } from './invalid-default.js';
import { invalidEnum } from './invalid-enum.js';
import { invalidExpression } from './invalid-expression.js';
import { invalidFileHeader } from './invalid-file-header.js';
import { invalidJump } from './invalid-jump.js';
import { invalidMagicMethod } from './invalid-magic-method.js';
import { invalidMember } from './invalid-member.js';
import { invalidParameter } from './invalid-parameter.js';
import { invalidProperty } from './invalid-property.js';
import { invalidReturn } from './invalid-return.js';
import { invalidSupertype } from './invalid-supertype.js';
import { invalidTraitUse } from './invalid-trait-use.js';
import { invalidType } from './invalid-type.js';
import { invalidWrite } from './invalid-write.js';
import { noClassScope } from './no-class-scope.js';
import { nothingToOverride } from './nothing-to-override.js';
import { reservedName } from './reserved-name.js';
import { wrongTypeArgument } from './wrong-type-argument.js';

/** The tree of a broken file is partly a guess, and PHP compiles other code for a template than we read. */
function onlyForWholePhpFiles(provider: DiagnosticProvider): DiagnosticProvider {
  return {
    ...provider,
    check: (file) => (file.tree.template || file.tree.errors.length > 0 ? [] : provider.check(file)),
  };
}

/** What PHP refuses when it compiles a file or links a class, and the like faults in the docblocks of declarations. */
export const COMPILE_PROVIDERS: readonly DiagnosticProvider[] = [
  contradictoryOverride,
  duplicateDeclaration,
  invalidArgumentList,
  invalidAttribute,
  invalidConstantExpression,
  invalidDefault,
  invalidEnum,
  invalidExpression,
  invalidFileHeader,
  invalidJump,
  invalidMagicMethod,
  invalidMember,
  invalidParameter,
  invalidProperty,
  invalidReturn,
  invalidSupertype,
  invalidTraitUse,
  invalidType,
  invalidWrite,
  noClassScope,
  nothingToOverride,
  reservedName,
  wrongTypeArgument,
].map(onlyForWholePhpFiles);
