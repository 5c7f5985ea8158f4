// What a value probably is, where nothing that renders the template says. `product` and `lastProduct` are a Product,
// and `item` is the class that has what the template reads of it, such as `item.unitPrice` and `item.quantity`.
// A guess serves completion and goto, and is never reported on or edited by.
import { sep } from 'node:path';
import {
  classType,
  derived,
  type ReflectedClass,
  type Reflector,
  sameData,
  shortName,
  type Syntax,
  type Type,
} from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import { fieldsOfForm, FORM_VIEW, typeOfField } from '../../symfony/forms/form-values.js';
import { classesIn } from '../../symfony/written/things.js';
import { CALLS, isCallOf, stringArgument } from '../generated-calls.js';
import { type Candidates, candidatesOf, GETTER_PREFIXES, isObjectType, memberBehind } from './attributes.js';

/** Each of these files is read for its classes. */
const MAX_FILES = 12;
/** More classes than this that fit equally well are no guess. */
const MAX_BEST_CLASSES = 3;
/** Of the attributes that a template reads of a value, this many are sought in the project's classes. */
const NAMES_SOUGHT = 3;
const MODEL_NAMESPACE = /\\(?:Entity|Entities|Model|Models|Document|Domain)\\/;
const NOT_APPLICATION_CODE = /[\\/](?:[tT]ests?|spec|Behat)[\\/]/;
const PLAIN_WORD = /^[a-zA-Z]\w*$/;
const FORM_NAME = /(?:^|_)form$|Form$/;

export interface Receiver {
  readonly node: Syntax.Node;
  readonly type: Type;
  readonly file: Syntax.SourceFile;
}

/** What stands before the dot. `attribute` is the name after it, unless that is still being typed. */
export function receiverCandidates(reflector: Reflector, receiver: Receiver, attribute?: string): Candidates {
  const known = candidatesOf(receiver.type);
  const answers = (candidate: Type): boolean => !attribute || hasAttribute(reflector, candidate, attribute);
  const name = nameOf(receiver.node);
  const used = (): string[] => (name ? attributesUsedOn(name, receiver.file.source) : []);
  const guess = (types: readonly Type[]): Candidates => ({ types, isGuess: true });

  const isUnknown = known.types.length === 0 && known.isGuess;
  const isFormView = (candidate: Type): boolean => candidate.kind === 'class' && candidate.name === FORM_VIEW;
  if (known.types.some(isFormView) || (isUnknown && FORM_NAME.test(name ?? ''))) {
    const hasFields = known.types.some((candidate) => fieldsOfForm(reflector, candidate).length > 0);
    return hasFields ? known : guess([formWith(reflector, used().join(' '))]);
  }
  if (isUnknown && name) {
    const byName = classesNamedFor(reflector, name).find((candidate) => fitsMost(reflector, candidate, used()));
    return guess((byName ? [byName] : classesWith(reflector, used().join(' '))).filter(answers));
  }
  if (!known.types.every(isObjectType) || known.types.some(answers)) return known;
  const subclass = known.types.flatMap((candidate) => subclassesOf(reflector, candidate)).find(answers);
  return subclass ? guess([subclass]) : known;
}

/** A template may read what only the class behind an interface has, as in `app.session.flashBag`. */
function subclassesOf(reflector: Reflector, type: Type): Type[] {
  const reflected = type.kind === 'class' ? reflector.findClass(type.name) : undefined;
  const isGeneral = reflected && (reflected.isInterface || reflected.declaration.isAbstract);
  // Nearly any class may be behind one of PHP's own interfaces.
  if (!isGeneral || reflected.declaration.extension !== undefined) return [];
  return descendantsOf(reflector, reflected.name, MAX_FILES)
    .slice(0, MAX_FILES)
    .map(({ name }) => classType(name));
}

/** A view of the form type that has the most of these fields, or else of a form with no known field. */
const formWith = derived<Type, string>(
  (reflector, attributes) => {
    const plainView = classType(FORM_VIEW);
    const used = attributes
      .split(' ')
      .filter((name) => PLAIN_WORD.test(name) && !hasAttribute(reflector, plainView, name));
    const views = longestOf(used)
      .flatMap((field) => ownClassesMatching(reflector, `buildForm ${field}`, new RegExp(`add\\(\\s*['"]${field}['"]`)))
      .map(({ name, declaration }) =>
        typeOfField({ name, location: declaration, formType: name, entryType: undefined }),
      );
    const countIn = (view: Type): number => {
      const fields = fieldsOfForm(reflector, view);
      return used.filter((field) => fields.some(({ name }) => name === field)).length;
    };
    const [best] = views.toSorted((a, b) => countIn(b) - countIn(a));
    return best && 2 * countIn(best) > used.length ? best : plainView;
  },
  { fallback: classType(FORM_VIEW), isSame: sameData },
);

