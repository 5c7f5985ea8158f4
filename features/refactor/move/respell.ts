// One file after some symbols change their full names: every name in it must still mean what it meant.
import type { BulkTask } from '../../../index-store/bulk.js';
import { declarationOf } from '../../../php/reflection/declarations.js';
import type { Node, SourceFile, Use, UseItem } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { namespaceOf, shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, toText, type ByteString } from '../../../php/text/bytes.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { rangeTest } from '../../navigation/references/written-words.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { isRelativeClassName, type Mention, type NameMention } from '../../symbols/mention.js';
import { applyEdits, insertion, Refusal, replacement, type Notice, type TextEdit } from '../change-set.js';
import { removeImports, useStatementsOf } from '../code/import-removal.js';
import { Importer, namespaceBlocksOf, useStatement, type Import, type NamespaceBlock } from '../code/importer.js';
import { Layout } from '../code/layout.js';
import { namespaceEdit } from '../code/namespace-line.js';
import { noticeAt } from '../notices.js';
import { editsBetween } from '../text-diff.js';
import { BlockNames } from './block-names.js';
import { changeKey, newNamesOf, type NameChanges } from './name-changes.js';

export interface Respelt {
  readonly base: ByteString;
  readonly edits: readonly TextEdit[];
  readonly notices: readonly Notice[];
}

const NAMING_NODES = new Set(['Name', 'StringLiteral', 'ClassLike', 'Function', 'ConstantItem']);

export function respellTask(analyser: () => Analyser): BulkTask<NameChanges, Respelt | undefined> {
  return {
    name: 'respell',
    run(view, path, changes) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new Refusal('it cannot be read');
      const { file } = analysis.document;
      const blocks = namespaceBlocksOf(file).map((block) => new BlockRespelling(analysis, block, changes));
      const edits = blocks.flatMap((block) => [...block.edits.values()]);
      const notices = blocks.flatMap((block) => block.notices);
      const imports = blocks.map(({ names }) => names.added);
      if (edits.length + notices.length + imports.flat().length === 0) return undefined;
      if (imports.flat().length === 0) return { base: file.source, edits, notices };
      // Imports are placed in the edited text, since their neighbours may have gone.
      const edited = analyser().ofBuffer(applyEdits(file.source, edits), path);
      const text = applyEdits(edited.document.file.source, importEdits(edited, imports));
      return { base: file.source, edits: editsBetween(file.source, text), notices };
    },
  };
}

function importEdits(analysis: Analysis, importsByBlock: readonly (readonly Import[])[]): TextEdit[] {
  const { file } = analysis.document;
  return namespaceBlocksOf(file).flatMap((block, index) => {
    const importer = new Importer(analysis, new Layout(file), block.start);
    importsByBlock[index]?.forEach((entry) => importer.add(entry));
    return importer.edits();
  });
}

class BlockRespelling {
  readonly edits = new Map<number, TextEdit>();
  readonly notices: Notice[] = [];
  readonly names: BlockNames;
  private readonly file: SourceFile;
  private readonly isRelocated: boolean;
  /** For a string that continues `__NAMESPACE__`, where that starts. */
  private readonly prefixes = new Map<Node | undefined, number>();

  constructor(
    private readonly analysis: Analysis,
    private readonly block: NamespaceBlock,
    private readonly changes: NameChanges,
  ) {
    this.file = analysis.document.file;
    const own = block.node?.name?.resolved ?? '';
    const move = changes.namespaces.get(analysis.document.path);
    this.isRelocated = move !== undefined && equalsIgnoringCase(move.from, own) && move.to !== own;
    this.names = new BlockNames(move && this.isRelocated ? move.to : own);
    if (this.isRelocated) this.edit(namespaceEdit(this.file, block, this.names.namespace));

    const mentions = this.mentions();
    const written = mentions.filter(({ node, form }) => node?.kind !== 'StringLiteral' && form !== 'declaration');
    for (const mention of mentions) {
      if (mention.node?.kind === 'StringLiteral') this.string(mention);
      else if (mention.form === 'declaration') this.declaration(mention);
    }
    const uses = block.statements.filter((statement) => statement.kind === 'Use');
    const displaced = uses.flatMap(({ items }) => items.filter((item) => this.isDisplaced(item, mentions)));
    written.forEach((mention) => this.claim(mention));
    this.imports(uses, displaced);
    written.forEach((mention) => this.name(mention));
  }

