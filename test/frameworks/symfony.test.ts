import { expect, it } from 'vitest';
import { describeSymfony, symfonyApp } from '../support/frameworks.js';
import { php } from '../support/php.js';

const HEAD = php`<?php use App\Entity\{Product, Tag}; function f(Psr\Container\ContainerInterface $container, Doctrine\ORM\EntityManagerInterface $manager, ArrayObject $other) { `;

describeSymfony('Symfony', (version) => {
  it('knows the services of the container that the real kernel compiled', async () => {
    const app = await symfonyApp(version);
    expect(await app.completed(`${HEAD} $container->get('shop<|>`)).toEqual(['shop.prices']);
    app.php(`(new App\\Kernel('dev', true))->boot();`);

    expect(
      Object.values(await app.types(HEAD, ["$container->get('shop.prices')", "$container->get('router')"], '}')),
    ).toEqual(['Prices', 'Router']);
    expect(await app.completed(`${HEAD} $container->get('shop<|>`)).toEqual(['shop.prices']);
    expect(await app.completed(`${HEAD} $other->get('shop<|>`)).toEqual([]);
    expect(await app.completed(`${HEAD} $this->getParameter('shop<|>');`)).toEqual(['shop.vat_percent']);
    expect(await app.jump(`${HEAD} $container->get('shop.pr<|>ices'); }`)).toBe('src/Pricing/Prices.php: Prices');
    expect(await app.json(['check', '--severity=warning', 'src', 'config', 'public'])).toEqual([]);
  });

  it("keeps an entity's type through its repository", async () => {
    const app = await symfonyApp(version, {
      'src/Entity/Tag.php': php`<?php namespace App\Entity; /** @ORM\Entity(repositoryClass="App\Repository\Tags") */ class Tag { private $shortName; }`,
      'src/Repository/Tags.php': php`<?php namespace App\Repository; class Tags extends \Doctrine\ORM\EntityRepository {}
        class Labels extends Tags { function __construct($registry) { parent::__construct($registry, \App\Entity\Tag::class); } }`,
    });
    const expected = {
      '$manager->getRepository(Product::class)': 'ProductRepository',
      '$manager->getRepository(Product::class)->find(1)': 'Product|null',
      '$manager->find(Product::class, 1)': 'Product|null',
      '$manager->getRepository(Tag::class)->findAll()': 'list<Tag>',
      "$manager->getRepository(Tag::class)->findOneByShortName('a')": 'Tag|null',
      '(new App\\Repository\\Labels(1))->findOneBy([])': 'Tag|null',
    };
    expect(await app.types(HEAD, Object.keys(expected), '}')).toEqual(expected);
  });
});
