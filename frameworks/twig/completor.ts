// Completes what is no named thing: a tag's keyword, and a bare word, which may become a variable or a function.
import {
  type Analyser,
  type ByteString,
  type CompletionRequest,
  type Completor,
  derived,
  lowerAscii,
  sameData,
  type Suggestion,
  type Syntax,
  toText,
  walk,
} from '../../daemon/api/index.js';
import { implementationsOf } from '../symfony/written/things.js';
import { shortly } from './names/attribute-names.js';
import { callableThings } from './names/callable-names.js';
import { TemplateContext } from './syntax/context.js';
import { nest, PAIRED_TAGS } from './syntax/nest.js';
import { scan } from './syntax/scan.js';
import { allTags } from './syntax/tree.js';

/** Put in at the cursor, so that there is always a word to read. */
const PLACEHOLDER = '__cursor__';
const MAX_WORD_BYTES = 80;
const SINGLE_TAGS = 'extends include import from use do types deprecated flush else elseif verbatim'.split(' ');
const OUTDATED_TAGS = ['filter', 'spaceless'];

export function twigCompletor(analyser: () => Analyser): Completor {
  return {
    name: 'twig',
    languages: ['twig'],
    complete(request) {
      const { source, offset } = request;
      const before = source.slice(Math.max(0, offset - MAX_WORD_BYTES), offset);
      const [typed = ''] = /\w*$/.exec(before) ?? [];
      const beforeWord = before.slice(0, before.length - typed.length);
      if (/[.|]$/.test(beforeWord) && !beforeWord.endsWith('..')) return { suggestions: [] };
      const offered = /\{%[-~]?\s*$/.test(beforeWord) ? tags(analyser(), request) : words(analyser(), request);
      const range = { start: offset - typed.length, end: offset };
      const matching = offered.filter(({ name }) => lowerAscii(name).startsWith(lowerAscii(typed)));
      return { suggestions: matching.map((suggestion) => ({ ...suggestion, name: toText(suggestion.name), range })) };
    },
  };
}

/** The end of the innermost open tag comes first. */
function tags(analyser: Analyser, { source, offset, path, buffers, language }: CompletionRequest): Suggestion[] {
  const { reflector } = analyser.ofBuffer(source, path, buffers, language).types;
  const before = source.slice(0, source.lastIndexOf('{%', offset));
  const open = allTags(nest(scan(before), Infinity).tags).filter(({ bodyEnd }) => bodyEnd === Infinity);
  const endings = open
    .slice(-1)
    .map(({ keyword }): Suggestion => ({ name: `end${keyword.text}`, type: 'keyword', priority: 1 }));
  const names = new Set([...PAIRED_TAGS, ...SINGLE_TAGS, ...tagsOfExtensions(reflector)]);
  const current = [...names].filter((name) => !OUTDATED_TAGS.includes(name));
  return [...endings, ...current.map((name): Suggestion => ({ name, type: 'keyword' }))];
}

const tagsOfExtensions = derived<readonly string[]>(
  (reflector) =>
    implementationsOf(reflector, 'Twig\\TokenParser\\TokenParserInterface').flatMap(({ declaration }) => {
      const source = reflector.declaringFile(declaration.path)?.file.source ?? '';
      return /function getTag\(\)[^{;]*\{\s*return ['"](\w+)['"]/.exec(source)?.[1] ?? [];
    }),
  { fallback: [], isSame: sameData },
);

function words(analyser: Analyser, { source, offset, path, buffers, language }: CompletionRequest): Suggestion[] {
  const marked = (source.slice(0, offset) + PLACEHOLDER + source.slice(offset)) as ByteString;
  const { document, types } = analyser.ofPlaceIn(marked, path, buffers, language);
  const variable = variableBeingTyped(document.file);
  if (!variable) return [];
  const variables = [...types.scopeBefore(variable).variables]
    .filter(([name]) => /^\$(?!__)\w+$/.test(name) && !name.includes(PLACEHOLDER))
    .map(([name, { type }]): Suggestion => {
      return { name: name.slice(1), type: 'variable', shortDescription: toText(shortly(type)), priority: 2 };
    });
  const { importedTemplates, importedMacros } = new TemplateContext(scan(source).tags);
  const imported = [...importedTemplates.keys(), ...importedMacros.keys()].map((name): Suggestion => ({
    name,
    type: 'module',
    priority: name.startsWith('_') ? -1 : 1,
  }));
  const hasBrackets = /^\w*\s*\(/.test(source.slice(offset, offset + MAX_WORD_BYTES));
  const functions = callableThings(types.reflector, 'Function').map(({ name }): Suggestion => ({
    name,
    type: 'function',
    snippet: hasBrackets ? undefined : `${toText(name)}($1)$0`,
  }));
  return [...variables, ...imported, ...functions];
}

/** Not one that is being declared, as in `{% set tot`. */
function variableBeingTyped(file: Syntax.SourceFile): Syntax.Variable | undefined {
  let found: Syntax.Variable | undefined;
  const declared = new Set<Syntax.Node>();
  walk(file, (node) => {
    if (node.kind === 'Assignment') walk(node.target, (target) => void declared.add(target));
    const isWritten = node.kind === 'Variable' && node.start < node.end;
    if (isWritten && node.name.includes(PLACEHOLDER) && !declared.has(node)) found ??= node;
  });
  return found;
}
