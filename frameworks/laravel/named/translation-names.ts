import { join } from 'node:path';
import {
  argumentOf,
  inlineCode,
  literalOf,
  literalText,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type Reflector,
  toBytes,
} from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import type { Translation, Translations } from './translations.js';

const [kind, parameter, locale] = ['laravel.translation', 'laravel.translation_parameter', 'laravel.locale'];
const TRANSLATOR = ['Illuminate\\Contracts\\Translation\\Translator', `${FACADES}\\Lang`];
const APPLICATION = ['Illuminate\\Contracts\\Foundation\\Application', `${FACADES}\\App`];

/** `:name` in a text, but not the `:30` of a time or the `::` of code. */
const PLACEHOLDER = /(?<!:):([A-Za-z_]\w*)/g;

export const TRANSLATION_PLACES: readonly NamePlace[] = [
  { kind, function: '__ trans trans_choice' },
  { kind, class: TRANSLATOR, method: 'get choice string array' },
  { kind, class: TRANSLATOR, method: 'has hasForLocale', isOptional: true },
  { kind: parameter, function: '__ trans', argument: 1, in: 'keys' },
  { kind: parameter, function: 'trans_choice', argument: 2, in: 'keys' },
  { kind: parameter, class: TRANSLATOR, method: 'get string', argument: 1, in: 'keys' },
  { kind: parameter, class: TRANSLATOR, method: 'choice', argument: 2, in: 'keys' },
  { kind: locale, function: '__ trans', argument: 2 },
  { kind: locale, function: 'trans_choice', argument: 3 },
  { kind: locale, class: [...APPLICATION, ...TRANSLATOR], method: 'setLocale isLocale setFallbackLocale setFallback' },
  { kind: locale, class: 'Illuminate\\Mail\\Mailable Illuminate\\Mail\\PendingMail', method: 'locale' },
  { kind: locale, class: `Illuminate\\Notifications\\Notification ${FACADES}\\Notification`, method: 'locale' },
];

export function translationKind(config: Config, translations: Translations): NameKind {
  const find = (reflector: Reflector, key: string | undefined): NamedThing[] => {
    const found = key === undefined ? [] : translations.find(reflector, key);
    const texts = found.map((translation) => `${translation.locale}: ${inlineCode(textOf(translation))}`);
    return found.slice(0, 1).map((translation) => ({ ...thingOf(translation), documentation: texts.join('\n\n') }));
  };
  return {
    id: kind,
    label: 'translation',
    isActive: config.usesLaravel,
    things: ({ reflector }) => translations.all(reflector).map(thingOf),
    find: ({ reflector, name }) => find(reflector, name),
    isWhole: ({ reflector, name }) => translations.isGroupKnown(reflector, name),
    definedAt: ({ types: { reflector }, document }, offset) =>
      find(reflector, translations.keyAt(reflector, document.path, offset)),
  };
}

/** The keys in `__('orders.late', ['days' => 2])`, which are the placeholders of its text. */
export function translationParameterKind(config: Config, translations: Translations): NameKind {
  return {
    id: parameter,
    label: 'translation parameter',
    isLinked: false,
    isActive: config.usesLaravel,
    things({ reflector, call }) {
      const key = literalText(literalOf(argumentOf(call, 0, 'key'), { reflector }));
      if (key === undefined) return [];
      const [translation] = translations.find(reflector, key);
      const text = translation?.text ?? key;
      const names = Array.from(text.matchAll(PLACEHOLDER), ([, written = '']) => parameterFor(written));
      const locations = translation ? [{ path: translation.path, offset: translation.offset }] : [];
      return [...new Set(names)].map((name) => ({ name, description: text, locations }));
    },
  };
}

export function localeKind(config: Config, translations: Translations): NameKind {
  return {
    id: locale,
    label: 'locale',
    isActive: config.usesLaravel,
    things({ reflector }) {
      const folder = config.folders.pathOf(reflector, 'lang');
      return translations.locales(reflector).map((name) => ({
        name: toBytes(name),
        get locations() {
          const [first] = config.disk.list(reflector, join(folder, name))?.files ?? [];
          return [{ path: join(folder, first === undefined ? `${name}.json` : join(name, first)), offset: 0 }];
        },
      }));
    },
  };
}

function thingOf(translation: Translation): NamedThing {
  const { key, path, offset } = translation;
  return { name: key, description: textOf(translation), locations: [{ path, offset }] };
}

function textOf({ text, isGroup }: Translation): string {
  return isGroup ? 'array' : text;
}

/** `:Name` and `:NAME` are the parameter `name`, in another case. */
function parameterFor(placeholder: string): string {
  return /[a-z]/.test(placeholder) ? lowerFirst(placeholder) : placeholder.toLowerCase();
}
