// Old names in a template, or in PHP that the index lacks. Where a template's code is PHP, its imports count:
//
//     @use('App\Level')   {{ Level::Low->value }}     both follow a rename of the enum
import { namespaceOf, qualify, shortName, type NameKind } from '../../../../php/syntax/names.js';
import { hasWholeWord, IDENTIFIER, QUALIFIED_WORD } from '../../../../php/text/identifiers.js';
import { toText } from '../../../../php/text/bytes.js';
import { findTemplateRegions, type TemplateRegion } from '../../doubts/template-regions.js';
import type { Hit } from '../../doubts/word-hits.js';
import type { FileSearch } from '../findings.js';
import { changeOf, changesByShortName, inMovedNamespace, type NameChange } from '../name-changes.js';
import { doubtLeftNamespace, judgeRelativeName, followFullName, isQualified } from './full-names.js';
import { BEFORE_OTHER_NAME, isGlobal, judgeShortName, looksLikeCode, surroundingsOf } from './short-names.js';
import { ESCAPED, nameAround, UNESCAPED, type WrittenName } from '../../../symbols/written-name.js';

/** `use A\B as C;`, `@use('A\B', 'C')`, and either with a group: `A\{B, C}`. */
const IMPORT = new RegExp(
  String.raw`(?:@use\s*\(\s*['"]?|\buse\s+)(?:(?:function|const)\s+)?(${QUALIFIED_WORD})(?:\{([^}]*)\})?` +
    String.raw`['"]?(?:\s*(?:,|\sas\s)\s*['"]?(${IDENTIFIER})['"]?)?\s*[;)]`,
  'g',
);
const NAMESPACE_STATEMENT = new RegExp(String.raw`(?:^|<\?php)[ \t]*namespace\s+(${QUALIFIED_WORD})\s*[;{]`, 'm');
/** The openers after which Blade has PHP. An attribute such as `@click="…"` may hold JavaScript. */
const BLADE_PHP = /^(?:\{\{|\{!!|@php|@\w+[ \t]*\()/;
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*[^]*?\*\/|\/\/.*\n/g;

interface TemplateImport {
  readonly fqn: string;
  readonly hasAlias: boolean;
  readonly isInGroup: boolean;
}

export class TemplateNames {
  private readonly regions: readonly TemplateRegion[];
  /** By the name that the template uses. */
  private readonly imports: ReadonlyMap<string, TemplateImport>;
  private readonly namespace: string;

  constructor(private readonly search: FileSearch) {
    this.regions = findTemplateRegions(search.source);
    this.imports = importsIn(search.source);
    this.namespace = NAMESPACE_STATEMENT.exec(search.source)?.[1] ?? '';
  }

  judge(hit: Hit): void {
    const { search } = this;
    const written = nameAround(search.source, hit, search.path.endsWith('.twig') ? ESCAPED : UNESCAPED);
    if (!written || hit.region === 'comment') return;
    if (isQualified(search, written) && followFullName(search, written)) return;
    if (hit.region !== 'template-code') return;
    if (isQualified(search, written)) return this.judgeQualified(written);
    const around = surroundingsOf(search, written);
    const isInPhp = this.isInPhpCode(written);
    const changes = changesByShortName(search.changes).get(written.name) ?? [];
    const imported = this.imports.get(written.name);
    if (imported) {
      const change = changeOf(search, imported.fqn);
      if (change) this.followImported(written, change, imported, isInPhp);
      return;
    }
    const meant = changes.find(({ kind }) => isInPhp && standsFor(kind, around));
    if (meant && (isGlobal(meant) || meant.from === qualify(this.namespace, written.name))) {
      const keepsNamespace = namespaceOf(meant.from) === namespaceOf(meant.to);
      return search.findings.follow(written, keepsNamespace ? shortName(meant.to) : `\\${meant.to}`);
    }
    judgeShortName(search, written, () => /['"]$/.test(around.before) && /^['"](?!\s*(?:=>|[:\]]))/.test(around.after));
  }

  /** `Enums\Level` after `@use('App\Enums')`: the import gets another last segment if the namespace does. */
  private judgeQualified(written: WrittenName): void {
    const { search } = this;
    const [head = ''] = written.name.split('\\');
    const imported = written.isAbsolute ? undefined : this.imports.get(head);
    const fqn = imported && imported.fqn + written.name.slice(head.length);
    const to = fqn === undefined ? undefined : changeOf(search, fqn)?.to;
    if (to !== undefined) return search.findings.follow(written, `\\${to}`);
    judgeRelativeName(search, written);
    doubtLeftNamespace(search, written);
  }

  private followImported(written: WrittenName, change: NameChange, imported: TemplateImport, isInPhp: boolean): void {
    const { changes, findings, source } = this.search;
    const around = surroundingsOf(this.search, written);
    const to = shortName(change.to);
    if (imported.isInGroup && /\\\{[^}]*$/.test(around.before)) {
      const namespace = inMovedNamespace(changes, namespaceOf(change.from)) ?? namespaceOf(change.from);
      if (namespace === namespaceOf(change.to)) return findings.follow(written, to);
      return findings.doubt(written, `${toText(change.from)} is imported in a group, and leaves its namespace`);
    }
    const isUse = isInPhp ? standsFor(change.kind, around) : looksLikeCode(change.kind, around);
    if (imported.hasAlias || to === written.name || !isUse) return;
    const isTaken = this.regions.some(({ start, end }) => hasWholeWord(source.slice(start, end), to));
    if (isTaken) findings.doubt(written, `the template already uses the name ${toText(to)}`, `\\${change.to}`);
    else findings.follow(written, to);
  }

  /** In PHP, and not in one of its strings or comments. */
  private isInPhpCode({ start: offset }: WrittenName): boolean {
    const { source, path } = this.search;
    const region = this.regions.find(({ start, end }) => start <= offset && offset < end);
    if (!region) return false;
    const code = source.slice(region.start, region.end);
    const isBlade = path.endsWith('.blade.php') && BLADE_PHP.test(code) && source[region.start - 1] !== '@';
    const at = offset - region.start;
    return (
      (isBlade || code.startsWith('<?')) &&
      ![...code.matchAll(STRING_OR_COMMENT)].some(({ 0: text, index }) => index < at && at < index + text.length)
    );
  }
}

/** Whether a bare word in PHP code can be a symbol of that kind. */
function standsFor(kind: NameKind, { before, after }: { before: string; after: string }): boolean {
  // In PHP a dot joins strings, and a minus or a slash is arithmetic.
  const isMemberOrVariable = BEFORE_OTHER_NAME.test(before.replace(/[./-]$/, ' '));
  if (isMemberOrVariable || /\b(?:function|const)\s+$/.test(before)) return false;
  const isCalled = /^\s*\(/.test(after) && !/\bnew\s+$/.test(before);
  if (kind === 'function' || isCalled) return kind === 'function' && isCalled;
  return kind === 'class' || !/^\s*::/.test(after);
}

function importsIn(source: string): Map<string, TemplateImport> {
  const imports = new Map<string, TemplateImport>();
  for (const [, written = '', group, alias] of source.matchAll(IMPORT)) {
    const name = written.replace(/\\+/g, '\\').replace(/^\\/, '');
    const items = group?.split(',').map((item) => item.trim().split(/\s+as\s+/)) ?? [['', alias]];
    for (const [item = '', itemAlias] of items) {
      const fqn = name + item;
      const entry = { fqn, hasAlias: itemAlias !== undefined, isInGroup: group !== undefined };
      imports.set(itemAlias ?? shortName(fqn), entry);
    }
  }
  return imports;
}
