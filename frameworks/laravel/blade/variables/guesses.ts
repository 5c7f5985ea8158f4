// What a variable probably is, where nothing that renders the template says. `$post` and `$lastPost` are a Post, and `$posts`
// several. `$item` is the one class that has what the template reads of it, such as `->title` and `->published_at`.
// A guess serves completion and goto, and is never reported on or edited by.
import {
  classType,
  derived,
  INT,
  type ReflectedClass,
  type Reflector,
  sameData,
  shortName,
  type Type,
  unionOf,
} from '../../../../daemon/api/index.js';
import { inflector, MODEL, MODEL_COLLECTION, studly } from '../../names.js';
import { concreteDescendants } from '../components/descendants.js';
import { escaped } from '../spelling.js';

/** One member says little, as `->name` does. */
const MIN_MEMBERS = 2;
/** The others may be added by a query's `select`, or be misspelt. */
const MIN_SHARE_OF_MEMBERS = 0.6;
/** More classes than this that fit equally well are no guess. */
const MAX_BEST_CLASSES = 3;
/** Each of these files is read for its classes. */
const MAX_DECLARING_FILES = 10;

/** `members` is what `membersUsedOf` gives. */
export function guessedType(reflector: Reflector, variable: string, members: string): Type | undefined {
  return typeByName(reflector, variable) ?? (members.includes(' ') ? typeByMembers(reflector, members) : undefined);
}

const typeByName = derived<Type | undefined, string>(
  (reflector, variable) => {
    const words = studly(variable).split(/(?=[A-Z])/);
    for (const name of new Set([words.join(''), words.at(-1) ?? ''])) {
      const model = modelNamed(reflector, name);
      const item = !model && name.endsWith('s') ? modelNamed(reflector, inflector().singular(name)) : undefined;
      if (model ?? item) return item ? classType(MODEL_COLLECTION, [INT, item]) : model;
    }
    return undefined;
  },
  { fallback: undefined, isSame: sameData },
);

const typeByMembers = derived<Type | undefined, string>(
  (reflector, members) => {
    const used = members.split(' ');
    const candidates = new Set([...ownModels(reflector), ...classesDeclaringLongest(reflector, used)]);
    const counts = [...candidates].map((candidate) => ({
      candidate,
      count: used.filter((member) => hasMember(reflector, candidate, member)).length,
    }));
    const most = Math.max(MIN_MEMBERS, MIN_SHARE_OF_MEMBERS * used.length, ...counts.map(({ count }) => count));
    const best = counts.filter(({ count }) => count >= most).map(({ candidate }) => candidate);
    const topmost = best.filter((candidate) => !best.some((other) => other !== candidate && candidate.isA(other.name)));
    const isClear = topmost.length > 0 && topmost.length <= MAX_BEST_CLASSES;
    return isClear ? unionOf(topmost.map(({ name }) => classType(name))) : undefined;
  },
  { fallback: undefined, isSame: sameData },
);

function hasMember(reflector: Reflector, { ownType }: ReflectedClass, member: string): boolean {
  const kind = member.endsWith('(') ? 'method' : 'property';
  return reflector.findMembers(ownType, kind, member.replace('(', '')).length > 0;
}

const ownModels = derived<readonly ReflectedClass[]>(
  (reflector) =>
    concreteDescendants(reflector, MODEL).filter(({ declaration }) => !reflector.isLibrary(declaration.path)),
  { fallback: [] },
);

/** The longest name is likely to be the rarest. */
function classesDeclaringLongest(reflector: Reflector, members: readonly string[]): ReflectedClass[] {
  const longest = members.reduce((a, b) => (b.length > a.length ? b : a));
  const name = longest.replace('(', '');
  const declaration = name === longest ? String.raw`public [^$(]*\$` : 'function ';
  return reflector
    .ownFilesMatching(`class ${name}`, new RegExp(String.raw`${declaration}${escaped(name)}\b`))
    .slice(0, MAX_DECLARING_FILES)
    .flatMap((path) => reflector.declaringFile(path)?.declarations.classes ?? [])
    .map((found) => reflector.reflect(found));
}

function modelNamed(reflector: Reflector, name: string): Type | undefined {
  const [model, another] = ownModels(reflector).filter((candidate) => shortName(candidate.name) === name);
  return model && !another ? classType(model.name) : undefined;
}

/** Whether some tag of the project fills a slot of that name. */
export function isSlotName(reflector: Reflector, variable: string): boolean {
  const name = escaped(variable).replace(/[A-Z]/g, (capital) => `-?${capital}`);
  const fills = new RegExp(String.raw`<x-slot(?::|\s+name=["'])${name}(?![\w-])`, 'i');
  return reflector.ownFilesMatching('x slot', fills).length > 0;
}
