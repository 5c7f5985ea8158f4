// Settles uses of a member's name on values of unknown type, by asking which classes could be meant:
//
//     $any->grandTotal();                 only one class of the project, its dependencies and PHP declares it
//     $any->compile($compiler);           the other classes' compile() takes no Compiler
//     $any->exists(); $any->getPaths();   the other classes that have exists() lack getPaths()
import { builtinSource } from '../../../index-store/builtin-source.js';
import type { Project } from '../../../index-store/project.js';
import { isMemberAccess, type FileTypes, type MemberAccess } from '../../../php/inference/file-types.js';
import type { ClassDeclaration } from '../../../php/reflection/declarations.js';
import { isAccessible, memberKey } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import type { Node } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { hasWholeWord, wholeWord } from '../../../php/text/identifiers.js';
import { intersect } from '../../../php/types/narrow.js';
import { type Type, alternatives, isArrayType } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import type { FileOccurrences } from '../../navigation/references/reference-finder.js';
import { allSubtypes, classId } from '../../navigation/subtypes.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { phpFilesWith } from '../doubts/searched-files.js';
import type { SoughtMember } from '../doubts/sought.js';
import { textOnDisk } from '../notices.js';

/** Objects of no class come from these, and may have any property. */
const MAKES_PLAIN_OBJECTS = /json_decode|stdClass|\(object\)|fetch_?object|FETCH_OBJ|simplexml|\bDB::|\$wpdb/i;

const QUOTE = '[\'"`]';

/** With more namesakes than this, some class surely fits. So it does with this many subclasses of one. */
const MAX_NAMESAKES = 60;
const MAX_SUBTYPES = 150;

export class Namesakes {
  private known: ReflectedClass[] | undefined;

  constructor(
    private readonly analysis: Analysis,
    private readonly target: SoughtMember['target'],
  ) {}

  /** The classes outside the member's family that declare its name. The list stops after `MAX_NAMESAKES`. */
  get classes(): readonly ReflectedClass[] {
    return (this.known ??= this.find());
  }

  /** Whose member the access at an offset can be. */
  ownerAt(path: string, offset: number): 'ours' | 'other' | 'either' {
    if (this.classes.length === 0) return 'ours';
    const types = this.classes.length > MAX_NAMESAKES ? undefined : this.analysis.types.inFile(path);
    const access = types && pathAt(types.document.file, offset + 1).at(-2);
    if (!types || !isMemberAccess(access)) return 'either';
    const fits = (declarer: ReflectedClass): boolean =>
      this.fitsCall(types, access, declarer) && this.hasAll(declarer, methodsUsedWith(types, access));
    const family = [...this.target.family.declarations.values()].flatMap(
      ({ className }) => types.reflector.findClass(className) ?? [],
    );
    const [mayBeOurs, mayBeOther] = [
      family.length < this.target.family.declarations.size || family.some(fits),
      this.classes.some(fits),
    ];
    if (mayBeOurs === mayBeOther) return 'either';
    return mayBeOurs ? 'ours' : 'other';
  }

  private find(): ReflectedClass[] {
    const { view, types } = this.analysis;
    const found: ClassDeclaration[] = [];
    for (const path of view.filesUsing({ kind: 'member', name: this.target.name })) {
      found.push(...(view.declarationsIn(path)?.classes ?? []).filter((declaration) => this.isNamesake(declaration)));
      if (found.length > MAX_NAMESAKES) break;
    }
    const builtins =
      found.length > MAX_NAMESAKES ? [] : builtinClasses().filter((declaration) => this.isNamesake(declaration));
    return [...found, ...builtins].map((declaration) => types.reflector.reflect(declaration));
  }

  private isNamesake(declaration: ClassDeclaration): boolean {
    const { name, memberKind, family } = this.target;
    const { methods, properties, constants, traitRules = [], doc = '' } = declaration;
    const names = {
      method: [...methods.map((method) => method.name), ...traitRules.map(({ alias }) => alias ?? '')],
      property: properties.map((property) => property.name),
      constant: constants.map((constant) => constant.name),
    }[memberKind];
    const isTagged = doc.includes(`@${memberKind}`) && hasWholeWord(doc, name);
    const isDeclared = isTagged || names.some((own) => memberKey(memberKind, own) === memberKey(memberKind, name));
    return isDeclared && !family.declarations.has(classId({ declaration }));
  }

