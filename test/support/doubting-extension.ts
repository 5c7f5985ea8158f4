// A project whose own extension has refactorings with known doubts, for testing how each front end settles them.

/** `swap` changes `old` to `new` at the cursor. Any other `old` in the buffer or app.yaml is a doubt, and `old!` has no fix. */
const EXTENSION = String.raw`
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addRefactoring, z } from 'phpactord';

const swapAt = (start) => ({ start, end: start + 3, text: 'new' });

function doubtsIn(path, base, isVerbatim) {
  return [...base.matchAll(/\bold\b(!)?/g)].map(({ index, 1: hasNoFix }) => {
    const line = base.slice(0, index).split('\n').length - 1;
    const fix = hasNoFix ? undefined : { kind: 'edit', path, base, edits: [swapAt(index)], isVerbatim };
    return { path, range: { start: index, end: index + 3 }, line, excerpt: base.split('\n')[line], reason: 'a guess', fix };
  });
}

const swap = (name, { movesTo, ...traits }) => ({
  name,
  summary: name,
  parameters: z.object({ offset: z.int() }),
  menu: { name, shortcut: name === 'swap' ? 's' : undefined, symbols: ['variable'] },
  examples: [{ title: name, before: '<?php $<|>old;', after: '<?php $new;' }],
  appliesTo: ({ document }, { start }) => document.file.source.startsWith('old', start),
  plan({ offset }, { analysis: { document: { path, file } } }) {
    const yaml = join(dirname(path), 'app.yaml');
    const moveTo = movesTo && join(dirname(path), movesTo);
    return {
      title: 'Swap',
      changes: [{ kind: 'edit', path, base: file.source, edits: [swapAt(offset)], moveTo }],
      doubts: [
        ...doubtsIn(yaml, readFileSync(yaml, 'latin1'), true),
        ...doubtsIn(path, file.source, false).filter(({ range }) => range.start !== offset),
      ],
    };
  },
  ...traits,
});

export default {
  name: 'doubting',
  load(container) {
    const all = [
      swap('swap', { effect: 'disk' }),
      swap('swap_strictly', { effect: 'disk', onDoubt: 'refuse' }),
      swap('swap_and_move', { effect: 'disk', movesTo: 'moved.php' }),
      swap('swap_in_buffer', { effect: 'buffer' }),
    ];
    for (const refactoring of all) addRefactoring(container, refactoring.name, () => refactoring);
  },
};
`;

export const MAIN = '<?php\n$old = 1;\necho "old";\n';
export const YAML = 'a: old\nb: old!\nc: old\n';
export const CURSOR = MAIN.indexOf('old');
export const DOUBTS = [
  'app.yaml:1: a: old (a guess)',
  'app.yaml:2: b: old! (a guess)',
  'app.yaml:3: c: old (a guess)',
  'main.php:3: echo "old"; (a guess)',
];
export const TRUSTED = { PHPACTOR_UNCONDITIONAL_TRUST: '1' };

export function doubtingFiles(settings = {}) {
  return {
    '.phpactor.json': JSON.stringify({ 'extensions.files': ['doubting.mjs'], ...settings }),
    'doubting.mjs': EXTENSION,
    'main.php': MAIN,
    'app.yaml': YAML,
  };
}
