import type { DocName, DocTag, Docblock, ReferenceTag } from '../../php/phpdoc/ast.js';
import { parseDocblock } from '../../php/phpdoc/docblock.js';
import { docTypesIn } from '../../php/phpdoc/walk.js';
import type { MemberKind } from '../../php/reflection/member.js';
import type { Comment, Node, SourceFile } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { shortName } from '../../php/syntax/names.js';
import { pathAt } from '../../php/syntax/walk.js';
import { isSpace, type Range } from '../../php/text/bytes.js';
import { IDENTIFIER, isQualifiedWord, NAME_BYTES, QUALIFIED_WORD, WORD } from '../../php/text/identifiers.js';
import type { Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import {
  isRelativeClassName,
  memberMention,
  nameMention,
  nameWrittenAt,
  type Mention,
  type MentionForm,
} from './mention.js';
import { withoutSigil } from './name-ranges.js';

const VARIABLE = new RegExp(String.raw`\$(${IDENTIFIER})`, 'g');
/** In an annotation's arguments: `@Other`, `A::class` and `A::B`. */
const IN_ANNOTATION = new RegExp(
  String.raw`@(\\?[A-Z][${NAME_BYTES}\\]*)|(?<![${NAME_BYTES}\\])(${QUALIFIED_WORD})::(${WORD})`,
  'g',
);

/** The nodes around a comment, outermost first, ending with the declaration that it documents, if any. */
export function pathOfComment(file: SourceFile, comment: Comment): Node[] {
  let next = comment.end;
  while (isSpace(file.source.charCodeAt(next))) next++;
  const following = pathAt(file, next);
  const documented = following.findIndex((node) => 'doc' in node && node.doc?.start === comment.start);
  return documented < 0 ? pathAt(file, comment.start + 1) : following.slice(0, documented + 1);
}

/** Whether a comment can name code: a docblock, or any comment with a `@var`. */
function isAnnotating(file: SourceFile, comment: Comment): boolean {
  return comment.style === 'doc' || /@(?:\w+-)?var\b/.test(textOf(file, comment));
}

export function docMentions(analysis: Analysis, comment: Comment): Mention[] {
  const { file } = analysis.document;
  if (!isAnnotating(file, comment)) return [];
  const reader = new CommentMentions(analysis, comment);
  const mentions = reader.read();
  const taken = new Set(mentions.map(({ range }) => range.start));
  for (const { 0: whole, 1: name = '', index } of textOf(file, comment).matchAll(VARIABLE)) {
    const range = withoutSigil({ name, start: 0, end: comment.start + index + whole.length });
    if (!taken.has(range.start)) mentions.push({ kind: 'variable', name, range, form: 'docblock' });
  }
  return mentions;
}

class CommentMentions {
  private readonly mentions: Mention[] = [];
  private readonly docblock: Docblock;
  /** Templates and type aliases, which hide classes. */
  private readonly localNames = new Set<string>();
  /** A class's own docblock stands outside it. */
  private readonly insideClass: Range;
  private readonly isOnClass: boolean;

  constructor(
    private readonly analysis: Analysis,
    comment: Comment,
  ) {
    const { file } = analysis.document;
    const path = pathOfComment(file, comment);
    const last = path.at(-1);
    this.isOnClass = last?.kind === 'ClassLike' && last.doc?.start === comment.start;
    const inside = this.isOnClass && last?.kind === 'ClassLike' ? last.bodyRange.start : comment.start;
    this.insideClass = { start: inside, end: inside };
    this.docblock = parseDocblock(textOf(file, comment), comment.start);
    const outer = path.flatMap((node) => ('doc' in node && node.doc ? textOf(file, node.doc) : []));
    const declaring = outer.filter((text) => /template|-type/.test(text)).map((text) => parseDocblock(text));
    for (const tag of [this.docblock, ...declaring].flatMap(({ tags }) => tags)) {
      if (tag.kind === 'template') this.localNames.add(tag.template.name);
      if (tag.kind === 'type') this.localNames.add(tag.name);
      if (tag.kind === 'import-type') this.localNames.add(tag.as ?? tag.name);
      if (tag.kind === 'method') tag.templates.forEach(({ name }) => this.localNames.add(name));
    }
  }

  read(): Mention[] {
    this.docblock.tags.forEach((tag) => this.tag(tag));
    return this.mentions;
  }

  private tag(tag: DocTag): void {
    if (tag.kind === 'reference') return this.reference(tag);
    if (tag.kind === 'other') return this.annotation(tag);
    if (this.isOnClass && tag.kind === 'method') this.member('method', tag.name, 'self', 'declaration');
    if (this.isOnClass && tag.kind.startsWith('property') && 'variable' in tag && tag.variable) {
      this.member('property', tag.variable, 'self', 'declaration');
    }
    for (const type of docTypesIn(tag)) {
      if (type.kind === 'name') this.typeName(type);
      // The first argument of `class-string-map<T, T>` declares a template.
      const [first] = type.kind === 'name' && type.name === 'class-string-map' ? type.arguments : [];
      if (first?.kind === 'name') this.localNames.add(first.name);
      if (type.kind === 'constant') this.classConstant(type.class.name, type.name, type.end);
    }
  }

  private reference({ class: owner, member }: ReferenceTag): void {
    if (owner && !member && this.analysis.document.file.source[owner.nameRange.end] === '(') {
      return this.functionName(owner.name, owner.nameRange);
    }
    if (owner) this.typeName(owner);
    if (member) this.member(member.memberKind, member, owner?.name ?? 'self');
    if (member?.memberKind === 'method' && !owner) this.functionName(member.name, member);
  }

  private typeName({ name, nameRange }: DocName): void {
    if (this.localNames.has(name) || !isQualifiedWord(name)) return;
    // `resource` and `list` are keywords, even beside a class `Resource`.
    const { resolved } = nameWrittenAt(this.analysis, 'class', name, nameRange);
    const isKeyword =
      /^[a-z]+$/.test(name) &&
      !isRelativeClassName(name) &&
      shortName(this.analysis.types.reflector.findClass(resolved)?.name ?? '') !== name;
    if (!isKeyword) this.className(name, nameRange);
  }

  private annotation(tag: DocTag): void {
    if (!/^[A-Z]|\\/.test(tag.tagName)) return;
    for (const { 0: whole, 1: annotation, 2: owner, 3: constant, index } of textOf(
      this.analysis.document.file,
      tag,
    ).matchAll(IN_ANNOTATION)) {
      const [start, end] = [tag.start + index, tag.start + index + whole.length];
      if (annotation) this.className(annotation, { start: start + 1, end });
      if (!owner || !constant) continue;
      this.className(owner, { start, end: start + owner.length });
      this.classConstant(owner, constant, end);
    }
  }

  private classConstant(owner: string, name: string, end: number): void {
    if (name !== 'class' && !name.includes('*'))
      this.member('constant', { name, start: end - name.length, end }, owner);
  }

  private className(text: string, range: Range): void {
    this.mentions.push(nameMention('class', nameWrittenAt(this.analysis, 'class', text, range), 'docblock'));
  }

  /** A bare `f()` is the class's own method if it has one. */
  private functionName(text: string, range: Range): void {
    if (this.analysis.types.reflector.findMembers(this.typeNamed('self'), 'method', text).length > 0) return;
    this.mentions.push(nameMention('function', nameWrittenAt(this.analysis, 'function', text, range), 'docblock'));
  }

  private member(
    memberKind: MemberKind,
    word: Range & { name: string },
    owner: string,
    form: MentionForm = 'docblock',
  ): void {
    const mention = { memberKind, name: word.name, range: withoutSigil(word), form };
    this.mentions.push(memberMention(this.analysis, mention, () => this.typeNamed(owner)));
  }

  private typeNamed(text: string): Type {
    const { analysis } = this;
    return analysis.types.typeOfClassName(
      nameWrittenAt(analysis, 'class', text === '$this' ? 'self' : text, this.insideClass),
    );
  }
}
