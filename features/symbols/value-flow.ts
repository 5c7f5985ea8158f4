// Follows a string or an array to where it is used, to tell data from the name of some code:
//
//     $columns = ['Bill', 'total'];  echo implode(',', $columns);     data
//     $name = 'total';  $bill->$name();                               name
//     $this->hook = 'total';                                          unknown, as it gets out of sight
import type { FileTypes } from '../../php/inference/file-types.js';
import type { Callee } from '../../php/inference/flow.js';
import type { Argument, Call, Node } from '../../php/syntax/ast.js';
import { pathAt } from '../../php/syntax/walk.js';
import { lowerAscii } from '../../php/text/bytes.js';
import { alternatives, type SignatureParameter, type Type } from '../../php/types/type.js';
import { variableOccurrences } from './variable-occurrences.js';

/** `name` if PHP calls it or looks code up by it, `data` if it certainly does neither. */
export type Fate = 'data' | 'unknown' | 'name';

/** A place where the value ends up, other than as data. */
export interface Sink {
  readonly fate: Exclude<Fate, 'data'>;
  /** The file's types, and the nodes down to the expression that holds the value there. */
  readonly types: FileTypes;
  readonly path: readonly Node[];
  /** Other text was joined to it on the way. */
  readonly isJoined: boolean;
}

export interface Flows {
  readonly sinks: readonly Sink[];
  /** Whether it is also used as data somewhere. */
  readonly isAlsoData: boolean;
  /** Whether it is compared with some other value, which counts as data. */
  readonly isCompared: boolean;
}

/** A value is followed through this many calls, one inside another, and this many places in all. */
const MAX_CALL_DEPTH = 3;
const MAX_STEPS = 200;

/** PHP's functions that take a name in a parameter which is not declared `callable`. */
const NAMING_FUNCTION =
  /^(?:call_user_func.*|forward_static_call.*|.*_exists|is_(?:a|callable|subclass_of)|get_(?:class|parent)_.*|class_.*|constant|defined?|array_column|compact|extract|clone|unserialize|stream_\w+_register)$/;
const KEY_TEST = /key_exists$/;
/** They make text of a value, from which nobody reads a name back. */
const PRINTING_FUNCTION = /^(?:v?[sf]?printf|implode|join|json_encode|var_export|print_r|serialize|http_build_query)$/;
/** A test's comparisons. Those about members take their names. */
const COMPARING_METHOD =
  /^(?:assert(?!.*(?:attribute|property|method|callable|instanceof))|expectexceptionmessage|expectoutput)/;
/** Code that compares one of these with a string is choosing between members. */
const HOLDS_A_NAME = /method|function|propert|callback|action|handler|__class__|get_class|::class|basename|ShortName/i;

export function fateOf(types: FileTypes, path: readonly Node[]): Fate {
  const { sinks } = flowsOf(types, path);
  if (sinks.length === 0) return 'data';
  return sinks.some(({ fate }) => fate === 'name') ? 'name' : 'unknown';
}

/** Of the last node of the path. */
export function flowsOf(types: FileTypes, path: readonly Node[]): Flows {
  const search = new FlowSearch();
  search.follow({ types, depth: 0, isJoined: false }, path);
  return search;
}

/** Of the method whose name starts at the offset. */
export function sinksOfFirstParameter(types: FileTypes, offset: number): readonly Sink[] {
  const { file } = types.document;
  const [parameter] = pathAt(file, offset).findLast((node) => node.kind === 'Method')?.parameters ?? [];
  const uses = parameter ? variableOccurrences(file, parameter.variable.name, parameter.variable.end).occurrences : [];
  return uses.flatMap(({ form, start }) => (form === 'read' ? flowsOf(types, pathAt(file, start)).sinks : []));
}

/** Where a key of the array at the path's end is used as a name, as in `foreach ($row as $key => $value) $this->$key = …`. */
export function namesFromKeys(types: FileTypes, path: readonly Node[]): Sink[] {
  const search = new FlowSearch();
  search.follow({ types, depth: 0, isJoined: false, isKey: true }, path);
  return search.sinks.filter(({ fate }) => fate === 'name');
}

interface Context {
  readonly types: FileTypes;
  /** How many calls have been entered. */
  readonly depth: number;
  readonly isJoined: boolean;
  /** The value is a key of the array that is being followed. */
  readonly isKey?: boolean;
}

class FlowSearch implements Flows {
  readonly sinks: Sink[] = [];
  isAlsoData = false;
  isCompared = false;
  private readonly seen = new Set<Node>();

  follow(context: Context, path: readonly Node[]): void {
    const [node, parent] = [path.at(-1), path.at(-2)];
    if (!node || !parent || this.seen.has(node)) return;
    const outcome = this.seen.add(node).size > MAX_STEPS ? 'unknown' : this.step(context, path, node, parent);
    if (outcome === 'data') this.isAlsoData = true;
    else if (outcome === 'outwards')
      this.follow(joinsText(parent) ? { ...context, isJoined: true } : context, path.slice(0, -1));
    else if (outcome !== 'followed' && !context.isKey)
      this.sinks.push({ fate: outcome, types: context.types, path, isJoined: context.isJoined });
  }

