// What one class or trait maps by itself, whether attributes, annotations, XML or YAML say it. It is plain data.
import { namespaceOf } from '../../../daemon/api/index.js';

export interface MappedField {
  readonly name: string;
  readonly kind: 'column' | 'embedded' | 'toOne' | 'toMany';
  /** The class of an association or an embeddable. It may be an interface. */
  readonly target?: string;
  /** Doctrine's name for a column's type. */
  readonly type?: string;
  /** A collection whose keys are the values of a field. */
  readonly isIndexed?: boolean;
}

export interface Mapping {
  /** A trait has none. */
  readonly kind?: 'entity' | 'superclass' | 'embeddable';
  readonly repository?: string;
  readonly fields: readonly MappedField[];
}

/** Doctrine reads a class's name that has no namespace as one beside the entity. */
export function classBeside(entity: string, written: string | undefined): string | undefined {
  if (!written) return undefined;
  const namespace = namespaceOf(entity);
  return written.includes('\\') || namespace === '' ? written.replace(/^\\/, '') : `${namespace}\\${written}`;
}
