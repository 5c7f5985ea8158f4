import type { Project } from '../../../index-store/project.js';
import type { Documentation } from '../../render/documentation.js';
import type { Cursor, Offer } from './cursor.js';

/** The sources of names that can be turned off one by one. */
export type NameSource =
  'imported_names' | 'scf_class' | 'declared_class' | 'declared_function' | 'declared_constant' | 'constant';

export interface NameOptions {
  readonly limit: number;
  readonly ranksByProximity: boolean;
  isEnabled(source: NameSource): boolean;
}

/** What every PHP completor is given. */
export interface Context {
  readonly cursor: Cursor;
  readonly project: Project;
  readonly docs: Documentation;
  readonly names: NameOptions;
  readonly signal: AbortSignal | undefined;
}

export interface Offers {
  readonly offers: readonly Offer[];
  readonly isIncomplete?: boolean;
}

export const NO_OFFERS: Offers = { offers: [] };
