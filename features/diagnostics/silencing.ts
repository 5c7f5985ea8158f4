import picomatch from 'picomatch';
import type { SourceFile } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { LineMap } from '../../php/text/line-map.js';
import type { Diagnostic } from './provider.js';

/** With no code it silences all codes, and with no path it holds everywhere. */
export interface IgnoreRule {
  readonly code?: string;
  /** A glob or a folder, from the project's root. */
  readonly path?: string;
}

/** The codes end at the first thing that is none, so a reason may follow after `--` or in brackets. */
const DIRECTIVE =
  /phpactor-ignore(-file|-line|-next-line)?(?![\w-])[ \t]*((?:[a-z][\w.-]*[ \t]*,[ \t]*)*[a-z][\w.-]*)?/g;

/** Tells whether the settings silence a code in a file, or with no code, all of them. */
export function ruleTest(rules: readonly IgnoreRule[]): (relativePath: string, code?: string) => boolean {
  const compiled = rules.map(({ code, path }) => {
    const glob = path?.replace(/^\.?\/|\/$/g, '');
    return { code, matches: glob ? picomatch([glob, `${glob}/**`], { dot: true }) : () => true };
  });
  return (relativePath, code) =>
    compiled.some((rule) => (rule.code === undefined || rule.code === code) && rule.matches(relativePath));
}

/** Tells whether a comment silences a diagnostic. */
export function commentTest(file: SourceFile): (diagnostic: Pick<Diagnostic, 'code' | 'start'>) => boolean {
  if (!file.source.includes('phpactor-ignore')) return () => false;
  const lines = new LineMap(file.source);
  const directives = file.comments.flatMap((comment) =>
    Array.from(textOf(file, comment).matchAll(DIRECTIVE), ([, reach, codes]) => {
      const { line, column } = lines.positionAt(comment.start);
      const standsAlone = /^[ \t]*$/.test(lines.lineText(line).slice(0, column));
      const isForNextLine = reach === '-next-line' || (reach === undefined && standsAlone);
      return {
        line: reach === '-file' ? undefined : isForNextLine ? lines.positionAt(comment.end).line + 1 : line,
        codes: codes?.split(/[ \t]*,[ \t]*/),
      };
    }),
  );
  return ({ code, start }) =>
    directives.some(
      ({ line, codes }) =>
        (line === undefined || line === lines.positionAt(start).line) && (codes?.includes(code) ?? true),
    );
}
