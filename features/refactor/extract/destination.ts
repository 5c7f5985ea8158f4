// Where extracted code goes: to a private method of the class around it, or else to a function. A function is declared
// when and as often as its neighbour is, so one from inside `if (!function_exists('greet')) { … }` stays in that block.
import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { commentsBetween, nameScopeAt, textOf, topLevelStatements } from '../../../php/syntax/lookup.js';
import { qualify, shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import { insertion, Refusal } from '../change-set.js';
import type { WrittenClass } from '../code/classes.js';
import type { FileWriter } from '../code/file-writer.js';
import { memberIndentation } from '../code/member-insertion.js';
import { startsInHtml, tieToClass } from '../meaning/moving-code.js';
import { fullName, memberName } from '../names.js';
import { refuseTakenName } from './member-clashes.js';
import type { Piece } from './piece.js';

export interface Destination {
  readonly name: string;
  /** Empty for a function. */
  readonly visibility: string;
  readonly isStatic: boolean;
  /** What a call starts with: `$this->total`, `self::total` or `total`. */
  readonly callee: string;
  /** Of the declaration's first line. */
  readonly indentation: string;
  /** Adds the declaration, which is laid out for that indentation. */
  add(code: string): void;
}

/** Refuses a name that is taken. */
export function destinationOf(writer: FileWriter, piece: Piece, typedName: string): Destination {
  const { document, types } = writer.analysis;
  const outers = piece.path.slice(0, -1);
  // The arguments of an anonymous class stand inside it, and belong to the code around it.
  const isHome = (node: Node, index: number): boolean =>
    node.kind === 'Function' || (node.kind === 'ClassLike' && piece.path[index + 1] !== node.arguments);
  const home = outers.findLast(isHome);
  const reflected = home?.kind === 'ClassLike' ? types.reflector.classOfNode(home, document) : undefined;
  const isInClosure = outers.some(({ kind }) => kind === 'Closure' || kind === 'ArrowFunction');
  if (isInClosure && types.classAt(piece.range.start)?.name !== reflected?.name)
    throw new Refusal('The closure is bound to another object');
  if (home?.kind === 'ClassLike' && reflected) return method(writer, { node: home, reflected }, outers, typedName);

  const tie = tieToClass(piece.roots);
  if (tie) throw new Refusal(`\`${toText(textOf(writer.file, tie))}\` would mean nothing in a new function`);
  const name = freeFunctionName(writer, piece, typedName);
  const placing = home ? afterFunction(writer, home) : inScript(writer, piece, name);
  return { name, visibility: '', isStatic: false, callee: name, ...placing };
}

function method(writer: FileWriter, written: WrittenClass, outers: readonly Node[], typedName: string): Destination {
  const name = memberName('method', typedName);
  refuseTakenName(writer.analysis, written, { kind: 'method', name, isPrivate: true });
  const hasNoThis = (node: Node): boolean =>
    node.kind === 'Method'
      ? node.modifiers.some((modifier) => modifier.name === 'static')
      : 'isStatic' in node && node.isStatic;
  const isStatic = outers.slice(outers.indexOf(written.node)).some(hasNoThis);
  return {
    name,
    visibility: 'private',
    isStatic,
    callee: `${isStatic ? 'self::' : '$this->'}${name}`,
    indentation: memberIndentation(writer.layout, written.node),
    add: (code) => writer.addMembers(written.node, { methods: [code] }, true),
  };
}

/** A function in a namespace would hide a global one of its name. */
function freeFunctionName({ analysis, file }: FileWriter, { range }: Piece, typedName: string): string {
  const name = fullName('function', typedName);
  if (name.includes('\\')) throw new Refusal('The name of the new function cannot have a namespace');
  const { reflector } = analysis.types;
  const isImported = topLevelStatements(file)
    .flatMap((statement) => (statement.kind === 'Use' ? statement.items : []))
    .some(
      (item) =>
        item.name.role === 'function' && equalsIgnoringCase(item.alias?.name ?? shortName(item.name.resolved), name),
    );
  const fqn = qualify(nameScopeAt(file, range.start).namespace, name);
  if (isImported || reflector.findFunction(fqn) || reflector.findFunction(name))
    throw new Refusal(`The function ${toText(name)} already exists`);
  return name;
}

type Placing = Pick<Destination, 'indentation' | 'add'>;

function afterFunction(writer: FileWriter, neighbour: Node): Placing {
  const { layout } = writer;
  const indentation = layout.indentAt(neighbour.start);
  return {
    indentation,
    add: (code) => writer.edit(insertion(neighbour.end, layout.eol.repeat(2) + indentation + code)),
  };
}

/** Before the statement that calls it. A file that declares nothing yet may be included twice, and so gets a guard. */
function inScript(writer: FileWriter, { body, path, range }: Piece, name: string): Placing {
  const { file, layout } = writer;
  const { eol } = layout;
  const statements = topLevelStatements(file);
  const statement = statements.find((candidate) => path.includes(candidate)) ?? file;
  const isInHtml = startsInHtml(file, statement);
  const offset = isInHtml ? statement.start : startOfCommentsAbove(file, Math.min(statement.start, range.start));
  const outer = isInHtml || !layout.startsLine(offset) ? '' : layout.indentAt(offset);
  // A `return` may skip a class, as after `if (class_exists(…))`. It never skips a function.
  const mayReturn = [...body.graph.after.keys()].some(({ kind }) => kind === 'Return');
  const isLoadedOnce = statements.some(({ kind }) => kind === 'Function' || (kind === 'ClassLike' && !mayReturn));
  const indentation = isLoadedOnce ? outer : outer + layout.indent;
  const fqn = qualify(nameScopeAt(file, range.start).namespace, name);
  return {
    indentation,
    add(code) {
      const declaration = isLoadedOnce
        ? code
        : `if (!function_exists('${fqn}')) {${eol}${indentation}${code}${eol}${outer}}`;
      // PHP drops the line break after `?>`, so the output stays the same.
      writer.edit(
        insertion(offset, isInHtml ? `<?php${eol}${declaration}${eol}?>${eol}` : declaration + eol + eol + outer),
      );
    },
  };
}

/** A comment on the line above a statement stays with it. */
function startOfCommentsAbove(file: SourceFile, offset: number): number {
  const comment = commentsBetween(file, 0, offset).at(-1);
  if (!comment || !/^[ \t]*\r?\n[ \t]*$/.test(file.source.slice(comment.end, offset))) return offset;
  const startsLine = /^[ \t]*$/.test(
    file.source.slice(file.source.lastIndexOf('\n', comment.start) + 1, comment.start),
  );
  return startsLine ? startOfCommentsAbove(file, comment.start) : offset;
}
