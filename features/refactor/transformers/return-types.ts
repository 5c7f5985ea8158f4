import { isOverriddenAnywhere } from '../../../php/reflection/overrides.js';
import type { Expression, FunctionDefinition, Method } from '../../../php/syntax/ast.js';
import { walk } from '../../../php/syntax/walk.js';
import { lowerAscii, toText } from '../../../php/text/bytes.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { ARRAY, BOOL, classType, OBJECT, STRING, VOID, type Type } from '../../../php/types/type.js';
import { nullable, unionOf } from '../../../php/types/union.js';
import type { Analysis } from '../../analyser.js';
import { insertion } from '../change-set.js';
import { alwaysLeaves, ownNodes } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { provenTypeOf } from '../code/proven-type.js';
import { nativeTypeFor } from '../code/type-text.js';
import type { Transformer } from '../refactoring.js';
import { textOverrideTest } from '../uses/text-overrides.js';

export type NamedFunction = Method | FunctionDefinition;

export function namedFunctionsOf({ document }: Analysis): NamedFunction[] {
  const found: NamedFunction[] = [];
  walk(document.file, (node) => void ((node.kind === 'Method' || node.kind === 'Function') && found.push(node)));
  return found;
}

/** PHP allows these methods no other return type. */
const MAGIC_RETURN_TYPES = new Map<string, Type>([
  ['__tostring', STRING],
  ['__isset', BOOL],
  ['__sleep', ARRAY],
  ['__serialize', ARRAY],
  ['__debuginfo', nullable(ARRAY)],
  ['__set_state', OBJECT],
  ['__set', VOID],
  ['__unset', VOID],
  ['__wakeup', VOID],
  ['__unserialize', VOID],
]);

/** The type that it can declare natively, with no value converted or rejected. */
export function returnedType(analysis: Analysis, node: NamedFunction): Type | undefined {
  // Inferring is cheaper than proving, and rules out most functions that have no type to declare.
  if (!inferredReturnType(analysis, node)) return undefined;
  const type = typeOfReturns(node, (value) => provenTypeOf(analysis.types, value));
  return type && mayDeclare(analysis, node, type) ? type : undefined;
}

/** What its body returns, if docblocks are believed. */
export function inferredReturnType({ types }: Analysis, node: NamedFunction): Type | undefined {
  return typeOfReturns(node, (value) => types.typeOf(value));
}

function mayDeclare({ types }: Analysis, node: NamedFunction, type: Type): boolean {
  if (node.byRef && type.kind === 'void') return false;
  const required = node.kind === 'Method' ? MAGIC_RETURN_TYPES.get(lowerAscii(node.name.name)) : undefined;
  if (!required) return true;
  return required === VOID || type === VOID ? required === type : isSubtype(type, required, types.reflector);
}

/** Undefined where it may also end without a value, which a declared type forbids. */
function typeOfReturns(node: NamedFunction, typeOf: (value: Expression) => Type): Type | undefined {
  if (!node.body) return undefined;
  if (node.isGenerator) return classType('Generator');
  const returns = ownNodes(node).filter((inner) => inner.kind === 'Return');
  const values = returns.flatMap(({ value }) => value ?? []);
  if (values.length === 0) return returns.length === 0 && alwaysLeaves(node.body) ? undefined : VOID;
  if (values.length < returns.length || !alwaysLeaves(node.body)) return undefined;
  const type = unionOf(values.map(typeOf));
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
    summary:
      'Adds the native return types that the code proves. A type that only a docblock claims is not added, nor is one to a method that is overridden.',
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
      // Spelling a type imports its classes, so types that may not be written are tried on a writer of their own.
      const draft = new FileWriter(tools, analysis);
      const isOverriddenInText = textOverrideTest(tools.analyser(), analysis);
      for (const node of namedFunctionsOf(analysis).filter(lacksReturnType)) {
        const inferred = inferredReturnType(analysis, node);
        if (
          !inferred ||
          isOverridden(analysis, node) ||
          !nativeTypeFor(inferred, 'return', draft.spellingAt(node.start))
        )
          continue;
        const decline = (reason: string): void =>
          writer.decline(node.name, `${toText(node.name.name)}() gets no return type: ${reason}`);
        if (isOverriddenInText(node)) {
          decline('code in a string may override it');
          continue;
        }
        const type = returnedType(analysis, node);
        const text = type && nativeTypeFor(type, 'return', writer.spellingAt(node.start));
        if (text) writer.edit(insertion(node.parameterList.end, `: ${text}`));
        else decline('a native one could convert or reject what it returns');
      }
      return writer.done('Add missing return types');
    },
  };
}
