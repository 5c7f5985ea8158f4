import { z } from 'zod';
import { namespaceOf, qualify } from '../../../php/syntax/names.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import type { Target } from '../../navigation/references/target.js';
import { choiceQuestion, textQuestion } from '../../questions.js';
import { symbolAt, type SymbolAt } from '../../symbols/symbol-at.js';
import { Refusal, type ChangeSet } from '../change-set.js';
import { planNameChange } from '../move/plan-names.js';
import { fullName, memberName, variableName } from '../names.js';
import { answerParameter, cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { renameMember } from './member.js';
import { ProjectEdits, type RenameOptions, type RenameServices } from './project-edits.js';
import { namesakesInFile, renameVariable } from './variable.js';
import { nameMeantBy } from './words.js';

/** A bare new name for a function or constant keeps its namespace. One for a class does if `keepsNamespace`. */
export async function planRename(
  services: RenameServices,
  analysis: Analysis,
  target: Target,
  typed: string,
  options: RenameOptions & { readonly keepsNamespace?: boolean },
): Promise<ChangeSet> {
  if (target.kind === 'label')
    throw new Refusal('Rename the parameter where it is declared. Named arguments follow it');
  if (target.kind !== 'member') {
    const name = fullName(target.kind, typed);
    const isBare = !typed.includes('\\') && (options.keepsNamespace || target.kind !== 'class');
    return planNameChange(services, analysis, target, isBare ? qualify(namespaceOf(target.name), name) : name, options);
  }
  const edits = new ProjectEdits(services, analysis, options);
  const name = memberName(target.memberKind, nameMeantBy(analysis, target, typed));
  if (name !== target.name) await renameMember(edits, target, name);
  return edits.changeSet(`Rename the ${target.memberKind} ${toText(target.name ?? '')} to ${toText(name)}`);
}

/** The variable at an offset, also where it is a promoted property. */
function variableAt(analysis: Analysis, offset: number): { name: string; offset: number } | undefined {
  const node = pathAt(analysis.document.file, offset).at(-1);
  if (node?.kind === 'Variable' && node.name !== '') return { name: node.name, offset: node.end - node.name.length };
  const symbol = symbolAt(analysis, offset);
  return symbol?.kind === 'variable' ? { name: symbol.name, offset: symbol.range.start } : undefined;
}

async function planVariable(
  edits: ProjectEdits,
  offsets: readonly number[],
  from: string,
  typed: string,
): Promise<ChangeSet> {
  const to = variableName(typed);
  for (const offset of to === from ? [] : offsets) await renameVariable(edits, offset, from, to);
  return edits.changeSet(`Rename $${toText(from)} to $${toText(to)}`);
}

export function renameVariableRefactoring(services: RenameServices): Refactoring {
  return defineRefactoring({
    name: 'rename_variable',
    summary: 'Renames a variable. A parameter takes its named arguments, its overrides and a promoted property along.',
    parameters: z.object({
      offset: cursorParameter,
      name: answerParameter('The new name, with or without `$`.'),
      name_suggestion: z.string().nullable().default(null).describe('What the prompt for `name` offers.'),
      scope: answerParameter('`local` for this variable, or `file` for every one of its name.'),
    }),
    effect: 'buffer',
    menu: {
      name: 'rename_variable',
      shortcut: 'r',
      symbols: ['variable'],
      parameters: ({ name }) => ({ name_suggestion: toText(name) }),
    },
    examples: [
      {
        title: 'Captures, named arguments and the keys of compact() are looked after',
        before:
          '<?php\nfunction label($<|>n) {\n    return fn () => "#$n" . json_encode(compact(\'n\'));\n}\nlabel(n: 1);\n',
        parameters: { name: 'count', scope: 'local' },
        after:
          '<?php\nfunction label($count) {\n    return fn () => "#$count" . json_encode([\'n\' => $count]);\n}\nlabel(count: 1);\n',
      },
    ],
    appliesTo: (analysis, { start }) => variableAt(analysis, start) !== undefined,
    plan({ offset, name_suggestion }, { analysis, signal, ask }) {
      const { scope, name } = ask({
        scope: choiceQuestion('Scope', ['file', 'local']),
        name: textQuestion('New name', { default: name_suggestion }),
      });
      const variable = variableAt(analysis, offset);
      if (!variable) throw new Refusal(`There is no variable at offset ${offset}`);
      const edits = new ProjectEdits(services, analysis, { signal });
      return planVariable(
        edits,
        scope === 'file' ? namesakesInFile(edits, variable.name) : [variable.offset],
        variable.name,
        name,
      );
    },
  });
}

export function renameRefactoring(services: RenameServices): Refactoring {
  return defineRefactoring({
    name: 'rename',
    summary:
      'Renames the class, member, function, constant, parameter or variable at the cursor in all files. A class takes the file that is named after it along.',
    parameters: z.object({
      offset: cursorParameter,
      name: answerParameter('The new name. For a class, a full one changes its namespace too.'),
    }),
    effect: 'disk',
    examples: [
      {
        title: 'A method is renamed in its whole family, and in callables',
        before:
          "<?php\nnamespace App;\n\nclass Example implements Sized\n{\n    public function <|>size(): int { return 1; }\n}\n\necho call_user_func([new Example(), 'size']);\n",
        otherFiles: {
          'src/Sized.php': '<?php\nnamespace App;\n\ninterface Sized\n{\n    public function size(): int;\n}\n',
        },
        parameters: { name: 'length' },
        after: {
          'src/Example.php':
            "<?php\nnamespace App;\n\nclass Example implements Sized\n{\n    public function length(): int { return 1; }\n}\n\necho call_user_func([new Example(), 'length']);\n",
          'src/Sized.php': '<?php\nnamespace App;\n\ninterface Sized\n{\n    public function length(): int;\n}\n',
        },
      },
    ],
    appliesTo: (analysis, { start }) =>
      ['class', 'function', 'constant', 'member', 'variable'].includes(symbolAt(analysis, start)?.kind ?? ''),
    plan({ offset }, { analysis, signal, ask }) {
      const { symbol } = renamableAt(services, analysis, offset);
      const { name } = ask({ name: textQuestion('New name', { default: toText(symbol.name) }) });
      return planRenameAt(services, analysis, offset, name, { signal, movesFile: true });
    },
  });
}

/** A variable has no target. */
export function renamableAt(
  services: RenameServices,
  analysis: Analysis,
  offset: number,
): { symbol: SymbolAt; target: Target | undefined } {
  const symbol = symbolAt(analysis, offset);
  const target = symbol && services.finder().targetOf(analysis, symbol);
  if (!symbol || (!target && symbol.kind !== 'variable'))
    throw new Refusal(`There is nothing to rename at offset ${offset}`);
  return { symbol, target };
}

/** In the files that Git knows or would add. Refresh the index first. */
export async function planRenameAt(
  services: RenameServices,
  analysis: Analysis,
  offset: number,
  name: string,
  given: RenameOptions,
): Promise<ChangeSet> {
  const { symbol, target } = renamableAt(services, analysis, offset);
  const options = { ...given, scope: await services.analyser().project.fileScope('git') };
  return target
    ? planRename(services, analysis, target, name, { ...options, keepsNamespace: true })
    : planVariable(new ProjectEdits(services, analysis, options), [symbol.range.start], symbol.name, name);
}
