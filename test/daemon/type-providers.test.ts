import { expect, it, onTestFinished } from 'vitest';
import { Application } from '../../daemon/process/application.js';
import { shippedExtensions } from '../../daemon/process/shipped-extensions.js';
import { callTypeProviderTag, memberProviderTag } from '../../daemon/api/index.js';
import { classType, INT } from '../../php/types/type.js';
import { tempProject } from '../support/temp-project.js';

it('finds type providers by their tags', async () => {
  const rows = {
    name: 'rows',
    load(container) {
      container.add(memberProviderTag, () => ({
        membersOf: ({ name }) => (name === 'Row' ? [{ kind: 'property', name: 'id', type: INT }] : []),
      }));
      container.add(callTypeProviderTag, () => ({
        returnType: ({ name }) => (name === 'fetch' ? classType('Row') : undefined),
      }));
    },
  };
  const { root, home } = tempProject({ 'Row.php': '<?php class Row {}' });
  const application = new Application(root, [...(await shippedExtensions()), rows]);
  onTestFinished(() => application.dispose());
  const request = { action: 'types', parameters: { source: '<?php fetch()->id;', ranges: [[6, 17]] } };
  const reply = await application.runAction({ cwd: root, environment: { HOME: home } }, request, {
    signal: new AbortController().signal,
  });
  expect(reply.parameters.value).toEqual({ types: ['int'] });
});
