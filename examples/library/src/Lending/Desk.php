<?php

namespace Library\Lending;

use DateTimeImmutable;
use Library\Catalogue\Book;
use Library\Catalogue\Genre;
use Library\Catalogue\Stack;

final class Desk
{
    /** @return Stack<Book> */
    public static function returns(): Stack
    {
        return new Stack([new Book('Middlemarch', Genre::Fiction)]);
    }

    public function dueDate(Book $book, DateTimeImmutable $today): DateTimeImmutable
    {
        return $today->modify("+{$book->loanDays()} days");
    }
}
