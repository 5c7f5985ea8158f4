<?php

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface OuterIterator
{
    /** @return Iterator<TKey, TValue>|null */
    function getInnerIterator();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface RecursiveIterator
{
    /** @return RecursiveIterator<TKey, TValue>|null */
    function getChildren();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface SeekableIterator {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @implements OuterIterator<TKey, TValue>
 */
class IteratorIterator
{
    /** @param Traversable<TKey, TValue> $iterator */
    function __construct() {}

    /** @return Iterator<TKey, TValue>|null */
    function getInnerIterator() {}

    /** @return TValue */
    function current() {}

    /** @return TKey */
    function key() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class FilterIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class LimitIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class InfiniteIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class NoRewindIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return TValue */
    function current() {}

    /** @return TKey */
    function key() {}
}

/**
 * @template TKey
 * @template TValue
 * @template TIterator of Iterator<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class AppendIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function append() {}

    /** @return TValue */
    function current() {}

    /** @return ArrayIterator<int, TIterator> */
    function getArrayIterator() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends IteratorIterator<TKey, TValue, TIterator>
 * @implements ArrayAccess<TKey, TValue>
 */
class CachingIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return TValue|null */
    function offsetGet() {}

    /** @return array<TKey, TValue> */
    function getCache() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends CachingIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveCachingIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return RecursiveCachingIterator<TKey, TValue, TIterator>|null */
    function getChildren() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends FilterIterator<TKey, TValue, TIterator>
 */
class CallbackFilterIterator
{
    /**
     * @param Iterator<TKey, TValue> $iterator
     * @param callable(TValue, TKey, Iterator<TKey, TValue>): mixed $callback
     */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends CallbackFilterIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveCallbackFilterIterator
{
    /**
     * @param RecursiveIterator<TKey, TValue> $iterator
     * @param callable(TValue, TKey, RecursiveIterator<TKey, TValue>): mixed $callback
     */
    function __construct() {}

    /** @return RecursiveCallbackFilterIterator<TKey, TValue, TIterator> */
    function getChildren() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends FilterIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveFilterIterator
{
    /** @param RecursiveIterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return RecursiveFilterIterator<TKey, TValue, TIterator>|null */
    function getChildren() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends RecursiveFilterIterator<TKey, TValue, TIterator>
 */
class ParentIterator
{
    /** @param RecursiveIterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends FilterIterator<TKey, TValue, TIterator>
 */
class RegexIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable<TKey, TValue> = Iterator<TKey, TValue>
 * @extends RegexIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveRegexIterator
{
    /** @param RecursiveIterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return RecursiveRegexIterator<TKey, TValue, TIterator> */
    function getChildren() {}
}

/**
 * @template TIterator of Traversable
 * @implements OuterIterator<key-of<TIterator>, value-of<TIterator>>
 * @mixin TIterator
 */
class RecursiveIteratorIterator
{
    /** @param TIterator $iterator */
    function __construct() {}

    /** @return value-of<TIterator> */
    function current() {}

    /** @return key-of<TIterator> */
    function key() {}
}

/** @extends RecursiveIteratorIterator<RecursiveIterator<mixed, string>> */
class RecursiveTreeIterator
{
    /** @param RecursiveIterator|IteratorAggregate $iterator */
    function __construct() {}
}

/** @implements Iterator<never, never> */
class EmptyIterator {}

/**
 * @template TKey
 * @template TValue
 * @implements Iterator<array<TKey>, array<TValue>>
 */
class MultipleIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function attachIterator() {}

    /** @return array<TValue> */
    function current() {}

    /** @return array<TKey> */
    function key() {}
}

/**
 * @template TKey of array-key
 * @template TValue
 * @implements SeekableIterator<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayIterator
{
    /** @param array<TKey, TValue>|object $array */
    function __construct() {}

    /** @return TValue */
    function current() {}

    /** @return TKey */
    function key() {}

    /** @param TKey $key */
    function offsetExists() {}

    /** @param TKey $key */
    function offsetUnset() {}

    /**
     * @param TKey $key
     * @return TValue|null
     */
    function offsetGet() {}

    /**
     * @param TKey|null $key
     * @param TValue $value
     */
    function offsetSet() {}

    /** @param TValue $value */
    function append() {}

    /** @return int<0, max> */
    function count() {}

    /** @return array<TKey, TValue> */
    function getArrayCopy() {}

    /** @param callable(TValue, TValue): int $callback */
    function uasort() {}

    /** @param callable(TKey, TKey): int $callback */
    function uksort() {}
}

/**
 * @template TKey of array-key
 * @template TValue
 * @extends ArrayIterator<TKey, TValue>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveArrayIterator {}
