import { join } from 'node:path';
import { expect } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Completion } from '../../../features/completion/completion.js';
import { PHP_COMPLETOR_NAMES, PhpCompletors } from '../../../features/completion/php/completors.js';
import { Documentation } from '../../../features/render/documentation.js';
import { toBytes } from '../../../php/text/bytes.js';
import { atCursor } from '../../support/php.js';
import { CHECKOUT } from '../../support/sandbox.js';
import { tempProject } from '../../support/temp-project.js';

/** Completion in a project of these files. */
export function completing(files = {}, { limit = 100, settings = {} } = {}) {
  const { project, write } = tempProject(files, settings);
  const names = { limit, ranksByProximity: true, isEnabled: (source) => source !== 'constant' };
  const completors = new PhpCompletors(
    new Analyser(project),
    new Documentation([join(CHECKOUT, 'templates/markdown')]),
    { snippets: true, names },
  );
  const onError = (error) => {
    throw error;
  };
  const completion = new Completion(
    PHP_COMPLETOR_NAMES.map((name) => completors.completor(name)),
    { onError },
  );
  let indexed;

  const result = async (marked) => {
    await (indexed ??= project.refresh());
    const { source, offset } = atCursor(marked);
    return completion.complete({ source: toBytes(source), offset, path: '', language: 'php' });
  };
  return {
    result,
    write,
    /** In their order; with types, only suggestions of those. */
    names: async (marked, ...types) =>
      (await result(marked)).suggestions
        .filter(({ type }) => types.length === 0 || types.includes(type))
        .map(({ name }) => name),
    async find(marked, name) {
      const { suggestions } = await result(marked);
      expect(suggestions.map((suggestion) => suggestion.name)).toContain(name);
      const found = suggestions.find((suggestion) => suggestion.name === name);
      return { ...found, documentation: completion.documentationOf(found) };
    },
  };
}
