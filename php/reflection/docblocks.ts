import type { Docblock, DocTag, DocTemplate, DocType } from '../phpdoc/ast.js';
import { parseDocblock } from '../phpdoc/docblock.js';
import { parseDocType } from '../phpdoc/type-parser.js';
import { GLOBAL_SCOPE, type NameScope } from '../syntax/names.js';
import { typeFromDoc, type DocContext } from '../types/from-doc.js';
import type { Type } from '../types/type.js';
import type { Declaration } from './declarations.js';

const NO_DOCBLOCK: Docblock = { description: '', tags: [] };
const parsed = new WeakMap<Declaration, Docblock>();

export function docblockOf(declaration: Declaration): Docblock {
  if (declaration.doc === undefined) return NO_DOCBLOCK;
  let docblock = parsed.get(declaration);
  if (!docblock) parsed.set(declaration, (docblock = parseDocblock(declaration.doc, declaration.docOffset)));
  return docblock;
}

type TagOfKind<Kind, Tag = DocTag> = Tag extends { readonly kind: infer Kinds }
  ? Kind extends Kinds
    ? Tag
    : never
  : never;

/** The tags of these kinds, `phpstan-` and `psalm-` forms first, and otherwise in order. */
export function tagsOf<Kind extends DocTag['kind']>(docblock: Docblock, ...kinds: Kind[]): TagOfKind<Kind>[] {
  const tags = docblock.tags.filter((tag): tag is TagOfKind<Kind> => (kinds as string[]).includes(tag.kind));
  return tags.length > 1 ? tags.sort((a, b) => b.precedence - a.precedence) : tags;
}

/** In the order in which they are declared; of two with one name, the tool-specific form. */
export function templatesOf(docblock: Docblock): DocTemplate[] {
  const preferred = tagsOf(docblock, 'template');
  const names = new Set(docblock.tags.flatMap((tag) => (tag.kind === 'template' ? tag.template.name : [])));
  return [...names].flatMap((name) => preferred.find((tag) => tag.template.name === name)?.template ?? []);
}

/** Whether it has a tag such as `pure`, with or without a tool's prefix. */
export function hasTag(docblock: Docblock, name: string): boolean {
  return docblock.tags.some(
    ({ tagName }) => tagName === name || tagName === `phpstan-${name}` || tagName === `psalm-${name}`,
  );
}

/** A facade or model is named hundreds of times, and its docblock may list hundreds of members. */
const LONG_DOCBLOCK_BYTES = 500;
const deprecationOfLongDocblocks = new WeakMap<Declaration, boolean>();

export function isDeprecated(declaration: Declaration): boolean {
  const { doc = '', attributes } = declaration;
  if (attributes?.includes('Deprecated')) return true;
  if (doc.length < LONG_DOCBLOCK_BYTES) return doc.includes('@deprecated');
  let isTagged = deprecationOfLongDocblocks.get(declaration);
  if (isTagged === undefined) deprecationOfLongDocblocks.set(declaration, (isTagged = doc.includes('@deprecated')));
  return isTagged;
}

/** A few thousand spellings cover a project; the cache is simply emptied when it has more. */
const MAX_CACHED_NATIVE_TYPES = 10_000;
const nativeTypes = new Map<string, DocType | undefined>();

export function nativeType(text: string | undefined, context: DocContext): Type | undefined {
  if (text === undefined) return undefined;
  if (!nativeTypes.has(text)) {
    if (nativeTypes.size >= MAX_CACHED_NATIVE_TYPES) nativeTypes.clear();
    nativeTypes.set(text, parseDocType(text));
  }
  const type = nativeTypes.get(text);
  return type && typeFromDoc(type, context);
}

/** A type in a docblock's notation, such as `list<App\Post>`, with its classes' full names. Undefined if it is none. */
export function typeFromText(reflector: { docContext(scope: NameScope): DocContext }, text: string): Type | undefined {
  return nativeType(text, reflector.docContext(GLOBAL_SCOPE));
}
