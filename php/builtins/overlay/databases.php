<?php

/** @return list<string> */
function pdo_drivers() {}

/**
 * @method bool sqliteCreateFunction(string $name, callable $callback, int $numArgs = -1, int $flags = 0)
 * @method bool sqliteCreateAggregate(string $name, callable $step, callable $finalize, int $numArgs = -1)
 * @method bool sqliteCreateCollation(string $name, callable $callback)
 * @method array|false pgsqlGetNotify(int $fetchMode = 0, int $timeoutMilliseconds = 0)
 * @method int pgsqlGetPid()
 */
class PDO
{
    /**
     * @return array{0: string, 1: int|null, 2: string|null}
     * @phpstan-impure
     */
    function errorInfo() {}

    /** @return list<string> */
    static function getAvailableDrivers() {}

    /** @phpstan-impure */
    function exec() {}

    /** @phpstan-impure */
    function query() {}

    /** @phpstan-impure */
    function lastInsertId() {}

    /** @phpstan-impure */
    function inTransaction() {}

    /** @phpstan-impure */
    function errorCode() {}
}

/** @implements IteratorAggregate<int, mixed> */
class PDOStatement
{
    /**
     * @return array{0: string, 1: int|null, 2: string|null}
     * @phpstan-impure
     */
    function errorInfo() {}

    /**
     * @return ($mode is PDO::FETCH_ASSOC ? array<string, mixed>|false : ($mode is PDO::FETCH_NUM
     *     ? list<mixed>|false : ($mode is PDO::FETCH_BOTH ? array<mixed>|false : ($mode is PDO::FETCH_OBJ
     *     ? stdClass|false : mixed))))
     * @phpstan-impure
     */
    function fetch() {}

    /**
     * @return ($mode is PDO::FETCH_ASSOC ? list<array<string, mixed>> : ($mode is PDO::FETCH_NUM
     *     ? list<list<mixed>> : ($mode is PDO::FETCH_OBJ ? list<stdClass> : ($mode is PDO::FETCH_COLUMN
     *     ? list<mixed> : array<mixed>))))
     * @phpstan-impure
     */
    function fetchAll() {}

    /**
     * @template T of object = stdClass
     * @param class-string<T>|null $class
     * @return ($class is null ? stdClass|false : T|false)
     * @phpstan-impure
     */
    function fetchObject() {}

    /**
     * @template T
     * @param T $var
     * @param-out T $var
     */
    function bindParam() {}

    /**
     * @template T
     * @param T $var
     * @param-out T $var
     */
    function bindColumn() {}

    /**
     * @return array{name: string, len: int, precision: int, pdo_type: int, native_type?: string,
     *     flags?: list<string>, table?: string}|false
     */
    function getColumnMeta() {}

    /**
     * @return int<0, max>
     * @phpstan-impure
     */
    function rowCount() {}

    /**
     * @return int<0, max>
     * @phpstan-impure
     */
    function columnCount() {}

    /** @phpstan-impure */
    function execute() {}

    /** @phpstan-impure */
    function fetchColumn() {}

    /** @phpstan-impure */
    function nextRowset() {}

    /** @return Iterator<int, mixed> */
    function getIterator() {}
}

/** @method int|string getCode() */
class PDOException
{
    /** @var int|string */
    public $code;

    /** @var array{0: string, 1: int|null, 2: string|null}|null */
    public $errorInfo;
}

/**
 * @return array<string, int|float|string|null>|false|null
 * @phpstan-impure
 */
function mysqli_fetch_assoc() {}

/**
 * @return list<int|float|string|null>|false|null
 * @phpstan-impure
 */
function mysqli_fetch_row() {}

/**
 * @return ($mode is MYSQLI_ASSOC ? array<string, int|float|string|null>|false|null : ($mode is MYSQLI_NUM
 *     ? list<int|float|string|null>|false|null : array<int|float|string|null>|false|null))
 * @phpstan-impure
 */
function mysqli_fetch_array() {}

/**
 * @return ($mode is MYSQLI_ASSOC ? list<array<string, int|float|string|null>> : ($mode is MYSQLI_NUM
 *     ? list<list<int|float|string|null>> : list<array<int|float|string|null>>))
 * @phpstan-impure
 */
function mysqli_fetch_all() {}

/**
 * @template T of object = stdClass
 * @param class-string<T> $class
 * @return T|false|null
 * @phpstan-impure
 */
function mysqli_fetch_object() {}

/**
 * @return object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
 *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}|false
 * @phpstan-impure
 */
function mysqli_fetch_field() {}

/**
 * @return object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
 *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}|false
 * @phpstan-impure
 */
function mysqli_fetch_field_direct() {}

/**
 * @return list<object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
 *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}>
 */
function mysqli_fetch_fields() {}

/**
 * @return list<int>|false
 * @phpstan-impure
 */
function mysqli_fetch_lengths() {}

/**
 * @return list<array{errno: int, sqlstate: string, error: string}>
 * @phpstan-impure
 */
function mysqli_error_list() {}

