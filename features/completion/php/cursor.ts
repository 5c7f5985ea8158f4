import type { Node } from '../../../php/syntax/ast.js';
import { nameScopeAt } from '../../../php/syntax/lookup.js';
import type { NameScope } from '../../../php/syntax/names.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { isNameByte, toText, type ByteString, type Range } from '../../../php/text/bytes.js';
import { NAME_BYTES } from '../../../php/text/identifiers.js';
import type { Analyser, Analysis } from '../../analyser.js';
import type { CompletionRequest, Suggestion, SuggestionType } from '../completor.js';
import { Matcher } from './matching.js';
import { placeOf, type Place } from './place.js';

const CODE_ON_LATER_LINE = new RegExp(String.raw`^[ \t\r]*\n[ \t\r\n]*[${NAME_BYTES}$}]`);

/** Put in at the cursor, so that there is always a whole name to parse, and the next line is never taken for it. */
export const PLACEHOLDER = '__cursor__';

/** Rules that look at text look no further back than this. */
const LOOK_BEHIND = 400;
const BACKSLASH = 92;

/** A suggestion whose names and snippet are still byte strings. Its descriptions are text. */
export interface Offer extends Omit<Suggestion, 'range' | 'label' | 'priority'> {
  readonly priority: number;
  /** Where the replaced text starts, if not at the word. */
  readonly start?: number;
}

/** The buffer as the PHP completors see it: parsed once, with the placeholder. */
export class Cursor {
  readonly analysis: Analysis;
  readonly offset: number;
  /** Those that hold the placeholder, outermost first. */
  readonly nodes: readonly Node[];
  /** The partial word, with no `$` or namespace. */
  readonly word: Matcher;
  readonly wordStart: number;
  /** The namespace typed before the word, with its last backslash. */
  readonly qualifier: string;
  /** The text before the qualifier. */
  readonly before: string;
  /** The text after the name that the cursor is in. */
  readonly after: string;
  readonly place: Place;

  static readonly #ofRequests = new WeakMap<CompletionRequest, Cursor>();

  /** The completors share one, so that a keystroke parses its buffer once. */
  static of(analyser: Analyser, request: CompletionRequest): Cursor {
    const cursor = Cursor.#ofRequests.get(request) ?? new Cursor(analyser, request);
    Cursor.#ofRequests.set(request, cursor);
    return cursor;
  }

  constructor(analyser: Analyser, { source, offset, path, buffers, language }: CompletionRequest) {
    this.offset = offset;
    let [start, end] = [offset, offset];
    while (isNameByte(source.charCodeAt(start - 1))) start--;
    this.wordStart = start;
    while (isNameByte(source.charCodeAt(start - 1)) || source.charCodeAt(start - 1) === BACKSLASH) start--;
    while (isNameByte(source.charCodeAt(end))) end++;
    this.word = new Matcher(source.slice(this.wordStart, offset));
    this.qualifier = source.slice(start, this.wordStart);
    this.before = source.slice(Math.max(0, start - LOOK_BEHIND), start);
    this.after = source.slice(end, end + LOOK_BEHIND);

    const analyse = (inserted: string): Analysis =>
      analyser.ofPlaceIn(
        (source.slice(0, offset) + inserted + source.slice(offset)) as ByteString,
        path,
        buffers,
        language,
      );
    // A file that is whole again is parsed once, where recovery would take three readings.
    const analysis = analyse(PLACEHOLDER + (end === offset && this.endsSimpleStatement() ? ';' : ''));
    const closing = this.closingOfCutString(analysis);
    this.analysis = closing ? analyse(PLACEHOLDER + closing) : analysis;
    this.nodes = pathAt(this.analysis.document.file, offset + 1);
    this.place = placeOf(this);
  }

  get source(): string {
    return this.analysis.document.file.source;
  }

  get scope(): NameScope {
    return nameScopeAt(this.analysis.document.file, this.offset);
  }

  get isBeforeBrackets(): boolean {
    return /^[ \t]*\(/.test(this.after);
  }

  /** The words that match, as offers. */
  offerWords(words: Iterable<string>, type: SuggestionType, priority: number): Offer[] {
    return [...words].flatMap((name) => {
      const score = this.word.score(name);
      return score === undefined ? [] : { name, type, priority: priority + score };
    });
  }

  suggest(offers: readonly Offer[], withSnippets: boolean): Suggestion[] {
    const text = (bytes: string | undefined): string | undefined => bytes && toText(bytes);
    const word: Range = { start: this.wordStart, end: this.offset };
    return offers
      .filter(({ name }) => !name.includes(PLACEHOLDER))
      .map((offer) => ({
        name: toText(offer.name),
        type: offer.type,
        shortDescription: offer.shortDescription?.replaceAll(PLACEHOLDER, ''),
        documentation: offer.documentation,
        snippet: withSnippets ? text(offer.snippet) : undefined,
        fqn: text(offer.fqn),
        nameImport: text(offer.nameImport),
        range: offer.start === undefined ? word : { start: offer.start, end: this.offset },
        priority: offer.priority,
      }));
  }

  private endsSimpleStatement(): boolean {
    if (!CODE_ON_LATER_LINE.test(this.after)) return false;
    const line = /[;{}][ \t\r\n]*\n[ \t]*((?:\$|return |throw )[^\n;{}]*)$/.exec(this.before)?.[1];
    return (
      line !== undefined && !/=>|[([\]"']/.test(line.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')) && /[>:$ ]$/.test(line)
    );
  }

  /** A string opened on the cursor's line and left open would turn the rest of the file inside out. */
  private closingOfCutString({ document: { file } }: Analysis): string | undefined {
    const line = this.before.slice(this.before.lastIndexOf('\n') + 1);
    if (!/["']/.test(line) || !/^[ \t\r]*(?:\n|$)/.test(this.after)) return undefined;
    const string = pathAt(file, this.offset + 1).findLast(
      ({ kind }) => kind === 'StringLiteral' || kind === 'InterpolatedString',
    );
    const opened = string ? file.source.slice(string.start, this.offset) : '';
    if (!/^["'][^\n]*$/.test(opened)) return undefined;
    return (/^".*\{\$[^}]*$/.test(opened) ? '}' : '') + opened.charAt(0);
  }
}
