import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builtinSource, builtinTablePath } from '../../../index-store/builtin-source.js';
import { parseDocblock } from '../../../php/phpdoc/docblock.js';
import { collectDeclarations } from '../../../php/reflection/collect-declarations.js';
import { NAME_KINDS, resolveName } from '../../../php/syntax/names.js';
import { parse } from '../../../php/syntax/parser.js';
import { toBytes } from '../../../php/text/bytes.js';
import { mergeOverlay, readOverlay } from '../../../scripts/builtins/overlay.js';
import { readTables, tableText } from '../../../scripts/builtins/tables.js';

const tables = readTables();
const merge = (source) => mergeOverlay(tables, [collectDeclarations(parse(toBytes(`<?php ${source}`)), '')]);

function* namesIn(node) {
  if (node?.kind === 'name') yield node.name;
  if (typeof node === 'object') for (const child of Object.values(node ?? {})) yield* namesIn(child);
}

describe('the overlay', () => {
  it('is merged into the committed data (else run `npm run builtins:overlay`)', () => {
    const merged = mergeOverlay(tables, readOverlay());

    expect(
      NAME_KINDS.filter((kind) => tableText(merged, kind) !== readFileSync(builtinTablePath(kind), 'latin1')),
    ).toEqual([]);
  });

  it.each([
    ['function strlenn() {}', 'function strlenn does not exist'],
    ['class ArrayObject { function pop() {} }', 'class arrayobject::pop() does not exist'],
    ['/** @param string $text */ function strlen() {}', 'function strlen has no parameter $text'],
    ['/** @return ($raw is true ? int : string) */ function md5() {}', 'function md5 has no parameter $raw'],
    ['function strlen() {} function STRLEN() {}', 'function strlen is declared twice'],
  ])('is refused for %s', (source, message) => {
    expect(() => merge(source)).toThrow(message);
  });

  it('keeps deprecations, and applies a tag only to versions that have its parameter', () => {
    const merged = merge(`/** @return non-empty-string */ function utf8_encode() {}
      /** @param non-empty-string $eol */ function fputcsv() {}`).function;

    expect(merged.get('utf8_encode').variants[0].doc).toBe('/**\n * @return non-empty-string\n * @deprecated\n */');
    expect(new Set(merged.get('fputcsv').variants.map(({ parameters, doc }) => `${parameters.length} ${doc}`))).toEqual(
      new Set(['6 /** @param non-empty-string $eol */', '5 undefined']),
    );
  });

  it('has only well-formed tags, whose names are templates, classes or constants that exist', () => {
    const source = builtinSource();
    const faults = [];
    function check(label, { doc = '/** */' }, scope, outerTemplates = []) {
      const { tags } = parseDocblock(doc, 0);
      const templates = [...outerTemplates, ...tags.flatMap((tag) => tag.template?.name ?? [])];
      for (const tag of tags) {
        const isPlain = ['deprecated', 'since', 'phpstan-impure'].includes(tag.tagName);
        if (!isPlain && (tag.kind === 'other' || tag.description !== '')) faults.push(`${label}: @${tag.tagName}`);
      }
      for (const name of namesIn(tags)) {
        if (!/[A-Z]/.test(name) || templates.includes(name) || source.findConstant(name)) continue;
        if (!source.findClass(resolveName(scope, 'class', name))) faults.push(`${label}: ${name}`);
      }
      return templates;
    }

    for (const kind of ['function', 'constant']) {
      for (const one of source.search(kind)) check(one.name, one, one.scope);
    }
    for (const { name, scope } of source.search('class')) {
      const type = source.findClass(name);
      const templates = check(name, type, scope);
      for (const one of [...type.methods, ...type.properties]) check(`${name}::${one.name}`, one, scope, templates);
    }
    expect(faults).toEqual([]);
  });
});
