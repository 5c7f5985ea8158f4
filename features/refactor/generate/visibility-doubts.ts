// The places that a new visibility affects. If `Cart::total()` becomes protected, `$cart->total()` in a script fails,
// `{{ cart.total }}` in a template may, and for a property `json_encode($cart)` loses a key.
import type { Project } from '../../../index-store/project.js';
import { shortName } from '../../../php/syntax/names.js';
import { lowerAscii, type Range } from '../../../php/text/bytes.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import type { Doubt } from '../change-set.js';
import { doubtsIn, openDoubts } from '../doubts/doubt.js';
import { otherFilesWith } from '../doubts/searched-files.js';
import { anyWord, type Hit, hitsInText } from '../doubts/word-hits.js';
import { type ClassScope, isWider } from '../uses/class-scope.js';
import { findMemberUses } from '../uses/member-uses.js';
import { findClones, findInstantiations, findListings } from '../uses/object-uses.js';
import { doubtAt, type Use } from '../uses/place.js';
import { isMethodNamed, type VisibilityChange } from './visibility-rules.js';

const MAGIC_FALLBACKS = { method: ['__call', '__callStatic'], property: ['__get', '__set', '__isset'], constant: [] };

export interface TextSearch {
  readonly project: Project;
  readonly signal: AbortSignal;
}

export async function visibilityDoubts(
  scope: ClassScope,
  change: VisibilityChange,
  name: Range,
  search: TextSearch,
): Promise<Doubt[]> {
  const uses = usesOf(scope, change);
  const doubts = [
    ...useDoubts(scope, change, uses),
    ...listingDoubts(scope, change),
    ...unseenCallerDoubts(scope, change, name, uses),
    ...(change.from === 'public' ? await textDoubts(scope, change, search) : []),
  ];
  return openDoubts(doubts, []);
}

type FoundUse = Use & { readonly isCertain?: boolean };

function usesOf(scope: ClassScope, change: VisibilityChange): readonly FoundUse[] {
  if (isMethodNamed(change, '__construct')) return [...findInstantiations(scope), ...parentCalls(scope, change)];
  if (isMethodNamed(change, '__clone')) return [...findClones(scope), ...parentCalls(scope, change)];
  return findMemberUses(scope, change.kind, change.name).uses;
}

/** Only relatives can say `parent::__construct()`, and their files come first in a search. */
function parentCalls(scope: ClassScope, { kind, name }: VisibilityChange): FoundUse[] {
  return findMemberUses(scope, kind, name, scope.relativeFiles.length).uses.filter(({ isCertain }) => isCertain);
}

/** Whether it reaches the member under just one of the two visibilities. */
function isAffected({ needs }: Use, { from, to }: VisibilityChange): boolean {
  return isWider(needs, from) !== isWider(needs, to);
}

function useDoubts(scope: ClassScope, change: VisibilityChange, uses: readonly FoundUse[]): Doubt[] {
  const { kind, from, to } = change;
  const affected = uses.filter((use) => isAffected(use, change));
  if (isWider(from, to)) {
    const reasonFor = ({ isCertain = true }: FoundUse): string =>
      isCertain
        ? `a ${to} ${kind} cannot be reached from here`
        : `if this is that ${kind}, it can no longer be reached`;
    return affected.flatMap((use) => doubtAt(use, reasonFor(use)));
  }
  const fallback = MAGIC_FALLBACKS[kind].find((method) => scope.hasMethod(method));
  return fallback ? affected.flatMap((use) => doubtAt(use, `${fallback}() would no longer be called for this`)) : [];
}

function listingDoubts(scope: ClassScope, change: VisibilityChange): Doubt[] {
  if (change.kind !== 'property' || change.modifiers.some(({ name }) => name === 'static')) return [];
  return findListings(scope)
    .filter((listing) => listing.showsAll || isAffected(listing, change))
    .flatMap((listing) => doubtAt(listing, "this lists the object's properties, and depends on their visibility"));
}

/** Code outside the project may depend on the member too. */
function unseenCallerDoubts(
  scope: ClassScope,
  change: VisibilityChange,
  range: Range,
  uses: readonly FoundUse[],
): Doubt[] {
  const { owner, analysis, reflector } = scope;
  if (isWider(change.to, change.from)) return [];
  if (!owner.isFullyKnown)
    return doubtAt({ analysis, range }, 'an ancestor is not installed, and may declare or use it');
  const attributes = reflector.members.find(owner, change.kind, change.name)?.declaration?.attributes ?? [];
  const isMarked = attributes.some(
    (name) => reflector.findClass(name)?.declaration.extension === undefined && name.includes('\\'),
  );
  const extendsLibrary = [...owner.lineage].some(
    ({ declaration }) => declaration.extension === undefined && analysis.view.isLibrary(declaration.path),
  );
  const mayBeEntrance = change.from === 'public' && uses.length === 0 && (isMarked || extendsLibrary);
  return mayBeEntrance ? doubtAt({ analysis, range }, 'no code of the project uses it, so a framework may') : [];
}

async function textDoubts(
  scope: ClassScope,
  { kind, name }: VisibilityChange,
  { project, signal }: TextSearch,
): Promise<Doubt[]> {
  // Twig reads `cart.total` through `getTotal()`.
  const [, initial, rest] = (kind === 'method' ? /^(?:get|is|has)([A-Z])(.*)$/.exec(name) : null) ?? [];
  const pattern = anyWord(initial === undefined ? [name] : [name, lowerAscii(initial) + rest]);
  const classNames = scope.holders.map((holder) => shortName(holder.name));
  return (await otherFilesWith(project, pattern, { signal })).flatMap((file) => {
    const namesClass = classNames.some((className) => hasWholeWord(file.source, className));
    const mayBeUse = ({ region, start, word }: Hit): boolean =>
      region === 'template-code'
        ? /(?:\.|->|::\$?)$/.test(file.source.slice(Math.max(0, start - 3), start))
        : region === 'config-value' && namesClass && word === name;
    const reason = `if this is that ${kind}, it can no longer be reached`;
    return doubtsIn(
      file,
      hitsInText(file.path, file.source, pattern)
        .filter(mayBeUse)
        .map((hit) => ({ ...hit, reason })),
    );
  });
}
