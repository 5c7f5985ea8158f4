import { expect, it } from 'vitest';
import { atCursor, php } from '../../support/php.js';
import { describeSymfony, sharedSymfonyApp } from '../../support/symfony.js';

const SERVICES = php`
  imports:
    - { resource: services/mail.xml }
    - { resource: 'services/*.php' }
  parameters:
    shop.vat_percent: 20
    shop.name: Shop
    shop.size: '%env(int:SIZE)%'
    shop.limits: &limits { daily: 1.5, codes: [a, b] }
    shop.copy: '%shop.name%'
    shop.courier.class: App\Mail\Courier
  services:
    _defaults: { autowire: true, autoconfigure: true, public: true, bind: { $shopName: '%shop.name%' } }
    App\:
      resource: ../src/
      exclude: ['../src/{Entity,Repository,Mail,Pricing}', ../src/Kernel.php, ../src/Database.php]
    shop.prices: { class: App\Pricing\Prices, arguments: ['%shop.vat_percent%'] }
    App\Pricing\Prices: '@shop.prices'
    Doctrine\ORM\EntityManagerInterface: { factory: [App\Database, connect] }
    App\Repository\ProductRepository: { synthetic: true }
    shop.base: { abstract: true, class: '%shop.courier.class%' }
    shop.child: { parent: shop.base, public: true }
    shop.courier:
      class: App\Mail\Courier
      arguments: { $sender: !php/const App\Mail\Courier::DESK }
      calls:
        - [setLogger, ['@?logger']]
        - setLogger: ['@logger']
      tags: [{ name: kernel.event_listener, event: sent, method: onSent }]
    shop.made: { class: App\Mail\Courier, factory: ['@shop.depot', makeCourier] }
    shop.depot: { class: App\Mail\Depot, arguments: [!tagged_iterator shop.sender] }
    shop.plain: { class: App\Mail\Courier }
    shop.logged: { class: App\Mail\Logged, decorates: shop.plain, arguments: ['@.inner'] }
  when@test:
    services:
      shop.courier: { class: App\Mail\Logged }
`;
const FILES = {
  '.env': 'SIZE=424242\n',
  'config/services.yaml': SERVICES,
  'config/services/mail.xml': php`
    <?xml version="1.0"?>
    <container xmlns="http://symfony.com/schema/dic/services">
      <parameters><parameter key="mail.retries">3</parameter></parameters>
      <services>
        <service id="mail.xml" class="App\Mail\Courier" public="true">
          <argument key="$sender">%shop.name%</argument>
          <call method="setLogger"><argument type="service" id="logger"/></call>
          <tag name="shop.sender"/>
        </service>
      </services>
    </container>
  `,
  'config/services/mail.php': php`
    <?php namespace Symfony\Component\DependencyInjection\Loader\Configurator;
    return function (ContainerConfigurator $container): void {
      $container->parameters()->set('mail.enabled', true);
      $services = $container->services();
      $services->set('mail.php', \App\Mail\Courier::class)->public()
        ->arg('$sender', '%shop.name%')->call('setLogger', [service('logger')])
        ->alias('mail.alias', 'shop.depot')->public();
    };
  `,
  'src/Mail/Courier.php': php`<?php namespace App\Mail;
    class Courier {
      const DESK = 'desk';
      function __construct(public string $sender = '') {}
      function setLogger($logger): void {}
      function onSent(): void {}
    }`,
  'src/Mail/Depot.php': php`<?php namespace App\Mail;
    class Depot { function __construct(iterable $senders) {} function makeCourier(): Courier { return new Courier(); } function setLogger(): void {} }`,
  'src/Mail/Logged.php': php`<?php namespace App\Mail; class Logged { function __construct($inner) {} }`,
  'src/QueuePass.php': php`<?php namespace App; use Symfony\Component\DependencyInjection\ContainerBuilder;
    class QueuePass { function process(ContainerBuilder $container, string $name): void {
      $container->register('queue.main', Mail\Courier::class);
      $id = sprintf('queue.%s_producer', $name);
      $container->register($id, Mail\Depot::class);
    } }`,
  'src/Sign.php': php`<?php namespace App; class Sign { function __construct(string $shopName) {} }`,
};
/** Symfony 8 reads no XML, and 5.4 has neither these attributes nor the array form. */
const OF_NEWEST = {
  'config/services.yaml': SERVICES.replace('services/mail.xml', 'services/array.php'),
  'config/services/mail.xml': null,
  'config/services/array.php': php`
    <?php namespace Symfony\Component\DependencyInjection\Loader\Configurator;
    return ['parameters' => ['mail.retries' => 3], 'services' => ['mail.array' => ['class' => \App\Mail\Courier::class, 'public' => true]]];
  `,
  'src/Stamp.php': php`<?php namespace App; use Symfony\Component\DependencyInjection\Attribute\{AsAlias, AsDecorator};
    #[AsAlias('shop.stamp', public: true)] class Stamp {}`,
  'src/Wrapper.php': php`<?php namespace App;
    #[\Symfony\Component\DependencyInjection\Attribute\AsDecorator('shop.child')] class Wrapper {}`,
};
const HEAD = php`<?php use Symfony\Component\DependencyInjection\Attribute\Autowire; function f(Symfony\Component\DependencyInjection\ContainerInterface $container) { `;
const CONTROLLER = php`<?php class C extends Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
  static function getSubscribedServices(): array { return array_merge(parent::getSubscribedServices(), ['post' => '?' . App\Mail\Courier::class]); }
  function f() { `;

