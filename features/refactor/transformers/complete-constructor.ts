// Stores each parameter of a constructor that nothing stores yet:
// `function __construct(int $size) {}` gets `private int $size;` and `$this->size = $size;`.
import type { ReflectedProperty } from '../../../php/reflection/member.js';
import { accessAt, mayChange } from '../../../php/syntax/access.js';
import type { Node, Parameter } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { toText } from '../../../php/text/bytes.js';
import { hasWholeWord, wholeWord } from '../../../php/text/identifiers.js';
import { MIXED, type Type } from '../../../php/types/type.js';
import { unionOf } from '../../../php/types/union.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { ownNodes } from '../code/classes.js';
import { nativeParameterType, nativePropertyType, provenTypeOf } from '../code/proven-type.js';
import type { PropertyPrototype } from '../code/prototypes.js';
import { declaredTypes } from '../code/signatures.js';
import { nativeTypeFor } from '../code/type-text.js';
import { widest } from '../uses/class-scope.js';
import { isOwnCall, ownEffectsOf } from '../uses/own-effects.js';
import { doubtAt, ownPropertyName, pathsMatching } from '../uses/place.js';
import { type ConstructorEdit, isVariableOf } from './constructor-edit.js';
import { type Obstacle, planProperty, propertyUsage } from './property-plan.js';

/** What one parameter lacks. */
interface Completion {
  readonly property?: PropertyPrototype;
  readonly needsAssignment?: boolean;
}

export function completeConstructor(edit: ConstructorEdit): void {
  const { writer } = edit;
  const properties: string[] = [];
  const lines: string[] = [];
  for (const parameter of edit.openParameters) {
    const { name } = parameter.variable;
    const completion = completionOf(edit, parameter);
    if ('obstacle' in completion) {
      writer.decline(parameter, `$${toText(name)} is skipped: ${completion.obstacle}`);
      continue;
    }
    if (completion.property) properties.push(writer.generator.property(completion.property));
    if (completion.needsAssignment) lines.push(`$this->${name} = $${name};`);
  }
  writer.addMembers(edit.node, { properties });
  if (lines.length > 0) appendLines(edit, lines);
}

function completionOf(edit: ConstructorEdit, parameter: Parameter): Completion | Obstacle {
  const { name } = parameter.variable;
  const existing = reachableProperty(edit, name);
  const assignments = ownNodes(edit.method).filter((node) => node.kind === 'Assignment');
  if (assignments.some(({ target }) => ownPropertyName(target) === name))
    return existing ? {} : declareAssigned(edit, parameter);
  const isStoredElsewhere = assignments.some(
    ({ target, value }) => target.kind === 'PropertyFetch' && isVariableOf(parameter, value),
  );
  if (isStoredElsewhere) return {};
  return (
    assignmentObstacle(edit, parameter) ??
    (existing ? assignExisting(edit, parameter, existing) : declareNew(edit, parameter))
  );
}

function reachableProperty({ writer, reflected }: ConstructorEdit, name: string): ReflectedProperty | undefined {
  const property = writer.analysis.types.reflector.members.find(reflected, 'property', name);
  return property?.declaration && (property.host === reflected || property.visibility !== 'private')
    ? property
    : undefined;
}

/** What forbids `$this->name = $name;` at the end of the constructor, whatever the property is like. */
function assignmentObstacle({ scope, method, writer }: ConstructorEdit, parameter: Parameter): Obstacle | undefined {
  const { name } = parameter.variable;
  if (ownEffectsOf(scope, [method.body]).written.has(name))
    return { obstacle: 'the constructor sets the property in another way, and that value would be overwritten' };
  const isSetter = (node: Node): boolean =>
    isOwnCall(node) &&
    hasWholeWord(textOf(writer.file, node.arguments), `$${name}`) &&
    ownEffectsOf(scope, [node]).written.size > 0;
  return ownNodes(method).some(isSetter) ? { obstacle: 'it is handed to a method that stores it' } : undefined;
}

/** What the variable holds at the end of the constructor. */
function finalType({ writer, method }: ConstructorEdit, parameter: Parameter): Type | 'unset' {
  const { types } = writer.analysis;
  const pattern = new RegExp(wholeWord(`$${parameter.variable.name}`), 'g');
  const changes = pathsMatching(method.body, writer.file.source, pattern)
    .filter((path) => isVariableOf(parameter, path.at(-1)))
    .map((path) => ({ parent: path.at(-2), access: resolveArgument(types, accessAt(path)) }))
    .filter(({ access }) => mayChange(access) && !access.isOfElement);
  if (changes.some(({ access }) => access.kind === 'unset')) return 'unset';
  const changedTypes = changes.map(({ parent }) =>
    parent?.kind === 'Assignment' || parent?.kind === 'CompoundAssignment' ? provenTypeOf(types, parent) : MIXED,
  );
  return unionOf([nativeParameterType(types, parameter), ...changedTypes]);
}