  /** `outwards` if the parent holds the value in turn; `followed` if its further way has been dealt with. */
  private step(context: Context, path: readonly Node[], node: Node, parent: Node): Fate | 'outwards' | 'followed' {
    switch (parent.kind) {
      case 'Parenthesized':
      case 'ArrayLiteral':
      case 'Cast':
      case 'InterpolatedString':
        return 'outwards';
      case 'ArrayItem':
        return node === parent.value ? 'outwards' : 'data';
      case 'OffsetAccess':
        return node === parent.target ? 'outwards' : 'data';
      case 'Ternary':
        return node === parent.condition && parent.then ? 'data' : 'outwards';
      case 'MatchArm':
        return node === parent.body ? 'outwards' : this.comparedWith(context, path.at(-3));
      case 'Match':
        return node === parent.subject ? 'data' : 'outwards';
      case 'SwitchCase':
        return this.comparedWith(context, path.at(-3));
      case 'Binary':
        if (['??', '.', '+'].includes(parent.operator)) return 'outwards';
        return parent.operator === '|>' ? 'unknown' : this.comparedWith(context, parent);
      case 'Assignment':
      case 'CompoundAssignment':
        if (node === parent.target) return 'followed';
        if (path.at(-3)?.kind !== 'ExpressionStatement') this.follow(context, path.slice(0, -1));
        return this.intoTarget(context, parent.target);
      case 'Foreach':
        if (node !== parent.subject) return 'followed';
        // The values may be rows that have the key in turn.
        if (context.isKey && parent.key) this.intoTarget({ ...context, isKey: false }, parent.key);
        return this.intoTarget(context, parent.value);
      case 'Parameter':
        return parent.modifiers.length > 0 ? 'unknown' : this.intoTarget(context, parent.variable);
      case 'Argument':
        return this.intoCall(context, path, parent);
      case 'FunctionCall':
      case 'VariableVariable':
      case 'New':
      case 'StaticCall':
      case 'StaticPropertyFetch':
      case 'ClassConstantFetch':
        return 'name';
      case 'Instanceof':
        return node === parent.class ? 'name' : 'data';
      case 'MethodCall':
        return node === parent.name ? 'name' : 'data';
      case 'PropertyFetch':
        // Only decoded JSON makes an object of a string.
        return node === parent.name ? 'name' : 'outwards';
      case 'ClosureUse':
      case 'ExpressionStatement':
        return 'followed';
      default:
        return USES_AS_DATA.has(parent.kind) ? 'data' : 'unknown';
    }
  }

  private comparedWith({ types }: Context, comparison: Node | undefined): Fate {
    const { file } = types.document;
    if (!comparison || (comparison.kind === 'Binary' && !/^[=!]=/.test(comparison.operator))) return 'data';
    this.isCompared = true;
    const sides =
      comparison.kind === 'Binary'
        ? [comparison.left, comparison.right]
        : 'subject' in comparison
          ? [comparison.subject]
          : [];
    const method = pathAt(file, comparison.start).findLast((outer) => outer.kind === 'Method');
    const isInMagicMethod = /^__(?:call|get|set|isset|unset)/i.test(method?.name.name ?? '');
    const asksForName = sides.some(
      ({ kind, start, end }) => kind !== 'StringLiteral' && HOLDS_A_NAME.test(file.source.slice(start, end)),
    );
    return isInMagicMethod || asksForName ? 'unknown' : 'data';
  }

  /** A local variable is followed to each place that reads it. */
  private intoTarget(context: Context, target: Node | undefined): Fate | 'followed' {
    if (target?.kind === 'OffsetAccess') return this.intoTarget(context, target.target);
    if (target?.kind === 'ArrayLiteral') {
      const outcomes = target.items.map(({ value }) => (value ? this.intoTarget(context, value) : 'followed'));
      return outcomes.includes('unknown') ? 'unknown' : 'followed';
    }
    if (target?.kind !== 'Variable') return 'unknown';
    const { file } = context.types.document;
    const { occurrences, hazards, scope } = variableOccurrences(file, target.name, target.end);
    const reads = occurrences.filter(({ form }) => form === 'read');
    for (const { node } of reads) {
      const path = node ? pathAt(file, node.end - 1) : [];
      this.follow(context, path.slice(0, path.findLastIndex((inner) => inner === node) + 1));
    }
    const isReadElsewhere = occurrences.some(
      ({ form }) => form === 'compact' || form === 'global' || form === 'string',
    );
    // A script's variable that the script never reads is there for some other file.
    const isForOtherFiles = scope.kind === 'SourceFile' && reads.length === 0;
    return isReadElsewhere || isForOtherFiles || hazards.length > 0 ? 'unknown' : 'followed';
  }

