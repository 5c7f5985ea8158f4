import { builtinSource } from '../../../../index-store/builtin-source.js';
import type { ClassLike, FunctionDefinition, Statement } from '../../../../php/syntax/ast.js';
import { topLevelStatements } from '../../../../php/syntax/lookup.js';
import { aliasKey, type NameKind, shortName, symbolKey } from '../../../../php/syntax/names.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import {
  constantNames,
  fault,
  FUNCTION_KINDS,
  isDeclaredOnCondition,
  membersOf,
  propertyNames,
  repeats,
  warning,
} from './declarations.js';

/** No build of PHP lacks these. Code may well stand in for any other extension. */
const ALWAYS_LOADED = new Set(['core', 'standard', 'date', 'pcre', 'spl', 'reflection']);
const OLDEST_LIKELY_VERSION = '7.4';

export const duplicateDeclaration: DiagnosticProvider = {
  code: 'duplicate_declaration',
  severity: 'error',
  summary: 'A class, function, member, parameter or import has a name that is already taken.',

  *check(file) {
    for (const node of file.nodes('ClassLike')) yield* duplicateMembers(node);
    yield* duplicateVariables(file);
    yield* duplicateSymbols(file);
    for (const statements of namespaceSections(file)) {
      yield* clashingImports(statements);
      const constants = statements.flatMap((statement) => (statement.kind === 'ConstantGroup' ? statement.items : []));
      for (const { name } of repeats(constants, (constant) => constant.name.name))
        yield warning(name, `Constant ${name.name} is already declared, and keeps its first value`);
    }
  },

  examples: [
    {
      title: 'the names of methods ignore case',
      source: php`
        <?php
        class Valve
        {
            function open(): void {}
            function [|Open|](int $angle): void {}
        }
      `,
      messages: ['Method Open() is already declared'],
    },
    {
      title: 'only one branch runs',
      source: php`
        <?php
        if (PHP_OS_FAMILY === 'Windows') {
            function separator() { return ';'; }
        } else {
            function separator() { return ':'; }
        }
      `,
    },
  ],
};

function* duplicateMembers(node: ClassLike): Generator<Report> {
  for (const { name } of repeats(membersOf(node, 'Method'), (method) => lowerAscii(method.name.name)))
    yield fault(name, `Method ${name.name}() is already declared`);
  for (const property of repeats(propertyNames(node), ({ name }) => name))
    yield fault(property, `Property $${property.name} is already declared`);
  for (const constant of repeats(constantNames(node), ({ name }) => name))
    yield fault(constant, `Constant ${constant.name} is already declared`);
}

function* duplicateVariables(file: CheckedFile): Generator<Report> {
  for (const node of file.nodes(...FUNCTION_KINDS)) {
    const declared = node.kind === 'Closure' ? [...node.parameters, ...node.uses] : node.parameters;
    for (const { variable } of repeats(declared, (item) => item.variable.name))
      yield fault(variable, `$${variable.name} is already declared for this function`);
  }
  if (file.phpVersion < 80300) return;
  const statics = file.nodes('StaticVariable');
  for (const { variable } of repeats(statics, (item) => `${file.functionAround(item)?.start} ${item.variable.name}`))
    yield fault(variable, `Static variable $${variable.name} is already declared`);
}

function isSymbol(statement: Statement): statement is ClassLike | FunctionDefinition {
  return statement.kind === 'ClassLike' || statement.kind === 'Function';
}

function kindOf(symbol: ClassLike | FunctionDefinition): NameKind {
  return symbol.kind === 'Function' ? 'function' : 'class';
}

function* duplicateSymbols(file: CheckedFile): Generator<Report> {
  const symbols = topLevelStatements(file.tree).filter(isSymbol);
  const repeated = new Set(repeats(symbols, (symbol) => `${symbol.kind} ${lowerAscii(symbol.fqn)}`));
  for (const symbol of symbols) {
    const range = symbol.name ?? symbol;
    const title = symbol.kind === 'Function' ? `Function ${symbol.fqn}()` : `Class "${symbol.fqn}"`;
    if (repeated.has(symbol)) yield fault(range, `${title} is already declared in this file`);
    // The file may be a polyfill that only an older PHP includes.
    else if (isBuiltIn(file, symbol)) yield warning(range, `${title} is already declared by PHP`);
  }
}

function isBuiltIn(file: CheckedFile, symbol: ClassLike | FunctionDefinition): boolean {
  if (symbol.fqn.includes('\\')) return false;
  // A project that names no version may run on one from before the name was taken.
  const { source, text } = file.project.phpVersion;
  const builtIns = builtinSource(source === 'default' ? OLDEST_LIKELY_VERSION : text);
  const declared = symbol.kind === 'Function' ? builtIns.findFunction(symbol.fqn) : builtIns.findClass(symbol.fqn);
  if (!ALWAYS_LOADED.has(lowerAscii(declared?.extension ?? ''))) return false;
  return symbol.kind === 'Function' || !isDeclaredOnCondition(file, symbol);
}

/** Each namespace starts with no imports. */
function namespaceSections({ tree }: CheckedFile): Statement[][] {
  const sections: Statement[][] = [[]];
  for (const statement of tree.statements) {
    if (statement.kind === 'Namespace') sections.push([...(statement.body?.statements ?? [])]);
    else sections.at(-1)?.push(statement);
  }
  return sections;
}

function* clashingImports(statements: readonly Statement[]): Generator<Report> {
  const imported = new Map<string, string>();
  for (const item of statements.flatMap((statement) => (statement.kind === 'Use' ? statement.items : []))) {
    const { role, resolved } = item.name;
    if (role === 'namespace') continue;
    const alias = item.alias?.name ?? shortName(resolved);
    const key = `${role} ${aliasKey(role, alias)}`;
    if (imported.has(key)) yield fault(item, `The name "${alias}" is already imported`);
    else imported.set(key, resolved);
  }
  for (const symbol of statements.filter(isSymbol)) {
    const kind = kindOf(symbol);
    const other = imported.get(`${kind} ${aliasKey(kind, shortName(symbol.fqn))}`);
    if (symbol.name && other !== undefined && symbolKey(kind, other) !== symbolKey(kind, symbol.fqn))
      yield fault(symbol.name, `The name "${symbol.name.name}" is taken by the import of "${other}"`);
  }
}
