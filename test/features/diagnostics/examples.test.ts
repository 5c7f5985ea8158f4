import { describe, expect, it } from 'vitest';
import { diagnosticProviderTag } from '../../../daemon/wiring/extensions/diagnostics-extension.js';
import { verifyProvider } from '../../../features/diagnostics/examples.js';
import { defaultContainer } from '../../../scripts/docs/default-container.js';

const providers = (await defaultContainer()).tagged(diagnosticProviderTag);

it.each(providers)('the examples of $code are true', (provider) => verifyProvider(provider));

describe('a provider fails', () => {
  const noEcho = {
    code: 'no_echo',
    severity: 'hint',
    check: (file) => file.nodes('Echo').map((range) => ({ range, message: 'No' })),
  };
  const valid = { title: 'valid', source: '<?php print 1;' };
  const invalid = { title: 'invalid', source: '<?php [|echo 1;|]', messages: ['No'] };

  it.each([
    ['with no invalid example', [valid], 'no invalid example'],
    ['with no valid example', [invalid], 'no valid example'],
    ['with another message', [valid, { ...invalid, messages: ['Yes'] }], 'expects 6-13 Yes, and gets 6-13 No'],
    ['with another range', [valid, { ...invalid, source: '<?php [|echo|] 1;' }], 'expects 6-10 No'],
  ])('%s', (_, examples, fault) => expect(verifyProvider({ ...noEcho, examples })).rejects.toThrow(fault));
});
