<?php

namespace Random;

class Randomizer
{
    /** @phpstan-impure */
    function nextInt() {}

    /** @phpstan-impure */
    function nextFloat() {}

    /** @phpstan-impure */
    function getInt() {}

    /** @phpstan-impure */
    function getFloat() {}

    /** @phpstan-impure */
    function shuffleBytes() {}

    /**
     * @return non-empty-string
     * @phpstan-impure
     */
    function getBytes() {}

    /**
     * @return non-empty-string
     * @phpstan-impure
     */
    function getBytesFromString() {}

    /**
     * @template TValue
     * @param array<TValue> $array
     * @return list<TValue>
     * @phpstan-impure
     */
    function shuffleArray() {}

    /**
     * @template TKey of array-key
     * @param array<TKey, mixed> $array
     * @return non-empty-list<TKey>
     * @phpstan-impure
     */
    function pickArrayKeys() {}
}
