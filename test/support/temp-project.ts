import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { openDocument } from '../../index-store/document.js';
import { Project } from '../../index-store/project.js';
import { toBytes } from '../../php/text/bytes.js';

/**
 * A real project with a real index, gone when the test ends. `files` maps paths from the root to text,
 * to `{ link: target }`, or to any other object for its JSON.
 */
export function tempProject(files = {}, overrides = {}, options = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'project-')));
  const root = join(home, 'root');
  const opened = [];
  onTestFinished(async () => {
    for (const project of opened) await project.close();
    rmSync(home, { recursive: true, force: true });
  });

  const path = (name) => join(root, name);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      if (content === null) rmSync(path(name), { recursive: true });
      else if (typeof content === 'string' || Buffer.isBuffer(content)) writeFileSync(path(name), content);
      else if ('link' in content) symlinkSync(content.link, path(name));
      else writeFileSync(path(name), JSON.stringify(content));
    }
  };
  const settings = {
    root,
    indexPath: join(home, 'cache/my.app'),
    composerEnabled: true,
    includePatterns: ['/**/*'],
    excludePatterns: [],
    extensions: ['php', 'phar', 'inc'],
    stubPaths: [],
    additiveStubs: [],
    builtinStubPath: join(home, 'cache/stubs'),
    followSymlinks: true,
    maxFileSize: 1_000_000,
    ...overrides,
  };
  /** Another Project on the same files and index, as a second or a restarted daemon has. */
  const open = (more = {}) => {
    opened.push(new Project({ ...settings, ...more }, options));
    return opened.at(-1);
  };
  mkdirSync(root);
  write(files);
  return {
    home,
    root,
    settings,
    path,
    write,
    open,
    project: open(),
    /** Paths from the root, sorted. */
    names: (paths) => [...paths].map((absolute) => relative(root, absolute)).sort(),
    buffer: (name, text) => openDocument(toBytes(text), name === '' ? '' : path(name)),
  };
}

/** Files with enough source between them to be sent to the workers. */
export function bulkyFiles(count = 40) {
  const padding = `/* ${'filler '.repeat(Math.max(3000, 300_000 / count))}*/`;
  return Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`bulk/C${n}.php`, `<?php class C${n} extends Base {} ${padding}`]),
  );
}
