// A small application on Doctrine, with each kind of mapping. `§old>new§` is a word that one of the renames must change,
// and `§>text§` is what one must add.
import { php } from '../../support/php.js';

const MARK = /§([^§>]*)>([^§]*)§/g;

const entity = (code) =>
  php`<?php namespace App\Library;
  use Doctrine\Common\Collections\{Collection, Criteria};
  use Doctrine\ORM\Mapping as ORM;
  use Symfony\Bridge\Doctrine\Validator\Constraints\UniqueEntity;
` + `\n${code}`;

const xml = (element) => `<?xml version="1.0"?>
<doctrine-mapping xmlns="http://doctrine-project.org/schemas/orm/doctrine-mapping">
${element}
</doctrine-mapping>`;

const MARKED = {
  'src/Library/Record.php': entity(php`
    #[ORM\MappedSuperclass]
    abstract class Record { #[ORM\Id, ORM\GeneratedValue, ORM\Column] private ?int $id = null; }`),
  'src/Library/Dated.php': entity(php`
    trait Dated { #[ORM\Column(§>name: 'added_in', §nullable: true)] private ?int $§addedIn>year§ = null; }`),
  'src/Library/Address.php': entity(php`
    #[ORM\Embeddable]
    class Address { #[ORM\Column(name: 'city', nullable: true)] public ?string $§city>town§ = null; }`),
  'src/Library/Author.php': entity(php`
    #[ORM\Entity]
    class Author extends Record {
      #[ORM\Column(nullable: true)] private ?string $title = null;
      #[ORM\Embedded§>(columnPrefix: 'home_')§] private Address $§home>address§;
      #[ORM\OneToMany(targetEntity: Book::class, mappedBy: '§writer>author§', indexBy: '§title>headline§')]
      #[ORM\OrderBy(['§title>headline§' => 'ASC'])]
      private Collection $§books>works§;
      public function getBooks(): Collection { return $this->§books>works§; }
      public function named(string $name): int {
        $criteria = Criteria::create()->where(Criteria::expr()->eq('§title>headline§', $name));
        $criteria->orderBy(['§addedIn>year§' => defined(Criteria::class . '::ASC') ? 'ASC' : \Doctrine\Common\Collections\Order::Ascending]);
        return count($this->§books>works§->matching($criteria));
      }
    }`),
  'src/Library/Book.php': entity(php`
    #[ORM\Entity(repositoryClass: Catalogue::class)]
    #[ORM\Index(name: 'by_title', fields: ['§title>headline§'])]
    #[UniqueEntity(['§title>headline§', '§writer>author§'])]
    class Book extends Record {
      use Dated;
      #[ORM\Column§>(name: 'title')§] private string $§title>headline§;
      #[ORM\ManyToOne(inversedBy: '§books>works§')§>, ORM\JoinColumn(name: 'writer_id')§] private ?Author $§writer>author§ = null;
      private $notes;
    }`),
  'src/Library/Catalogue.php': php`<?php namespace App\Library;
    use Doctrine\ORM\{EntityRepository, QueryBuilder};
    class Catalogue extends EntityRepository {
      public function sorted(string $alias = 'b'): QueryBuilder {
        return $this->createQueryBuilder($alias)->orderBy("$alias.§title>headline§")->addOrderBy($alias . '.§addedIn>year§', 'DESC');
      }
      public function search(?string $city) {
        $builder = $this->sorted();
        if ($city) $this->inCity($builder, $city);
        else $builder->andWhere('b.§writer>author§ IS NULL');
        $either = $builder->expr()->orX($builder->expr()->like('b.§title>headline§', ':title'));
        $either->add(sprintf('%s.§addedIn>year§ > 2000', 'b'));
        return $builder->andWhere($either)->setParameter('title', '%')->getQuery()->getResult();
      }
      private function inCity(QueryBuilder $builder, string $city): void {
        $builder->join('b.§writer>author§', 'a', 'WITH', "a.title IS NULL OR a.title <> 'b.title'")
          ->andWhere('a.§home>address§.§city>town§ = :city AND b.§title>headline§ IS NOT NULL')->setParameter('city', $city);
      }
      public function prolific() {
        $others = $this->createQueryBuilder('o')->select('COUNT(o.§title>headline§)')->where('o.§writer>author§ = a.id AND a.§books>works§ IS NOT EMPTY');
        return $this->getEntityManager()->createQueryBuilder()->select('a')->from(Author::class, 'a')
          ->where('(' . $others->getDQL() . ') > 1')->getQuery()->getResult();
      }
      public function written() {
        $dql = 'SELECT b FROM ' . Book::class . ' b JOIN b.§writer>author§ a';
        $dql .= ' WHERE b.§title>headline§ <> a.§home>address§.§city>town§';
        $other = $this->getEntityManager()->createQuery(<<<'DQL'
          SELECT a FROM App\Library\Author a
            WHERE EXISTS (SELECT x.id FROM App\Library\Book x WHERE x.§title>headline§ = 'Emma' AND x MEMBER OF a.§books>works§)
          DQL);
        return [...$this->getEntityManager()->createQuery($dql)->getResult(), ...$other->getResult()];
      }
      public function found() {
        $criteria = ['§title>headline§' => 'Emma'];
        $criteria['§addedIn>year§'] = 1815;
        return [
          ...$this->findBy(['§writer>author§' => 1], ['§title>headline§' => 'ASC']),
          ...$this->findBy($criteria),
          ...$this->§findByTitle>findByHeadline§('Emma'),
          $this->count(['§title>headline§' => 'Emma']),
        ];
      }
    }`,

  'src/Lending/MemberInterface.php': php`<?php namespace App\Lending; interface MemberInterface {}`,
  'src/Lending/Member.php': php`<?php namespace App\Lending;
    class Member implements MemberInterface { private $id; private $§nickname>handle§; private $§loans>debts§;
      public function getLoans() { return $this->§loans>debts§; } }`,
  'src/Lending/Loan.php': php`<?php namespace App\Lending; class Loan { private $id; private $§borrower>debtor§; private $§days>term§; }`,
  'src/Lending/Desk.php': php`<?php namespace App\Lending;
    class Desk extends \Doctrine\ORM\EntityRepository {
      public function open() { return $this->createQueryBuilder('l')->join('l.§borrower>debtor§', 'm')->where('m.§nickname>handle§ IS NOT NULL')->getQuery()->getResult(); }
    }`,
  'config/doctrine/Member.orm.xml': xml(php`
    <entity name="App\Lending\Member" table="members">
      <id name="id" type="integer"><generator/></id>
      <field name="§nickname>handle§"§> column="nickname"§ type="string"/>
      <one-to-many field="§loans>debts§" target-entity="Loan" mapped-by="§borrower>debtor§">
        <order-by><order-by-field name="§days>term§"/></order-by>
      </one-to-many>
    </entity>`),
  'config/doctrine/Loan.orm.xml': xml(php`
    <entity name="App\Lending\Loan" table="loans" repository-class="App\Lending\Desk">
      <id name="id" type="integer"><generator/></id>
      <field name="§days>term§" column="days" type="integer"/>
      <many-to-one field="§borrower>debtor§" target-entity="App\Lending\MemberInterface" inversed-by="§loans>debts§"><join-column name="member"/></many-to-one>
    </entity>`),

  'src/Rooms/Room.php': php`<?php namespace App\Rooms;
    use Doctrine\ORM\Mapping as ORM;
    /**
     * @ORM\Entity
     * @ORM\Table(name="rooms", indexes={
     *   @ORM\Index(name="by_floor", fields={"§floor>level§"})
     * })
     */
    class Room {
      /** @ORM\Id @ORM\GeneratedValue @ORM\Column(type="integer") */
      private $id;
      /** @ORM\Column(§>name="floor", §type="integer") */
      private $§floor>level§;
      /** @ORM\ManyToOne(targetEntity="Room", inversedBy="annexes")§> @ORM\JoinColumn(name="hall_id")§ */
      public $§hall>main§;
      /**
       * @ORM\OneToMany(targetEntity=Room::class, mappedBy="§hall>main§")
       * @ORM\OrderBy({"§floor>level§" = "ASC"})
       */
      public $annexes;
    }`,

  'src/Library/Setup.php': php`<?php namespace App\Library;
    use Doctrine\ORM\{EntityManager, Events, Mapping, ORMSetup, Tools};
    class Setup {
      public static function manager(): EntityManager {
        $drivers = new \Doctrine\Persistence\Mapping\Driver\MappingDriverChain();
        $drivers->addDriver(new Mapping\Driver\AttributeDriver([__DIR__]), 'App\Library');
        $drivers->addDriver(new Mapping\Driver\SimplifiedXmlDriver(['config/doctrine' => 'App\Lending'], '.orm.xml', false), 'App\Lending');
        if (class_exists(Mapping\Driver\AnnotationDriver::class))
          $drivers->addDriver(new Mapping\Driver\AnnotationDriver(new \Doctrine\Common\Annotations\AnnotationReader(), ['src/Rooms']), 'App\Rooms');
        $config = ORMSetup::createConfiguration(true);
        $config->setMetadataDriverImpl($drivers);
        $config->setNamingStrategy(new Mapping\UnderscoreNamingStrategy(CASE_LOWER, true));
        if (PHP_VERSION_ID >= 80400 && method_exists($config, 'enableNativeLazyObjects')) $config->enableNativeLazyObjects(true);
        $manager = new EntityManager(\Doctrine\DBAL\DriverManager::getConnection(['driver' => 'pdo_sqlite', 'path' => 'library.db']), $config);
        $targets = new Tools\ResolveTargetEntityListener();
        $targets->addResolveTargetEntity(\App\Lending\MemberInterface::class, \App\Lending\Member::class, []);
        $manager->getEventManager()->addEventListener(Events::loadClassMetadata, $targets);
        return $manager;
      }
    }`,
};

const filesWith = (side) =>
  Object.fromEntries(Object.entries(MARKED).map(([path, text]) => [path, text.replace(MARK, side)]));

export const LIBRARY = filesWith('$1');
export const RENAMED_LIBRARY = filesWith('$2');
