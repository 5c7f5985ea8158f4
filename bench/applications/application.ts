import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { filesBelow } from '../../index-store/files/expand-path.js';
import type { connect, Subject } from '../subject.js';

const NOT_THE_APPLICATIONS = new Set(['vendor', 'node_modules', '.git', 'storage', 'lang', 'var']);

export interface Source {
  readonly path: string;
  /** From the application's root. */
  readonly name: string;
  /** One character for each byte, so that an index into it is an offset. */
  readonly text: string;
}

/** What a measure gets: an indexed application whose daemon is running. */
export interface Application {
  readonly root: string;
  readonly sources: readonly Source[];
  readonly subject: Subject;
  readonly connection: ReturnType<typeof connect>;
  /** Whether each miss is to be printed. */
  readonly isVerbose: boolean;
}

/** Its own PHP files and templates, without the language files. */
export function sourcesOf(root: string): Source[] {
  return filesBelow(root, (folder) => !NOT_THE_APPLICATIONS.has(folder))
    .filter((path) => /\.(?:php|twig)$/.test(path))
    .sort()
    .map((path) => ({ path, name: relative(root, path), text: readFileSync(path, 'latin1') }));
}

export const isLaravel = (root: string): boolean => existsSync(join(root, 'artisan'));

export function lineCountOf(sources: readonly Source[]): number {
  return sources.reduce((sum, { text }) => sum + text.split('\n').length, 0);
}

/** Whether `goto_definition` finds anything there. */
export async function jumpsAt({ connection }: Application, { path, text }: Source, offset: number): Promise<boolean> {
  const source = Buffer.from(text, 'latin1').toString();
  return (await connection.ask('goto_definition', { source, offset, path })).isOk;
}

export function lineAt({ name, text }: Source, offset: number): string {
  return `${name}:${text.slice(0, offset).split('\n').length}`;
}

export function share(hits: number, total: number): string {
  return total === 0 ? 'none written' : `${((100 * hits) / total).toFixed(1)}% (${hits} of ${total})`;
}
