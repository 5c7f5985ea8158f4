// `Str::snake($name)`, and the same as `str($name)->snake()` or `Str::of($name)->snake()`.
import { callPhpFunction } from './php-functions.js';
import { type Call, type StandIn, standIn, textOf, type Value, valueFor } from './values.js';

function callOnText(call: Call, before: readonly Value[]): Value {
  return callPhpFunction(`str::${call.name}`, [...before, ...call.arguments.map(({ value }) => value)])?.result;
}

export const STR: StandIn = standIn((call) =>
  call.name === 'of' ? stringableOf(valueFor(call, 0)) : callOnText(call, []),
);

export function stringableOf(text: Value): Value {
  if (textOf(text) === undefined) return undefined;
  return standIn((call) => {
    if (call.name === 'value' || call.name === 'tostring') return text;
    const result = callOnText(call, [text]);
    return stringableOf(result) ?? result;
  });
}
