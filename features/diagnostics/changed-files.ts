// The files whose reports a change can have altered: those that Git lists, and those that use what they declare.
//
//     Cart::add() gets another parameter        also checks the files that name Cart or a subclass, or call add()
import { basename } from 'node:path';
import { changesSince, type GitChange } from '../../index-store/files/git-changes.js';
import type { ProjectView, UsedName } from '../../index-store/project-view.js';
import type { Project } from '../../index-store/project.js';
import type { Node } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { parse } from '../../php/syntax/parser.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import { walk } from '../../php/syntax/walk.js';
import type { ByteString } from '../../php/text/bytes.js';

/** A change to one of these may alter any report. */
const AFFECTS_ALL = /^(?:composer\.(?:json|lock)|\.phpactor\.(?:json|yml)|phpactor-baseline\.json)$/;
/** A quoted word or a key of YAML, which may be the name of a route, a view or the like. */
const POSSIBLE_NAME = /['"]([\w.:/@-]{3,100})['"]|^[ \t]*([\w.-]{3,100}):/gm;

/** Tells whether a file is to be checked. Refresh the index first. */
export async function affectedFileTest(project: Project, reference: string): Promise<(path: string) => boolean> {
  const changes = await changesSince(project.root, reference);
  if (changes.some(({ path }) => AFFECTS_ALL.test(basename(path)))) return () => true;
  const view = project.view();
  const affected = new Set(changes.map(({ path }) => project.canonicalPath(path)));
  for (const change of changes) {
    const isCode = project.isPhpFile(change.path) && !project.hasOwnSyntax(change.path);
    const users = (isCode ? changedSymbols(view, change) : []).flatMap((name) => view.filesUsing(name));
    const namers = lostNames(change).flatMap((name) => view.filesMentioning(name));
    for (const path of [...users, ...namers]) affected.add(path);
  }
  return (path) => affected.has(path);
}

function changedSymbols(view: ProjectView, { path, before, after }: GitChange): UsedName[] {
  const files = [before, after].map((source) => parse((source ?? '') as ByteString));
  const declarations = files.map((file) => collectDeclarations(file, path));
  const classes = new Set(declarations.flatMap((declared) => declared.classes.map(({ name }) => name)));
  // They inherit the change, and their users need not name the class that has it.
  for (const name of classes) for (const subtype of view.directSubtypes(name)) classes.add(subtype.name);

  // A member can be reached through a chain of calls, in a file that does not name its class.
  const [oldMembers = new Map(), newMembers = new Map()] = files.map((file) => {
    const byText = new Map<string, string>();
    walk(file, (node) => {
      for (const name of memberNamesOf(node)) byText.set(`${name} ${docOf(node, file)}${textOf(file, node)}`, name);
    });
    return byText;
  });
  const members = [...oldMembers, ...newMembers].filter(([text]) => !oldMembers.has(text) || !newMembers.has(text));
  return [
    ...Array.from(classes, (name) => ({ kind: 'class', name }) as const),
    ...declarations.flatMap(({ functions }) => functions.map(({ name }) => ({ kind: 'function', name }) as const)),
    ...declarations.flatMap(({ constants }) => constants.map(({ name }) => ({ kind: 'constant', name }) as const)),
    ...members.map(([, name]) => ({ kind: 'member', name: name as string }) as const),
  ];
}

function docOf(node: Node, file: Parameters<typeof textOf>[0]): string {
  return 'doc' in node && node.doc ? textOf(file, node.doc) : '';
}

/** A constructor is reached only through its class's name. */
function memberNamesOf(node: Node): string[] {
  switch (node.kind) {
    case 'Method':
      return node.name.name.startsWith('__') ? [] : [node.name.name];
    case 'EnumCase':
      return [node.name.name];
    case 'PropertyGroup':
    case 'ClassConstantGroup':
      return node.items.map(({ name }) => name.name);
    case 'Parameter':
      return node.modifiers.length > 0 ? [node.variable.name] : [];
    default:
      return [];
  }
}

/** What the file no longer has. If it is gone, that includes its own name, which may be a template's. */
function lostNames({ path, before = '', after }: GitChange): string[] {
  const namesIn = (text: string): Set<string> =>
    new Set(Array.from(text.matchAll(POSSIBLE_NAME), ([, quoted, key]) => quoted ?? key ?? ''));
  const kept = namesIn(after ?? '');
  const ownName = after === undefined ? basename(path).split('.', 1) : [];
  return [...namesIn(before), ...ownName].filter((name) => /\w/.test(name) && !kept.has(name));
}
