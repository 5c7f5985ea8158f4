// The grammar of each tag: what stands between `{% for` and `%}`.
import { EQUALS, ExpressionReader } from './read-expression.js';
import type { Reader } from './reader.js';
import type { Declared, Expression, Name, Tag } from './tree.js';

const END_OF_TAG = /[-~]?%\}/y;
/** The end of this tag, or where that is missing, of the text or of all that can belong to it. */
const NO_MORE = /[-~]?%\}|\{[{%]|$/y;
/** In a tag of an extension, these are more likely its own words than variables. */
const JOINING_WORD = /(?:with|only|from|into|as|in|to|for|where|ignore|missing)(?=\s|[-~]?%\})/y;

class TagReader {
  readonly expressions: ExpressionReader;

  constructor(
    readonly reader: Reader,
    readonly tag: Tag,
  ) {
    this.expressions = new ExpressionReader(reader);
  }

  get hasMore(): boolean {
    return !this.reader.fault && !this.reader.peek(NO_MORE);
  }

  value(): void {
    this.tag.values.push(this.expressions.expression());
  }

  option(word: string): void {
    if (this.reader.takeWord(word)) this.tag.options.set(word, this.expressions.expression());
  }

  flag(word: string): boolean {
    const isGiven = this.reader.takeWord(word);
    if (isGiven) this.tag.options.set(word, undefined);
    return isGiven;
  }

  /** Names with commas between. `rest` reads what follows each. */
  declarations(rest: () => Omit<Declared, 'name'> = () => ({})): void {
    const { reader } = this;
    do {
      // `...rest` is a macro's last parameter.
      reader.take('...');
      const name = reader.expectName();
      if (name) this.tag.declared.push({ name, ...rest() });
    } while (reader.take(',') && !reader.peek(/[)}]/y) && this.hasMore);
  }

  readonly alias = (): { alias?: Name } => ({
    alias: this.reader.takeWord('as') ? this.reader.expectName() : undefined,
  });

  readonly default = (): { value?: Expression } => ({
    value: this.reader.take(EQUALS) && this.expressions.expression(),
  });
}

function readInclude(tag: TagReader): void {
  tag.value();
  if (tag.flag('ignore')) tag.reader.expectWord('missing');
  tag.option('with');
  tag.flag('only');
}

function readApply(tag: TagReader): void {
  tag.tag.values.push(tag.expressions.filters(tag.expressions.missing()));
}

function readNothing(): void {}

const readValue = (tag: TagReader): void => tag.value();

const GRAMMARS: Readonly<Record<string, (tag: TagReader) => void>> = {
  if: readValue,
  elseif: readValue,
  else: readNothing,
  do: readValue,
  extends: readValue,
  include: readInclude,
  embed: readInclude,
  apply: readApply,
  // Twig 1 and 2 have this name for `apply`.
  filter: readApply,

  for(tag) {
    tag.declarations();
    tag.reader.expectWord('in');
    tag.value();
    tag.option('if');
  },

  set(tag) {
    tag.declarations();
    if (!tag.reader.take(EQUALS)) return;
    do tag.value();
    while (tag.reader.take(','));
  },

  with(tag) {
    if (tag.hasMore && !tag.flag('only')) tag.value();
    tag.flag('only');
  },

  block(tag) {
    tag.tag.name = tag.reader.expectName();
    if (tag.hasMore) tag.value();
  },

  macro(tag) {
    tag.tag.name = tag.reader.expectName();
    tag.reader.expect('(');
    if (!tag.reader.peek(')')) tag.declarations(tag.default);
    tag.reader.expect(')');
  },

  import(tag) {
    tag.value();
    tag.reader.expectWord('as');
    tag.declarations();
  },

  from(tag) {
    tag.value();
    tag.reader.expectWord('import');
    tag.declarations(tag.alias);
  },

  use(tag) {
    tag.value();
    if (tag.reader.takeWord('with')) tag.declarations(tag.alias);
  },

  types(tag) {
    const { reader } = tag;
    const isEnclosed = reader.take('{') !== undefined;
    if (tag.hasMore && !reader.peek('}'))
      tag.declarations(() => {
        reader.take('?');
        reader.expect(':');
        return { value: tag.expressions.expression() };
      });
    if (isEnclosed) reader.expect('}');
  },

  // Of Symfony UX. Commas between the props are optional.
  props(tag) {
    while (tag.hasMore) tag.declarations(tag.default);
  },
};

/** Reads what follows the keyword, with the end of the tag. */
export function readTag(reader: Reader, tag: Tag): void {
  const keyword = tag.keyword.text;
  const tagReader = new TagReader(reader, tag);
  if (Object.hasOwn(GRAMMARS, keyword)) GRAMMARS[keyword]?.(tagReader);
  else if (keyword.startsWith('end')) readEndTag(tagReader);
  else readUnknownTag(tagReader);
  if (!reader.take(END_OF_TAG)) reader.fail('"%}"');
}

function readEndTag(tag: TagReader): void {
  tag.tag.name = tag.reader.takeName();
  if (tag.hasMore) readUnknownTag(tag);
}

/** `{% hook 'sidebar' with {post} %}`: anything that reads as an expression is taken for one. */
function readUnknownTag(tagReader: TagReader): void {
  const { reader, tag, expressions } = tagReader;
  tag.isUnknown = true;
  while (tagReader.hasMore) {
    const word = reader.take(JOINING_WORD)?.text;
    if (!tagReader.hasMore) return;
    const start = reader.next;
    const value = expressions.expression();
    tag.values.push(value);
    if (word) tag.options.set(word, value);
    // Whatever cannot be read is passed over.
    reader.fault = undefined;
    if (reader.offset <= start && !reader.peek(NO_MORE)) reader.offset = start + 1;
  }
}

export function readOutput(reader: Reader, tag: Tag): void {
  tag.values.push(new ExpressionReader(reader).expression());
  if (!reader.take(/[-~]?\}\}/y)) reader.fail('"}}"');
}
