// What a value probably is, where nothing that renders the template says. `product` and `lastProduct` are a Product,
// and `item` is the class that has what the template reads of it, such as `item.unitPrice` and `item.quantity`.
// A guess serves completion and goto, and is never reported on or edited by.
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
import { FORM_VIEW } from '../../symfony/forms/form-values.js';
import { classesIn } from '../../symfony/written/things.js';
import { CALLS, isCallOf, stringArgument } from '../generated-calls.js';
import { type Candidates, candidatesOf, memberBehind } from './attributes.js';

/** Each of these files is read for its classes. */
const MAX_FILES = 12;
/** More classes than this that fit equally well are no guess. */
const MAX_BEST_CLASSES = 3;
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
export function receiverCandidates(
  reflector: Reflector,
  { node, type, file }: Receiver,
  attribute?: string,
): Candidates {
  const known = candidatesOf(type);
  const name = nameOf(node);
  if (known.types.length > 0 || !known.isGuess || name === undefined || !PLAIN_WORD.test(name)) return known;
  if (FORM_NAME.test(name)) return { types: [classType(FORM_VIEW)], isGuess: true };
  const used = attributesUsedOn(name, file.source);
  const byName = classesNamedFor(reflector, name).filter((candidate) => fitsMost(reflector, candidate, used));
  const fits = (candidate: Type): boolean => !attribute || hasAttribute(reflector, candidate, attribute);
  const types = byName.length > 0 ? byName.slice(0, 1) : classesWith(reflector, used.join(' '));
  return { types: types.filter(fits), isGuess: true };
}

function nameOf(node: Syntax.Node): string | undefined {
  if (node.kind === 'Variable') return node.name;
  return isCallOf(node, CALLS.attribute) ? stringArgument(node, 1) : undefined;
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
      ownClassesMatching(reflector, `class ${name}`, new RegExp(String.raw`\bclass ${name}\b`))
        .filter((found) => shortName(found.name) === name)
        .sort((a, b) => rank(b) - rank(a))
        .map((found) => classType(found.name)),
    );
  },
  { fallback: [], isSame: sameData },
);

/** One plain word says little, as `name` does. The longest attribute is likely to be the rarest. */
const classesWith = derived(
  (reflector, attributes: string): readonly Type[] => {
    const used = attributes.split(' ');
    const longest = used.reduce((a, b) => (b.length > a.length ? b : a));
    if (used.length < 2 && !/[a-z][A-Z]/.test(longest)) return [];
    const declares = new RegExp(String.raw`(?:function (?:get|is|has)?|public [^$(]*\$)${longest}\b`, 'i');
    const fitting = ['get', 'is', 'has', '']
      .flatMap((prefix) => ownClassesMatching(reflector, prefix + longest, declares))
      .filter(({ ownType }) => used.every((attribute) => hasAttribute(reflector, ownType, attribute)));
    const isInherited = (found: ReflectedClass): boolean =>
      fitting.some((other) => other.name !== found.name && found.isA(other.name));
    const topmost = new Set(fitting.filter((found) => !isInherited(found)).map(({ name }) => name));
    return topmost.size <= MAX_BEST_CLASSES ? Array.from(topmost, (name) => classType(name)) : [];
  },
  { fallback: [], isSame: sameData },
);
