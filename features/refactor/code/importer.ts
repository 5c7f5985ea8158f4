import type { Namespace, SourceFile, Statement, Use } from '../../../php/syntax/ast.js';
import { commentsBetween, nameScopeAt } from '../../../php/syntax/lookup.js';
import {
  aliasKey,
  namespaceOf,
  qualify,
  resolveName,
  shortName,
  symbolKey,
  type NameKind,
  type NameScope,
} from '../../../php/syntax/names.js';
import { walk } from '../../../php/syntax/walk.js';
import { lowerAscii, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { insertion, Refusal, type TextEdit } from '../change-set.js';
import type { Layout } from './layout.js';

/** One namespace of a file, or all of a file that has none. */
export interface NamespaceBlock extends Range {
  readonly node: Namespace | undefined;
  readonly statements: readonly Statement[];
}

export interface Import {
  readonly kind: NameKind;
  readonly fqn: string;
  readonly alias?: string;
}

const KIND_ORDER: readonly NameKind[] = ['class', 'function', 'constant'];
const USE_KEYWORDS: Record<NameKind, string> = { class: 'use', function: 'use function', constant: 'use const' };

export function namespaceBlockAt(file: SourceFile, offset: number): NamespaceBlock {
  const namespaces = file.statements.filter((statement) => statement.kind === 'Namespace');
  const node = namespaces.findLast(({ start }) => start <= offset) ?? namespaces[0];
  if (!node) return { node, start: 0, end: file.end, statements: file.statements };
  const end = node.body?.end ?? namespaces[namespaces.indexOf(node) + 1]?.start ?? file.end;
  return {
    node,
    start: node.start,
    end,
    statements: node.body?.statements ?? file.statements.filter(({ start }) => start >= node.end && start < end),
  };
}

export function namespaceBlocksOf(file: SourceFile): NamespaceBlock[] {
  const starts = file.statements.flatMap(({ kind, start }) => (kind === 'Namespace' ? start : []));
  return (starts.length > 0 ? starts : [0]).map((start) => namespaceBlockAt(file, start));
}

export function useStatement({ kind, fqn, alias }: Import): string {
  return `${USE_KEYWORDS[kind]} ${fqn}${alias === undefined || alias === shortName(fqn) ? '' : ` as ${alias}`};`;
}

function rank({ kind, fqn }: Import): string {
  return `${KIND_ORDER.indexOf(kind)}${lowerAscii(fqn).replaceAll('\\', ' ')}`;
}

/** Spells full names for code at one place in a file, importing them where that changes no other name's meaning. */
export class Importer {
  private readonly block: NamespaceBlock;
  private readonly scope: NameScope;
  private readonly added = new Map<string, Import>();
  /** Bare names that were handed out with no import, and so can no longer be imported. */
  private readonly promised = new Map<string, string>();
  private written?: Map<string, string>;

  /** `offset` is the first place at which the names will stand. */
  constructor(
    private readonly analysis: Analysis,
    private readonly layout: Layout,
    private readonly offset: number,
  ) {
    this.block = namespaceBlockAt(analysis.document.file, offset);
    this.scope = nameScopeAt(
      analysis.document.file,
      Math.max(offset, this.block.node?.body?.start ?? this.block.node?.end ?? 0),
    );
  }

  /** The name by which it is in reach already, imported or in the same namespace. */
  existingName(kind: NameKind, fqn: string): string | undefined {
    const isIt = (other: string): boolean => symbolKey(kind, other) === symbolKey(kind, fqn);
    const added = [...this.added.values()].find((one) => one.kind === kind && isIt(one.fqn));
    if (added) return added.alias ?? shortName(fqn);
    const short = shortName(fqn);
    if (!this.added.has(kind + aliasKey(kind, short)) && isIt(resolveName(this.scope, kind, short))) return short;
    const items = this.uses().flatMap((use) => (use.end <= this.offset ? use.items : []));
    return items.find(({ name, alias }) => alias && name.role === kind && isIt(name.resolved))?.alias?.name;
  }

  /** What else a bare name stands for here, so that importing `fqn` under it would change the code. */
  clashOf(kind: NameKind, alias: string, fqn: string): string | undefined {
    const key = kind + aliasKey(kind, alias);
    const other = this.added.get(key)?.fqn ?? this.promised.get(key) ?? (this.written ??= this.writtenNames()).get(key);
    return other !== undefined && symbolKey(kind, other) !== symbolKey(kind, fqn) ? other : undefined;
  }

  /** Imports it, whatever `clashOf` says. */
  add(entry: Import): void {
    this.added.set(entry.kind + aliasKey(entry.kind, entry.alias ?? shortName(entry.fqn)), entry);
  }

  /** The shortest safe spelling: a bare name, imported if need be, or else the full one. */
  nameFor(kind: NameKind, fqn: string): string {
    const short = shortName(fqn);
    const existing = this.existingName(kind, fqn);
    const isGlobal = namespaceOf(fqn) === '';
    if (existing === undefined && this.analysis.document.file.template) return `\\${fqn}`;
    if (existing === undefined && (this.clashOf(kind, short, fqn) || (isGlobal && this.scope.namespace === '')))
      return `\\${fqn}`;
    // A global function or constant is found from any namespace.
    if (existing === undefined && (kind === 'class' || !isGlobal)) this.add({ kind, fqn });
    else this.promised.set(kind + aliasKey(kind, existing ?? short), fqn);
    return existing ?? short;
  }

  /** What has been added, in the order of its lines. */
  imports(): Import[] {
    return [...this.added.values()].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  }

  /** The new `use` lines: in alphabetical position among the others, else after `namespace`, else at the top. */
  edits(imports = this.imports()): TextEdit[] {
    const { layout } = this;
    const uses = this.leadingUses();
    const [first] = uses;
    if (imports.length === 0) return [];
    if (this.analysis.document.file.template) return [this.importsAboveTemplate(imports.map(useStatement))];
    if (!first) return [this.firstImports(imports.map(useStatement))];
    const rankOf = (use: Use): string => rank({ kind: use.useKind, fqn: use.items[0]?.name.resolved ?? '' });
    return imports.map((entry) => {
      const before = uses.findLast((use) => rankOf(use) <= rank(entry));
      const after = uses.find((use) => use.useKind === entry.kind) ?? first;
      const breakAt = (use: Use): string =>
        layout.startsLine(use.start) ? layout.eol + layout.indentAt(use.start) : ' ';
      if (!before || (before.useKind !== entry.kind && after.useKind === entry.kind))
        return insertion(after.start, useStatement(entry) + breakAt(after));
      return insertion(
        layout.startsLine(before.start) ? layout.afterTrailingComment(before.end) : before.end,
        breakAt(before) + useStatement(entry),
      );
    });
  }

  private uses(): Use[] {
    return this.block.statements.filter((statement) => statement.kind === 'Use');
  }

  /** An import has no effect on earlier lines, so only those before all code are neighbours. */
  private leadingUses(): Use[] {
    const isPreamble = ({ kind }: Statement): boolean =>
      ['Use', 'Declare', 'InlineHtml', 'EmptyStatement'].includes(kind);
    const firstCode = this.block.statements.find((statement) => !isPreamble(statement));
    const leading = this.uses().filter(({ start }) => start < (firstCode?.start ?? Infinity));
    const skipsOnlyIncludes = (use: Use): boolean =>
      this.block.statements.every(
        (statement) => statement.start >= use.start || isPreamble(statement) || this.namesIn(statement).length === 0,
      );
    return leading.length > 0 ? leading : this.uses().filter((use) => use.end <= this.offset && skipsOnlyIncludes(use));
  }

  private firstImports(lines: readonly string[]): TextEdit {
    const { file } = this.analysis.document;
    const { layout, block } = this;
    const { eol } = layout;
    const body = block.node?.body;
    const indentation =
      body && block.statements[0] && layout.startsLine(block.statements[0].start)
        ? layout.indentAt(block.statements[0].start)
        : '';
    const text = lines.map((line) => indentation + line).join(eol);
    const declared = block.statements.findLast(
      (statement, index) => statement.kind === 'Declare' && !statement.body && index <= 1,
    );
    const anchor = body ? body.start + 1 : (block.node?.end ?? declared?.end ?? this.afterOpeningTag());
    if (anchor === undefined) return this.importsAboveMarkup(lines);
    if (
      file.source.startsWith('?>', anchor - 2) ||
      /\?>\r?\n$/.test(file.source.slice(Math.max(0, anchor - 4), anchor))
    )
      return insertion(file.source.lastIndexOf('?>', anchor), `; ${lines.join(' ')} `);
    const offset = layout.afterTrailingComment(anchor);
    const breaksAfter = (/^[ \t\r\n]*/.exec(file.source.slice(offset))?.[0] ?? '').split('\n').length - 1;
    const isAtEnd = /^[ \t\r\n]*$/.test(file.source.slice(offset));
    return insertion(
      offset,
      (body ? eol : eol + eol) + text + (isAtEnd ? '' : eol.repeat(Math.max(0, 2 - breaksAfter))),
    );
  }

  private importsAboveTemplate(lines: readonly string[]): TextEdit {
    const { template } = this.analysis.document.file;
    if (!template?.allowsPhpTags) throw new Refusal(`A ${template?.language} template cannot have imports`);
    return this.importsAboveMarkup(lines);
  }

  /** PHP drops the line break that follows `?>`, so the page's output stays the same. */
  private importsAboveMarkup(lines: readonly string[]): TextEdit {
    const top = /^(?:\xef\xbb\xbf)?(?:#!.*\n)?/.exec(this.analysis.document.file.source)?.[0].length ?? 0;
    return insertion(top, `<?php ${lines.join(' ')} ?>${this.layout.eol}`);
  }

  /** After `<?php` and a header comment. Undefined if the first PHP in the file is not such a block. */
  private afterOpeningTag(): number | undefined {
    const { file } = this.analysis.document;
    const tag = /<\?(?:php(?!\w)|=)?/i.exec(file.source);
    if (tag?.[0].length !== '<?php'.length) return undefined;
    return this.layout.afterHeader(tag.index + tag[0].length);
  }

  /** Each first segment that the block imports, declares or uses, with what it means. */
  private writtenNames(): Map<string, string> {
    const { analysis, block } = this;
    const { file } = analysis.document;
    const { reflector } = analysis.types;
    const names = new Map<string, string>();
    const note = (kind: NameKind, text: string, meaning: string): void => {
      const [head = '', ...rest] = text.split('\\');
      const key = rest.length > 0 ? `class${lowerAscii(head)}` : kind + aliasKey(kind, head);
      if (head !== '' && !names.has(key))
        names.set(key, rest.length > 0 ? meaning.slice(0, head.length - text.length) : meaning);
    };
    for (const { name, alias } of this.uses().flatMap((use) => use.items)) {
      if (name.role !== 'namespace') note(name.role, alias?.name ?? shortName(name.resolved), name.resolved);
    }
    const used = block.statements.flatMap((statement) => (statement.kind === 'Use' ? [] : this.namesIn(statement)));
    const documented = commentsBetween(file, block.start, block.end)
      .flatMap((comment) => docMentions(analysis, comment))
      .filter((mention) => 'resolved' in mention);
    for (const { kind, text, resolved, fallback } of [...used, ...documented]) {
      const meaning =
        kind === 'class'
          ? reflector.findClass(resolved)
          : kind === 'function'
            ? reflector.functionNamed({ resolved, fallback })
            : reflector.constantNamed({ resolved, fallback });
      // A name that means nothing yet is what an import is for.
      if (meaning || text.includes('\\'))
        note(kind, text, text.includes('\\') || kind === 'class' ? resolved : (meaning?.name ?? resolved));
    }
    return names;
  }

  private namesIn(
    statement: Statement,
  ): { kind: NameKind; text: string; resolved: string; fallback: string | undefined }[] {
    const names: ReturnType<Importer['namesIn']> = [];
    const declares = (kind: NameKind, text: string): unknown =>
      names.push({ kind, text, resolved: qualify(this.scope.namespace, text), fallback: undefined });
    walk(statement, (node) => {
      if (node.kind === 'Name' && node.role !== 'namespace') names.push({ ...node, kind: node.role });
      if (node.kind === 'ClassLike' && node.name) declares('class', node.name.name);
      if (node.kind === 'Function') declares('function', node.name.name);
      if (node.kind === 'ConstantGroup') node.items.forEach((item) => declares('constant', item.name.name));
      return true;
    });
    return names;
  }
}
