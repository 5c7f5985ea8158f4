// Turns `private int $size; function __construct(int $size) { $this->size = $size; }` into
// `function __construct(private int $size) {}`. The property loses its default, and is set before the body runs.
import type { Parameter, PropertyGroup, Statement } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { toText } from '../../../php/text/bytes.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import { insertion, replacement } from '../change-set.js';
import { ownNodes } from '../code/classes.js';
import { widest } from '../uses/class-scope.js';
import { mayInterfere, propertyAssignment, whyDefaultIsSeen } from '../uses/construction.js';
import { ownEffectsOf } from '../uses/own-effects.js';
import { ownPropertyName } from '../uses/place.js';
import { type ConstructorEdit, isVariableOf } from './constructor-edit.js';
import { type Obstacle, planProperty, propertyUsage } from './property-plan.js';

/** A parameter that PHP would let us promote. */
interface Candidate {
  readonly parameter: Parameter;
  /** `$this->name = $name;` */
  readonly copy: Statement | undefined;
  readonly group: PropertyGroup | undefined;
}

interface Promotion extends Candidate {
  readonly modifiers: string;
}

export function promoteConstructor(edit: ConstructorEdit): void {
  const decline = ({ parameter }: Candidate, reason: string): void =>
    edit.writer.decline(parameter, `$${toText(parameter.variable.name)} is not promoted: ${reason}`);
  const promotions: Promotion[] = [];
  for (const candidate of edit.openParameters.flatMap((parameter) => candidateOf(edit, parameter) ?? [])) {
    const plan = planPromotion(edit, candidate);
    if ('obstacle' in plan) decline(candidate, plan.obstacle);
    else promotions.push(plan);
  }
  const isReordering = reordersProperties(edit, promotions) && edit.listings.length > 0;
  for (const promotion of promotions) {
    if (isReordering && promotion.copy)
      decline(promotion, "code lists the object's properties, and their order would change");
    else promote(edit, promotion);
  }
}

function candidateOf(edit: ConstructorEdit, parameter: Parameter): Candidate | undefined {
  const { writer, method, node, reflected } = edit;
  const { name } = parameter.variable;
  const copy = method.body.statements.find((statement) =>
    isVariableOf(parameter, propertyAssignment(statement, name)?.value),
  );
  const group = node.members
    .filter((member) => member.kind === 'PropertyGroup')
    .find(({ items }) => items.some((item) => item.name.name === name));

  const earlier = writer.file.source.slice(method.body.start, copy?.start ?? method.body.start);
  const isUsedEarlier = hasWholeWord(earlier, `$${name}`) || hasWholeWord(earlier, `>${name}`);
  const isSetOtherwise = !copy && ownNodes(method).some((inner) => ownPropertyName(inner) === name);
  const isInherited = !group && writer.analysis.types.reflector.members.find(reflected, 'property', name)?.declaration;
  if (!isPromotable(edit, parameter) || isUsedEarlier || isSetOtherwise || isInherited) return undefined;
  return !group || (copy && isLikeParameter(edit, group, parameter)) ? { parameter, copy, group } : undefined;
}

function isPromotable({ writer: { file } }: ConstructorEdit, parameter: Parameter): boolean {
  const type = parameter.type ? textOf(file, parameter.type) : '';
  const isImplicitlyNullable =
    parameter.default && /^null$/i.test(textOf(file, parameter.default)) && !/^$|\?|null|mixed/i.test(type);
  return !parameter.variadic && !parameter.byRef && !/callable/i.test(type) && !isImplicitlyNullable;
}

/** Whether one declaration can stand for both. An attribute would come to apply to the parameter too. */
function isLikeParameter({ writer: { file } }: ConstructorEdit, group: PropertyGroup, parameter: Parameter): boolean {
  const [propertyType, parameterType] = [group.type, parameter.type].map((type) => type && textOf(file, type));
  const isPlain = group.items.length === 1 && group.hooks.length + group.attributes.length === 0;
  return (
    isPlain &&
    propertyType === parameterType &&
    !group.modifiers.some(({ name }) => name === 'static' || name === 'final')
  );
}

