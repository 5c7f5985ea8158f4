<?php

/**
 * @return ($option is null ? array{url: string, content_type: string|null, http_code: int, header_size: int,
 *     request_size: int, filetime: int, ssl_verify_result: int, redirect_count: int, total_time: float,
 *     namelookup_time: float, connect_time: float, pretransfer_time: float, size_upload: float, size_download: float,
 *     speed_download: float, speed_upload: float, download_content_length: float, upload_content_length: float,
 *     starttransfer_time: float, redirect_time: float, redirect_url: string, primary_ip: string,
 *     certinfo: list<array<string, string>>, primary_port: int, local_ip: string, local_port: int, http_version: int,
 *     protocol: int, ssl_verifyresult: int, scheme: string}|false : ($option is CURLINFO_HTTP_CODE
 *     |CURLINFO_RESPONSE_CODE|CURLINFO_HTTP_CONNECTCODE|CURLINFO_HTTP_VERSION|CURLINFO_FILETIME
 *     |CURLINFO_FILETIME_T|CURLINFO_REDIRECT_COUNT|CURLINFO_PRIMARY_PORT|CURLINFO_LOCAL_PORT|CURLINFO_HEADER_SIZE
 *     |CURLINFO_REQUEST_SIZE|CURLINFO_SSL_VERIFYRESULT|CURLINFO_PROXY_SSL_VERIFYRESULT|CURLINFO_HTTPAUTH_AVAIL
 *     |CURLINFO_PROXYAUTH_AVAIL|CURLINFO_OS_ERRNO|CURLINFO_NUM_CONNECTS|CURLINFO_CONDITION_UNMET
 *     |CURLINFO_PROTOCOL|CURLINFO_RTSP_CLIENT_CSEQ|CURLINFO_RTSP_SERVER_CSEQ|CURLINFO_RTSP_CSEQ_RECV
 *     |CURLINFO_CONTENT_LENGTH_DOWNLOAD_T|CURLINFO_CONTENT_LENGTH_UPLOAD_T|CURLINFO_SIZE_DOWNLOAD_T
 *     |CURLINFO_SIZE_UPLOAD_T|CURLINFO_SPEED_DOWNLOAD_T|CURLINFO_SPEED_UPLOAD_T|CURLINFO_APPCONNECT_TIME_T
 *     |CURLINFO_CONNECT_TIME_T|CURLINFO_NAMELOOKUP_TIME_T|CURLINFO_PRETRANSFER_TIME_T|CURLINFO_REDIRECT_TIME_T
 *     |CURLINFO_STARTTRANSFER_TIME_T|CURLINFO_TOTAL_TIME_T ? int : ($option is CURLINFO_TOTAL_TIME
 *     |CURLINFO_NAMELOOKUP_TIME|CURLINFO_CONNECT_TIME|CURLINFO_APPCONNECT_TIME|CURLINFO_PRETRANSFER_TIME
 *     |CURLINFO_STARTTRANSFER_TIME|CURLINFO_REDIRECT_TIME|CURLINFO_SIZE_UPLOAD|CURLINFO_SIZE_DOWNLOAD
 *     |CURLINFO_SPEED_DOWNLOAD|CURLINFO_SPEED_UPLOAD|CURLINFO_CONTENT_LENGTH_DOWNLOAD
 *     |CURLINFO_CONTENT_LENGTH_UPLOAD ? float : ($option is CURLINFO_EFFECTIVE_URL|CURLINFO_PRIMARY_IP
 *     |CURLINFO_LOCAL_IP|CURLINFO_SCHEME ? string : ($option is CURLINFO_CONTENT_TYPE|CURLINFO_REDIRECT_URL
 *     |CURLINFO_HEADER_OUT|CURLINFO_FTP_ENTRY_PATH|CURLINFO_RTSP_SESSION_ID ? string|false
 *     : ($option is CURLINFO_SSL_ENGINES|CURLINFO_COOKIELIST ? list<string> : ($option is CURLINFO_CERTINFO
 *     ? list<array<string, string>> : mixed)))))))
 * @phpstan-impure
 */
function curl_getinfo() {}

/** @phpstan-impure */
function curl_exec() {}

/** @phpstan-impure */
function curl_errno() {}

/** @phpstan-impure */
function curl_error() {}

/** @phpstan-impure */
function curl_multi_select() {}

