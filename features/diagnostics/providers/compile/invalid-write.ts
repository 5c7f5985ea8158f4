import type { ArrayLiteral, Node, OffsetAccess } from '../../../../php/syntax/ast.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, withoutBrackets } from './declarations.js';

const CALLS: ReadonlySet<Node['kind']> = new Set(['FunctionCall', 'MethodCall', 'StaticCall']);
const PLACES: ReadonlySet<Node['kind']> = new Set([
  'Variable',
  'VariableVariable',
  'OffsetAccess',
  'PropertyFetch',
  'StaticPropertyFetch',
  'ChainStart',
]);
const TEMPORARIES: ReadonlySet<Node['kind']> = new Set([
  'ArrayLiteral',
  'StringLiteral',
  'InterpolatedString',
  'ConstantFetch',
  'ClassConstantFetch',
]);

export const invalidWrite: DiagnosticProvider = {
  code: 'invalid_write',
  severity: 'error',
  summary:
    "Code writes to `$this`, a call's result, a constant or a `?->` chain, destructures in a way that PHP refuses, or reads `[]`.",

  *check(file) {
    for (const { target } of file.nodes('Assignment')) yield* replacementFaults(file, target);
    for (const { key, value } of file.nodes('Foreach'))
      for (const target of key ? [key, value] : [value]) yield* replacementFaults(file, target);
    for (const { operands } of file.nodes('Unset'))
      for (const target of operands) yield* replacementFaults(file, target);
    for (const { variables } of file.nodes('Global')) yield* variables.flatMap(thisFaults);
    for (const { variable } of file.nodes('StaticVariable', 'Catch')) if (variable) yield* thisFaults(variable);
    for (const { target } of file.nodes('CompoundAssignment')) yield* placeFaults(file, target);
    for (const { operand } of file.nodes('Update')) yield* placeFaults(file, operand);
    for (const { byRef, value } of file.nodes('Assignment', 'ArrayItem')) {
      if (byRef && value && isNullsafeChain(value)) yield fault(value, 'A chain with ?-> cannot be taken by reference');
    }
    for (const access of file.nodes('OffsetAccess')) if (!access.offset) yield* appendFaults(file, access);
  },

  examples: [
    {
      title: 'a nullsafe chain',
      source: "<?php function rename_owner($shop) { [|$shop?->owner->name|] = 'Ann'; }",
      messages: ['A chain with ?-> cannot be written to'],
    },
    { title: 'a property of a result', source: "<?php function rename_owner($shop) { $shop->owner()->name = 'Ann'; }" },
  ],
};

function isVariable(node: Node, name: string): boolean {
  return node.kind === 'Variable' && node.name === name;
}

function thisFaults(target: Node): Report[] {
  return isVariable(target, 'this') ? [fault(target, '$this cannot be replaced or unset')] : [];
}

/** Where the target gets a whole new value, or loses it. */
function replacementFaults(file: CheckedFile, target: Node): Iterable<Report> {
  if (target.kind === 'ArrayLiteral') return patternFaults(file, target);
  return isVariable(target, 'this') ? thisFaults(target) : placeFaults(file, target);
}

function placeFaults({ phpVersion }: CheckedFile, target: Node): Report[] {
  if (target.kind === 'Variable')
    return target.name === 'GLOBALS' && phpVersion >= 80100
      ? [fault(target, 'Only the elements of $GLOBALS can be written to')]
      : [];
  if (CALLS.has(target.kind)) return [fault(target, 'The result of a call cannot be written to')];
  if (isNullsafeChain(target)) return [fault(target, 'A chain with ?-> cannot be written to')];
  let base: Node = target;
  while (base.kind === 'OffsetAccess') base = withoutBrackets(base.target);
  return TEMPORARIES.has(base.kind)
    ? [fault(target, 'An element of a constant or a literal cannot be written to')]
    : [];
}

export function isNullsafeChain(node: Node): boolean {
  for (let link = node; ;) {
    if (link.kind === 'PropertyFetch' || link.kind === 'MethodCall') {
      if (link.nullsafe) return true;
      link = link.object;
    } else if (link.kind === 'OffsetAccess') link = link.target;
    else if (link.kind === 'StaticPropertyFetch' || link.kind === 'StaticCall') link = link.class;
    else return false;
  }
}

function* patternFaults(file: CheckedFile, pattern: ArrayLiteral): Generator<Report> {
  const { items, style } = pattern;
  if (style === 'array') {
    yield fault(pattern, 'array() cannot be assigned to; use []');
    return;
  }
  if (!items.some(({ value }) => value)) {
    yield fault(pattern, 'The list has nothing to assign to');
    return;
  }
  if (items.some(({ key }) => key) && !items.every(({ key }) => key))
    yield fault(pattern, 'Either all items of the list have keys, or none');
  for (const item of items) {
    const target = item.value && withoutBrackets(item.value);
    if (!target) continue;
    if (item.spread) yield fault(item, '"..." cannot be used in destructuring');
    else if (target.kind === 'ArrayLiteral' && target.style !== style)
      yield fault(target, '[] and list() cannot be mixed');
    else if (target.kind === 'ArrayLiteral' || PLACES.has(target.kind)) yield* replacementFaults(file, target);
    else yield fault(target, 'Only a variable, a property or an element can be assigned to');
  }
}

/** `$list[]` names an element that is yet to be made. */
function* appendFaults(file: CheckedFile, access: OffsetAccess): Generator<Report> {
  let whole: Node = access;
  for (const outer of file.ancestorsOf(access)) {
    if ((outer.kind !== 'OffsetAccess' && outer.kind !== 'PropertyFetch') || outer.start !== whole.start) break;
    whole = outer;
  }
  const { kind } = file.accessOf(whole);
  if (kind === 'unset') yield fault(access, '[] cannot be unset');
  else if (kind === 'read' && file.parentOf(whole)?.kind !== 'Argument') yield fault(access, '[] cannot be read');
}
