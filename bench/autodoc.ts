// Generated applications, plain and in Laravel. Each module has five routes, and classes of its own.
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { duration, report, type Scale } from './report.js';
import { inProject, placeFor, type Files } from './temporary-project.js';

const ROUTES_PER_MODULE = 5;
const SIZES = [500, 5000];
const LIBRARIES = ['Illuminate', 'Carbon', 'Psr', 'Symfony/Component/HttpFoundation', 'Symfony/Component/HttpKernel'];

const HEAD = String.raw`<?php namespace App;
use Illuminate\Database\Eloquent\Model; use Illuminate\Foundation\Http\FormRequest; use Illuminate\Http\{JsonResponse, Request};
use Illuminate\Http\Resources\Json\JsonResource; use Illuminate\Support\Facades\{DB, Route, Schema}; use Illuminate\Validation\Rule;
`;
const SHARED = `
enum State: string { case Open = 'open'; case Paid = 'paid'; case Lost = 'lost'; }
class Money { function __construct(public int $cents, public string $currency) {} }
abstract class Controller extends \\Illuminate\\Routing\\Controller {
  protected function success($data, int $status = 200): JsonResponse { return response()->json($this->envelope($data), $status); }
  private function envelope($data): array { return ['ok' => true, 'data' => $data, 'at' => now()]; }
}`;

function moduleFiles(n: number): Record<string, string> {
  const other = n === 0 ? 0 : n - 1;
  return {
    [`database/migrations/${n}.php`]: `return new class { function up() { Schema::create('orders${n}', function ($table) {
      $table->id(); $table->foreignId('parent_id')->nullable(); $table->string('title'); $table->text('note')->nullable(); $table->string('state');
      $table->integer('cents'); $table->boolean('is_gift'); $table->timestamp('paid_at')->nullable(); $table->timestamps(); }); } };`,
    [`app/Order${n}.php`]: `class Order${n} extends Model {
      protected $table = 'orders${n}'; protected $casts = ['state' => State::class, 'is_gift' => 'bool', 'paid_at' => 'datetime'];
      function parent() { return $this->belongsTo(Order${other}::class); }
      function scopeOpen($query) { $query->where('state', State::Open); } }`,
    [`app/Order${n}Resource.php`]: `/** @mixin Order${n} */ class Order${n}Resource extends JsonResource { function toArray($request) {
      return ['id' => $this->id, /** What was ordered. */ 'title' => $this->title, 'state' => $this->state, 'price' => new Money($this->cents, 'EUR'),
        'paid' => $this->when($this->paid_at, $this->paid_at), 'parent' => $this->whenLoaded('parent')]; } }`,
    [`app/Order${n}Request.php`]: `class Order${n}Request extends FormRequest { function rules() {
      return ['title' => 'required|string|max:80', 'state' => Rule::in(['open', 'paid']), 'lines' => 'array', 'lines.*.count' => 'required|integer|min:1']; } }`,
    [`app/Order${n}Service.php`]: `class Order${n}Service {
      function save(array $data) { return DB::transaction(fn () => Order${n}::create($data)); }
      function report(bool $detailed): array {
        $rows = []; foreach (Order${n}::open()->get() as $order) $rows[] = $this->row($order);
        $report = ['rows' => $rows, 'count' => count($rows)]; if ($detailed) $report['total'] = new Money(0, 'EUR');
        return $report; }
      private function row(Order${n} $order): array { return ['id' => $order->id, 'label' => trim($order->title), 'late' => $order->paid_at === null]; } }`,
    [`app/Order${n}Controller.php`]: `class Order${n}Controller extends Controller {
      function __construct(private Order${n}Service $service) {}
      function index(Request $request) { return Order${n}Resource::collection(Order${n}::open()->with('parent')->latest()->paginate($request->integer('size'))); }
      function show(int $id) { return new Order${n}Resource(Order${n}::with('parent')->findOrFail($id)); }
      function store(Order${n}Request $request) { return $this->success($this->service->save($request->validated()), 201); }
      function destroy(Order${n} $order${n}) { abort_if($order${n}->is_gift, 409); $order${n}->delete(); return response()->noContent(); }
      function report(Request $request) { return $this->success($this->service->report($request->boolean('detailed'))); } }`,
  };
}

