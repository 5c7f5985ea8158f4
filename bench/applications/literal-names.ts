// Finds the literal names in an application by regular expressions over its text. They owe nothing to the product's
// tables, so a place that the tables lack shows as a miss. So does a name that the application has misspelt.
import type { Source } from './application.js';

/** A whole first argument: a string with nothing joined to it or interpolated in it. */
const ARGUMENT = String.raw`\(\s*\[?\s*(?:'(?<single>[^'\\\n]+)'|"(?<double>[^"\\$\n]+)")\s*(?:[,)\]]|=>)`;
const COMMENTS = /\{\{--[^]*?--\}\}|^[ \t]*\/\*[^]*?\*\/|^[ \t]*(?:\/\/|#(?!\[)).*/gm;

const helper = (names: string): string => String.raw`(?<![\w>:$.])(?<!function )(?:${names})`;

/** What comes before the bracket. */
const CALLS = {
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

export const KINDS = Object.keys(CALLS);

const PATTERNS = Object.entries(CALLS).map(([kind, call]) => ({
  kind,
  pattern: new RegExp(`(?:${call})\\s?${ARGUMENT}`, 'dg'),
}));

export interface LiteralName {
  readonly kind: string;
  readonly name: string;
  readonly source: Source;
  readonly start: number;
}

export function literalNamesIn(source: Source): LiteralName[] {
  const code = source.text.replace(COMMENTS, (comment) => ' '.repeat(comment.length));
  return PATTERNS.flatMap(({ kind, pattern }) =>
    Array.from(code.matchAll(pattern), ({ indices }) => {
      const [start = 0, end] = indices?.groups?.single ?? indices?.groups?.double ?? [];
      return { kind, name: code.slice(start, end), source, start };
    }),
  );
}
