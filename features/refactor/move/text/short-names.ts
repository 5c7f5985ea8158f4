// A name with no namespace, in text that is not known to be PHP. Its shape tells code from prose:
//
//     'new Cart()'   'CartController@show'   callback: tidy      doubts
//     'Your Cart is empty'   tidy: true                          something else
import { namespaceOf, shortName, type NameKind } from '../../../../php/syntax/names.js';
import { toText } from '../../../../php/text/bytes.js';
import { lineAround } from '../../doubts/word-hits.js';
import type { FileSearch } from '../findings.js';
import { changesByShortName, type NameChange } from '../name-changes.js';
import { judgeRelativeName, isDeclared } from './full-names.js';
import { speltLike, type WrittenName } from '../../../symbols/written-name.js';

interface Surroundings {
  readonly before: string;
  readonly after: string;
}

/** A variable, a member, a directive or a piece of a path or key. */
export const BEFORE_OTHER_NAME = /(?:[$@./-]|->|::)$/;
const BEFORE_CLASS = /(?:\b(?:new|extends|implements|instanceof|FROM|JOIN|UPDATE|INSTANCE OF)\s+|[A-Z]\w*:)$/;
/** Twig's `constant('A')`, YAML's `!php/const A` and the like. */
const BEFORE_CONSTANT = /(?:\b(?:constant|defined?)\(\s*\\?['"]|!php\/const[ :]|type="constant">|<const name=")$/;
const BEFORE_FUNCTION = /\bfunction_exists\(\s*\\?['"]$/;
/** Doctrine reads such a name against the namespace of the entity that has it. */
export const BEFORE_RELATED_ENTITY = /\b(?:target-?(?:Entity|Document)|repository-?Class)\s*[=:]\s*['"]?$/i;
const BEFORE_TRANSLATED = /(?:\b(?:_[_enx]|trans|trans_choice|gettext|esc_\w+_[_ex]|t)|@lang)\(\s*['"]$/;

export function surroundingsOf({ source }: FileSearch, written: WrittenName): Surroundings {
  return lineAround(source, written);
}

export function isGlobal({ from }: NameChange): boolean {
  return namespaceOf(from) === '';
}

/** What a short name in text would have to become: a global symbol's new full name, or a class's new short name. */
export function newShortName(change: NameChange): string {
  return isGlobal(change) ? change.to : shortName(change.to);
}

/** The changes that a short name may be caught by. PHP finds no namespaced function or constant by such a string. */
export function changesOfShortName(search: FileSearch, name: string): NameChange[] {
  return (changesByShortName(search.changes).get(name) ?? []).filter(
    (change) =>
      newShortName(change) !== name && (isGlobal(change) || (change.kind === 'class' && !isDeclared(search, name))),
  );
}

export function doubtShortName({ findings }: FileSearch, written: WrittenName, change: NameChange): void {
  const reason = `this may name the ${change.kind} ${toText(change.from)}`;
  findings.doubt(written, reason, speltLike(written, newShortName(change)));
}

export function looksLikeCode(kind: NameKind, { before, after }: Surroundings): boolean {
  if (BEFORE_OTHER_NAME.test(before)) return false;
  if (kind === 'class') return /^::[\w$]/.test(after) || BEFORE_CLASS.test(before) || isDeclaredType({ before, after });
  return kind === 'function' && after.startsWith('(');
}

/** `catch (Cart $e)`, `(int $n, ?Cart $cart)` and `): Cart {`. The `$` may be escaped. */
function isDeclaredType({ before, after }: Surroundings): boolean {
  const isOfVariable =
    /(?:[(,|]|\b(?:public|protected|private|readonly))\s*\??$/.test(before) &&
    /^(?:\s*\|[\w\\| ]+)?\s+[&.]*\\?\$/.test(after);
  return (
    isOfVariable || /\bcatch\s*\($/.test(before) || (/\):\s*\??$/.test(before) && /^\s*(?:[{;|]|\\n|$)/.test(after))
  );
}

/** Whether the text says outright that PHP is to look the name up. */
function isLookedUp(kind: NameKind, { before, after }: Surroundings): boolean {
  if (kind === 'class') return BEFORE_CONSTANT.test(before) && after.startsWith('::');
  return (kind === 'constant' ? BEFORE_CONSTANT : BEFORE_FUNCTION).test(before) && !after.startsWith('::');
}

export function isTranslated({ before, after }: Surroundings): boolean {
  return BEFORE_TRANSLATED.test(before) || /^['"]\s*\|\s*trans\b/.test(after);
}

/** A controller's action or a Doctrine relation. It is at stake even if only the namespace changes. */
export function isRelativeToNamespace({ before, after }: Surroundings): boolean {
  return (/^@\w+(?![\w.-])/.test(after) && !BEFORE_OTHER_NAME.test(before)) || BEFORE_RELATED_ENTITY.test(before);
}

/** `isAlone` says that the name is a whole value, and so may be handed to PHP as it is. */
export function judgeShortName(
  search: FileSearch,
  written: WrittenName,
  isAlone: (change: NameChange) => boolean,
): void {
  const around = surroundingsOf(search, written);
  const isRelative = isRelativeToNamespace(around);
  if (isRelative) judgeRelativeName(search, written);
  for (const change of changesOfShortName(search, written.name)) {
    if (!isGlobal(change) && isRelative) continue;
    if (isGlobal(change) && isLookedUp(change.kind, around))
      search.findings.follow(written, speltLike(written, change.to));
    else if (isRelative || looksLikeCode(change.kind, around) || (!isTranslated(around) && isAlone(change)))
      doubtShortName(search, written, change);
  }
}
