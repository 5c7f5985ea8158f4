import { z } from 'zod';
import { knownType } from '../../../php/inference/scope.js';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction, nameScopeAt, textOf, topLevelStatements } from '../../../php/syntax/lookup.js';
import { qualify } from '../../../php/syntax/names.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import { MIXED, VOID, type Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { offsetQuestion, textQuestion } from '../../questions.js';
import { insertion, Refusal, replacement, type ChangeSet } from '../change-set.js';
import { alwaysLeaves, classAround, ownNodes } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { memberIndentation } from '../code/member-insertion.js';
import { nativeTypeFor } from '../code/type-text.js';
import { fullName, memberName } from '../names.js';
import { answerParameter, selectionParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { contains, reachesVariablesByName } from './accesses.js';
import { dataFlowOf, type Piece } from './data-flow.js';
import { whyNotAValue } from './evaluation.js';
import { pathAround, selectedExpression, selectedStatements } from './selection.js';

/** Stands for the moved code in the template, which must not indent the insides of its strings. */
const BODY = '/*body*/';
const BREAKABLE = new Set(['While', 'DoWhile', 'For', 'Foreach', 'Switch']);

function pieceAt(analysis: Analysis, selection: Range): Piece {
  const { file } = analysis.document;
  const selected = selectedStatements(file, selection);
  const path = selected ? [...selected.path, ...selected.statements.slice(0, 1)] : selectedExpression(file, selection);
  const first = path?.at(-1);
  if (!path || !first) throw new Refusal('The selection is neither whole statements nor a whole expression');
  const owner = path.slice(0, -1).findLast((node) => 'parameters' in node);
  if (!owner) throw new Refusal('The selection is not inside a function or method');
  const inString = path.slice(0, -1).some(({ kind }) => kind === 'InterpolatedString')
    ? 'it is part of a string'
    : undefined;
  const isName = path
    .slice(-2, -1)
    .some(
      (outer) =>
        ('name' in outer && outer.name === first) ||
        (outer.kind === 'New' || outer.kind === 'Instanceof' ? outer.class === first : false),
    );
  const obstacle = selected
    ? undefined
    : (whyNotAValue(analysis, path) ?? inString ?? (isName ? 'it stands for a name' : undefined));
  if (obstacle) throw new Refusal(`Cannot extract the expression: ${obstacle}`);
  const range = selected?.range ?? first;
  const returns = ownNodes(owner).some((node) => node.kind === 'Return' && contains(range, node));
  return {
    owner,
    path: path.slice(path.indexOf(owner)),
    range,
    statements: selected?.statements ?? [],
    hasOwnResult: !selected || returns,
  };
}

function leavesLoop(node: Node, depth = 0): boolean {
  if (node.kind === 'Break' || node.kind === 'Continue')
    return (node.levels?.kind === 'IntLiteral' ? node.levels.value : 1) > depth;
  let found = false;
  if (!('parameters' in node))
    forEachChild(node, (child) => void (found ||= leavesLoop(child, depth + Number(BREAKABLE.has(node.kind)))));
  return found;
}

function refuseTiedCode({ owner, range, statements, hasOwnResult }: Piece, { document }: Analysis): void {
  const nodes = ownNodes(owner);
  const inside = nodes.filter((node) => contains(range, node));
  const isTied = (node: Node): boolean =>
    ['Yield', 'YieldFrom', 'StaticVariables'].includes(node.kind) ||
    (node.kind === 'MagicConstant' && /FUNCTION|METHOD|PROPERTY/.test(node.name)) ||
    /^func_(?:get_args?|num_args)$|^debug_(?:print_)?backtrace$/.test(calledFunction(node) ?? '');
  const tied = inside.find(isTied) ?? nodes.find((node) => node.kind === 'Goto' || reachesVariablesByName(node));
  if (tied)
    throw new Refusal(
      `\`${toText(textOf(document.file, tied).slice(0, 40))}\` depends on the function in which it stands`,
    );
  if (statements.some((statement) => leavesLoop(statement)))
    throw new Refusal('A `break` or `continue` leaves the selection');
  const last = statements.at(-1);
  const isTail = owner.body?.kind === 'Block' && owner.body.statements.at(-1) === last;
  if (last && hasOwnResult && (owner.byRef || !(isTail || alwaysLeaves(last))))
    throw new Refusal('The selection returns on some paths only, or by reference');
}

function extract(writer: FileWriter, piece: Piece, typed: string): ChangeSet {
  const { analysis, layout, file } = writer;
  const { types } = analysis;
  const { owner, range, statements, hasOwnResult } = piece;
  const first = piece.path.at(-1) ?? owner;
  refuseTiedCode(piece, analysis);
  const written = classAround(analysis, owner.start + 1);
  const name = written ? memberName('method', typed) : fullName('function', typed);
  const { namespace } = nameScopeAt(file, range.start);
  const exists = written
    ? types.reflector.members.find(written.reflected, 'method', name)
    : (types.reflector.findFunction(qualify(namespace, name)) ?? types.reflector.findFunction(name));
  if (exists) throw new Refusal(`${toText(name)} already exists`);
  if (owner.kind === 'Closure' && types.classAt(range.start)?.name !== written?.reflected.name)
    throw new Refusal('The closure is bound to another object');

  const around = topLevelStatements(file).find((one) => contains(one, range)) ?? owner;
  const spelling = writer.spellingAt(around.start);
  const { inputs, outputs } = dataFlowOf(analysis, piece);
  const before = types.scopeBefore(first);
  const parameters = inputs.map(({ variable, byReference }) => ({
    name: variable.name,
    byReference,
    type: byReference
      ? undefined
      : nativeTypeFor(knownType(before, `$${variable.name}`) ?? MIXED, 'parameter', spelling),
  }));
  const variables = outputs.map((variable) => `$${variable.name}`);
  const result = variables.length > 1 ? `[${variables.join(', ')}]` : variables[0];
  const returnsValue = ownNodes(owner).some((node) => node.kind === 'Return' && node.value && contains(range, node));
  const spell = (type: Type): string | undefined => nativeTypeFor(type, 'return', spelling);
  const returnType = (): string | undefined => {
    if (statements.length === 0)
      return /^(?:void|never)$/.test(types.typeOf(first).kind) ? undefined : spell(types.typeOf(first));
    if (returnsValue) return owner.returnType && !owner.isGenerator ? textOf(file, owner.returnType) : undefined;
    if (variables.length !== 1) return result ? 'array' : spell(VOID);
    const holder = piece.path.at(-2);
    const isFollowed = holder !== undefined && 'statements' in holder && range.end + 1 < holder.end;
    const type = (isFollowed && knownType(types.scopeAt(range.end + 1), result ?? '')) || MIXED;
    return type.kind === 'never' || type.kind === 'void' ? undefined : spell(type);
  };
  const isStatic = written !== undefined && isStaticAt(analysis, range);
  const indentation = written ? memberIndentation(layout, written.node) : layout.indentAt(around.start);
  const body = statements.length === 0 ? [`return ${BODY};`] : [BODY, ...(result ? ['', `return ${result};`] : [])];
  const template = writer.generator.method({
    name,
    visibility: written ? 'private' : '',
    isStatic,
    parameters,
    returnType: returnType(),
    body,
  });
  const code = layout
    .format(template, indentation)
    .replace(BODY, () => layout.reindented(range, indentation + layout.indent));
  if (written) writer.addMembers(written.node, { methods: [code] }, true);
  else writer.edit(insertion(around.end, layout.eol.repeat(2) + indentation + code));

  const call = `${!written ? '' : isStatic ? 'self::' : '$this->'}${name}(${parameters.map((one) => `$${one.name}`).join(', ')})`;
  const target =
    result && (variables.length > 1 && writer.phpVersion < 70100 ? `list(${variables.join(', ')})` : result);
  const leaves = hasOwnResult && owner.body?.kind === 'Block' && owner.body.statements.at(-1) !== statements.at(-1);
  const statement = returnsValue
    ? `return ${call};`
    : `${target ? `${target} = ` : ''}${call};${leaves ? `${layout.eol}${layout.indentAt(range.start)}return;` : ''}`;
  const needsBraces = leaves && !returnsValue && !('statements' in (piece.path.at(-2) ?? owner));
  const space = isNameByteAt(file.source, range.start - 1) ? ' ' : '';
  writer.edit(
    replacement(range, space + (statements.length === 0 ? call : needsBraces ? `{ ${statement} }` : statement)),
  );
  return writer.done(`Extract ${toText(name)}`);
}

function isStaticAt({ document }: Analysis, range: Range): boolean {
  const path = pathAround(document.file, range);
  return path
    .slice(path.findLastIndex(({ kind }) => kind === 'ClassLike'))
    .some(
      (node) =>
        !contains(range, node) &&
        (('isStatic' in node && node.isStatic) ||
          (node.kind === 'Method' && node.modifiers.some(({ name }) => name === 'static'))),
    );
}

export function extractMethod(tools: CodeTools): Refactoring {
  const header = 'public function gross(int $net): int';
  return defineRefactoring({
    name: 'extract_method',
    summary: 'Moves statements or an expression to a new private method, or in a function to a new function.',
    parameters: z.object({
      method_name: answerParameter('Its name.'),
      offset_start: selectionParameter('Where the selection starts. Asked for if left out.'),
      offset_end: selectionParameter('Where it ends. Asked for if left out.'),
    }),
    effect: 'buffer',
    examples: [
      {
        title: 'What is read goes in, and what is needed later comes out',
        before: exampleClass(
          exampleMethod(header, '<[>$rate = 5;', '$tax = intdiv($net, $rate);<]>', 'return $net + $tax;'),
        ),
        parameters: { method_name: 'tax' },
        after: exampleClass([
          ...exampleMethod(header, '$tax = $this->tax($net);', 'return $net + $tax;'),
          '',
          ...exampleMethod('private function tax(int $net): int', '$rate = 5;', '$tax = intdiv($net, $rate);').slice(
            0,
            -1,
          ),
          '',
          '    return $tax;',
          '}',
        ]),
      },
    ],
    appliesTo: ({ document: { file } }, selection) =>
      Boolean(selectedStatements(file, selection) ?? selectedExpression(file, selection)),
    plan(_, { analysis, ask }) {
      const {
        offset_start: start,
        offset_end: end,
        method_name,
      } = ask({
        offset_end: offsetQuestion('End offset'),
        offset_start: offsetQuestion('Start offset'),
        method_name: textQuestion('Method name'),
      });
      return extract(new FileWriter(tools, analysis), pieceAt(analysis, { start, end }), method_name);
    },
  });
}