/**
 * @param-out int $still_running
 * @phpstan-impure
 */
function curl_multi_exec() {}

/**
 * @param-out int $queued_messages
 * @return array{msg: int, result: int, handle: CurlHandle}|false
 * @phpstan-impure
 */
function curl_multi_info_read() {}

/** @return list<CurlHandle> */
function curl_multi_get_handles() {}

/**
 * @return array{version_number: int, age: int, features: int, ssl_version_number: int, version: string, host: string,
 *     ssl_version: string, libz_version: string, protocols: list<string>}|false
 */
function curl_version() {}

/** @param-out string $output */
function openssl_x509_export() {}

/** @param-out string $output */
function openssl_pkcs12_export() {}

/** @param-out string $output */
function openssl_csr_export() {}

/** @param-out string $output */
function openssl_pkey_export() {}

/** @param-out string $output */
function openssl_open() {}

/** @param-out array{cert?: string, pkey?: string, extracerts?: list<string>} $certificates */
function openssl_pkcs12_read() {}

/** @param-out list<string> $certificates */
function openssl_pkcs7_read() {}

/** @param-out list<string> $certificates */
function openssl_cms_read() {}

/** @param-out string $encrypted_data */
function openssl_private_encrypt() {}

/** @param-out string $encrypted_data */
function openssl_public_encrypt() {}

/** @param-out string $decrypted_data */
function openssl_private_decrypt() {}

/** @param-out string $decrypted_data */
function openssl_public_decrypt() {}

/** @param-out string $signature */
function openssl_sign() {}

/**
 * @param-out string $sealed_data
 * @param-out list<string> $encrypted_keys
 * @param-out string $iv
 */
function openssl_seal() {}

/** @param-out string|null $tag */
function openssl_encrypt() {}

/**
 * @param-out bool $strong_result
 * @phpstan-impure
 */
function openssl_random_pseudo_bytes() {}

/** @phpstan-impure */
function openssl_error_string() {}

/** @return list<string> */
function openssl_get_md_methods() {}

/** @return list<string> */
function openssl_get_cipher_methods() {}

/** @return list<string>|false */
function openssl_get_curve_names() {}

/** @return array<string, string> */
function openssl_get_cert_locations() {}

/** @return array<string, mixed>|false */
function openssl_x509_parse() {}

/** @return array<string, list<string>|string>|false */
function openssl_csr_get_subject() {}

/**
 * @return array{bits: int, key: string, type: int, rsa?: array<string, string>, dsa?: array<string, string>,
 *     dh?: array<string, string>, ec?: array<string, string>}|false
 */
function openssl_pkey_get_details() {}

/** @return array{string, string} */
function sodium_crypto_kx_client_session_keys() {}

/** @return array{string, string} */
function sodium_crypto_kx_server_session_keys() {}

/** @return array{string, string} */
function sodium_crypto_secretstream_xchacha20poly1305_init_push() {}

/**
 * @return array{string, int}|false
 * @phpstan-impure
 */
function sodium_crypto_secretstream_xchacha20poly1305_pull() {}

/** @param-out null $string */
function sodium_memzero() {}

/**
 * @param-out array<string, string> $image_info
 * @return array{0: int<0, max>, 1: int<0, max>, 2: int, 3: string, mime: string, bits?: int, channels?: int}|false
 */
function getimagesize() {}

/**
 * @param-out array<string, string> $image_info
 * @return array{0: int<0, max>, 1: int<0, max>, 2: int, 3: string, mime: string, bits?: int, channels?: int}|false
 */
function getimagesizefromstring() {}

/** @return array<string, bool|string> */
function gd_info() {}

/** @return array{red: int<0, 255>, green: int<0, 255>, blue: int<0, 255>, alpha: int<0, 127>} */
function imagecolorsforindex() {}

/** @return array{int, int, int, int} */
function imagegetclip() {}

/** @return array{int, int, int, int, int, int, int, int}|false */
function imageftbbox() {}

/** @return array{int, int, int, int, int, int, int, int}|false */
function imagefttext() {}

/** @return array{int, int, int, int, int, int, int, int}|false */
function imagettfbbox() {}

/** @return array{int, int, int, int, int, int, int, int}|false */
function imagettftext() {}

/** @return array{float, float, float, float, float, float}|false */
function imageaffinematrixget() {}

