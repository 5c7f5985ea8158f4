import { didYouMean } from '../../php/text/nearest-name.js';
import type { DiagnosticProvider } from '../diagnostics/provider.js';
import { php } from '../example-text.js';
import type { NamedString } from './kind.js';
import { NameTables } from './name-tables.js';
import { namedStringsIn, thingsFor } from './named-strings.js';

/** Examples run with no extension and no other file, so they get a kind of their own: views, of which there is one. */
const TABLES_OF_EXAMPLES = new NameTables(
  [{ id: 'view', label: 'view', things: () => [{ name: 'receipt' }], isWhole: () => true }],
  [
    { kind: 'view', function: 'view' },
    { kind: 'view', class: 'View', method: 'exists', isOptional: true },
  ],
);

export const unknownName: DiagnosticProvider = {
  code: 'unknown_name',
  severity: 'warning',
  summary:
    'A string names a view, a route or the like that does not exist. It is reported only where all of that kind are known.',
  needsIndex: true,
  checksOwnSyntax: true,
  fix: { action: 'correct_name' },

  *check(file) {
    const analysis = { ...file.analysis, names: file.analysis.names?.ofReportedKinds ?? TABLES_OF_EXAMPLES };
    if (analysis.types.reflector.isLibrary(analysis.document.path)) return;
    const names = namedStringsIn(analysis).filter(({ kind }) => kind.isWhole !== undefined);
    // A file that asks whether a thing exists, or that makes it, may use it.
    const excused = new Set(names.filter(({ isOptional, use }) => isOptional || use.place.defines).map(keyOf));
    for (const named of names) {
      const { kind, use, range } = named;
      if (excused.has(keyOf(named)) || named.things.length > 0 || !kind.isWhole?.(use)) continue;
      const known = thingsFor(kind, use).map(({ name }) => name);
      yield { range, message: `There is no ${kind.label} "${use.name}".${didYouMean(use.name, known)}` };
    }
  },

  examples: [
    {
      title: 'a misspelt view, in an application whose one view is `receipt`',
      source: php`
        <?php
        return view('[|reciept|]');
      `,
      messages: ['There is no view "reciept". Did you mean "receipt"?'],
    },
    {
      title: 'the file tests for it',
      source: php`
        <?php
        return View::exists('banner') ? view('banner') : view('receipt');
      `,
    },
  ],
};

function keyOf({ kind, use }: NamedString): string {
  return `${kind.id} ${use.name}`;
}
