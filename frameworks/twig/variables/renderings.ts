// Reads one function, or one tag of a template, for the templates that it renders and what it gives them:
//
//     $this->render('blog/post.html.twig', ['post' => $post])        {% include 'row.twig' with {post} only %}
import {
  alternatives,
  type AnalysedCode,
  argumentOf,
  attributesOf,
  calledName,
  forEachChild,
  isArrayType,
  literalOf,
  returnedBy,
  stringValue,
  type Syntax,
} from '../../../daemon/api/index.js';
import { asFormView } from '../../symfony/forms/form-values.js';
import { addArray, asGuesses, emptyData, type ViewData } from '../../templates/view-data.js';
import { CALLS, FUNCTION_PREFIX, INCLUDE } from '../generated-calls.js';
import { templateNamesIn } from '../outline.js';

export interface Rendering extends ViewData {
  /** Empty for a controller whose `#[Template]` leaves the name to be made from its own. */
  readonly names: readonly string[];
}

type Call = Syntax.FunctionCall | Syntax.MethodCall | Syntax.StaticCall | Syntax.New;

/** Any other call that gets a template's name and an array only probably passes both on. */
const RENDERS = /^(?:render(?:view|form|block|blockview)?|display|stream)$/;
const NAMES_EMAIL_TEMPLATE = /^(?:html|text)template$/;
const TEMPLATE_ANNOTATION = /@Template\b(?:\(\s*(?:template\s*=\s*)?"([^"]*)")?/;

/** In a template, only the tag at the offset is read. */
export function renderingsIn(code: AnalysedCode, offset: number): Rendering[] {
  const calls = callsIn(code.node);
  if (code.source.file.template)
    return calls
      .filter(({ start, end }) => start <= offset && offset <= end)
      .flatMap((call) => renderedByTag(code, call));
  return [...calls.flatMap((call) => renderedByCall(code, call, calls)), ...renderedByAttribute(code)].map(
    withFormViews,
  );
}

function callsIn(unit: Syntax.Node): Call[] {
  const calls: Call[] = [];
  const collect = (node: Syntax.Node): void => {
    if (node.kind === 'FunctionCall' || node.kind === 'MethodCall' || node.kind === 'StaticCall' || node.kind === 'New')
      calls.push(node);
    if (node === unit || (node.kind !== 'ClassLike' && node.kind !== 'Function')) forEachChild(node, collect);
  };
  collect(unit);
  return calls;
}

function renderedByTag(code: AnalysedCode, call: Call): Rendering[] {
  const name = calledName(call);
  const isInclude = name === INCLUDE || name === `${FUNCTION_PREFIX}include_only`;
  if (!isInclude && name !== CALLS.extends) return [];
  const withContext =
    name === CALLS.extends || (name === INCLUDE && literalOf(argumentOf(call, 2, 'with_context')) !== false);
  // A parent is rendered after all that its child sets.
  const own = withContext ? [...code.variablesAt(isInclude ? call : undefined)] : [];
  const data = { variables: new Map(own.filter(([variable]) => !variable.startsWith('__'))), isOpen: withContext };
  const given = isInclude ? argumentOf(call, 1, 'variables') : undefined;
  if (given) addArray(data, code.typeOf(given));
  return [{ names: templateNamesIn(argumentOf(call, 0, 'template')), ...data }];
}

function renderedByCall(code: AnalysedCode, call: Call, others: readonly Call[]): Rendering[] {
  const args = call.arguments?.items.map(({ value }) => value) ?? [];
  const namesAt = (value: Syntax.Node): string[] =>
    alternatives(code.typeOf(value)).flatMap((type) => stringValue(type)?.match(/.*\.twig$/s) ?? []);
  const position = args.findIndex((value) => namesAt(value).length > 0);
  const template = args[position];
  if (!template) return [];
  const name = call.kind === 'New' ? '' : calledName(call);
  const data = emptyData();
  const arrays = dataArguments(code, name, args.slice(position + 1), others);
  for (const array of arrays) addArray(data, code.typeOf(array));
  const isSure = RENDERS.test(name) || (NAMES_EMAIL_TEMPLATE.test(name) && arrays.length === 1);
  return [{ names: namesAt(template), ...(isSure ? data : asGuesses(data)) }];
}

/** `->htmlTemplate('a.twig')->context([…])` and `$twig->load('a.twig')->render([…])` give the data in another call. */
function dataArguments(
  code: AnalysedCode,
  name: string,
  later: readonly Syntax.Node[],
  others: readonly Call[],
): Syntax.Node[] {
  const mayBeArray = (value: Syntax.Node): boolean =>
    alternatives(code.typeOf(value)).some((type) => isArrayType(type) || type.kind === 'mixed');
  const givesData = NAMES_EMAIL_TEMPLATE.test(name) ? /^context$/ : name === 'load' && RENDERS;
  if (!givesData) return later.filter(mayBeArray).slice(0, 1);
  return others
    .flatMap((call) => (call.kind === 'MethodCall' && givesData.test(calledName(call)) ? call.arguments.items : []))
    .map(({ value }) => value)
    .filter(mayBeArray);
}

/** A controller with `#[Template]` returns the variables. If it returns none, they are its arguments. */
function renderedByAttribute(code: AnalysedCode): Rendering[] {
  const { node, source } = code;
  if (node.kind !== 'Method') return [];
  const names = templateOfMethod(source.file, node);
  if (!names) return [];
  const arrays = returnedBy(node).filter(
    (value) => !alternatives(code.typeOf(value)).every(({ kind }) => kind === 'class'),
  );
  if (returnedBy(node).length === 0) {
    const variables = node.parameters.map(({ variable }) => [variable.name, code.typeOf(variable)] as const);
    return [{ names, variables: new Map(variables), isOpen: false }];
  }
  return arrays.map((array) => {
    const data = emptyData();
    addArray(data, code.typeOf(array));
    return { names, ...data };
  });
}

function templateOfMethod(file: Syntax.SourceFile, method: Syntax.Method): string[] | undefined {
  const [attribute] = attributesOf(method, /\\Template$/);
  if (attribute) return templateNamesIn(argumentOf(attribute, 0, 'template'));
  const annotation = method.doc && TEMPLATE_ANNOTATION.exec(file.source.slice(method.doc.start, method.doc.end));
  return annotation ? annotation.slice(1).filter(Boolean) : undefined;
}

function withFormViews(rendering: Rendering): Rendering {
  const variables = Array.from(rendering.variables, ([name, type]) => [name, asFormView(type)] as const);
  return { ...rendering, variables: new Map(variables) };
}
