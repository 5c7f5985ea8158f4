// `require` gives what the file returns: after `$app = require __DIR__ . '/../bootstrap/app.php';`, `$app` is typed.
import type { Expression } from '../syntax/ast.js';
import { toText } from '../text/bytes.js';
import { MIXED, type Type } from '../types/type.js';
import { probably } from '../types/union.js';
import { withoutParentheses } from './expression-key.js';
import type { Flow } from './flow.js';

/** Only objects are followed. A returned array is often a huge table, or a sample that each installation replaces. */
export function includedType({ reflector, source }: Flow, named: Expression): Type {
  const path = source.path === '' ? undefined : pathNamedBy(named, source.path);
  if (!path?.endsWith('.php') || path === source.path) return MIXED;
  const statements = reflector.declaringFile(path)?.file.statements ?? [];
  const returned = statements.find((statement) => statement.kind === 'Return')?.value;
  if (!returned || returned.kind === 'ArrayLiteral') return MIXED;
  const type = reflector.code.typeAt(path, returned);
  return type.kind === 'class' || type.kind === 'callable' ? type : probably(type);
}

/** For `__DIR__ . '/file.php'` and `dirname(__DIR__) . '/file.php'`. */
function pathNamedBy(written: Expression, from: string): string | undefined {
  const node = withoutParentheses(written);
  if (node.kind !== 'Binary' || node.operator !== '.' || node.right.kind !== 'StringLiteral') return undefined;
  const levels = levelsAboveFile(node.left);
  if (levels === undefined) return undefined;
  const steps = from.split(/[/\\]/).slice(0, -levels);
  for (const step of toText(node.right.value).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join(from.startsWith('/') ? '/' : '\\');
}

function levelsAboveFile(node: Expression): number | undefined {
  if (node.kind === 'MagicConstant') return node.name === '__DIR__' ? 1 : undefined;
  if (node.kind !== 'FunctionCall' || node.callee.kind !== 'Name' || node.callee.text !== 'dirname') return undefined;
  const [folder, ...others] = node.arguments.items;
  const levels = folder && others.length === 0 ? levelsAboveFile(folder.value) : undefined;
  return levels === undefined ? undefined : levels + 1;
}
