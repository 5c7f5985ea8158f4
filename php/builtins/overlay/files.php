<?php

/**
 * @param resource|null $context
 * @return resource|false
 * @phpstan-impure
 */
function fopen() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function popen() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function tmpfile() {}

/**
 * @param resource|null $context
 * @return resource|false
 * @phpstan-impure
 */
function opendir() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function gzopen() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function bzopen() {}

/**
 * @param resource $stream
 * @return resource|false
 * @phpstan-impure
 */
function stream_filter_append() {}

/**
 * @param resource $stream
 * @return resource|false
 * @phpstan-impure
 */
function stream_filter_prepend() {}

/**
 * @return resource|false
 * @phpstan-impure
 */
function socket_export_stream() {}

/**
 * @param-out int $error_code
 * @param-out string $error_message
 * @return resource|false
 * @phpstan-impure
 */
function fsockopen() {}

/**
 * @param-out int $error_code
 * @param-out string $error_message
 * @return resource|false
 * @phpstan-impure
 */
function pfsockopen() {}

/**
 * @param resource|null $context
 * @param-out int $error_code
 * @param-out string $error_message
 * @return resource|false
 * @phpstan-impure
 */
function stream_socket_client() {}

/**
 * @param resource|null $context
 * @param-out int $error_code
 * @param-out string $error_message
 * @return resource|false
 * @phpstan-impure
 */
function stream_socket_server() {}

/**
 * @param resource $socket
 * @param-out string $peer_name
 * @return resource|false
 * @phpstan-impure
 */
function stream_socket_accept() {}

/**
 * @return array{resource, resource}|false
 * @phpstan-impure
 */
function stream_socket_pair() {}

/**
 * @param resource $socket
 * @param-out string $address
 * @phpstan-impure
 */
function stream_socket_recvfrom() {}

/** @return resource */
function stream_context_create() {}

/** @return resource */
function stream_context_get_default() {}

/** @return resource */
function stream_context_set_default() {}

/**
 * @param resource $stream_or_context
 * @return array<string, array<string, mixed>>
 * @phpstan-impure
 */
function stream_context_get_options() {}

/**
 * @param resource $context
 * @return array{notification?: callable, options: array<string, array<string, mixed>>}
 * @phpstan-impure
 */
function stream_context_get_params() {}

/**
 * @param resource $stream
 * @return array{timed_out: bool, blocked: bool, eof: bool, unread_bytes: int, stream_type: string,
 *     wrapper_type: string, wrapper_data: mixed, mode: string, seekable: bool, uri?: string, crypto?: array<string,
 *     mixed>}
 * @phpstan-impure
 */
function stream_get_meta_data() {}

/**
 * @param resource $stream
 * @return array{timed_out: bool, blocked: bool, eof: bool, unread_bytes: int, stream_type: string,
 *     wrapper_type: string, wrapper_data: mixed, mode: string, seekable: bool, uri?: string, crypto?: array<string,
 *     mixed>}
 * @phpstan-impure
 */
function socket_get_status() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function stream_get_wrappers() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function stream_get_transports() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function stream_get_filters() {}

/**
 * @template TRead of array<resource>|null
 * @template TWrite of array<resource>|null
 * @template TExcept of array<resource>|null
 * @param TRead $read
 * @param TWrite $write
 * @param TExcept $except
 * @param-out ($read is null ? null : array<key-of<TRead>, resource>) $read
 * @param-out ($write is null ? null : array<key-of<TWrite>, resource>) $write
 * @param-out ($except is null ? null : array<key-of<TExcept>, resource>) $except
 * @return int<0, max>|false
 * @phpstan-impure
 */
function stream_select() {}

/**
 * @param resource $brigade
 * @phpstan-impure
 */
function stream_bucket_make_writeable() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function stream_get_contents() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function stream_get_line() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fgets() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fgetc() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fread() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function feof() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fseek() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function rewind() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fflush() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function fclose() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function ftruncate() {}

/**
 * @param resource|null $dir_handle
 * @phpstan-impure
 */
function readdir() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function gzread() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function gzgets() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function gzgetc() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function gzeof() {}

/**
 * @param resource $stream
 * @phpstan-impure
 */
function gztell() {}

/**
 * @param resource $bz
 * @phpstan-impure
 */
function bzread() {}

/**
 * @param resource $stream
 * @return int<0, max>|false
 * @phpstan-impure
 */
function fwrite() {}

/**
 * @param resource $stream
 * @return int<0, max>|false
 * @phpstan-impure
 */
function fputs() {}

/**
 * @param resource $stream
 * @return int<0, max>|false
 * @phpstan-impure
 */
function ftell() {}

/**
 * @param resource|null $context
 * @return int<0, max>|false
 * @phpstan-impure
 */
function file_put_contents() {}

/**
 * @return int<0, max>|false
 * @phpstan-impure
 */
function filesize() {}

/**
 * @param resource|null $context
 * @return int<0, max>|false
 * @phpstan-impure
 */
function readfile() {}

/**
 * @param resource $from
 * @param resource $to
 * @return int<0, max>|false
 * @phpstan-impure
 */
