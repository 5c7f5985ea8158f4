import { describe, expect, it } from 'vitest';
import { builtinSource } from '../../../index-store/builtin-source.js';
import { Builtins } from '../../../php/builtins/builtins.js';
import { RecordTable } from '../../../php/builtins/records.js';
import { BUILTIN_VERSIONS } from '../../../php/builtins/versions.js';

const versionsWhere = (holds) => BUILTIN_VERSIONS.filter((version) => holds(builtinSource(version))).join(' ');
const method = (source, type, name) => source.findClass(type).methods.find((one) => one.name === name);

describe('built-ins', () => {
  it('describes a function by its native signature', () => {
    expect(builtinSource('8.2').findFunction('str_pad')).toMatchObject({
      extension: 'standard',
      returnType: 'string',
      parameters: [
        { name: 'string', type: 'string' },
        { name: 'length', type: 'int' },
        { name: 'pad_string', type: 'string', default: '" "' },
        { name: 'pad_type', type: 'int', default: 'STR_PAD_RIGHT' },
      ],
    });
  });

  it('ignores the case of classes and functions, but not of constants, and gives the same objects', () => {
    const source = builtinSource('8.2');

    expect(source.findClass('arrayOBJECT').name).toBe('ArrayObject');
    expect(source.findClass('arrayOBJECT')).toBe(builtinSource('8.2.7').findClass('ArrayObject'));
    expect(source.findFunction('STRLEN')).toBe(source.findFunction('strlen'));
    expect(source.findConstant('E_ERROR').value).toBe('1');
    expect(source.findConstant('e_error')).toBeUndefined();
  });

  it('reads only the table that a lookup needs', () => {
    const read = [];
    const source = new Builtins('8.2', (kind) => (read.push(kind), new RecordTable('')));

    expect(source.findFunction('strlen')).toBeUndefined();
    expect(read).toEqual(['function']);
  });

  it.each([
    ['5.6', '7.4'],
    ['8.1.30', '8.1'],
    ['8.10', '8.5'],
    ['9', '8.5'],
    ['', '8.5'],
  ])('describes PHP "%s" by %s', (asked, used) => {
    expect(builtinSource(asked).version).toBe(used);
  });

  it('knows the versions of symbols, members and parameters', () => {
    expect(versionsWhere((php) => php.findFunction('each'))).toBe('7.4');
    expect(versionsWhere((php) => php.findFunction('array_find'))).toBe('8.4 8.5');
    expect(versionsWhere((php) => php.findFunction('posix_eaccess'))).toBe('8.3 8.4 8.5');
    expect(versionsWhere((php) => !php.findFunction('imagettftext'))).toBe('');
    expect(versionsWhere((php) => !php.findClass('PgSql\\Connection'))).toBe('7.4 8.0');
    expect(versionsWhere((php) => !method(php, 'ReflectionClass', 'isEnum'))).toBe('7.4 8.0');
    expect(versionsWhere((php) => php.findFunction('fputcsv').parameters.length === 5)).toBe('7.4 8.0');
    expect(versionsWhere((php) => !php.findFunction('utf8_encode').doc?.includes('@deprecated'))).toBe('7.4 8.0 8.1');
    expect(versionsWhere((php) => !php.findConstant('FILTER_SANITIZE_STRING').doc)).toBe('7.4 8.0');
  });

  it('gives old versions the types that later ones reflect', () => {
    const php74 = builtinSource('7.4');

    expect(php74.findFunction('strlen')).toMatchObject({ returnType: 'int', parameters: [{ type: 'string' }] });
    expect(php74.findFunction('pathinfo').parameters[1].default).toBe('15');
    expect(php74.findClass('DOMNodeList').doc).toContain('@implements Traversable<int, TNode>');
    expect(method(php74, 'DateTime', 'format').returnType).toBe('string');
    expect(php74.findClass('DOMDocument').properties.find(({ name }) => name === 'documentElement').type).toBe(
      '?\\DOMElement',
    );
  });

  it('keeps a resource a resource until the version that made it a class', () => {
    expect(builtinSource('8.0').findFunction('curl_init').returnType).toBe('\\CurlHandle|false');
    expect(builtinSource('7.4').findFunction('curl_init').returnType).toBeUndefined();
    expect(builtinSource('7.4').findFunction('curl_init').doc).toBe('/** @return resource|false */');
  });

  it.each([
    'PHP_VERSION',
    'PHP_VERSION_ID',
    'PHP_OS',
    'PHP_EOL',
    'PHP_INT_SIZE',
    'DIRECTORY_SEPARATOR',
    'STDIN',
    'SIGUSR1',
  ])('gives %s a type and no value', (name) => {
    const constant = builtinSource().findConstant(name);

    expect(constant.value).toBeUndefined();
    expect(constant.doc).toContain('@var ');
  });

  it.each(BUILTIN_VERSIONS)('has no path, version number or missing supertype in %s', (version) => {
    const source = builtinSource(version);
    const values = [...source.search('constant')].map(({ name, value }) => `${name} = ${value}`);
    const supertypes = [...source.search('class')].flatMap((type) => type.interfaces.concat(type.parent ?? []));

    expect(values.length).toBeGreaterThan(3000);
    expect(values.filter((line) => /= '(\.:)?\/|= '\d+\.\d+(\.\d+)?'/.test(line))).toEqual([]);
    expect(supertypes.filter((name) => !source.findClass(name))).toEqual([]);
  });

  it('lists an enum as source would declare it', () => {
    const type = builtinSource('8.4').findClass('Random\\IntervalBoundary');

    expect(type).toMatchObject({ kind: 'enum', interfaces: [], methods: [], scope: { namespace: 'Random' } });
    expect(type.constants[0]).toMatchObject({ name: 'ClosedOpen', isCase: true });
  });
});
