import { expect, it } from 'vitest';
import { describeSymfony, sharedSymfonyApp } from '../../support/frameworks.js';
import { namesIn } from '../../support/names.js';
import { php } from '../../support/php.js';
import { LIBRARY, RENAMED_LIBRARY } from './library.js';

const HEAD = php`<?php namespace App\Library;
  use App\Lending\{Loan, Member}; use App\Rooms\Room; use Doctrine\ORM\{EntityManager, EntityRepository, Query, QueryBuilder, Tools\Pagination\Paginator};
  function f(EntityManager $em, Catalogue $books, Author $author, Member $member, Room $room, QueryBuilder $given, $form, $unknown) { `;

const BOOK_FIELDS = ['title', 'writer', 'addedIn', 'id'];
const TITLE = 'src/Library/Book.php: $title;';

const CREATE_DATABASE = php`$em = App\Library\Setup::manager();
  (new Doctrine\ORM\Tools\SchemaTool($em))->createSchema($em->getMetadataFactory()->getAllMetadata());
  $em->getConnection()->getNativeConnection()->exec("INSERT INTO author (id, home_city) VALUES (1, 'Bath');
    INSERT INTO book (title, added_in, writer_id) VALUES ('Emma', 1815, 1), ('Persuasion', 1817, 1), ('Beowulf', NULL, NULL);
    INSERT INTO members (id, nickname) VALUES (1, 'jo'); INSERT INTO loans (member, days) VALUES (1, 14)");`;

const RUN_QUERIES = php`$em = App\Library\Setup::manager();
  $books = $em->getRepository(App\Library\Book::class);
  $named = $em->find(App\Library\Author::class, 1)->named('Emma');
  $loans = $em->getRepository(App\Lending\Loan::class)->open();
  $rows = [$books->search('Bath'), $books->search(null), $books->prolific(), $books->written(), $books->found(), $loans];
  $schema = (new Doctrine\ORM\Tools\SchemaTool($em))->getCreateSchemaSql($em->getMetadataFactory()->getAllMetadata());
  $faults = (new Doctrine\ORM\Tools\SchemaValidator($em))->validateMapping();
  echo json_encode(['counts' => [...array_map('count', $rows), $named], 'schema' => $schema, 'faults' => $faults]);`;

