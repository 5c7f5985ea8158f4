import { relative } from 'node:path';
import { referenceFinderKey } from '../../daemon/wiring/extensions/navigation-extension.js';
import { analyserKey } from '../../daemon/wiring/extensions/types-extension.js';
import { bulkRunnerKey } from '../../daemon/wiring/index-services.js';
import { checkedText } from '../../features/refactor/change-set.js';
import { withFixes } from '../../features/refactor/doubts/doubt.js';
import { planRenameAt } from '../../features/refactor/rename/rename.js';
import { toBytes, toText } from '../../php/text/bytes.js';
import { editorOn } from './refactor.js';

/**
 * Plans a rename in files where `§old§` must be followed and `¿old?` must be a doubt. The cursor is in the first `§`.
 * It gives the files as they would be, with each doubt that is left marked, beside what the marks call for.
 * After a `>`, a mark has the new spelling: `§urgent>pressing§`. A doubt has it after `=>`, and nothing there if it has no fix.
 */
export async function planMarkedRename(marked, newName) {
  const files = typeof marked === 'string' ? { 'main.php': `<?php ${marked}` } : marked;
  const MARK = /§([^§>]*)(?:>([^§]*))?§|¿([^?]*?)(?:=>([^?]*))?\?/g;
  const mapped = (replace) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(MARK, replace)]));
  let hasCursor = false;
  const editor = await editorOn(
    mapped((_, followed, __, doubted) => {
      const cursor = followed !== undefined && !hasCursor ? '<|>' : '';
      hasCursor ||= cursor !== '';
      return followed === undefined ? doubted : followed.slice(0, 1) + cursor + followed.slice(1);
    }),
  );
  const plan = await editor.application.work('renaming', editor.caller, async (container) => {
    const services = {
      analyser: container.lazy(analyserKey),
      finder: container.lazy(referenceFinderKey),
      bulk: container.lazy(bulkRunnerKey),
    };
    await services.analyser().project.refresh();
    const analysis = services.analyser().ofBuffer(toBytes(editor.buffer.source), editor.buffer.path);
    return planRenameAt(services, analysis, editor.buffer.offset, newName, {});
  });
  const before = mapped((_, followed, __, doubted) => followed ?? doubted);
  const after = ({ changes }) => ({
    ...before,
    ...Object.fromEntries(
      changes.map((change) => [relative(editor.root, change.path), toText(checkedText(change, 80500))]),
    ),
  });
  const markedDoubts = Object.fromEntries(
    Object.entries(before).map(([name, text]) => {
      const ranges = plan.doubts.filter(({ path }) => path === editor.path(name)).map(({ range }) => range);
      const withMark = (all, { start, end }) => `${all.slice(0, start)}¿${all.slice(start, end)}?${all.slice(end)}`;
      return [name, ranges.reduceRight(withMark, text)];
    }),
  );
  return {
    before,
    doubts: plan.doubts,
    actual: { doubts: markedDoubts, left: after(plan), changed: after(withFixes(plan, plan.doubts)) },
    expected: {
      doubts: mapped((_, followed, __, doubted) => followed ?? `¿${doubted}?`),
      left: mapped((_, followed, spelling, doubted) => (followed === undefined ? doubted : (spelling ?? newName))),
      changed: mapped((_, followed, spelling, doubted, fix) =>
        followed === undefined ? (fix === '' ? doubted : (fix ?? newName)) : (spelling ?? newName),
      ),
    },
  };
}
