// Whether code can see an object before its constructor has set a property. It can in `new Child`, if Child has
// `function __construct() {}`, and in `$this->check(); $this->name = $name;`, if `check` reads the name.
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Assignment, Method, Node, Statement } from '../../../php/syntax/ast.js';
import { walk } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import { classId } from '../../navigation/subtypes.js';
import type { ClassScope } from './class-scope.js';
import { mayTouch, ownEffectsOf } from './own-effects.js';
import { ownPropertyName } from './place.js';

const UNSERIALISING_METHODS = ['__unserialize', '__wakeup', '__sleep', 'unserialize'];
const MAKES_WITHOUT_CONSTRUCTOR =
  /newInstanceWithoutConstructor|disableOriginalConstructor|createPartialMock|(?<![\w>])unserialize(?=\s*\()|Instantiator/;
const READS_DEFAULTS = /get_class_vars|getDefaultProperties/;
const ORM_MAPPING = /(?:^|@|\\)(?:Entity|Embeddable|MappedSuperclass|Document)\b/m;

export function isParentConstructorCall(node: Node): boolean {
  if (node.kind !== 'StaticCall' || node.class.kind !== 'Name' || node.name.kind !== 'Identifier') return false;
  return node.class.resolved === 'parent' && equalsIgnoringCase(node.name.name, '__construct');
}

/** The statement as an assignment, if it is `$this->name = …;`. */
export function propertyAssignment(statement: Statement, name: string): Assignment | undefined {
  const expression = statement.kind === 'ExpressionStatement' ? statement.expression : undefined;
  const isPlain = expression?.kind === 'Assignment' && !expression.byRef;
  return isPlain && ownPropertyName(expression.target) === name ? expression : undefined;
}

/** Whether running the code may touch the property, or end the method. */
export function mayInterfere(scope: ClassScope, code: readonly Node[], name: string, within = scope.owner): boolean {
  return code.some(hasReturn) || mayTouch(ownEffectsOf(scope, code, within), name);
}

function hasReturn(code: Node): boolean {
  let isFound = false;
  walk(code, (node) => {
    isFound ||= node.kind === 'Return' || node.kind === 'Goto';
    return !('parameters' in node);
  });
  return isFound;
}

/** The assignment by which the constructor always sets the property, before anything can touch it. */
export function firstAssignment(
  scope: ClassScope,
  constructor: Method | undefined,
  name: string,
): Assignment | undefined {
  const statements = constructor?.body?.statements ?? [];
  const index = statements.findIndex((statement) => propertyAssignment(statement, name));
  const assignment = statements[index] && propertyAssignment(statements[index], name);
  return assignment && !mayInterfere(scope, [...statements.slice(0, index), assignment.value], name)
    ? assignment
    : undefined;
}

/** Why an instance may be used before the owner's constructor has run, as text. Undefined if none is seen to. */
export function whyConstructorIsSkipped(scope: ClassScope, property: string): string | undefined {
  const child = scope.descendants.find((descendant) => skipsParentConstructor(scope, descendant, property));
  if (child)
    return `${child.isAnonymous ? 'an anonymous child' : toText(child.name)} does not run this constructor first`;
  for (const holder of scope.holders) {
    const { doc = '', attributes = [] } = holder.declaration;
    if (ORM_MAPPING.test([doc.replace(/^[^@]*/, ''), ...attributes].join('\n')))
      return 'an ORM makes its entities without their constructors';
    const isWritten = (name: string): boolean => {
      const method = scope.reflector.members.find(holder, 'method', name);
      return method !== undefined && method.owner.declaration.extension === undefined;
    };
    if (UNSERIALISING_METHODS.some(isWritten)) return 'unserialize() makes objects without their constructors';
  }
  const word = firstMatchNearClass(scope, MAKES_WITHOUT_CONSTRUCTOR);
  return word && `the class is used along with ${word}, which skips the constructor`;
}

/** Why the property's default matters although the constructor overwrites it, as text. */
export function whyDefaultIsSeen(scope: ClassScope, property: string): string | undefined {
  const reader = firstMatchNearClass(scope, READS_DEFAULTS);
  return whyConstructorIsSkipped(scope, property) ?? (reader && `${reader}() may read it`);
}

function firstMatchNearClass(scope: ClassScope, pattern: RegExp): string | undefined {
  for (const path of scope.filesNamingClass) {
    const match = scope.analysis.view.isLibrary(path) ? null : pattern.exec(scope.textOf(path));
    if (match) return match[0];
  }
  return undefined;
}

function skipsParentConstructor(scope: ClassScope, child: ReflectedClass, property: string): boolean {
  const constructor = scope.reflector.members.find(child, 'method', '__construct');
  if (!constructor || classId(constructor.host) !== classId(child)) return false;
  if (classId(constructor.owner) === classId(scope.owner)) return false;
  const statements = scope.codeOf(constructor)?.body?.statements ?? [];
  const calls = statements.map((statement) =>
    statement.kind === 'ExpressionStatement' ? statement.expression : undefined,
  );
  const index = calls.findIndex((call) => call && isParentConstructorCall(call));
  const call = calls[index];
  // A class that uses the owner as a trait replaces its constructor, whatever it calls.
  if (call?.kind !== 'StaticCall' || !child.parent || !scope.isHolder(child.parent)) return true;
  return mayInterfere(scope, [...statements.slice(0, index), call.arguments], property, child);
}
