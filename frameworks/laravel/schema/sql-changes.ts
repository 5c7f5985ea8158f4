// What SQL does to tables: a dump from MySQL, PostgreSQL or SQLite, or a migration's
// `DB::statement('ALTER TABLE users MODIFY phone VARCHAR(20) NULL')`. Statements of other kinds are passed over.
import type { Location } from '../../../daemon/api/index.js';
import { type Column, kindOf, type SchemaChange } from './columns.js';
import { Cursor, statementsOf } from './sql-tokens.js';

type Locate = (offset: number) => Location;
type Definition = Omit<Column, 'name' | 'location'>;

const NOT_COLUMNS = 'primary unique key index constraint foreign fulltext spatial check exclude partition like'.split(
  ' ',
);

export function sqlChanges(sql: string, locate: Locate): SchemaChange[] {
  return statementsOf(sql).flatMap((tokens) => changesOf(new Cursor(tokens), locate));
}

/** For `varchar(20) not null`. */
export function columnOfDefinition(sql: string): Definition {
  return definitionAt(new Cursor(statementsOf(sql)[0] ?? []));
}

function changesOf(statement: Cursor, locate: Locate): SchemaChange[] {
  if (statement.takeAny('create table', 'create unlogged table')) return creation(statement, locate);
  if (statement.take('alter table')) {
    const table = tableAt(statement);
    return statement.list().flatMap((clause) => alteration(table, clause, locate));
  }
  if (statement.take('drop table')) return statement.list().map((item) => ({ table: tableAt(item), kind: 'drop' }));
  if (statement.take('rename table')) return statement.list().flatMap(renaming);
  if (!statement.take('comment on column')) return [];
  const [name = '', table = ''] = statement.dottedName().reverse();
  const comment = statement.take('is') ? statement.next() : undefined;
  return comment?.kind === 'string' ? [{ table, kind: 'alterColumn', name, changes: { comment: comment.text } }] : [];
}

/** PostgreSQL's usual schema is left out, as models leave it out. */
function tableAt(cursor: Cursor): string {
  cursor.takeAny('if not exists', 'if exists');
  cursor.take('only');
  return cursor
    .dottedName()
    .join('.')
    .replace(/^(?:public|main|dbo)\./, '');
}

function renaming(item: Cursor): SchemaChange[] {
  const table = tableAt(item);
  return item.take('to') ? [{ table, kind: 'rename', to: tableAt(item) }] : [];
}

function creation(statement: Cursor, locate: Locate): SchemaChange[] {
  const table = tableAt(statement);
  if (!statement.take('(') || table.startsWith('sqlite_')) return [];
  return [{ table, kind: 'create' }, ...statement.list().flatMap((item) => addition(table, item, locate))];
}

function addition(table: string, item: Cursor, locate: Locate): SchemaChange[] {
  const name = item.takeAny(...NOT_COLUMNS) ? undefined : item.next();
  if (!name || name.kind === 'sign') return [];
  return [
    { table, kind: 'setColumn', column: { name: name.text, ...definitionAt(item), location: locate(name.offset) } },
  ];
}

function alteration(table: string, clause: Cursor, locate: Locate): SchemaChange[] {
  const verb = clause.next()?.text.toLowerCase();
  if (verb === 'rename' && clause.takeAny('to', 'as')) return [{ table, kind: 'rename', to: tableAt(clause) }];
  clause.take('column');
  clause.takeAny('if not exists', 'if exists');
  if (verb === 'add' || verb === 'modify')
    return (clause.take('(') ? clause.list() : [clause]).flatMap((item) => addition(table, item, locate));

  const name = clause.takeAny(...NOT_COLUMNS) ? undefined : clause.next()?.text;
  if (name === undefined) return [];
  const altered = (changes: Partial<Column>): SchemaChange[] => [{ table, kind: 'alterColumn', name, changes }];
  switch (verb) {
    case 'drop':
      return [{ table, kind: 'dropColumn', name }];
    case 'change':
      return [{ table, kind: 'dropColumn', name }, ...addition(table, clause, locate)];
    case 'rename': {
      const to = clause.take('to') ? clause.next() : undefined;
      return to ? altered({ name: to.text, location: locate(to.offset) }) : [];
    }
    case 'alter': {
      if (clause.take('set not null')) return altered({ isNullable: false });
      if (clause.take('drop not null')) return altered({ isNullable: true });
      if (!clause.takeAny('type', 'set data type')) return [];
      const { kind, values } = definitionAt(clause);
      return altered({ kind, values });
    }
    default:
      return [];
  }
}

function definitionAt(cursor: Cursor): Definition {
  const type = cursor.dottedName().at(-1)?.toLowerCase() ?? '';
  const sizes = cursor.take('(') ? cursor.list().map((item) => item.next()?.text ?? '') : [];
  let kind = type === 'tinyint' && sizes[0] === '1' ? 'bool' : (kindOf(type) ?? 'unknown');
  let isNullable = !type.endsWith('serial');
  let comment: string | undefined;
  while (!cursor.isAtEnd) {
    if (cursor.takeAny('not null', 'primary key')) isNullable = false;
    else if (cursor.take('comment')) comment = cursor.next()?.text;
    // PHP gets one of PostgreSQL's arrays as its text.
    else if (cursor.take('[')) kind = 'string';
    // What a check or a generated column says, such as `IS NOT NULL`, is not said of the column.
    else if (cursor.take('(')) cursor.list();
    else cursor.next();
  }
  return { kind, isNullable, values: type === 'enum' ? sizes : undefined, comment };
}
