<?php

namespace App\Controller;

use App\Entity\Product;
use App\Pricing\Prices;
use Doctrine\ORM\EntityManagerInterface;
use Symfony\Bundle\FrameworkBundle\Controller\AbstractController;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Routing\Annotation\Route;

#[Route('/products')]
class ProductController extends AbstractController
{
    public function __construct(private EntityManagerInterface $manager)
    {
    }

    /** List the cheapest products */
    #[Route('', name: 'product_list', methods: ['GET'])]
    public function list(Request $request): JsonResponse
    {
        $products = $this->manager->getRepository(Product::class)->cheapest($request->query->getInt('limit', 10));

        return $this->json($products, context: ['groups' => ['list']]);
    }

    /** Show a product */
    #[Route('/{id<\d+>}', name: 'product_show', methods: ['GET'])]
    public function show(int $id): JsonResponse
    {
        return $this->json($this->manager->getRepository(Product::class)->find($id) ?? throw $this->createNotFoundException());
    }

    /** Quote a price with tax */
    #[Route('/{name}/quote', name: 'product_quote', methods: ['POST'])]
    public function quote(string $name, Prices $prices): JsonResponse
    {
        $product = $this->manager->getRepository(Product::class)->findOneByName($name);
        if ($product === null) {
            return new JsonResponse(['error' => 'No such product'], Response::HTTP_UNPROCESSABLE_ENTITY);
        }

        return new JsonResponse(['name' => $product->getName(), 'gross' => $prices->gross($product->getCents())], Response::HTTP_CREATED);
    }
}
