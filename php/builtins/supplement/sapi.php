<?php

function fastcgi_finish_request(): bool {}

/** @return array<string, mixed>|false */
function fpm_get_status(): array|false {}

function litespeed_finish_request(): bool {}

/** @return array<string, string> */
function getallheaders(): array {}

/** @return array<string, string> */
function apache_request_headers(): array {}

/** @return array<string, string> */
function apache_response_headers(): array {}

/** @return list<string> */
function apache_get_modules(): array {}

function apache_get_version(): string|false {}

function apache_getenv(string $variable, bool $walk_to_top = false): string|false {}

function apache_setenv(string $variable, string $value, bool $walk_to_top = false): bool {}

function apache_note(string $note_name, ?string $note_value = null): string|false {}

function apache_lookup_uri(string $filename): object|false {}

function virtual(string $uri): bool {}