function stream_copy_to_stream() {}

/**
 * @param resource $stream
 * @return int<0, max>|false
 * @phpstan-impure
 */
function gzwrite() {}

/**
 * @param resource $stream
 * @param array<int|float|string|bool|Stringable|null> $fields
 * @return int<0, max>|false
 * @phpstan-impure
 */
function fputcsv() {}

/**
 * @param resource $stream
 * @return non-empty-list<string|null>|false
 * @phpstan-impure
 */
function fgetcsv() {}

/**
 * @param resource $stream
 * @param-out int|float|string|null ...$vars
 * @return list<int|float|string|null>|int|false|null
 * @phpstan-impure
 */
function fscanf() {}

/**
 * @param resource $stream
 * @param-out 0|1 $would_block
 * @phpstan-impure
 */
function flock() {}

/**
 * @param resource|null $context
 * @return list<string>|false
 * @phpstan-impure
 */
function file() {}

/**
 * @return list<string>|false
 * @phpstan-impure
 */
function gzfile() {}

/**
 * @return list<string>|false
 * @phpstan-impure
 */
function glob() {}

/**
 * @param resource|null $context
 * @return list<string>|false
 * @phpstan-impure
 */
function scandir() {}

/**
 * @return array{0: int, 1: int, 2: int, 3: int, 4: int, 5: int, 6: int, 7: int, 8: int, 9: int, 10: int, 11: int,
 *     12: int, dev: int, ino: int, mode: int, nlink: int, uid: int, gid: int, rdev: int, size: int, atime: int,
 *     mtime: int, ctime: int, blksize: int, blocks: int}|false
 * @phpstan-impure
 */
function stat() {}

/**
 * @return array{0: int, 1: int, 2: int, 3: int, 4: int, 5: int, 6: int, 7: int, 8: int, 9: int, 10: int, 11: int,
 *     12: int, dev: int, ino: int, mode: int, nlink: int, uid: int, gid: int, rdev: int, size: int, atime: int,
 *     mtime: int, ctime: int, blksize: int, blocks: int}|false
 * @phpstan-impure
 */
function lstat() {}

/**
 * @param resource $stream
 * @return array{0: int, 1: int, 2: int, 3: int, 4: int, 5: int, 6: int, 7: int, 8: int, 9: int, 10: int, 11: int,
 *     12: int, dev: int, ino: int, mode: int, nlink: int, uid: int, gid: int, rdev: int, size: int, atime: int,
 *     mtime: int, ctime: int, blksize: int, blocks: int}|false
 * @phpstan-impure
 */
function fstat() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function realpath() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function tempnam() {}

/**
 * @return non-empty-string|false
 * @phpstan-impure
 */
function getcwd() {}

/** @phpstan-impure */
function file_exists() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function file_get_contents() {}

/** @phpstan-impure */
function is_dir() {}

/** @phpstan-impure */
function is_file() {}

/** @phpstan-impure */
function is_link() {}

/** @phpstan-impure */
function is_readable() {}

/** @phpstan-impure */
function is_writable() {}

/** @phpstan-impure */
function is_writeable() {}

/** @phpstan-impure */
function is_executable() {}

/** @phpstan-impure */
function is_uploaded_file() {}

/** @phpstan-impure */
function filemtime() {}

/** @phpstan-impure */
function fileatime() {}

/** @phpstan-impure */
function filectime() {}

/** @phpstan-impure */
function fileperms() {}

/** @phpstan-impure */
function fileowner() {}

/** @phpstan-impure */
function filegroup() {}

/** @phpstan-impure */
function fileinode() {}

/** @phpstan-impure */
function filetype() {}

/** @phpstan-impure */
function readlink() {}

/** @phpstan-impure */
function disk_free_space() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function mkdir() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function rmdir() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function unlink() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function rename() {}

/**
 * @param resource|null $context
 * @phpstan-impure
 */
function copy() {}

/** @phpstan-impure */
function touch() {}

/** @phpstan-impure */
function chmod() {}

/** @phpstan-impure */
function symlink() {}

/** @phpstan-impure */
function link() {}

/** @phpstan-impure */
function move_uploaded_file() {}

/** @phpstan-impure */
function umask() {}

/**
 * @return array<string, array{key: int|float, is_dir: bool, realpath: string, expires: int}>
 * @phpstan-impure
 */
function realpath_cache_get() {}

/**
 * @param resource|null $context
 * @return ($associative is true|1 ? array<list<string>|string>|false : list<string>|false)
 * @phpstan-impure
 */
function get_headers() {}

/**
 * @return array<string, string>|false
 * @phpstan-impure
 */
function get_meta_tags() {}

/**
 * @return list<string>|false
 * @phpstan-impure
 */
function gethostbynamel() {}

/**
 * @param-out list<array<string, mixed>> $authoritative_name_servers
 * @param-out list<array<string, mixed>> $additional_records
 * @return list<array<string, mixed>>|false
 * @phpstan-impure
 */
function dns_get_record() {}

/**
 * @param-out list<string> $hosts
 * @param-out list<int> $weights
 * @phpstan-impure
 */
