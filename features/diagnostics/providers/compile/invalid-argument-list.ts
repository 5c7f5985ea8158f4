import type { Argument } from '../../../../php/syntax/ast.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, repeats } from './declarations.js';

export const invalidArgumentList: DiagnosticProvider = {
  code: 'invalid_argument_list',
  severity: 'error',
  summary: 'Two arguments have one name, or positional, unpacked and named arguments are not in that order.',

  *check(file) {
    for (const { items } of file.nodes('ArgumentList')) if (items.length > 1) yield* orderFaults(items);
  },

  examples: [
    {
      title: 'a positional argument after a named one',
      source: "<?php echo str_pad('a', length: 5, [|'-'|]);",
      messages: ['A positional argument cannot follow a named one'],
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
