import { expect, it } from 'vitest';
import { exported, violations } from '../support/autodoc.js';
import { describeSymfony, symfonyApp } from '../support/frameworks.js';
import { php } from '../support/php.js';

// These attributes are newer than the Symfony that Debian has, so this part is read and not run.
const NEWER = php`<?php namespace App\Controller;
use Symfony\Component\HttpFoundation\{Request, Response, JsonResponse, File\UploadedFile};
use Symfony\Component\HttpKernel\Attribute\{MapQueryParameter, MapQueryString, MapRequestPayload, MapUploadedFile, WithHttpStatus};
use Symfony\Component\Routing\Attribute\Route;
use Symfony\Component\Security\Http\Attribute\IsGranted;
use Symfony\Component\Validator\Constraints as Assert;
#[WithHttpStatus(Response::HTTP_CONFLICT)] class Taken extends \Exception {}
class Line { function __construct(#[Assert\Positive] public int $count, #[Assert\Choice(['s', 'm'])] public string $size = 's') {} }
class Order {
  #[Assert\NotBlank, Assert\Email, Assert\Length(max: 40)] public ?string $mail = null;
  /** @var list<Line> */ #[Assert\Count(min: 1)] public array $lines;
  #[Assert\Regex('/^[A-Z]+$/')] private string $code; function setCode(string $code): void {}
}
#[Route('/orders', name: 'order_', requirements: ['id' => '\d+|new'])]
class Orders extends \Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
  #[Route('/{id}/{year<\d{4}>?2000}', name: 'save', methods: ['PUT', 'PATCH']), IsGranted('ROLE_USER')]
  function save(#[MapRequestPayload] Order $order, #[MapUploadedFile] ?UploadedFile $scan) { $this->claim(); return new Response(status: 204); }
  #[Route('/lines', methods: 'POST')]
  function lines(#[MapRequestPayload(type: Line::class, validationFailedStatusCode: 400)] array $lines) { return $this->redirectToRoute('x'); }
  #[Route('/find')] #[Route('/find/{name:product}')]
  function find(#[MapQueryString] Line $line, #[MapQueryParameter(name: 'p')] ?int $page, \App\Entity\Product $product, Request $request) {
    $this->denyAccessUnlessGranted('X'); $request->headers->get('X-Key'); return $this->render('a.twig');
  }
  private function claim(): void { if (rand()) throw new Taken(); }
}
#[Route('/ping', methods: ['POST'])]
class Ping { function __invoke(Request $request) { $payload = $request->request; return new JsonResponse(['n' => $payload->getInt('n')]); } }`;