describeSymfony('Doctrine', (version) => {
  const app = sharedSymfonyApp(version, LIBRARY);
  const names = () => namesIn(app, 'src/Library/Scratch.php');
  const offers = (code) => names().offers(`${HEAD}${code} }`);
  const jump = (code) => names().jump(`${HEAD}${code} }`);
  const expectTypes = async (before, expected) =>
    expect(await app.types(HEAD + before, Object.keys(expected), '}')).toEqual(expected);

  it("offers the fields that Doctrine's own metadata has", async () => {
    const byClass = JSON.parse(
      app.php(php`foreach (App\Library\Setup::manager()->getMetadataFactory()->getAllMetadata() as $class) {
        $fields = [...preg_grep('/\./', $class->getFieldNames(), PREG_GREP_INVERT), ...$class->getAssociationNames(), ...array_keys($class->embeddedClasses)];
        if (!$class->isMappedSuperclass && !$class->isEmbeddedClass) $all[$class->name] = $fields;
      } echo json_encode($all);`),
    );
    expect(Object.keys(byClass)).toHaveLength(version === 'debian' ? 5 : 4);
    for (const [name, fields] of Object.entries(byClass))
      expect((await offers(`$em->getRepository(\\${name}::class)->findBy(['<|>']);`)).sort()).toEqual(fields.sort());
  });

  it.each([
    ["$books->createQueryBuilder('b')->andWhere('b.<|>');", BOOK_FIELDS],
    ["$books->createQueryBuilder('b')->andWhere('b.id > 1 AND b.ti<|>\n", ['title']],
    ["$books->createQueryBuilder('b')->leftJoin('b.<|>');", ['writer']],
    ["$books->sorted('x')->join('x.writer', 'w')->where('w.home.<|>');", ['city']],
    ["$books->sorted()->join('b.writer', 'w')->select('<|>');", ['b', 'w']],
    ["$books->sorted()->where('b.id = :one OR b.id = :two')->setParameter('<|>');", ['one', 'two']],
    ["$em->createQuery('SELECT l FROM Loa<|>');", ['App\\Lending\\Loan']],
    ["$em->createQuery('SELECT partial b.{id, t<|>} FROM App\\Library\\Book b');", ['title', 'writer']],
    [
      "$form->add('x', null, ['class' => Loan::class, 'query_builder' => fn (EntityRepository $r) => $r->createQueryBuilder('l')->orderBy('l.d<|>')]);",
      ['days', 'id'],
    ],
    [
      "$form->add('x', null, ['class' => Room::class, 'query_builder' => function ($r) { return $r->createQueryBuilder('r')->orderBy('r.fl<|>'); }]);",
      ['floor'],
    ],
    ["$em->getConnection()->createQueryBuilder()->from(Book::class, 'b')->where('b.<|>');", []],
  ])('completes %s', async (code, expected) => {
    expect(await offers(code)).toEqual(expected);
  });

  it('completes in attributes, annotations and XML', async () => {
    const offersIn = (path, written, typed) => namesIn(app, path).offers(LIBRARY[path].replace(written, typed));
    expect(await offersIn('src/Library/Author.php', "mappedBy: 'writer'", "mappedBy: 'w<|>'")).toEqual(['writer']);
    expect(await offersIn('src/Rooms/Room.php', 'mappedBy="hall"', 'mappedBy="h<|>"')).toEqual(['hall']);
    const path = 'config/doctrine/Member.orm.xml';
    const [before, after] = LIBRARY[path].split('borrower');
    const { parameters } = await app.rpc('complete', {
      source: `${before}b${after}`,
      offset: before.length + 1,
      path: app.path(path),
    });
    expect(parameters.value.suggestions.map(({ name }) => name)).toEqual(['borrower']);
  });

  it.each([
    [
      "$q = $books->createQueryBuilder('x'); $q = $em->getRepository(Author::class)->createQueryBuilder('x'); $q->where('x.ti<|>tle');",
      'src/Library/Author.php: $title = null;',
    ],
    ['$em->createQuery("SELECT b FROM App\\\\Library\\\\Book b WHERE b.id = $unknown AND b.ti<|>tle = 1");', TITLE],
    ["$em->createQuery('SELECT b FROM App\\Library\\Bo<|>ok b');", 'src/Library/Book.php: Book extends Record {'],
    ["$given->andWhere('book.ti<|>tle = 1');", TITLE],
    ["$bookRepository = $unknown; $bookRepository->findOneBy(['ti<|>tle' => 1]);", TITLE],
    ["$books->findOneByTi<|>tle('Emma');", TITLE],
    [
      "function (#[\\Symfony\\Bridge\\Doctrine\\Attribute\\MapEntity(mapping: ['name' => 'ti<|>tle'])] Book $book) {};",
      TITLE,
    ],
    ["$books->sorted()->where('b.id = 1')->setParameter('id', 'b.ti<|>tle');", undefined],
    ["echo 'b.ti<|>tle'; $books->sorted();", undefined],
  ])('jumps from %s', async (code, expected) => {
    expect(await jump(code)).toBe(expected);
  });

  it('jumps from an alias to where it is declared', async () => {
    expect(await jump("$books->sorted()->where('<|>b.id = 1');")).toMatch(
      /^src\/Library\/Catalogue.php: b'\): QueryBuilder/,
    );
  });

  it('types results only where they are entities', () =>
    expectTypes(
      php`$counted = $books->sorted(); if ($unknown) $counted->select('COUNT(b)');
        $arrays = $books->sorted()->getQuery(); $arrays->setHydrationMode(Query::HYDRATE_ARRAY);
        $lent = $books->sorted(); $unknown($lent);`,
      {
        '$books->sorted()->getQuery()->getResult()': 'list<Book>',
        '$books->search(null)': 'list<Book>',
        '$books->prolific()': 'list<Author>',
        '$books->sorted()->getQuery()->execute()': 'list<Book>',
        '$books->sorted()->getQuery()->getOneOrNullResult()': 'Book|null',
        '$books->sorted()->getQuery()->getSingleResult(Query::HYDRATE_OBJECT)': 'Book',
        '$books->sorted()->getQuery()->toIterable()': 'iterable<int, Book>',
        "$books->createQueryBuilder('b', 'b.title')->getQuery()->getResult()": 'array<Book>',
        "$books->sorted()->join('b.writer', 'w')->addSelect('w', 'SIZE(w.books) AS HIDDEN n')->getQuery()->getResult()":
          'list<Book>',
        "$em->createQuery('SELECT DISTINCT l FROM ' . Loan::class . ' l WHERE ' . $unknown)->getResult()": 'list<Loan>',
        'new Paginator($books->sorted())': 'Paginator<Book>',
        "$books->sorted()->select('b.title')->getQuery()->getResult()": 'mixed',
        "$books->sorted()->addSelect('COUNT(b) AS n')->getQuery()->getResult()": 'mixed',
        '$books->sorted()->addSelect($unknown)->getQuery()->getResult()': 'mixed',
        "$books->sorted()->join(Loan::class, 'l')->addSelect('l')->getQuery()->getResult()": 'mixed',
        '$books->sorted()->getQuery()->getResult(Query::HYDRATE_ARRAY)': 'mixed',
        '$books->sorted()->delete()->getQuery()->execute()': 'mixed',
        "$em->createQuery('SELECT b.id FROM App\\Library\\Book b')->getResult()": 'mixed',
        "$em->createQuery('DELETE FROM App\\Library\\Book b')->execute()": 'mixed',
        '$counted->getQuery()->getSingleResult()': 'mixed',
        '$arrays->getSingleResult()': 'mixed',
        '$lent->getQuery()->getResult()': 'mixed',
        '$given->getQuery()->getResult()': 'mixed',
      },
    ));

  it('types associations and repositories', () =>
    expectTypes('', {
      '$author->getBooks()': 'Collection<int|string, Book>',
      '$member->getLoans()': 'Collection<int, Loan>',
      '$room->annexes': 'Collection<int, Room>',
      '$room->hall': 'Room|null',
      '$books->findOneBy([])': 'Book|null',
      '$books->countByAddedIn(1815)': 'int',
      '$em->getRepository(Loan::class)': 'Desk',
      '$em->getRepository(Loan::class)->findAll()': 'list<Loan>',
      '$em->getReference(Loan::class, 1)': 'Loan|null',
    }));

  it('reports a field only where the entity certainly lacks it', async () => {
    const reported = await names().unknown(
      HEAD +
        php`$books->findBy(['titel' => 1, 'notes' => 2]);
        $books->sorted()->join('b.writer', 'w')->where('w.home.cty = 1')->andWhere('b.tit' . $unknown)->andWhere('z.nothing = 1');
        $given->andWhere('book.nothing = 1');
        $em->getRepository(Record::class)->findBy(['title' => 1]); }`,
    );
    expect(reported).toEqual([
      'There is no field "titel". Did you mean "title"?',
      'There is no field "cty". Did you mean "city"?',
    ]);
    const diagnostics = await app.json(['check', '--severity=warning', 'src', 'config']);
    expect(diagnostics.filter(({ code }) => code === 'unknown_name')).toEqual([]);
  });

  it('doubts a place whose entity is only a guess, and a field that reaches a query through a variable', async () => {
    const lines = [
      "$given->andWhere('author.title = 1');",
      "$given->andWhere('z.title = 1');",
      "$sort = 'title'; $books->sorted()->orderBy('b.' . $sort);",
      "$books->createQueryBuilder('title')->select('title')->where('title.id = :title')->setParameter('title', 1);",
    ];
    app.write({ 'src/Library/Filter.php': `${HEAD}\n${lines.join('\n')} }` });
    const { status, stderr } = await app.run(['rename', 'App\\Library\\Book::$title', 'headline']);
    app.write({ 'src/Library/Filter.php': '<?php' });
    expect(status).not.toBe(0);
    expect(stderr.match(/\w+\.php:\d+/g)).toEqual(['Filter.php:4', 'Filter.php:5', 'Filter.php:6']);
  });

  it('is turned off with Symfony', async () => {
    const source = `${HEAD} $books->findBy(['`;
    const parameters = { source, offset: source.length, path: app.path('src/Library/Scratch.php') };
    const offered = async (args) => (await app.rpc('complete', parameters, { args })).parameters.value.suggestions;
    expect(await offered([])).toHaveLength(BOOK_FIELDS.length);
    const settings = { 'symfony.enabled': false, 'indexer.index_path': `${app.home}/other-index` };
    expect(await offered(['--no-daemon', `--config-extra=${JSON.stringify(settings)}`])).toEqual([]);
  });

  it("follows an entity's new name into DQL and XML, and doubts what Doctrine takes from the old one", async () => {
    const outcomeOf = async (symbol, name) => {
      const { stdout, stderr } = await app.run(['rename', symbol, name, '--diff', '--dry-run', '--on-doubt=leave']);
      return {
        stdout,
        doubts: Array.from(stderr.matchAll(/^(\S+):\d+: .* \((.*)\)$/gm), ([, path, why]) => `${path}: ${why}`),
      };
    };
    const book = await outcomeOf('App\\Library\\Book', 'Volume');
    expect(book.stdout).toContain('FROM App\\Library\\Volume x');
    expect(book.doubts).toEqual(["src/Library/Book.php: Doctrine takes the entity's table from the class's name"]);
    const loan = await outcomeOf('App\\Lending\\Loan', 'Debt');
    expect(loan.stdout).toContain('<entity name="App\\Lending\\Debt"');
    expect(loan.doubts).toEqual([
      expect.stringMatching(/^config\/doctrine\/Member.orm.xml/),
      "src/Lending/Loan.php: Doctrine finds Loan.orm.xml by the class's name, so rename that file too",
    ]);
  });

  it('reads a mapping in YAML, where Doctrine still does', async () => {
    app.write({
      'src/Lending/Fine.php': php`<?php namespace App\Lending; class Fine { private $id; private $cents; private $loan; private $note; }`,
      'config/doctrine/Fine.orm.yml': php`App\Lending\Fine:
        type: entity
        id: { id: { type: integer } }
        fields: { cents: ~ }
        manyToOne: { loan: { targetEntity: Loan } }`.replace(/\n */g, '\n  '),
    });
    await app.run(['index:build']);
    const offered = await offers(
      "$em->getRepository(\\App\\Lending\\Fine::class)->createQueryBuilder('f')->join('f.loan', 'l')->where('l.<|>');",
    );
    expect(offered).toEqual(version === 'debian' ? ['id', 'days', 'borrower'] : []);
  });

  // It comes last, since it changes the application.
  it('renames fields with no doubt, so that the same queries run on the same database', async () => {
    app.php(CREATE_DATABASE);
    const before = JSON.parse(app.php(RUN_QUERIES));
    expect(before.counts).toEqual([2, 1, 1, 3, 5, 1, 1]);

    const renames = php`Library\Book::$title headline, Library\Book::$writer author, Library\Dated::$addedIn year,
      Library\Author::$books works, Library\Author::$home address, Library\Address::$city town, Lending\Member::$nickname handle,
      Lending\Member::$loans debts, Lending\Loan::$borrower debtor, Lending\Loan::$days term, Rooms\Room::$floor level, Rooms\Room::$hall main`;
    for (const [symbol, name] of renames.split(/,\s+/).map((rename) => rename.split(' '))) {
      const { status, stderr } = await app.run(['rename', `App\\${symbol}`, name]);
      expect(status, stderr).toBe(0);
    }

    expect(Object.fromEntries(Object.keys(LIBRARY).map((path) => [path, app.read(path)]))).toEqual(RENAMED_LIBRARY);
    expect(JSON.parse(app.php(RUN_QUERIES))).toEqual(before);
  });
});
