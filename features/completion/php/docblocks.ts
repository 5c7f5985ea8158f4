import type { Comment, FunctionLike } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { isSpace } from '../../../php/text/bytes.js';
import { NAME_BYTE, NAME_BYTES, WORD } from '../../../php/text/identifiers.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { Matcher, Priority, words } from './matching.js';
import { CLASS_FILTERS, completeNames } from './names.js';
import { offerVariable, variablesInScope } from './variables.js';

const ENDS_IN_FIRST_VARIABLE = new RegExp(String.raw`^[^$]*\$${NAME_BYTE}*$`);
const TYPED_TYPE = new RegExp(String.raw`[${NAME_BYTES}\\-]*$`);
const VARIABLE = new RegExp(String.raw`\$(${WORD})`, 'g');
const DOCUMENTED_PARAMETER = new RegExp(String.raw`@param[ \t][^$\n]*\$(${WORD})`, 'g');
const TEMPLATE_OR_ALIAS = new RegExp(String.raw`@(?:\w+-)?(?:template(?:-co\w+)?|type)[ \t]+(${WORD})`, 'g');
const TEMPLATE_BEFORE_BOUND = new RegExp(String.raw`^[ \t]+${WORD}[ \t]+(?:of|as|=)(?=[ \t])`);
const OPEN_PARAMETER_LIST = new RegExp(String.raw`${NAME_BYTE}\([^()]*$`);
const ALIAS_NAME = new RegExp(String.raw`^[ \t]+${WORD}(?:[ \t]*=)?`);
const TAGS = words(`param return var throws deprecated template extends implements use method property property-read
  property-write mixin see link inheritDoc internal api final readonly immutable pure todo since author copyright license
  package version example uses template-covariant template-contravariant param-out param-closure-this covers dataProvider
  depends group test`);
const TOOL_TAGS = words(`param return var template type import-type assert assert-if-true assert-if-false pure
  require-extends require-implements`).flatMap((tag) => [`phpstan-${tag}`, `psalm-${tag}`]);
const TYPES = words(`string int bool float array list iterable object callable mixed null void never false true resource
  self static scalar numeric array-key class-string callable-string numeric-string literal-string non-empty-string
  non-empty-array non-empty-list positive-int negative-int non-negative-int key-of value-of`);

