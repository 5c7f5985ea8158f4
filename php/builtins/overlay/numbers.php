<?php

/** @return ($num is int ? int<0, max> : ($num is float ? float : int<0, max>|float)) */
function abs() {}

/**
 * @return ($num is object ? object : ($exponent is object ? object : ($num is float ? float : ($exponent is float
 *     ? float : int|float))))
 */
function pow() {}

/** @phpstan-impure */
function rand() {}

/** @phpstan-impure */
function mt_rand() {}

/** @phpstan-impure */
function random_int() {}

/** @phpstan-impure */
function lcg_value() {}

/** @return int<1, max> */
function getrandmax() {}

/** @return int<1, max> */
function mt_getrandmax() {}

/** @return numeric-string */
function bcadd() {}

/** @return numeric-string */
function bcsub() {}

/** @return numeric-string */
function bcmul() {}

/** @return numeric-string */
function bcdiv() {}

/** @return numeric-string */
function bcmod() {}

/** @return numeric-string */
function bcpow() {}

/** @return numeric-string */
function bcpowmod() {}

/** @return numeric-string */
function bcsqrt() {}

/** @return numeric-string */
function bcfloor() {}

/** @return numeric-string */
function bcceil() {}

/** @return numeric-string */
function bcround() {}

/** @return int<-1, 1> */
function bccomp() {}

/** @return int<-1, 1> */
function gmp_sign() {}

/** @return array{numeric-string, numeric-string} */
function bcdivmod() {}

/** @return array{GMP, GMP} */
function gmp_div_qr() {}

/** @return array{GMP, GMP} */
function gmp_sqrtrem() {}

/** @return array{GMP, GMP} */
function gmp_rootrem() {}

/** @return array{g: GMP, s: GMP, t: GMP} */
function gmp_gcdext() {}

/** @phpstan-impure */
function gmp_random_bits() {}

/** @phpstan-impure */
function gmp_random_range() {}