describeSymfony("Symfony's container", (version) => {
  const app = sharedSymfonyApp(version, { ...FILES, ...(version === 'newest' && OF_NEWEST) });
  const at = async (action, file, marked) =>
    (await app.rpc(action, { ...atCursor(marked), path: app.path(file) })).parameters;
  const offers = async (file, marked) => (await at('complete', file, marked)).value.suggestions.map(({ name }) => name);

  /** From the end of `before` in a saved file. */
  async function jump(file, before) {
    const { path, offset, message } = await at(
      'goto_definition',
      file,
      app.read(file).replace(before, () => `${before}<|>`),
    );
    return message ?? `${path.split('/').at(-1)}: ${/[\w.$]*/.exec(app.read(path).slice(offset))[0]}`;
  }

  it('types parameters by their values', async () => {
    const expected = {
      'shop.vat_percent': 'int',
      'shop.size': 'int',
      'shop.copy': 'string',
      'shop.limits': 'array{daily: float, codes: list<string>}',
      'mail.retries': 'int',
      'mail.enabled': 'bool',
      'kernel.project_dir': 'string',
    };
    const types = await app.types(
      HEAD,
      Object.keys(expected).map((name) => `$container->getParameter('${name}')`),
      '}',
    );
    expect(Object.values(types)).toEqual(Object.values(expected));
  });

  it('types the services that a controller subscribes to', async () => {
    const types = await app.types(
      CONTROLLER,
      ["$this->container->get('form.factory')", "$this->container->get('post')"],
      '}}',
    );
    expect(Object.values(types)).toEqual(['FormFactoryInterface', 'Courier']);
  });

  it.each([
    ["'@shop.pr", 'services.yaml: shop.prices'],
    ["['%shop.vat", 'services.yaml: shop.vat_percent'],
    ['int:SI', '.env: SIZE'],
    ['parent: shop.b', 'services.yaml: shop.base'],
    ["'@.inn", 'services.yaml: shop.plain'],
    ['class: App\\Mail\\Log', 'Logged.php: Logged'],
    ['{ $sen', 'Courier.php: $sender'],
    ['{ $shopN', 'Sign.php: $shopName'],
    ['::DE', 'Courier.php: DESK'],
    ['[setL', 'Courier.php: setLogger'],
    ['- setL', 'Courier.php: setLogger'],
    ['method: onS', 'Courier.php: onSent'],
    [', makeC', 'Depot.php: makeCourier'],
    ['Database, conn', 'Database.php: connect'],
    ["'services/*", version === 'newest' ? 'array.php: ' : 'mail.php: '],
  ])('jumps in YAML from %s', async (before, target) =>
    expect(await jump('config/services.yaml', before)).toBe(target),
  );

  it.each([
    ["'$sen", 'Courier.php: $sender'],
    ["'%shop.n", 'services.yaml: shop.name'],
    ["'setL", 'Courier.php: setLogger'],
    ["'shop.dep", 'services.yaml: shop.depot'],
  ])('jumps in PHP config from %s', async (before, target) =>
    expect(await jump('config/services/mail.php', before)).toBe(target),
  );

  it.each([
    ["services:\n  a:\n    arguments: ['@shop.cou<|>\n  b: ~", ['shop.courier']],
    ["services:\n  fresh: ~\n  a: '@fres<|>'", ['fresh']],
    ["services:\n  a:\n    arguments: ['@request_sta<|>']", ['request_stack']],
    ["services:\n  a:\n    arguments: ['@App\\Si<|>']", ['App\\Sign']],
    ["parameters:\n  a: 'x/%shop.v<|>'", ['shop.vat_percent']],
    ["parameters:\n  a: '%env(int:SI<|>)%'", ['SIZE']],
    ['services:\n  App\\Mail\\Cou<|>\n  b: ~', ['App\\Mail\\Courier']],
    ['services:\n  App\\Mail\\Courier:\n    arguments:\n      $<|>\n', ['$sender']],
    ['services:\n  App\\Mail\\Depot:\n    calls:\n      - [make<|>', ['makeCourier']],
    ['services:\n  a:\n    tags: [kernel.event_subs<|>]', ['kernel.event_subscriber']],
    ['imports:\n  - { resource: services/mail.p<|> }', ['services/mail.php']],
    ['services:\n  a:\n    class: B\n    decoration_p<|>\n', ['decoration_priority']],
    ['framew<|>', ['framework']],
    ['when@dev:\n  framework:\n    session:\n      cookie_sec<|>\n', ['cookie_secure']],
    ['framework:\n  cache:\n    pools:\n      mine: { tags: true, default_life<|>: 1 }', ['default_lifetime']],
  ])('completes %j', async (marked, expected) =>
    expect(await offers('config/services.yaml', marked)).toEqual(expected),
  );

  it('completes and jumps in XML', async () => {
    const file = 'config/services/other.xml';
    const service = (inner) =>
      `<container><services><service id="a" class="App\\Mail\\Courier">${inner}</service></services></container>`;
    expect(await offers(file, service('<argument type="service" id="shop.dep<|>"/>'))).toEqual(['shop.depot']);
    expect(await offers(file, service('<factory service="shop.depot" method="make<|>"/>'))).toEqual(['makeCourier']);
    expect((await at('goto_definition', file, service('<argument key="$sen<|>der"/>'))).path).toBe(
      app.path('src/Mail/Courier.php'),
    );
  });

  it('completes in the array form of PHP config', async () => {
    const config = (definition) =>
      php`<?php namespace Symfony\Component\DependencyInjection\Loader\Configurator;
      return App::config(['services' => [\App\Mail\Courier::class => [DEFINITION]]]);`.replace(
        'DEFINITION',
        () => definition,
      );
    expect(await offers('config/a.php', config("'calls' => [['setL<|>', []]]"))).toEqual(['setLogger']);
    expect(await offers('config/a.php', config("'arguments' => ['$s<|>' => 1]"))).toEqual(['$sender']);
    expect(await offers('config/a.php', config("'decorates' => 'shop.dep<|>'"))).toEqual(['shop.depot']);
  });

  it('finds what a compiler pass defines, and where it computes a name', async () => {
    const calls = ["$container->get('queue.main')", "$container->get('queue.mail_producer')"];
    const [literal, computed] = Object.values(await app.types(HEAD, calls, '}'));
    expect([literal, computed.includes('Depot')]).toEqual(['Courier', false]);
    expect(await app.jump(`${HEAD} $container->get('queue.mail_pro<|>ducer'); }`)).toMatch(
      /^src\/QueuePass.php: \$id,/,
    );
  });

  it('sees an edit to the config at once', async () => {
    const typeNow = async () => Object.values(await app.types(HEAD, ["$container->get('late')"], '}'))[0];
    await typeNow();
    for (const name of ['Depot', 'Courier']) {
      app.write({ 'config/packages/late.yaml': `services: { late: { class: App\\Mail\\${name} } }` });
      expect(await typeNow()).toBe(name);
    }
    app.write({ 'config/packages/late.yaml': null });
  });

  it('knows the names in attributes, and shows no secret', async () => {
    expect(await app.completed(`${HEAD} } function g(#[Autowire('%shop.v<|>')] $a) {}`)).toEqual(['shop.vat_percent']);
    expect(await app.jump(`${HEAD} } function g(#[Autowire(service: 'shop.de<|>pot')] $a) {}`)).toMatch(
      /^src\/Mail\/Depot.php/,
    );
    const { message } = await at('hover', 'scratch.php', `${HEAD} } function g(#[Autowire(env: 'SI<|>ZE')] $a) {}`);
    expect(message).toBe('environment variable SIZE: .env');
  });

  it("keeps the types along a configuration tree, and finds no fault in Symfony's own", async () => {
    const root = "(new Symfony\\Component\\Config\\Definition\\Builder\\TreeBuilder('a'))->getRootNode()";
    const types = await app.types('<?php', [
      root,
      `${root}->prototype('array')->children()->integerNode('a')->defaultValue(1)`,
      `${root}->children()->scalarNode('a')->validate()->ifNull()->thenUnset()->end()->end()`,
      `${root}->children()->arrayNode('a')->arrayPrototype()->children()->node('b', 'enum')->end()->end()->end()`,
    ]);
    expect(Object.values(types)).toEqual([
      'ArrayNodeDefinition',
      'IntegerNodeDefinition',
      'NodeBuilder',
      'ArrayNodeDefinition',
    ]);

    const { path } = await at('goto_definition', 'config/packages/a.yaml', 'frame<|>work: ~');
    const { diagnostics } = (await app.rpc('diagnostics', { source: app.read(path), path: app.path('src/Tree.php') }))
      .parameters.value;
    expect(
      diagnostics.filter(({ message }) => /NodeBuilder|Definition\\|NodeDefinition|NodeParent/.test(message)),
    ).toEqual([]);
  });

  it('reports a class that is missing, and nothing in valid config', async () => {
    expect(await app.json(['check', '--severity=warning', 'config'])).toEqual([]);
    const source = 'services:\n  App\\Mail\\Curier: ~\n  App\\Mail\\Named: { alias: a }\n  Vendor\\Absent: ~';
    const { diagnostics } = (await app.rpc('diagnostics', { source, path: app.path('config/a.yaml') })).parameters
      .value;
    expect(diagnostics.map(({ start, end }) => source.slice(start, end))).toEqual(['App\\Mail\\Curier']);
  });

  it('follows renames into every kind of config, with no doubt', async () => {
    const changedBy = async (...args) => {
      const { status, stdout, stderr } = await app.run(['rename', ...args, '--dry-run', '--diff']);
      expect({ status, stderr }).toMatchObject({ status: 0 });
      return stdout.split('\n').filter((line) => /^\+(?!\+)/.test(line) && line.includes(args[1])).length;
    };
    const inXml = version === 'debian' ? 1 : 0;
    expect(await changedBy('App\\Mail\\Courier::setLogger', 'logTo')).toBe(4 + inXml);
    expect(await changedBy('App\\Mail\\Depot::setLogger', 'logTo')).toBe(1);
    expect(await changedBy('App\\Mail\\Depot::makeCourier', 'build')).toBe(2);
    expect(await changedBy('App\\Mail\\Courier::$sender', 'origin')).toBe(3 + inXml);
    expect(await changedBy('App\\Mail\\Logged', 'Traced')).toBeGreaterThanOrEqual(3);
  });

  it("lists a service's references across formats", async () => {
    const { stdout } = await app.run(['references:name', 'service', 'shop.depot']);
    expect(stdout).toMatch(/services\.yaml[^]*mail\.php/);
  });

  // It comes last, since it leaves a compiled container.
  it('agrees with debug:container before there is a compiled container', async () => {
    const offered = async (call) => [
      ...(await app.completed(`${HEAD} $container->${call}('shop.<|>`)),
      ...(await app.completed(`${HEAD} $container->${call}('mail.<|>`)),
    ];
    const isOurs = (name) => /^(?:shop|mail)\./.test(name) && !/\.inner$|^shop\.base$/.test(name);
    const ids = (await offered('get')).filter(isOurs);
    const ofFramework = [
      'request_stack',
      'router',
      'filesystem',
      'serializer',
      'cache.app',
      'event_dispatcher',
      'http_kernel',
      'parameter_bag',
    ];
    const asked = [...ids, ...ofFramework];
    const types = Object.values(
      await app.types(
        HEAD,
        asked.map((id) => `$container->get('${id}')`),
        '}',
      ),
    );
    const parameters = (await offered('getParameter')).filter(isOurs);

    const { definitions, aliases } = JSON.parse(app.console(['debug:container', '--format=json']));
    const hidden = JSON.parse(app.console(['debug:container', '--format=json', '--show-hidden']));
    const classOf = (id) => {
      const alias = aliases[id] ?? hidden.aliases[id];
      return alias ? classOf(alias.service) : (definitions[id] ?? hidden.definitions[id]).class.replace(/.*\\/, '');
    };
    expect(ids.toSorted()).toEqual(
      Object.keys({ ...definitions, ...aliases })
        .filter(isOurs)
        .sort(),
    );
    const typed = asked
      .map((id, index) => [id, types[index]])
      .filter(([id, type]) => isOurs(id) || /^[A-Z]/.test(type));
    expect(typed).toEqual(typed.map(([id]) => [id, classOf(id)]));
    expect(typed.map(([id]) => id)).toEqual(expect.arrayContaining(['request_stack', 'http_kernel']));
    const real = JSON.parse(app.console(['debug:container', '--parameters', '--format=json']));
    expect(parameters.toSorted()).toEqual(Object.keys(real).filter(isOurs).sort());
  });
});
