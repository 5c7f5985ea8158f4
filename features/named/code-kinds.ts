// The kinds whose things are PHP's own symbols, for places in which a string is a class or one of its members:
//
//     class: App\Mailer                  php.class
//     calls: [[setLogger, []]]           php.method, with a `classOf` that finds the class
//     controller: App\Shop::list         php.method too
import type { MemberKind } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { shortName } from '../../php/syntax/names.js';
import { toBytes } from '../../php/text/bytes.js';
import { memberText } from '../render/synopsis.js';
import type { NamedThing, NameKind, NamePart, NameUse } from './kind.js';

/** An application has tens of thousands. The editor asks again as the name grows. */
const MAX_CLASSES = 501;

const classKind: NameKind = {
  id: 'php.class',
  label: 'class',
  isLinked: false,
  canonical: (name) => name.replace(/^\\/, ''),

  *things({ name, analysis: { view } }) {
    const byShortName = name === '' || name.includes('\\') ? [] : view.namesByShortPrefix('class', name);
    for (const entries of [view.namesByFullPrefix('class', name), byShortName]) {
      let count = 0;
      for (const { fqn, classKind: description } of entries) {
        if (++count > MAX_CLASSES) break;
        yield { name: fqn, description };
      }
    }
  },

  find({ name, reflector }) {
    const reflected = reflector.findClass(name);
    return reflected ? [{ name, class: reflected }] : [];
  },

  /** A class of a package may only be not installed yet. */
  isWhole({ name, analysis: { view } }) {
    if (name === shortName(name) || /[^\w\\]|\\$/.test(name)) return false;
    const [inNamespace] = view.namesByFullPrefix('class', `${name}\\`);
    const [neighbour] = view.namesByFullPrefix('class', name.slice(0, name.lastIndexOf('\\') + 1));
    return !inNamespace && neighbour !== undefined && !view.isLibrary(neighbour.path);
  },
};

function holderOf(use: NameUse): ReflectedClass | undefined {
  const find = (name: string | undefined): ReflectedClass | undefined =>
    name ? use.reflector.findClass(name.replace(/^\\/, '')) : undefined;
  return find(use.place.classOf?.(use) ?? /^(.+)::$/.exec(use.before)?.[1]);
}

function memberKind(kind: MemberKind): NameKind {
  return {
    id: `php.${kind}`,
    label: kind,
    isLinked: false,
    split: splitAtColons(kind),

    things(use) {
      const { reflector } = use;
      const holder = holderOf(use);
      return (holder ? reflector.listMembers(holder.ownType, kind) : [])
        .filter(({ member }) => kind === 'property' || member.visibility === 'public')
        .map((bound): NamedThing => ({ name: bound.member.name, description: toBytes(memberText(reflector, bound)) }));
    },

    find(use) {
      const holder = holderOf(use);
      const member = holder && use.reflector.members.find(holder, kind, use.name);
      return member ? [{ name: use.name, member }] : [];
    },
  };
}

/** `App\Shop::list` has a class and a member. With no `::` it is a member if the place knows the class, or else a class. */
function splitAtColons(kind: MemberKind): NonNullable<NameKind['split']> {
  return (value, { place }): NamePart[] => {
    const colons = value.indexOf('::');
    if (colons < 0) return [{ start: 0, end: value.length, kind: place.classOf ? `php.${kind}` : classKind.id }];
    return [
      { start: 0, end: colons, kind: classKind.id },
      { start: colons + 2, end: value.length },
    ];
  };
}

export const CODE_KINDS: readonly NameKind[] = [
  classKind,
  memberKind('method'),
  memberKind('property'),
  memberKind('constant'),
];
