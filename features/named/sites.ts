// Climbs from a string to the code that gets it, by syntax alone.
// In `$view->first([$wide ? 'a' : 'b'])`, the site of 'a' is the method `first`, and its position there is `items`.
import type { Argument, Attribute, Call, Node } from '../../php/syntax/ast.js';
import { calledName } from '../source/calls.js';
import type { SiteKind } from './name-tables.js';

export interface Site {
  readonly kind: SiteKind;
  readonly name: string;
  readonly call?: Call | Attribute;
  readonly argument?: Argument;
  /** From the outermost array inwards: `keys`, `items`, or `[key]` for an item whose key is a string. */
  readonly steps: readonly string[];
}

/** Whether more is joined to the string, as to `'posts.'` in `'posts.' . $page`. Its last name is then only begun. */
export function isContinued(path: readonly Node[]): boolean {
  const outer = path.at(-2);
  return outer?.kind === 'Binary' && outer.operator === '.';
}

/** `path` goes from the file down to the string. */
export function siteOf(path: readonly Node[]): Site | undefined {
  const steps: string[] = [];
  for (let depth = path.length - 2; depth >= 0; depth--) {
    const [outer, inner] = [path[depth] as Node, path[depth + 1] as Node];
    if (outer.kind === 'ArrayItem') {
      if (!outer.spread) steps.unshift(inner === outer.key ? 'keys' : stepUnder(outer.key));
    } else if (steps.length > 0 && outer.kind === 'Argument' && calledName(path[depth - 2]) === 'array_merge') {
      depth -= 2;
    } else if (outer.kind === 'Assignment') {
      return inner === outer.value ? assignedSite(outer.target, steps) : undefined;
    } else if (outer.kind === 'Yield') {
      steps.unshift(inner === outer.key ? 'keys' : stepUnder(outer.key));
      const site = resultSite(path, depth);
      return site && { ...site, steps };
    } else if (outer.kind === 'Binary' && outer.operator === '.') {
      if (outer.start !== path.at(-1)?.start) return undefined;
    } else if (!passesOn(outer, inner, steps.length > 0)) {
      const site = siteAt(path, depth);
      return site && { ...site, steps };
    }
  }
  return undefined;
}

/** While `['ti|']` is being typed, its `=>` may be still to come. This gives the site that the string then has. */
export function siteAsKey(path: readonly Node[]): Site | undefined {
  const item = path.at(-2);
  const site = item?.kind === 'ArrayItem' && !item.key ? siteOf(path) : undefined;
  return site && { ...site, steps: [...site.steps.slice(0, -1), 'keys'] };
}

/** Whether the steps are those of a position such as `[middleware].items`. */
export function isAtPosition(steps: readonly string[], position: string): boolean {
  let wanted = stepsOfPositions.get(position);
  if (!wanted) {
    wanted = position === 'string' ? [] : (position.match(/\[[^\]]*\]|[a-z]+|\*\*/g) ?? []);
    stepsOfPositions.set(position, wanted);
  }
  return fits(steps, 0, wanted, 0);
}

const stepsOfPositions = new Map<string, readonly string[]>();

function fits(steps: readonly string[], index: number, wanted: readonly string[], wantedIndex: number): boolean {
  const [step, wantedStep] = [steps[index], wanted[wantedIndex]];
  if (wantedStep === '**')
    return (
      fits(steps, index, wanted, wantedIndex + 1) || (step !== undefined && fits(steps, index + 1, wanted, wantedIndex))
    );
  if (step === undefined || wantedStep === undefined) return step === wantedStep;
  const isSame = step === wantedStep || (wantedStep === 'items' && step !== 'keys');
  return isSame && fits(steps, index + 1, wanted, wantedIndex + 1);
}

function stepUnder(key: Node | undefined): string {
  return key?.kind === 'StringLiteral' ? `[${key.value}]` : 'items';
}

/** Whether the inner node's value may be the outer one's too. */
function passesOn(outer: Node, inner: Node, isArray: boolean): boolean {
  switch (outer.kind) {
    case 'ArrayLiteral':
    case 'Parenthesized':
      return true;
    case 'Ternary':
      return inner !== outer.condition;
    case 'Binary':
      return outer.operator === '??' || (isArray && outer.operator === '+');
    case 'MatchArm':
      return inner === outer.body;
    case 'Match':
      return inner !== outer.subject;
    default:
      return false;
  }
}

function siteAt(path: readonly Node[], depth: number): Omit<Site, 'steps'> | undefined {
  const node = path[depth];
  switch (node?.kind) {
    case 'Argument':
      return node.spread ? undefined : argumentSite(path[depth - 2], node);
    case 'PropertyItem':
      return { kind: 'property', name: node.name.name };
    case 'OffsetAccess':
      return node.target.kind === 'Variable' ? { kind: 'keyOf', name: node.target.name } : undefined;
    case 'Return':
      if (path[0]?.kind === 'SourceFile' && path[0].template?.isData) return { kind: 'data', name: '' };
      return resultSite(path, depth);
    default:
      return undefined;
  }
}

/** For a `return`, or a `yield`, which gives an item of the result. */
function resultSite(path: readonly Node[], depth: number): Omit<Site, 'steps'> | undefined {
  const owner = path.slice(0, depth).findLast((outer) => 'parameters' in outer);
  return owner?.kind === 'Method' ? { kind: 'returnOf', name: owner.name.name } : undefined;
}

/** `$rules['name'] = 'required'` puts the string among the items of `$rules`. */
function assignedSite(target: Node, steps: readonly string[]): Site | undefined {
  if (target.kind === 'OffsetAccess') return assignedSite(target.target, [stepUnder(target.offset), ...steps]);
  if (target.kind === 'Variable') return { kind: 'variable', name: target.name, steps };
  const isOwn = target.kind === 'PropertyFetch' && target.object.kind === 'Variable' && target.object.name === 'this';
  return isOwn && target.name.kind === 'Identifier' ? { kind: 'property', name: target.name.name, steps } : undefined;
}

function argumentSite(call: Node | undefined, argument: Argument): Omit<Site, 'steps'> | undefined {
  switch (call?.kind) {
    case 'FunctionCall':
      return { kind: 'function', name: calledName(call), call, argument };
    case 'MethodCall':
    case 'StaticCall':
      return { kind: 'method', name: calledName(call), call, argument };
    case 'New':
      return call.class.kind === 'Name' ? { kind: 'new', name: call.class.resolved, call, argument } : undefined;
    case 'Attribute':
      return { kind: 'attribute', name: call.name.resolved, call, argument };
    default:
      return undefined;
  }
}
