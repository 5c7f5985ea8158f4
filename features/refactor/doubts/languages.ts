// What a file that is not PHP is written in, as far as a search for doubts needs to know.
import { basename } from 'node:path';

export type Language =
  /** YAML, NEON, JSON, INI, TOML and `.env`. */
  | 'config'
  | 'xml'
  /** Documents and translations. Code in them never runs. */
  | 'prose'
  /** Programs in other languages, images, lock files: PHP's names mean nothing there. */
  | 'unrelated'
  /** Templates, shell scripts and whatever else may have pieces of code in it. */
  | 'mixed';

const extensions = (list: string): RegExp => new RegExp(String.raw`\.(?:${list.split(/\s+/).join('|')})$`, 'i');

const CONFIG = extensions('ya?ml neon json5? jsonc ini toml env conf cfg properties typoscript');
const XML = extensions('xml');
const PROSE = extensions('md markdown mdx rst txt adoc xlf xliff pot? csv tsv log sql patch diff');
const UNRELATED =
  extensions(`[cm]?[jt]sx? vue svelte s?css sass less map lock svg png jpe?g gif webp avif ico pdf woff2?
  ttf otf eot zip gz tar phar mo mp[34] ogg webm sqlite db xsd py rb go rs java [ch] cpp cache snap`);
const LOCK_FILE = /^(?:package-lock\.json|pnpm-lock\.yaml|npm-shrinkwrap\.json)$/;
const PROSE_NAME = /^(?:LICEN[CS]E|COPYING|README|CHANGE(?:LOG|S)|AUTHORS|NOTICE|UPGRAD(?:E|ING))(?![a-z]|.*\.php$)/i;
const TRANSLATIONS_FOLDER = /[\\/](?:translations|lang|locales?|i18n)[\\/]/;
/** `phpunit.xml.dist` is XML. */
const SAMPLE_SUFFIX = /\.(?:dist|example|sample)$/;

export function languageOf(path: string): Language {
  const name = basename(path).replace(SAMPLE_SUFFIX, '');
  if (UNRELATED.test(name) || LOCK_FILE.test(name)) return 'unrelated';
  if (PROSE.test(name) || PROSE_NAME.test(name)) return 'prose';
  if (CONFIG.test(name) || name.startsWith('.env')) return TRANSLATIONS_FOLDER.test(path) ? 'prose' : 'config';
  return XML.test(name) ? 'xml' : 'mixed';
}
