// Moves statements or an expression to a new method or function, and calls that in their place:
// `$tax = intdiv($net, 5);` becomes `$tax = $this->tax($net);`.
import { z } from 'zod';
import { toText } from '../../../php/text/bytes.js';
import { offsetQuestion, textQuestion } from '../../questions.js';
import { replacement, type ChangeSet, type TextEdit } from '../change-set.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { asPhpCode, inPlaceOfStatements } from '../meaning/moving-code.js';
import { spacedToFit } from '../meaning/parentheses.js';
import { answerParameter, selectionParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { dataFlowOf, type DataFlow } from './data-flow.js';
import { destinationOf } from './destination.js';
import { planJumps, type JumpPlan } from './jumps.js';
import { pieceAt, type Piece } from './piece.js';
import { selectedExpression, selectedStatements } from './selection.js';
import { signatureOf } from './signature.js';

/** Stands for the moved code in the template, which must not indent the insides of its strings. */
const MOVED_CODE = '/*moved code*/';

function extract(writer: FileWriter, piece: Piece, typedName: string): ChangeSet {
  const { layout } = writer;
  const destination = destinationOf(writer, piece, typedName);
  const jumps = planJumps(piece, layout.indent);
  const flow = dataFlowOf(piece, piece.statements.length === 0 || jumps !== undefined);

  const { name, visibility, isStatic, indentation } = destination;
  const signature = signatureOf(piece, flow, jumps, writer.spellingAt(piece.range.start));
  const template = writer.generator.method({
    name,
    visibility,
    isStatic,
    ...signature,
    body: bodyLines(piece, flow, jumps),
  });
  const moved = movedCode(writer, piece, jumps?.edits ?? [], indentation + layout.indent);
  destination.add(layout.format(template, indentation).replace(MOVED_CODE, () => moved));

  const call = `${destination.callee}(${flow.inputs.map((input) => `$${input.name}`).join(', ')})`;
  const code =
    piece.statements.length === 0 ? call : callingStatements(writer, piece, callSite(writer, call, flow, jumps));
  writer.edit(replacement(piece.range, spacedToFit(writer.file, piece.range, code)));
  return writer.done(`Extract ${toText(name)}`);
}

function variableList({ outputs }: DataFlow): string {
  return outputs.map((name) => `$${name}`).join(', ');
}

function bodyLines({ statements }: Piece, flow: DataFlow, jumps: JumpPlan | undefined): string[] {
  if (statements.length === 0) return [`return ${MOVED_CODE};`];
  const result = flow.outputs.length > 1 ? `[${variableList(flow)}]` : variableList(flow);
  const lastLine = result ? `return ${result};` : jumps?.lastLine;
  return lastLine ? [MOVED_CODE, '', lastLine] : [MOVED_CODE];
}

/** The piece's text at another indentation, with the edits to its jumps made. */
function movedCode(
  { file, layout }: FileWriter,
  piece: Piece,
  edits: readonly TextEdit[],
  indentation: string,
): string {
  const { range, statements } = piece;
  const ownIndentation = layout.indentAt(range.start);
  let [text, done] = ['', range.start];
  for (const edit of [...edits.toSorted((a, b) => a.start - b.start), { start: range.end, end: range.end, text: '' }]) {
    text += layout.reindented({ start: done, end: edit.start }, indentation, ownIndentation) + edit.text;
    done = edit.end;
  }
  return asPhpCode(file, statements, text, layout.eol);
}

function callSite({ phpVersion }: FileWriter, call: string, flow: DataFlow, jumps: JumpPlan | undefined): string[] {
  const variables = variableList(flow);
  if (flow.outputs.length === 0) return jumps?.callSite(call) ?? [`${call};`];
  if (flow.outputs.length === 1) return [`${variables} = ${call};`];
  return [phpVersion < 70100 ? `list(${variables}) = ${call};` : `[${variables}] = ${call};`];
}

function callingStatements({ file, layout }: FileWriter, { path, range, statements }: Piece, lines: string[]): string {
  const holder = path.at(-2);
  const code = lines.join(layout.eol + layout.indentAt(range.start));
  const needsBraces = lines.length > 1 && !(holder && 'statements' in holder);
  // Before the `else:` of an enclosing `if (…):`, PHP would take a new `if` for the owner of that `else`.
  const mayMeetElse =
    lines.at(-1) === '}' && /^\s*else/i.test(file.source.slice(range.end, (holder ?? range).end + 'else'.length));
  const statement = needsBraces ? `{ ${code} }` : mayMeetElse ? `${code};` : code;
  return inPlaceOfStatements(file, statements, range, statement, layout.eol);
}

export function extractMethod(tools: CodeTools): Refactoring {
  const header = 'public function gross(int $net): int';
  return defineRefactoring({
    name: 'extract_method',
    summary: 'Moves statements or an expression to a new private method, or outside a class to a new function.',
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
      {
        title: 'Guard clauses tell the caller to return',
        before: exampleClass(
          exampleMethod(header, '<[>if ($net < 0) return 0;', 'if ($net > 999) return 0;<]>', 'return $net * 2;'),
        ),
        parameters: { method_name: 'isInvalid' },
        after: exampleClass([
          ...exampleMethod(header, 'if ($this->isInvalid($net)) {', '    return 0;', '}', 'return $net * 2;'),
          '',
          'private function isInvalid(int $net): bool',
          '{',
          '    if ($net < 0) return true;',
          '    if ($net > 999) return true;',
          '',
          '    return false;',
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
