<?php

/** @var "\n"|"\r\n" */
const PHP_EOL = UNKNOWN;

/** @var '/'|'\\' */
const DIRECTORY_SEPARATOR = UNKNOWN;

/** @var ':'|';' */
const PATH_SEPARATOR = UNKNOWN;

/** @var 'BSD'|'Darwin'|'Linux'|'Solaris'|'Unknown'|'Windows' */
const PHP_OS_FAMILY = UNKNOWN;

/** @var non-empty-string */
const PHP_OS = UNKNOWN;

/** @var non-empty-string */
const PHP_VERSION = UNKNOWN;

/** @var non-empty-string */
const PHP_SAPI = UNKNOWN;

/** @var 4|8 */
const PHP_INT_SIZE = UNKNOWN;

/** @var int<1, max> */
const PHP_INT_MAX = UNKNOWN;

/** @var int<1, max> */
const PHP_VERSION_ID = UNKNOWN;

/** @var int<1, max> */
const PHP_MAJOR_VERSION = UNKNOWN;

/** @var int<1, max> */
const PHP_MAXPATHLEN = UNKNOWN;

/** @var int<min, -1> */
const PHP_INT_MIN = UNKNOWN;

/** @var int<0, max> */
const PHP_MINOR_VERSION = UNKNOWN;

/** @var int<0, max> */
const PHP_RELEASE_VERSION = UNKNOWN;

/** @return list<mixed> */
function func_get_args() {}

/** @return int<0, max> */
function func_num_args() {}

/**
 * @template T of object
 * @param T $object
 * @return class-string<T>
 */
function get_class() {}

/** @return class-string<static> */
function get_called_class() {}

/** @return class-string|false */
function get_parent_class() {}

/** @return list<non-empty-string> */
function get_class_methods() {}

/** @return array<string, mixed> */
function get_class_vars() {}

/** @return array<string, mixed> */
function get_defined_vars() {}

/**
 * @return array<string, mixed>
 * @phpstan-impure
 */
function get_object_vars() {}

/**
 * @return array<string, mixed>
 * @phpstan-impure
 */
function get_mangled_object_vars() {}

/** @return ($object_or_class is object ? array<string, class-string> : array<string, class-string>|false) */
function class_implements() {}

/** @return ($object_or_class is object ? array<string, class-string> : array<string, class-string>|false) */
function class_parents() {}

/** @return ($object_or_class is object ? array<string, class-string> : array<string, class-string>|false) */
function class_uses() {}

/** @phpstan-assert-if-true =class-string $class */
function class_exists() {}

/** @phpstan-assert-if-true =class-string $interface */
function interface_exists() {}

/** @phpstan-assert-if-true =class-string $trait */
function trait_exists() {}

/** @phpstan-assert-if-true =class-string<UnitEnum> $enum */
function enum_exists() {}

/**
 * @return list<class-string>
 * @phpstan-impure
 */
function get_declared_classes() {}

/**
 * @return list<class-string>
 * @phpstan-impure
 */
function get_declared_interfaces() {}

/**
 * @return list<class-string>
 * @phpstan-impure
 */
function get_declared_traits() {}

/**
 * @return array{internal: list<non-empty-string>, user: list<non-empty-string>}
 * @phpstan-impure
 */
function get_defined_functions() {}

/**
 * @return ($categorize is true|1 ? array<string, array<string, mixed>> : array<string, mixed>)
 * @phpstan-impure
 */
function get_defined_constants() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function get_included_files() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function get_required_files() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function headers_list() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function ob_list_handlers() {}

/** @return list<string> */
function get_loaded_extensions() {}

/** @return list<string>|false */
function get_extension_funcs() {}

/**
 * @return array<int, resource>
 * @phpstan-impure
 */
function get_resources() {}

/**
 * @return ($value is string ? 'string' : ($value is int ? 'integer' : ($value is float ? 'double' : ($value is bool
 *     ? 'boolean' : ($value is array ? 'array' : ($value is object ? 'object' : ($value is null ? 'NULL'
 *     : 'resource'|'resource (closed)')))))))
 */
function gettype() {}

/**
 * @return true
 * @phpstan-impure
 */
function trigger_error() {}

/**
 * @return true
 * @phpstan-impure
 */
function user_error() {}

/** @return non-empty-string */
function get_debug_type() {}

/** @param-out string $callable_name */
function is_callable() {}

