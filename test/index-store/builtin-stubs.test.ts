import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { builtinSource } from '../../index-store/builtin-source.js';
import { BuiltinStubs } from '../../index-store/builtin-stubs.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import { parse } from '../../php/syntax/parser.js';
import { toBytes } from '../../php/text/bytes.js';
import { lacks, php } from '../support/php.js';

const folder = mkdtempSync(join(tmpdir(), 'stubs-'));
const source = builtinSource('8.2');
const stubs = new BuiltinStubs(folder, source);
const textAt = ({ path, offset }) => readFileSync(path, 'latin1').slice(offset).split('\n')[0];

/** One declaration from every stub file of a version. */
function everyStub(version) {
  const builtins = builtinSource(version);
  const all = (kind) => [...builtins.search(kind)];
  const oneEach = (kind) => [
    ...new Map(all(kind).map((one) => [`${one.extension} ${one.scope.namespace}`, one])).values(),
  ];
  const declarations = [
    ...all('class').map(({ name }) => builtins.findClass(name)),
    ...oneEach('function'),
    ...oneEach('constant'),
  ];
  return declarations.map((declaration) => ({
    declaration,
    ...new BuiltinStubs(folder, builtins).locate(declaration),
  }));
}

afterAll(() => rmSync(folder, { recursive: true }));

describe('stubs of built-ins', () => {
  it('writes a class with its docblocks', () => {
    const { path } = stubs.locate(source.findClass('IteratorAggregate'));

    expect(relative(folder, path)).toBe('8.2/Core/IteratorAggregate.php');
    expect(readFileSync(path, 'latin1')).toBe(php`
      <?php

      // PHP 8.2, extension Core. Generated for reading; edits are lost.

      /**
       * @template-covariant TKey
       * @template-covariant TValue
       * @extends Traversable<TKey, TValue>
       */
      interface IteratorAggregate extends Traversable
      {
          /** @return Traversable<TKey, TValue> */
          public function getIterator(): Traversable;
      }
    `);
  });

  it('points at the name of a function, constant, class or member', () => {
    const zip = source.findClass('ZipArchive');
    const member = (list, name) =>
      textAt(
        stubs.locate(
          zip,
          list.find((one) => one.name === name),
        ),
      );

    expect(textAt(stubs.locate(source.findFunction('strlen')))).toBe('strlen(string $string): int {}');
    expect(textAt(stubs.locate(source.findConstant('E_ERROR')))).toBe('E_ERROR = 1;');
    expect(textAt(stubs.locate(source.findClass('Ds\\Vector')))).toBe('Vector implements \\Ds\\Sequence');
    expect(member(zip.methods, 'close')).toBe('close(): bool {}');
    expect(member(zip.properties, 'status')).toBe('$status;');
    expect(member(zip.constants, 'CREATE')).toBe('CREATE = 1;');
    expect(textAt(stubs.locate(source.findClass('DateInterval'), { name: 'days' }))).toBe('$days');
  });

  it('leaves a current file alone, and mends a changed or deleted one', () => {
    const locate = () => stubs.locate(source.findClass('Countable'));
    const { path } = locate();
    const { ino } = statSync(path);

    expect(statSync(locate().path).ino).toBe(ino);
    writeFileSync(path, '<?php // older');
    expect(textAt(locate())).toBe('Countable');
    rmSync(join(folder, '8.2'), { recursive: true });
    expect(textAt(locate())).toBe('Countable');
  });

  it('names the file that it cannot write', () => {
    writeFileSync(join(folder, 'file'), '');

    expect(() => new BuiltinStubs(join(folder, 'file'), source).locate(source.findClass('Countable'))).toThrow(
      /Could not write the stub ".*Countable\.php"/,
    );
  });

  it.each(['7.4', '8.5'])('writes classes that parse back to the same members in %s', (version) => {
    const outline = ({ name, kind, parent, interfaces, methods, properties, constants }) =>
      [name, kind, parent, interfaces, ...[...methods, ...properties, ...constants].map((member) => member.name)].join(
        ' ',
      );

    for (const { declaration, path } of everyStub(version)) {
      const file = parse(toBytes(readFileSync(path, 'latin1')));
      expect(file.errors, path).toEqual([]);
      if (declaration.kind) expect(outline(collectDeclarations(file, path).classes[0])).toBe(outline(declaration));
    }
  });

  it.skipIf(lacks('php'))('writes files that PHP parses', () => {
    const paths = everyStub('8.0').map(({ path }) => path);
    const script =
      'foreach (array_slice($argv, 1) as $path) token_get_all(file_get_contents($path), TOKEN_PARSE); echo $argc - 1;';

    expect(execFileSync('php', ['-r', script, ...paths], { encoding: 'utf8' })).toBe(String(paths.length));
  });
});