  /** Whether PHP would let the access reach the member that this class declares. */
  private fitsCall(types: FileTypes, access: MemberAccess, declarer: ReflectedClass): boolean {
    const { reflector } = types;
    const member = reflector.members.find(declarer, this.target.memberKind, this.target.name);
    if (!member) return false;
    const isMovable = declarer.declaration.kind === 'trait';
    if (!isMovable && !isAccessible(member, types.classAt(access.start))) return false;
    const list = 'arguments' in access ? access.arguments : undefined;
    if (
      member.kind !== 'method' ||
      !list ||
      list.isCallableCreation ||
      list.items.some(({ spread, label }) => spread || label)
    )
      return true;
    const { parameters } = reflector.memberTypes.declaredSignature(member).signature;
    return parameters.every(({ native, optional }, index) => {
      const value = list.items[index]?.value;
      return value ? !native || !isRejected(types.typeOf(value), native, reflector) : optional;
    });
  }

  /** Whether the class, or one below it, has all of the methods. */
  private hasAll(declarer: ReflectedClass, methods: readonly string[]): boolean {
    const {
      view,
      types: { reflector },
    } = this.analysis;
    const has = (reflected: ReflectedClass, name: string): boolean =>
      reflector.members.find(reflected, 'method', name) !== undefined;
    const fits = (reflected: ReflectedClass): boolean =>
      !reflected.isFullyKnown || has(reflected, '__call') || methods.every((name) => has(reflected, name));
    if (fits(declarer)) return true;
    let count = 0;
    for (const subtype of allSubtypes(view, reflector, declarer))
      if (++count > MAX_SUBTYPES || fits(subtype)) return true;
    return false;
  }
}

function builtinClasses(): ClassDeclaration[] {
  const builtins = builtinSource();
  return [...builtins.search('class', 'short', '')].flatMap(({ name }) => builtins.findClass(name) ?? []);
}

/** PHP converts between scalars, and an object to a string, so those are never rejected here. */
function isRejected(value: Type, native: Type, reflector: Reflector): boolean {
  const takesScalar = alternatives(native).some(({ kind }) =>
    ['int', 'float', 'string', 'bool', 'callable'].includes(kind),
  );
  const isArray = alternatives(value).every(isArrayType);
  return (!takesScalar || isArray) && value.kind !== 'never' && intersect(value, native, reflector).kind === 'never';
}

/** The methods that are called on the same variable along with this access, which one object must have all of. */
function methodsUsedWith({ document: { file } }: FileTypes, access: MemberAccess): string[] {
  const receiver = 'object' in access ? access.object : undefined;
  if (receiver?.kind !== 'Variable' || receiver.name === 'this') return [];
  const block = pathAt(file, access.start).findLast((node) => node.kind === 'Block');
  const { occurrences } = variableOccurrences(file, receiver.name, receiver.end);
  if (!block || occurrences.filter(({ form }) => form !== 'read' && form !== 'docblock').length > 1) return [];
  // Only calls that always run with this one count: those of its block, outside any branch of their own.
  const isBranch = ({ kind }: Node): boolean =>
    ['Block', 'If', 'Ternary', 'Match', 'Switch', 'Binary', 'Closure', 'ArrowFunction'].includes(kind);
  const branchOf = (offset: number): Node | undefined => pathAt(file, offset).findLast(isBranch);
  if (branchOf(receiver.end - 1) !== block) return [];
  return occurrences.flatMap(({ start }) => {
    const call = pathAt(file, start).at(-2);
    const isAlongside =
      branchOf(start) === block &&
      (start < access.start || !/\b(?:return|continue|break|throw)\b/.test(file.source.slice(access.end, start)));
    return isAlongside && call?.kind === 'MethodCall' && call.name.kind === 'Identifier' ? call.name.name : [];
  });
}

/** A property needs no declaration: a column or a key of JSON has its name in a string, if anywhere. */
export function mayBeUndeclaredProperty(project: Project, name: string, files: readonly FileOccurrences[]): boolean {
  const doubtful = files.filter(({ occurrences }) => occurrences.some(({ risk }) => risk));
  return (
    doubtful.some(({ path }) => MAKES_PLAIN_OBJECTS.test(textOnDisk(path))) || isInOtherString(project, name, files)
  );
}

/** Whether the name stands in quotes at a place that is not known to mean the member. */
export function isInOtherString(project: Project, name: string, files: readonly FileOccurrences[]): boolean {
  const quoted = new RegExp(`(?<=${QUOTE})${wholeWord(name)}(?=${QUOTE})`, 'g');
  return phpFilesWith(project, [name]).some((path) => {
    const placed = files.find((file) => file.path === path)?.occurrences.filter(({ risk }) => !risk) ?? [];
    return [...textOnDisk(path).matchAll(quoted)].some(({ index }) => !placed.some(({ start }) => start === index));
  });
}
