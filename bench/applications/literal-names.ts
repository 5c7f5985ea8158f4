// Finds the literal names in an application by regular expressions over its text. They owe nothing to the product's
// tables, so a place that the tables lack shows as a miss. So does a name that the application has misspelt.
import type { Source } from './application.js';

const STRING = String.raw`(?:'(?<single>[^'\\\n]+)'|"(?<double>(?![^"]*#\{)[^"\\$\n]+)")`;
/** A whole first argument: a string with nothing joined to it or interpolated in it. */
const ARGUMENT = String.raw`\(\s*\[?\s*${STRING}\s*(?:[,)\]]|=>)`;
const COMMENTS = /\{\{--[^]*?--\}\}|\{#[^]*?#\}|^[ \t]*\/\*[^]*?\*\/|^[ \t]*(?:\/\/|#(?!\[)).*/gm;

const helper = (names: string): string => String.raw`(?<![\w>:$.])(?<!function )(?:${names})`;

/** What comes before the bracket. */
const LARAVEL_CALLS = {
  view: `${helper('view')}|View::make|->markdown(?!\\(\\[)|@(?:include|includeIf|extends|each|component)`,
  route: String.raw`${helper('route|to_route')}|(?:redirect\(\)->|Redirect::|URL::)route`,
  config: `${helper('config')}|Config::(?:get|has)`,
  translation: `${helper('__|trans|trans_choice')}|Lang::get|@lang|@choice`,
  env: helper('env'),
  middleware: '(?:->|::)middleware',
  ability: '->(?:authorize|can|cannot)|Gate::(?:allows|denies|authorize|check)|@can|@cannot',
  column: '(?:->|::)(?:where|orWhere|whereIn|whereNotIn|whereNull|whereNotNull|orderBy|orderByDesc)',
  relation:
    '(?:->|::)(?:whereHas|orWhereHas|doesntHave|whereDoesntHave|withCount|load|loadMissing)|(?<=[A-Z]\\w*)::with',
  disk: 'Storage::(?:disk|fake)',
  'option or argument': String.raw`\$this->(?:option|argument)`,
};

const firstArgumentOf = (call: string): string => `(?:${call})\\s?${ARGUMENT}`;

const SYMFONY_IN_PHP = {
  template: firstArgumentOf('\\$this->(?:render|renderView|renderForm)|[tT]wig->render|(?:->html|->text|#\\[)Template'),
  route: firstArgumentOf('->(?:generateUrl|redirectToRoute)|(?:[rR]outer|[uU]rlGenerator)->generate'),
  translation: firstArgumentOf(`->trans|${helper('t')}|new TranslatableMessage`),
  'form label': String.raw`'(?:label|help)' => ${STRING}\s*[,\]]`,
  'security attribute': firstArgumentOf('->(?:isGranted|denyAccessUnlessGranted)|IsGranted'),
  'form option': String.raw`(?<=Type::class, \[\s*)${STRING} =>`,
  'form field': firstArgumentOf('\\$\\w*[fF]orm->get'),
  'option or argument': firstArgumentOf('\\$input->get(?:Option|Argument)'),
  'listener method': String.raw`(?<=(?:Events::\w+|Event::class) => \[*\s*)${STRING}`,
  parameter: firstArgumentOf('(?:\\$this|[cC]ontainer(?:\\(\\))?)->getParameter'),
};

const SYMFONY_IN_TWIG = {
  template: String.raw`(?:\{%[-~]?\s*(?:extends|include|embed|import|from|use)\s+|${helper('include|source')}\(\s*)${STRING}(?!\s*~)`,
  route: firstArgumentOf(helper('path|url')),
  translation: String.raw`${STRING}\s*\|\s*trans\b`,
  asset: firstArgumentOf(helper('asset')),
  'security attribute': firstArgumentOf(helper('is_granted')),
};

/** Elsewhere such text is no name: a `'label' =>` may be any data. */
const ONLY_IN_FILES_WITH: Partial<Record<string, string>> = {
  'form label': 'Symfony\\Component\\Form\\',
  'listener method': 'function getSubscribedEvents',
};

type Patterns = readonly { readonly kind: string; readonly pattern: RegExp }[];

function compiled(sources: Record<string, string>, wrap = (source: string): string => source): Patterns {
  return Object.entries(sources).map(([kind, source]) => ({ kind, pattern: new RegExp(wrap(source), 'dg') }));
}

/** For PHP and Blade files, and for Twig files. */
export const LARAVEL_PATTERNS = { php: compiled(LARAVEL_CALLS, firstArgumentOf), twig: [] };
export const SYMFONY_PATTERNS = { php: compiled(SYMFONY_IN_PHP), twig: compiled(SYMFONY_IN_TWIG) };

export interface LiteralName {
  readonly kind: string;
  readonly name: string;
  readonly source: Source;
  readonly start: number;
}

export function literalNamesIn(source: Source, patterns: Record<'php' | 'twig', Patterns>): LiteralName[] {
  const code = source.text.replace(COMMENTS, (comment) => ' '.repeat(comment.length));
  const ofLanguage = patterns[source.path.endsWith('.twig') ? 'twig' : 'php'];
  return ofLanguage
    .filter(({ kind }) => code.includes(ONLY_IN_FILES_WITH[kind] ?? ''))
    .flatMap(({ kind, pattern }) =>
      Array.from(code.matchAll(pattern), ({ indices }) => {
        const [start = 0, end] = indices?.groups?.single ?? indices?.groups?.double ?? [];
        return { kind, name: code.slice(start, end), source, start };
      }),
    );
}
