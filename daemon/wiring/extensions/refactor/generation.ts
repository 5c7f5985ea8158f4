import { CodeGenerator } from '../../../../features/refactor/code/generator.js';
import { extractConstant } from '../../../../features/refactor/extract/extract-constant.js';
import { extractExpression } from '../../../../features/refactor/extract/extract-expression.js';
import { extractMethod } from '../../../../features/refactor/extract/extract-method.js';
import { inlineVariable } from '../../../../features/refactor/extract/inline-variable.js';
import { generateAccessor, generateMutator } from '../../../../features/refactor/generate/accessors.js';
import { fillMatchArms, fillObject } from '../../../../features/refactor/generate/fill.js';
import { generateConstructor, generateMethod } from '../../../../features/refactor/generate/from-call.js';
import { generateDecorator, overrideMethod } from '../../../../features/refactor/generate/from-supertype.js';
import { toggleHeredoc } from '../../../../features/refactor/generate/heredoc.js';
import { planNewClass } from '../../../../features/refactor/generate/new-class.js';
import { changeVisibility } from '../../../../features/refactor/generate/visibility.js';
import {
  expandClassName,
  importClass,
  importMissingClasses,
  replaceQualifierWithImport,
} from '../../../../features/refactor/imports/import-class.js';
import { organiseImports, removeUnusedImports } from '../../../../features/refactor/imports/tidy-imports.js';
import { correctName, createNamedFile } from '../../../../features/refactor/generate/unknown-names.js';
import { correctVariableName } from '../../../../features/refactor/rename/correct-variable.js';
import { fixNamespaceClassName } from '../../../../features/refactor/transformers/class-name.js';
import { constructorTransformers } from '../../../../features/refactor/transformers/constructor.js';
import { addOverrideAttribute, implementContracts } from '../../../../features/refactor/transformers/contracts.js';
import { docblockTransformers } from '../../../../features/refactor/transformers/docblocks.js';
import { addMissingProperties } from '../../../../features/refactor/transformers/properties.js';
import { addMissingReturnTypes } from '../../../../features/refactor/transformers/return-types.js';
import { navigateAction } from '../../../../rpc-actions/navigate.js';
import { inflectAction, newClassAction, type CreateServices } from '../../../../rpc-actions/new-class.js';
import { transformAction } from '../../../../rpc-actions/transform.js';
import { inflectCommand, newClassCommand } from '../../../commands/new-class-commands.js';
import type { Container } from '../../container/container.js';
import { projectKey } from '../../index-services.js';
import {
  addRefactoring,
  applierKey,
  classVariantTag,
  codeGeneratorKey,
  codeToolsKey,
  refactorServices,
  transformerTag,
} from '../../refactor-services.js';
import { actionTag, commandTag } from '../../tags.js';
import { navigationSettings } from '../navigation-extension.js';
import { templateFolders } from '../template-folders.js';
import { analyserKey } from '../types-extension.js';
import { codeStyleOf, refactorSettings } from './settings.js';

const REFACTORINGS = [
  importClass,
  importMissingClasses,
  expandClassName,
  replaceQualifierWithImport,
  generateAccessor,
  generateMutator,
  generateMethod,
  generateConstructor,
  generateDecorator,
  overrideMethod,
  fillObject,
  fillMatchArms,
  extractMethod,
  extractExpression,
  extractConstant,
  inlineVariable,
  toggleHeredoc,
  changeVisibility,
];
const TRANSFORMERS = [
  constructorTransformers,
  implementContracts,
  fixNamespaceClassName,
  addMissingProperties,
  addMissingReturnTypes,
  docblockTransformers,
  addOverrideAttribute,
  removeUnusedImports,
  organiseImports,
];

function codeTools(container: Container): CreateServices {
  return {
    analyser: container.lazy(analyserKey),
    applier: container.lazy(applierKey),
    generator: container.lazy(codeGeneratorKey),
    style: () => codeStyleOf(container.settings(refactorSettings)),
  };
}

export function registerGeneration(container: Container): void {
  const services = codeTools(container);
  container.register(codeToolsKey, () => services);
  container.register(codeGeneratorKey, () => {
    const values = container.settings(refactorSettings);
    const folders = templateFolders(container, values['code_transform.template_paths'], 'code');
    const added = container.tagged(classVariantTag);
    return new CodeGenerator(
      [...folders, ...added.flatMap((one) => one.templateFolder ?? [])],
      container.get(projectKey).phpVersion.id,
      () => ({
        ...Object.fromEntries(added.filter((one) => one.isOffered()).map(({ name }) => [name, name])),
        ...values['code_transform.class_new.variants'],
      }),
    );
  });
  const repairs = [correctVariableName, correctName, createNamedFile];
  for (const refactoring of [...REFACTORINGS.map((create) => create(services)), ...repairs])
    addRefactoring(container, refactoring.name, () => refactoring);
  for (const transformer of TRANSFORMERS.flatMap((create) => create(services)))
    container.add(transformerTag, () => transformer);
  container.add(actionTag, () => transformAction(refactorServices(container), () => container.tagged(transformerTag)));
  container.add(actionTag, () => newClassAction(services));
  container.add(actionTag, () => inflectAction(services));
  container.add(actionTag, () => {
    const values = container.settings(navigationSettings);
    return navigateAction(services.analyser, {
      destinations: values['navigator.destinations'],
      autocreate: values['navigator.autocreate'],
      create: (path, variant) => services.applier().apply(planNewClass(services, path, variant)),
    });
  });
  container.add(commandTag, () => newClassCommand(services));
  container.add(commandTag, () => inflectCommand(services));
}
