// Calls PHP's own functions with random arguments, and checks that what PHP gives is inside the inferred type.
import { describe, expect, it } from 'vitest';
import { walk } from '../../../php/syntax/walk.js';
import { printType } from '../../../php/types/print.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { mapParts } from '../../../php/types/transform.js';
import { alternatives, INT } from '../../../php/types/type.js';
import { union } from '../../../php/types/union.js';
import { randomCalls, realResults } from '../../support/builtin-calls.js';
import { lacks } from '../../support/php.js';
import { typesOf } from '../../support/types.js';

const SEED = Number(process.env.BUILTINS_SEED ?? 1);
const CALLS_EACH = Number(process.env.BUILTINS_CALLS ?? 25);

const TOPICS = {
  'reading arrays': `count array_key_exists array_column array_pop array_shift array_key_first array_key_last end reset
    current next prev key array_values array_keys array_search array_rand array_is_list in_array iterator_to_array
    iterator_count`,
  'building arrays': `range array_fill array_merge array_merge_recursive array_replace array_replace_recursive
    array_flip array_count_values array_fill_keys array_combine array_change_key_case`,
  'slicing arrays': `array_slice array_splice array_reverse array_chunk array_pad array_unique array_intersect_key
    array_diff_key array_diff array_diff_assoc array_intersect array_intersect_assoc`,
  'changing arrays': `sort rsort usort shuffle asort arsort uasort uksort natsort ksort krsort array_multisort array_push
    array_unshift array_walk array_walk_recursive`,
  callbacks: 'array_map array_filter array_reduce call_user_func',
  numbers: `min max pow abs intdiv rand mt_rand array_sum array_product round floor fmod hexdec dechex base_convert
    number_format bcadd bcdiv bcmod bcsqrt bcpow bcpowmod bccomp`,
  filters: 'filter_var filter_input filter_var_array filter_input_array',
  variables: `settype gettype get_debug_type intval floatval strval boolval is_numeric is_scalar is_callable is_iterable
    is_countable is_object print_r var_export json_encode get_class get_object_vars get_parent_class class_implements`,
  strings: `sscanf strlen strtolower strtoupper ucfirst lcfirst ucwords ord chr str_replace str_ireplace substr_replace
    explode str_split str_pad str_repeat strrev str_word_count count_chars str_getcsv strtok strpos substr_count
    similar_text levenshtein addcslashes nl2br parse_str version_compare strcmp sprintf implode unpack`,
  encodings: `mb_strlen mb_strtolower mb_strtoupper mb_convert_case mb_str_split mb_strpos mb_strwidth
    mb_convert_encoding iconv_strlen base64_decode base64_encode urldecode parse_url pathinfo hash hash_hmac`,
  patterns: 'preg_match preg_match_all preg_split preg_replace preg_filter preg_grep preg_replace_callback',
  dates: 'date gmdate idate getdate localtime date_parse microtime hrtime gettimeofday strtotime date_create',
};

/** Throughout the engine, `array<string, …>` may have a key such as '1', which PHP stores as an integer. */
function withNumericKeys(type) {
  const inner = mapParts(type, withNumericKeys);
  const hasTextKeys =
    inner.kind === 'array' && alternatives(inner.key).some((key) => key.kind === 'string' && key.value === undefined);
  return hasTextKeys ? { ...inner, key: union(inner.key, INT) } : inner;
}

/** A real object does not show its type arguments, so only classes are compared. */
function withBareClasses(type) {
  if (type.kind === 'class') return { ...type, args: [] };
  if (type.kind === 'intersection') return withBareClasses(type.types.at(-1));
  return mapParts(type, withBareClasses);
}

/** A description of the call if its real result is outside the inferred type. */
function faultOf({ definition, given }, real) {
  const types = typesOf(`<?php ${definition}`);
  let inferred;
  walk(types.document.file, (node) => {
    if (node.kind === 'Return') inferred = types.typeOf(node.value);
    return true;
  });
  if (isSubtype(real, withBareClasses(withNumericKeys(inferred)), types.reflector)) return [];
  return `${definition.replace(/\s+/g, ' ')} with (${given}) gave ${printType(real)}, not ${printType(inferred)}`;
}

describe.skipIf(lacks('php'))('what PHP returns is inside the inferred type', () => {
  it.each(Object.entries(TOPICS))('for %s', { timeout: 120_000 }, (_, names) => {
    const calls = randomCalls(names.split(/\s+/), CALLS_EACH, SEED);
    const results = realResults(calls);

    const faults = calls.flatMap((call, index) => (results[index] ? faultOf(call, results[index]) : []));

    expect(faults).toEqual([]);
    expect(results.filter(Boolean).length).toBeGreaterThan(calls.length / 3);
  });
});
