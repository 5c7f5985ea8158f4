<?php

namespace App\Reading;

class Clock
{
    public function __construct(private int $wordsPerMinute)
    {
    }

    public function minutesFor(int $words): int
    {
        return intdiv($words, $this->wordsPerMinute) + 1;
    }
}
