import type { ProjectView } from '../../index-store/project-view.js';
import { supertypesOf, type TopLevelDeclaration } from '../../php/reflection/declarations.js';
import type { MemberKind } from '../../php/reflection/member.js';
import { toBytes, toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { ReferenceFinder } from './references/reference-finder.js';
import type { Target } from './references/target.js';

/** A report of what the index knows of a full name, or of `method#name`, `property#name` or `constant#name`. */
export async function queryIndex(
  view: ProjectView,
  finder: ReferenceFinder,
  query: string,
  signal?: AbortSignal,
): Promise<string> {
  const { sought, lines } = query.includes('#') ? describeMember(query) : describeSymbol(view, query);
  const { files, failures } = await finder.find([sought], { signal });
  const references = files.flatMap(({ path, occurrences }) =>
    occurrences
      .filter(({ form, risk }) => form !== 'declaration' && risk !== 'maybe-text')
      .map(({ start, end }) => `${path}:${start}-${end}`),
  );
  const unread = failures.map(({ path, reason }) => `${path}: ${reason}`);
  return [
    ...lines,
    ...section('Referenced by', references),
    ...(unread.length > 0 ? section('Not searched', unread) : []),
  ].join('\n');
}

function describeMember(query: string): { sought: Target; lines: string[] } {
  const [, label, name] = /^(method|property|constant)#\$?([^#]+)$/.exec(query) ?? [];
  if (label === undefined || name === undefined) {
    throw new UserError(`"${query}" is no member. Write method#name, property#name or constant#name`);
  }
  return {
    sought: { kind: 'member', memberKind: label as MemberKind, name: toBytes(name) },
    lines: [`Member: ${name}`, `Type: ${label}`],
  };
}

function describeSymbol(view: ProjectView, query: string): { sought: Target; lines: string[] } {
  const fqn = toBytes(query.replace(/^\\/, ''));
  const classLike = view.findClass(fqn);
  if (classLike) {
    const subtypes = view.directSubtypes(fqn).map(({ name }) => toText(name));
    const lines = [
      `Class: ${toText(classLike.name)}`,
      origin(classLike),
      `Type: ${classLike.kind}`,
      ...section('Implements', supertypesOf(classLike).map(toText)),
      ...section('Implementations', subtypes.sort()),
    ];
    return { sought: { kind: 'class', name: fqn }, lines };
  }
  const callable = view.findFunction(fqn);
  const declaration = callable ?? view.findConstant(fqn);
  if (!declaration) throw new UserError(`The index has no class, function or constant "${query}"`);
  const lines = [`${callable ? 'Function' : 'Constant'}: ${toText(declaration.name)}`, origin(declaration)];
  return { sought: { kind: callable ? 'function' : 'constant', name: fqn }, lines };
}

function origin({ path, extension }: TopLevelDeclaration): string {
  return extension === undefined ? `Path: ${path}` : `Extension: ${extension}`;
}

function section(title: string, items: readonly string[]): string[] {
  return [`${title}:`, ...items.map((item) => ` - ${item}`)];
}
