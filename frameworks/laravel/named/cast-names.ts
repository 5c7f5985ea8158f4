// The names of Eloquent's own casts: `datetime` in `protected $casts = ['paid_at' => 'datetime:Y-m-d']`.
import { literalList, type NameKind, type NamePlace, propertyDefaultOf } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { BUILDER, MODEL } from '../names.js';

const kind = 'laravel.cast';
const LIST_OF_CASTS = 'primitiveCastTypes';

/** These have a colon in their names. After any other colon come parameters. */
const TWO_PART_CAST = /^(?:encrypted|json):/;

export const CAST_PLACES: readonly NamePlace[] = [
  { kind, class: MODEL, property: 'casts', returnOf: 'casts', in: 'items' },
  { kind, class: [MODEL, BUILDER], method: 'mergeCasts withCasts', in: 'items' },
];

export function castKind(config: Config): NameKind {
  return {
    id: kind,
    label: 'cast',
    isLinked: false,
    isActive: config.usesLaravel,
    split: (value) => [{ start: 0, end: TWO_PART_CAST.test(value) ? value.length : value.search(/:|$/) }],
    things({ reflector }) {
      const model = reflector.findClass(MODEL);
      const list = model && reflector.members.findWritten(model, LIST_OF_CASTS);
      if (!list) return [];
      // Eloquent calls a date with a format `custom_datetime`, but nobody writes that.
      return literalList(propertyDefaultOf(reflector, model, LIST_OF_CASTS))
        .filter((name) => !name.includes('custom_'))
        .map((name) => ({ name, locations: [{ path: list.owner.declaration.path, offset: list.declaration.offset }] }));
    },
  };
}
