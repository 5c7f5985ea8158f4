import { relative } from 'node:path';
import { Analyser } from '../../features/analyser.js';
import { DOCTRINE_HINTS } from '../../frameworks/doctrine/conventions/doubt-hints.js';
import { LARAVEL_HINTS } from '../../frameworks/laravel/conventions/doubt-hints.js';
import { EXAMPLE_COMPOSER } from '../../features/example-text.js';
import { checkedText } from '../../features/refactor/change-set.js';
import { withFixes } from '../../features/refactor/doubts/doubt.js';
import { fileMoves, planMove } from '../../features/refactor/move/move-files.js';
import { planNameChange } from '../../features/refactor/move/plan-names.js';
import { inThreadRunner } from '../../index-store/bulk.js';
import { tempProject } from './temp-project.js';

/**
 * Plans in a project that autoloads `App\` from `src/`. It gives the changed files by their new paths, the same with
 * every doubt's fix, and the doubts as `path:line`.
 */
async function outcomeOf(files, plan) {
  const temp = tempProject({ 'composer.json': EXAMPLE_COMPOSER, ...files });
  await temp.project.refresh();
  const analyser = new Analyser(temp.project);
  analyser.doubtHints = [LARAVEL_HINTS, DOCTRINE_HINTS];
  const planned = await plan({ analyser: () => analyser, bulk: () => inThreadRunner(temp.project) }, temp);
  const textsOf = ({ changes }) =>
    Object.fromEntries(
      changes.map((change) => [
        relative(temp.root, change.moveTo ?? change.path),
        change.kind === 'edit' ? checkedText(change, 80400) : files[relative(temp.root, change.path)],
      ]),
    );
  return {
    changed: textsOf(planned),
    fixed: textsOf(withFixes(planned, planned.doubts)),
    doubts: planned.doubts.map(({ path, line }) => `${relative(temp.root, path)}:${line + 1}`),
    reasons: planned.doubts.map(({ reason }) => reason),
    notices: planned.notices.map(({ message }) => message),
  };
}

/** `outside` lists the files that the chosen filesystem lacks. */
export function planOfMove(files, from, to, outside = []) {
  return outcomeOf(files, (services, { project, path }) =>
    planMove(services, fileMoves(project, path(from), path(to)), {
      scope: { name: 'git', has: (file) => !outside.map(path).includes(file) },
    }),
  );
}

export function planOfRename(files, kind, name, to, options = { movesFile: true }) {
  return outcomeOf(files, (services) =>
    planNameChange(services, services.analyser().ofBuffer(''), { kind, name }, to, options),
  );
}
