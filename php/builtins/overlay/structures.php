<?php

/**
 * @template TKey of array-key
 * @template TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayObject
{
    /**
     * @param array<TKey, TValue>|object $array
     * @param class-string<ArrayIterator> $iteratorClass
     */
    function __construct() {}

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

    /**
     * @param array<TKey, TValue>|object $array
     * @return array<TKey, TValue>
     */
    function exchangeArray() {}

    /** @return ArrayIterator<TKey, TValue> */
    function getIterator() {}

    /** @return class-string<ArrayIterator> */
    function getIteratorClass() {}

    /** @param callable(TValue, TValue): int $callback */
    function uasort() {}

    /** @param callable(TKey, TKey): int $callback */
    function uksort() {}
}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 * @implements ArrayAccess<int, TValue>
 */
class SplDoublyLinkedList
{
    /** @param TValue $value */
    function add() {}

    /** @param TValue $value */
    function push() {}

    /** @param TValue $value */
    function unshift() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function pop() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function shift() {}

    /** @return TValue */
    function top() {}

    /** @return TValue */
    function bottom() {}

    /** @return TValue */
    function current() {}

    /**
     * @param int $index
     * @return TValue
     */
    function offsetGet() {}

    /**
     * @param int|null $index
     * @param TValue $value
     */
    function offsetSet() {}

    /**
     * @return int<0, max>
     * @phpstan-impure
     */
    function count() {}

    /** @phpstan-impure */
    function isEmpty() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplQueue
{
    /** @param TValue $value */
    function enqueue() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function dequeue() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplStack {}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 */
class SplHeap
{
    /** @param TValue $value */
    function insert() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function extract() {}

    /** @return TValue */
    function top() {}

    /** @return TValue */
    function current() {}

    /**
     * @param TValue $value1
     * @param TValue $value2
     */
    function compare() {}

    /**
     * @return int<0, max>
     * @phpstan-impure
     */
    function count() {}

    /** @phpstan-impure */
    function isEmpty() {}
}

/**
 * @template TValue
 * @extends SplHeap<TValue>
 */
class SplMinHeap
{
    /**
     * @param TValue $value1
     * @param TValue $value2
     */
    function compare() {}
}

/**
 * @template TValue
 * @extends SplHeap<TValue>
 */
class SplMaxHeap
{
    /**
     * @param TValue $value1
     * @param TValue $value2
     */
    function compare() {}
}

/**
 * @template TPriority
 * @template TValue
 * @implements Iterator<int, TValue>
 */
class SplPriorityQueue
{
    /**
     * @param TValue $value
     * @param TPriority $priority
     */
    function insert() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function extract() {}

    /** @return TValue */
    function top() {}

    /** @return TValue */
    function current() {}

    /**
     * @param TPriority $priority1
     * @param TPriority $priority2
     */
    function compare() {}

    /**
     * @return int<0, max>
     * @phpstan-impure
     */
    function count() {}

    /** @phpstan-impure */
    function isEmpty() {}
}

/**
 * @template TValue
 * @implements IteratorAggregate<int, TValue|null>
 * @implements ArrayAccess<int, TValue|null>
 */
class SplFixedArray
{
    /**
     * @template TItem
     * @param array<int, TItem> $array
     * @return SplFixedArray<TItem>
     */
    static function fromArray() {}

    /** @return list<TValue|null> */
    function toArray() {}

    /** @return list<TValue|null> */
    function jsonSerialize() {}

    /**
     * @param int $index
     * @return TValue|null
     */
    function offsetGet() {}

    /**
     * @param int $index
     * @param TValue|null $value
     */
    function offsetSet() {}

    /** @return TValue|null */
    function current() {}

    /** @return Iterator<int, TValue|null> */
    function getIterator() {}

    /** @return int<0, max> */
    function count() {}

    /** @return int<0, max> */
    function getSize() {}
}

/**
 * @template TObject of object
 * @template TInfo = mixed
 * @implements Iterator<int, TObject>
 * @implements SeekableIterator<int, TObject>
 * @implements ArrayAccess<TObject, TInfo>
 */
class SplObjectStorage
{
    /**
     * @param TObject $object
     * @param TInfo $info
     */
    function attach() {}

    /**
     * @param TObject $object
     * @param TInfo $info
     */
    function offsetSet() {}

    /** @param TObject $object */
    function detach() {}

    /** @param TObject $object */
    function contains() {}

    /** @param TObject $object */
    function offsetExists() {}

    /** @param TObject $object */
    function offsetUnset() {}

    /** @param TObject $object */
    function getHash() {}

    /**
     * @param TObject $object
     * @return TInfo
     */
    function offsetGet() {}

    /** @param SplObjectStorage<TObject, TInfo> $storage */
    function addAll() {}

    /** @return TInfo */
    function getInfo() {}

    /** @param TInfo $info */
    function setInfo() {}

    /** @return TObject */
    function current() {}

    /** @return int<0, max> */
    function count() {}
}
