import { describe, expect, it } from 'vitest';
import { refactoringTag, transformerTag } from '../../../daemon/refactor-services.js';
import { EXAMPLE_FILE } from '../../../features/example-text.js';
import { defaultContainer } from '../../../scripts/docs/default-container.js';
import { refactor } from '../../support/refactor.js';

const container = await defaultContainer();
const units = [
  ...container.tagged(refactoringTag).map(({ name, examples }) => ({ name, examples, action: name, fixed: {} })),
  ...container
    .tagged(transformerTag)
    .map(({ name, examples }) => ({ name, examples, action: 'transform', fixed: { transform: name } })),
];

it('finds refactorings, each with an example', () => {
  expect(units).not.toEqual([]);
  expect(units.filter(({ examples }) => examples.length === 0)).toEqual([]);
});

describe.each(units)('$name', ({ examples, action, fixed }) => {
  it.each(examples)('$title', async ({ before, otherFiles, parameters, after }) => {
    const changed = await refactor(action, { [EXAMPLE_FILE]: before, ...otherFiles }, { ...fixed, ...parameters });
    expect(changed).toEqual(typeof after === 'string' ? { [EXAMPLE_FILE]: after } : after);
  });
});
