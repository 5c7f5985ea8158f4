// Random calls of PHP's own functions, and what real PHP makes of them.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { classType, FLOAT, NULL, RESOURCE, boolOf, floatOf, shapeOf, stringOf } from '../../php/types/type.js';

/** Arguments with the declared types that they fit. A call gets one as written, or as a parameter of such a type. */
const values = (codes, ...types) => codes.map((code) => ({ code, types }));
const words = (text) => text.split(/\s+/).filter(Boolean);

const INTS = [
  ...values(['0'], 'int', 'int<0, max>', 'int<-3, 3>', '0|1'),
  ...values(['1', '2', '3'], 'int', 'int<1, max>', 'int<-3, 3>', '1|2|3', 'int<0, 3>'),
  ...values(['-1', '-2'], 'int', 'int<min, -1>', 'int<-3, 3>', '-1|-2|2'),
  ...values(['4', '10', '64'], 'int', 'int<4, 100>', 'int|float'),
];
const FLOATS = values(['0.0', '1.0', '1.5', '-2.5', '0.1', '1e25'], 'float', 'int|float');
const BOOLS = values(['true', 'false'], 'bool');
const STRINGS = [
  ...values(["''"], 'string', "''|'a'"),
  ...values(["'0'", "'1'", "'-7'", "'1.5'", "'1e3'"], 'string', 'numeric-string', 'non-empty-string', 'int|string'),
  ...values(["'a'", "'Z'", "' '", "','", "'ab c'", "'yes'", "'off'", "'12 apples'"], 'string', 'non-empty-string'),
  ...values(["'a@example.com'", "'http://example.com:80/a.b?c=d'", String.raw`"\xff"`], 'non-falsy-string'),
];
const ARRAYS = [
  ...values(['[]'], 'array', 'list<int>', 'array<string, string>', 'array{a?: int}'),
  ...values(['[1]', '[3, 1, 2]'], 'list<int>', 'non-empty-list<int<1, 3>>', 'array<int, int>'),
  ...values(["['b', 'a']"], 'list<string>', 'array{0: string, 1?: string}', 'array{string, string}|array{}'),
  ...values(["['b' => 1, 'a' => 2.5]"], 'non-empty-array<string, int|float>', 'array{b: int, a?: float}'),
  ...values(["[5 => 'x', 2 => 'y']"], 'array<int<2, 5>, string>', 'array{5: string, 2?: string}'),
  ...values(["['a' => '1', 7 => null, 'c' => false]"], 'array<scalar|null>', 'array{a: string, ...}'),
  ...values(['[1.5, true]'], 'list<float|bool>', 'array{float, bool}'),
  ...values(["[['a' => 1, 'Z' => 'x'], ['a' => 2]]"], 'list<array{a: int, Z?: string}>', 'list<array<int|string>>'),
  ...values(["['a' => ['b' => 1]]", "['a' => ['c' => 'x']]"], 'array<string, array<string, int|string>>', 'array'),
];
const NULLS = values(['null'], 'int|null');
const OBJECTS = values(['new stdClass()', 'new ArrayObject([1])'], 'object');
const CALLBACKS = values(["'is_int'", "'strval'", 'fn ($a) => $a', 'fn ($a, $b = 0) => [$a]', 'fn (&$a) => $a = 1']);

const BY_TYPE = {
  int: INTS,
  float: FLOATS,
  bool: [...BOOLS, ...values(['0', '1'], 'int')],
  string: STRINGS,
  array: ARRAYS,
  null: NULLS,
  object: OBJECTS,
  callable: CALLBACKS,
  mixed: [...INTS, ...FLOATS, ...BOOLS, ...STRINGS, ...ARRAYS, ...NULLS, ...OBJECTS],
};

const FILTERS = values(
  words(
    'VALIDATE_INT VALIDATE_INT VALIDATE_BOOL VALIDATE_FLOAT VALIDATE_EMAIL VALIDATE_URL DEFAULT SANITIZE_NUMBER_INT',
  ).map((name) => `FILTER_${name}`),
);
const FILTER_FLAGS = words(`0 FILTER_NULL_ON_FAILURE FILTER_REQUIRE_ARRAY FILTER_FORCE_ARRAY
  FILTER_FORCE_ARRAY|FILTER_NULL_ON_FAILURE FILTER_FLAG_EMPTY_STRING_NULL FILTER_FLAG_STRIP_HIGH`);