  private intoCall(context: Context, path: readonly Node[], argument: Argument): Fate | 'followed' {
    const call = path.at(-4);
    if (argument.spread || !isCall(call)) return 'unknown';
    if ('name' in call && call.name.kind === 'Identifier' && COMPARING_METHOD.test(lowerAscii(call.name.name))) {
      this.isCompared = true;
      return 'data';
    }
    const outcomes = context.types.callsOf(call).map(({ callee, arguments: given }) => {
      const [parameter] = [...given].find(([, values]) => values.some(({ value }) => value === argument.value)) ?? [];
      if (!parameter) return 'unknown';
      if (takesCallable(parameter.type)) return 'name';
      const declaration = callee.function ?? callee.method?.member.owner.declaration;
      return declaration?.extension === undefined
        ? this.intoBody(context, callee, parameter)
        : this.intoBuiltin(context, path.slice(0, -3), callee);
    });
    const worst = (['name', 'unknown', 'data', 'followed'] as const).find((outcome) => outcomes.includes(outcome));
    return worst ?? 'unknown';
  }

  private intoBuiltin(context: Context, pathOfCall: readonly Node[], callee: Callee): Fate | 'followed' {
    const owner = callee.method?.member.owner;
    if (owner) {
      if (owner.name.startsWith('Reflection')) return 'name';
      return owner.isA('Throwable') || owner.isA('DateTimeInterface') ? 'data' : 'unknown';
    }
    const name = lowerAscii(callee.function?.name ?? '');
    if (NAMING_FUNCTION.test(name) && !KEY_TEST.test(name)) return 'name';
    const { parameters, returns } = callee.signature;
    this.isCompared ||= name === 'in_array' || name === 'array_search' || KEY_TEST.test(name);
    if (name === 'in_array' && this.comparedWithAny(context, pathOfCall.at(-1))) return 'unknown';
    // `array_map()` hands the value to a callback, and `array_push()` to another variable.
    const [first] = parameters;
    if (parameters.some(({ type }) => takesCallable(type)) || first?.byRef) return 'unknown';
    const mayGiveItBack = alternatives(returns).some(
      ({ kind }) => !['bool', 'int', 'float', 'void', 'null'].includes(kind),
    );
    const format = pathOfCall.at(-1);
    const isNameFormat = name === 'sprintf' && isCall(format) && isWordFormat(format.arguments?.items[0]?.value);
    if (!mayGiveItBack || (PRINTING_FUNCTION.test(name) && !isNameFormat)) return 'data';
    this.follow(context, pathOfCall);
    return 'followed';
  }

  private comparedWithAny({ types }: Context, call: Node | undefined): boolean {
    const needle = isCall(call) ? call.arguments?.items[0]?.value : undefined;
    return needle !== undefined && HOLDS_A_NAME.test(types.document.file.source.slice(needle.start, needle.end));
  }

  private intoBody(context: Context, callee: Callee, parameter: SignatureParameter): Fate | 'followed' {
    const { types, depth } = context;
    const member = callee.method?.member;
    const place = callee.function ?? (member?.declaration && !callee.method?.isGuess ? member : undefined);
    const inner = place && depth < MAX_CALL_DEPTH ? types.inFile(place.path) : undefined;
    const node = inner && pathAt(inner.document.file, place?.offset ?? 0).findLast((outer) => 'parameters' in outer);
    const declared = node?.body && node.parameters.find(({ variable }) => variable.name === parameter.name);
    if (!inner || !node || !declared || declared.modifiers.length > 0) return 'unknown';
    if (inner.document.file.source.slice(node.start, node.end).includes('func_get_arg')) return 'unknown';
    return this.intoTarget({ ...context, types: inner, depth: depth + 1 }, declared.variable);
  }
}

const USES_AS_DATA: ReadonlySet<Node['kind']> = new Set([
  'Echo',
  'Print',
  'Exit',
  'Isset',
  'Empty',
  'Unset',
  'Unary',
  'Update',
  'IfBranch',
  'While',
  'DoWhile',
  'For',
  'Switch',
  'Include',
  'Declare',
]);

function joinsText(node: Node): boolean {
  return (
    (node.kind === 'Binary' && node.operator === '.') || (node.kind === 'InterpolatedString' && node.parts.length > 1)
  );
}

export function isCall(node: Node | undefined): node is Call {
  return (
    node?.kind === 'FunctionCall' || node?.kind === 'MethodCall' || node?.kind === 'StaticCall' || node?.kind === 'New'
  );
}

/** Where any string will do as well, this one may be a plain value. */
function takesCallable(type: Type): boolean {
  const wanted = alternatives(type.kind === 'template' ? type.bound : type);
  return wanted.some(({ kind }) => kind === 'callable') && !wanted.some(({ kind }) => kind === 'string');
}

/** `get%s` or `%s::%s`, as opposed to a sentence. */
function isWordFormat(format: Node | undefined): boolean {
  return format?.kind === 'StringLiteral' && !/\s/.test(format.value);
}