/**
 * @param-out ($type is 'int'|'integer' ? int : ($type is 'string' ? string : ($type is 'bool'|'boolean' ? bool
 *     : ($type is 'float'|'double' ? float : ($type is 'array' ? array<mixed> : ($type is 'object' ? object
 *     : ($type is 'null' ? null : mixed))))))) $var
 */
function settype() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 * @phpstan-impure
 */
function call_user_func() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 * @phpstan-impure
 */
function call_user_func_array() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 * @phpstan-impure
 */
function forward_static_call() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 * @phpstan-impure
 */
function forward_static_call_array() {}

/** @return ($return is true|1 ? string : true) */
function print_r() {}

/** @return ($return is true|1 ? string : null) */
function var_export() {}

/** @return ($return is true|1 ? string : bool) */
function highlight_string() {}

/** @return ($return is true|1 ? string : bool) */
function highlight_file() {}

/** @return ($return is true|1 ? string : bool) */
function show_source() {}

/**
 * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
 *     args?: list<mixed>, object?: object}>
 * @phpstan-impure
 */
function debug_backtrace() {}

/**
 * @return array{type: int, message: string, file: string, line: int}|null
 * @phpstan-impure
 */
function error_get_last() {}

/** @phpstan-impure */
function error_reporting() {}

/**
 * @param (callable(int, string, string, int): mixed)|null $callback
 * @return callable|null
 * @phpstan-impure
 */
function set_error_handler() {}

/**
 * @param (callable(Throwable): mixed)|null $callback
 * @return (callable(Throwable): mixed)|null
 * @phpstan-impure
 */
function set_exception_handler() {}

/** @param (callable(string): mixed)|null $callback */
function spl_autoload_register() {}

/**
 * @return list<callable(string): mixed>
 * @phpstan-impure
 */
function spl_autoload_functions() {}

/** @return array<string, class-string> */
function spl_classes() {}

/** @return int<1, max> */
function spl_object_id() {}

/**
 * @return array{runs: int, collected: int, threshold: int, roots: int, running?: bool, protected?: bool, full?: bool,
 *     buffer_size?: int, application_time?: float, collector_time?: float, destructor_time?: float, free_time?: float}
 * @phpstan-impure
 */
function gc_status() {}

/**
 * @return int<0, max>
 * @phpstan-impure
 */
function gc_collect_cycles() {}

/**
 * @return int<0, max>
 * @phpstan-impure
 */
function ob_get_level() {}

/**
 * @return int<1, max>
 * @phpstan-impure
 */
function memory_get_usage() {}

/**
 * @return int<1, max>
 * @phpstan-impure
 */
function memory_get_peak_usage() {}

/**
 * @return ($name is null ? array<string, string> : string|false)
 * @phpstan-impure
 */
function getenv() {}

/**
 * @param-out int<1, max> $rest_index
 * @return array<string, list<string|false>|string|false>|false
 */
function getopt() {}

/**
 * @return array<string, int>|false
 * @phpstan-impure
 */
function getrusage() {}

/**
 * @return array{float, float, float}|false
 * @phpstan-impure
 */
function sys_getloadavg() {}

/**
 * @return ($details is true|1 ? array<string, array{global_value: string|null, local_value: string|null,
 *     access: int}>|false : array<string, string|null>|false)
 * @phpstan-impure
 */
function ini_get_all() {}

/** @return array<mixed>|false */
function parse_ini_file() {}

/** @return array<mixed>|false */
function parse_ini_string() {}

/** @phpstan-impure */
function ini_get() {}

/** @phpstan-impure */
function ini_set() {}

/** @phpstan-impure */
function connection_status() {}

/** @phpstan-impure */
function connection_aborted() {}

/** @phpstan-impure */
function ob_get_contents() {}

/** @phpstan-impure */
function ob_get_clean() {}

/** @phpstan-impure */
function ob_get_flush() {}

/** @phpstan-impure */
function ob_get_length() {}

/** @phpstan-impure */
function ob_end_clean() {}

/** @phpstan-impure */
function ob_end_flush() {}

/** @phpstan-impure */
function session_id() {}

/** @phpstan-impure */
function session_name() {}

/** @phpstan-impure */
function session_start() {}

/** @phpstan-impure */
function readline() {}

/**
 * @return 0|1|2
 * @phpstan-impure
 */
function session_status() {}

