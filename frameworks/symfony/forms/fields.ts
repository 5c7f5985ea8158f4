// The fields that code adds to a form: `$builder->add('title', TextType::class)->add($builder->create('address'))`.
import {
  argumentOf,
  calledName,
  derived,
  literalOf,
  literalText,
  type Location,
  type ReflectedClass,
  type Reflector,
  type Syntax,
} from '../../../daemon/api/index.js';
import { callsMadeBy, type Code, itemAt } from '../written/calls.js';
import { stringsOf, valuesAssignedTo } from '../written/strings.js';
import { buildersOf } from './form-types.js';

export interface FormField {
  readonly name: string;
  /** Of its name in `add()`. */
  readonly location: Location;
  /** The class of its form type, unless that is left to be guessed. */
  readonly formType: string | undefined;
  /** The form type of a collection's items, or of the two fields of a `RepeatedType`. */
  readonly entryType: string | undefined;
}

/** The calls of a chain, the last first, and what it starts from. */
function chainBefore(call: Syntax.Node): { start: Syntax.Node; names: string[] } {
  const names: string[] = [];
  let start = call;
  while (start.kind === 'MethodCall' || start.kind === 'ChainStart') {
    if (start.kind === 'MethodCall') names.push(calledName(start));
    start = start.kind === 'MethodCall' ? start.object : start.standsFor;
  }
  return { start, names };
}

/** Whether the expression is a child or the parent of the form that the code builds, as `$builder->get('a')` is. */
export function isOtherForm(node: Syntax.Node, code: Pick<Code, 'function'>): boolean {
  const leadsAway = (chain: Syntax.Node): boolean =>
    chainBefore(chain).names.some((name) => /^(?:create|get|getparent|createnamed\w*|createbuilder)$/.test(name));
  const { start } = chainBefore(node);
  return leadsAway(node) || (start.kind === 'Variable' && valuesAssignedTo(start.name, code).some(leadsAway));
}

/** Types are not worked out here, so `$tags->add('a')` is told from `$builder->add('a')` by the variable. */
function isForm(node: Syntax.Node, code: Code): boolean {
  const { start, names } = chainBefore(node);
  if (names.some((name) => /^(?:getform|createformbuilder)$/.test(name))) return true;
  if (start.kind !== 'Variable') return false;
  const declared = code.function?.parameters.find(({ variable }) => variable.name === start.name)?.type;
  return /builder|form/i.test(declared?.kind === 'Name' ? declared.resolved : start.name);
}

/** None unless the call is an `add()` on the form that the code builds. */
export function fieldsAddedBy(call: Syntax.Node, code: Code): FormField[] {
  if (call.kind !== 'MethodCall' || calledName(call) !== 'add') return [];
  return isForm(call.object, code) && !isOtherForm(call.object, code) ? fieldsNamedIn(call, code) : [];
}

/** Of a call of `add()`. Several where the name is one of several. */
export function fieldsNamedIn(call: Syntax.MethodCall, code: Code): FormField[] {
  const definition = creationIn(argumentOf(call, 0, 'child')) ?? call;
  const options = argumentOf(definition, 2, 'options');
  const classIn = (node: Syntax.Node | undefined): string | undefined => literalText(literalOf(node, code));
  return stringsOf(definition.arguments.items[0]?.value, code).map(({ value: name, location }) => ({
    name,
    location,
    formType: classIn(argumentOf(definition, 1, 'type')),
    entryType: classIn(itemAt(options, 'entry_type') ?? itemAt(options, 'type')),
  }));
}

/** The `create()` in `$builder->create('tags')->addModelTransformer(…)`. */
function creationIn(node: Syntax.Node | undefined): Syntax.MethodCall | undefined {
  if (node?.kind !== 'MethodCall') return undefined;
  return /^create(?:named\w*)?$/.test(calledName(node)) ? node : creationIn(node.object);
}

/** The calls of a builder's class include those in its listeners, which add fields once the data is known. */
const fieldsBuiltBy = derived(
  (reflector, builder: ReflectedClass): FormField[] => {
    const listeners = reflector.members
      .all(builder, 'method')
      .filter(({ declaration }) => declaration?.parameters[0]?.type?.match(/\\Form\\(?:Event\\\w+|Form)Event$/));
    return ['buildForm', ...listeners.map(({ name }) => name)]
      .flatMap((method) => callsMadeBy(reflector, builder, method))
      .flatMap(({ node, code }) => fieldsAddedBy(node, code));
  },
  { fallback: [] },
);

/** With those of its parents and extensions. A field is listed for each place that adds it. */
export function fieldsOfType(reflector: Reflector, type: ReflectedClass): FormField[] {
  return buildersOf(reflector, type).flatMap((builder) => fieldsBuiltBy(reflector, builder));
}
