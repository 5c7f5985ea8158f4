import type { ReflectedMethod } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import type { Name, TraitRule } from '../../../../php/syntax/ast.js';
import { equalsIgnoringCase, lowerAscii, type Range } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, type LinkedClass, linkFaults, membersOf } from './declarations.js';
import { conflictingDefinitions, type UsedTrait } from './trait-definitions.js';

export const invalidTraitUse: DiagnosticProvider = {
  code: 'invalid_trait_use',
  severity: 'error',
  summary: 'Traits bring members that collide, or an `as` or `insteadof` rule names what is not there.',

  check: (file) =>
    linkFaults(file, function* (linked) {
      const { reflector } = file.analysis.types;
      const uses = membersOf(linked.node, 'TraitUse');
      if (uses.length === 0 || !linked.reflected.isFullyKnown) return;
      const used = uses
        .flatMap(({ traits }) => traits)
        .flatMap((name) => {
          const trait = reflector.findClass(name.resolved);
          return trait?.declaration.kind === 'trait' ? { name, trait } : [];
        });
      const rules = uses.flatMap((use) => use.rules);
      for (const rule of rules) yield* ruleFaults(reflector, rule, used);
      if (used.length > 1 || rules.length > 0) yield* methodCollisions(reflector, linked, used, rules);
      yield* conflictingDefinitions(reflector, linked, used);
    }),

  examples: [
    {
      title: 'two traits have one method',
      source: php`
        <?php
        trait Mails { function send() {} }
        trait Texts { function send() {} }

        class Alert { use Mails, [|Texts|]; }
      `,
      messages: ['send() comes from both "Mails" and "Texts"; choose one with insteadof'],
    },
    {
      title: 'a rule settles it',
      source: php`
        <?php
        trait Mails { function send() {} }
        trait Texts { function send() {} }

        class Alert { use Mails, Texts { Mails::send insteadof Texts; } }
      `,
    },
  ],
};

function* ruleFaults(reflector: Reflector, rule: TraitRule, used: readonly UsedTrait[]): Generator<Report> {
  const { method, modifier } = rule;
  const traitOf = ({ resolved }: Name): ReflectedClass | undefined => reflector.findClass(resolved);
  if (modifier?.name === 'static' || modifier?.name === 'abstract')
    yield fault(modifier, `A rule cannot make a method ${modifier.name}`);
  const stranger = [...(rule.trait ? [rule.trait] : []), ...rule.insteadOf].find(
    (name) => traitOf(name) && !used.some(({ trait }) => trait === traitOf(name)),
  );
  if (stranger) {
    yield fault(stranger, `"${stranger.resolved}" is not a trait that this class uses`);
    return;
  }

  const chosen = rule.trait && traitOf(rule.trait);
  if (rule.trait && !chosen) return;
  const candidates = chosen ? [chosen] : [...new Set(used.map(({ trait }) => trait))];
  const [first, second] = candidates.filter((trait) => reflector.members.find(trait, 'method', method.name));
  const excluded = rule.insteadOf.find((name) => traitOf(name) === chosen);
  if (!first)
    yield fault(
      method,
      chosen
        ? `"${chosen.name}" has no method ${method.name}()`
        : `No trait of this class has a method ${method.name}()`,
    );
  else if (second)
    yield fault(method, `${method.name}() is in both "${first.name}" and "${second.name}"; name the trait`);
  else if (excluded) yield fault(excluded, `"${first.name}" cannot be chosen instead of itself`);
}

function* methodCollisions(
  reflector: Reflector,
  { reflected }: LinkedClass,
  used: readonly UsedTrait[],
  rules: readonly TraitRule[],
): Generator<Report> {
  const own = new Set(reflected.declaration.methods.map(({ name }) => lowerAscii(name)));
  const taken = new Map<string, { method: ReflectedMethod; trait: ReflectedClass }>();
  for (const { name: traitName, trait } of used) {
    const isThisTrait = ({ resolved }: Name): boolean => reflector.findClass(resolved) === trait;
    for (const method of reflector.members.all(trait, 'method')) {
      if (!method.declaration || method.declaration.isAbstract) continue;
      for (const { name, range } of namesInClass(method, traitName, rules, isThisTrait)) {
        const key = lowerAscii(name);
        const earlier = taken.get(key);
        if (!earlier) taken.set(key, { method, trait });
        if (!earlier || earlier.method.declaration === method.declaration || own.has(key)) continue;
        yield earlier.trait === trait
          ? fault(range, `"${trait.name}" would give the class two methods named ${name}()`)
          : fault(
              range,
              `${name}() comes from both "${earlier.trait.name}" and "${trait.name}"; choose one with insteadof`,
            );
      }
    }
  }
}

/** A trait's method comes under its aliases and, unless a rule excludes it, under its own name. */
function namesInClass(
  method: ReflectedMethod,
  traitName: Name,
  allRules: readonly TraitRule[],
  isThisTrait: (name: Name) => boolean,
): { name: string; range: Range }[] {
  const rules = allRules.filter((rule) => equalsIgnoringCase(rule.method.name, method.name));
  const aliases = rules.flatMap(({ alias, trait }) =>
    alias && (!trait || isThisTrait(trait)) ? { name: alias.name, range: alias } : [],
  );
  const isExcluded = rules.some(({ insteadOf }) => insteadOf.some(isThisTrait));
  return isExcluded ? aliases : [{ name: method.name, range: traitName }, ...aliases];
}
