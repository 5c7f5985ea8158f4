// What a variable probably is, where nothing that renders the template says: `$post` a Post, and `$posts` several.
// A guess serves completion and goto, and is never reported on or edited by.
import { classType, derived, INT, type Reflector, sameData, type Type } from '../../../../daemon/api/index.js';
import { extendsClass } from '../../../classes.js';
import { inflector, MODEL, MODEL_COLLECTION } from '../../names.js';
import { escaped, studly } from '../spelling.js';

/** Forms, resources and jobs share their names with models, and need not be parsed. */
const NO_MODEL = /[\\/](?:Http|View|Jobs|Events|Exports|Imports|[tT]ests)[\\/]/;

export const typeByName = derived<Type | undefined, string>(
  (reflector, variable) => {
    const model = modelNamed(reflector, studly(variable));
    if (model || !variable.endsWith('s')) return model;
    const item = modelNamed(reflector, studly(inflector().singular(variable)));
    return item && classType(MODEL_COLLECTION, [INT, item]);
  },
  { fallback: undefined, isSame: sameData },
);

function modelNamed(reflector: Reflector, name: string): Type | undefined {
  const declares = new RegExp(String.raw`\bclass ${escaped(name)} extends\b`);
  const [model, another] = reflector
    .ownFilesMatching(`class ${name} extends`, declares)
    .filter((path) => !NO_MODEL.test(path.slice(path.lastIndexOf('/app/'))))
    .flatMap((path) => reflector.declaringFile(path)?.declarations.classes ?? [])
    .filter((declaration) => !declaration.isAbstract && extendsClass(reflector.reflect(declaration), MODEL));
  return model && !another ? classType(model.name) : undefined;
}

/** Whether some tag of the project fills a slot of that name. */
export function isSlotName(reflector: Reflector, variable: string): boolean {
  const name = escaped(variable).replace(/[A-Z]/g, (capital) => `-?${capital}`);
  const fills = new RegExp(String.raw`<x-slot(?::|\s+name=["'])${name}(?![\w-])`, 'i');
  return reflector.ownFilesMatching('x slot', fills).length > 0;
}