const FILTER_OPTIONS = [
  ...values(FILTER_FLAGS, 'int'),
  ...values(FILTER_FLAGS.map((flags) => `['flags' => ${flags}, 'options' => ['default' => 'none']]`)),
  ...values(
    ["['options' => ['min_range' => 1, 'max_range' => 3]]"],
    'array{options: array{min_range: int, max_range?: 3}}',
  ),
];
const FILTER_DEFINITIONS = [
  ...FILTERS,
  ...values(FILTER_FLAGS.map((flags) => `['a' => ['filter' => FILTER_VALIDATE_INT, 'flags' => ${flags}], 'b' => 258]`)),
];
const PATTERNS = values(
  words(String.raw`/a/ /(a)(x)?/ /(x)?(?<name>\w)/ /(a)|(\d)/ /(?!(x))(.)/ /(a)?(?(1)b|.)/ /\Q(\E|(.)/ /(a)(*ACCEPT)(x)/
    /(?n)(.)/ /./u /(x)*/`).map((pattern) => `'${pattern}'`),
  'string',
);
const quoted = (texts) =>
  values(
    texts.map((text) => `'${text}'`),
    'string',
  );
const NEW_VARIABLE = values(['null', "'old'"]);

/** Parameters that need arguments of their own, by `function.parameter`. */
const BY_PARAMETER: [RegExp, unknown[]][] = [
  [/^filter_.*\.filter$/, FILTERS],
  [/^filter_.*_array\.options$/, FILTER_DEFINITIONS],
  [/^filter_.*\.options$/, FILTER_OPTIONS],
  [/^filter_input.*\.type$/, values(['INPUT_GET'])],
  [/^preg_.*\.pattern$/, PATTERNS],
  [/^preg_match.*\.flags$/, values(words('0 0 2 256 258 512 768'), 'int')],
  [/^preg_split\.flags$/, values(words('0 1 2 4 6 7'), 'int')],
  [/^preg_.*\.(matches|count)$|^sscanf\.vars$/, NEW_VARIABLE],
  [/^sscanf\.format$/, quoted(['%d', '%s %s', '%u', '%f%c', '%*s %[a-z]', '%x%%%n', '%2$s %1$d', '%5[^,]'])],
  // Where several arrays differ in length, the nulls that fill them are not followed through the callback.
  [/^array_map\.callback$/, values(['null', 'null', "'strval'", 'fn ($a, $b = 0) => count(func_get_args())'])],
  [/^unpack\.format$/, quoted(['Ca', 'ca/Cb', 'na/a*rest', 'C2a', 'C*', 'Ha/A2a', 'fa'])],
  [/sprintf\.format$/, quoted(['%s', '%d', 'a%s', '%.0s', '%5.1f', '%%d'])],
  [/^(strtotime|date_create.*)\.datetime$/, quoted(['now', 'noon', '+1 day', '3 weeks ago', '-9999 years', 'soon'])],
  [/^settype\.type$/, quoted(words('int Integer float string bool array object NULL'))],
  [/date\.format$/, quoted([...'djNwzWmntLoYyBgGhHisuvIZUD'])],
  [/^hash.*\.algo$/, quoted(['md5', 'crc32b'])],
  [/^version_compare\.operator$/, [...quoted(['<', 'eq']), ...values(['null'], 'string|null')]],
  [/encoding$/, quoted(['UTF-8', 'ASCII', 'UTF-16'])],
  [/^json_encode\.flags$/, values(words('0 JSON_THROW_ON_ERROR JSON_PRETTY_PRINT'), 'int')],
  [/^pathinfo\.flags$/, values(words('1 2 4 8 15'), 'int')],
  [/^array_multisort\./, ARRAYS],
  [/^range\.(start|end)$/, [...INTS, ...STRINGS, ...values(['1.0', '1.5'], 'float')]],
  [/^iterator_.*\.iterator$/, [...ARRAYS, ...values(["new ArrayIterator(['a' => 1])"], 'Iterator<string, int>')]],
];

function runPhp(program, input) {
  const output = execFileSync('php', ['-d', 'display_errors=0', '-d', 'log_errors=0', '-r', program], {
    input: JSON.stringify(input),
    maxBuffer: 1 << 28,
  });
  return JSON.parse(output.toString());
}

/** The parameters of those of the functions that this PHP has. */
function parametersOf(names) {
  return runPhp(
    `$found = [];
    foreach (array_filter(json_decode(stream_get_contents(STDIN)), 'function_exists') as $name) {
      $found[$name] = array_map(fn ($parameter) => [
        'name' => $parameter->name,
        'type' => str_replace('?', 'null|', (string) ($parameter->getType() ?? 'mixed')),
        'isOptional' => $parameter->isOptional(),
        'isVariadic' => $parameter->isVariadic(),
        'isByReference' => $parameter->isPassedByReference(),
      ], (new ReflectionFunction($name))->getParameters());
    }
    echo json_encode((object) $found);`,
    names,
  );
}