function laravelApp(modules: readonly number[]): Files {
  const routes = modules.map(
    (n) =>
      `Route::middleware('auth')->group(function () { Route::apiResource('order${n}s', Order${n}Controller::class)->except('update'); Route::get('report${n}', [Order${n}Controller::class, 'report']); });`,
  );
  const files = [
    ['artisan', ''],
    ['app/shared.php', SHARED],
    ['routes/api.php', routes.join('\n')],
    ...modules.flatMap((n) => Object.entries(moduleFiles(n))),
  ];
  return files.map(([name = '', code = '']) => [name, HEAD + code]);
}

function plainApp(modules: readonly number[]): Files {
  const shared = `<?php enum State: string { case Open = 'open'; case Paid = 'paid'; }
    class Money implements JsonSerializable { function __construct(private int $cents) {} function jsonSerialize(): array { return ['cents' => $this->cents, 'currency' => 'EUR']; } }
    /** @template T */ class Page { /** @param list<T> $items */ function __construct(public array $items, public ?string $next) {} }
    trait Replies { function success($data): array { return ['ok' => true, 'data' => $data, 'meta' => $this->meta()]; } private function meta() { return ['at' => new DateTime()]; } }`;
  const moduleOf = (n: number): string => `<?php
    class Customer${n} { public int $id; /** As on the invoice. */ public string $name; public ?string $mail; }
    class Line${n} { public string $title; /** @var positive-int */ public int $count; public Money $price; }
    class Order${n} { public int $id; public State $state; public Customer${n} $customer; /** @var list<Line${n}> */ public array $lines; public ?DateTime $paidAt; }
    class Orders${n} { /** @return list<Order${n}> */ function all(): array { return []; } function find(int $id): ?Order${n} { return $this->all()[$id] ?? null; }
      function report(bool $detailed): array { $rows = []; foreach ($this->all() as $order) $rows[] = $this->row($order);
        $report = ['rows' => $rows]; if ($detailed) $report['total'] = new Money(0); return $report; }
      private function row(Order${n} $order): array { return ['id' => $order->id, 'who' => trim($order->customer->name), 'late' => $order->paidAt === null]; } }
    class Controller${n} { use Replies; function __construct(private Orders${n} $orders) {}
      /** @request-query page int */ function index() { return $this->success(new Page($this->orders->all(), null)); }
      function show(int $id) { return $this->success($this->orders->find($id) ?? throw new Exception()); }
      /** @request Order${n} */ function store(int $id) { return $this->orders->find($id) ? ['error' => 'taken'] : $this->success(['id' => $id]); }
      function titles(int $id) { return array_map(fn ($line) => ['title' => $line->title, 'price' => $line->price], $this->orders->find($id)->lines); }
      function report(bool $detailed) { return $this->success($this->orders->report($detailed)); } }`;
  const routes = modules.flatMap((n) =>
    ['index', 'show', 'store', 'titles', 'report'].map((name) => ({
      uri: `orders${n}/${name}`,
      method: name === 'store' ? 'post' : 'get',
      class: `Controller${n}`,
      class_method: name,
    })),
  );
  return [
    ['.phpactor.json', JSON.stringify({ 'autodoc.routes': routes })],
    ['shared.php', shared],
    ...modules.map((n) => [`src/${n}.php`, moduleOf(n)] as const),
  ];
}

/** `libraries` is a folder such as Debian's include path. */
export async function measureAutodoc(executable: string, libraries: string, scale: Scale): Promise<void> {
  const hasLaravel = existsSync(join(libraries, 'Illuminate'));
  for (const [kind, generate] of Object.entries({ plain: plainApp, ...(hasLaravel && { Laravel: laravelApp }) })) {
    for (const count of SIZES) {
      const files = generate(Array.from({ length: count / ROUTES_PER_MODULE }, (_, n) => n));
      await inProject(executable, files, async (subject, root) => {
        for (const name of generate === laravelApp ? LIBRARIES : [])
          symlinkSync(join(libraries, name), placeFor(root, `vendor/${name}`));
        await subject.command(['config:trust', '--trust']);
        await subject.command(['index:build']);
        for (const label of ['first', 'second', 'third']) {
          const { ms, stdout, stderr } = await subject.command(['autodoc:openapi']);
          report(
            `${count} routes, ${kind}, ${label}`,
            `${duration(ms, scale)}; ${stdout.split('"responses"').length - 1} operations. ${stderr.trim()}`,
          );
        }
      });
    }
  }
}
