// Describes a member or a parameter for the search for doubts.
import type { MemberKind, ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { shortName } from '../../../php/syntax/names.js';
import type { Analysis } from '../../analyser.js';
import type { Declaration } from '../../../php/reflection/declarations.js';
import { methodKeyOf } from '../../navigation/references/label-match.js';
import type { MemberFamily } from '../../navigation/references/member-family.js';
import type { LabelTarget, MemberTarget } from '../../navigation/references/target.js';
import { callsByName } from '../doubts/members/computed-names.js';
import { phpFilesWith } from '../doubts/searched-files.js';
import { COMPUTES_CALL, SEVERAL_WORDS, type SoughtMember, type SoughtParameter } from '../doubts/sought.js';
import type { MemberTraits } from '../../conventions/doubt-hints.js';
import { spellingsOf, withWords } from '../doubts/members/spellings.js';
import { textOnDisk } from '../notices.js';
import type { ProjectEdits } from './project-edits.js';
import { holdersOf, newWord } from './words.js';
import { isMemberAccess, memberKindOf } from '../../../php/inference/file-types.js';
import { sinksOfFirstParameter } from '../../symbols/value-flow.js';
import { kebabCase } from '../../../php/text/letter-case.js';

type NamedTarget = SoughtMember['target'];

const ANNOTATION = /^[\s/*]*@[A-Z]\w*[\\(]/m;
const RUNS_OTHER_CODE = /^[^*\n]*\b(?:include|require|eval)(?:_once)?\s*[($'"_]/m;
/** With more files than this that compute calls, one is taken to be for the class, and none is analysed. */
const MAX_COMPUTING_FILES = 10;
/** PHP's own attributes map nothing. */
const PLAIN_ATTRIBUTE = /^(?:Override|Deprecated|AllowDynamicProperties|ReturnTypeWillChange|Attribute|NoDiscard)$/;
/** Where entities are kept whose mapping is in XML or YAML. */
const ENTITY_NAMESPACE = /\\(?:Entity|Entities|Document)\\/;

/** The holders, and those of their ancestors that the project declares. */
function ownRelatives(
  { view }: Analysis,
  holders: readonly ReflectedClass[],
): { own: ReflectedClass[]; extendsDependency: boolean } {
  const written = [...new Set(holders.flatMap(({ lineage }) => [...lineage]))].filter(
    ({ declaration }) => !declaration.extension,
  );
  const own = written.filter(({ declaration }) => !view.isLibrary(declaration.path));
  return { own, extendsDependency: written.some((ancestor) => !own.includes(ancestor) && !ancestor.isInterface) };
}

function shortNamesOf(classes: readonly ReflectedClass[]): string[] {
  return [...new Set(classes.filter(({ isAnonymous }) => !isAnonymous).map(({ name }) => shortName(name)))];
}

function isAnnotated(declaration: Declaration | undefined): boolean {
  return (
    ANNOTATION.test(declaration?.doc ?? '') ||
    (declaration?.attributes ?? []).some((name) => !PLAIN_ATTRIBUTE.test(name))
  );
}

export function soughtMember(
  { analysis, project, services }: ProjectEdits,
  target: NamedTarget,
  to: string,
  printsOwnName: boolean,
): SoughtMember {
  const { memberKind, name, family } = target;
  const hints = services.analyser().doubtHints;
  const holders = holdersOf(analysis, family);
  const { own, extendsDependency } = ownRelatives(analysis, holders);
  const traits = traitsOf(analysis, target, holders, extendsDependency);
  const guessed = spellingsOf(hints, memberKind, traits, to);
  const spellings = withWords(guessed, target, (word) => newWord(analysis, word, to));
  // It matters only for a plain word, which a string may well have in another sense.
  const isPlainWord = memberKind === 'method' && family.isPublic && !SEVERAL_WORDS.test(name);
  const isCalledByName = isPlainWord && hasCallsByName(analysis, phpFilesWith(project, shortNamesOf(own)), family);
  const runsOtherCode = [...family.declarations.values()].some(({ path }) => RUNS_OTHER_CODE.test(textOnDisk(path)));
  return {
    kind: 'member',
    target,
    spellings,
    isCalledByName,
    isReadByOffset: holders.some((holder) => reachesMembersByOffset(analysis, holder, memberKind)),
    runsOtherCode,
    classNames: traits.classNames,
    isMapped: traits.isMapped,
    extendsDependency,
    printsOwnName,
    hasPropertyReader: hints.some(({ propertyReaders }) =>
      propertyReaders?.some((reader) => analysis.view.findClass(reader)),
    ),
    whyLost: memberKind === 'method' ? hints.map((table) => table.whyLost?.(traits, to)).find(Boolean) : undefined,
    places: hints.flatMap(({ places }) => places ?? []),
  };
}

function traitsOf(
  { types }: Analysis,
  { memberKind, name, family }: NamedTarget,
  holders: readonly ReflectedClass[],
  extendsDependency: boolean,
): MemberTraits {
  const { members } = types.reflector;
  const isMapped = holders.some(
    (holder) =>
      isAnnotated(holder.declaration) ||
      isAnnotated(members.find(holder, memberKind, name)?.declaration) ||
      ENTITY_NAMESPACE.test(holder.name),
  );
  const isMagic = holders.some(
    (holder) => members.find(holder, 'method', '__get') ?? members.find(holder, 'method', '__call'),
  );
  const declarations = [...family.declarations.values()];
  const isMadeFromIt = ({ provided }: ReflectedMember): boolean =>
    declarations.some(({ path, offset }) => provided?.location?.path === path && provided.location.offset === offset);
  return {
    name,
    classNames: shortNamesOf(holders),
    returnTypes: holders.flatMap((holder) => members.find(holder, 'method', name)?.declaration?.returnType ?? []),
    isPublic: family.isPublic,
    isMapped,
    isMagic,
    extendsDependency,
    isBehindProperty: isMagic && holders.some((holder) => members.all(holder, 'property').some(isMadeFromIt)),
  };
}

function hasCallsByName({ types }: Analysis, users: readonly string[], family: MemberFamily): boolean {
  const paths = users.filter((path) => COMPUTES_CALL.test(textOnDisk(path)));
  return paths.length > MAX_COMPUTING_FILES || paths.some((path) => callsByName(types.inFile(path), family));
}

function reachesMembersByOffset({ types }: Analysis, holder: ReflectedClass, kind: MemberKind): boolean {
  const getter = types.reflector.members.find(holder, 'method', 'offsetGet');
  const inner = getter?.declaration && types.inFile(getter.path);
  if (!getter || !inner) return false;
  return sinksOfFirstParameter(inner, getter.offset).some(({ path }) => {
    const access = path.at(-2);
    return isMemberAccess(access) && memberKindOf(access) === kind;
  });
}

/** `target` is a member for a property that a constructor promotes. */
export function soughtParameter(analysis: Analysis, target: LabelTarget | MemberTarget, to: string): SoughtParameter {
  const from = target.name ?? '';
  const callee = target.kind === 'label' ? target.callee : target;
  const holders = callee.kind === 'member' && callee.family ? holdersOf(analysis, callee.family) : [];
  const { extendsDependency } = ownRelatives(analysis, holders);
  const hasName = callee.kind !== 'closure' && methodKeyOf(target) !== '__construct';
  const isRouted = holders.some(
    (holder) => /(?:Controller|Action)$/.test(holder.name) || isAnnotated(holder.declaration),
  );
  return {
    kind: 'parameter',
    target,
    spellings: [
      { kind: 'exact', from, to },
      { kind: 'tag-attribute', from: kebabCase(from), to: kebabCase(to) },
    ],
    classNames: shortNamesOf(holders),
    calleeName: hasName ? shortName(callee.name ?? '') : undefined,
    isFilledByFramework: extendsDependency || isRouted,
  };
}
