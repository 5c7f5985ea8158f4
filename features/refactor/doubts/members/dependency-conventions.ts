// Members that a framework finds by name, so that no code of the project mentions them:
//
//     method_exists($this, 'rules')     in a parent class that a dependency declares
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
