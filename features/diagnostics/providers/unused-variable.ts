import { SUPERGLOBALS } from '../../../php/inference/fetches.js';
import type { Node, Variable } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { wordsIn } from '../../../php/text/identifiers.js';
import { php } from '../../example-text.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

export const unusedVariable: DiagnosticProvider = {
  code: 'unused_variable',
  severity: 'warning',
  summary: 'A function assigns a variable and never reads it. A name that starts with `_` is left alone.',
  tag: 'unnecessary',

  *check(file) {
    if (file.tree.errors.length > 0) return;
    const functions = new Map<Node | undefined, FunctionFacts>();
    for (const variable of onlyAssigned(file)) {
      const { name } = variable;
      if (name.startsWith('_') || SUPERGLOBALS.has(name)) continue;
      if (isUnused(file, variable, functions)) yield { range: variable, message: `Variable "$${name}" is never read` };
    }
  },

  examples: [
    {
      title: 'a result that is dropped',
      source: php`
        <?php
        function total(array $prices): int
        {
            [|$count|] = count($prices);
            return array_sum($prices);
        }
      `,
      messages: ['Variable "$count" is never read'],
    },
    {
      title: 'read by `compact`, or written through a reference',
      source: php`
        <?php
        function view(?string &$error): array
        {
            $error = null;
            $title = 'Home';
            return compact('title');
        }
      `,
    },
  ],
};

interface FunctionFacts {
  readonly repeatedWords: ReadonlySet<string>;
  /** Whether its code can reach a variable without naming it. */
  readonly hasHazards: boolean;
}

/** `functions` spares a search of the whole function for each variable whose name it has only once. */
function isUnused(file: CheckedFile, variable: Variable, functions: Map<Node | undefined, FunctionFacts>): boolean {
  const owner = file.functionAround(variable);
  const known = functions.get(owner);
  if (known && !known.repeatedWords.has(variable.name)) return !known.hasHazards;
  const { scope, occurrences, hazards } = variableOccurrences(file.tree, variable.name, variable.start + 1);
  if (!known && scope === owner && occurrences.length === 1)
    functions.set(owner, { repeatedWords: repeatedWordsIn(textOf(file.tree, scope)), hasHazards: hazards.length > 0 });
  const isRead = occurrences.some(({ form, node }) => form !== 'docblock' && !(node && isPlainTarget(file, node)));
  return scope.kind !== 'SourceFile' && !isRead && hazards.length === 0;
}

function repeatedWordsIn(text: string): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const word of wordsIn(text)) (seen.has(word) ? repeated : seen).add(word);
  return repeated;
}

function isPlainTarget(file: CheckedFile, node: Node): boolean {
  const parent = file.parentOf(node);
  // In `save($force = true)` the variable is only there to name the argument.
  return (
    parent?.kind === 'Assignment' &&
    parent.target === node &&
    !parent.byRef &&
    file.parentOf(parent)?.kind !== 'Argument'
  );
}

/** The first use of each name that its function only ever assigns. It spares most variables the exact search. */
function onlyAssigned(file: CheckedFile): Variable[] {
  const firstUses = new Map<Node, Map<string, Variable | undefined>>();
  for (const variable of file.nodes('Variable')) {
    const owner = file.functionAround(variable);
    if (!owner) continue;
    const uses = firstUses.get(owner) ?? new Map<string, Variable | undefined>();
    firstUses.set(owner, uses);
    if (!isPlainTarget(file, variable)) uses.set(variable.name, undefined);
    else if (!uses.has(variable.name)) uses.set(variable.name, variable);
  }
  return [...firstUses.values()].flatMap((uses) => [...uses.values()]).filter((variable) => variable !== undefined);
}