/** @return array{float, float, float, float, float, float}|false */
function imageaffinematrixconcat() {}

/** @return int<1, max> */
function imagesx() {}

/** @return int<1, max> */
function imagesy() {}

/** @return array<string, list<string>>|false */
function iptcparse() {}

/** @return array<string, mixed>|false */
function exif_read_data() {}

/**
 * @param-out int $width
 * @param-out int $height
 * @param-out int $image_type
 */
function exif_thumbnail() {}

/**
 * @return list<string>|false
 * @phpstan-impure
 */
function ftp_nlist() {}

/**
 * @return list<string>|false
 * @phpstan-impure
 */
function ftp_rawlist() {}

/**
 * @return list<string>|null
 * @phpstan-impure
 */
function ftp_raw() {}

/**
 * @return list<array<string, string>>|false
 * @phpstan-impure
 */
function ftp_mlsd() {}

/** @param-out string $response */
function ftp_alloc() {}

/**
 * @param-out string $address
 * @param-out int $port
 */
function socket_getsockname() {}

/**
 * @param-out string $address
 * @param-out int $port
 */
function socket_getpeername() {}

/**
 * @param-out string|null $data
 * @phpstan-impure
 */
function socket_recv() {}

/**
 * @param-out string $data
 * @param-out string $address
 * @param-out int $port
 * @phpstan-impure
 */
function socket_recvfrom() {}

/** @param-out array{Socket, Socket} $pair */
function socket_create_pair() {}

/** @return list<AddressInfo>|false */
function socket_addrinfo_lookup() {}

/** @phpstan-impure */
function socket_read() {}

/** @phpstan-impure */
function socket_write() {}

/** @phpstan-impure */
function socket_accept() {}

/** @phpstan-impure */
function socket_select() {}

/** @phpstan-impure */
function socket_last_error() {}

/**
 * @param-out int $error_code
 * @param-out string $matched_dn
 * @param-out string $error_message
 * @param-out list<string> $referrals
 * @param-out array<string, mixed> $controls
 */
function ldap_parse_result() {}

/** @param-out list<string> $referrals */
function ldap_parse_reference() {}

/**
 * @param-out string $response_data
 * @param-out string $response_oid
 */
function ldap_exop() {}

/**
 * @param-out string $response_data
 * @param-out string $response_oid
 */
function ldap_parse_exop() {}

/** @param-out array<mixed>|int|string $value */
function ldap_get_option() {}

/** @return array<int|'count', int|string>|false */
function ldap_get_values() {}

/** @return array<int|'count', int|string>|false */
function ldap_get_values_len() {}

/** @return array<int|'count', int|string>|false */
function ldap_explode_dn() {}

/**
 * @param-out bool $success
 * @phpstan-impure
 */
function apcu_fetch() {}

/**
 * @param-out bool $success
 * @phpstan-impure
 */
function apcu_inc() {}

/**
 * @param-out bool $success
 * @phpstan-impure
 */
function apcu_dec() {}

/**
 * @return ($key is array ? array<string, int> : bool)
 * @phpstan-impure
 */
function apcu_store() {}

/**
 * @return ($key is array ? array<string, int> : bool)
 * @phpstan-impure
 */
function apcu_add() {}

/**
 * @return ($key is array ? array<string, true> : bool)
 * @phpstan-impure
 */
function apcu_exists() {}

/**
 * @return ($key is array ? list<string> : bool)
 * @phpstan-impure
 */
function apcu_delete() {}

/**
 * @template T
 * @param callable(string): T $callback
 * @return T
 * @phpstan-impure
 */
function apcu_entry() {}

/** @param-out int $ndocs */
function yaml_parse() {}

/** @param-out int $ndocs */
function yaml_parse_file() {}

/** @param-out int $ndocs */
function yaml_parse_url() {}

/** @return string */
function yaml_emit() {}

/** @return bool */
function yaml_emit_file() {}

/** @return string|null */
function igbinary_serialize() {}

/** @return string */
function msgpack_pack() {}

/** @return string */
function msgpack_serialize() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_connect() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_exec() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_shell() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_sftp() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_tunnel() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function ssh2_fetch_stream() {}

/**
 * @return array<string, mixed>|false
 * @phpstan-impure
 */
function opcache_get_status() {}

/**
 * @return array<string, mixed>|false
 * @phpstan-impure
 */
