// A value taken from the generating machine would make the type engine treat `PHP_OS === 'WINNT'` as never true.
import { allConstants, byName, type ReflectedConstant, type Snapshot } from './snapshot.js';

const MACHINE_DEPENDENT = [
  /^(PHP_(?!ROUND_|URL_|QUERY_|OUTPUT_|SESSION_|NORMAL_READ|BINARY_READ|FLOAT_)|ZEND_|PEAR_|DEFAULT_INCLUDE_PATH$)/,
  /^(DIRECTORY|PATH)_SEPARATOR$/,
  /^(?!CURL|LDAP_|U_).*(VERSION|EXTVER|EXTNUM)(_(TEXT|NUMBER|STR|MAJOR|MINOR|NOW))?$|^ZLIB_VERNUM$|^SODIUM_LIBRARY_|\\version$/,
  /^(GD_BUNDLED|ICONV_IMPL|XML_SAX_IMPL|READLINE_LIB|ODBC_TYPE|MYSQLI_IS_MARIADB|OPENSSL_DEFAULT_STREAM_CIPHERS)$/,
  /^(PASSWORD_(DEFAULT|ARGON2_PROVIDER)|Memcached::HAVE_\w+|Imagick::(USE_ZEND_MM|IMAGICK_\w+))$/,
  // Numbered by the operating system's headers.
  /^(SIG[A-Z]|SIG_|LC_|GLOB_|FNM_|LOG_|SO_|SOL_|SOMAXCONN|SOCKET_E|AF_|MSG_|MCAST_|IP_|IPV6_|TCP_|PCNTL_E|POSIX_)/,
  /^(STREAM_(PF|SOCK|IPPROTO)_|(AB)?(DAY|MON)_\d)/,
  // Renumbered by every release.
  /^T_/,
];

/** The constants whose values differ between two builds of one version. */
export function differingConstants(one: Snapshot, other: Snapshot): Set<string> {
  const others = byName(allConstants(other));
  const differs = ({ name, value }: ReflectedConstant): boolean => (others.get(name)?.value ?? value) !== value;
  return new Set(
    allConstants(one)
      .filter(differs)
      .map(({ name }) => name),
  );
}

/** Replaces such values by a `@var` tag. */
export function hideMachineValues(snapshot: Snapshot, differing: ReadonlySet<string>): void {
  function hide(constant: ReflectedConstant, name: string): void {
    const { valueType } = constant;
    delete constant.valueType;
    if (valueType === undefined) return;
    if (differing.has(name) || MACHINE_DEPENDENT.some((names) => names.test(name))) delete constant.value;
    if (constant.value === undefined) constant.tags = [...(constant.tags ?? []), `@var ${valueType}`];
  }

  for (const constant of snapshot.constant) hide(constant, constant.name);
  for (const type of snapshot.class) {
    for (const constant of type.constants) hide(constant, `${type.name}::${constant.name}`);
  }
}
