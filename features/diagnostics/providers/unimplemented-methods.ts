import { classesOf } from '../../refactor/code/classes.js';
import { unimplementedMethods } from '../../refactor/transformers/contracts.js';
import type { DiagnosticProvider } from '../provider.js';

export const unimplementedContracts: DiagnosticProvider = {
  code: 'implement_contracts',
  severity: 'error',
  summary: 'A concrete class that lacks methods of its interfaces, abstract parents or traits.',
  fix: { action: 'transform', transform: 'implement_contracts' },
  examples: [
    {
      title: 'A tag that describes a real method',
      source:
        '<?php\ntrait Counts { function count(): int { return 0; } }\n/** @method int count() */\nclass Cart implements Countable { use Counts; }\n',
    },
    {
      title: 'An interface',
      source: '<?php\nclass [|Cart|] implements Countable {}\n',
      messages: ['The class has to implement count()'],
    },
    {
      title: 'An abstract class, and one whose parent is unknown',
      source: '<?php\nabstract class Cart implements Countable {}\nclass Bag extends Missing implements Countable {}\n',
    },
  ],
  *check({ analysis }) {
    for (const { node, reflected } of classesOf(analysis)) {
      const missing = reflected.declaration.isAbstract ? [] : unimplementedMethods(analysis.types.reflector, reflected);
      const range = node.name ?? { start: node.start, end: node.bodyRange.start };
      if (missing.length > 0)
        yield { range, message: `The class has to implement ${missing.map(({ name }) => `${name}()`).join(', ')}` };
    }
  },
};
