// Goes through one file for the old names and paths that `respell.ts` does not see, and hands each to its judge.
import { basename } from 'node:path';
import { shortName } from '../../../php/syntax/names.js';
import { toBytes } from '../../../php/text/bytes.js';
import { languageOf } from '../doubts/languages.js';
import { anyWord, hitsInPhp, hitsInText } from '../doubts/word-hits.js';
import { doubtDerivedSpellings } from './derived-spellings.js';
import type { FileSearch } from './findings.js';
import { changesByShortName, namespacesAtStake, type NameChanges } from './name-changes.js';
import { foldersAtStake, outermostMoves } from './paths/path-changes.js';
import { followPathsInPhp } from './paths/php-paths.js';
import { judgePathInText } from './paths/text-paths.js';
import { followRelatedEntities, judgeInDocblock } from './text/annotations.js';
import { judgeInConfig } from './text/config.js';
import { judgeInString, judgeNamespaceConstant, type PhpSearch } from './text/php-strings.js';
import { judgeInScript, SCRIPT_FILE } from './text/scripts.js';
import { TemplateNames } from './text/templates.js';

/** Each way to write a name that changes has one of these as a segment. */
export function nameWords(changes: NameChanges): string[] {
  return [...changesByShortName(changes).keys(), ...namespacesAtStake(changes).map(shortName)];
}

/** Likewise for a path. */
export function pathWords({ paths }: NameChanges, root: string): string[] {
  const moved = outermostMoves(paths).map(([from]) => from);
  return [...moved, ...foldersAtStake(paths, root)].map((path) => toBytes(basename(path)));
}

export function searchPhpFile(search: PhpSearch): void {
  const { changes, analysis, view } = search;
  if (changes.paths.files.size > 0) followPathsInPhp(search, anyWord(pathWords(changes, view.root)));
  doubtDerivedSpellings(search);
  followRelatedEntities(search);
  let template: TemplateNames | undefined;
  for (const hit of hitsInPhp(analysis.document.file, anyWord([...nameWords(changes), '__NAMESPACE__']))) {
    if (hit.region === 'string') judgeInString(search, hit);
    else if (hit.region === 'docblock') judgeInDocblock(search, hit);
    else if (hit.region === 'code') judgeNamespaceConstant(search, hit);
    else if (hit.isInMarkup || hit.region === 'template-code') (template ??= new TemplateNames(search)).judge(hit);
  }
}

/** For a file that is not in the index. */
export function searchOtherFile(search: FileSearch): void {
  const { changes, path, source, view } = search;
  const language = languageOf(path);
  if (SCRIPT_FILE.test(path)) {
    const words = anyWord([...nameWords(changes), ...pathWords(changes, view.root)]);
    for (const hit of hitsInText(path, source, words)) judgeInScript(search, hit);
  }
  if (language === 'prose' || language === 'unrelated') return;
  if (changes.paths.files.size > 0) {
    const words = [...pathWords(changes, view.root), ...(changes.paths.files.has(path) ? ['../'] : [])];
    for (const hit of hitsInText(path, source, anyWord(words))) judgePathInText(search, hit);
  }
  doubtDerivedSpellings(search);
  if (changes.symbols.size === 0) return;
  let template: TemplateNames | undefined;
  for (const hit of hitsInText(path, source, anyWord(nameWords(changes)))) {
    if (language === 'mixed') (template ??= new TemplateNames(search)).judge(hit);
    else judgeInConfig(search, hit);
  }
}