  private mentions(): NameMention[] {
    const { analysis, block, file } = this;
    const found: Mention[] = [];
    const path: Node[] = [file];
    const matters = this.isRelocated ? () => true : rangeTest(file, this.wordsAtStake().map(wholeWord));
    const visit = (node: Node): void => {
      if (!matters(node)) return;
      const parent = path.at(-1);
      path.push(node);
      if (node.kind === 'MagicConstant' && node.name === '__NAMESPACE__' && this.isRelocated)
        this.notice(node.start, '__NAMESPACE__ has a new value');
      if (node.kind === 'StringLiteral' && parent?.kind === 'Binary') this.prefixes.set(node, parent.left.start);
      if (NAMING_NODES.has(node.kind)) found.push(...mentionsOf(analysis, path));
      if (node.kind !== 'Use') forEachChild(node, visit);
      path.pop();
    };
    block.statements.forEach(visit);
    for (const comment of commentsBetween(file, block.start, block.end).filter(matters))
      found.push(...docMentions(analysis, comment));
    return found.filter(
      (mention): mention is NameMention => 'resolved' in mention && !isRelativeClassName(mention.resolved),
    );
  }

  /** Where the namespace stays, only a name with one of these in it can change, or be in the way. */
  private wordsAtStake(): string[] {
    const { symbols } = this.changes;
    const aliases = useStatementsOf(this.file)
      .flatMap(({ items }) => items)
      .flatMap(({ name, alias }) =>
        alias && name.role !== 'namespace' && symbols.has(changeKey(name.role, name.resolved)) ? alias.name : [],
      );
    return [...[...symbols.values()].flatMap(({ from, to }) => [shortName(from), shortName(to)]), ...aliases];
  }

  private isDeclared(kind: NameKind, fqn: string): boolean {
    return declarationOf(this.analysis.view, kind, fqn, this.analysis.document.path) !== undefined;
  }

  private renamed(kind: NameKind, fqn: string): string | undefined {
    const change = this.changes.symbols.get(changeKey(kind, fqn));
    const { view, document } = this.analysis;
    return change && declarationOf(view, kind, fqn, document.path)?.path === change.path ? change.to : undefined;
  }

  private meaningOf({ kind, resolved, fallback }: NameMention): string {
    return fallback === undefined || this.isDeclared(kind, resolved) ? resolved : fallback;
  }

  private wanted(mention: NameMention): string {
    const meaning = this.meaningOf(mention);
    return this.renamed(mention.kind, meaning) ?? meaning;
  }

  private declaration({ kind, resolved, range, text }: NameMention): void {
    const fqn = this.renamed(kind, resolved) ?? resolved;
    this.names.claim(kind, shortName(fqn), fqn);
    if (shortName(fqn) !== text) this.edit(replacement(range, shortName(fqn)));
  }

  /** A name that does not change has the first right to its spelling. */
  private claim(mention: NameMention): void {
    const { kind, text, resolved } = mention;
    const [head = '', ...rest] = text.split('\\');
    if (head === '') return;
    if (rest.length > 0) this.names.claim('class', head, resolved.slice(0, head.length - text.length));
    else if (equalsIgnoringCase(shortName(this.wanted(mention)), text))
      this.names.claim(kind, text, this.wanted(mention));
  }

  /** An import cannot share its name with a declaration of the file. */
  private isDisplaced({ name, alias }: UseItem, mentions: readonly NameMention[]): boolean {
    return mentions.some(({ kind, form, resolved }) => {
      const fqn = form === 'declaration' && kind === name.role ? this.renamed(kind, resolved) : undefined;
      return (
        fqn !== undefined &&
        symbolKey(kind, shortName(fqn)) === symbolKey(kind, alias?.name ?? shortName(name.resolved))
      );
    });
  }

