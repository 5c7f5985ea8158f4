<?php

/**
 * @template-covariant TKey
 * @template-covariant TValue
 */
interface Traversable {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Traversable<TKey, TValue>
 */
interface IteratorAggregate
{
    /** @return Traversable<TKey, TValue> */
    function getIterator();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Traversable<TKey, TValue>
 */
interface Iterator
{
    /** @return TValue */
    function current();

    /** @return TKey */
    function key();

    /** @phpstan-impure */
    function valid();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @implements Iterator<TKey, TValue>
 */
class InternalIterator
{
    /** @return TValue */
    function current() {}

    /** @return TKey */
    function key() {}
}

/**
 * @template TKey
 * @template TValue
 */
interface ArrayAccess
{
    /** @param TKey $offset */
    function offsetExists();

    /** @param TKey $offset */
    function offsetUnset();

    /**
     * @param TKey $offset
     * @return TValue|null
     */
    function offsetGet();

    /**
     * @param TKey|null $offset
     * @param TValue $value
     */
    function offsetSet();
}

interface Countable
{
    /** @return int<0, max> */
    function count();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TSend = mixed
 * @template-covariant TReturn = mixed
 * @implements Iterator<TKey, TValue>
 */
class Generator
{
    /**
     * @return TValue
     * @phpstan-impure
     */
    function current() {}

    /**
     * @return TKey
     * @phpstan-impure
     */
    function key() {}

    /** @phpstan-impure */
    function valid() {}

    /**
     * @param TSend $value
     * @return TValue|null
     * @phpstan-impure
     */
    function send() {}

    /**
     * @return TValue|null
     * @phpstan-impure
     */
    function throw() {}

    /** @return TReturn */
    function getReturn() {}
}

class Closure
{
    /**
     * @template TClosure of Closure
     * @template TThis of object
     * @param TClosure $closure
     * @param TThis|null $newThis
     * @param-closure-this TThis $closure
     * @return TClosure|null
     */
    static function bind() {}

    /**
     * @template TReturn
     * @param callable(mixed...): TReturn $callback
     * @return Closure(mixed...): TReturn
     */
    static function fromCallable() {}

    /** @return static|null */
    function bindTo() {}
}

/**
 * @template TStart = mixed
 * @template TResume = mixed
 * @template TReturn = mixed
 * @template TSuspend = mixed
 */
class Fiber
{
    /** @param callable(TStart...): TReturn $callback */
    function __construct() {}

    /**
     * @param TStart ...$args
     * @return TSuspend|null
     * @phpstan-impure
     */
    function start() {}

    /**
     * @param TResume $value
     * @return TSuspend|null
     * @phpstan-impure
     */
    function resume() {}

    /**
     * @return TSuspend|null
     * @phpstan-impure
     */
    function throw() {}

    /** @return TReturn */
    function getReturn() {}

    /** @phpstan-impure */
    function isStarted() {}

    /** @phpstan-impure */
    function isSuspended() {}

    /** @phpstan-impure */
    function isRunning() {}

    /** @phpstan-impure */
    function isTerminated() {}

    /** @phpstan-impure */
    static function suspend() {}
}

/** @template-covariant T of object */
class WeakReference
{
    /**
     * @template TObject of object
     * @param TObject $object
     * @return WeakReference<TObject>
     */
    static function create() {}

    /**
     * @return T|null
     * @phpstan-impure
     */
    function get() {}
}

/**
 * @template TKey of object
 * @template TValue
 * @implements ArrayAccess<TKey, TValue>
 * @implements IteratorAggregate<TKey, TValue>
 */
class WeakMap
{
    /**
     * @param TKey $object
     * @return TValue
     */
    function offsetGet() {}

    /**
     * @param TKey $object
     * @param TValue $value
     */
    function offsetSet() {}

    /** @param TKey $object */
    function offsetExists() {}

    /** @param TKey $object */
    function offsetUnset() {}

    /** @return int<0, max> */
    function count() {}

    /** @return Iterator<TKey, TValue> */
    function getIterator() {}
}

/** @template-covariant T */
class SensitiveParameterValue
{
    /** @param T $value */
    function __construct() {}

    /** @return T */
    function getValue() {}
}

/** @property-read non-empty-string $name */
interface UnitEnum
{
    /** @return list<static> */
    static function cases();
}

/** @property-read int|string $value */
interface BackedEnum {}

interface Throwable
{
    /** @return int|string */
    function getCode();

    /**
     * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
     *     args?: list<mixed>, object?: object}>
     */
    function getTrace();
}

class Exception
{
    /** @var string */
    public $message;

    /** @var int */
    public $code;

    /** @return int */
    function getCode() {}

    /**
     * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
     *     args?: list<mixed>, object?: object}>
     */
    function getTrace() {}
}

class Error
{
    /** @var string */
    public $message;

    /** @var int */
    public $code;

    /** @return int */
    function getCode() {}

    /**
     * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
     *     args?: list<mixed>, object?: object}>
     */
    function getTrace() {}
}
