// The file that a `require` or `include` loads, and what it returns:
// after `$app = require __DIR__ . '/../bootstrap/app.php';`, `$app` is typed.
import type { Reflector } from '../../reflection/reflector.js';
import type { Expression } from '../../syntax/ast.js';
import { MIXED, type Type } from '../../types/type.js';
import { probably } from '../../types/union.js';
import type { Flow } from '../flow.js';
import { pathPattern, UNKNOWN_PART } from './spelled-paths.js';

export interface IncludedFile {
  readonly path: string;
  /** Only the end of the path is known, and this file fits it. */
  readonly isGuess: boolean;
}

export function fileIncludedBy(operand: Expression, from: string, reflector: Reflector): IncludedFile | undefined {
  const pattern = pathPattern(operand, from, reflector);
  const isWhole = !pattern.includes(UNKNOWN_PART);
  const exact = isWhole ? reflector.findFile(pattern, from) : undefined;
  if (exact !== undefined) return { path: exact, isGuess: false };
  for (const ending of endingsOf(pattern, from)) {
    const path = reflector.findFile(ending, from);
    if (path !== undefined && path !== from) return { path, isGuess: true };
  }
  return undefined;
}

/**
 * The relative paths to try for `$root . '/lib/db.php'`, and for a path of the server, such as `/var/www/lib/db.php`.
 * A wrong path inside the project has none.
 */
export function endingsOf(pattern: string, from: string): string[] {
  const lastUnknown = pattern.lastIndexOf(UNKNOWN_PART);
  if (lastUnknown >= 0) return [pattern.slice(lastUnknown + 1).replace(/^\/+/, '')];
  const [lead, ...segments] = pattern.split('/');
  const isOfServer = lead === '' && !from.startsWith(`/${segments.slice(0, 2).join('/')}/`);
  return isOfServer ? segments.slice(1).map((_, index) => segments.slice(index + 1).join('/')) : [];
}

/** Only objects are followed. A returned array is often a huge table, or a sample that each installation replaces. */
export function includedType({ reflector, source }: Flow, operand: Expression): Type {
  const { path, isGuess } = fileIncludedBy(operand, source.path, reflector) ?? {};
  if (!path?.endsWith('.php') || path === source.path) return MIXED;
  const statements = reflector.declaringFile(path)?.file.statements ?? [];
  const returned = statements.find((statement) => statement.kind === 'Return')?.value;
  if (!returned || returned.kind === 'ArrayLiteral') return MIXED;
  const type = reflector.code.typeAt(path, returned);
  return !isGuess && (type.kind === 'class' || type.kind === 'callable') ? type : probably(type);
}
