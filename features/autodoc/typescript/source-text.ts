// Just enough of TypeScript's syntax to find tagged comments, and the declarations under them.

export interface TaggedComment {
  /** What follows `@autodoc`, without the stars that open its lines. */
  readonly text: string;
  /** Of the tag, from 1. */
  readonly line: number;
  readonly indent: string;
  /** Just past the comment's line, or past the comment if code follows it there. */
  readonly end: number;
  readonly declaration: Declaration | undefined;
}

export interface Declaration {
  readonly start: number;
  readonly end: number;
  readonly indent: string;
  /** `export`, `declare` and `default` as written, with their spaces. */
  readonly modifiers: string;
  readonly keyword: string;
  readonly name: string;
}

const STRING = String.raw`'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|\`(?:\\[^]|[^\`\\])*\``.replaceAll('\\`', '`');
const COMMENT = String.raw`\/\*[^]*?\*\/|\/\/.*`;
const REGEX = String.raw`(?<=[=(,:][ \t]*)\/(?![*/>])(?:\\.|[^/\\\n])+\/`;
const TAG = /^[ \t]*(?:\/\*+|\*+)?[ \t]*@autodoc(?=\s|\*\/)/m;
const HEADING =
  /\r?\n([ \t]*)((?:(?:export|declare|default)[ \t]+)*)(type|interface|(?:const[ \t]+)?enum)[ \t]+([\p{ID_Start}$_][\p{ID_Continue}$]*)/uy;

export function taggedComments(source: string): TaggedComment[] {
  const found: TaggedComment[] = [];
  for (const { 0: comment, index } of source.matchAll(new RegExp(`${COMMENT}|${STRING}|${REGEX}`, 'g'))) {
    const tag = comment.startsWith('/*') ? TAG.exec(comment) : null;
    if (!tag) continue;
    const after = index + comment.length;
    const lineRest = /[ \t]*(?:\/\/.*)?(?=\r?\n|$)/y;
    lineRest.lastIndex = after;
    const end = after + (lineRest.exec(source)?.[0].length ?? 0);
    found.push({
      text: comment
        .slice(tag.index + tag[0].length, -2)
        .replace(/\r?\n[ \t]*\*?/g, '\n')
        .replace(/\*+$/, '')
        .trim(),
      line: source.slice(0, index + tag.index).split('\n').length,
      indent: /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', index) + 1, index))?.[0] ?? '',
      end,
      declaration: declarationAt(source, end),
    });
  }
  return found;
}

function declarationAt(source: string, offset: number): Declaration | undefined {
  HEADING.lastIndex = offset;
  const [heading, indent = '', modifiers = '', keyword = '', name = ''] = HEADING.exec(source) ?? [];
  if (!heading) return undefined;
  const start = offset + heading.indexOf('\n') + 1;
  return {
    start,
    end: endOfDeclaration(source, offset + heading.length, keyword === 'type'),
    indent,
    modifiers,
    keyword,
    name,
  };
}

/** An alias ends at a semicolon or a line break, outside brackets, unless an operator carries it on. -1 if it never ends. */
function endOfDeclaration(source: string, from: number, isAlias: boolean): number {
  const tokens = new RegExp(`${COMMENT}|${STRING}|=>|[\\w$]+|\\S|\\n`, 'g');
  let [depth, last, end] = [0, '', from];
  tokens.lastIndex = from;
  for (let match; (match = tokens.exec(source));) {
    const [token] = match;
    if (/^\/[*/]/.test(token)) continue;
    if (depth === 0 && isAlias && (token === ';' || token === '}' || source.startsWith('</', match.index))) return end;
    if (token === '\n') {
      const goesOn =
        /^(?:[=|&?:.]|=>|extends|keyof|typeof)$/.test(last) ||
        /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*[=|&?:.]/.test(source.slice(match.index, match.index + 2000));
      if (depth === 0 && isAlias && !goesOn) return end;
      continue;
    }
    depth += '{[(<'.includes(token) ? 1 : '}])>'.includes(token) ? -1 : 0;
    [last, end] = [token, tokens.lastIndex];
    if (depth === 0 && !isAlias && token === '}') return end;
  }
  return depth === 0 && isAlias ? end : -1;
}
