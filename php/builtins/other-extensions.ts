// Extensions of PHP for which we have no declarations. Their names are known by their form, so that they are not
// reported as missing. A pattern must not fit what an application would call its own code.
import type { NameKind } from '../syntax/names.js';

export interface OtherExtension extends Partial<Readonly<Record<NameKind, string>>> {
  /** As `extension_loaded()` takes it. */
  readonly name: string;
  /** The first PHP that cannot have it. */
  readonly removedIn?: number;
}

const PHP_7 = 70000;

/** Each kind has full names with spaces between. `*` stands for any ending. */
const EXTENSIONS: readonly OtherExtension[] = [
  { name: 'oci8', function: 'oci_*', class: 'OCILob OCICollection', constant: 'OCI_* SQLT_*' },
  { name: 'sqlsrv', function: 'sqlsrv_*', constant: 'SQLSRV_*' },
  { name: 'ibm_db2', function: 'db2_*', constant: 'DB2_*' },
  { name: 'interbase', function: 'ibase_* fbird_*', constant: 'IBASE_*' },
  { name: 'cubrid', function: 'cubrid_*', constant: 'CUBRID_*' },
  { name: 'pdo', class: String.raw`Pdo\Dblib Pdo\Firebird Pdo\Odbc` },
  { name: 'cassandra', class: String.raw`Cassandra Cassandra\*` },
  { name: 'couchbase', class: String.raw`Couchbase\* CouchbaseBucket CouchbaseCluster` },
  { name: 'mongo', class: 'MongoClient MongoCollection MongoCursor MongoDate MongoDB MongoId MongoRegex MongoBinData' },
  {
    name: 'relay',
    class: String.raw`Relay\Relay Relay\Cluster Relay\Sentinel Relay\Exception Relay\Event Relay\Table`,
  },
  {
    name: 'swoole',
    function: String.raw`swoole_* go Swoole\* Co\*`,
    class: String.raw`Swoole\* Co Co\* swoole_*`,
    constant: 'SWOOLE_* WEBSOCKET_*',
  },
  { name: 'openswoole', function: String.raw`OpenSwoole\*`, class: String.raw`OpenSwoole\*`, constant: 'OPENSWOOLE_*' },
  { name: 'frankenphp', function: 'frankenphp_* headers_send' },
  { name: 'litespeed', function: 'litespeed_*' },
  {
    name: 'com_dotnet',
    function:
      'com_create_guid com_event_sink com_get_active_object com_load_typelib com_message_pump com_print_typeinfo variant_*',
    class: 'COM DOTNET VARIANT COMPersistHelper com_exception com_safearray_proxy',
    constant: 'VT_* CLSCTX_* VARCMP_* DISP_E_* CP_ACP CP_OEMCP CP_UTF7 CP_UTF8',
  },
  { name: 'win32service', function: 'win32_*', constant: 'WIN32_*' },
  { name: 'wincache', function: 'wincache_*' },
  { name: 'apc', function: 'apc_*', class: 'APCIterator' },
  { name: 'xcache', function: 'xcache_*' },
  { name: 'mcrypt', function: 'mcrypt_* mdecrypt_generic', constant: 'MCRYPT_*' },
  { name: 'libsodium', function: String.raw`Sodium\*`, class: 'Sodium', constant: String.raw`Sodium\*` },
  { name: 'gnupg', function: 'gnupg_*', class: 'gnupg', constant: 'GNUPG_*' },
  { name: 'oauth', function: 'oauth_get_sbs oauth_urlencode', class: 'OAuth OAuthProvider OAuthException' },
  { name: 'radius', function: 'radius_auth_open radius_acct_open radius_add_server radius_put_* radius_get_*' },
  { name: 'gmagick', class: 'Gmagick*' },
  { name: 'vips', function: 'vips_*' },
  { name: 'geoip', function: 'geoip_*', constant: 'GEOIP_*' },
  { name: 'xdiff', function: 'xdiff_*', constant: 'XDIFF_*' },
  {
    name: 'xmlrpc',
    function: 'xmlrpc_decode* xmlrpc_encode* xmlrpc_server_* xmlrpc_is_fault xmlrpc_get_type xmlrpc_set_type',
  },
  { name: 'wddx', function: 'wddx_*' },
  { name: 'recode', function: 'recode recode_file recode_string' },
  { name: 'rar', function: 'rar_*', class: 'RarArchive RarEntry RarException' },
  { name: 'brotli', function: 'brotli_*', constant: 'BROTLI_*' },
  { name: 'zstd', function: 'zstd_*', constant: 'ZSTD_*' },
  { name: 'lz4', function: 'lz4_*' },
  { name: 'lzf', function: 'lzf_*' },
  { name: 'snappy', function: 'snappy_compress snappy_uncompress' },
  { name: 'simdjson', function: 'simdjson_*' },
  { name: 'decimal', class: String.raw`Decimal\Decimal` },
  { name: 'trader', function: 'trader_*', constant: 'TRADER_*' },
  { name: 'rdkafka', function: 'rd_kafka_*', class: String.raw`RdKafka RdKafka\*`, constant: 'RD_KAFKA_*' },
  { name: 'zmq', class: 'ZMQ ZMQContext ZMQSocket ZMQPoll ZMQDevice ZMQException ZMQSocketException' },
  {
    name: 'gearman',
    function: 'gearman_*',
    class: 'GearmanClient GearmanWorker GearmanJob GearmanTask GearmanException',
  },
  { name: 'stomp', function: 'stomp_*', class: 'Stomp StompFrame StompException' },
  {
    name: 'solr',
    class: 'SolrClient SolrQuery SolrDisMaxQuery SolrDocument SolrInputDocument SolrException SolrUtils',
  },
  { name: 'zookeeper', class: 'Zookeeper ZookeeperException' },
  { name: 'grpc', class: String.raw`Grpc\Call Grpc\CallCredentials Grpc\Channel Grpc\ChannelCredentials Grpc\Timeval` },
  { name: 'ev', class: 'Ev EvLoop EvIo EvTimer EvPeriodic EvSignal EvChild EvStat EvIdle EvWatcher' },
  { name: 'event', class: 'EventBase EventBufferEvent EventHttp EventSslContext EventDnsBase' },
  { name: 'uv', function: 'uv_*', class: 'UV UVLoop UVPoll UVTimer UVSignal' },
  { name: 'eio', function: 'eio_*', constant: 'EIO_*' },
  { name: 'dio', function: 'dio_*' },
  { name: 'inotify', function: 'inotify_*' },
  {
    name: 'parallel',
    function: String.raw`parallel\run`,
    class: String.raw`parallel\Runtime parallel\Future parallel\Channel parallel\Events* parallel\Sync`,
  },
  { name: 'pthreads', class: 'Threaded' },
  { name: 'v8js', class: 'V8Js*' },
  { name: 'phalcon', class: String.raw`Phalcon\*` },
  { name: 'yaf', class: String.raw`Yaf_* Yaf\*` },
  { name: 'svn', function: 'svn_*' },
  { name: 'xattr', function: 'xattr_*' },
  { name: 'rrd', function: 'rrd_*' },
  { name: 'runkit7', function: 'runkit_* runkit7_*' },
  { name: 'uopz', function: 'uopz_*' },
  { name: 'phpdbg', function: 'phpdbg_*' },
  { name: 'xhprof', function: 'xhprof_*', constant: 'XHPROF_*' },
  { name: 'tideways', function: 'tideways_*', class: String.raw`Tideways\Profiler`, constant: 'TIDEWAYS_*' },
  { name: 'excimer', class: 'ExcimerProfiler ExcimerTimer ExcimerLog*', constant: 'EXCIMER_*' },
  { name: 'blackfire', class: 'BlackfireProbe' },
  { name: 'newrelic', function: 'newrelic_*' },
  { name: 'ddtrace', function: String.raw`DDTrace\*`, class: String.raw`DDTrace\*` },
  { name: 'opentelemetry', function: String.raw`OpenTelemetry\Instrumentation\hook` },
  { name: 'ioncube loader', function: 'ioncube_*' },
  { name: 'mysql', function: 'mysql_*', constant: 'MYSQL_*', removedIn: PHP_7 },
  { name: 'mssql', function: 'mssql_*', constant: 'MSSQL_*', removedIn: PHP_7 },
  { name: 'sybase_ct', function: 'sybase_*', removedIn: PHP_7 },
  { name: 'ereg', function: 'ereg eregi ereg_replace eregi_replace split spliti sql_regcase', removedIn: PHP_7 },
];

const patterns = new Map<string, RegExp>();

/** For a full name that nothing declares. */
export function otherExtensionOf(kind: NameKind, fqn: string): OtherExtension | undefined {
  return EXTENSIONS.find((extension) => {
    const names = extension[kind];
    return names !== undefined && patternOf(names, kind).test(fqn);
  });
}

function patternOf(names: string, kind: NameKind): RegExp {
  let pattern = patterns.get(kind + names);
  if (!pattern) {
    const source = names.replaceAll('\\', '\\\\').replaceAll('*', '.*').replaceAll(' ', '|');
    patterns.set(kind + names, (pattern = new RegExp(`^(?:${source})$`, kind === 'constant' ? '' : 'i')));
  }
  return pattern;
}
