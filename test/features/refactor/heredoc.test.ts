import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { applyEdits } from '../../../features/refactor/change-set.js';
import { toggleHeredoc } from '../../../features/refactor/generate/heredoc.js';
import { lacks } from '../../support/php.js';
import { tempProject } from '../../support/temp-project.js';

it.skipIf(lacks('php'))('keeps the value of any string, there and back', () => {
  const analyser = new Analyser(tempProject().project);
  const refactoring = toggleHeredoc({ analyser: () => analyser, style: () => ({ indentation: '    ' }) });
  const toggled = (literal) => {
    const source = `<?php echo ${literal};`;
    const [{ edits }] = refactoring.plan({ offset: 12 }, { analysis: analyser.ofBuffer(source) }).changes;
    return applyEdits(source, edits).slice(11, -1);
  };
  const common = ['a ', ' ', '\n', 'EOT ', '\\\\', '\\n', '$v ', '\\$', '\\q', '{$m["k"]}', '\t'];
  const text = (...more) =>
    fc.array(fc.constantFrom(...common, ...more), { maxLength: 8 }).map((pieces) => pieces.join(''));
  const literals = fc.oneof(
    text("\\'", '"').map((body) => `'${body}'`),
    text('\\"', "'").map((body) => `"${body}"`),
    fc
      .tuple(text('"', '\\"', "'"), fc.constantFrom('X', "'X'"))
      .map(([body, label]) => `<<<${label}\n  ${body.replaceAll('\n', '\n  ')}\n  X`),
  );

  const triples = fc
    .sample(literals, { seed: 4, numRuns: 300 })
    .map((one) => [one, toggled(one), toggled(toggled(one))]);
  const program = `<?php $v = 1; $m = ['k' => 2]; echo json_encode([${triples.map((three) => `[${three.join(', ')}]`).join(',\n')}]);`;
  const values = JSON.parse(execFileSync('php', [], { input: program, encoding: 'utf8' }));
  expect(triples.filter((_, at) => new Set(values[at]).size > 1)).toEqual([]);
});
