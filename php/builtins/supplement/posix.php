<?php

/** @since 8.3 */
function posix_eaccess(string $filename, int $flags = 0): bool {}

/** @since 8.3 */
function posix_sysconf(int $conf_id): int {}

/** @since 8.3 */
function posix_pathconf(string $path, int $name): int|false {}

/**
 * @since 8.3
 * @param resource|int $file_descriptor
 */
function posix_fpathconf($file_descriptor, int $name): int|false {}
