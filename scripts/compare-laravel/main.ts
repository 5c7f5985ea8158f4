// npm run compare-laravel -- DIR [PHP]
// Lets Laravel judge our routes and columns. Unlike the product, this boots the application and runs its migrations,
// which may do anything: give it a copy that you trust.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { columnLines, type ListedColumn, MIGRATE_AND_PRINT_COLUMNS, type Migrated } from './columns.js';
import { type ListedRoute, ourRouteLines, PRINT_ROUTES, realRouteLines } from './routes.js';

const PHPACTOR = fileURLToPath(new URL('../../../bin/phpactor', import.meta.url));
const BOOT = String.raw`<?php require 'vendor/autoload.php'; $app = require 'bootstrap/app.php';
  $app->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap();`;

const [root, php = 'php'] = process.argv.slice(2);
if (!root) throw new Error('Usage: npm run compare-laravel -- DIR [PHP]');

const options = { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
const booted = (code: string): string =>
  execFileSync(php, ['-d', 'memory_limit=1G'], { ...options, input: BOOT + code });
const listed = (command: string): unknown =>
  JSON.parse(execFileSync(process.execPath, [PHPACTOR, command, '--format=json', '--no-daemon'], options));

function report(things: string, real: readonly string[], ours: readonly string[]): void {
  const [realSet, ourSet] = [new Set(real), new Set(ours)];
  const [missed, extra] = [real.filter((line) => !ourSet.has(line)), ours.filter((line) => !realSet.has(line))];
  for (const line of missed) console.log(`  only Laravel: ${line}`);
  for (const line of extra) console.log(`  only ours:    ${line}`);
  console.log(
    `${things}: ${real.length - missed.length} of ${real.length} are the same, and ${extra.length} are only ours`,
  );
}

const routes = listed('laravel:routes') as ListedRoute[];
report('Routes', realRouteLines(booted(PRINT_ROUTES), routes), ourRouteLines(routes));
const { columns, failed } = JSON.parse(booted(MIGRATE_AND_PRINT_COLUMNS)) as Migrated;
for (const failure of failed) console.log(`  failed on SQLite: ${failure.split('\n')[0]?.slice(0, 200)}`);
report('Columns', columnLines(columns), columnLines(listed('laravel:schema') as ListedColumn[]));
