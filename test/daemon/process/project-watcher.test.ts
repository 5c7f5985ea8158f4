import { describe, expect, it, onTestFinished } from 'vitest';
import { ProjectWatcher } from '../../../daemon/process/project-watcher.js';
import { silentLogger } from '../../../daemon/server/logger.js';
import { tempProject } from '../../support/temp-project.js';

async function watch(temp, watchers) {
  const watcher = new ProjectWatcher(temp.project, { watchers, pollMs: 30, bufferMs: 10 }, silentLogger);
  onTestFinished(() => watcher.close());
  await watcher.ready;
  const classes = () => [...temp.project.viewWithoutBuiltins().namesByShortPrefix('class', '')].map(({ fqn }) => fqn);
  return (expected) => expect.poll(classes, { timeout: 20_000 }).toEqual(expected);
}

describe('the watcher', () => {
  it.each(['inotify', 'find'])('keeps the index warm by %s, also inside a new tree of folders', async (name) => {
    const temp = tempProject();
    const becomes = await watch(temp, ['lsp', name]);

    temp.write({ 'a/b/c/d.php': '<?php class First {}' });
    await becomes(['First']);
    temp.write({ 'a/b/c/d.php': '<?php class Second {}' });
    await becomes(['Second']);
    temp.write({ a: null });
    await becomes([]);
  });

  it('falls back to polling where it cannot subscribe', async () => {
    const temp = tempProject({ '.': null });
    const becomes = await watch(temp, ['inotify', 'find']);

    temp.write({ 'a.php': '<?php class Polled {}' });

    await becomes(['Polled']);
  });
});
