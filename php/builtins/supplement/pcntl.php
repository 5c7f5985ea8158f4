<?php

/** @since 8.4 */
function pcntl_getcpu(): int {}

/**
 * @since 8.4
 * @return list<int>|false
 */
function pcntl_getcpuaffinity(?int $process_id = null): array|false {}

/** @since 8.4 */
function pcntl_setcpuaffinity(?int $process_id = null, array $cpu_ids = []): bool {}
