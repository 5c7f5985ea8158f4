<?php

namespace App\Repository;

use App\Entity\Product;
use Doctrine\ORM\EntityRepository;

/** @extends EntityRepository<Product> */
class ProductRepository extends EntityRepository
{
    /** @return list<Product> */
    public function cheapest(int $limit): array
    {
        return $this->findBy([], ['cents' => 'ASC'], $limit);
    }
}
