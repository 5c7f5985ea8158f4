import type { Name, Node } from '../../../../php/syntax/ast.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { fault } from './declarations.js';

export const noClassScope: DiagnosticProvider = {
  code: 'no_class_scope',
  severity: 'error',
  summary: '`self`, `static` or `parent` is used in a function, or `parent` in a class that has none.',

  *check(file) {
    for (const name of file.nodes('Name')) {
      const isRelative = name.resolved === 'self' || name.resolved === 'static' || name.resolved === 'parent';
      const problem = isRelative && name.role === 'class' && scopeProblem(file, name);
      if (problem) yield fault(name, problem);
    }
  },

  examples: [
    {
      title: 'a class with no parent',
      source: '<?php class Cart { function __construct() { [|parent|]::__construct(); } }',
      messages: ['"parent" cannot be used in a class that has no parent'],
    },
    {
      title: "a trait does not know its class's parent",
      source: '<?php trait Boots { function boot() { parent::boot(); } }',
    },
  ],
};

/** A closure can be bound to any class, and a file can be included from a method. */
function scopeProblem(file: CheckedFile, name: Name): string | undefined {
  let inner: Node = name;
  for (const outer of file.ancestorsOf(name)) {
    if (outer.kind === 'Closure' || outer.kind === 'ArrowFunction') return undefined;
    if (outer.kind === 'Function') return `"${name.resolved}" cannot be used outside a class`;
    // The arguments of an anonymous class belong to the code around it.
    if (outer.kind === 'ClassLike' && inner !== outer.arguments) {
      const lacksParent = outer.classKind !== 'trait' && (outer.classKind !== 'class' || outer.extends.length === 0);
      return name.resolved === 'parent' && lacksParent
        ? '"parent" cannot be used in a class that has no parent'
        : undefined;
    }
    inner = outer;
  }
  return undefined;
}
