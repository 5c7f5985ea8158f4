// One file after some symbols change their full names: every name in it must still mean what it meant.
import type { BulkTask } from '../../../index-store/bulk.js';
import { declarationOf } from '../../../php/reflection/declarations.js';
import type { Node, SourceFile, Use, UseItem } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { NAME_KINDS, namespaceOf, shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, type ByteString } from '../../../php/text/bytes.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { rangeTest } from '../../navigation/references/written-words.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { isRelativeClassName, type Mention, type NameMention } from '../../symbols/mention.js';
import { applyEdits, insertion, Refusal, replacement, type TextEdit } from '../change-set.js';
import { removeImports, useStatementsOf } from '../code/import-removal.js';
import { Importer, namespaceBlocksOf, useStatement, type Import, type NamespaceBlock } from '../code/importer.js';
import { Layout } from '../code/layout.js';
import { namespaceEdit } from '../code/namespace-line.js';
import type { DoubtedPlace } from '../doubts/doubt.js';
import { editsBetween } from '../text-diff.js';
import { BlockNames } from './block-names.js';
import { searchPhpFile } from './file-search.js';
import { Findings } from './findings.js';
import { changeKey, changeOf, inMovedNamespace, newNamesOf, type NameChanges } from './name-changes.js';

export interface Respelt {
  readonly base: ByteString;
  readonly edits: readonly TextEdit[];
  readonly doubts: readonly DoubtedPlace[];
}

const NAMING_NODES = new Set(['Name', 'ClassLike', 'Function', 'ConstantItem']);

export function respellTask(analyser: () => Analyser): BulkTask<NameChanges, Respelt | undefined> {
  return {
    name: 'respell',
    run(view, path, changes) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new Refusal('it cannot be read');
      return respell(analyser(), analysis, changes);
    },
  };
}

/** Undefined if the file is not affected. */
export function respell(analyser: Analyser, analysis: Analysis, changes: NameChanges): Respelt | undefined {
  const { view, document } = analysis;
  const { path, file } = document;
  const { source } = file;
  const blocks = namespaceBlocksOf(file).map((block) => new BlockRespelling(analysis, block, changes));
  const findings = new Findings(blocks.flatMap((block) => [...block.edits.values()]));
  // The text of a dependency is its own affair.
  if (!analyser.project.composer.isVendorFile(path)) searchPhpFile({ analysis, changes, view, path, source, findings });
  const imports = blocks.map(({ names }) => names.added);
  if (imports.flat().length === 0) return respeltOf(source, findings);
  // Imports are placed in the edited text, since their neighbours may have gone.
  const edited = analyser.ofBuffer(applyEdits(source, findings.edits), path);
  const text = applyEdits(edited.document.file.source, importEdits(edited, imports));
  return { base: source, edits: editsBetween(source, text), doubts: findings.doubts };
}

export function respeltOf(base: ByteString, { edits: all, doubts }: Findings): Respelt | undefined {
  const edits = all.filter(({ start, end, text }) => base.slice(start, end) !== text);
  return edits.length + doubts.length > 0 ? { base, edits, doubts } : undefined;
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
    this.names = new BlockNames(move && this.isRelocated ? move.to : own, !this.file.template);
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
      if (node.kind === 'StringLiteral' && parent?.kind === 'Binary') this.prefixes.set(node, parent.left.start);
      if (NAMING_NODES.has(node.kind) || this.mayNameWhatChanges(node, parent))
        found.push(...mentionsOf(analysis, path));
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

  /** Telling what a string names can take an analysis of its whole function, so most strings are ruled out first. */
  private mayNameWhatChanges(node: Node, parent: Node | undefined): boolean {
    if (node.kind !== 'StringLiteral') return false;
    const continuesNamespace = parent?.kind === 'Binary' && parent.left.kind === 'MagicConstant';
    const [name = ''] = node.value.replace(/^\\/, '').split('::');
    return continuesNamespace || NAME_KINDS.some((kind) => this.changes.symbols.has(changeKey(kind, name)));
  }

  /** Where the namespace stays, only a name with one of these in it can change, or be in the way. */
  private wordsAtStake(): string[] {
    const { changes } = this;
    const aliases = useStatementsOf(this.file)
      .flatMap(({ items }) => items)
      .flatMap(({ name, alias }) =>
        alias && name.role !== 'namespace' && changes.symbols.has(changeKey(name.role, name.resolved))
          ? alias.name
          : [],
      );
    const renamed = [...changes.symbols.values(), ...changes.wholeNamespaces.values()];
    return [...renamed.flatMap(({ from, to }) => [shortName(from), shortName(to)]), ...aliases];
  }

  private isDeclared(kind: NameKind, fqn: string): boolean {
    return declarationOf(this.analysis.view, kind, fqn, this.analysis.document.path) !== undefined;
  }

  private renamed(kind: NameKind, fqn: string): string | undefined {
    const { view, document } = this.analysis;
    return changeOf({ changes: this.changes, view, path: document.path }, fqn, [kind])?.to;
  }

  /** An import that names no class may name a namespace: `use App\Farm;` for the sake of `Farm\Cow`. */
  private renamedImport(kind: NameKind, fqn: string): string | undefined {
    const movedNamespace = kind === 'class' ? inMovedNamespace(this.changes, fqn) : undefined;
    return this.renamed(kind, fqn) ?? (movedNamespace && !this.isDeclared(kind, fqn) ? movedNamespace : undefined);
  }

  /** What the items of a group will stand after, with its last backslash. It follows a namespace that moves whole. */
  private groupPrefix({ prefix }: Use): string {
    if (!prefix) return '';
    const old = prefix.resolved.replace(/\\$/, '');
    const moved = inMovedNamespace(this.changes, old);
    if (moved !== undefined)
      this.edit(
        replacement(
          prefix,
          prefix.text.replace(old, () => moved),
        ),
      );
    return `${moved ?? old}\\`;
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
    if (rest.length > 0) {
      const namespace = resolved.slice(0, head.length - text.length);
      this.names.claim('class', head, inMovedNamespace(this.changes, namespace) ?? namespace);
    } else if (equalsIgnoringCase(shortName(this.wanted(mention)), text))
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
        return displaced.includes(item) ? [] : { use, item, kind, to: this.renamedImport(kind, item.name.resolved) };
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
      if (kind === 'class' && !item.alias) names.noteRenamedImport(old, alias);
      const prefix = this.groupPrefix(use);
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
    if (isPreamble || this.file.template) return void this.names.added.push(entry);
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
    const mayBeLeft = form === 'docblock' || this.changes.isCorrection;
    if (to === undefined && mayBeLeft && !this.isDeclared(kind, meaning)) return;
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
    // Whether such a string is a name is for `text/php-strings.ts` to judge.
    if (isMaybeText) return;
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
}
