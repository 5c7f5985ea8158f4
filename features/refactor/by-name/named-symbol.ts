// Finds what a user means by a name alone, with no cursor:
//
//     App\Cart   App\Shop\   App\total()   App\Cart::add   App\Cart::$items   App\Cart::MAX   src/Cart.php::add
import { relative } from 'node:path';
import { declarationOf } from '../../../php/reflection/declarations.js';
import type { MemberKind, ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { shortName, type NameKind } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toBytes, toText } from '../../../php/text/bytes.js';
import { didYouMean } from '../../../php/text/nearest-name.js';
import { UserError } from '../../../php/text/user-error.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { namedClass, type NamedClass } from '../../navigation/named-class.js';
import { MEMBER_KINDS, targetOfMember } from '../../navigation/references/list-references.js';
import { nameTarget, type ReferenceFinder } from '../../navigation/references/reference-finder.js';
import type { MemberTarget, Target } from '../../navigation/references/target.js';
import type { RenameServices } from '../rename/project-edits.js';
import { filesInNamespace } from './rename-namespace.js';

export const SYMBOL_KINDS = ['class', 'namespace', 'function', 'constant', 'method', 'property'] as const;
export type SymbolKind = (typeof SYMBOL_KINDS)[number];

export type NamedSymbol =
  | { readonly kind: 'namespace'; readonly name: string }
  | { readonly kind: Exclude<SymbolKind, 'namespace'>; readonly analysis: Analysis; readonly target: Target };

export interface SymbolQuery {
  /** As the user typed it. */
  readonly text: string;
  /** Chooses among symbols of one name. */
  readonly kind?: SymbolKind;
  resolvePath(path: string): string;
}

const NAME_KINDS: readonly NameKind[] = ['class', 'function', 'constant'];
const PATH_SIGN = /[./]/;
const MAX_HINTS = 5;

/** Refresh the index first. It throws unless exactly one symbol fits. */
export function namedSymbol(services: RenameServices, query: SymbolQuery): NamedSymbol {
  const [, owner, member] = /^(.+)::(.+)$/s.exec(query.text) ?? [];
  if (owner !== undefined && member !== undefined)
    return namedMember(services, ownerNamed(services.analyser(), owner, query), member, query);
  if (!PATH_SIGN.test(query.text)) return topLevelSymbol(services.analyser(), query);
  const named = ownerNamed(services.analyser(), query.text, query);
  return { kind: 'class', analysis: named.analysis, target: nameTarget('class', named.name, named.class?.declaration) };
}

function topLevelSymbol(analyser: Analyser, query: SymbolQuery): NamedSymbol {
  const { text } = query;
  const name = toBytes(text.replace(/^\\|\\$|\(\)$/g, ''));
  const analysis = analyser.ofBuffer(toBytes(''));
  const kindBySpelling = text.endsWith('()') ? 'function' : text.endsWith('\\') ? 'namespace' : undefined;
  const wanted = query.kind ?? kindBySpelling;
  const isWanted = (kind: SymbolKind): boolean => wanted === undefined || wanted === kind;
  const declared = NAME_KINDS.filter(isWanted).flatMap((kind) => declaredAs(analyser, analysis, kind, name) ?? []);
  const isNamespace = name !== '' && isWanted('namespace') && filesInNamespace(analyser.project, name).size > 0;
  const found: NamedSymbol[] = [...declared, ...(isNamespace ? [{ kind: 'namespace', name } as const] : [])];
  // A symbol of PHP's or a dependency's is kept only for the refusal that says whose it is.
  const own = found.filter((symbol) => !isForeign(analyser, symbol));
  const what = wanted ?? 'class, namespace, function or constant';
  return theOnly(own.length > 0 ? own : found, text, () => `There is no ${what} "${text}".${hint(analysis, name)}`);
}

function isForeign({ project }: Analyser, symbol: NamedSymbol): boolean {
  if (symbol.kind === 'namespace' || !('path' in symbol.target)) return false;
  return symbol.target.path === undefined || project.composer.isVendor(symbol.target.path);
}

function declaredAs(analyser: Analyser, analysis: Analysis, kind: NameKind, name: string): NamedSymbol | undefined {
  refuseTwins(analyser, analysis, kind, name);
  const declaration = declarationOf(analysis.view, kind, name);
  return declaration && { kind, analysis, target: nameTarget(kind, declaration.name, declaration) };
}