function argumentFor(functionName, { name, type, isByReference, isVariadic }) {
  const special = BY_PARAMETER.find(([pattern]) => pattern.test(`${functionName}.${name}`))?.[1];
  const pool = special ?? type.split('|').flatMap((part) => BY_TYPE[part] ?? []);
  return fc
    .constantFrom(...(pool.length > 0 ? pool : NULLS))
    .chain(({ code, types }) =>
      fc.oneof(fc.constant(undefined), fc.constantFrom(...types, 'mixed')).map((declared) => ({ code, declared })),
    )
    .map((argument) => ({ ...argument, isByReference, mayUnpack: isVariadic && !isByReference }));
}

/** Passes the last argument as `...$list`, holding this many copies of it. A negative number leaves it alone. */
function withLastUnpacked(args, copies) {
  const last = args.at(-1);
  if (copies < 0 || !last?.mayUnpack || !last.declared) return args;
  const code = `[${Array(copies).fill(last.code).join(', ')}]`;
  return args.with(-1, { code, declared: `list<${last.declared}>`, isUnpacked: true });
}

/** A function that makes the call, and returns its result and then each by-reference argument. */
function callSource(name, args) {
  const named = args.map((argument, index) => ({ ...argument, variable: `$v${index}` }));
  const parameters = named.filter(({ declared }) => declared);
  const locals = named.filter(({ declared, isByReference }) => !declared && isByReference);
  const passed = named.map(
    ({ code, declared, isByReference, isUnpacked, variable }) =>
      (isUnpacked ? '...' : '') + (declared || isByReference ? variable : code),
  );
  const outputs = named.filter(({ isByReference }) => isByReference).map(({ variable }) => variable);
  const docblock = parameters.map(({ declared, variable }) => ` * @param ${declared} ${variable}\n`).join('');
  const body = [
    ...locals.map(({ variable, code }) => `${variable} = ${code};`),
    `$result = ${name}(${passed.join(', ')});`,
    `return [${['$result', ...outputs].join(', ')}];`,
  ];
  return {
    definition: `/**\n${docblock} */ function call(${parameters.map(({ variable }) => variable).join(', ')}) { ${body.join(' ')} }`,
    given: parameters.map(({ code }) => code).join(', '),
  };
}

export function randomCalls(names, callsEach, seed) {
  return Object.entries(parametersOf(names)).flatMap(([name, declared], index) => {
    const parameters = declared.flatMap((parameter) => (parameter.isVariadic ? [parameter, parameter] : [parameter]));
    const required = parameters.filter(({ isOptional }) => !isOptional).length;
    const calls = fc
      .tuple(
        fc.tuple(...parameters.map((parameter) => argumentFor(name, parameter))),
        fc.integer({ min: required, max: parameters.length }),
        fc.integer({ min: -2, max: 2 }),
      )
      .map(([args, count, copies]) => callSource(name, withLastUnpacked(args.slice(0, count), copies)));
    const sampled = fc.sample(calls, { numRuns: callsEach, seed: seed + index, unbiased: true });
    return [...new Map(sampled.map((call) => [call.definition + call.given, { name, ...call }])).values()];
  });
}

/** The type that has just this value. */
function typeOfValue([kind, value]) {
  if (kind === 'array')
    return shapeOf(
      value.map(([key, item]) => ({
        key: key[0] === 'int' ? Number(key[1]) : typeOfValue(key).value,
        type: typeOfValue(item),
        optional: false,
      })),
    );
  if (kind === 'int') return { kind, min: Number(value), max: Number(value) };
  if (kind === 'float') return value === null ? FLOAT : floatOf(value);
  if (kind === 'string') return stringOf(Buffer.from(value, 'hex').toString('latin1'));
  if (kind === 'bool') return boolOf(value);
  if (kind === 'null') return NULL;
  return kind.startsWith('resource') ? RESOURCE : classType(kind);
}

/** For each call, what it returned as a type; undefined if it threw. */
export function realResults(calls) {
  const results = runPhp(
    `function describe($value) {
      return [get_debug_type($value), match (true) {
        is_array($value) => array_map(fn ($key) => [describe($key), describe($value[$key])], array_keys($value)),
        is_string($value) => bin2hex($value),
        is_float($value) => is_finite($value) ? $value : null,
        is_scalar($value) => $value,
        default => null,
      }];
    }
    mt_srand(1);
    $results = [];
    ob_start();
    foreach (json_decode(stream_get_contents(STDIN)) as $code) {
      try { $results[] = describe(eval($code)); } catch (ParseError $error) { throw $error; } catch (Throwable) { $results[] = null; }
    }
    ob_end_clean();
    echo json_encode($results);`,
    calls.map(({ definition, given }) => `return (${definition.replace('function call', 'function ')})(${given});`),
  );
  return results.map((result) => (result ? typeOfValue(result) : undefined));
}
