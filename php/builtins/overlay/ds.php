<?php

namespace Ds;

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends \IteratorAggregate<TKey, TValue>
 */
interface Collection
{
    /** @return static */
    function copy();

    /** @return array<TKey, TValue> */
    function toArray();
}

/**
 * @template TValue
 * @extends Collection<int, TValue>
 * @extends \ArrayAccess<int, TValue>
 */
interface Sequence
{
    /** @param TValue ...$values */
    function contains();

    /** @param TValue ...$values */
    function insert();

    /** @param TValue ...$values */
    function push();

    /** @param TValue ...$values */
    function unshift();

    /**
     * @param (callable(TValue): mixed)|null $callback
     * @return Sequence<TValue>
     */
    function filter();

    /**
     * @param TValue $value
     * @return int|false
     */
    function find();

    /** @return TValue */
    function first();

    /** @return TValue */
    function last();

    /** @return TValue */
    function get();

    /**
     * @return TValue
     * @phpstan-impure
     */
    function pop();

    /**
     * @return TValue
     * @phpstan-impure
     */
    function shift();

    /**
     * @return TValue
     * @phpstan-impure
     */
    function remove();

    /**
     * @template TResult
     * @param callable(TValue): TResult $callback
     * @return Sequence<TResult>
     */
    function map();

    /**
     * @template TOther
     * @param iterable<TOther> $values
     * @return Sequence<TValue|TOther>
     */
    function merge();

    /**
     * @template TCarry
     * @param callable(TCarry, TValue): TCarry $callback
     * @param TCarry $initial
     * @return TCarry
     */
    function reduce();

    /** @param TValue $value */
    function set();

    /** @return Sequence<TValue> */
    function slice();

    /** @param (callable(TValue, TValue): int)|null $comparator */
    function sort();
}

/**
 * @template TValue
 * @implements Sequence<TValue>
 */
class Vector
{
    /** @param iterable<TValue> $values */
    function __construct() {}

    /** @param callable(TValue): TValue $callback */
    function apply() {}

    /** @param TValue ...$values */
    function contains() {}

    /** @param TValue ...$values */
    function insert() {}

    /** @param TValue ...$values */
    function push() {}

    /** @param TValue ...$values */
    function unshift() {}

    /**
     * @param (callable(TValue): mixed)|null $callback
     * @return Vector<TValue>
     */
    function filter() {}

    /**
     * @param TValue $value
     * @return int|false
     */
    function find() {}

    /** @return TValue */
    function first() {}

    /** @return TValue */
    function last() {}

    /** @return TValue */
    function get() {}

    /** @return TValue */
    function offsetGet() {}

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

    /**
     * @return TValue
     * @phpstan-impure
     */
    function remove() {}

    /**
     * @template TResult
     * @param callable(TValue): TResult $callback
     * @return Vector<TResult>
     */
    function map() {}

    /**
     * @template TOther
     * @param iterable<TOther> $values
     * @return Vector<TValue|TOther>
     */
    function merge() {}

    /**
     * @template TCarry
     * @param callable(TCarry, TValue): TCarry $callback
     * @param TCarry $initial
     * @return TCarry
     */
    function reduce() {}

    /** @param TValue $value */
    function set() {}

    /** @return Vector<TValue> */
    function copy() {}

    /** @return Vector<TValue> */
    function reversed() {}

    /** @return Vector<TValue> */
    function slice() {}

    /** @param (callable(TValue, TValue): int)|null $comparator */
    function sort() {}

    /**
     * @param (callable(TValue, TValue): int)|null $comparator
     * @return Vector<TValue>
     */
    function sorted() {}

    /** @return int|float */
    function sum() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TValue
 * @implements Sequence<TValue>
 */
class Deque
{
    /** @param iterable<TValue> $values */
    function __construct() {}

    /** @param callable(TValue): TValue $callback */
    function apply() {}

    /** @param TValue ...$values */
    function contains() {}

    /** @param TValue ...$values */
    function insert() {}

    /** @param TValue ...$values */
    function push() {}

    /** @param TValue ...$values */
    function unshift() {}

