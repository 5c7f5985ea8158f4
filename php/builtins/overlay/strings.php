<?php

/** @return ($string is non-empty-string ? int<1, max> : int<0, max>) */
function strlen() {}

/** @return ($encoding is null|'UTF-8' ? ($string is non-empty-string ? int<1, max> : int<0, max>) : int<0, max>) */
function mb_strlen() {}

/** @return int<0, max>|false */
function iconv_strlen() {}

/** @return int<0, max>|false|null */
function grapheme_strlen() {}

/** @return int<0, max> */
function mb_strwidth() {}

/** @return int<0, max> */
function substr_count() {}

/** @return int<0, max> */
function mb_substr_count() {}

/** @return int<0, max> */
function strspn() {}

/** @return int<0, max> */
function strcspn() {}

/**
 * @return ($insertion_cost is int<0, max> ? ($replacement_cost is int<0, max> ? ($deletion_cost is int<0, max>
 *     ? int<0, max> : int) : int) : int)
 */
function levenshtein() {}

/** @return int<0, max>|false */
function strpos() {}

/** @return int<0, max>|false */
function stripos() {}

/** @return int<0, max>|false */
function strrpos() {}

/** @return int<0, max>|false */
function strripos() {}

/** @return int<0, max>|false */
function mb_strpos() {}

/** @return int<0, max>|false */
function mb_stripos() {}

/** @return int<0, max>|false */
function mb_strrpos() {}

/** @return int<0, max>|false */
function mb_strripos() {}

/** @return int<0, max>|false */
function iconv_strpos() {}

/** @return int<0, max>|false */
function iconv_strrpos() {}

/** @return int<0, max>|false */
function grapheme_strpos() {}

/** @return int<0, max>|false */
function grapheme_stripos() {}

/** @return int<0, max>|false */
function grapheme_strrpos() {}

/** @return int<0, max>|false */
function grapheme_strripos() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function strtolower() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function strtoupper() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function mb_strtolower() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function mb_strtoupper() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function mb_convert_case() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function ucfirst() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function lcfirst() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function ucwords() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function strrev() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function addslashes() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function addcslashes() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function nl2br() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function urlencode() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function urldecode() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function rawurlencode() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function rawurldecode() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function base64_encode() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function bin2hex() {}

/** @return ($string is non-empty-string ? non-empty-string : string) */
function str_rot13() {}

/**
 * @return ($string is non-empty-string ? non-empty-string : string)
 * @phpstan-impure
 */
function str_shuffle() {}

/**
 * @return ($string is non-empty-string ? non-empty-string : ($length is int<1, max> ? non-empty-string : string))
 */
function str_pad() {}

/**
 * @param int<0, max> $times
 * @return ($string is non-empty-string ? ($times is int<1, max> ? non-empty-string : string) : string)
 */
function str_repeat() {}

/** @return non-empty-string */
function chr() {}

/** @return non-empty-string */
function md5() {}

/** @return non-empty-string */
function sha1() {}

/** @return non-empty-string */
function hash() {}

/** @return non-empty-string */
function hash_hmac() {}

/** @return non-empty-string */
function hash_pbkdf2() {}

/** @return non-empty-string */
function hash_hkdf() {}

/** @return non-empty-string */
function hash_final() {}

/** @return non-empty-string */
function dechex() {}

/** @return non-empty-string */
function decbin() {}

/** @return non-empty-string */
function decoct() {}

/** @return non-empty-string */
function escapeshellarg() {}

/** @return non-empty-string */
function number_format() {}

/** @return non-empty-string */
function spl_object_hash() {}

/** @return non-empty-string */
function str_increment() {}

/** @return non-empty-string */
function str_decrement() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function md5_file() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function sha1_file() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function hash_file() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function hash_hmac_file() {}

/**
 * @return non-empty-string
 * @phpstan-impure
 */
function password_hash() {}

/**
 * @return non-empty-string
 * @phpstan-impure
 */
function uniqid() {}

