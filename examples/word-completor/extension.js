import { completorTag, z } from 'phpactord';

const settings = {
  'word_completor.items': z.array(z.string()).default(['hello', 'goodbye']).describe('The words to suggest.'),
};

export default {
  name: 'word-completor',
  requires: ['completion'],

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    const words = container.settings(settings)['word_completor.items'];
    container.add(completorTag, () => ({
      name: 'words',
      complete: () => ({ suggestions: words.map((name) => ({ name, type: 'value' })) }),
    }));
  },
};
