// The capture groups of a regular expression, as the shape of its matches.
import {
  intRange,
  intValue,
  NULL,
  shapeOf,
  STRING,
  stringValue,
  tupleOf,
  type ShapeItem,
  type ShapeType,
  type Type,
} from '../../types/type.js';
import { union } from '../../types/union.js';

const PREG_OFFSET_CAPTURE = 256;
const PREG_UNMATCHED_AS_NULL = 512;
/** Escapes, character classes, brackets with the name or flags that follow, and alternation. */
const TOKEN =
  /\\[^]|\[\^?\]?(?:\\[^]|\[:\w+:\]|[^\]])*\]|\(\?P?[<'](\w+)[>']|\(\?<?!|\(\??|\)(?:[?*]|\{0?,|\{0\})?|\|/g;

/** Syntax that changes which brackets are groups, or which keys the matches have. */
const UNREADABLE = [
  /\(\?[|(#]/, // Branch resets, conditions and comments.
  /\(\*|\\Q/, // Verbs such as (*MARK) and (*ACCEPT), and quoted text.
  /\(\?[a-zA-Z^]*[nxJ][a-zA-Z-]*[:)]|[nxJ][a-zA-Z]*$/, // Modifiers, inside the pattern or after it.
  /^[(|\s]/, // Delimiters that look like syntax.
];

interface Group {
  readonly name: string | undefined;
  readonly captures: boolean;
  readonly parent: Group | undefined;
  isOptional: boolean;
  hasAlternatives: boolean;
}

function captureGroups(pattern: string): Group[] | undefined {
  if (UNREADABLE.some((syntax) => syntax.test(pattern))) return undefined;
  const groups: Group[] = [];
  let open: Group | undefined = {
    name: undefined,
    captures: false,
    parent: undefined,
    isOptional: false,
    hasAlternatives: false,
  };
  for (const [token, name] of pattern.slice(1, pattern.search(/[^a-zA-Z][a-zA-Z]*$/)).matchAll(TOKEN)) {
    if (!open) return undefined;
    if (token === '|') open.hasAlternatives = true;
    else if (token.startsWith('('))
      groups.push(
        (open = {
          name,
          captures: token === '(' || name !== undefined,
          parent: open,
          // What is inside a negative lookaround never takes part in a match.
          isOptional: token.endsWith('!'),
          hasAlternatives: false,
        }),
      );
    else if (token.startsWith(')')) {
      open.isOptional ||= token.length > 1;
      open = open.parent;
    }
  }
  return groups.filter((group) => group.captures);
}

function mayNotMatch(group: Group): boolean {
  return (
    group.isOptional || (group.parent !== undefined && (group.parent.hasAlternatives || mayNotMatch(group.parent)))
  );
}

/** What `preg_match` leaves in its third argument on a match; undefined unless pattern and flags are known. */
export function matchesOf(pattern: Type | undefined, flags: Type | undefined): ShapeType | undefined {
  const text = stringValue(pattern);
  const bits = flags ? intValue(flags) : 0;
  const groups = text === undefined ? undefined : captureGroups(text);
  if (!groups || bits === undefined) return undefined;
  const asNull = (bits & PREG_UNMATCHED_AS_NULL) !== 0;
  const valueOf = (isMaybe: boolean): Type => {
    const value = isMaybe && asNull ? union(STRING, NULL) : STRING;
    return bits & PREG_OFFSET_CAPTURE ? tupleOf([value, intRange(-1, Infinity)]) : value;
  };
  const lastCertain = groups.findLastIndex((group) => !mayNotMatch(group));
  const items = groups.flatMap((group, index): ShapeItem[] => {
    const item = { key: index + 1, type: valueOf(mayNotMatch(group)), optional: index > lastCertain && !asNull };
    return group.name === undefined ? [item] : [{ ...item, key: group.name }, item];
  });
  return shapeOf([{ key: 0, type: valueOf(false), optional: false }, ...items]);
}
