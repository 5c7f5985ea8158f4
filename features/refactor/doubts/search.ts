// Goes through every text file of the project for the words of a rename, and accounts for each hit.
import type { BulkOptions, BulkRunner, BulkTask } from '../../../index-store/bulk.js';
import type { SkippedPath } from '../../../index-store/files/file-scanner.js';
import { UserError } from '../../../php/text/user-error.js';
import type { Analyser, Analysis } from '../../analyser.js';
import type { NamedThing } from '../../named/kind.js';
import { namedStringsAt } from '../../named/named-strings.js';
import type { DoubtedFile } from './doubt.js';
import { memberFindingsIn } from './members/in-php.js';
import { judgeInText } from './members/in-text.js';
import { judgeParameterInText, parameterFindingsIn } from './parameter-places.js';
import { type FileSearch, otherFilesWith } from './searched-files.js';
import { variableFindingsIn } from './shared-variables.js';
import { type Finding, findingsOf, type Sought, wordsOf } from './sought.js';
import { anyWord, hitsInText } from './word-hits.js';

export interface FileFindings extends DoubtedFile {
  readonly findings: readonly Finding[];
}

export function doubtsTask(analyser: () => Analyser): BulkTask<Sought, FileFindings | undefined> {
  return {
    name: 'doubts',
    run(view, path, sought) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('it cannot be read');
      const findings = findingsInPhp(analysis, sought);
      return findings.length > 0 ? { path, source: analysis.document.file.source, isPhp: true, findings } : undefined;
    },
  };
}

function findingsInPhp(analysis: Analysis, sought: Sought): Finding[] {
  switch (sought.kind) {
    case 'member':
      return memberFindingsIn(analysis, sought);
    case 'parameter':
      return parameterFindingsIn(analysis, sought);
    case 'variable':
      return variableFindingsIn(analysis, sought);
  }
}

/** `phpPaths` are the indexed files to look at. All the others are found here. */
export async function searchForDoubts(
  { analyser, bulk }: { readonly analyser: () => Analyser; readonly bulk: () => BulkRunner },
  sought: Sought,
  phpPaths: readonly string[],
  options: BulkOptions & FileSearch,
): Promise<{ files: FileFindings[]; failures: readonly SkippedPath[] }> {
  const pattern = anyWord(wordsOf(sought));
  const { project } = analyser();
  const [{ outputs, failures }, others] = await Promise.all([
    bulk().run(
      doubtsTask(analyser),
      phpPaths.filter((path) => sought.kind === 'variable' || !project.hasOwnSyntax(path)),
      sought,
      options,
    ),
    sought.kind === 'variable' ? [] : otherFilesWith(project, pattern, options),
  ]);
  const inOthers = others.map((file) => {
    const findings = findingsOf(sought, hitsInText(file.path, file.source, pattern), (hit, spelling) => {
      if (sought.kind === 'parameter') return judgeParameterInText(sought, hit, spelling, file.source);
      return sought.kind === 'member' ? judgeInText(sought, hit, spelling, file.source, false) : undefined;
    });
    // The search for references has been only in the indexed files.
    const needsReading = findings.length > 0 && project.hasOwnSyntax(file.path) && project.files().includes(file.path);
    const data = needsReading ? analyser().ofFile(project.view(options.buffers), file.path) : undefined;
    return { ...file, findings: data ? findings.filter((finding) => !isKnownCode(data, finding)) : findings };
  });
  return { files: [...outputs.flatMap(({ output }) => output ?? []), ...inOthers], failures };
}

/**
 * A name whose member or parameter is known is followed as a reference, or is something else. In a template, so is any
 * other known name, such as an array's key. In config it may still be a member's too, as a service's id may.
 */
function isKnownCode(analysis: Analysis, { start }: Finding): boolean {
  const isData = analysis.document.file.template?.isData;
  const isProof = ({ member, parameterOf, isGuess }: NamedThing): boolean =>
    !isGuess && (!isData || (member ?? parameterOf) !== undefined);
  return namedStringsAt(analysis, start).some(({ kind, things }) => kind.namesNoMember || things.some(isProof));
}
