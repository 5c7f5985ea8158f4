import type { Node } from '../../../../php/syntax/ast.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, FUNCTION_KINDS } from './declarations.js';

const RESERVED_VARIABLE = /^(this|GLOBALS|_(GET|POST|COOKIE|FILES|SERVER|ENV|REQUEST|SESSION))$/;

export const invalidParameter: DiagnosticProvider = {
  code: 'invalid_parameter',
  severity: 'error',
  summary:
    'A variadic parameter is not the last or has a default, or a parameter has the name of `$this` or a superglobal.',

  *check(file) {
    for (const { parameters } of file.nodes(...FUNCTION_KINDS)) {
      for (const parameter of parameters) {
        if (!parameter.variadic) continue;
        if (parameter !== parameters.at(-1)) yield fault(parameter, 'Only the last parameter can be variadic');
        if (parameter.default) yield fault(parameter.default, 'A variadic parameter cannot have a default value');
      }
    }
    for (const { variable } of file.nodes('Parameter')) yield* reservedVariable(variable, 'be a parameter');
    for (const { variable } of file.nodes('ClosureUse')) yield* reservedVariable(variable, 'be captured with "use"');
  },

  examples: [
    {
      title: 'a variadic parameter in the middle',
      source: '<?php function glue([|string ...$parts|], string $with) {}',
      messages: ['Only the last parameter can be variadic'],
    },
    { title: 'at the end', source: '<?php function glue(string $with, string ...$parts) {}' },
  ],
};

function reservedVariable(variable: Node & { readonly name: string }, role: string): Report[] {
  return RESERVED_VARIABLE.test(variable.name) ? [fault(variable, `$${variable.name} cannot ${role}`)] : [];
}
