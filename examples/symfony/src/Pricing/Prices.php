<?php

namespace App\Pricing;

class Prices
{
    public function __construct(private int $vatPercent)
    {
    }

    public function gross(int $cents): int
    {
        return $cents + intdiv($cents * $this->vatPercent, 100);
    }
}
