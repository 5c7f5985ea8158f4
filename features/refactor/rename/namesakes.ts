// A call on a value of unknown type can only be meant for the renamed member if no other class has one of its name.
import { builtinSource } from '../../../index-store/builtin-source.js';
import type { ProjectView } from '../../../index-store/project-view.js';
import type { Project } from '../../../index-store/project.js';
import type { ClassDeclaration } from '../../../php/reflection/declarations.js';
import { memberKey } from '../../../php/reflection/member.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import type { FileOccurrences } from '../../navigation/references/reference-finder.js';
import { classId } from '../../navigation/subtypes.js';
import { phpFilesWith } from '../doubts/searched-files.js';
import type { SoughtMember } from '../doubts/sought.js';
import { textOnDisk } from '../notices.js';

/** Objects of no class come from these, and may have any property. */
const MAKES_PLAIN_OBJECTS = /json_decode|stdClass|\(object\)|fetch_?object|FETCH_OBJ|simplexml|\bDB::|\$wpdb/i;

const QUOTE = '[\'"`]';

/** Whether no class of the project, its dependencies or PHP declares the name, apart from the member's family. */
export function isSoleDeclaration(view: ProjectView, { name, memberKind, family }: SoughtMember['target']): boolean {
  const key = memberKey(memberKind, name);
  const tag = new RegExp(
    memberKind === 'method'
      ? String.raw`@[\w-]*method\b.*${wholeWord(name)}\s*\(`
      : String.raw`@[\w-]*property.*\$${wholeWord(name)}`,
    'i',
  );
  const declaresIt = (declaration: ClassDeclaration): boolean => {
    const members = { method: declaration.methods, property: declaration.properties, constant: declaration.constants }[
      memberKind
    ];
    const aliases = memberKind === 'method' ? (declaration.traitRules ?? []).map(({ alias }) => alias ?? '') : [];
    const hasName = [...members.map((member) => member.name), ...aliases].some(
      (own) => memberKey(memberKind, own) === key,
    );
    return (hasName || tag.test(declaration.doc ?? '')) && !family.declarations.has(classId({ declaration }));
  };
  const isInFiles = view
    .filesUsing({ kind: 'member', name })
    .some((path) => view.declarationsIn(path)?.classes.some(declaresIt));
  return !isInFiles && !builtinClasses().some(declaresIt);
}

function builtinClasses(): ClassDeclaration[] {
  const builtins = builtinSource();
  return [...builtins.search('class', 'short', '')].flatMap(({ name }) => builtins.findClass(name) ?? []);
}

/** A property needs no declaration: a column or a key of JSON has its name in a string, if anywhere. */
export function mayBeUndeclaredProperty(project: Project, name: string, files: readonly FileOccurrences[]): boolean {
  const quoted = new RegExp(`(?<=${QUOTE})${wholeWord(name)}(?=${QUOTE})`, 'g');
  const hasOtherString = (path: string): boolean => {
    const placed = files.find((file) => file.path === path)?.occurrences.filter(({ risk }) => !risk) ?? [];
    return [...textOnDisk(path).matchAll(quoted)].some(({ index }) => !placed.some(({ start }) => start === index));
  };
  const doubtful = files.filter(({ occurrences }) => occurrences.some(({ risk }) => risk));
  return (
    doubtful.some(({ path }) => MAKES_PLAIN_OBJECTS.test(textOnDisk(path))) ||
    phpFilesWith(project, [name]).some(hasOtherString)
  );
}
