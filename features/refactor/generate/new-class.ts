import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Project } from '../../../index-store/project.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { bufferOfBytes } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';

const KEYWORDS = new Map([
  ['default', 'class'],
  ['interface', 'interface'],
  ['trait', 'trait'],
  ['enum', 'enum'],
]);

/** Writes the empty class-like that Composer's rules expect at a path. It never overwrites. */
export function createClassFile(project: Project, path: string, variant: string): void {
  const keyword = KEYWORDS.get(variant);
  if (!keyword) throw new UserError(`Unknown class variant "${variant}". Known: ${[...KEYWORDS.keys()].join(', ')}`);
  const fqn = project.composer.classForPath(path);
  if (fqn === undefined) throw new UserError(`No autoload rule names a class for "${path}"`);
  const namespace = namespaceOf(fqn) && `namespace ${namespaceOf(fqn)};\n\n`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bufferOfBytes(`<?php\n\n${namespace}${keyword} ${shortName(fqn)}\n{\n}\n`), { flag: 'wx' });
  } catch (error) {
    throw new UserError(`Could not create "${path}": ${(error as Error).message}`);
  }
  project.noteChange();
}
