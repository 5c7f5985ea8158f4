// Reads the keys of a file that returns an array, as config and language files do.
// `return ['pages' => ['size' => 15]]` has the keys `pages` and `pages.size`.
import { isDeepStrictEqual } from 'node:util';
import { calledName, derived, literalOf, type Reflector, type Syntax, walk } from '../../../daemon/api/index.js';
import { locationOf } from './setup-calls.js';
import { onlyValueOf } from './values.js';

/** A hover shows no more of a value than this. */
const MAX_TEXT_BYTES = 600;
const BYTES_PER_KEY = 300;
/** Variables that stand for each other end here. */
const MAX_DEPTH = 12;

export interface KeyedValue {
  readonly path: string;
  /** Of the key. */
  readonly offset: number;
  /** Of the value. */
  readonly start: number;
  readonly end: number;
  /** A string's value, or else the code. */
  readonly text: string;
  readonly form: 'string' | 'array' | 'code';
}

/** By dotted key, in the file's order. The file's whole value is under ''. Empty if the file returns nothing. */
export const keysOfFile = derived(
  (reflector, path: string): ReadonlyMap<string, KeyedValue> => {
    const file = reflector.declaringFile(path)?.file;
    const keys = new Map<string, KeyedValue>();
    const returned = file && returnedValueOf(file);
    if (!returned) return keys;
    const add = (name: string, offset: number, value: Syntax.Node, depth: number): void => {
      const { start, end } = value;
      const items = depth < MAX_DEPTH ? itemsOf(file, value) : [];
      const text = literalOf(value.kind === 'StringLiteral' || value.kind === 'Binary' ? value : undefined);
      const isArray = value.kind === 'ArrayLiteral' || items.length > 0;
      const shown = typeof text === 'string' ? text : file.source.slice(start, end);
      const form = typeof text === 'string' ? 'string' : isArray ? 'array' : 'code';
      keys.set(name, { path, offset, start, end, text: cutShort(shown), form });
      for (const { key, value: inner } of items) {
        const step = literalOf(key, { reflector });
        if (!key || !inner || (typeof step !== 'string' && typeof step !== 'number')) continue;
        add(name === '' ? String(step) : `${name}.${step}`, locationOf(path, key).offset, inner, depth + 1);
      }
    };
    add('', 0, returned, 0);
    for (const { name, key, value } of laterAssignmentsIn(file))
      if (!keys.has(name)) add(name, locationOf(path, key).offset, value, 1);
    return keys;
  },
  { fallback: new Map(), isSame: isDeepStrictEqual, bytesOf: (keys) => keys.size * BYTES_PER_KEY },
);

/** Whether `keysOfFile` has every key: the file returns arrays and strings, and computes nothing. */
export const hasOnlyWrittenKeys = derived(
  (reflector, path: string): boolean => {
    const file = reflector.declaringFile(path)?.file;
    const isWritten = (node: Syntax.Node | undefined): boolean =>
      node?.kind === 'ArrayLiteral'
        ? node.items.every(
            ({ key, value, spread }) => !spread && (!key || literalOf(key) !== undefined) && isWritten(value),
          )
        : node?.kind === 'Binary'
          ? node.operator === '.'
          : literalOf(node) !== undefined;
    return isWritten(file?.statements.find((node) => node.kind === 'Return')?.value);
  },
  { fallback: false },
);

export function returnedValueOf(file: Syntax.SourceFile): Syntax.Node | undefined {
  const returned = file.statements.find((node) => node.kind === 'Return')?.value;
  return returned?.kind === 'Variable' ? onlyValueOf(file, returned.name) : returned;
}

/** `$config['disks']['local'] = […]`, in a file that ends with `return $config`. */
function laterAssignmentsIn(file: Syntax.SourceFile): { name: string; key: Syntax.Node; value: Syntax.Node }[] {
  const returned = file.statements.find((node) => node.kind === 'Return')?.value;
  if (returned?.kind !== 'Variable') return [];
  const stepsTo = (target: Syntax.Node): string[] | undefined => {
    if (target.kind === 'Variable') return target.name === returned.name ? [] : undefined;
    if (target.kind !== 'OffsetAccess' || target.offset?.kind !== 'StringLiteral') return undefined;
    return stepsTo(target.target)?.concat(target.offset.value);
  };
  const found: ReturnType<typeof laterAssignmentsIn> = [];
  walk(file, (node) => {
    if (node.kind !== 'Assignment' || node.target.kind !== 'OffsetAccess' || !node.target.offset) return;
    const name = stepsTo(node.target)?.join('.');
    if (name) found.push({ name, key: node.target.offset, value: node.value });
  });
  return found;
}

/** The key that is written at an offset of the file. */
export function keyAt(reflector: Reflector, path: string, offset: number): string | undefined {
  for (const [key, value] of keysOfFile(reflector, path))
    if (key !== '' && value.offset - 1 <= offset && offset < value.start) return key;
  return undefined;
}

export function firstLineOf({ text, form }: KeyedValue): string {
  return form === 'array' ? 'array' : text.replace(/\r?\n[^]*/, '');
}

/** Also through `array_merge()`, `+` and variables. */
function itemsOf(file: Syntax.SourceFile, value: Syntax.Node | undefined, depth = 0): Syntax.ArrayItem[] {
  const inner = (node: Syntax.Node | undefined): Syntax.ArrayItem[] => itemsOf(file, node, depth + 1);
  if (!value || depth > MAX_DEPTH) return [];
  if (value.kind === 'ArrayLiteral') return value.items.flatMap((item) => (item.spread ? inner(item.value) : item));
  if (value.kind === 'Variable') return inner(onlyValueOf(file, value.name));
  if (value.kind === 'Binary' && value.operator === '+') return [...inner(value.right), ...inner(value.left)];
  const isMerge = value.kind === 'FunctionCall' && /^array_(?:merge|replace|filter)/.test(calledName(value));
  return isMerge ? value.arguments.items.flatMap((argument) => inner(argument.value)) : [];
}

/** The text is bytes, so it is cut at a space, which is never inside a character. */
function cutShort(text: string): string {
  return text.length > MAX_TEXT_BYTES
    ? `${text.slice(0, Math.max(0, text.lastIndexOf(' ', MAX_TEXT_BYTES)))} ...`
    : text;
}
