// The variables that a template starts with. From the weakest source to the strongest: a model of the same name (a
// guess), what Laravel always gives, `View::share()`, the renderers, composers, and the defaults in `@props`.
import {
  classType,
  type DeclaringFile,
  derived,
  sameData,
  MIXED,
  probably,
  type Reflector,
  type Type,
  union,
} from '../../../../daemon/api/index.js';
import { extendsClass } from '../../../classes.js';
import type { Views } from '../../named/views.js';
import { APPLICATION, MODEL } from '../../names.js';
import { classInTemplate } from '../components/livewire.js';
import { outlineOf, outlineOfFile, type Prop } from '../outline.js';
import { camel, escaped, studly } from '../spelling.js';
import { variablesOfClass } from './class-data.js';
import type { Renderers } from './renderers.js';
import { composedData, globallySharedNames, sharedVariable } from './shared.js';
import { joinedVariables } from './view-data.js';

const ALWAYS_GIVEN: readonly [string, Type][] = [
  ['__env', classType('Illuminate\\View\\Factory')],
  ['app', classType(APPLICATION)],
  ['errors', classType('Illuminate\\Support\\ViewErrorBag')],
];
const ATTRIBUTES = classType('Illuminate\\View\\ComponentAttributeBag');
/** `$slot` was the second before Laravel 9. */
const SLOT_CLASSES = ['Illuminate\\View\\ComponentSlot', 'Illuminate\\Support\\HtmlString'];
const COMPONENT_VARIABLE = /^(?:slot|attributes)$/;

export class TemplateVariables {
  constructor(
    private readonly views: Views,
    private readonly renderers: Renderers,
  ) {}

  of(template: DeclaringFile, reflector: Reflector): Map<string, Type> {
    const { path } = template;
    const { freeVariables, props, inheritedProps } = outlineOf(template);
    const viewNames = path === '' ? [] : this.views.namesOf(reflector, path);
    const variables = new Map(ALWAYS_GIVEN);
    const isUnknown = (name: string): boolean => (variables.get(name) ?? MIXED) === MIXED;
    const add = (name: string, type: Type): void => {
      const known = variables.get(name);
      variables.set(name, known === undefined ? type : union(known, type));
    };

    const ownClass = classInTemplate(reflector, template);
    if (ownClass) variablesOfClass(reflector, ownClass).forEach((type, name) => variables.set(name, type));
    else if (path !== '')
      this.renderers.variablesOf(reflector, path).forEach((type, name) => variables.set(name, type));
    joinedVariables(composedData(reflector, viewNames)).forEach((type, name) => add(name, type));

    const isComponent = viewNames.some((name) => /(?:^|::)components\./.test(name)) || props.length > 0;
    if (isComponent || freeVariables.some(({ name }) => COMPONENT_VARIABLE.test(name)))
      addComponentVariables(variables, reflector);
    for (const prop of [...props, ...inheritedProps]) variables.set(camel(prop.name), typeOfProp(prop, variables));

    for (const name of globallySharedNames(reflector)) if (!variables.has(name)) variables.set(name, MIXED);
    for (const { name } of freeVariables.filter((variable) => isUnknown(variable.name))) {
      const shared = sharedVariable(reflector, name);
      const type = shared ?? modelNamed(reflector, name);
      // A renderer's own value, whose type is not known, would hide the shared one.
      const isSure = shared !== undefined && (!variables.has(name) || globallySharedNames(reflector).includes(name));
      if (type) variables.set(name, isSure ? type : probably(type));
    }
    return variables;
  }

  /** The templates that it includes or extends, however deep. */
  filesSharingWith(template: DeclaringFile, reflector: Reflector): string[] {
    const paths = new Set([template.path]);
    for (const path of paths) {
      const { layouts, includes } = path === template.path ? outlineOf(template) : outlineOfFile(reflector, path);
      for (const view of [...layouts, ...includes]) paths.add(this.views.pathOf(reflector, view) ?? path);
    }
    return [...paths].slice(1);
  }
}

function addComponentVariables(variables: Map<string, Type>, reflector: Reflector): void {
  const slot = SLOT_CLASSES.find((name) => reflector.findClass(name));
  if (!variables.has('attributes')) variables.set('attributes', ATTRIBUTES);
  if (slot && !variables.has('slot')) variables.set('slot', classType(slot));
}

/** What the tags pass, or the default. The default alone says nothing sure, as a tag that was not found may pass anything. */
function typeOfProp(prop: Prop, passed: ReadonlyMap<string, Type>): Type {
  const given = passed.get(camel(prop.name));
  if (given === undefined) return probably(prop.default?.type ?? MIXED);
  return prop.default ? union(given, prop.default.type) : given;
}

/** `$post` is probably a `Post`, if the project has one model of that name. */
const modelNamed = derived<Type | undefined, string>(
  (reflector, variable) => {
    const name = studly(variable);
    const paths = reflector.ownFilesMatching(
      `class ${name} extends`,
      new RegExp(String.raw`\bclass ${escaped(name)} extends\b`),
    );
    const models = paths
      .filter((path) => /[\\/](?:Models?|Entities|app)[\\/]/.test(path))
      .flatMap((path) => reflector.declaringFile(path)?.declarations.classes ?? [])
      .filter((declaration) => extendsClass(reflector.reflect(declaration), MODEL) && !declaration.isAbstract);
    return models.length === 1 && models[0] ? classType(models[0].name) : undefined;
  },
  { fallback: undefined, isSame: sameData },
);
