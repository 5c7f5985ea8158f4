import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { didYouMean } from '../../../../php/text/nearest-name.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider } from '../../provider.js';
import { fault, linkFaults, membersOf, propertyNames } from './declarations.js';

export const nothingToOverride: DiagnosticProvider = {
  code: 'nothing_to_override',
  severity: 'error',
  summary: 'A member has `#[Override]`, but no parent or interface has such a member.',

  *check(file) {
    const isOverride = (name: string): boolean => equalsIgnoringCase(name, 'Override');
    if (file.phpVersion < 80300 || !file.nodes('Attribute').some(({ name }) => isOverride(name.resolved))) return;
    const { reflector } = file.analysis.types;
    yield* linkFaults(file, function* ({ node, reflected }) {
      // In a trait, it speaks of the parents of each class that uses the trait.
      if (node.classKind === 'trait' || !reflected.isFullyKnown) return;
      const members = [
        ...membersOf(node, 'Method').map(({ name }) => ['method', name] as const),
        ...(file.phpVersion >= 80500 ? propertyNames(node).map((name) => ['property', name] as const) : []),
      ];
      for (const [kind, range] of members) {
        const { name } = range;
        if (!reflector.members.find(reflected, kind, name)?.declaration?.attributes?.some(isOverride)) continue;
        const inherited = overridableNames(reflector, reflected, kind);
        if (inherited.some((other) => (kind === 'method' ? equalsIgnoringCase(other, name) : other === name))) continue;
        const near = didYouMean(name, inherited);
        yield fault(
          range,
          `${kind === 'method' ? `${name}()` : `$${name}`} has #[Override], but overrides nothing${near && '.'}${near}`,
        );
      }
    });
  },

  examples: [
    {
      title: 'a misspelt name',
      source: php`
        <?php
        class Job { function handle() {} }
        class Import extends Job { #[Override] function [|handel|]() {} }
      `,
      messages: ['handel() has #[Override], but overrides nothing. Did you mean "handle"?'],
    },
    {
      title: 'a method of an interface',
      source: '<?php class Cart implements Countable { #[Override] function count(): int { return 0; } }',
    },
  ],
};

/** Of its own traits only the abstract members count, and so it is with constructors. */
function overridableNames(reflector: Reflector, reflected: ReflectedClass, kind: 'method' | 'property'): string[] {
  return [...reflected.lineage].flatMap((ancestor) => {
    if (ancestor === reflected) return [];
    const isInherited = ancestor.isInterface || reflected.parent?.lineage.has(ancestor);
    return reflector.members
      .all(ancestor, kind)
      .filter(
        ({ name, visibility, declaration }) =>
          declaration &&
          (declaration.isAbstract ??
            (isInherited && visibility !== 'private' && !equalsIgnoringCase(name, '__construct'))),
      )
      .map(({ name }) => name);
  });
}
