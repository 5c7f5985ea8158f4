// A string that is a field's name, as in `findBy(['title' => …])` and `mappedBy: 'post'`. Each place says whose field.
import type { NameKind, NamePlace, NameUse, StringUse } from '../../../daemon/api/index.js';
import { hasDoctrine } from '../mapping/entities.js';
import {
  certainlyLacks,
  fieldThings,
  fieldThingsNamed,
  type Subject,
  subjectAfter,
  UNKNOWN_SUBJECT,
} from '../mapping/subjects.js';

const FIELD = 'doctrine.field';

interface FieldPlace extends NamePlace {
  /** Undefined if the string names no field after all. */
  subjectOf(use: StringUse): Subject | undefined;
}

type Where = Omit<NamePlace, 'kind' | 'when'>;

export function fieldPlaces(subjectOf: FieldPlace['subjectOf'], places: readonly Where[]): FieldPlace[] {
  return places.map((place) => ({ ...place, kind: FIELD, subjectOf, when: (use) => subjectOf(use) !== undefined }));
}

/** In `address.city`, the second name is a field of the embeddable. An index in XML lists several, as `title,author`. */
function subjectAt(use: NameUse): Subject {
  const subject = (use.place as Partial<FieldPlace>).subjectOf?.(use) ?? UNKNOWN_SUBJECT;
  return subjectAfter(
    use.reflector,
    subject,
    use.before
      .replace(/^.*[, ]/, '')
      .split('.')
      .slice(0, -1),
  );
}

export const fieldKind: NameKind = {
  id: FIELD,
  label: 'field',
  isLinked: false,
  isActive: hasDoctrine,
  split: (value) =>
    Array.from(value.matchAll(/[^., ]+/g), ({ 0: name, index }) => ({ start: index, end: index + name.length })),
  things: (use) => fieldThings(use.reflector, subjectAt(use)),
  find: (use) => fieldThingsNamed(use.reflector, subjectAt(use), use.name),
  isWhole: (use) => certainlyLacks(use.reflector, subjectAt(use), use.name),
};
