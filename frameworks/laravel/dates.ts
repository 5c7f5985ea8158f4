import { type ClassType, classType, derived } from '../../daemon/api/index.js';
import { CARBON } from './names.js';

export const IMMUTABLE_CARBON = 'Carbon\\CarbonImmutable';

const CHOOSES_IMMUTABLE = /^\s*[\w\\]*Date(?:Factory)?::use(?:Class)?\(\s*[\w\\]*CarbonImmutable::class/m;

/** What `now()` and a model's dates are. An application changes it with `Date::use(CarbonImmutable::class)`. */
export const dateType = derived(
  (reflector): ClassType => {
    const isImmutable = reflector
      .filesMentioning('Date use CarbonImmutable ServiceProvider')
      .filter((path) => !reflector.isLibrary(path))
      .some((path) => CHOOSES_IMMUTABLE.test(reflector.declaringFile(path)?.file.source ?? ''));
    return classType(isImmutable ? IMMUTABLE_CARBON : CARBON);
  },
  { fallback: classType(CARBON), isSame: (old, type) => old.name === type.name },
);
