<?php

namespace App\Entity;

use App\Repository\ProductRepository;
use Doctrine\ORM\Mapping as ORM;
use Symfony\Component\Serializer\Annotation\Groups;
use Symfony\Component\Serializer\Annotation\Ignore;
use Symfony\Component\Serializer\Annotation\SerializedName;

#[ORM\Entity(repositoryClass: ProductRepository::class)]
class Product
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column, Groups(['list'])]
    private ?int $id = null;

    #[ORM\Column, Groups(['list'])]
    private string $name;

    #[ORM\Column, SerializedName('price')]
    private int $cents;

    public function __construct(string $name, int $cents)
    {
        $this->name = $name;
        $this->cents = $cents;
    }

    public function getId(): ?int
    {
        return $this->id;
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function getCents(): int
    {
        return $this->cents;
    }

    public function isFree(): bool
    {
        return $this->cents === 0;
    }

    #[Ignore]
    public function getMargin(): float
    {
        return 0.3;
    }
}
