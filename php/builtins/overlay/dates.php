<?php

/**
 * @return int<1, max>
 * @phpstan-impure
 */
function time() {}

/**
 * @return ($as_float is true|1 ? float : string)
 * @phpstan-impure
 */
function microtime() {}

/**
 * @return ($as_number is true|1 ? int|float : array{int, int})
 * @phpstan-impure
 */
function hrtime() {}

/**
 * @return ($as_float is true|1 ? float : array{sec: int, usec: int, minuteswest: int, dsttime: int})
 * @phpstan-impure
 */
function gettimeofday() {}

/** @phpstan-impure */
function date() {}

/** @phpstan-impure */
function gmdate() {}

/** @phpstan-impure */
function idate() {}

/** @phpstan-impure */
function mktime() {}

/** @phpstan-impure */
function gmmktime() {}

/** @phpstan-impure */
function strtotime() {}

/** @phpstan-impure */
function date_default_timezone_get() {}

/**
 * @return array{seconds: int<0, 59>, minutes: int<0, 59>, hours: int<0, 23>, mday: int<1, 31>, wday: int<0, 6>,
 *     mon: int<1, 12>, year: int, yday: int<0, 365>, weekday: string, month: string, 0: int}
 * @phpstan-impure
 */
function getdate() {}

/**
 * @return ($associative is true|1 ? array{tm_sec: int, tm_min: int, tm_hour: int, tm_mday: int, tm_mon: int,
 *     tm_year: int, tm_wday: int, tm_yday: int, tm_isdst: int} : list<int>)
 * @phpstan-impure
 */
function localtime() {}

/**
 * @return array{year: int|false, month: int|false, day: int|false, hour: int|false, minute: int|false,
 *     second: int|false, fraction: float|false, warning_count: int, warnings: array<int, string>, error_count: int,
 *     errors: array<int, string>, is_localtime: bool, zone_type?: int, zone?: int, is_dst?: bool, tz_abbr?: string,
 *     tz_id?: string, relative?: array<string, int|bool>}
 */
function date_parse() {}

/**
 * @return array{year: int|false, month: int|false, day: int|false, hour: int|false, minute: int|false,
 *     second: int|false, fraction: float|false, warning_count: int, warnings: array<int, string>, error_count: int,
 *     errors: array<int, string>, is_localtime: bool, zone_type?: int, zone?: int, is_dst?: bool, tz_abbr?: string,
 *     tz_id?: string, relative?: array<string, int|bool>}
 */
function date_parse_from_format() {}

/**
 * @return array{warning_count: int<0, max>, warnings: array<int, string>, error_count: int<0, max>,
 *     errors: array<int, string>}|false
 * @phpstan-impure
 */
function date_get_last_errors() {}

/** @return array<string, int|bool> */
function date_sun_info() {}

/**
 * @return array{seconds: int, nanoseconds: int}|bool
 * @phpstan-impure
 */
function time_nanosleep() {}

/** @return list<array{ts: int, time: string, offset: int, isdst: bool, abbr: string}>|false */
function timezone_transitions_get() {}

/** @return array{country_code: string, latitude: float, longitude: float, comments: string}|false */
function timezone_location_get() {}

/** @return list<string> */
function timezone_identifiers_list() {}

/** @return array<string, list<array{dst: bool, offset: int, timezone_id: string|null}>> */
function timezone_abbreviations_list() {}

/**
 * @return array{date: string, month: int, day: int, year: int, dow: int|null, abbrevdayname: string, dayname: string,
 *     abbrevmonth: string, monthname: string}
 */
function cal_from_jd() {}

class DateTime
{
    /** @return static */
    function add() {}

    /** @return static */
    function sub() {}

    /** @return static */
    function setDate() {}

    /** @return static */
    function setISODate() {}

    /** @return static */
    function setTime() {}

    /** @return static */
    function setTimestamp() {}

    /** @return static */
    function setTimezone() {}

    /** @return static */
    static function createFromInterface() {}

    /** @return static|false */
    static function createFromFormat() {}

    /**
     * @return array{warning_count: int<0, max>, warnings: array<int, string>, error_count: int<0, max>,
     *     errors: array<int, string>}|false
     * @phpstan-impure
     */
    static function getLastErrors() {}
}

class DateTimeImmutable
{
    /** @return static */
    function add() {}

    /** @return static */
    function sub() {}

    /** @return static */
    function setDate() {}

    /** @return static */
    function setISODate() {}

    /** @return static */
    function setTime() {}

    /** @return static */
    function setTimestamp() {}

    /** @return static */
    function setTimezone() {}

    /** @return static */
    static function createFromInterface() {}

    /** @return static|false */
    static function createFromFormat() {}

    /**
     * @return array{warning_count: int<0, max>, warnings: array<int, string>, error_count: int<0, max>,
     *     errors: array<int, string>}|false
     * @phpstan-impure
     */
    static function getLastErrors() {}
}

class DateTimeZone
{
    /** @return list<array{ts: int, time: string, offset: int, isdst: bool, abbr: string}>|false */
    function getTransitions() {}

    /** @return array{country_code: string, latitude: float, longitude: float, comments: string}|false */
    function getLocation() {}

    /** @return array<string, list<array{dst: bool, offset: int, timezone_id: string|null}>> */
    static function listAbbreviations() {}

    /** @return list<string> */
    static function listIdentifiers() {}
}

/**
 * @property int $y
 * @property int $m
 * @property int $d
 * @property int $h
 * @property int $i
 * @property int $s
 * @property float $f
 * @property int $invert
 * @property-read int|false $days
 */
class DateInterval {}

/**
 * @template-covariant TDate of DateTimeInterface = DateTimeInterface
 * @implements IteratorAggregate<int, TDate>
 */
class DatePeriod
{
    /** @var TDate|null */
    public $start;

    /** @var TDate|null */
    public $current;

    /**
     * @param TDate|string $start
     * @param DateInterval|int $interval
     * @param DateTimeInterface|int $end
     * @param int $options
     */
    function __construct() {}

    /** @return TDate */
    function getStartDate() {}

    /** @return Iterator<int, TDate> */
    function getIterator() {}
}
