// What the rest of the project can do to the code that is being refactored. Each answer comes from the few files that
// have a word: only a file with `__destruct` in it can declare a destructor.
import type { ReflectedProperty } from '../../../php/reflection/member.js';
import { accessAt, mayChange } from '../../../php/syntax/access.js';
import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild, walk } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, lowerAscii } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { baseOf } from './nodes.js';

/** With more files to parse than this, the cautious answer is given unseen. More would slow a refactoring down. */
const MAX_PARSED_FILES = 300;

/** The methods of PHP's own classes that take an argument by reference. */
const BUILT_IN_REFERENCE_METHODS = new Set(
  'bindparam bindcolumn bind_param bind_result flock fscanf parse parsecurrency localtime geterrorcode poll'.split(' '),
);

const SETTING_FUNCTIONS = ['setlocale', 'ini_set', 'mb_internal_encoding', 'mb_substitute_character'];

const answers = new WeakMap<Analysis, Map<string, boolean>>();

function askOnce(analysis: Analysis, question: string, answer: () => boolean): boolean {
  const known = answers.get(analysis) ?? new Map<string, boolean>();
  answers.set(analysis, known);
  const result = known.get(question) ?? answer();
  known.set(question, result);
  return result;
}

function otherFilesWith({ view, document }: Analysis, word: string): string[] {
  return view.filesUsing({ kind: 'member', name: word }).filter((path) => path !== document.path);
}

/** Whether the current file passes the test, or one of the project's own that has the word. */
function someOwnFile(analysis: Analysis, word: string, test: (file: SourceFile) => boolean): boolean {
  const { view, document } = analysis;
  const paths = otherFilesWith(analysis, word).filter((path) => !view.isLibrary(path));
  if (test(document.file) || paths.length > MAX_PARSED_FILES) return true;
  return paths.some((path) => [view.parsedFile(path) ?? []].flat().some(test));
}

function someNode(root: Node, test: (path: readonly Node[], node: Node) => boolean): boolean {
  const path: Node[] = [];
  let found = false;
  const visit = (node: Node): void => {
    path.push(node);
    found ||= test(path, node);
    if (!found) forEachChild(node, visit);
    path.pop();
  };
  visit(root);
  return found;
}

function isMethodNamed(node: Node, name: string): boolean {
  return node.kind === 'Method' && equalsIgnoringCase(node.name.name, name);
}

/** Whether a call of this name, on a receiver of unknown type, may take an argument by reference. */
export function someMethodTakesReference(analysis: Analysis, name: string): boolean {
  return askOnce(analysis, `reference ${name}`, () => {
    const { view, document } = analysis;
    const paths = otherFilesWith(analysis, name);
    if (BUILT_IN_REFERENCE_METHODS.has(lowerAscii(name)) || paths.length > MAX_PARSED_FILES) return true;
    return [document.declarations, ...paths.map((path) => view.declarationsIn(path))]
      .flatMap((declarations) => declarations?.classes ?? [])
      .flatMap(({ methods }) => methods)
      .some((method) => equalsIgnoringCase(method.name, name) && method.parameters.some(({ byRef }) => byRef));
  });
}

export function projectDeclaresDestructor(analysis: Analysis): boolean {
  const declaresOne = (file: SourceFile): boolean => someNode(file, (_, node) => isMethodNamed(node, '__destruct'));
  return askOnce(analysis, 'destructor', () => someOwnFile(analysis, '__destruct', declaresOne));
}

/** Whether its own code calls a function that changes the locale or a default encoding. */
export function projectChangesSettings(analysis: Analysis): boolean {
  const calls = (name: string): boolean =>
    someOwnFile(analysis, name, (file) => someNode(file, (_, node) => calledFunction(node) === name));
  return askOnce(analysis, 'settings', () => SETTING_FUNCTIONS.some(calls));
}

/** Whether a method that PHP calls unasked, such as `__toString`, prints or changes a property in some own class. */
export function someImplicitMethodHasEffects(analysis: Analysis, name: string): boolean {
  const isEffect = (path: readonly Node[], node: Node): boolean =>
    ['Echo', 'Print', 'Global', 'StaticVariables'].includes(node.kind) ||
    ((node.kind === 'PropertyFetch' || node.kind === 'StaticPropertyFetch') && mayChange(accessAt(path)));
  const hasOne = (file: SourceFile): boolean =>
    someNode(file, (_, node) => isMethodNamed(node, name) && someNode(node, isEffect));
  return askOnce(analysis, `effects ${name}`, () => someOwnFile(analysis, name, hasOne));
}