  private imports(uses: readonly Use[], displaced: readonly UseItem[]): void {
    const { names } = this;
    const removed = [...displaced];
    const items = uses.flatMap((use) =>
      use.items.flatMap((item) => {
        const kind = item.name.role === 'namespace' ? 'class' : item.name.role;
        return displaced.includes(item) ? [] : { use, item, kind, to: this.renamed(kind, item.name.resolved) };
      }),
    );
    for (const { item, kind, to } of items) {
      const fqn = to ?? item.name.resolved;
      if (to === undefined || item.alias) names.claim(kind, item.alias?.name ?? shortName(fqn), fqn);
    }
    for (const { use, item, kind, to } of items) {
      const old = shortName(item.name.resolved);
      const fqn = to ?? item.name.resolved;
      const alias =
        item.alias?.name ?? (to === undefined || names.isTaken(kind, shortName(to), to) ? old : shortName(to));
      const isNeedless = names.namespace === '' && fqn === alias && (to !== undefined || this.isRelocated);
      if (isNeedless) removed.push(item);
      else names.noteImport(kind, alias, fqn);
      if (to === undefined || isNeedless) continue;
      const prefix = use.prefix ? `${use.prefix.resolved.replace(/\\$/, '')}\\` : '';
      const suffix = item.alias || alias === shortName(to) ? '' : ` as ${alias}`;
      if (to.startsWith(prefix)) {
        this.edit(
          replacement(item.name, (item.name.text.startsWith('\\') ? '\\' : '') + to.slice(prefix.length) + suffix),
        );
      } else {
        removed.push(item);
        this.splitOff(use, { kind, fqn: to, alias });
      }
    }
    if (removed.length > 0) removeImports(this.file, new Layout(this.file), removed).forEach((edit) => this.edit(edit));
  }

  private splitOff(group: Use, entry: Import): void {
    const isPreamble = this.block.statements.every(
      ({ kind, start }) => start > group.start || kind === 'Use' || kind === 'Declare',
    );
    if (isPreamble) return void this.names.added.push(entry);
    // Moved to the top, it would reach the code above it too.
    const layout = new Layout(this.file);
    const { start } = layout.wholeLines(group);
    // Keyed apart from the removal that may start at the same place.
    const earlier = this.edits.get(-start)?.text ?? '';
    this.edits.set(-start, insertion(start, earlier + useStatement(entry) + layout.eol));
  }

  private name(mention: NameMention): void {
    const { kind, text, range, form } = mention;
    const meaning = this.meaningOf(mention);
    const to = this.renamed(kind, meaning);
    const fqn = to ?? meaning;
    if (to === undefined && form === 'docblock' && !this.isDeclared(kind, meaning)) return;
    const isOtherCase =
      to !== undefined && shortName(text) !== shortName(to) && equalsIgnoringCase(shortName(text), shortName(to));
    if (!isOtherCase && (this.names.means(kind, text, fqn) || this.fallsBackTo(kind, text, fqn))) return;
    const isGlobal = !text.includes('\\') && this.fallsBackTo(kind, shortName(fqn), fqn);
    const spelling = isGlobal ? shortName(fqn) : this.names.spell(kind, fqn, text);
    if (spelling !== text) this.edit(replacement(range, spelling));
  }

  private fallsBackTo(kind: NameKind, bare: string, fqn: string): boolean {
    if (
      kind === 'class' ||
      namespaceOf(fqn) !== '' ||
      symbolKey(kind, bare) !== symbolKey(kind, fqn) ||
      this.names.isImported(kind, bare)
    )
      return false;
    const nearer = this.names.resolve(kind, bare);
    const arrives = newNamesOf(this.changes).has(changeKey(kind, nearer));
    return !arrives && (!this.isDeclared(kind, nearer) || this.renamed(kind, nearer) !== undefined);
  }

  private string({ kind, resolved, text, range, node, isMaybeText }: NameMention): void {
    const to = this.renamed(kind, resolved);
    const prefixStart = text.startsWith('namespace\\') ? this.prefixes.get(node) : undefined;
    if (to === undefined && !(prefixStart !== undefined && this.isRelocated && this.isDeclared(kind, resolved))) return;
    if (isMaybeText) {
      if (resolved === this.changes.symbols.get(changeKey(kind, resolved))?.from)
        this.notice(range.start, `Risky, and left unchanged: the string "${toText(text)}"`, true);
      return;
    }
    const fqn = to ?? resolved;
    const old = textOf(this.file, range);
    const quote = this.file.source[range.start - 1] ?? "'";
    const escaped = (name: string): string =>
      quote === '"' || old.includes('\\\\') ? name.replaceAll('\\', '\\\\') : name;
    const { namespace } = this.names;
    if (prefixStart === undefined) this.edit(replacement(range, escaped((old.startsWith('\\') ? '\\' : '') + fqn)));
    else if (fqn.startsWith(`${namespace}\\`)) this.edit(replacement(range, escaped(fqn.slice(namespace.length))));
    else this.edit({ start: prefixStart, end: range.end, text: quote + escaped(fqn) });
  }

  private edit(edit: TextEdit): void {
    if (textOf(this.file, edit) !== edit.text) this.edits.set(edit.start, edit);
  }

  private notice(offset: number, message: string, isRisky?: boolean): void {
    this.notices.push({ ...noticeAt(this.analysis.document.path, this.file.source, offset, message), isRisky });
  }
}
