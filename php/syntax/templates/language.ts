import type { PhpWriter } from './php-writer.js';

/** How the text of a template becomes PHP. It depends on nothing but that text. */
export interface TemplateSyntax {
  /** Such as `blade`. It is also the file type or `languageId` by which an editor may name the language. */
  readonly name: string;
  /** How its files' names end, such as `.blade.php`. */
  readonly endings: readonly string[];
  /** Whether `<?php … ?>` works in it, so that an import can be added at its top. */
  readonly allowsPhpTags?: boolean;
  /**
   * Its code is not PHP, as Twig's and YAML's is not, so nothing in it is copied. It then has only the completions and
   * reports that are about names, and the search for doubts reads it as text.
   */
  readonly hasOwnSyntax?: boolean;
  /** Only for YAML, XML and JSON, which have just the files that frameworks claim: the ids of a file's claims. */
  claimsOf?(path: string): readonly string[];
  /** It differs between two languages of one name that claim different files. */
  readonly claimsKey?: string;
  /**
   * Writes PHP that means the same. If that has a syntax error, it is called again with `repairs`, and should then keep
   * each half-typed tag from damaging the others.
   */
  translate(source: string, php: PhpWriter, options: { readonly repairs: boolean }): void;
}

/** By the file's name, or else by what the editor calls it. Undefined for plain PHP. */
export function languageFor<Language extends TemplateSyntax>(
  languages: readonly Language[],
  path: string,
  languageId?: string,
): Language | undefined {
  return (
    languages.find(({ endings }) => endings.some((ending) => path.endsWith(ending))) ??
    languages.find((language) => (language.claimsOf ? isDataFile([language], path) : language.name === languageId))
  );
}

/** Whether it is a YAML, XML or JSON file that a framework claims. */
export function isDataFile(languages: readonly TemplateSyntax[], path: string): boolean {
  return languages.some((language) => (language.claimsOf?.(path).length ?? 0) > 0);
}
