// Where code filters or sorts by a field, outside DQL: the arrays of `findBy()`, and `Criteria` objects.
import type { NamePlace, StringUse, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, calledName, classTypesOf, entriesOf } from '../../../daemon/api/index.js';
import { anyOf, guessed, type Subject, subjectOfType } from '../mapping/subjects.js';
import { ROOT_ALIAS } from '../queries/text.js';
import type { Body } from '../queries/body.js';
import type { Code, MethodCall } from '../queries/code.js';
import { codeAround, queryAt } from '../queries/query-strings.js';
import { alternativesOf } from '../queries/trace.js';
import { subjectOfRepository } from '../repositories.js';
import { fieldPlaces } from './field-names.js';
import { guessOfRepository } from './guesses.js';

const COLLECTIONS = 'Doctrine\\Common\\Collections\\';
const FINDER = /^(?:findby|findoneby|count)$/;
const COMPARISONS = 'eq neq gt gte lt lte isNull isNotNull in notIn contains memberOf startsWith endsWith';

function subjectOfFinder(code: Code, call: Syntax.Node | undefined): Subject | undefined {
  if (call?.kind !== 'MethodCall' && call?.kind !== 'StaticCall') return undefined;
  const subject = subjectOfRepository(code.reflector, code.receiverOf(call));
  if (subject ? subject.classes.length === 0 : mayBeUnknownRepository(code, call)) return guessOfRepository(code, call);
  const owner = subject && code.methodOf(call)?.owner;
  // A repository's own `findBy()` may take keys that are no fields.
  const isOverridden = owner !== undefined && !owner.isInterface && !owner.name.startsWith('Doctrine\\');
  return subject && isOverridden ? guessed(subject) : subject;
}

/** Only Doctrine's repositories are likely to have a `findOneBy()` that no known class declares. */
function mayBeUnknownRepository(code: Code, call: MethodCall): boolean {
  return calledName(call).endsWith('by') && code.methodOf(call) === undefined;
}

/** The uses of the variable that has the string as a key: `$criteria = ['title' => …]` or `$criteria['title'] = …`. */
function usesOfArrayWithKey(body: Body, { path, string }: StringUse): Syntax.Variable[] {
  const [outer, array, parent] = [path.at(-4), path.at(-3), path.at(-2)];
  if (parent?.kind === 'OffsetAccess' && parent.target.kind === 'Variable') return body.usesSharing(parent.target);
  const isKey = parent?.kind === 'ArrayItem' && parent.key === string;
  return isKey && outer?.kind === 'Assignment' && outer.value === array ? body.usesOf(outer) : [];
}

function subjectOfArrayInVariable(use: StringUse): Subject | undefined {
  const [outer, parent] = [use.path.at(-4), use.path.at(-2)];
  if (parent?.kind !== 'OffsetAccess' && (parent?.kind !== 'ArrayItem' || outer?.kind !== 'Assignment'))
    return undefined;
  if (!callsFinder(use.analysis.document.file)) return undefined;
  const code = codeAround(use);
  const uses = usesOfArrayWithKey(code.body, use);
  const subjects: Subject[] = [];
  let isOnlyForFinders = true;
  for (const variable of uses) {
    const holder = code.body.parentOf(variable);
    const call = holder?.kind === 'Argument' ? code.body.callOf(holder) : undefined;
    const isCriteria =
      FINDER.test(calledName(call)) && [0, 1].some((position) => argumentOf(call, position) === variable);
    const subject = isCriteria ? subjectOfFinder(code, call) : undefined;
    if (subject) subjects.push(subject);
    else if (holder?.kind !== 'OffsetAccess') isOnlyForFinders = false;
  }
  if (subjects.length === 0) return undefined;
  // An array that comes from elsewhere, or goes elsewhere too, has keys that other code relies on.
  const isMadeHere = uses.every((variable) =>
    code.body.definitionsOf(variable).every((made) => made.kind === 'Assignment' && made.value.kind === 'ArrayLiteral'),
  );
  return isOnlyForFinders && isMadeHere ? anyOf(subjects) : guessed(anyOf(subjects));
}

const filesCallingFinders = new WeakMap<Syntax.SourceFile, boolean>();

function callsFinder(file: Syntax.SourceFile): boolean {
  if (!filesCallingFinders.has(file))
    filesCallingFinders.set(file, /->(?:find(?:One)?By|count)\(\s*\$/.test(file.source));
  return filesCallingFinders.get(file) === true;
}

/** The calls of `matching()` and `addCriteria()` that an expression ends up in. */
function callsGetting(code: Code, expression: Syntax.Node): Syntax.MethodCall[] {
  const { body } = code;
  const calls: Syntax.MethodCall[] = [];
  const reached = new Set([expression]);
  const reach = (nodes: readonly Syntax.Node[]): void => nodes.forEach((node) => reached.add(node));
  for (const node of reached) {
    const parent = body.parentOf(node);
    const call = parent?.kind === 'Argument' ? body.callOf(parent) : undefined;
    if (call?.kind === 'MethodCall' && /^(?:matching|addcriteria)$/.test(calledName(call))) calls.push(call);
    else if (call) reach([call]);
    else if (parent?.kind === 'Assignment') reach(body.usesOf(parent));
    else if (parent && (parent.kind === 'MethodCall' || alternativesOf(parent))) reach([parent]);
    // `$criteria->andWhere(…)` changes the object in the variable.
    if (node.kind === 'MethodCall' && /where$|^orderby$|^set/.test(calledName(node))) reach([node.object]);
    if (node.kind === 'Variable' && node.name !== 'this') reach(body.usesSharing(node));
  }
  return calls;
}

function subjectOfCriteria(use: StringUse): Subject | undefined {
  const { reflector, call } = use;
  // On a builder, such a name starts with an alias.
  if (!call || use.string.value.includes('.')) return undefined;
  const code = codeAround(use);
  const subjects = callsGetting(code, call).map((applied): Subject => {
    const receiver = code.receiverOf(applied);
    const root =
      calledName(applied) === 'addcriteria' ? queryAt(use, applied)?.aliases.subjectOf(ROOT_ALIAS) : undefined;
    const isCollection = classTypesOf(receiver).length > 0;
    return (
      root ??
      subjectOfRepository(reflector, receiver) ??
      subjectOfType(reflector, isCollection ? entriesOf(receiver, reflector).value : undefined)
    );
  });
  if (subjects.length > 0) return anyOf(subjects);
  // A repository often has a static method that makes criteria for its entity.
  const own = subjectOfRepository(reflector, code.ownType);
  return own && guessed(own);
}

export const CRITERIA_PLACES: readonly NamePlace[] = [
  ...fieldPlaces(
    (use) => subjectOfFinder(codeAround(use), use.call),
    [
      { method: 'findBy findOneBy', argument: [0, 1, 'criteria', 'orderBy'], in: 'keys' },
      { method: 'count find', argument: [0, 'criteria', 'id'], in: 'keys' },
    ],
  ),
  ...fieldPlaces(subjectOfArrayInVariable, [{ matching: /^[\w.]+$/ }]),
  // A collection that is loaded is filtered through getters, so the name need not be a field's.
  ...fieldPlaces(subjectOfCriteria, [
    { class: `${COLLECTIONS}ExpressionBuilder`, method: COMPARISONS, isOptional: true },
    { class: `${COLLECTIONS}Criteria`, method: 'orderBy', in: 'keys', isOptional: true },
    { new: `${COLLECTIONS}Criteria`, argument: 'orderings', in: 'keys', isOptional: true },
    { new: `${COLLECTIONS}Expr\\Comparison`, isOptional: true },
  ]),
];
