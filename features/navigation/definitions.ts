import type { Callee } from '../../php/inference/flow.js';
import { assignmentsOfGlobal } from '../../php/inference/outside/globals.js';
import { otherExtensionOf } from '../../php/builtins/other-extensions.js';
import type { Project } from '../../index-store/project.js';
import type { Declaration, TopLevelDeclaration } from '../../php/reflection/declarations.js';
import { classTypesOf } from '../../php/reflection/member-lookup.js';
import { memberKey, type ReflectedMember } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { pathAt } from '../../php/syntax/walk.js';
import { toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { entriesOf } from '../../php/types/iteration.js';
import { alternatives, isArrayType, type Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { locationsOf, namedStringsAt } from '../named/named-strings.js';
import { typeSynopsis } from '../render/synopsis.js';
import { definingMembersOf } from '../symbols/declared-members.js';
import { shapePropertyOf } from '../symbols/shape-property.js';
import { symbolAt, typeOfSymbol, type MemberSymbol, type SymbolAt } from '../symbols/symbol-at.js';
import { variableOccurrences } from '../symbols/variable-occurrences.js';
import { fileNamedAt } from './included-paths.js';
import type { Location } from './places.js';
import { allSubtypes } from './subtypes.js';

/** A member of an unknown receiver is sought in this many classes or files at most, as someone is waiting. */
const MAX_GUESSING_READS = 100;
const DEFINING_FORMS = new Set(['parameter', 'promoted-parameter', 'write', 'global', 'closure-use']);

export function symbolOrFail(analysis: Analysis, offset: number): SymbolAt {
  const symbol = symbolAt(analysis, offset);
  if (!symbol) throw new UserError(`There is no symbol at offset ${offset}`);
  return symbol;
}

/** Where the symbol at an offset is declared: several places for a member of a union, the first being the best. */
export function findDefinitions(project: Project, analysis: Analysis, offset: number): [Location, ...Location[]] {
  const [first, ...others] = definitionsAt(project, analysis, offset);
  if (first) return [first, ...others];
  const [named] = namedStringsAt(analysis, offset);
  if (named) throw new UserError(`No definition found for the ${named.kind.label} "${toText(named.use.name)}"`);
  const symbol = symbolOrFail(analysis, offset);
  const isGlobalName = symbol.kind === 'class' || symbol.kind === 'function' || symbol.kind === 'constant';
  const extension = isGlobalName ? otherExtensionOf(symbol.kind, symbol.name) : undefined;
  if (extension)
    throw new UserError(
      `"${toText(symbol.name)}" belongs to PHP's extension ${extension.name}, which has no stubs here`,
    );
  const kind = symbol.kind === 'member' ? symbol.memberKind : symbol.kind === 'label' ? 'parameter' : symbol.kind;
  const receiver = symbol.kind === 'member' ? ` of ${typeSynopsis(symbol.receiver)}` : '';
  const hint = analysis.view.isComplete ? '' : '. The index is still being built';
  throw new UserError(`No definition found for the ${kind} "${toText(symbol.name)}"${receiver}${hint}`);
}

/** The same, for a caller to whom finding none is no fault. */
export function definitionsAt(project: Project, analysis: Analysis, offset: number): Location[] {
  const provided = analysis.definitionProviders?.flatMap((provider) => provider.definitionsAt(analysis, offset) ?? []);
  if (provided?.length) return provided;
  const named = namedStringsAt(analysis, offset).flatMap(({ things }) => things.flatMap(locationsOf));
  if (named.length > 0) return named;
  const file = fileNamedAt(analysis, offset);
  if (file) return [file];
  const symbol = symbolAt(analysis, offset);
  return symbol ? definitionsOf(project, analysis, symbol) : [];
}

/** The classes in the type of what is at an offset; for an array, those of its values. */
export function findTypeDefinitions(project: Project, analysis: Analysis, offset: number): [Location, ...Location[]] {
  const symbol = symbolOrFail(analysis, offset);
  const type = typeOfSymbol(analysis, symbol);
  const [first, ...others] = classesIn(analysis, type).map(({ declaration }) => locate(project, declaration));
  if (first) return [first, ...others];
  throw new UserError(`No class found for the type of "${toText(symbol.name)}", which is ${typeSynopsis(type)}`);
}

/** For a built-in, this writes its stub. */
export function locate(project: Project, declaration: TopLevelDeclaration, member?: Declaration): Location {
  if (declaration.extension !== undefined) return project.locateBuiltin(declaration, member);
  return { path: declaration.path, offset: (member ?? declaration).offset };
}

export function locateMember(project: Project, member: ReflectedMember): Location {
  const { owner, declaration, name, path, offset, provided } = member;
  if (provided?.location || owner.declaration.extension === undefined) return { path, offset };
  return locate(project, owner.declaration, declaration ?? { name, offset });
}

function classesIn(analysis: Analysis, type: Type): ReflectedClass[] {
  const { reflector } = analysis.types;
  return alternatives(type).flatMap((one) => {
    if (isArrayType(one) || one.kind === 'iterable') return classesIn(analysis, entriesOf(one, reflector).value);
    const named = one.kind === 'string' && one.classOf ? one.classOf : one;
    return classTypesOf(named).flatMap(({ name }) => reflector.findClass(name) ?? []);
  });
}

function definitionsOf(project: Project, analysis: Analysis, symbol: SymbolAt): Location[] {
  switch (symbol.kind) {
    case 'class':
      return symbol.class ? [locate(project, symbol.class.declaration)] : [];
    case 'function':
    case 'constant':
      return symbol.declaration ? [locate(project, symbol.declaration)] : [];
    case 'member': {
      const origin = shapePropertyOf(analysis, symbol)?.origin;
      if (origin) return [origin];
      const known = definingMembersOf(analysis, symbol);
      return (known.length > 0 ? known : guessMembers(analysis, symbol)).map((member) => locateMember(project, member));
    }
    case 'variable':
      return variableDefinition(project, analysis, symbol);
    case 'label':
      return symbol.callees.flatMap((callee) => parameterDefinition(project, analysis, callee, symbol.name));
    default:
      return [];
  }
}

function variableDefinition(project: Project, { document, types }: Analysis, { name, range }: SymbolAt): Location[] {
  const own = name === 'this' ? types.classAt(range.start) : undefined;
  if (own) return [locate(project, own.declaration)];
  const { occurrences } = variableOccurrences(document.file, name, range.start);
  const defining = occurrences.find(({ form }) => DEFINING_FORMS.has(form));
  const isAtGlobal = defining?.form === 'global' && defining.start <= range.end && range.start <= defining.end;
  const assigned = isAtGlobal ? assignmentsOfGlobal(types.reflector, name, document.path) : [];
  if (assigned.length > 0) return assigned;
  const outside = defining ? undefined : types.outsideVariablesAt(range.start).get(name)?.()?.origin;
  if (outside) return [outside];
  // One that is filled by reference, or by a file that is not known, is defined where it first stands.
  const first = defining ?? occurrences[0];
  return first ? [{ path: document.path, offset: first.node?.start ?? first.start - 1 }] : [];
}

function parameterDefinition(
  project: Project,
  { types }: Analysis,
  { method, function: declaration }: Callee,
  name: string,
): Location[] {
  const callee = method ? locateMember(project, method.member) : declaration && locate(project, declaration);
  if (!callee) return [];
  const file = types.reflector.declaringFile(callee.path)?.file;
  const node = file && pathAt(file, callee.offset + 1).at(-2);
  const parameter =
    node && 'parameters' in node ? node.parameters.find(({ variable }) => variable.name === name) : undefined;
  return [{ path: callee.path, offset: parameter?.variable.start ?? callee.offset }];
}

/** The receiver's type lacks the member: a subtype may have it, or of an unknown type, just one class of all. */
function guessMembers(analysis: Analysis, { receiver, memberKind, name }: MemberSymbol): ReflectedMember[] {
  const {
    view,
    types: { reflector },
  } = analysis;
  let reads = 0;
  for (const known of classTypesOf(receiver).flatMap((type) => reflector.findClass(type.name) ?? [])) {
    for (const subtype of allSubtypes(view, reflector, known)) {
      const member = reflector.members.find(subtype, memberKind, name);
      if (member) return [member];
      if (++reads > MAX_GUESSING_READS) break;
    }
  }
  if (!alternatives(receiver).some(({ kind }) => kind === 'mixed' || kind === 'object' || kind === 'template'))
    return [];
  const paths = view.filesUsing({ kind: 'member', name });
  if (paths.length > MAX_GUESSING_READS) return [];
  const key = memberKey(memberKind, name);
  const list = ({ method: 'methods', property: 'properties', constant: 'constants' } as const)[memberKind];
  const members = paths
    .flatMap((path) => view.declarationsIn(path)?.classes ?? [])
    .filter((declaration) => declaration[list].some((member) => memberKey(memberKind, member.name) === key))
    .flatMap((declaration) => reflector.members.find(reflector.reflect(declaration), memberKind, name) ?? []);
  // Overrides of one member count as that one.
  const roots = members.filter(
    ({ owner }) => !members.some((other) => other.owner !== owner && owner.lineage.has(other.owner)),
  );
  return roots.length === 1 ? roots : [];
}