function opcache_get_configuration() {}

/** @param-out array{result: string, isTransitionalDifferent: bool, errors: int} $idna_info */
function idn_to_ascii() {}

/** @param-out array{result: string, isTransitionalDifferent: bool, errors: int} $idna_info */
function idn_to_utf8() {}

/** @param-out int $next */
function grapheme_extract() {}

/** @param-out int $offset */
function numfmt_parse() {}

/** @param-out int $offset */
function datefmt_parse() {}

/**
 * @param-out string $currency
 * @param-out int $offset
 */
function numfmt_parse_currency() {}

/**
 * @param-out int $offset
 * @return array<string, int>|false
 */
function datefmt_localtime() {}

/**
 * @param-out int $rawOffset
 * @param-out int $dstOffset
 */
function intltz_get_offset() {}

/** @param-out bool $isSystemId */
function intltz_get_canonical_id() {}

/** @return list<string> */
function intlcal_get_available_locales() {}

/** @return list<string>|false */
function resourcebundle_locales() {}

/** @return list<string>|false */
function transliterator_list_ids() {}

/** @return array<string, string>|null */
function locale_parse() {}

/** @return array<string, string>|false|null */
function locale_get_keywords() {}

/** @return list<string>|null */
function locale_get_all_variants() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param-out list<TValue> $array
 */
function collator_sort() {}

/**
 * @template TValue
 * @param array<TValue> $array
 * @param-out list<TValue> $array
 */
function collator_sort_with_sort_keys() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function collator_asort() {}

class Collator
{
    /**
     * @template TValue
     * @param array<TValue> $array
     * @param-out list<TValue> $array
     */
    function sort() {}

    /**
     * @template TValue
     * @param array<TValue> $array
     * @param-out list<TValue> $array
     */
    function sortWithSortKeys() {}

    /**
     * @template TKey of array-key
     * @template TValue
     * @param array<TKey, TValue> $array
     * @param-out array<TKey, TValue> $array
     */
    function asort() {}
}

class NumberFormatter
{
    /** @param-out int $offset */
    function parse() {}

    /**
     * @param-out string $currency
     * @param-out int $offset
     */
    function parseCurrency() {}
}

class IntlDateFormatter
{
    /** @param-out int $offset */
    function parse() {}

    /** @param-out int $offset */
    function parseToCalendar() {}

    /**
     * @param-out int $offset
     * @return array<string, int>|false
     */
    function localtime() {}
}

class Locale
{
    /** @return array<string, string>|null */
    static function parseLocale() {}

    /** @return array<string, string>|false|null */
    static function getKeywords() {}

    /** @return list<string>|null */
    static function getAllVariants() {}
}

/** @implements IteratorAggregate<int|string, mixed> */
class ResourceBundle
{
    /** @return list<string>|false */
    static function getLocales() {}
}

class Transliterator
{
    /** @return list<string>|false */
    static function listIDs() {}
}

class IntlTimeZone
{
    /**
     * @param-out int $rawOffset
     * @param-out int $dstOffset
     */
    function getOffset() {}

    /** @param-out bool $isSystemId */
    static function getCanonicalID() {}
}

class IntlCalendar
{
    /** @return list<string> */
    static function getAvailableLocales() {}
}

/** @implements IteratorAggregate<int, int> */
class IntlBreakIterator
{
    /** @return Iterator<int, int> */
    function getIterator() {}
}

/** @implements Iterator<int, string> */
class IntlIterator {}

class Spoofchecker
{
    /** @param-out int $errorCode */
    function isSuspicious() {}

    /** @param-out int $errorCode */
    function areConfusable() {}
}

class IntlChar
{
    /** @return array{int, int, int, int}|null */
    static function charAge() {}

    /** @return array{int, int, int, int} */
    static function getUnicodeVersion() {}
}

class UConverter
{
    /** @return list<string> */
    static function getAvailable() {}
}

/** @implements Iterator<int, Imagick> */
class Imagick
{
    /** @return array{width: int, height: int} */
    function getImageGeometry() {}

    /** @return array{x: float, y: float} */
    function getImageResolution() {}

    /** @return array{width: int, height: int, x: int, y: int} */
    function getImagePage() {}

    /** @return list<string> */
    static function queryFormats() {}

    /** @return list<string> */
    static function queryFonts() {}
}
