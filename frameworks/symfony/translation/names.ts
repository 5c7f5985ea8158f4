import { type Derived, inlineCode, type NamedThing, type NameKind, type NameUse } from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../app.js';
import { mergedByName } from '../written/things.js';
import { type Catalogue, cataloguesOf, type Message, messageReader } from './catalogues.js';
import { DOMAIN, domainOf, TRANSLATION } from './places.js';

function thingOf(name: string, { text, location }: Message, { domain, locale }: Catalogue): NamedThing {
  const description = text.replace(/\s*\n[^]*/, '');
  const documentation = `${inlineCode(`${domain}.${locale}`)}: ${inlineCode(description)}`;
  return { name, description, documentation, locations: [location] };
}

/** A key that is in no file is shown as it is, and many applications rely on that. So none is reported. */
export function translationKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  const messagesIn = messageReader(app);

  function cataloguesFor(use: NameUse): Catalogue[] {
    const wanted = domainOf(use);
    const all = cataloguesOf(use.reflector, app);
    const inDomain = (name: string): Catalogue[] => all.filter(({ domain }) => domain === name);
    return wanted === undefined ? [...new Set([...inDomain('messages'), ...all])] : inDomain(wanted);
  }

  return {
    id: TRANSLATION,
    label: 'translation',
    isActive,

    things(use) {
      const byName = new Map<string, NamedThing>();
      for (const catalogue of cataloguesFor(use).filter(({ isMain }) => isMain))
        for (const [name, message] of messagesIn(use.reflector, catalogue.path))
          if (!byName.has(name)) byName.set(name, thingOf(name, message, catalogue));
      return byName.values();
    },

    find(use) {
      const { reflector, name } = use;
      const thingsIn = (catalogue: Catalogue): NamedThing[] => {
        const message = messagesIn(reflector, catalogue.path).get(name);
        return message ? [thingOf(name, message, catalogue)] : [];
      };
      const catalogues = cataloguesFor(use);
      const inMain = catalogues.filter(({ isMain }) => isMain).flatMap(thingsIn);
      if (inMain.length > 0) return inMain;
      const words = name.match(/\w+/g) ?? [];
      for (const other of catalogues.filter(({ isMain, path }) => !isMain && app.isOwn(reflector, path))) {
        const text = app.textOf(reflector, other.path) ?? '';
        const found = words.every((word) => text.includes(word)) ? thingsIn(other) : [];
        if (found.length > 0) return found;
      }
      return [];
    },
  };
}

export function domainKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  return {
    id: DOMAIN,
    label: 'translation domain',
    isActive,
    things: ({ reflector }) =>
      mergedByName(
        cataloguesOf(reflector, app)
          .filter(({ isMain }) => isMain)
          .map(({ domain, path }) => ({ name: domain, locations: [{ path, offset: 0 }] })),
      ),
  };
}
