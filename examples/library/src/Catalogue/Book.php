<?php

namespace Library\Catalogue;

final class Book
{
    public function __construct(public readonly string $title, private Genre $genre)
    {
    }

    /** How many days it may be kept. */
    public function loanDays(): int
    {
        return $this->genre === Genre::Reference ? 3 : 21;
    }
}