/** `api/` and `web/` may each declare `App\Kernel`. */
function refuseTwins({ project }: Analyser, { view }: Analysis, kind: NameKind, name: string): void {
  const paths = view
    .declarationsNamed(kind, name)
    .filter(({ path, extension }) => extension === undefined && !project.composer.isVendor(path))
    .map(({ path }) => relative(project.root, path));
  const files = [...new Set(paths)].sort();
  if (files.length < 2) return;
  const advice = kind === 'class' ? 'Give its file in place of its name' : 'Use "phpactor refactor rename FILE --at …"';
  throw new UserError(
    `The ${kind} "${toText(name)}" is ambiguous: it is declared in ${files.join(' and ')}. ${advice}`,
  );
}

/** Names the classes and functions that have the same last part, as the usual slip is to leave out the namespace. */
function hint({ view }: Analysis, name: string): string {
  const short = shortName(name);
  if (short === '') return '';
  const namesakes = NAME_KINDS.flatMap((kind) => [...view.namesByShortPrefix(kind, short)])
    .filter(({ fqn }) => fqn !== name && equalsIgnoringCase(shortName(fqn), short))
    .map(({ fqn }) => toText(fqn));
  return namesakes.length > 0 ? ` Did you mean ${[...new Set(namesakes)].slice(0, MAX_HINTS).join(' or ')}?` : '';
}

function ownerNamed(analyser: Analyser, text: string, query: SymbolQuery): NamedClass & { class: ReflectedClass } {
  const isPath = PATH_SIGN.test(text);
  // A script in the current folder may have the name of a class.
  const named = namedClass(analyser, text, isPath ? query.resolvePath(text) : '');
  if (!named.class) throw new UserError(`There is no class "${text}".${hint(named.analysis, named.name)}`);
  if (!isPath) refuseTwins(analyser, named.analysis, 'class', named.name);
  return { ...named, class: named.class };
}

function namedMember(
  { finder }: RenameServices,
  { class: owner, analysis }: NamedClass & { class: ReflectedClass },
  written: string,
  query: SymbolQuery,
): NamedSymbol {
  const { members } = analysis.types.reflector;
  const name = toBytes(written.replace(/^\$|\(\)$/g, ''));
  const kinds = memberKindsFor(written, query.kind);
  const found = kinds.flatMap((kind) => members.find(owner, kind, name) ?? []);
  const asWord = found.length > 0 ? undefined : wordTarget(finder(), analysis, owner, kinds, name);
  if (asWord) return { kind: asWord.memberKind, analysis, target: asWord };
  // Methods ignore case, but `Cart::MAX` means the constant and not `max()`.
  const exact = found.filter((member) => member.name === name);
  const member = theOnly(exact.length > 0 ? exact : found, query.text, () => {
    const known = MEMBER_KINDS.flatMap((kind) => members.all(owner, kind)).map(spellingOf);
    return `${toText(owner.name)} has no ${kinds.join(' or ')} "${toText(name)}".${didYouMean(written, known)}`;
  });
  return { kind: member.kind, analysis, target: targetOfMember(finder(), analysis, owner, member) };
}

/** `Ticket::urgent` means `Ticket::scopeUrgent`. */
function wordTarget(
  finder: ReferenceFinder,
  analysis: Analysis,
  { ownType: receiver }: ReflectedClass,
  kinds: readonly MemberKind[],
  name: string,
): MemberTarget | undefined {
  return kinds.flatMap(
    (memberKind) => finder.targetOfUse(analysis, { receiver, members: [], memberKind, name }) ?? [],
  )[0];
}

function memberKindsFor(written: string, wanted: SymbolKind | undefined): MemberKind[] {
  const chosen = MEMBER_KINDS.find((kind) => kind === wanted);
  if (chosen) return [chosen];
  if (wanted) throw new UserError(`A member is a method, a property or a constant, not a ${wanted}`);
  if (written.startsWith('$')) return ['property'];
  return written.endsWith('()') ? ['method'] : ['method', 'constant'];
}

function spellingOf({ kind, name }: ReflectedMember): string {
  return `${kind === 'property' ? '$' : ''}${toText(name)}`;
}

function theOnly<Found extends { readonly kind: string }>(
  found: readonly Found[],
  text: string,
  whyNone: () => string,
): Found {
  const [first, second] = found;
  if (!first) throw new UserError(whyNone());
  if (!second) return first;
  const kinds = found.map(({ kind }) => kind);
  throw new UserError(
    `"${text}" is ambiguous: it is a ${kinds.join(' and a ')}. Add ${kinds.map((kind) => `--type=${kind}`).join(' or ')}`,
  );
}
