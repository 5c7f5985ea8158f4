import type { Argument } from '../../../../php/syntax/ast.js';
import { type CheckedCall, checkedCalls } from '../../checked-calls.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, repeats } from './declarations.js';

export const invalidArgumentList: DiagnosticProvider = {
  code: 'invalid_argument_list',
  severity: 'error',
  summary: 'An argument is given twice, or positional, unpacked and named arguments are not in that order.',

  *check(file) {
    for (const { items } of file.nodes('ArgumentList')) if (items.length > 1) yield* orderFaults(items);
    if (file.nodes('Argument').some(({ label }) => label)) yield* checkedCalls(file).flatMap(overwrittenArguments);
  },

  examples: [
    {
      title: 'a name for an argument that is already given',
      source: "<?php echo str_pad('a', 3, [|length: 5|]);",
      messages: ['$length of str_pad() is already given by position'],
    },
    { title: 'names after positions', source: "<?php echo str_pad('a', pad_string: '-', length: 5);" },
  ],
};

function* orderFaults(items: readonly Argument[]): Generator<Report> {
  let hasNamed = false;
  let hasUnpacked = false;
  for (const argument of items) {
    const { label, spread } = argument;
    if (!label && hasNamed)
      yield fault(argument, `${spread ? 'An unpacked' : 'A positional'} argument cannot follow a named one`);
    else if (!label && !spread && hasUnpacked)
      yield fault(argument, 'A positional argument cannot follow an unpacked one');
    hasNamed ||= label !== undefined;
    hasUnpacked ||= spread;
  }
  if (!hasNamed) return;
  for (const argument of repeats(items, ({ label }) => label?.name))
    yield fault(argument, `$${argument.label?.name} is already given`);
}

function overwrittenArguments(call: CheckedCall): Report[] {
  const positionalCount = call.items.findIndex(({ label, spread }) => label || spread);
  if (positionalCount <= 0) return [];
  const isGiven = (label: string): boolean =>
    call.isFaultOfAll(({ parameters }) =>
      parameters.slice(0, positionalCount).some(({ name, variadic }) => name === label && !variadic),
    );
  return call.items
    .filter(({ label }) => label && isGiven(label.name))
    .map((argument) => fault(argument, `$${argument.label?.name} of ${call.title} is already given by position`));
}
