import { expect } from 'vitest';

/**
 * Checks a table of lines such as `User::first()  // User|null`, with class names cut short. Each line is the body of a
 * function of its own, and `[|…|]` marks the expression if it is not the whole line.
 * `Models` stands for Eloquent's collection, and `Query` for the plain query builder.
 * A line that starts with `newest:` or `debian:` is only for that version of Laravel.
 */
export async function expectTypes(app, table, { head, parameters = '', version = '', path = 'scratch.php' }) {
  const rows = table
    .split('\n')
    .map((line) => /^\s*(?:(newest|debian): )?(.+?)\s+\/\/ (.+)$/.exec(line))
    .filter((row) => row && (row[1] ?? version) === version);
  let source = `${head}\n`;
  const ranges = rows.map(([, , code], index) => {
    const [before, expression, after] = (code.includes('[|') ? code : `$_ = [|${code}|]`).split(/\[\||\|\]/);
    source += `function row${index}(${parameters}) { ${before}`;
    const range = [source.length, source.length + expression.length];
    source += `${expression}${after}; }\n`;
    return range;
  });
  const { types } = (await app.rpc('types', { source, path: app.path(path), ranges })).parameters.value;
  const wrong = rows.flatMap(([, , code, expected], index) => {
    const shown = types[index]
      .replaceAll('Illuminate\\Database\\Eloquent\\Collection', 'Models')
      .replaceAll('Illuminate\\Database\\Query\\Builder', 'Query')
      .replace(/(?:\w+\\)+/g, '');
    return shown === expected ? [] : `${code} is ${shown}, not ${expected}`;
  });
  expect(rows.length).toBeGreaterThan(0);
  expect(wrong).toEqual([]);
}