/**
 * @return array{lifetime: int<0, max>, path: string, domain: string, secure: bool, httponly: bool, samesite: string}
 * @phpstan-impure
 */
function session_get_cookie_params() {}

/**
 * @param (callable(string, int): (string|false))|null $callback
 * @phpstan-impure
 */
function ob_start() {}

/**
 * @return ($full_status is true|1 ? list<array{name: string, type: int, flags: int, level: int, chunk_size: int,
 *     buffer_size: int, buffer_used: int}> : array{name?: string, type?: int, flags?: int, level?: int,
 *     chunk_size?: int, buffer_size?: int, buffer_used?: int})
 * @phpstan-impure
 */
function ob_get_status() {}

/**
 * @param-out string $filename
 * @param-out int $line
 * @phpstan-impure
 */
function headers_sent() {}

/**
 * @return ($response_code is 0 ? int|false : int|bool)
 * @phpstan-impure
 */
function http_response_code() {}

/**
 * @return list<string>|null
 * @phpstan-impure
 */
function http_get_last_response_headers() {}

/** @return array{array<mixed>, array<mixed>} */
function request_parse_body() {}

/**
 * @return list<string>
 * @phpstan-impure
 */
function readline_list_history() {}

/**
 * @param-out list<string> $output
 * @param-out int $result_code
 * @phpstan-impure
 */
function exec() {}

/**
 * @param-out int $result_code
 * @phpstan-impure
 */
function system() {}

/**
 * @param-out int $result_code
 * @phpstan-impure
 */
function passthru() {}

/** @phpstan-impure */
function shell_exec() {}

/**
 * @param-out array<int, resource> $pipes
 * @return resource|false
 * @phpstan-impure
 */
function proc_open() {}

/**
 * @param resource $process
 * @return array{command: string, pid: int, cached?: bool, running: bool, signaled: bool, stopped: bool,
 *     exitcode: int, termsig: int, stopsig: int}
 * @phpstan-impure
 */
function proc_get_status() {}

/** @phpstan-impure */
function pcntl_fork() {}

/** @phpstan-impure */
function getmypid() {}

/** @phpstan-impure */
function posix_getpid() {}

/** @phpstan-impure */
function posix_kill() {}

/** @phpstan-impure */
function posix_get_last_error() {}

/**
 * @param-out int $status
 * @param-out array<string, int> $resource_usage
 * @phpstan-impure
 */
function pcntl_wait() {}

/**
 * @param-out int $status
 * @param-out array<string, int> $resource_usage
 * @phpstan-impure
 */
function pcntl_waitpid() {}

/** @param (callable(int, mixed): mixed)|int $handler */
function pcntl_signal() {}

/**
 * @return callable|int
 * @phpstan-impure
 */
function pcntl_signal_get_handler() {}

/** @param-out list<int> $old_signals */
function pcntl_sigprocmask() {}

/**
 * @param-out array<string, int> $info
 * @phpstan-impure
 */
function pcntl_sigwaitinfo() {}

/**
 * @param-out array<string, int> $info
 * @phpstan-impure
 */
function pcntl_sigtimedwait() {}

/**
 * @return array{name: string, passwd: string, uid: int, gid: int, gecos: string, dir: string, shell: string}|false
 */
function posix_getpwnam() {}

/**
 * @return array{name: string, passwd: string, uid: int, gid: int, gecos: string, dir: string, shell: string}|false
 */
function posix_getpwuid() {}

/** @return array{name: string, passwd: string, members: list<string>, gid: int}|false */
function posix_getgrnam() {}

/** @return array{name: string, passwd: string, members: list<string>, gid: int}|false */
function posix_getgrgid() {}

/** @return list<int>|false */
function posix_getgroups() {}

/**
 * @return array{sysname: string, nodename: string, release: string, version: string, machine: string,
 *     domainname?: string}|false
 */
function posix_uname() {}

/**
 * @return array{ticks: int, utime: int, stime: int, cutime: int, cstime: int}|false
 * @phpstan-impure
 */
function posix_times() {}

/** @return array<int|string>|false */
function posix_getrlimit() {}

/**
 * @param-out int $error_code
 * @phpstan-impure
 */
function msg_send() {}

/**
 * @param-out int $received_message_type
 * @param-out mixed $message
 * @param-out int $error_code
 * @phpstan-impure
 */
function msg_receive() {}

/**
 * @return array<string, int>|false
 * @phpstan-impure
 */
function msg_stat_queue() {}
