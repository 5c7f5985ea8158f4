// The variables that a template starts with: what its renderers and composers give, then its props and slots, and for
// those that are still unknown, what is shared with all views or can be guessed.
import {
  classTypesOf,
  type DeclaringFile,
  MIXED,
  probably,
  type Reflector,
  type Type,
  union,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import { classOfTemplate } from '../components/livewire-files.js';
import { type Outline, outlineOf, outlineOfFile, type Prop } from '../outline.js';
import { camel } from '../spelling.js';
import { variablesOfClass } from './class-data.js';
import { ATTRIBUTE_BAG, GIVEN_TO_ALL, givenByLaravel, slotType } from './framework-data.js';
import { guessedType, isSlotName } from './guesses.js';
import { membersUsedOf } from './members-used.js';
import type { Renderers } from './renderers.js';
import { composedData, globallySharedNames, sharedVariable } from './shared.js';
import { joinedVariables } from '../../../templates/view-data.js';

type Variables = Map<string, Type>;

const COMPONENT_VIEW = /(?:^|::|\.)components\./;
const COMPONENT_VARIABLE = /^(?:slot|attributes)$/;

export class TemplateVariables {
  constructor(
    private readonly views: Views,
    private readonly renderers: Renderers,
  ) {}

  of(template: DeclaringFile, reflector: Reflector): Variables {
    const outline = outlineOf(template);
    const viewNames = template.path === '' ? [] : this.views.namesOf(reflector, template.path);
    const variables: Variables = new Map(Object.entries({ ...GIVEN_TO_ALL, ...givenByLaravel(viewNames) }));
    for (const [name, type] of this.rendered(template, reflector))
      if (isKnown(type) || !variables.has(name)) variables.set(name, type);
    for (const [name, type] of joinedVariables(composedData(reflector, viewNames)))
      variables.set(name, union(variables.get(name) ?? type, type));

    const isComponent =
      outline.props.length > 0 ||
      viewNames.some((name) => COMPONENT_VIEW.test(name)) ||
      outline.freeVariables.some(({ name }) => COMPONENT_VARIABLE.test(name));
    if (isComponent) addComponentVariables(variables, outline, template.file.source, reflector);
    addShared(variables, outline, reflector);
    addGuesses(variables, outline, template.file.source, reflector);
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

  private rendered(template: DeclaringFile, reflector: Reflector): ReadonlyMap<string, Type> {
    const ownClass = classOfTemplate(reflector, template);
    if (ownClass) return variablesOfClass(reflector, ownClass);
    return template.path === '' ? new Map() : this.renderers.variablesOf(reflector, template.path);
  }
}

/** A guess counts. */
function isKnown(type: Type | undefined): boolean {
  return type !== undefined && (type.kind !== 'mixed' || type.likely !== undefined);
}

function addComponentVariables(variables: Variables, outline: Outline, source: string, reflector: Reflector): void {
  const slot = slotType(reflector);
  if (!isKnown(variables.get('attributes'))) variables.set('attributes', ATTRIBUTE_BAG);
  if (!isKnown(variables.get('slot'))) variables.set('slot', slot);
  for (const prop of [...outline.props, ...outline.inheritedProps])
    variables.set(camel(prop.name), typeOfProp(prop, variables.get(camel(prop.name))));
  // A named slot takes the place of a prop. Only a variable that is used as an object is worth the search.
  for (const { name } of outline.freeVariables) {
    if (name === 'slot' || !source.includes(`$${name}->`) || !isSlotName(reflector, name)) continue;
    const given = variables.get(name) ?? MIXED;
    if (given.kind === 'mixed') variables.set(name, union(given, probably(guessedType(reflector, name, '') ?? slot)));
    else if (given.kind !== 'class') variables.set(name, union(given, slot));
  }
}

/** What the tags pass, or the default. The default alone says nothing sure, as a tag that was not found may pass anything. */
function typeOfProp(prop: Prop, given: Type | undefined): Type {
  if (given === undefined) return probably(prop.default?.type ?? MIXED);
  return prop.default ? union(given, prop.default.type) : given;
}

/** Only the variables that the template reads are looked into. The other shared ones are there for completion. */
function addShared(variables: Variables, { freeVariables }: Outline, reflector: Reflector): void {
  const sharedWithAll = globallySharedNames(reflector);
  for (const { name } of freeVariables) {
    const shared = isKnown(variables.get(name)) ? undefined : sharedVariable(reflector, name);
    if (!shared || !isKnown(shared)) continue;
    // A renderer's own value hides a shared one, even where its type is not known.
    const isSure = !variables.has(name) || sharedWithAll.includes(name);
    variables.set(name, isSure ? shared : probably(shared));
  }
  for (const name of sharedWithAll) if (!variables.has(name)) variables.set(name, MIXED);
}

function addGuesses(variables: Variables, { freeVariables }: Outline, source: string, reflector: Reflector): void {
  for (const { name } of freeVariables) {
    const given = variables.get(name) ?? MIXED;
    const members = membersUsedOf(name, source);
    // `$post = false` is a usual default of a prop that is an object.
    const lacksObject =
      members !== '' && classTypesOf(given).length === 0 && (given.kind === 'mixed' || given.kind === 'bool');
    const guess = !isKnown(given) || lacksObject ? guessedType(reflector, name, members) : undefined;
    if (guess) variables.set(name, probably(guess));
  }
}
