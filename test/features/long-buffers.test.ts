import { describe, expect, it } from 'vitest';
import { Analyser } from '../../features/analyser.js';
import { hoverLine } from '../../features/navigation/hover.js';
import { toBytes } from '../../php/text/bytes.js';
import { php } from '../support/php.js';
import { tempProject } from '../support/temp-project.js';
import { completing } from './completion/completing.js';

const PADDING = `/* ${'-'.repeat(21_000)} */`;
const CLASS = php`
class Shelf
{
    function first()
    {
        /** @var Shelf $made */
        $made = make();
        return $made;
    }

    function second($any)
    {
        // Not $this->first()
        /** @var list<Shelf> $any */
        foreach ($any as $one) $this->first()->second($one);
    }
}`;

describe('a buffer so long that its bodies are parsed on first use', () => {
  it('gives the hover of the whole tree at every offset', () => {
    const analyser = new Analyser(tempProject({}).project);
    const head = `<?php ${PADDING}`;
    const whole = analyser.ofBuffer(toBytes(head + CLASS));
    const lines = new Set();

    for (let offset = head.length; offset < head.length + CLASS.length; offset++) {
      const lazy = analyser.ofPlaceIn(toBytes(`${head}${CLASS}\n// ${offset}`));
      expect(lazy.document.file.deferredBodies).toHaveLength(2);
      const line = hoverLine(lazy, offset);
      expect(line).toBe(hoverLine(whole, offset));
      lines.add(line);
    }

    expect(lines.size).toBeGreaterThan(5);
  });

  it('completes in code and in docblocks, and not in comments', async () => {
    const { names } = completing();
    const at = (text, marked) => names(`<?php ${PADDING}${CLASS.replace(text, marked)}`);

    expect(await at('second($one);', '<|>')).toEqual(['first', 'second']);
    expect(await at('list<Shelf>', 'list<She<|>>')).toContain('Shelf');
    expect(await at('Not $this->first()', 'Not $this-><|>')).toEqual([]);
  });

  it("describes the buffer's methods as they stand after each edit", async () => {
    const { find } = completing();
    const described = async (signature) =>
      (await find(`<?php class A { ${signature} {} function g() { $this-><|> } }`, 'f')).shortDescription;

    expect(await described('function f(int $a): int')).toContain('(int $a): int');
    expect(await described('function f(int $a): string')).toContain('(int $a): string');
    expect(await described('/** @return list<int> */ function f(int $a): array')).toContain('list<int>');
  });
});
