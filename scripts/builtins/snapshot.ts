import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { ClassHeader, Placeless } from '../../php/builtins/records.js';
import type { BuiltinVersion } from '../../php/builtins/versions.js';
import type {
  ClassConstantDeclaration,
  ConstantDeclaration,
  FunctionDeclaration,
  MethodDeclaration,
  PropertyDeclaration,
} from '../../php/reflection/declarations.js';
import { BUILTINS_FOLDER } from '../../index-store/builtin-source.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type Reflected<D> = Mutable<Placeless<D>> & { tags?: string[] };
type Valued<D> = Reflected<D> & { valueType?: string };

export type ReflectedFunction = Reflected<FunctionDeclaration>;
export type ReflectedConstant = Valued<ConstantDeclaration>;
export type ReflectedClass = Reflected<ClassHeader> & {
  methods: Reflected<MethodDeclaration>[];
  properties: Reflected<PropertyDeclaration>[];
  constants: Valued<ClassConstantDeclaration>[];
};

/** All that one build of PHP declares. The generator's steps change it in place. */
export interface Snapshot {
  class: ReflectedClass[];
  function: ReflectedFunction[];
  constant: ReflectedConstant[];
}

/** The version of the PHP on the machine, which supplies the extensions that the WebAssembly builds lack. */
export const NATIVE_VERSION: BuiltinVersion = '8.2';

// In loading order. Naming them all keeps the result independent of the machine's ini files.
const NATIVE_EXTENSIONS = `
  mysqlnd pdo xml dom bcmath bz2 calendar ctype curl dba enchant exif ffi fileinfo ftp gd gettext gmp iconv imap intl
  ldap mbstring mysqli odbc pdo_mysql pdo_odbc pdo_pgsql pdo_sqlite pgsql phar posix pspell readline shmop simplexml
  snmp soap sockets sqlite3 sysvmsg sysvsem sysvshm tidy tokenizer xmlreader xmlwriter xsl zip
  igbinary msgpack amqp apcu ast ds imagick mailparse memcache memcached mongodb pcov redis ssh2 uuid yaml`.match(
  /\w+/g,
);

const WASM_ONLY_EXTENSIONS = new Set(['dns_polyfill', 'post_message_to_js', 'wasm_memory_storage']);
const SCRIPTS = join(BUILTINS_FOLDER, '../../scripts/builtins/');

function run(program: string, args: readonly string[]): string {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 26, stdio: ['ignore', 'pipe', 'inherit'] });
}

function parseSnapshot(output: string): Snapshot {
  if (!output.startsWith('{')) throw new Error(`PHP reported a problem: ${output.slice(0, 500)}`);
  return JSON.parse(output) as Snapshot;
}

export function reflectWasm(folder: string, version: BuiltinVersion): Snapshot {
  const all = parseSnapshot(
    run(process.execPath, [`${SCRIPTS}run-wasm.mjs`, folder, version, `${SCRIPTS}reflect.php`]),
  );
  const isReal = ({ extension = '' }): boolean => !WASM_ONLY_EXTENSIONS.has(extension);
  return {
    class: all.class.filter(isReal),
    function: all.function.filter(isReal),
    constant: all.constant.filter(isReal),
  };
}

export function reflectNative(): Snapshot {
  const version = run('php', ['-n', '-r', 'echo PHP_VERSION;']);
  if (!version.startsWith(`${NATIVE_VERSION}.`)) throw new Error(`"php" must be ${NATIVE_VERSION}, but is ${version}`);
  const settings = [
    ...(NATIVE_EXTENSIONS ?? []).map((name) => `extension=${name}`),
    'zend_extension=opcache',
    'zend_extension=xdebug',
  ];
  return parseSnapshot(run('php', ['-n', ...settings.flatMap((setting) => ['-d', setting]), `${SCRIPTS}reflect.php`]));
}

export function byName<T extends { readonly name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

/** With class constants, as `Class::NAME`. */
export function allConstants(snapshot: Snapshot): ReflectedConstant[] {
  const members = snapshot.class.flatMap((type) =>
    type.constants.map((constant) => ({ ...constant, name: `${type.name}::${constant.name}` })),
  );
  return [...snapshot.constant, ...members];
}
