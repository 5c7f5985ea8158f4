<?php

namespace Library\Catalogue;

/** @template T of object */
final class Stack
{
    /** @param list<T> $items */
    public function __construct(private array $items)
    {
    }

    /** @return T|null */
    public function take(): ?object
    {
        return array_pop($this->items);
    }
}
