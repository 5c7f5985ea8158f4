import { expect, it } from 'vitest';
import { refactoringTag, transformerTag } from '../../../daemon/wiring/refactor-services.js';
import { verifyRefactoring } from '../../../daemon/api/refactoring-examples.js';
import { defaultContainer } from '../../../scripts/docs/default-container.js';

const container = await defaultContainer();

it.each([...container.tagged(refactoringTag), ...container.tagged(transformerTag)])(
  'the examples of $name are true',
  (unit) => verifyRefactoring(unit),
);

it("fails an extension's transformer that has a false example, or none", async () => {
  const idle = {
    name: 'idle',
    examples: [{ title: 'False', before: '<?php', after: '<?php 1;' }],
    plan: () => ({ title: 'Idle', changes: [] }),
  };
  const extension = { name: 'idle', load: (into) => into.add(transformerTag, () => idle) };
  await expect(verifyRefactoring(idle, [extension])).rejects.toThrow('"idle" fails "False"');
  await expect(verifyRefactoring({ ...idle, examples: [] }, [extension])).rejects.toThrow('no example');
});
