import { expect, it } from 'vitest';
import { describeSymfony, sharedSymfonyApp, spelledFor } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

const HEAD = php`<?php class Page extends Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
  function show(Symfony\Component\Routing\RouterInterface $router, ArrayObject $other) { `;

const ROUTES = `controllers: { resource: ../src/Controller/, type: annotation, prefix: /api }
home: { path: /, controller: App\\Controller\\PlotController::list }
contact: { path: { en: /contact, nl: /kontakt } }
start: { alias: home }
shop: { resource: 'shop/*.{yaml,xml}', prefix: shop/, name_prefix: shop_ }
blog: { resource: blog.php, prefix: { en: /blog, nl: /weblog } }
garden: { resource: '@GardenBundle/Resources/config/routing.yml', prefix: /garden }
when@dev:
  tools: { path: /tools }
`;

const FILES = {
  'config/bundles.php': php`<?php return [
    Symfony\Bundle\FrameworkBundle\FrameworkBundle::class => ['all' => true], App\Garden\GardenBundle::class => ['all' => true]];`,
  'config/routes.yaml': ROUTES,
  'config/routes/dev/debug.yaml': 'debug: { path: /debug }',
  'config/shop/cart.yaml': 'cart:\n  path: /cart/{line}\n  methods: GET|POST\n',
  'config/blog.php': php`<?php return function (Symfony\Component\Routing\Loader\Configurator\RoutingConfigurator $routes) {
    $routes->add('posts', '/posts')->controller([App\Controller\PlotController::class, 'list'])->add('feed', '/feed')->methods(['GET']);
    $admin = $routes->collection('admin_')->prefix('/admin');
    $admin->add('posts', '/posts/{page}');
    $routes->import('older.php')->prefix('/old')->namePrefix('old_');
  };`,
  'config/older.php': php`<?php use Symfony\Component\Routing\{Route, RouteCollection};
    $routes = new RouteCollection(); $routes->add('archive', new Route('/archive')); return $routes;`,
  'src/Garden/GardenBundle.php': php`<?php namespace App\Garden; class GardenBundle extends \Symfony\Component\HttpKernel\Bundle\Bundle {}`,
  'src/Garden/Resources/config/routing.yml': 'garden_gate: { path: /gate }',
  'src/Controller/PlotController.php': php`<?php namespace App\Controller; use Symfony\Component\Routing\Annotation\Route;
    #[Route('/plots', name: 'plot_')]
    class PlotController {
      const EDIT = 'edit';
      #[Route('/', name: 'list')] public function list() {}
      #[Route('/{id<\d+>}/{tab}', name: self::EDIT, methods: ['PUT'])] public function edit() {}
      #[Route('/a'), Route('/b')] public function waterAction() {}
      #[Route(['en' => '/map', 'nl' => '/kaart'], name: 'map')] public function map() {}
    }`,
  'src/Controller/Ping.php': php`<?php namespace App\Controller; use Symfony\Component\Routing\Annotation\Route;
    #[Route('/ping')] class Ping { public function __invoke() {} }`,
  'src/Controller/Sheds.php': php`<?php namespace App\Controller; class Sheds extends Base {}`,
  'src/Controller/Base.php': php`<?php namespace App\Controller; use Symfony\Component\Routing\Annotation\Route;
    abstract class Base { #[Route('/inherited')] public function index() {} }`,
};

/** Symfony 7 no longer reads annotations, nor 8 XML. */
const OLDER_FILES = {
  'config/shop/pay.xml': `<?xml version="1.0"?>
    <routes xmlns="http://symfony.com/schema/routing">
      <route id="pay" path="/pay" methods="POST"><default key="_controller">App\\Controller\\PlotController::list</default></route>
      <route id="terms"><path locale="en">/terms</path><path locale="nl">/regels</path></route>
      <when env="dev"><route id="refund" path="/refund"/></when>
    </routes>`,
  'src/Controller/Notes.php': php`<?php namespace App\Controller; use Symfony\Component\Routing\Annotation\Route;
    /** @Route("/notes", name="note_") */
    class Notes {
      /** @Route("/{id}", name="show", methods={"GET"}, requirements={"id"="\d+"}) */
      public function show() {}
    }`,
};