/**
 * @return list<array{errno: int, sqlstate: string, error: string}>
 * @phpstan-impure
 */
function mysqli_stmt_error_list() {}

/** @phpstan-impure */
function mysqli_query() {}

/** @phpstan-impure */
function mysqli_fetch_column() {}

/** @phpstan-impure */
function mysqli_errno() {}

/** @phpstan-impure */
function mysqli_error() {}

/** @phpstan-impure */
function mysqli_insert_id() {}

/** @phpstan-impure */
function mysqli_affected_rows() {}

/** @phpstan-impure */
function mysqli_more_results() {}

/** @phpstan-impure */
function mysqli_next_result() {}

/** @phpstan-impure */
function mysqli_stmt_execute() {}

/** @phpstan-impure */
function mysqli_stmt_fetch() {}

class mysqli
{
    /** @var list<array{errno: int, sqlstate: string, error: string}> */
    public $error_list;

    /** @return bool|null */
    function init() {}

    /**
     * @return object{charset: string, collation: string, dir: string, min_length: int, max_length: int, number: int,
     *     state: int}|null
     */
    function get_charset() {}

    /** @phpstan-impure */
    function query() {}

    /** @phpstan-impure */
    function more_results() {}

    /** @phpstan-impure */
    function next_result() {}
}

/** @implements IteratorAggregate<int, array<string, int|float|string|null>> */
class mysqli_result
{
    /** @var list<int>|null */
    public $lengths;

    /**
     * @return array<string, int|float|string|null>|false|null
     * @phpstan-impure
     */
    function fetch_assoc() {}

    /**
     * @return list<int|float|string|null>|false|null
     * @phpstan-impure
     */
    function fetch_row() {}

    /**
     * @return ($mode is MYSQLI_ASSOC ? array<string, int|float|string|null>|false|null : ($mode is MYSQLI_NUM
     *     ? list<int|float|string|null>|false|null : array<int|float|string|null>|false|null))
     * @phpstan-impure
     */
    function fetch_array() {}

    /**
     * @return ($mode is MYSQLI_ASSOC ? list<array<string, int|float|string|null>> : ($mode is MYSQLI_NUM
     *     ? list<list<int|float|string|null>> : list<array<int|float|string|null>>))
     * @phpstan-impure
     */
    function fetch_all() {}

    /**
     * @template T of object = stdClass
     * @param class-string<T> $class
     * @return T|false|null
     * @phpstan-impure
     */
    function fetch_object() {}

    /**
     * @return object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
     *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}|false
     * @phpstan-impure
     */
    function fetch_field() {}

    /**
     * @return object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
     *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}|false
     * @phpstan-impure
     */
    function fetch_field_direct() {}

    /**
     * @return list<object{name: string, orgname: string, table: string, orgtable: string, def: string, db: string,
     *     catalog: string, max_length: int, length: int, charsetnr: int, flags: int, type: int, decimals: int}>
     */
    function fetch_fields() {}

    /** @phpstan-impure */
    function fetch_column() {}

    /** @return Iterator<int, array<string, int|float|string|null>> */
    function getIterator() {}
}

class mysqli_stmt
{
    /** @var list<array{errno: int, sqlstate: string, error: string}> */
    public $error_list;

    /** @phpstan-impure */
    function execute() {}

    /** @phpstan-impure */
    function fetch() {}
}

class SQLite3
{
    /** @return array{versionString: string, versionNumber: int} */
    static function version() {}

    /** @return resource|false */
    function openBlob() {}
}

class SQLite3Stmt
{
    /**
     * @template T
     * @param T $var
     * @param-out T $var
     */
    function bindParam() {}
}

class SQLite3Result
{
    /**
     * @return ($mode is SQLITE3_ASSOC ? array<string, int|float|string|null>|false : ($mode is SQLITE3_NUM
     *     ? list<int|float|string|null>|false : array<int|float|string|null>|false))
     * @phpstan-impure
     */
    function fetchArray() {}
}

/**
 * @return array<string, string|null>|false
 * @phpstan-impure
 */
function pg_fetch_assoc() {}

/**
 * @return list<string|null>|false
 * @phpstan-impure
 */
function pg_fetch_row() {}

/**
 * @return array<string|null>|false
 * @phpstan-impure
 */
function pg_fetch_array() {}

/** @return list<array<string|null>> */
function pg_fetch_all() {}

/** @return list<string|null> */
function pg_fetch_all_columns() {}

/**
 * @template T of object = stdClass
 * @param class-string<T> $class
 * @return T|false
 * @phpstan-impure
 */
function pg_fetch_object() {}

/** @return list<string>|false */
function pg_copy_to() {}

/** @return array<string, array<string, mixed>>|false */
function pg_meta_data() {}

/** @return array<string, int|string|null> */
function pg_version() {}

/** @return resource|false */
function pg_socket() {}

/** @phpstan-impure */
function pg_query() {}

/** @phpstan-impure */
function pg_query_params() {}

/** @phpstan-impure */
function pg_get_result() {}

/** @phpstan-impure */
function pg_last_error() {}
