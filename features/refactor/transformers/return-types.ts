import { isOverriddenAnywhere } from '../../../php/reflection/overrides.js';
import type { FunctionDefinition, Method } from '../../../php/syntax/ast.js';
import { walk } from '../../../php/syntax/walk.js';
import { classType, VOID, type Type } from '../../../php/types/type.js';
import { unionOf } from '../../../php/types/union.js';
import type { Analysis } from '../../analyser.js';
import { insertion } from '../change-set.js';
import { alwaysLeaves, ownNodes } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { nativeTypeFor } from '../code/type-text.js';
import type { Transformer } from '../refactoring.js';

export type NamedFunction = Method | FunctionDefinition;

export function namedFunctionsOf({ document }: Analysis): NamedFunction[] {
  const found: NamedFunction[] = [];
  walk(document.file, (node) => void ((node.kind === 'Method' || node.kind === 'Function') && found.push(node)));
  return found;
}

/** What its body returns. Undefined where it may also end without a value, which a declared type forbids. */
export function returnedType({ types }: Analysis, node: NamedFunction): Type | undefined {
  if (!node.body) return undefined;
  if (node.isGenerator) return classType('Generator');
  const returns = ownNodes(node).filter((one) => one.kind === 'Return');
  const values = returns.flatMap(({ value }) => value ?? []);
  if (values.length === 0) return returns.length === 0 && alwaysLeaves(node.body) ? undefined : VOID;
  if (values.length < returns.length || !alwaysLeaves(node.body)) return undefined;
  const type = unionOf(values.map((value) => types.typeOf(value)));
  return ['mixed', 'void', 'never', 'null'].includes(type.kind) ? undefined : type;
}

export function lacksReturnType({ returnType, name, body }: NamedFunction): boolean {
  return !returnType && body !== undefined && !/^__(?:construct|destruct|clone)$/i.test(name.name);
}

/** An override without the type would no longer load. */
export function isOverridden({ types }: Analysis, node: NamedFunction): boolean {
  const owner = node.kind === 'Method' ? types.classAt(node.name.start) : undefined;
  return owner !== undefined && isOverriddenAnywhere(types.reflector, owner.name, node.name.name) !== false;
}

export function addMissingReturnTypes(tools: CodeTools): Transformer {
  return {
    name: 'add_missing_return_types',
    summary: 'Adds inferred native return types, except to methods that are overridden.',
    examples: [
      {
        title: 'From the body',
        before: exampleClass(exampleMethod('public function name(bool $known)', "return $known ? 'Ada' : null;")),
        after: exampleClass(
          exampleMethod('public function name(bool $known): ?string', "return $known ? 'Ada' : null;"),
        ),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      for (const node of namedFunctionsOf(analysis).filter(lacksReturnType)) {
        const type = returnedType(analysis, node);
        const text =
          type && !isOverridden(analysis, node) && nativeTypeFor(type, 'return', writer.spellingAt(node.start));
        if (text) writer.edit(insertion(node.parameterList.end, `: ${text}`));
      }
      return writer.done('Add missing return types');
    },
  };
}
