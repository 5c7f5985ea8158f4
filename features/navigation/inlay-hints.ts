import type { Call, Expression, Node } from '../../php/syntax/ast.js';
import { isGenerated, templateCodeAround } from '../../php/syntax/templates/written-code.js';
import { walk } from '../../php/syntax/walk.js';
import { equalsIgnoringCase, toText, type Range } from '../../php/text/bytes.js';
import { widenLiterals } from '../../php/types/transform.js';
import type { Analysis } from '../analyser.js';
import { parameterAt } from '../completion/call-site.js';
import { typeSynopsis } from '../render/synopsis.js';

export interface InlayHint {
  readonly kind: 'parameter' | 'type';
  readonly offset: number;
  readonly label: string;
}

const MAX_TYPE_LENGTH = 40;
const SELF_EXPLAINING = new Set<Node['kind']>([
  'New',
  'StringLiteral',
  'InterpolatedString',
  'IntLiteral',
  'FloatLiteral',
  'Cast',
  'Closure',
  'ArrowFunction',
]);

/** The names of parameters before arguments, and the types of variables where they are set. None that the code shows. */
export function inlayHintsIn(
  analysis: Analysis,
  range: Range,
  wanted: { readonly parameters: boolean; readonly types: boolean },
): InlayHint[] {
  const hints: InlayHint[] = [];
  walk(analysis.document.file, (node) => {
    if (node.end < range.start || node.start > range.end) return false;
    const isCall =
      node.kind === 'FunctionCall' || node.kind === 'MethodCall' || node.kind === 'StaticCall' || node.kind === 'New';
    if (isCall && wanted.parameters) hints.push(...parameterHints(analysis, node));
    if (wanted.types) hints.push(...variablesSetBy(node).flatMap((variable) => typeHint(analysis, variable)));
    return true;
  });
  return hints.filter(({ offset }) => offset >= range.start && offset <= range.end).sort((a, b) => a.offset - b.offset);
}

function parameterHints({ types, document }: Analysis, call: Call): InlayHint[] {
  if (document.file.template && !templateCodeAround(document.file, call)) return [];
  const items = call.arguments?.items ?? [];
  const signature = items.length > 0 ? types.callsOf(call)[0]?.callee.signature : undefined;
  const spread = items.findIndex((item) => item.spread);
  return items.slice(0, spread < 0 ? undefined : spread).flatMap(({ label, value }, position) => {
    const parameter = signature && parameterAt(signature, items, position);
    if (label || !parameter?.name || value.kind === 'Missing') return [];
    if (signature?.parameters.indexOf(parameter) !== position || equalsIgnoringCase(ownName(value), parameter.name))
      return [];
    return {
      kind: 'parameter',
      offset: value.start,
      label: `${parameter.variadic ? '...' : ''}${toText(parameter.name)}:`,
    };
  });
}

function ownName(value: Expression): string {
  if (value.kind === 'Variable') return value.name;
  return value.kind === 'PropertyFetch' && value.name.kind === 'Identifier' ? value.name.name : '';
}

function variablesSetBy(node: Node): (Node | undefined)[] {
  if (node.kind === 'Assignment') return SELF_EXPLAINING.has(node.value.kind) ? [] : [node.target];
  if (node.kind === 'Foreach') return [node.key, node.value];
  const isClosure = node.kind === 'Closure' || node.kind === 'ArrowFunction';
  return isClosure ? node.parameters.filter(({ type }) => !type).map(({ variable }) => variable) : [];
}

function typeHint({ types, document }: Analysis, variable: Node | undefined): InlayHint[] {
  const type =
    variable?.kind === 'Variable' && !isGenerated(document.file, variable) ? types.typeOf(variable) : undefined;
  if (!variable || !type || type.kind === 'mixed' || type.kind === 'never') return [];
  const text = [...typeSynopsis(widenLiterals(type))];
  const label = text.length > MAX_TYPE_LENGTH ? `${text.slice(0, MAX_TYPE_LENGTH - 1).join('')}…` : text.join('');
  return [{ kind: 'type', offset: variable.end, label: `: ${label}` }];
}