const TAG_START = /(?:\/\*\*|\n[ \t]*\*?|\{)[ \t]*@(?:(?:phpstan|psalm|phan)-)?([\w-]+)/g;
const TYPE_TAG = /^(?:param.*|return|var|property.*|method|assert.*|(?:self|this)-out|type)$/;
const CLASS_TAG = /^(?:(?:template-|require-)?(?:extends|implements)|(?:template-)?use|mixin|see|uses|covers)$/;

/** Tags, the types that they take, and their variables. */
export async function completeDocblock(context: Context): Promise<Offers> {
  const { cursor } = context;
  if (cursor.place.kind !== 'docblock') return NO_OFFERS;
  const { comment } = cursor.place;
  const text = cursor.source.slice(comment.start, cursor.offset);
  const typedTag = /(?:\*|\{|\n)[ \t]*(@[\w-]*)$/.exec(text)?.[1];
  if (typedTag)
    return {
      offers: offerHyphenated(
        cursor,
        [...TAGS, ...TOOL_TAGS].map((tag) => `@${tag}`),
        typedTag,
      ),
    };

  const last = [...text.matchAll(TAG_START)].at(-1);
  if (!last) return NO_OFFERS;
  const [found, tag = ''] = last;
  const operands = text.slice(last.index + found.length).replace(/\r?\n[ \t]*\*?/g, '\n');
  if (ENDS_IN_FIRST_VARIABLE.test(operands)) return { offers: offerTagVariables(cursor, comment, tag) };
  const typed = TYPED_TYPE.exec(operands)?.[0] ?? '';
  const lead = operands.slice(0, operands.length - typed.length);
  if (!expectsType(tag, lead)) return NO_OFFERS;
  if (tag === 'throws') return completeNames(context, CLASS_FILTERS.catch);
  if (CLASS_TAG.test(tag) && !lead.includes('<')) return completeNames(context, CLASS_FILTERS.any);
  const keywords = offerHyphenated(cursor, [...templatesAround(cursor, comment), ...TYPES], typed);
  const classes = typed.includes('-')
    ? NO_OFFERS
    : await completeNames(context, { ...CLASS_FILTERS.type, needsWord: true });
  return { ...classes, offers: [...keywords, ...classes.offers] };
}

/** Doctrine's: classes whose docblock has `@Annotation`. */
export function completeAnnotations(context: Context): Offers | Promise<Offers> {
  const { place, before, qualifier, word } = context.cursor;
  const isAnnotation =
    place.kind === 'docblock' && /[*({,=\n][ \t]*@$/.test(before) && !/^[a-z]/.test(qualifier + word.typed);
  return isAnnotation ? completeNames(context, { ...CLASS_FILTERS.annotation, needsWord: true }) : NO_OFFERS;
}

function offerHyphenated(cursor: Cursor, names: readonly string[], typed: string): Offer[] {
  const matcher = new Matcher(typed);
  return names.flatMap((name) => {
    const score = matcher.score(name);
    return score === undefined
      ? []
      : { name, type: 'keyword', start: cursor.offset - typed.length, priority: Priority.local + score };
  });
}

/** Whether a type may come after `lead`, which is what stands between the tag and the word. */
function expectsType(tag: string, lead: string): boolean {
  if (/^template(?:-co\w+)?$/.test(tag))
    return TEMPLATE_BEFORE_BOUND.test(lead) && isOpenType(lead.replace(TEMPLATE_BEFORE_BOUND, ''));
  if (tag === 'method' && OPEN_PARAMETER_LIST.test(lead)) return isOpenType(` ${/[^(,]*$/.exec(lead)?.[0]}`);
  const type =
    tag === 'type' ? lead.replace(ALIAS_NAME, '') : tag === 'method' ? lead.replace(/^[ \t]+static\b/, '') : lead;
  return (tag === 'throws' || TYPE_TAG.test(tag) || CLASS_TAG.test(tag)) && isOpenType(type);
}

function isOpenType(lead: string): boolean {
  if (!/^[ \t]/.test(lead)) return false;
  let outer = lead.replace(/[ \t]*([|&:])[ \t]*/g, '$1').replace(/^[ \t]+/, '');
  for (let inner = ''; inner !== outer;)
    [inner, outer] = [outer, outer.replace(/<[^<>{}()]*>|\{[^<>{}()]*\}|\([^<>{}()]*\)/g, '_')];
  // A space outside all brackets has ended the type.
  if (/^[^<{(]*[ \t\n]/.test(outer) || outer.endsWith('::')) return false;
  return /(?:^|[|&<({,:?!=])[ \t\n]*$/.test(outer);
}

function offerTagVariables(cursor: Cursor, comment: Comment, tag: string): Offer[] {
  if (tag === 'var') {
    const next = /^[ \t\r\n]*([^\n]*)/.exec(cursor.source.slice(comment.end, comment.end + 400))?.[1] ?? '';
    const upcoming = [...next.matchAll(VARIABLE)].flatMap(([, name = '']) =>
      offerVariable(cursor, name, undefined, Priority.expected),
    );
    return [
      ...upcoming,
      ...variablesInScope(cursor).flatMap(([name, type]) => offerVariable(cursor, name, type, Priority.local)),
    ];
  }
  if (!/^(?:param|assert|return)/.test(tag)) return [];
  const text = cursor.source.slice(comment.start, comment.end);
  const documented = [...text.matchAll(DOCUMENTED_PARAMETER)].map(([, name]) => name);
  return (documentedFunction(cursor, comment)?.parameters ?? []).flatMap(({ variable: { name } }) =>
    offerVariable(cursor, name, undefined, documented.includes(name) ? Priority.local : Priority.expected),
  );
}

function documentedFunction({ source, analysis }: Cursor, comment: Comment): FunctionLike | undefined {
  let next = comment.end;
  while (isSpace(source.charCodeAt(next))) next++;
  return pathAt(analysis.document.file, next + 1).findLast(
    (node): node is FunctionLike => 'returnType' in node && node.start >= comment.end,
  );
}

/** Templates and aliases, of this docblock and of the declarations around it. */
function templatesAround({ source, nodes }: Cursor, comment: Comment): string[] {
  return [comment, ...nodes.flatMap((node) => ('doc' in node ? (node.doc ?? []) : []))].flatMap(({ start, end }) =>
    [...source.slice(start, end).matchAll(TEMPLATE_OR_ALIAS)].map(([, name = '']) => name),
  );
}