function planPromotion(edit: ConstructorEdit, candidate: Candidate): Promotion | Obstacle {
  const { parameter, copy, group } = candidate;
  const { name } = parameter.variable;
  const { statements } = edit.method.body;
  const earlier = copy ? statements.slice(0, statements.indexOf(copy)) : [];
  if (
    earlier.length > 0 &&
    (mayInterfere(edit.scope, earlier, name) || earlier.some((code) => mayRebindVariables(edit, code)))
  )
    return { obstacle: 'it would be set before code that may use the property, change the value or return' };
  const modifiers = group ? modifiersOfDeclared(edit, group, name) : modifiersOfUndeclared(edit, candidate);
  return typeof modifiers === 'string' ? { ...candidate, modifiers } : modifiers;
}

function mayRebindVariables({ writer }: ConstructorEdit, code: Statement): boolean {
  return /\$[${]|\b(?:extract\s*\(|eval\s*\(|include|require)/i.test(textOf(writer.file, code));
}

function modifiersOfDeclared(
  { writer, scope, reflected }: ConstructorEdit,
  group: PropertyGroup,
  name: string,
): string | Obstacle {
  const initial = group.items[0]?.default;
  // An untyped property starts as null, promoted or not.
  const losesDefault = initial && (group.type !== undefined || !/^null$/i.test(textOf(writer.file, initial)));
  if (losesDefault && reflected.traits.some((trait) => scope.reflector.members.find(trait, 'property', name)))
    return { obstacle: 'a trait declares the property too, and must have the same default' };
  const witness = losesDefault ? whyDefaultIsSeen(scope, name) : undefined;
  if (witness) return { obstacle: `the property would lose its default, and ${witness}` };
  return group.modifiers.map((modifier) => (modifier.name === 'var' ? 'public' : modifier.name)).join(' ');
}

function modifiersOfUndeclared(edit: ConstructorEdit, { parameter, copy }: Candidate): string | Obstacle {
  const { name } = parameter.variable;
  const usage = propertyUsage(edit, name);
  if (edit.reflected.declaration.isReadonly && !parameter.type)
    return { obstacle: 'a readonly class takes only typed properties' };
  if (!edit.takesAllWrites(parameter, usage))
    return { obstacle: 'other code may unset the property, or give it a value of another type' };
  if (copy) {
    const plan = planProperty(edit, name, usage);
    if ('obstacle' in plan) return plan;
    const isReadUnset = parameter.type !== undefined && plan.defaultValue !== undefined;
    return isReadUnset
      ? { obstacle: 'the property may be read before the constructor runs' }
      : widest([edit.visibility, plan.visibility]);
  }
  if (ownEffectsOf(edit.scope, [edit.method.body]).touched.has(name))
    return { obstacle: 'a method that the constructor calls uses a property of that name' };
  return edit.newPropertyObstacle(parameter, usage) ?? edit.introduceProperty(parameter, usage);
}

/** Properties are listed as they are declared, with promoted ones in the constructor's place, and dynamic ones last. */
function reordersProperties({ node, method }: ConstructorEdit, promotions: readonly Promotion[]): boolean {
  const copied = promotions.filter(({ copy }) => copy);
  const orderWith = (moved: readonly Promotion[]): string[] =>
    node.members.flatMap((member) => {
      if (member.kind === 'PropertyGroup')
        return moved.some(({ group }) => group === member) ? [] : member.items.map(({ name }) => name.name);
      const isPromoted = (parameter: Parameter): boolean =>
        parameter.modifiers.length > 0 || moved.some((promotion) => promotion.parameter === parameter);
      return member === method ? method.parameters.filter(isPromoted).map(({ variable }) => variable.name) : [];
    });
  const dynamic = copied.filter(({ group }) => !group).toSorted((a, b) => (a.copy?.start ?? 0) - (b.copy?.start ?? 0));
  const before = [...orderWith([]), ...dynamic.map(({ parameter }) => parameter.variable.name)];
  return before.join() !== orderWith(copied).join();
}

function promote({ writer }: ConstructorEdit, { parameter, copy, group, modifiers }: Promotion): void {
  const { file, layout } = writer;
  if (group) {
    const { start, end } = layout.wholeLines({ start: group.doc?.start ?? group.start, end: group.end });
    const blankLine = /^\r?\n/.exec(file.source.slice(end, end + 2))?.[0] ?? '';
    writer.edit({ start, end: end + blankLine.length, text: '' });
  }
  if (copy) writer.edit(replacement(layout.wholeLines(copy), ''));
  const doc = group?.doc ? `${textOf(file, group.doc)} ` : '';
  writer.edit(insertion(parameter.type?.start ?? parameter.variable.start, `${doc}${modifiers} `));
}
