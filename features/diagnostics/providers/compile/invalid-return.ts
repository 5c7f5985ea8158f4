import type { FunctionLike, Return } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, FUNCTION_KINDS } from './declarations.js';
import { keyOf, partsOf } from './invalid-type.js';

const GENERATOR_SUPERTYPES = ['generator', 'iterator', 'traversable', 'iterable', 'object', 'mixed'];

export const invalidReturn: DiagnosticProvider = {
  code: 'invalid_return',
  severity: 'error',
  summary:
    "A `return` or `yield` has a form that the function's native return type forbids, such as a value for `void`.",

  *check(file) {
    for (const statement of file.nodes('Return')) {
      const owner = file.functionAround(statement);
      const problem = owner && !owner.isGenerator && returnProblem(file, statement, owner);
      if (problem) yield fault(statement, problem);
    }
    yield* generatorFaults(file);
  },

  examples: [
    {
      title: 'a value from a void function',
      source: '<?php function save(): void { [|return true;|] }',
      messages: ['A void function cannot return a value'],
    },
    { title: 'a generator may return nothing', source: '<?php function ids(): Generator { yield 1; return; }' },
  ],
};

function returnProblem({ tree }: CheckedFile, { value }: Return, owner: FunctionLike): string | undefined {
  if (owner.kind === 'PropertyHook')
    return value && lowerAscii(owner.name.name) === 'set' ? 'A set hook cannot return a value' : undefined;
  if (!owner.returnType) return undefined;
  const key = keyOf(owner.returnType);
  if (key === 'never') return 'A function of the type never cannot return';
  if (key === 'void') return value && 'A void function cannot return a value';
  return value ? undefined : `"return" needs a value, as the return type is ${textOf(tree, owner.returnType)}`;
}

function* generatorFaults(file: CheckedFile): Generator<Report> {
  const yields = file.nodes('Yield', 'YieldFrom');
  if (yields.length === 0) return;
  for (const node of yields) {
    const owner = file.functionAround(node);
    if (!owner) yield fault(node, '"yield" can only be used in a function');
    else if (owner.byRef && node.kind === 'YieldFrom')
      yield fault(node, '"yield from" cannot be used in a generator that yields references');
  }
  for (const { isGenerator, returnType } of file.nodes(...FUNCTION_KINDS)) {
    if (!isGenerator || !returnType) continue;
    const names = partsOf(returnType).flatMap((part) => keyOf(part).split('&'));
    if (!names.some((name) => GENERATOR_SUPERTYPES.includes(name)))
      yield fault(returnType, `A function with "yield" returns a Generator, and not ${textOf(file.tree, returnType)}`);
  }
}
