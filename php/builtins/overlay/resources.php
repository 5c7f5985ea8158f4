<?php

/** @param resource $resource */
function get_resource_type() {}

/** @param resource $resource */
function get_resource_id() {}

/** @param resource $stream */
function gzputs() {}

/** @param resource $stream */
function gzrewind() {}

/** @param resource $stream */
function gzclose() {}

/** @param resource $stream */
function gzpassthru() {}

/** @param resource $stream */
function gzseek() {}

/** @param resource|null $context */
function finfo_file() {}

/** @param resource|null $context */
function finfo_buffer() {}

/** @param resource $stream */
function hash_update_stream() {}

/** @param resource|null $stream_context */
function hash_update_file() {}

/** @param resource|null $context */
function dir() {}

/** @param resource|null $dir_handle */
function closedir() {}

/** @param resource|null $dir_handle */
function rewinddir() {}

/** @param resource $handle */
function pclose() {}

/** @param resource $stream */
function fpassthru() {}

/** @param resource $stream */
function fsync() {}

/** @param resource $stream */
function fdatasync() {}

/** @param resource $stream */
function fprintf() {}

/** @param resource $stream */
function vfprintf() {}

/** @param resource $process */
function proc_close() {}

/** @param resource $process */
function proc_terminate() {}

/** @param resource $context */
function stream_context_set_params() {}

/** @param resource $context */
function stream_context_set_option() {}

/** @param resource $context */
function stream_context_set_options() {}

/** @param resource $stream_filter */
function stream_filter_remove() {}

/** @param resource $socket */
function stream_socket_get_name() {}

/** @param resource $socket */
function stream_socket_sendto() {}

/**
 * @param resource $stream
 * @param resource|null $session_stream
 */
function stream_socket_enable_crypto() {}

/** @param resource $stream */
function stream_socket_shutdown() {}

/** @param resource $stream */
function stream_supports_lock() {}

/** @param resource $stream */
function stream_set_write_buffer() {}

/** @param resource $stream */
function set_file_buffer() {}

/** @param resource $stream */
function stream_set_read_buffer() {}

/** @param resource $stream */
function stream_set_blocking() {}

/** @param resource $stream */
function socket_set_blocking() {}

/** @param resource $stream */
function stream_is_local() {}

/** @param resource $stream */
function stream_isatty() {}

/** @param resource $stream */
function stream_set_chunk_size() {}

/** @param resource $stream */
function stream_set_timeout() {}

/** @param resource $stream */
function socket_set_timeout() {}

/** @param resource $brigade */
function stream_bucket_prepend() {}

/** @param resource $brigade */
function stream_bucket_append() {}

/** @param resource $stream */
function stream_bucket_new() {}

/** @param resource $context */
function libxml_set_streams_context() {}

/** @param resource $stream */
function ftp_fget() {}

/** @param resource $stream */
function ftp_nb_fget() {}

/** @param resource $stream */
function ftp_fput() {}

/** @param resource $stream */
function ftp_nb_fput() {}

/** @param resource $bz */
function bzwrite() {}

/** @param resource $bz */
function bzflush() {}

/** @param resource $bz */
function bzclose() {}

/** @param resource $bz */
function bzerrno() {}

/** @param resource $bz */
function bzerrstr() {}

/** @param resource $bz */
function bzerror() {}

/** @param resource $stream */
function socket_import_stream() {}