    /**
     * @param (callable(TValue): mixed)|null $callback
     * @return Deque<TValue>
     */
    function filter() {}

    /**
     * @param TValue $value
     * @return int|false
     */
    function find() {}

    /** @return TValue */
    function first() {}

    /** @return TValue */
    function last() {}

    /** @return TValue */
    function get() {}

    /** @return TValue */
    function offsetGet() {}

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

    /**
     * @return TValue
     * @phpstan-impure
     */
    function remove() {}

    /**
     * @template TResult
     * @param callable(TValue): TResult $callback
     * @return Deque<TResult>
     */
    function map() {}

    /**
     * @template TOther
     * @param iterable<TOther> $values
     * @return Deque<TValue|TOther>
     */
    function merge() {}

    /**
     * @template TCarry
     * @param callable(TCarry, TValue): TCarry $callback
     * @param TCarry $initial
     * @return TCarry
     */
    function reduce() {}

    /** @param TValue $value */
    function set() {}

    /** @return Deque<TValue> */
    function copy() {}

    /** @return Deque<TValue> */
    function reversed() {}

    /** @return Deque<TValue> */
    function slice() {}

    /** @param (callable(TValue, TValue): int)|null $comparator */
    function sort() {}

    /**
     * @param (callable(TValue, TValue): int)|null $comparator
     * @return Deque<TValue>
     */
    function sorted() {}

    /** @return int|float */
    function sum() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TValue
 * @implements Collection<int, TValue>
 * @implements \ArrayAccess<int, TValue>
 */
class Stack
{
    /** @param iterable<TValue> $values */
    function __construct() {}

    /** @param TValue ...$values */
    function push() {}

    /** @return TValue */
    function peek() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function pop() {}

    /** @return Stack<TValue> */
    function copy() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TValue
 * @implements Collection<int, TValue>
 * @implements \ArrayAccess<int, TValue>
 */
class Queue
{
    /** @param iterable<TValue> $values */
    function __construct() {}

    /** @param TValue ...$values */
    function push() {}

    /** @return TValue */
    function peek() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function pop() {}

    /** @return Queue<TValue> */
    function copy() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TValue
 * @implements Collection<int, TValue>
 */
class PriorityQueue
{
    /** @param TValue $value */
    function push() {}

    /** @return TValue */
    function peek() {}

    /**
     * @return TValue
     * @phpstan-impure
     */
    function pop() {}

    /** @return PriorityQueue<TValue> */
    function copy() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TValue
 * @implements Collection<int, TValue>
 * @implements \ArrayAccess<int, TValue>
 */
class Set
{
    /** @param iterable<TValue> $values */
    function __construct() {}

    /** @param TValue ...$values */
    function add() {}

    /** @param TValue ...$values */
    function contains() {}

    /** @param TValue ...$values */
    function remove() {}

    /** @return Set<TValue> */
    function copy() {}

    /** @return Set<TValue> */
    function diff() {}

    /** @return Set<TValue> */
    function intersect() {}

    /** @return Set<TValue> */
    function reversed() {}

    /** @return Set<TValue> */
    function slice() {}

    /**
     * @param (callable(TValue): mixed)|null $predicate
     * @return Set<TValue>
     */
    function filter() {}

    /** @return TValue */
    function first() {}

    /** @return TValue */
    function last() {}

    /** @return TValue */
    function get() {}

    /** @return TValue */
    function offsetGet() {}

    /**
     * @template TResult
     * @param callable(TValue): TResult $callback
     * @return Set<TResult>
     */
    function map() {}

    /**
     * @template TOther
     * @param iterable<TOther> $values
     * @return Set<TValue|TOther>
     */
    function merge() {}

    /**
     * @template TOther
     * @param Set<TOther> $set
     * @return Set<TValue|TOther>
     */
    function union() {}

    /**
     * @template TOther
     * @param Set<TOther> $set
     * @return Set<TValue|TOther>
     */
    function xor() {}

    /**
     * @template TCarry
     * @param callable(TCarry, TValue): TCarry $callback
     * @param TCarry $initial
     * @return TCarry
     */
    function reduce() {}

    /** @param (callable(TValue, TValue): int)|null $comparator */
    function sort() {}

