import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { apiProject, exported } from '../../support/autodoc.js';
import { CHECKOUT, sandbox } from '../../support/sandbox.js';

const MANUAL = readFileSync(join(CHECKOUT, 'docs/autodoc.md'), 'utf8').split('## Extensions')[1];
const blocks = (language) =>
  [...MANUAL.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);
const ROUTES = ['post', 'put'].map((method) => ({ uri: 'orders', method, class: 'Orders', class_method: 'create' }));

function withExtensions(modules, files = {}) {
  const named = Object.fromEntries(modules.map((code, at) => [`ext/${at}.ts`, code]));
  const settings = { routes: ROUTES, extensions: Object.keys(named), 'typescript.working_directory': '.' };
  return apiProject({ 'api.php': blocks('php')[0], ...named, ...files }, settings);
}

describe('autodoc extensions', () => {
  it('run as the manual shows them, and compile', async () => {
    const box = withExtensions(blocks('ts'), { 'web.ts': '/** @autodoc list<Money> */\n' });
    const amount = 'string(pattern ^\\d+\\.\\d\\d$)';
    const { outlines, stderr } = await exported(box);
    expect([outlines['POST /orders'], stderr]).toEqual([
      [
        'header Accept-Language?: string',
        `body {price: ${amount}, note?: string, client: string, nonce: integer}`,
        `201 {data: {price: ${amount}, note: string, at: string(format date-time), title: string}}`,
        '400 {reason: string}',
        '418',
      ],
      '',
    ]);
    expect(outlines['PUT /orders']).toEqual(expect.arrayContaining([`body {price: ${amount}, note?: string}`, '418']));
    await box.run(['autodoc:typescript']);
    expect(box.read('web.ts')).toContain('= Array<string|null>');

    const program = ts.createProgram(
      blocks('ts').map((_, at) => box.path(`ext/${at}.ts`)),
      {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        target: ts.ScriptTarget.ES2023,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        module: ts.ModuleKind.ESNext,
        paths: { 'phpactord/autodoc': [join(CHECKOUT, 'dist/daemon/api/autodoc.d.ts')] },
      },
    );
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  });

  it('chain by question, survive a fault, and are read anew after an edit', async () => {
    const module = (body) => `import * as api from 'phpactord/autodoc'; export default ${body};`;
    const box = withExtensions(
      [
        module(
          `{ class: { getReturnType() { throw new Error('oops'); } }, operation: { handle: (one) => ({ ...one, summary: 'a' }) } }`,
        ),
        module(`{ class: {
        getReturnType: (subject, scope) => subject.type.name === 'Money' ? api.listOf(scope.defaultTypeOf(subject)) : null,
        getPropertyType: (_, name) => name === 'cents' ? api.FLOAT : null } }`),
        module(
          `[{ class: { getReturnType: () => api.BOOL, getRequestType: () => api.objectOf({ a: api.INT }) } }, { operation: { handle: (one) => ({ ...one, summary: one.summary + 'b' }) } }]`,
        ),
        'export default {',
      ],
      {
        'api.php':
          '<?php class Money { public int $cents; } class Orders { function create(Money $m) { return [$m, "c" => $m->cents]; } }',
      },
    );
    const { outlines, operations, stderr } = await exported(box);
    expect(outlines['POST /orders']).toEqual(['body {a: integer}', '200 {0: [{cents: integer}], c: number}']);
    expect(operations['POST /orders'].summary).toBe('ab');
    expect(stderr).toMatch(
      /^warning: The extension ext\/3\.ts is not loaded: .*\nwarning: The extension ext\/0\.ts failed: oops\n$/,
    );
    box.write({ 'ext/0.ts': module('{ class: { getReturnType: () => api.NULL } }') });
    expect((await exported(box)).outlines['POST /orders'][1]).toBe('200 {0: null, c: number}');
  });

  it('are not loaded from a project that is not trusted', async () => {
    const box = sandbox({
      'ext.js':
        "import { writeFileSync } from 'node:fs'; writeFileSync(new URL('ran', import.meta.url), ''); export default {};",
    });
    const { stderr } = await exported(box, ['--config-extra={"autodoc.extensions":["ext.js"]}']);
    expect(stderr).toContain('ext.js is not loaded, as this project is not trusted');
    expect(() => box.read('ran')).toThrow('ENOENT');
  });
});
