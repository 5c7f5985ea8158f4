parameters:
  shop.vat_percent: 20

services:
  _defaults: { autowire: true, autoconfigure: true }

  App\Controller\:
    resource: ../src/Controller/

  shop.prices:
    class: App\Pricing\Prices
    arguments: ['%shop.vat_percent%']
    public: true
  App\Pricing\Prices: '@shop.prices'

  Doctrine\ORM\EntityManagerInterface:
    factory: [App\Database, connect]
    public: true