describeSymfony('autodoc for Symfony', (version) => {
  it("describes the example's API, and the real responses fit", async () => {
    const app = await symfonyApp(version);
    const { document, operations, outlines, stderr } = await exported(app);
    expect([stderr, operations['GET /api/products'].operationId]).toEqual(['', 'product_list']);
    expect(outlines).toEqual({
      'GET /api/products': ['query limit?: integer', '200 [{id: integer|null, name: string}]'],
      'GET /api/products/{id}': [
        'path id: integer',
        '200 {id: integer|null, name: string, price: integer, free: boolean}',
        '404',
      ],
      'POST /api/products/{name}/quote': [
        'path name: string',
        '201 {name: string, gross: integer}',
        "422 {error: 'No such product'}",
      ],
    });

    const requests = [
      ['GET /api/products', '/api/products'],
      ['GET /api/products/{id}', '/api/products/1'],
      ['GET /api/products/{id}', '/api/products/9'],
      ['POST /api/products/{name}/quote', '/api/products/Pen/quote'],
      ['POST /api/products/{name}/quote', '/api/products/Ink/quote'],
    ];
    const responses = JSON.parse(
      app.php(
        `$requests = json_decode('${JSON.stringify(requests)}');` +
          php`$kernel = new App\Kernel('dev', true); $kernel->boot();
          $manager = $kernel->getContainer()->get(Doctrine\ORM\EntityManagerInterface::class);
          $manager->persist(new App\Entity\Product('Pen', 150)); $manager->flush();
          echo json_encode(array_map(function ($one) use ($kernel) {
            $response = $kernel->handle(Symfony\Component\HttpFoundation\Request::create($one[1], strtok($one[0], ' ')));
            return ['status' => $response->getStatusCode(), 'body' => $response->getContent()];
          }, $requests));`,
      ),
    );
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 404, 201, 422]);
    expect(responses.flatMap((response, at) => violations(document, operations[requests[at][0]], response))).toEqual(
      [],
    );
  });

  it('sees through JSON that is encoded by hand, and into nested constraints', async () => {
    const app = await symfonyApp(version, {
      'src/Controller/ProductController.php': php`<?php namespace App\Controller;
        use Symfony\Component\HttpFoundation\{Response, JsonResponse};
        use Symfony\Component\HttpKernel\Attribute\MapRequestPayload;
        use Symfony\Component\Routing\Attribute\Route;
        use Symfony\Component\Validator\Constraints as Assert;
        class Box {
          /** @var list<int> */ private array $ids; public \DateInterval $age;
          function getIds(): array { return $this->ids; }
        }
        class Form {
          #[Assert\All([new Assert\Email, new Assert\Length(max: 9)])] public array $to = [];
          /** @var string[] */ #[Assert\Choice(['a', 'b'], multiple: true)] public array $kinds = [];
          #[Assert\Sequentially([new Assert\NotNull, new Assert\Uuid])] public ?string $id = null;
        }
        class Boxes {
          #[Route('/a')] function a(\Symfony\Component\Serializer\SerializerInterface $s) {
            $json = rand() ? $s->serialize(new Box, 'json') : json_encode(['none' => 1]);
            return $this->wrap($json);
          }
          #[Route('/b')] function b() { return new Response(json_encode(['n' => 1]), 201, ['Content-Type' => 'application/json']); }
          #[Route('/c')] function c() { return JsonResponse::fromJsonString(rand() ? json_encode(1) : file_get_contents('x')); }
          #[Route('/d', methods: 'POST')] function d(#[MapRequestPayload] Form $form) { return new Response(json_encode([1])); }
          private function wrap(string $json) { return new JsonResponse($json, json: true); }
        }`,
    });

    expect((await exported(app)).outlines).toEqual({
      'GET /api/a': ['200 {none: 1} | {age: string, ids: [integer]}'],
      'GET /api/b': ['201 {n: 1}'],
      'GET /api/c': ['200 ?'],
      'POST /api/d': [
        "body {to?: [string(format email, maxLength 9)], kinds?: ['a'|'b'], id: string(format uuid)}",
        '200 text/html string',
        '422',
      ],
    });
  });

  it('reads mapped arguments, constraints, errors and route files', async () => {
    const app = await symfonyApp(version, {
      'src/Controller/ProductController.php': NEWER,
      'config/routes/extra.yaml':
        'old:\n  path: /old/{x}\n  controller: App\\Controller\\Ping\n  methods: POST\n  requirements: { x: "[a-z]+" }\nlost:\n  path: /lost\n',
    });
    const { outlines, operations, stderr } = await exported(app);
    const LINE = "{count: integer(exclusiveMinimum 0), size?: 's'|'m'}";
    const found = ['query count: integer(exclusiveMinimum 0)', "query size?: 's'|'m'", 'query p?: integer'];
    expect(outlines).toMatchObject({
      'PUT /api/orders/{id}/{year}': [
        'path id: string(pattern ^(?:\\d+|new)$)',
        'path year: string(pattern ^\\d{4}$)',
        `body multipart/form-data {mail: string(format email, maxLength 40), lines: [${LINE}](minItems 1), code?: string(pattern ^[A-Z]+$), scan?: string(format binary)}`,
        ...['204', '403', '409', '422'],
      ],
      'POST /api/orders/lines': [`body [${LINE}]`, '302', '400'],
      'GET /api/orders/find/{name}': [
        ...found,
        'path name: string',
        'header X-Key?: string',
        '200 text/html string',
        '403',
        '404',
      ],
      'POST /api/ping': ['body {n?: integer}', '200 {n: integer}'],
      'POST /old/{x}': ['path x: string(pattern ^[a-z]+$)', 'body {n?: integer}', '200 {n: integer}'],
    });
    expect(operations['PATCH /api/orders/{id}/{year}'].operationId).toBe('order_save.patch.api.orders.id.year');
    expect(stderr).toMatch(/^config\/routes\/extra\.yaml:6: warning: GET \/lost is left out/);
  });
});