function dns_get_mx() {}

/**
 * @param-out list<string> $hosts
 * @param-out list<int> $weights
 * @phpstan-impure
 */
function getmxrr() {}

/**
 * @return array<string, array{unicast: list<array<string, int|string>>, up: bool}>|false
 * @phpstan-impure
 */
function net_get_interfaces() {}

class Directory
{
    /** @var resource */
    public $handle;

    /** @phpstan-impure */
    function read() {}
}

class php_user_filter
{
    /** @var resource|null */
    public $stream;

    /**
     * @param resource $in
     * @param resource $out
     * @param int $consumed
     * @param-out int $consumed
     */
    function filter() {}
}

class SplFileInfo
{
    /**
     * @template T of SplFileInfo = SplFileInfo
     * @param class-string<T>|null $class
     * @return ($class is null ? SplFileInfo : T)
     */
    function getFileInfo() {}

    /**
     * @template T of SplFileInfo = SplFileInfo
     * @param class-string<T>|null $class
     * @return ($class is null ? SplFileInfo|null : T|null)
     */
    function getPathInfo() {}

    /** @param resource|null $context */
    function openFile() {}
}

/** @implements SeekableIterator<int, DirectoryIterator> */
class DirectoryIterator
{
    /** @return DirectoryIterator */
    function current() {}

    /** @return int */
    function key() {}
}

/** @implements SeekableIterator<string, SplFileInfo|string> */
class FilesystemIterator
{
    /** @return string */
    function key() {}

    /** @return SplFileInfo|string */
    function current() {}
}

/** @implements RecursiveIterator<string, SplFileInfo|string> */
class RecursiveDirectoryIterator {}

/**
 * @implements RecursiveIterator<int, list<string|null>|string|false>
 * @implements SeekableIterator<int, list<string|null>|string|false>
 */
class SplFileObject
{
    /** @param resource|null $context */
    function __construct() {}

    /**
     * @return list<string|null>|string|false
     * @phpstan-impure
     */
    function current() {}

    /**
     * @return non-empty-list<string|null>|false
     * @phpstan-impure
     */
    function fgetcsv() {}

    /** @return array{string, string, string} */
    function getCsvControl() {}

    /**
     * @param-out 0|1 $wouldBlock
     * @phpstan-impure
     */
    function flock() {}

    /**
     * @param-out int|float|string|null ...$vars
     * @return list<int|float|string|null>|int|null
     * @phpstan-impure
     */
    function fscanf() {}

    /**
     * @return array{0: int, 1: int, 2: int, 3: int, 4: int, 5: int, 6: int, 7: int, 8: int, 9: int, 10: int, 11: int,
     *     12: int, dev: int, ino: int, mode: int, nlink: int, uid: int, gid: int, rdev: int, size: int, atime: int,
     *     mtime: int, ctime: int, blksize: int, blocks: int}
     * @phpstan-impure
     */
    function fstat() {}

    /** @phpstan-impure */
    function eof() {}

    /** @phpstan-impure */
    function fgets() {}

    /** @phpstan-impure */
    function fgetc() {}

    /** @phpstan-impure */
    function fread() {}

    /** @phpstan-impure */
    function ftell() {}
}

class ZipArchive
{
    /**
     * @return array{name: string, index: int, crc: int, size: int, mtime: int, comp_size: int, comp_method: int,
     *     encryption_method: int}|false
     */
    function statName() {}

    /**
     * @return array{name: string, index: int, crc: int, size: int, mtime: int, comp_size: int, comp_method: int,
     *     encryption_method: int}|false
     */
    function statIndex() {}

    /** @return resource|false */
    function getStream() {}

    /** @return resource|false */
    function getStreamIndex() {}

    /** @return resource|false */
    function getStreamName() {}

    /**
     * @param-out int $opsys
     * @param-out int $attr
     */
    function getExternalAttributesName() {}

    /**
     * @param-out int $opsys
     * @param-out int $attr
     */
    function getExternalAttributesIndex() {}

    /** @return list<string>|false */
    function addGlob() {}

    /** @return list<string>|false */
    function addPattern() {}
}

/** @implements ArrayAccess<string, PharFileInfo> */
class Phar
{
    /** @return PharFileInfo */
    function offsetGet() {}

    /** @return array<string, string> */
    function buildFromDirectory() {}

    /** @return array<string, string> */
    function buildFromIterator() {}

    /** @return array{hash: string, hash_type: string}|false */
    function getSignature() {}

    /** @return list<string> */
    static function getSupportedCompression() {}

    /** @return list<string> */
    static function getSupportedSignatures() {}
}

/** @implements ArrayAccess<string, PharFileInfo> */
class PharData
{
    /** @return PharFileInfo */
    function offsetGet() {}

    /** @return array<string, string> */
    function buildFromDirectory() {}

    /** @return array<string, string> */
    function buildFromIterator() {}

    /** @return array{hash: string, hash_type: string}|false */
    function getSignature() {}

    /** @return list<string> */
    static function getSupportedCompression() {}

    /** @return list<string> */
    static function getSupportedSignatures() {}
}
