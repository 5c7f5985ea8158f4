// The type of a global, as `global $db` and `$GLOBALS['db']` reach it. The first of these that says something counts:
// the function's `@global` tag, such tags elsewhere, what the project assigns to it, and a class of the same name.
import { sameData } from '../../derived/same-data.js';
import { parseDocType } from '../../phpdoc/type-parser.js';
import { derived } from '../../reflection/derived.js';
import { docContextIn } from '../../reflection/distant-comments.js';
import type { Reflector } from '../../reflection/reflector.js';
import type { Node } from '../../syntax/ast.js';
import { textOf } from '../../syntax/lookup.js';
import { pathAt } from '../../syntax/walk.js';
import { isIdentifier, WORD_END } from '../../text/identifiers.js';
import { sameType } from '../../types/equality.js';
import { typeFromDoc } from '../../types/from-doc.js';
import { alternatives, classType, MIXED, type Type } from '../../types/type.js';
import { probably, unionOf, withoutNull } from '../../types/union.js';
import { docContextAt } from '../annotations.js';
import type { Flow } from '../flow.js';
import { type GlobalWrite, scriptOutline } from './script-outlines.js';
import { sharedType } from './shared-types.js';

/** Of the files with a `@global` tag for a name, this many are read. */
const MAX_TAGGED_FILES = 12;
/** With more files that may assign it, or more assignments, a global's type is only likely. Each costs an analysis. */
const MAX_ASSIGNING_FILES = 16;
const MAX_ASSIGNMENTS = 8;

interface PlacedWrite extends GlobalWrite {
  readonly path: string;
}

export function globalType(flow: Flow, name: string, use: Node): Type {
  if (!isIdentifier(name)) return MIXED;
  const { reflector, source } = flow;
  const type = ownTagType(flow, name, use) ?? taggedType(reflector, name) ?? assignedType(reflector, name, source.path);
  return type.kind === 'mixed' && !type.likely ? guessedType(reflector, name) : type;
}

/** Whether the project has `global $name` or `@global … $name` anywhere. */
export function isDeclaredGlobal(reflector: Reflector, name: string): boolean {
  if (!isIdentifier(name)) return false;
  const declaration = new RegExp(String.raw`\bglobal\s[^;()\n]*\$${name}${WORD_END}`);
  return reflector.ownFilesMatching(`global ${name}`, declaration).length > 0;
}

export function assignmentsOfGlobal(
  reflector: Reflector,
  name: string,
  from: string,
): { path: string; offset: number }[] {
  const writes = isIdentifier(name) ? writesOfGlobal(reflector, name, from).writes : [];
  return writes.filter(({ isAssignment }) => isAssignment).map(({ path, start }) => ({ path, offset: start }));
}

/** The writes that were found, those of the file `from` first, and whether there can be no others. */
function writesOfGlobal(
  reflector: Reflector,
  name: string,
  from: string,
): { readonly writes: PlacedWrite[]; readonly isWhole: boolean } {
  const { paths, isWhole } = assigningFiles(reflector, name);
  const writes = [...new Set([from, ...paths])].flatMap((path) =>
    scriptOutline(reflector, path)
      .writes.filter((write) => write.name === name)
      .map((write) => ({ ...write, path })),
  );
  return { writes, isWhole };
}

function tagPattern(name: string): RegExp {
  return new RegExp(String.raw`@global[ \t]+([^$\r\n]+?)[ \t]+\$${name}${WORD_END}`);
}

function ownTagType(flow: Flow, name: string, use: Node): Type | undefined {
  const { file } = flow.source;
  const owner = pathAt(file, use.start).findLast((node) => 'parameters' in node);
  const written = owner?.doc && tagPattern(name).exec(textOf(file, owner.doc))?.[1];
  const documented = written === undefined ? undefined : parseDocType(written);
  return documented && typeFromDoc(documented, docContextAt(flow, use.start));
}

/** Tags that disagree give a guess. */
const taggedType = derived<Type | undefined, string>(
  (reflector, name) => {
    const paths = reflector.ownFilesMatching(`global ${name}`, tagPattern(name)).slice(0, MAX_TAGGED_FILES);
    const types = paths.flatMap((path) => taggedTypeIn(reflector, path, name));
    const [first] = types;
    if (!first || types.every(({ kind }) => kind === 'mixed' || kind === 'object')) return undefined;
    const doAgree = types.every((type) => sameType(withoutNull(type), withoutNull(first)));
    return doAgree ? unionOf(types) : probably(unionOf(types));
  },
  { fallback: undefined, isSame: sameData },
);

/** By the tags of dependencies, as where WordPress is in `vendor`, unless a class has its name. */
const guessedType = derived<Type, string>(
  (reflector, name) => {
    const namesake = reflector.findClass(name);
    if (namesake) return probably(classType(namesake.name));
    const paths = reflector.filesMentioning(`global ${name}`).filter((path) => reflector.isLibrary(path));
    return probably(unionOf(paths.slice(0, MAX_TAGGED_FILES).flatMap((path) => taggedTypeIn(reflector, path, name))));
  },
  { fallback: MIXED, isSame: sameData },
);

/** The first tag speaks for its file. */
function taggedTypeIn(reflector: Reflector, path: string, name: string): Type | [] {
  const tag = tagPattern(name).exec(reflector.textOf(path) ?? '');
  const documented = tag?.[1] === undefined ? undefined : parseDocType(tag[1]);
  return tag && documented ? typeFromDoc(documented, docContextIn(reflector, path, tag.index)) : [];
}

/** Most files that assign `$user` mean a local one. Those that plainly mean the global come first. */
const assigningFiles = derived<{ readonly paths: readonly string[]; readonly isWhole: boolean }, string>(
  (reflector, name) => {
    const variable = String.raw`\$${name}${WORD_END}`;
    const inGlobals = String.raw`GLOBALS\[\s*['"]${name}['"]\s*\]`;
    const changed = String.raw`(?:${variable}|${inGlobals})\s*(?:[-+*/.|&?]*=[^=>]|\[|\+\+|--)|as\s[^)]*${variable}`;
    const plainlyGlobal = String.raw`(?:^|<\?php\s+)${variable}|${inGlobals}|\bglobal\s[^;]*${variable}`;
    const changing = reflector.ownFilesMatching(name, new RegExp(changed));
    const plain = new Set(reflector.ownFilesMatching(name, new RegExp(plainlyGlobal, 'm')));
    const ordered = [...changing.filter((path) => plain.has(path)), ...changing.filter((path) => !plain.has(path))];
    return { paths: ordered.slice(0, MAX_ASSIGNING_FILES), isWhole: ordered.length <= MAX_ASSIGNING_FILES };
  },
  { fallback: { paths: [], isWhole: false }, isSame: sameData },
);

function assignedType(reflector: Reflector, name: string, from: string): Type {
  const { writes, isWhole } = writesOfGlobal(reflector, name, from);
  const assignments = writes.filter(({ isAssignment }) => isAssignment);
  if (assignments.length === 0) return MIXED;
  const types = assignments.slice(0, MAX_ASSIGNMENTS).map((write) => reflector.code.typeAt(write.path, write));
  const type = sharedType(unionOf(types));
  // Scripts that have nothing to do with each other may use one name for different things.
  const hasOneMeaning = alternatives(type).filter((part) => !isFailure(part)).length <= 1;
  return isWhole && types.length === writes.length && hasOneMeaning ? type : probably(type);
}

/** What `mysqli_connect()` gives when it fails, or what a global holds before it is set. */
function isFailure(type: Type): boolean {
  return type.kind === 'null' || (type.kind === 'bool' && type.value === false);
}