/**
 * @param int<1, max> $length
 * @return non-empty-string
 * @phpstan-impure
 */
function random_bytes() {}

/** @return int<0, 255> */
function ord() {}

/**
 * @param non-empty-string $separator
 * @return ($limit is int<0, max> ? non-empty-list<string> : list<string>)
 */
function explode() {}

/**
 * @param int<1, max> $length
 * @return ($string is non-empty-string ? non-empty-list<non-empty-string> : list<string>)
 */
function str_split() {}

/**
 * @param int<1, max> $length
 * @return ($encoding is null|'UTF-8' ? ($string is non-empty-string ? non-empty-list<non-empty-string> : list<string>)
 *     : list<string>)
 */
function mb_str_split() {}

/** @return list<string>|false */
function grapheme_str_split() {}

/** @return list<string>|false */
function mb_split() {}

/** @return non-empty-list<string|null> */
function str_getcsv() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string> : string)
 */
function str_replace() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string> : string)
 */
function str_ireplace() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|string $string
 * @return ($string is array ? array<TKey, string> : string)
 */
function substr_replace() {}

/** @return ($format is 0 ? int<0, max> : ($format is 1 ? list<string> : array<int, string>)) */
function str_word_count() {}

/** @return ($mode is 3|4 ? string : array<int<0, 255>, int<0, max>>) */
function count_chars() {}

/**
 * @param-out float $percent
 * @return int<0, max>
 */
function similar_text() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function strtok() {}

/** @param-out array<int|string, array<mixed>|string> $result */
function parse_str() {}

/** @param-out array<int|string, array<mixed>|string> $result */
function mb_parse_str() {}

/**
 * @param-out int|float|string|null ...$vars
 * @return list<int|float|string|null>|int|null
 */
function sscanf() {}

/** @return ($strict is false|0 ? string : string|false) */
function base64_decode() {}

/** @return array<int|string, mixed>|false */
function unpack() {}

/** @return array<string, string> */
function get_html_translation_table() {}

/**
 * @return array{decimal_point: string, thousands_sep: string, int_curr_symbol: string, currency_symbol: string,
 *     mon_decimal_point: string, mon_thousands_sep: string, positive_sign: string, negative_sign: string,
 *     int_frac_digits: int, frac_digits: int, p_cs_precedes: int, p_sep_by_space: int, n_cs_precedes: int,
 *     n_sep_by_space: int, p_sign_posn: int, n_sign_posn: int, grouping: list<int>, mon_grouping: list<int>}
 * @phpstan-impure
 */
function localeconv() {}

/** @phpstan-impure */
function setlocale() {}

/**
 * @return ($component is int<min, -1> ? array{scheme?: string, host?: string, port?: int<0, 65535>, user?: string,
 *     pass?: string, path?: string, query?: string, fragment?: string}|false : ($component is PHP_URL_PORT
 *     ? int<0, 65535>|false|null : string|false|null))
 */
function parse_url() {}

// 15 is PATHINFO_ALL, which 7.4 does not name.
/**
 * @return ($flags is 15 ? array{dirname?: string, basename: string, extension?: string, filename: string} : string)
 */
function pathinfo() {}

/** @return ($operator is null ? int<-1, 1> : bool) */
function version_compare() {}

// The range is every set of flags that has JSON_THROW_ON_ERROR, the highest one.
/**
 * @param int<1, max> $depth
 * @return ($flags is int<4194304, 8388607> ? non-empty-string : non-empty-string|false)
 */
function json_encode() {}

/** @param int<1, max> $depth */
function json_decode() {}

/** @phpstan-impure */
function json_last_error() {}

/** @phpstan-impure */
function json_last_error_msg() {}

/** @phpstan-impure */
function preg_last_error() {}

/** @phpstan-impure */
function preg_last_error_msg() {}

/**
 * @param-out ($flags is 0 ? array<string> : ($flags is PREG_UNMATCHED_AS_NULL ? array<string|null>
 *     : ($flags is PREG_OFFSET_CAPTURE ? array<array{string, int<-1, max>}>
 *     : array<array{string|null, int<-1, max>}>))) $matches
 * @return 0|1|false
 */
