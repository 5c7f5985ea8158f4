<?php

function chroot(string $directory): bool {}

function cli_get_process_title(): ?string {}

function cli_set_process_title(string $title): bool {}

function sapi_windows_cp_conv(int|string $in_codepage, int|string $out_codepage, string $subject): ?string {}

function sapi_windows_cp_get(string $kind = ""): int {}

function sapi_windows_cp_is_utf8(): bool {}

function sapi_windows_cp_set(int $codepage): bool {}

function sapi_windows_generate_ctrl_event(int $event, int $pid = 0): bool {}

function sapi_windows_set_ctrl_handler(?callable $handler, bool $add = true): bool {}

/** @param resource $stream */
function sapi_windows_vt100_support($stream, ?bool $enable = null): bool {}

/** @var int */
const PHP_WINDOWS_VERSION_MAJOR = UNKNOWN;

/** @var int */
const PHP_WINDOWS_VERSION_MINOR = UNKNOWN;

/** @var int */
const PHP_WINDOWS_VERSION_BUILD = UNKNOWN;

/** @var int */
const PHP_WINDOWS_EVENT_CTRL_C = UNKNOWN;

/** @var int */
const PHP_WINDOWS_EVENT_CTRL_BREAK = UNKNOWN;
