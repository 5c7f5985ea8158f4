<?php

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 */
function array_all() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 */
function array_any() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 * @return TValue|null
 */
function array_find() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 * @return TKey|null
 */
function array_find_key() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @return ($array is non-empty-array ? TValue : TValue|null)
 */
function array_first() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @return ($array is non-empty-array ? TValue : TValue|null)
 */
function array_last() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> $array
 * @return ($array is non-empty-array ? TKey : TKey|null)
 */
function array_key_first() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> $array
 * @return ($array is non-empty-array ? TKey : TKey|null)
 */
function array_key_last() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @return ($array is array<int, mixed> ? array<int, TValue> : ($array is array<string, mixed>
 *     ? array<string, TValue> : array<TValue>))
 */
function array_change_key_case() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param int<1, max> $length
 * @return ($preserve_keys is true|1 ? list<non-empty-array<TKey, TValue>> : list<non-empty-list<TValue>>)
 */
function array_chunk() {}

/** @return ($index_key is null ? list<mixed> : array<mixed>) */
function array_column() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey> $keys
 * @param array<TValue> $values
 * @return array<TKey, TValue>
 */
function array_combine() {}

/**
 * @template TValue of array-key
 * @param array<TValue> $array
 * @return array<TValue, int<1, max>>
 */
function array_count_values() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_ukey() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_ukey() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect_uassoc() {}

/**
 * @template TValue
 * @param TValue $value
 * @param int<0, max> $count
 * @return ($start_index is 0 ? list<TValue> : array<int, TValue>)
 */
function array_fill() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey> $keys
 * @param TValue $value
 * @return array<TKey, TValue>
 */
function array_fill_keys() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param (callable(TValue, TKey): mixed)|null $callback
 * @return array<TKey, TValue>
 */
function array_filter() {}

/**
 * @template TKey of array-key
 * @template TValue of array-key
 * @param array<TKey, TValue> $array
 * @return array<TValue, TKey>
 */
function array_flip() {}

/** @phpstan-assert-if-true list<mixed> $array */
function array_is_list() {}

/** @param array-key $key */
function array_key_exists() {}

/** @param array-key $key */
function key_exists() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> $array
 * @return list<TKey>
 */
function array_keys() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TResult
 * @param (callable(TValue): TResult)|null $callback
 * @param array<TKey, TValue> $array
 * @return ($array is list<mixed> ? list<TResult> : array<TKey, TResult>)
 */
function array_map() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> ...$arrays
 * @return array<TKey, TValue>
 */
function array_merge() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> ...$arrays
 * @return array<TKey, mixed>
 */
function array_merge_recursive() {}

/**
 * @template TArray of array
 * @param TArray $array
 * @param-out TArray $array
 */
function array_multisort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TPadding
 * @param array<TKey, TValue> $array
 * @param TPadding $value
 * @return ($array is list<mixed> ? list<TValue|TPadding> : array<TKey|int, TValue|TPadding>)
 */
function array_pad() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is list<mixed> ? list<TValue> : array<TKey, TValue>) $array
 * @return ($array is non-empty-array ? TValue : TValue|null)
 * @phpstan-impure
 */
function array_pop() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is list<mixed> ? list<TValue> : array<TKey, TValue>) $array
 * @return ($array is non-empty-array ? TValue : TValue|null)
 * @phpstan-impure
 */
function array_shift() {}

/** @return ($array is array<int> ? int : ($array is non-empty-array<float> ? float : int|float)) */
function array_product() {}

/** @return ($array is array<int> ? int : ($array is non-empty-array<float> ? float : int|float)) */
function array_sum() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TAdded
 * @param array<TKey, TValue> $array
 * @param TAdded ...$values
 * @param-out ($array is list<mixed> ? list<TValue|TAdded> : array<TKey|int, TValue|TAdded>) $array
 * @return int<0, max>
 * @phpstan-impure
 */
function array_push() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TAdded
 * @param array<TKey, TValue> $array
 * @param TAdded ...$values
 * @param-out ($array is list<mixed> ? list<TValue|TAdded> : array<TKey|int, TValue|TAdded>) $array
 * @return int<0, max>
 * @phpstan-impure
 */
function array_unshift() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> $array
 * @return ($num is 1 ? TKey : non-empty-list<TKey>)
 * @phpstan-impure
 */
function array_rand() {}

/**
 * @template TValue
 * @template TResult
 * @template TInitial = null
 * @param array<TValue> $array
 * @param callable(TInitial|TResult, TValue): TResult $callback
 * @param TInitial $initial
 * @return ($array is non-empty-array ? TResult : TInitial|TResult)
 */
function array_reduce() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param array<TKey, TValue> ...$replacements
 * @return array<TKey, TValue>
 */
function array_replace() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param array<TKey, TValue> ...$replacements
 * @return array<TKey, TValue>
 */
