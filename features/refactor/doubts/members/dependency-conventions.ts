// Members that a framework finds by name, so that no code of the project mentions them:
//
//     method_exists($this, 'rules')     in a parent class that a dependency declares
//     function testTotal()              found by its prefix
import { textOnDisk } from '../../notices.js';
import type { Doubt } from '../../change-set.js';
import { doubtsIn } from '../doubt.js';
import type { SoughtMember } from '../sought.js';
import type { ProjectView } from '../../../../index-store/project-view.js';
import type { ByteString } from '../../../../php/text/bytes.js';
import { wholeWord } from '../../../../php/text/identifiers.js';
import { pathOfClassId } from '../../../navigation/subtypes.js';

/** So many of the dependencies' files that have the word are read. */
const MAX_FILES = 400;

/** Prefixes by which a framework's base class finds its subclass's methods. `boot` is followed by a trait's name. */
const TEST_PREFIX = /^test/;
const HOOK_PREFIX = /^(?:boot|initialize|mount|updated|updating|hydrate|dehydrate|setUp|tearDown)(?=[A-Z])/;

/** Why a framework may stop finding the method. Undefined if the name follows no such convention. */
export function lostConvention(
  { target, classNames, extendsDependency, spellings }: SoughtMember,
  to: string,
): string | undefined {
  const { name, memberKind } = target;
  if (memberKind !== 'method') return undefined;
  if (extendsDependency && TEST_PREFIX.test(name) && !TEST_PREFIX.test(to)) return 'a test is found by its prefix';
  if (spellings.some((spelling) => spelling.kind === 'attribute' && spelling.to === undefined))
    return 'an accessor is found by the form of its name';
  const prefix = HOOK_PREFIX.exec(name)?.[0];
  if (prefix === undefined) return undefined;
  const isOfTrait = classNames.includes(name.slice(prefix.length));
  const isOfProperty = extendsDependency && /^(?:updat|hydrate|dehydrate)/.test(prefix);
  return isOfTrait || isOfProperty ? 'a framework may find the method by this name' : undefined;
}

/** The first place in a dependency that may reach the member by name. One is enough, as none can be changed. */
export function doubtInDependencies(view: ProjectView, sought: SoughtMember, isUsedInProject: boolean): Doubt[] {
  const { name, memberKind, family } = sought.target;
  if (family.isPrivate || memberKind === 'constant') return [];
  const word = wholeWord(name);
  const access = memberKind === 'method' ? String.raw`${word}\(` : String.raw`${word}(?!\()`;
  const existenceTest = String.raw`${memberKind}_exists\([^,()]+,\s*['"]${word}['"]`;
  const ancestors = [...family.relatives].map(pathOfClassId).filter((path) => path !== '' && view.isLibrary(path));
  const onItself = new RegExp(
    String.raw`${existenceTest.replace('[^,()]+', String.raw`(?:\$this|static::class)`)}|(?:\$this->|static::\$?)${access}`,
  );
  const inAncestor = firstMatch(ancestors, onItself, 'a parent class in a dependency looks for this name');
  if (inAncestor.length > 0 || isUsedInProject || !family.isPublic) return inAncestor;

  const users = view
    .filesUsing({ kind: 'member', name })
    .filter((path) => view.isLibrary(path))
    .slice(0, MAX_FILES);
  const reason = 'the project never uses it, but a dependency looks for this name';
  const byName =
    memberKind === 'method' ? String.raw`(?<!\$this, )['"@]${word}['"]` : String.raw`\$(?!this)\w+\??->${access}`;
  const tested = firstMatch(users, new RegExp(existenceTest), reason);
  return tested.length > 0 ? tested : firstMatch(users, new RegExp(byName), reason);
}

function firstMatch(paths: readonly string[], pattern: RegExp, reason: string): Doubt[] {
  for (const path of paths) {
    const source = textOnDisk(path) as ByteString;
    const match = pattern.exec(source);
    if (match)
      return doubtsIn({ path, source, isPhp: true }, [
        { start: match.index, end: match.index + match[0].length, reason },
      ]);
  }
  return [];
}
