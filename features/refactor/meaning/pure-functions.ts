// Which of PHP's functions only compute a result: `trim($a)` gives the same whenever it runs, and `time()` does not.
// A function that is not listed may do anything. What one does to an argument by reference is seen from its signature.

export interface PureFunction {
  /** It can run or read an object's code or state, such as `__toString`: of an argument, or of an array's items too. */
  readonly looksInto?: 'arguments' | 'items';
  /** The method that it calls on such an object. */
  readonly calls?: string;
  /** Its result depends on the locale, the default encoding or another setting. */
  readonly readsSettings?: boolean;
  /** It throws for some values of the right type, as `intdiv(1, 0)` does. */
  readonly mayThrow?: boolean;
  /** It sets what `json_last_error()` or `preg_last_error()` reports. */
  readonly setsLastError?: boolean;
  readonly createsObject?: boolean;
  /** The position of a callback, with whose purity its own stands or falls. */
  readonly callbackAt?: number;
}

const TEXT: PureFunction = { looksInto: 'arguments', calls: '__toString' };
const ITEMS: PureFunction = { looksInto: 'items', calls: '__toString' };

const GROUPS: readonly (readonly [PureFunction, string])[] = [
  [
    {},
    `is_array is_bool is_float is_int is_integer is_iterable is_countable is_null is_numeric is_object is_scalar is_string
    get_class get_debug_type boolval abs ceil floor round sqrt pow exp log10 log1p sin cos tan asin acos atan atan2 sinh
    cosh tanh hypot pi fmod fdiv deg2rad rad2deg is_nan is_finite is_infinite decbin dechex decoct chr number_format
    array_keys array_values array_merge array_merge_recursive array_replace array_replace_recursive array_slice
    array_reverse array_flip array_key_exists key_exists array_key_first array_key_last array_first array_last
    array_is_list array_diff_key array_intersect_key array_count_values array_sum array_product array_pad array_push
    array_pop array_shift array_unshift array_splice ksort krsort checkdate`,
  ],
  [
    TEXT,
    `strlen trim ltrim rtrim chop substr strrev strstr strrchr strcmp strnatcmp str_contains str_starts_with str_ends_with
    strspn strcspn ord nl2br addslashes stripslashes addcslashes stripcslashes quotemeta preg_quote strip_tags bin2hex
    bindec hexdec octdec base64_encode base64_decode urlencode urldecode rawurlencode rawurldecode md5 sha1 crc32
    levenshtein soundex str_rot13 strval intval floatval ip2long long2ip parse_url current key reset end next prev
    get_object_vars gettype is_resource`,
  ],
  [
    { ...TEXT, mayThrow: true },
    `intdiv log str_repeat str_pad str_split explode substr_count substr_compare strncmp strpos strrpos wordwrap
    chunk_split base_convert hash hash_equals version_compare range array_fill array_chunk`,
  ],
  [{ looksInto: 'arguments', calls: 'count' }, 'count sizeof'],
  [
    { ...TEXT, readsSettings: true },
    `strtolower strtoupper ucfirst lcfirst ucwords strcasecmp strncasecmp strnatcasecmp stripos
    strripos stristr str_word_count basename dirname pathinfo sprintf htmlspecialchars htmlentities html_entity_decode
    htmlspecialchars_decode ctype_alnum ctype_alpha ctype_digit ctype_lower ctype_upper ctype_space ctype_punct
    ctype_xdigit mb_strlen mb_substr mb_strtolower mb_strtoupper mb_strwidth mb_convert_case mb_strpos mb_str_split`,
  ],
  [
    ITEMS,
    `implode join str_replace substr_replace strtr in_array array_search array_unique array_diff array_diff_assoc
    array_intersect array_intersect_assoc array_fill_keys sort rsort asort arsort min max`,
  ],
  [{ looksInto: 'items', calls: '__get' }, 'array_column'],
  [{ ...ITEMS, mayThrow: true }, 'array_combine'],
  [{ ...ITEMS, readsSettings: true }, 'str_ireplace vsprintf http_build_query array_change_key_case'],
  [{ ...ITEMS, setsLastError: true }, 'preg_match preg_match_all preg_replace preg_split preg_grep'],
  [{ looksInto: 'items', calls: 'jsonSerialize', setsLastError: true, mayThrow: true }, 'json_encode'],
  [{ ...TEXT, setsLastError: true, mayThrow: true, createsObject: true }, 'json_decode'],
  [{ callbackAt: 0 }, 'array_map'],
  [{ callbackAt: 1 }, 'array_filter array_reduce array_find array_find_key array_any array_all usort uasort uksort'],
];

const PURE_FUNCTIONS = new Map(
  GROUPS.flatMap(([traits, names]) => names.split(/\s+/).map((name) => [name, traits] as const)),
);

/** Functions that throw only when called with this many arguments: `max([])` does, and `max(1, 2)` cannot. */
const THROWS_WITH_ARGUMENTS = new Map([
  ['min', 1],
  ['max', 1],
  ['strpos', 3],
  ['strrpos', 3],
  ['stripos', 3],
  ['strripos', 3],
  ['mb_strpos', 3],
  ['log', 2],
]);

/** `name` is that of a built-in function, in lower case. */
export function pureFunction(name: string, argumentCount: number): PureFunction | undefined {
  const traits = PURE_FUNCTIONS.get(name);
  const throwingCount = THROWS_WITH_ARGUMENTS.get(name);
  return traits && throwingCount ? { ...traits, mayThrow: argumentCount === throwingCount } : traits;
}
