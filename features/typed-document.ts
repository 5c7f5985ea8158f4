import type { Document, ProjectView } from '../index-store/project-view.js';
import type { FileTypes } from '../php/inference/file-types.js';

/** One file as one request sees it: its tree, the project around it, and its types. */
export interface TypedDocument {
  readonly document: Document;
  readonly view: ProjectView;
  readonly types: FileTypes;
}