function array_replace_recursive() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($preserve_keys is true|1 ? array<TKey, TValue> : ($array is array<int, mixed> ? list<TValue>
 *     : array<TKey, TValue>))
 */
function array_reverse() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($preserve_keys is true|1 ? array<TKey, TValue> : ($array is array<int, mixed> ? list<TValue>
 *     : array<TKey, TValue>))
 */
function array_slice() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed> $haystack
 * @return TKey|false
 */
function array_search() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TAdded = never
 * @param array<TKey, TValue> $array
 * @param array<TAdded>|TAdded $replacement
 * @param-out ($array is array<int, mixed> ? list<TValue|TAdded> : array<TKey|int, TValue|TAdded>) $array
 * @return ($array is array<int, mixed> ? list<TValue> : array<TKey, TValue>)
 * @phpstan-impure
 */
function array_splice() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>)
 */
function array_unique() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @return ($array is non-empty-array ? non-empty-list<TValue> : list<TValue>)
 */
function array_values() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TArgument
 * @param array<TKey, TValue>|object $array
 * @param callable(TValue, TKey, TArgument): mixed $callback
 * @param TArgument $arg
 * @param-out ($array is list<mixed> ? list<TValue> : ($array is array ? array<TKey, TValue> : object)) $array
 */
function array_walk() {}

/**
 * @template TArray of array|object
 * @param TArray $array
 * @param-out TArray $array
 */
function array_walk_recursive() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function arsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function asort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function krsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function ksort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function natcasesort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function natsort() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-list<TValue> : list<TValue>) $array
 */
function rsort() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-list<TValue> : list<TValue>) $array
 */
function shuffle() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param-out ($array is non-empty-array ? non-empty-list<TValue> : list<TValue>) $array
 */
function sort() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param callable(TValue, TValue): int $callback
 * @param-out ($array is non-empty-array ? non-empty-list<TValue> : list<TValue>) $array
 */
function usort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TValue): int $callback
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function uasort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TKey, TKey): int $callback
 * @param-out ($array is non-empty-array ? non-empty-array<TKey, TValue> : array<TKey, TValue>) $array
 */
function uksort() {}

/** @return array<string, mixed> */
function compact() {}

/** @return ($value is non-empty-array ? int<1, max> : int<0, max>) */
function count() {}

/** @return ($value is non-empty-array ? int<1, max> : int<0, max>) */
function sizeof() {}

/**
 * @template TValue
 * @param array<TValue>|object $array
 * @return ($array is non-empty-array ? TValue : ($array is array ? TValue|false : mixed))
 * @phpstan-impure
 */
function current() {}

/**
 * @template TValue
 * @param array<TValue>|object $array
 * @return ($array is non-empty-array ? TValue : ($array is array ? TValue|false : mixed))
 * @phpstan-impure
 */
function pos() {}

/**
 * @template TKey of array-key
 * @param array<TKey, mixed>|object $array
 * @return TKey|null
 * @phpstan-impure
 */
function key() {}

/**
 * @template TArray of array|object
 * @param TArray $array
 * @param-out TArray $array
 * @return ($array is non-empty-array ? value-of<TArray> : ($array is array ? value-of<TArray>|false : mixed))
 * @phpstan-impure
 */
function end() {}

/**
 * @template TArray of array|object
 * @param TArray $array
 * @param-out TArray $array
 * @return ($array is non-empty-array ? value-of<TArray> : ($array is array ? value-of<TArray>|false : mixed))
 * @phpstan-impure
 */
function reset() {}

/**
 * @template TArray of array|object
 * @param TArray $array
 * @param-out TArray $array
 * @return ($array is array ? value-of<TArray>|false : mixed)
 * @phpstan-impure
 */
function next() {}

/**
 * @template TArray of array|object
 * @param TArray $array
 * @param-out TArray $array
 * @return ($array is array ? value-of<TArray>|false : mixed)
 * @phpstan-impure
 */
function prev() {}

/**
 * @return int<0, max>
 * @phpstan-impure
 */
function extract() {}

/**
 * @template TValue
 * @param array<TValue>|TValue $value
 * @param TValue ...$values
 * @return TValue
 */
function max() {}

/**
 * @template TValue
 * @param array<TValue>|TValue $value
 * @param TValue ...$values
 * @return TValue
 */
function min() {}

/**
 * @return ($start is string ? non-empty-list<int|float|string> : ($start is int ? ($end is int ? ($step is int
 *     ? non-empty-list<int> : non-empty-list<float>) : non-empty-list<float>) : non-empty-list<float>))
 */
function range() {}

/**
 * @template TKey
 * @template TValue
 * @param iterable<TKey, TValue> $iterator
 * @return ($preserve_keys is false|0 ? list<TValue> : array<TKey, TValue>)
 */
function iterator_to_array() {}

/**
 * @return int<0, max>
 * @phpstan-impure
 */
function iterator_count() {}

/**
 * @return int<0, max>
 * @phpstan-impure
 */
function iterator_apply() {}
