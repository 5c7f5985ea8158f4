// What could be done about a name that means nothing: import a namesake, or create the class.
import type { Project } from '../../../index-store/project.js';
import { declarationOf } from '../../../php/reflection/declarations.js';
import { shortName, type NameKind } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toText, type Range } from '../../../php/text/bytes.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { Analysis } from '../../analyser.js';
import { Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { namespaceBlockAt } from '../code/importer.js';
import { fullName } from '../names.js';
import { namesWrittenIn } from './written-names.js';

const MAX_CANDIDATES = 20;

export interface UnresolvedName extends Range {
  readonly kind: NameKind;
  /** What it means as it stands, as text. */
  readonly resolved: string;
  /** The full names that it could be imported as, as text. */
  readonly candidates: readonly string[];
  /** Where Composer would look for the class, if that is in the project and no file is there. */
  readonly expectedPath: string | undefined;
}

/** Each once. */
export function unresolvedNamesIn(project: Project, analysis: Analysis, range: Range): UnresolvedName[] {
  const { view, document } = analysis;
  const exists = (kind: NameKind, fqn?: string): boolean => fqn !== undefined && !!declarationOf(view, kind, fqn);
  const seen = new Set<string>();
  return namesWrittenIn(analysis, namespaceBlockAt(document.file, range.start))
    .filter((name) => name.range.start <= range.end && name.range.end >= range.start)
    .filter(({ kind, resolved, fallback }) => !exists(kind, resolved) && !exists(kind, fallback))
    .filter(({ kind, resolved }) => seen.size < seen.add(kind + resolved).size)
    .map(({ kind, text, resolved, range: { start, end } }) => {
      const namesakes = text.includes('\\') ? [] : [...view.namesByShortPrefix(kind, text)];
      const candidates = namesakes.filter(({ fqn }) => equalsIgnoringCase(shortName(fqn), text));
      const paths = kind === 'class' ? [...project.composer.candidatePaths(resolved)] : [];
      return {
        kind,
        start,
        end,
        resolved: toText(resolved),
        candidates: [...new Set(candidates.map(({ fqn }) => toText(fqn)))].sort().slice(0, MAX_CANDIDATES),
        expectedPath: paths.find((path) => !project.composer.isVendor(path) && !statOf(path)),
      };
    });
}

/** Imports a function or constant. Classes have a refactoring of their own, which can search and ask. */
export function planImport(
  tools: CodeTools,
  analysis: Analysis,
  wanted: { readonly offset: number; readonly kind: NameKind; readonly name: string; readonly alias?: string | null },
): ChangeSet {
  const { offset, kind } = wanted;
  const fqn = fullName(kind, wanted.name);
  const alias = wanted.alias ? shortName(fullName(kind, wanted.alias)) : undefined;
  const writer = new FileWriter(tools, analysis);
  const { importer } = writer.spellingAt(offset);
  if (!alias && importer.existingName(kind, fqn)) return { title: `${wanted.name} needs no import`, changes: [] };
  const clash = importer.clashOf(kind, alias ?? shortName(fqn), fqn);
  if (clash) throw new Refusal(`"${toText(alias ?? shortName(fqn))}" already means ${toText(clash)}`);
  importer.add({ kind, fqn, alias });
  const written = namesWrittenIn(analysis, namespaceBlockAt(writer.file, offset)).find(
    ({ range, text }) => range.start <= offset && offset <= range.end && text === shortName(fqn),
  );
  if (alias && written) writer.edit(replacement(written.range, alias));
  return writer.done(`Imported ${toText(fqn)}`);
}
