// Tells by its first bytes whether a file is PHP, where its name does not say: `artisan` and Drupal's `shop.install`
// are, while `Makefile` and Debian's `shop.install` are not.
import { closeSync, openSync, readSync, type Stats } from 'node:fs';
import { hasSameStats, isSettled, stampOf, statOf, type Stamp } from './stamp.js';

/** What a file's start must show. */
export type PhpSign =
  /** `#!/usr/bin/env php`. */
  | 'shebang'
  /** That, or `<?php` in a file that no other program runs. */
  | 'opening-tag';

/** A file whose PHP starts later than this is taken for something else. */
const HEAD_BYTES = 512;
const PHP_SHEBANG = /^#![^\n]*[/ \t]php[\d.]*(?:-(?:cli|cgi))?(?:\s|$)/;
/** First in the file or on its line, or after markup. In a shell's `echo "<?php …"` it is none of these. */
const OPENING_TAG = /(?:^(?:\xef\xbb\xbf)?|[>\n])[ \t]*<\?(?:php\s|[=\s])/i;

export function startsAsPhp(path: string, sign: PhpSign): boolean {
  const head = headOf(path);
  if (head.startsWith('#!')) return PHP_SHEBANG.test(head);
  return sign === 'opening-tag' && OPENING_TAG.test(head) && !head.includes('\0');
}

/** Empty where it cannot be read. The caller knows that it is a regular file: opening a pipe would block. */
function headOf(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.toString('latin1', 0, readSync(descriptor, head, 0, HEAD_BYTES, 0));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

interface Verdict {
  readonly stamp: Stamp;
  readonly isPhp: boolean;
}

/** Remembers from one sweep to the next what `startsAsPhp` said, so that a file is opened again only once it changes. */
export class PhpContentCache {
  private previous = new Map<string, Verdict>();
  private current = new Map<string, Verdict>();

  /** Forgets the files that the last sweep did not ask about. */
  startSweep(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  /** The file's stats, if it is PHP. */
  statsIfPhp(path: string, sign: PhpSign): Stats | undefined {
    const stats = statOf(path);
    if (!stats?.isFile()) return undefined;
    const key = `${sign} ${path}`;
    const known = this.previous.get(key);
    const isStillTrue = known !== undefined && hasSameStats(known.stamp, stats);
    const mayKeep = isStillTrue || isSettled(stats, Date.now());
    const verdict = isStillTrue ? known : { stamp: stampOf(stats), isPhp: startsAsPhp(path, sign) };
    if (mayKeep) this.current.set(key, verdict);
    return verdict.isPhp ? stats : undefined;
  }
}
