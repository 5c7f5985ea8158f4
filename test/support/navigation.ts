import { relative } from 'node:path';
import { Analyser } from '../../features/analyser.js';
import { ReferenceFinder } from '../../features/navigation/references/reference-finder.js';
import { inThreadRunner } from '../../index-store/bulk.js';
import { toBytes } from '../../php/text/bytes.js';
import { atCursor } from './php.js';
import { tempProject } from './temp-project.js';

/** `[|name|]` marks a range. A marker may say more after a `#`: `[|name#import|]`. */
const MARKED = /\[\|(.*?)(?:#([\w -]+))?\|\]/g;

/**
 * An indexed project in which one file has a `<|>`, and that file's analysis. A lone string is the file `a.php`.
 * `marks` lists the `[|…|]` of all files, in the form that `mark` gives.
 */
export async function projectAtCursor(marked) {
  const files = typeof marked === 'string' ? { 'a.php': marked } : marked;
  const isText = (content) => typeof content === 'string';
  const plain = (text) => text.replace(MARKED, '$1');
  const withoutCursor = (text) => text.replace('<|>', '');
  const temp = tempProject(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, isText(text) ? plain(withoutCursor(text)) : text]),
    ),
  );
  await temp.project.refresh();
  const [name, text] = Object.entries(files).find(([, content]) => isText(content) && content.includes('<|>'));
  const { source, offset } = atCursor(plain(text.replace('<|>', '\0')).replace('\0', '<|>'));
  const mark = (path, start, written, note) =>
    [`${relative(temp.root, path)}:${start}`, written, note].filter(Boolean).join(' ');
  const marks = Object.keys(files)
    .sort()
    .filter((file) => isText(files[file]))
    .flatMap((file) => {
      const content = withoutCursor(files[file]);
      return [...content.matchAll(MARKED)].map(({ 1: written, 2: note, index }) =>
        mark(temp.path(file), Buffer.byteLength(plain(content.slice(0, index))), written, note),
      );
    });
  const analyser = new Analyser(temp.project);
  const finder = new ReferenceFinder(analyser, inThreadRunner(temp.project));
  return {
    ...temp,
    analyser,
    finder,
    offset,
    mark,
    marks,
    analysis: analyser.ofBuffer(toBytes(source), temp.path(name)),
  };
}
