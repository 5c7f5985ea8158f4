// How many attributes and names in Twig templates jump. They are found by their text alone, so that the product does not
// choose its own test.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { filesBelow } from '../../index-store/files/expand-path.js';
import { report } from '../report.js';
import { type Application, type Source } from './application.js';
import { type Access, measureCompletion, reportJumps } from './templates.js';

const NOT_OWN = new Set(['vendor', 'node_modules', '.git', 'var', 'tests', 'Tests']);
const TAG = /\{#[^]*?#\}|\{% *verbatim[^]*?endverbatim|\{\{[^]*?\}\}|\{%[^]*?%\}/g;
const STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/gs;
const ATTRIBUTE = /(?<=[\w)\]]\??\.)[A-Za-z_]\w*/g;
const IMPORT_ALIAS = /\bimport\s+\S+\s+as\s+(\w+)/g;
/** Text alone cannot tell an object from an array. These are arrays in every application. */
const AFTER_ARRAY =
  /(?:\bvars|attr\w*|\boptions|\bparams|\bparameters|hookable_metadata\.(?:context|configuration))(?:\.\w+)*\.$/;
const OTHER_NAMES: Readonly<Record<string, RegExp>> = {
  filters: /(?<=\|\s*)[a-z_]\w*/gi,
  'functions and macros':
    /(?<![\w.|]|\|\s|macro\s|\bis (?:not )?|same |divisible )(?!(?:if|elseif|not|and|or|in)\b)[a-z_]\w*(?=\()/gi,
  blocks: /(?<=\{%[-~]?\s*block\s+)\w+/g,
};

export async function measureTwig(application: Application): Promise<void> {
  const templates = templatesOf(application.root);
  if (templates.length === 0) return;
  report('Twig templates', String(templates.length));
  const attributes = templates.flatMap(attributesIn);
  await reportJumps(application, 'Twig attributes', attributes);
  for (const [label, pattern] of Object.entries(OTHER_NAMES))
    await reportJumps(
      application,
      `Twig ${label}`,
      templates.flatMap((source) => accessesIn(source, pattern)),
    );
  await measureCompletion(application, 'completion in Twig', attributes);
}

function templatesOf(root: string): Source[] {
  return filesBelow(root, (folder) => !NOT_OWN.has(folder))
    .filter((path) => path.endsWith('.twig'))
    .sort()
    .map((path) => ({ path, name: relative(root, path), text: readFileSync(path, 'latin1') }));
}

function attributesIn(source: Source): Access[] {
  const aliases = ['_self', ...Array.from(source.text.matchAll(IMPORT_ALIAS), ([, alias]) => alias)];
  return accessesIn(source, ATTRIBUTE).filter(({ offset }) => {
    const before = source.text.slice(Math.max(0, offset - 100), offset);
    return !AFTER_ARRAY.test(before) && !aliases.includes(/(?<![\w.])(\w+)\.$/.exec(before)?.[1] ?? '');
  });
}

/** Only in code: not in markup, comments or strings. */
function accessesIn(source: Source, pattern: RegExp): Access[] {
  return [...source.text.matchAll(TAG)]
    .filter(([tag]) => !/^\{(?:#|% *verbatim)/.test(tag))
    .flatMap(({ 0: tag, index: start }) => {
      const code = tag.replace(STRING, (string) => ' '.repeat(string.length));
      return Array.from(code.matchAll(pattern), ({ 0: name, index }) => ({ source, name, offset: start + index }));
    });
}