    /**
     * @param (callable(TValue, TValue): int)|null $comparator
     * @return Set<TValue>
     */
    function sorted() {}

    /** @return int|float */
    function sum() {}

    /** @return list<TValue> */
    function toArray() {}

    /** @return \Traversable<int, TValue> */
    function getIterator() {}
}

/**
 * @template TKey
 * @template TValue
 * @implements Collection<TKey, TValue>
 * @implements \ArrayAccess<TKey, TValue>
 */
class Map
{
    /** @param iterable<TKey, TValue> $values */
    function __construct() {}

    /** @param iterable<TKey, TValue> $values */
    function putAll() {}

    /** @param callable(TKey, TValue): TValue $callback */
    function apply() {}

    /** @return Map<TKey, TValue> */
    function copy() {}

    /** @return Map<TKey, TValue> */
    function diff() {}

    /** @return Map<TKey, TValue> */
    function intersect() {}

    /** @return Map<TKey, TValue> */
    function reversed() {}

    /** @return Map<TKey, TValue> */
    function slice() {}

    /**
     * @param (callable(TKey, TValue): mixed)|null $callback
     * @return Map<TKey, TValue>
     */
    function filter() {}

    /** @return Pair<TKey, TValue> */
    function first() {}

    /** @return Pair<TKey, TValue> */
    function last() {}

    /** @return Pair<TKey, TValue> */
    function skip() {}

    /**
     * @template TDefault = never
     * @param TKey $key
     * @param TDefault $default
     * @return TValue|TDefault
     */
    function get() {}

    /**
     * @template TDefault = never
     * @param TKey $key
     * @param TDefault $default
     * @return TValue|TDefault
     * @phpstan-impure
     */
    function remove() {}

    /** @return TValue */
    function offsetGet() {}

    /** @param TKey $key */
    function hasKey() {}

    /** @param TValue $value */
    function hasValue() {}

    /** @return Set<TKey> */
    function keys() {}

    /** @return Sequence<TValue> */
    function values() {}

    /** @return Sequence<Pair<TKey, TValue>> */
    function pairs() {}

    /**
     * @param TKey $key
     * @param TValue $value
     */
    function put() {}

    /**
     * @template TResult
     * @param callable(TKey, TValue): TResult $callback
     * @return Map<TKey, TResult>
     */
    function map() {}

    /**
     * @template TOtherKey
     * @template TOther
     * @param iterable<TOtherKey, TOther> $values
     * @return Map<TKey|TOtherKey, TValue|TOther>
     */
    function merge() {}

    /**
     * @template TOtherKey
     * @template TOther
     * @param Map<TOtherKey, TOther> $map
     * @return Map<TKey|TOtherKey, TValue|TOther>
     */
    function union() {}

    /**
     * @template TOtherKey
     * @template TOther
     * @param Map<TOtherKey, TOther> $map
     * @return Map<TKey|TOtherKey, TValue|TOther>
     */
    function xor() {}

    /**
     * @template TCarry
     * @param callable(TCarry, TKey, TValue): TCarry $callback
     * @param TCarry $initial
     * @return TCarry
     */
    function reduce() {}

    /** @param (callable(TKey, TKey): int)|null $comparator */
    function ksort() {}

    /**
     * @param (callable(TKey, TKey): int)|null $comparator
     * @return Map<TKey, TValue>
     */
    function ksorted() {}

    /** @param (callable(TValue, TValue): int)|null $comparator */
    function sort() {}

    /**
     * @param (callable(TValue, TValue): int)|null $comparator
     * @return Map<TKey, TValue>
     */
    function sorted() {}

    /** @return int|float */
    function sum() {}

    /** @return array<TKey, TValue> */
    function toArray() {}

    /** @return \Traversable<TKey, TValue> */
    function getIterator() {}
}

/**
 * @template TKey
 * @template TValue
 * @property TKey $key
 * @property TValue $value
 */
class Pair
{
    /**
     * @param TKey $key
     * @param TValue $value
     */
    function __construct() {}

    /** @return Pair<TKey, TValue> */
    function copy() {}

    /** @return array{key: TKey, value: TValue} */
    function toArray() {}
}