function assignExisting(
  edit: ConstructorEdit,
  parameter: Parameter,
  property: ReflectedProperty,
): Completion | Obstacle {
  const { writer, reflected } = edit;
  const { declaration, host } = property;
  const type = finalType(edit, parameter);
  if (type === 'unset') return { obstacle: 'the constructor unsets it' };
  if (property.isStatic) return { obstacle: 'the property of that name is static' };
  if (declaration?.hooks?.length) return { obstacle: 'the property of that name has hooks' };
  if (declaration?.isReadonly === true || host.declaration.isReadonly) {
    const isSetElsewhere = propertyUsage(edit, property.name).provenType.kind !== 'never';
    if (host !== reflected || isSetElsewhere) return { obstacle: 'the property is readonly, and other code sets it' };
  } else if (host !== reflected && (declaration?.setVisibility === 'private' || declaration?.isPromoted))
    return { obstacle: `${toText(host.name)} sets the property of that name` };

  const doubt = (reason: string): void =>
    writer.doubt(doubtAt({ analysis: writer.analysis, range: parameter }, reason));
  if (!edit.fits(type, nativePropertyType(property) ?? MIXED)) {
    if (type.kind !== 'mixed') return { obstacle: 'the property of that name has another type' };
    doubt(`$${toText(property.name)} may be of any type, and the property may convert or reject it`);
  } else if (declaration?.default !== undefined && !/^(?:null|\[\]|array\(\))$/i.test(declaration.default))
    doubt(`the property has kept its default, ${toText(declaration.default)}, and will now take this value`);
  return { needsAssignment: true };
}

/** The constructor sets it already, as a dynamic property. */
function declareAssigned(edit: ConstructorEdit, parameter: Parameter): Completion | Obstacle {
  const { name } = parameter.variable;
  const usage = propertyUsage(edit, name);
  const plan = planProperty(edit, name, usage);
  if ('obstacle' in plan) return plan;
  const visibility = widest([edit.visibility, plan.visibility]);
  const keepsType = plan.defaultValue === undefined && parameter.type && edit.takesAllWrites(parameter, usage);
  return { property: { ...plan, ...(keepsType && typesOf(edit, parameter)), visibility } };
}

function declareNew(edit: ConstructorEdit, parameter: Parameter): Completion | Obstacle {
  const { name } = parameter.variable;
  const type = finalType(edit, parameter);
  if (type === 'unset') return { obstacle: 'the constructor unsets it' };
  const usage = propertyUsage(edit, name);
  const obstacle = edit.newPropertyObstacle(parameter, usage);
  if (obstacle) return obstacle;
  const keepsType = edit.takesAllWrites(parameter, { ...usage, provenType: unionOf([usage.provenType, type]) });
  const types = keepsType ? typesOf(edit, parameter) : {};
  // A readonly class takes only typed properties.
  const required = edit.reflected.declaration.isReadonly ? 'mixed' : undefined;
  const visibility = edit.introduceProperty(parameter, usage);
  return { property: { name, visibility, ...types, type: types.type ?? required }, needsAssignment: true };
}

/** The parameter's own type, as a property can declare it. */
function typesOf({ writer, node }: ConstructorEdit, parameter: Parameter): Pick<PropertyPrototype, 'type' | 'docType'> {
  const { types } = writer.analysis;
  const spelling = writer.spellingAt(node.start);
  const inferred = declaredTypes(types.typeOf(parameter.variable), 'property', spelling);
  const written = parameter.type && textOf(writer.file, parameter.type);
  const isReusable =
    written && writer.phpVersion >= 70400 && !parameter.variadic && !parameter.default && !/callable/i.test(written);
  const type = isReusable ? written : nativeTypeFor(nativeParameterType(types, parameter), 'property', spelling);
  return { type, docType: inferred.docType ?? (type ? undefined : inferred.type) };
}

function appendLines({ writer, method }: ConstructorEdit, lines: readonly string[]): void {
  const { layout, file } = writer;
  const { body } = method;
  const outer = layout.indentAt(method.start);
  const code = textOf(file, body).replace(/[ \t\r\n]*\}$/, '');
  const text = lines.map((line) => layout.eol + outer + layout.indent + line).join('');
  writer.edit({ start: body.start + code.length, end: body.end - 1, text: text + layout.eol + outer });
}
