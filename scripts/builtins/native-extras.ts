// What only the machine's PHP has is seen in one version, so the versions of its newer symbols are listed here.
import type { BuiltinVersion } from '../../php/builtins/versions.js';
import { byName, type Snapshot } from './snapshot.js';

const SINCE: readonly (readonly [BuiltinVersion, RegExp])[] = [
  ['8.0', /^(Socket|AddressInfo|Shmop|Sysv\w+|Enchant(Broker|Dictionary))$/],
  ['8.0', /^(enchant_dict_(add|is_added)|ldap_count_references)$/],
  ['8.1', /^(FTP|IMAP|LDAP|PgSql|PSpell)\\/],
  ['8.1', /^(sodium_crypto_(core_ristretto255|scalarmult_ristretto255|stream_xchacha20)|MHASH_(MURMUR|XXH))/i],
  ['8.2', /^(sodium_crypto_stream_xchacha20_xor_ic|imap_is_open|odbc_connection_string_\w+)$/],
  ['8.2', /^(CURLINFO_(EFFECTIVE_METHOD|PROXY_ERROR|REFERER)|CURLPX_\w+|CURLHSTS_\w+|CURLOPT_(HSTS\w*|AWS_SIGV4))$/],
];

/** In every version, though only the newer WebAssembly builds were compiled with them. */
const ALWAYS = /^(image(ft|ttf)(bbox|text)|intltz_get_(id_for_)?windows_id|get(IDFor)?WindowsID)$/;

function existsIn(version: BuiltinVersion, name: string): boolean {
  return SINCE.every(([since, names]) => since <= version || !names.test(name));
}

/** Adds to a version's snapshot what `native` has and `reference`, the WebAssembly build of its version, lacks. */
export function addNativeExtras(
  target: Snapshot,
  version: BuiltinVersion,
  native: Snapshot,
  reference: Snapshot,
): void {
  function addMissing<T extends { name: string }>(into: T[], from: readonly T[], seen: readonly T[]): void {
    const known = byName([...into, ...seen.filter(({ name }) => !ALWAYS.test(name))]);
    into.push(...structuredClone(from.filter(({ name }) => !known.has(name) && existsIn(version, name))));
  }

  const nativeClasses = byName(native.class);
  const referenceClasses = byName(reference.class);
  for (const type of target.class) {
    const from = nativeClasses.get(type.name);
    const seen = referenceClasses.get(type.name);
    if (!from || !seen) continue;
    addMissing(type.methods, from.methods, seen.methods);
    addMissing(type.properties, from.properties, seen.properties);
    addMissing(type.constants, from.constants, seen.constants);
  }
  addMissing(target.class, native.class, reference.class);
  addMissing(target.function, native.function, reference.function);
  addMissing(target.constant, native.constant, reference.constant);

  const classes = byName(target.class);
  for (const type of target.class) type.interfaces = type.interfaces.filter((name) => classes.has(name));
}
