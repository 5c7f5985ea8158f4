import { CURSOR, type StringUse } from '../../../../daemon/api/index.js';

/** For a place's `when`: the string matches. */
export function having(pattern: RegExp): (use: StringUse) => boolean {
  return ({ string }) => pattern.test(string.value);
}

/** The same, or else completion is asked for and nothing has been typed yet. */
export function emptyOrHaving(pattern: RegExp): (use: StringUse) => boolean {
  return ({ string }) => string.value === CURSOR || pattern.test(string.value);
}
