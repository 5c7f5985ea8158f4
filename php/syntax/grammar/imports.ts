import type { Name, Use, UseItem } from '../ast.js';
import { aliasKey, type NameKind, qualify, shortName } from '../names.js';
import { isName, missingName, parseIdentifier, takeNameText } from './names-and-types.js';
import type { Parser } from './parser-state.js';
import { continuesList } from './recovery.js';
import { spells } from './tokens.js';

/** A name that is written in full, whatever the namespace. */
export function takeFullName(parser: Parser, role: Name['role'], prefix = ''): Name {
  const start = parser.start;
  if (spells(parser.source, start, 'namespace\\')) parser.report('A name relative to the namespace cannot stand here');
  const text = takeNameText(parser, true);
  const resolved = qualify(prefix, text.startsWith('\\') ? text.slice(1) : text);
  return { kind: 'Name', start, end: parser.previousEnd, role, text, resolved, fallback: undefined };
}

function parseImportedName(parser: Parser, role: NameKind, prefix = ''): Name {
  return isName(parser.token) || parser.token === '\\' ? takeFullName(parser, role, prefix) : missingName(parser, role);
}

function parseUseKind(parser: Parser): NameKind {
  return parser.accept('function') ? 'function' : parser.accept('const') ? 'constant' : 'class';
}

function finishItem(parser: Parser, name: Name, start = name.start): UseItem {
  const alias = parser.accept('as') ? parseIdentifier(parser) : undefined;
  return { kind: 'UseItem', start, end: parser.previousEnd, name, alias };
}

function parseGroup(parser: Parser, useKind: NameKind, prefix: string): UseItem[] {
  const items: UseItem[] = [];
  parser.expect('{');
  do {
    const start = parser.start;
    const name = parseImportedName(parser, useKind === 'class' ? parseUseKind(parser) : useKind, prefix);
    if (name.text.startsWith('\\')) parser.report('A name in a group cannot start with "\\"', name.start, name.end);
    items.push(finishItem(parser, name, Math.min(start, name.start)));
  } while (continuesList(parser, '}', isName));
  parser.close('}');
  return items;
}

/** A run of `use` statements shares one scope, which nothing else has seen yet and so can still grow. */
function openImports(parser: Parser): Record<NameKind, Map<string, string>> {
  if (parser.importsEnd === parser.previousEnd) return parser.scope.imports as Record<NameKind, Map<string, string>>;
  const { namespace, imports: old } = parser.scope;
  const imports = { class: new Map(old.class), function: new Map(old.function), constant: new Map(old.constant) };
  parser.enterScope(parser.start, { namespace, imports });
  return imports;
}

export function parseUse(parser: Parser): Use {
  const start = parser.start;
  const imports = openImports(parser);
  parser.next();
  const useKind = parseUseKind(parser);
  const first = parseImportedName(parser, useKind);
  const prefix: Name | undefined = parser.accept('\\') ? { ...first, role: 'namespace' } : undefined;
  const items = prefix === undefined ? [finishItem(parser, first)] : parseGroup(parser, useKind, prefix.resolved);
  while (prefix === undefined && parser.accept(',')) items.push(finishItem(parser, parseImportedName(parser, useKind)));
  parser.expect(';');
  for (const { name, alias } of items) {
    const short = alias?.name ?? shortName(name.resolved);
    if (short !== '' && name.role !== 'namespace') imports[name.role].set(aliasKey(name.role, short), name.resolved);
  }
  parser.importsEnd = parser.previousEnd;
  return { kind: 'Use', start, end: parser.previousEnd, useKind, prefix, items };
}
