import { relative } from 'node:path';
import { type NamedThing, type NameKind, type NamePlace, toBytes } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import { RESPONSE_FACTORY, ROUTER, TEST_RESPONSE } from './classes.js';
import { isOnUnknownType } from './parts.js';
import { canonicalViewName, type Views } from './views.js';

const kind = 'laravel.view';

/** The framework's page for exceptions has dozens of views, which no application renders. */
const ERROR_PAGE_PARTS = 'laravel-exceptions';

const FACTORY = ['Illuminate\\Contracts\\View\\Factory', `${FACADES}\\View`];
const MAILER = ['Illuminate\\Contracts\\Mail\\Mailer', 'Illuminate\\Mail\\MailManager', `${FACADES}\\Mail`];
const MAILS = ['Illuminate\\Mail\\Mailable', 'Illuminate\\Notifications\\Messages\\MailMessage'];
const CONTENT = 'Illuminate\\Mail\\Mailables\\Content';
const PAGINATORS = [
  'Illuminate\\Contracts\\Pagination\\Paginator',
  'Illuminate\\Contracts\\Pagination\\CursorPaginator',
  'Illuminate\\Pagination\\AbstractPaginator',
];

export const VIEW_PLACES: readonly NamePlace[] = [
  { kind, function: 'view' },
  { kind, variable: 'view', isOptional: true },
  { kind, class: FACTORY, method: 'make' },
  { kind, class: FACTORY, method: 'exists', isOptional: true },
  { kind, class: FACTORY, method: 'first', in: 'items', isOptional: true },
  { kind, class: FACTORY, method: 'composer creator', in: 'string items', isOptional: true },
  { kind, class: FACTORY, method: 'composers', in: 'items items.items', isOptional: true },
  { kind, class: FACTORY, method: 'renderWhen renderUnless', argument: 1 },
  { kind, class: FACTORY, method: 'renderEach' },
  { kind, class: FACTORY, method: 'renderEach', argument: 3, when: ({ string }) => !string.value.startsWith('raw|') },
  { kind, class: FACTORY, method: 'startComponent' },
  { kind, class: 'Illuminate\\Contracts\\View\\View', method: 'nest', argument: 1 },
  { kind, class: 'Illuminate\\Contracts\\View\\View', method: 'layout extends', isOptional: true },
  { kind, class: 'Illuminate\\View\\Component', method: 'view' },
  { kind, class: 'Illuminate\\View\\Component', returnOf: 'render', isOptional: true },
  { kind, class: `${FACADES}\\Blade`, method: 'include aliasInclude aliasComponent' },
  { kind, class: RESPONSE_FACTORY, method: 'view' },
  { kind, class: RESPONSE_FACTORY, method: 'view', in: 'items', isOptional: true },
  { kind, class: ROUTER, method: 'view', argument: 1 },

  { kind, class: [...MAILS, CONTENT], method: 'view markdown text' },
  { kind, class: MAILS, method: 'view', in: 'items' },
  { kind, class: MAILS, method: 'template' },
  { kind, class: MAILS, property: 'view markdown textView', isOptional: true },
  { kind, class: CONTENT, method: 'html' },
  { kind, new: CONTENT, argument: ['view', 'html', 'text', 'markdown'] },
  { kind, class: MAILER, method: 'send plain render', in: 'string [html] [text]' },
  { kind, class: 'Illuminate\\Mail\\Markdown', method: 'render renderText' },

  { kind, class: PAGINATORS, method: 'links render defaultView defaultSimpleView' },
  { kind, method: 'links', when: isOnUnknownType, isOptional: true },
  { kind, class: TEST_RESPONSE, method: 'assertViewIs', isOptional: true },
  { kind, class: 'Illuminate\\Foundation\\Testing\\Concerns\\InteractsWithViews', method: 'view', isOptional: true },
  { kind, attribute: 'Livewire\\Attributes\\Layout', isOptional: true },
  { kind, class: 'Inertia\\Middleware', property: 'rootView', returnOf: 'rootView' },
  { kind, class: 'Inertia\\Inertia Inertia\\ResponseFactory', method: 'setRootView' },
  { kind, class: 'Barryvdh\\DomPDF\\PDF Barryvdh\\DomPDF\\Facade\\Pdf', method: 'loadView' },
];

export function viewKind(config: Config, views: Views): NameKind {
  const thing = (name: string, paths: readonly string[]): NamedThing => ({
    name,
    description: toBytes(relative(config.root, paths[0] ?? '')),
    locations: paths.slice(0, 1).map((path) => ({ path, offset: 0 })),
  });
  return {
    id: kind,
    label: 'view',
    isActive: config.usesLaravel,
    canonical: canonicalViewName,
    things: ({ reflector }) =>
      views.all(reflector).flatMap(({ name, path }) => (name.startsWith(ERROR_PAGE_PARTS) ? [] : thing(name, [path]))),
    find({ reflector, name }) {
      const paths = views.pathsOf(reflector, name);
      return paths.length > 0 ? [thing(name, paths)] : [];
    },
    isWhole: ({ reflector, name }) => views.knowsFoldersOf(reflector, name),
    fileFor: ({ reflector, name }) => views.pathForNew(reflector, name),
    definedAt: ({ types, document: { path } }) =>
      views.namesOf(types.reflector, path).map((name) => thing(name, [path])),
  };
}
