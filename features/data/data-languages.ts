// YAML, XML and JSON as languages. A document is written as one PHP array, so that places find its strings as they do
// those of an argument:
//
//     mailer: { class: Post, arguments: [!tagged mail] }
//     return ['mailer' => ['class' => 'Post', 'arguments' => [['!tagged' => 'mail']]]];
import { relative, sep } from 'node:path';
import type { Language } from '../../php/inference/languages.js';
import type { PhpWriter } from '../../php/syntax/templates/php-writer.js';
import { PLACEHOLDER } from '../completion/php/cursor.js';
import type { DataNode } from './data-node.js';
import { type DATA_FORMATS } from './read-data.js';

/** The YAML, XML and JSON files that a framework reads. No other file of those formats is looked at. */
export interface DataFiles {
  /** What places call them, as their `data`. Several claims may share an id, and a file may have several. */
  readonly id: string;
  /** Matches the path from the project's root, with a `/` at its start and between folders. */
  readonly paths: RegExp;
}

export function dataLanguage(
  format: (typeof DATA_FORMATS)[number],
  root: string,
  claims: readonly DataFiles[],
): Language {
  return {
    name: format.name,
    endings: [],
    hasOwnSyntax: true,
    claimsKey: claims.map(({ id, paths }) => `${id} ${paths.source}`).join(),
    claimsOf(path) {
      if (!format.ending.test(path)) return [];
      const route = `/${relative(root, path).replaceAll(sep, '/')}`;
      return [...new Set(claims.filter(({ paths }) => paths.test(route)).map(({ id }) => id))];
    },
    translate(source, php) {
      php.generate('return ');
      new ArrayWriter(php, format.name !== 'xml').value(format.read(source));
      php.generate(';');
    },
  };
}

class ArrayWriter {
  private reached = 0;

  constructor(
    private readonly php: PhpWriter,
    private readonly hasEscapes: boolean,
  ) {}

  value(node: DataNode): void {
    const { php } = this;
    if (node.tag) php.generate(`[${quoted(node.tag)} => `);
    if (node.kind !== 'scalar') this.array(node);
    else if (this.mayBecomeKey(node)) this.loneKey(node);
    else this.scalar(node);
    if (node.tag) php.generate(']');
  }

  private loneKey(key: DataNode): void {
    this.php.generate('[');
    this.key(key);
    this.php.generate('null]');
  }

  private array(node: DataNode): void {
    this.php.generate('[');
    // What an alias repeats has been written at its anchor.
    for (const child of node.children.filter(({ parent }) => parent === node)) {
      if (child.key) this.key(child.key);
      this.value(child);
      this.php.generate(', ');
    }
    this.php.generate(']');
  }

  private key(key: DataNode): void {
    if (key.start < key.end) this.scalar(key);
    else this.php.generate(quoted(key.value));
    this.php.generate(' => ');
  }

  private scalar({ start, end, value }: DataNode): void {
    const { source } = this.php;
    const isAlias = source[start] === '*' && !value.startsWith('*');
    if (start >= end || start < this.reached || isAlias) return this.php.generate('null');
    // With its double quotes in its range, a string's `\\` is counted and completed as PHP's is.
    const isEscaped = this.hasEscapes && source[start - 1] === '"' && start > this.reached;
    const range = isEscaped ? { start: start - 1, end: source[end] === '"' ? end + 1 : end } : { start, end };
    this.php.standIn(quoted(value), range);
    this.reached = range.end;
  }

  /** The first key of a map reads as a value until its colon is typed. */
  private mayBecomeKey({ key, start, value }: DataNode): boolean {
    if (!this.hasEscapes || !value.includes(PLACEHOLDER)) return false;
    return key ? this.php.source.slice(key.end, start).includes('\n') : start === this.php.source.search(/\S/);
  }
}

function quoted(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&')}'`;
}