describeSymfony('Routes', (version) => {
  const files = Object.entries({ ...FILES, ...(version === 'debian' && OLDER_FILES) });
  const spelled = Object.fromEntries(files.map(([path, text]) => [path, spelledFor(version, text)]));
  const app = sharedSymfonyApp(version, spelled);

  async function unknownNames(code) {
    const { diagnostics } = (
      await app.rpc('diagnostics', { source: `${HEAD}${code} } }`, path: app.path('src/Page.php') })
    ).parameters.value;
    return diagnostics.filter(({ code }) => code === 'unknown_name').map(({ message }) => message);
  }

  it('are those of debug:router, with the same methods and paths', async () => {
    const real = new Map();
    for (const [name, { path, method, defaults }] of Object.entries(
      JSON.parse(app.console(['debug:router', '--format=json'])),
    )) {
      const canonical = defaults._canonical_route ?? name;
      real.set(canonical, real.has(canonical) ? `${real.get(canonical)}, ${path}` : `${method} ${path}`);
    }
    const source = `${HEAD}$this->generateUrl('`;
    const { suggestions } = (
      await app.rpc('complete', { source, offset: source.length, path: app.path('src/Page.php') })
    ).parameters.value;
    const ours = suggestions.map(({ name, short_description: text }) => [name, text.replace(/<.*?>/g, '')]);

    expect(real.size).toBeGreaterThan(15);
    expect(Object.fromEntries(ours)).toEqual({ ...Object.fromEntries(real), start: 'alias of home' });
  });

  it.each([
    ["$this->redirectToRoute('plot_li<|>st')", /^src\/Controller\/PlotController.php: list'/],
    ["$router->generate(name: 'con<|>tact.nl')", /^config\/routes.yaml: contact:/],
    ["$this->generateUrl('admin_po<|>sts')", /^config\/blog.php: posts', '\/posts\/\{page/],
    ["$this->generateUrl('shop_cart', ['li<|>ne' => 1])", /^config\/shop\/cart.yaml: cart:/],
    ["$this->forward('App\\Controller\\PlotController::ed<|>it')", /^src\/Controller\/PlotController.php: edit\(/],
    ["$other->generate('ho<|>me')", /^No definition|^There is no/],
  ])('jump from %s', async (code, target) => {
    expect(await app.jump(`${HEAD}${code}; } }`)).toMatch(target);
  });

  it('have their parameters completed as keys', async () => {
    expect(await app.completed(`${HEAD}$this->generateUrl('plot_edit', ['<|>`)).toEqual(['id', 'tab']);
  });

  it('are reported if unknown, unless a loader or a missing bundle may make them', async () => {
    const code = "$this->generateUrl('plot_lsit'); $this->generateUrl('zone_list'); $this->generateUrl('home');";
    expect(await unknownNames(code)).toEqual([
      'There is no route "plot_lsit". Did you mean "plot_list"?',
      expect.stringContaining('"zone_list"'),
    ]);
    try {
      app.write({ 'config/routes/more.yaml': 'zones: { resource: ., type: crud, name_prefix: zone_ }' });
      expect(await unknownNames(code)).toHaveLength(1);
      app.write({ 'config/routes/more.yaml': 'zone: { resource: ., type: crud }' });
      expect(await unknownNames(code)).toEqual([]);
      expect(await app.jump(`${HEAD}$this->generateUrl('zone_li<|>st'); } }`)).toMatch(
        /^config\/routes\/more.yaml: zone:/,
      );
      app.write({ 'config/routes/more.yaml': 'half: { resource: / }' });
      expect(await unknownNames(code)).toEqual([]);
      app.write({ 'config/routes/more.yaml': "gone: { resource: '@GoneBundle/routes.yaml' }" });
      expect(await unknownNames(code)).toEqual([]);
    } finally {
      app.write({ 'config/routes/more.yaml': null });
    }
  });

  it('lead from a route file to the controller and to an imported file', async () => {
    const jumpAt = async (text) => {
      const parameters = { source: ROUTES, offset: ROUTES.indexOf(text) + 3, path: app.path('config/routes.yaml') };
      return (await app.rpc('goto_definition', parameters)).parameters.path;
    };
    expect(await jumpAt('::list')).toBe(app.path('src/Controller/PlotController.php'));
    expect(await jumpAt('@Garden')).toBe(app.path('src/Garden/Resources/config/routing.yml'));
  });

  it("follow a rename of the controller's method in route files", async () => {
    const { status, stderr } = await app.run([
      'rename',
      'App\\Controller\\PlotController::list',
      'browse',
      '--on-doubt=leave',
    ]);
    expect(status, stderr).toBe(0);
    expect(app.read('config/routes.yaml')).toContain('PlotController::browse }');
    if (version === 'debian') expect(app.read('config/shop/pay.xml')).toContain('PlotController::browse<');
  });
});