function nameOf(node: Syntax.Node): string | undefined {
  const name = node.kind === 'Variable' ? node.name : isCallOf(node, CALLS.attribute) && stringArgument(node, 1);
  return name && PLAIN_WORD.test(name) ? name : undefined;
}

function attributesUsedOn(name: string, source: string): string[] {
  const accesses = source.matchAll(new RegExp(String.raw`(?<![\w'"/@-])${name}\.([a-zA-Z]\w*)(?![\w.]*['"])`, 'g'));
  const names = Array.from(accesses, ([, attribute = '']) => attribute).filter((word) => !word.includes('__cursor__'));
  return [...new Set(names)].sort();
}

function hasAttribute(reflector: Reflector, candidate: Type, attribute: string): boolean {
  return memberBehind(reflector, candidate, attribute, false) !== undefined;
}

function fitsMost(reflector: Reflector, candidate: Type, used: readonly string[]): boolean {
  return 2 * used.filter((attribute) => hasAttribute(reflector, candidate, attribute)).length >= used.length;
}

function ownClassesMatching(reflector: Reflector, words: string, pattern: RegExp): ReflectedClass[] {
  return reflector
    .ownFilesMatching(words, pattern)
    .filter((path) => path.endsWith('.php') && !NOT_APPLICATION_CODE.test(path))
    .slice(0, MAX_FILES)
    .flatMap((path) => classesIn(reflector, path));
}

/** Models come first, and of those the ones that inherit the most. */
const classesNamedFor = derived(
  (reflector, variable: string): readonly Type[] => {
    const words = variable.split(/_|(?=[A-Z])/).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
    const rank = ({ name, lineage }: ReflectedClass): number => (MODEL_NAMESPACE.test(name) ? 1000 : 0) + lineage.size;
    return [...new Set([words.join(''), words.at(-1) ?? ''])].flatMap((name) =>
      reflector
        .filesEndingWith(`${sep}${name}.php`)
        // Some package has a class for nearly every single word.
        .filter((path) => !NOT_APPLICATION_CODE.test(path) && (/.[A-Z]/.test(name) || !reflector.isLibrary(path)))
        .slice(0, MAX_FILES)
        .flatMap((path) => classesIn(reflector, path))
        .filter((found) => shortName(found.name) === name)
        .sort((a, b) => rank(b) - rank(a))
        .map((found) => classType(found.name)),
    );
  },
  { fallback: [], isSame: sameData },
);

/** One plain word says little, as `name` does. The longest attributes are likely to be the rarest. */
const classesWith = derived<readonly Type[], string>(
  (reflector, attributes) => {
    const used = attributes.split(' ');
    if (used.length < 2 && !/[a-z][A-Z]/.test(attributes)) return [];
    const fitting = longestOf(used)
      .flatMap((attribute) => classesDeclaring(reflector, attribute))
      .filter((found) => hasEnoughOf(reflector, found, used));
    const isInherited = (found: ReflectedClass): boolean =>
      fitting.some((other) => other.name !== found.name && found.isA(other.name));
    const topmost = new Set(fitting.filter((found) => !isInherited(found)).map(({ name }) => name));
    return topmost.size <= MAX_BEST_CLASSES ? Array.from(topmost, (name) => classType(name)) : [];
  },
  { fallback: [], isSame: sameData },
);

function longestOf(names: readonly string[]): string[] {
  return names.toSorted((a, b) => b.length - a.length).slice(0, NAMES_SOUGHT);
}

function classesDeclaring(reflector: Reflector, attribute: string): ReflectedClass[] {
  const declares = new RegExp(String.raw`(?:function (?:get|is|has)?|public [^$(]*\$)${attribute}\b`, 'i');
  return [...GETTER_PREFIXES, ''].flatMap((prefix) => ownClassesMatching(reflector, prefix + attribute, declares));
}

/** All of them, or two if `__call` or `__get` may answer the others. */
function hasEnoughOf(reflector: Reflector, found: ReflectedClass, used: readonly string[]): boolean {
  const count = used.filter((attribute) => hasAttribute(reflector, found.ownType, attribute)).length;
  const isMagic = ['__call', '__get'].some((method) => reflector.members.find(found, 'method', method));
  return count === used.length || (isMagic && count >= 2);
}