/** Whether no call can change a property of a finished object: it is readonly, or hidden and set only by constructors. */
export function isSetOnce(analysis: Analysis, { name, declaration, owner, visibility }: ReflectedProperty): boolean {
  const { view, document } = analysis;
  if (declaration?.isReadonly || owner.declaration.isReadonly) return true;
  if (visibility === 'public' || view.isLibrary(owner.declaration.path) || owner.declaration.extension) return false;

  const isLaterWrite = (path: readonly Node[], node: Node): boolean => {
    if (node.kind !== 'PropertyFetch' || (node.name.kind === 'Identifier' && node.name.name !== name)) return false;
    const access = accessAt(path);
    const isInConstructor = isMethodNamed(path.findLast((outer) => 'parameters' in outer) ?? node, '__construct');
    if (isInConstructor) return access.kind === 'share' || access.kind === 'bind';
    // Which function an argument goes to is not looked up here. One that takes a reference nearly always wants an array.
    const mayBeArray = declaration?.type === undefined || !/^\??\\[^|]+$/.test(declaration.type);
    return mayChange(access) || (access.kind === 'argument' && mayBeArray);
  };
  const writesIt = (file: SourceFile): boolean => someNode(file, isLaterWrite);
  const isOnlyInThisFile =
    visibility === 'private' &&
    owner.declaration.path === document.path &&
    owner.declaration.kind === 'class' &&
    owner.declaration.traits.length === 0;
  return !askOnce(analysis, `written ${owner.name} ${name}`, () =>
    isOnlyInThisFile ? writesIt(document.file) : someOwnFile(analysis, name, writesIt),
  );
}

/** Whether this file makes a reference to or from a property, so that it may change under another name. */
export function isPropertyReferenced(analysis: Analysis, name: string): boolean {
  const isReference = (path: readonly Node[], node: Node): boolean => {
    if (node.kind === 'Parameter') return node.byRef && node.modifiers.length > 0 && node.variable.name === name;
    const isProperty = node.kind === 'PropertyFetch' || node.kind === 'StaticPropertyFetch';
    if (!isProperty || node.name.kind !== 'Identifier' || node.name.name !== name) return false;
    return ['share', 'bind'].includes(accessAt(path).kind);
  };
  return askOnce(analysis, `referenced ${name}`, () => someNode(analysis.document.file, isReference));
}

/**
 * Who else may use a top-level variable: `functions`, through `global` or `$GLOBALS`; or the top-level code of `files`
 * that may include this one or be included by it.
 */
export type GlobalUse = 'functions' | 'files' | 'none';

export function globalUseOf(analysis: Analysis, name: string): GlobalUse {
  const { file: current } = analysis.document;
  const usesIn = (file: SourceFile): ReturnType<typeof variableOccurrences> => variableOccurrences(file, name, 0);
  const isNamedAsGlobal = (file: SourceFile): boolean =>
    usesIn(file).occurrences.some(({ form }) => form === 'global' || form === 'string');
  if (usesWholeGlobalsArray(current) || someOwnFile(analysis, name, isNamedAsGlobal)) return 'functions';

  const includesFiles = usesIn(current).hazards.some(({ cause }) => cause === 'include');
  if (includesFiles && isUsedByIncludableFile(analysis, name)) return 'files';
  // As in `function load() { require 'settings.php'; return $settings; }`.
  const usesItBesideInclude = (file: SourceFile): boolean =>
    someNode(
      file,
      (_, node) => node.kind === 'Include' && variableOccurrences(file, name, node.start).occurrences.length > 0,
    );
  const maySeeIt = (file: SourceFile): boolean => file !== current && usesItBesideInclude(file);
  return someOwnFile(analysis, name, maySeeIt) ? 'files' : 'none';
}

/** Whether the top-level code of another file uses a variable of this name, as a template does. */
export function isUsedByIncludableFile(analysis: Analysis, name: string): boolean {
  const usesIt = (file: SourceFile): boolean =>
    file !== analysis.document.file && variableOccurrences(file, name, 0).occurrences.length > 0;
  return someOwnFile(analysis, name, usesIt);
}

/** As in `$GLOBALS[$key]`, which may be any global. */
function usesWholeGlobalsArray(file: SourceFile): boolean {
  let found = false;
  walk(file, (node) => {
    const hasLiteralKey = node.kind === 'OffsetAccess' && node.offset?.kind === 'StringLiteral';
    found ||= node.kind === 'Variable' && node.name === 'GLOBALS';
    return !(hasLiteralKey && baseOf(node)?.kind === 'Variable');
  });
  return found;
}