function preg_match() {}

/**
 * @param-out ($flags is 0|PREG_PATTERN_ORDER ? array<list<string>> : ($flags is PREG_SET_ORDER
 *     ? list<array<string>> : ($flags is 256|257 ? array<list<array{string, int<-1, max>}>> : ($flags is 258
 *     ? list<array<array{string, int<-1, max>}>> : ($flags is 512|513 ? array<list<string|null>> : ($flags is 514
 *     ? list<array<string|null>> : array<array<array{string|null, int<-1, max>}>>)))))) $matches
 * @return int<0, max>|false
 */
function preg_match_all() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string> : string|null)
 */
function preg_replace() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string> : string|null)
 */
function preg_filter() {}

/**
 * @template TKey of array-key
 * @param callable(array<string>): string $callback
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string> : string|null)
 */
function preg_replace_callback() {}

/**
 * @template TKey of array-key
 * @param array<string, callable(array<string>): string> $pattern
 * @param array<TKey, mixed>|string $subject
 * @param-out int<0, max> $count
 * @return ($subject is array ? array<TKey, string>|null : string|null)
 */
function preg_replace_callback_array() {}

/**
 * @return ($flags is 0|2 ? list<string>|false : ($flags is 1|3 ? list<non-empty-string>|false
 *     : list<array{string, int<0, max>}>|false))
 */
function preg_split() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>|false
 */
function preg_grep() {}

/** @return ($string is array ? array<mixed>|false : string|false) */
function mb_convert_encoding() {}

/**
 * @return ($encoding is null ? list<string> : bool)
 * @phpstan-impure
 */
function mb_detect_order() {}

/**
 * @return ($encoding is null ? string : bool)
 * @phpstan-impure
 */
function mb_internal_encoding() {}

/**
 * @return ($encoding is null ? string : bool)
 * @phpstan-impure
 */
function mb_http_output() {}

/**
 * @return ($encoding is null ? string : bool)
 * @phpstan-impure
 */
function mb_regex_encoding() {}

/**
 * @return ($language is null ? string : bool)
 * @phpstan-impure
 */
function mb_language() {}

/**
 * @return ($substitute_character is null ? int|string : bool)
 * @phpstan-impure
 */
function mb_substitute_character() {}

/** @return non-empty-list<non-empty-string> */
function mb_list_encodings() {}

/** @return non-empty-list<non-empty-string> */
function hash_algos() {}

/** @return non-empty-list<non-empty-string> */
function hash_hmac_algos() {}

/** @return non-empty-list<non-empty-string> */
function filter_list() {}

/** @return non-empty-list<non-empty-string> */
function password_algos() {}

/** @return list<non-empty-string> */
function mb_encoding_aliases() {}

/** @param-out array<string|false> $matches */
function mb_ereg() {}

/** @param-out array<string|false> $matches */
function mb_eregi() {}

/** @param callable(array<string>): string $callback */
function mb_ereg_replace_callback() {}

/**
 * @return array{int, int}|false
 * @phpstan-impure
 */
function mb_ereg_search_pos() {}

/**
 * @return array<string|false>|false
 * @phpstan-impure
 */
function mb_ereg_search_regs() {}

/**
 * @return array<string|false>|false
 * @phpstan-impure
 */
function mb_ereg_search_getregs() {}

/** @return array<string, list<string>|string>|false */
function iconv_mime_decode_headers() {}

/**
 * @return ($type is 'all' ? array{input_encoding: string, output_encoding: string, internal_encoding: string}
 *     : string|false)
 */
function iconv_get_encoding() {}

/** @return array{algo: string|null, algoName: string, options: array<string, int>} */
function password_get_info() {}

/** @return list<array{int, string, int}|string> */
function token_get_all() {}

class PhpToken
{
    /** @return list<static> */
    static function tokenize() {}
}
