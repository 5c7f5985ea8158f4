// The part of the public API for strings that name things, such as views and routes.
export type {
  NamedString,
  NamedThing,
  NameKind,
  NamePart,
  NamePlace,
  NameUse,
  StringUse,
  Words,
} from '../../features/named/kind.js';
export { reachesClass } from '../../features/named/classes-behind.js';
export { namedStringsAt, namedStringsIn, namedStringsOf } from '../../features/named/named-strings.js';
export { sourceOffsetOf } from '../../features/named/value-offsets.js';
export { codeBlock, inlineCode } from '../../features/render/markdown-text.js';
export { nameKindTag, namePlacesTag } from '../wiring/extensions/types-extension.js';
export { PLACEHOLDER as CURSOR } from '../../features/completion/php/cursor.js';
