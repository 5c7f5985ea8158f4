// `phpactord/autodoc`: all that an autodoc extension needs.
import type { AutodocExtension } from '../../features/autodoc/extension.js';

export * from './analysis.js';
export {
  inView,
  objectOf,
  responseOf,
  type ResponseParts,
  responseParts,
  withSchema,
} from '../../features/autodoc/carriers.js';
export type * from '../../features/autodoc/extension.js';
export { textualPart } from '../../features/autodoc/operation/parameters.js';
export {
  DATE_TIME,
  propertyNotes,
  taggedProperties,
  withPropertyNotes,
} from '../../features/autodoc/schema/class-shape.js';
export type { Schema } from '../../features/autodoc/schema/schema.js';
export { notesOf, paragraphs } from '../../php/reflection/notes.js';

/** Gives the hooks their types. */
export function defineExtension(extension: AutodocExtension): AutodocExtension {
  return extension;
}
