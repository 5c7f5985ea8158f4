import type { ReflectedMember, ReflectedMethod } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import type { Name } from '../../../php/syntax/ast.js';
import { shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, type Range } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider, Report } from '../provider.js';
import { constantNames, type LinkedClass, linkFaults, membersOf, propertyNames } from './compile/declarations.js';
import { constantFault, propertyFault } from './overrides/member-faults.js';
import { methodFault } from './overrides/method-faults.js';

export const incompatibleOverride: DiagnosticProvider = {
  code: 'incompatible_override',
  severity: 'error',
  summary:
    'A method, property or constant does not fit the one that it overrides or implements, or something final is extended, so PHP refuses to load the class.',

  check: (file) =>
    linkFaults(file, function* (linked) {
      const { node, reflected } = linked;
      if (node.classKind === 'trait') return;
      const [parentName] = node.extends;
      if (parentName && reflected.parent?.declaration.isFinal)
        yield { range: parentName, message: `Class "${reflected.parent.name}" is final, and cannot be extended` };
      yield* ownMemberFaults(file, linked);
      if (reflected.isFullyKnown) yield* broughtMethodFaults(file, linked);
    }),

  examples: [
    {
      title: 'a narrower parameter, and a lost return type',
      source: php`
        <?php
        interface Store
        {
            function put(int|string $key): void;
            function size(): int;
        }

        class Memory implements Store
        {
            function [|put|](string $key): void {}
            function [|size|]() {}
        }
      `,
      messages: [
        'put() does not fit Store::put(): $key must accept int|string',
        'size() does not fit Store::size(): it must return int',
      ],
    },
    {
      title: 'wider parameters, a narrower result, and any constructor',
      source: php`
        <?php
        class Base
        {
            function __construct(int $id) {}
            function copy(DateTime $at): ?Base {}
        }

        class Child extends Base
        {
            function __construct(string $name, array $tags) {}
            function copy(DateTimeInterface $at, bool $deep = false): static {}
        }
      `,
    },
  ],
};

function* ownMemberFaults(file: CheckedFile, { node, reflected }: LinkedClass): Generator<Report> {
  const { reflector } = file.analysis.types;
  const namesByKind = [
    ['method', membersOf(node, 'Method').map(({ name }) => name)],
    ['property', propertyNames(node)],
    ['constant', constantNames(node)],
  ] as const;
  for (const [kind, names] of namesByKind) {
    for (const name of names) {
      const member = reflector.members.find(reflected, kind, name.name);
      if (member?.offset === name.start) yield* firstMisfit(file, name, member, contractsOf(reflector, member));
    }
  }
}

function contractsOf(reflector: Reflector, member: ReflectedMember): ReflectedMember[] {
  const overridden = reflector.members.overridden(member);
  // What a class shares with its own traits is not overridden, but must be the same.
  if (member.kind !== 'method') return overridden.filter(({ host }) => host.declaration.kind !== 'trait');
  if (!equalsIgnoringCase(member.name, '__construct')) return overridden;
  // An abstract constructor binds all classes below it.
  const distant = [...member.host.lineage]
    .filter((ancestor) => ancestor !== member.host && ancestor.declaration.kind !== 'trait')
    .flatMap((ancestor) => reflector.members.find(ancestor, 'method', member.name) ?? []);
  return [...overridden, ...distant.filter(({ declaration }) => declaration?.isAbstract)];
}

/** The methods that the class does not write itself: one from a trait or a parent must fit what the class takes on. */
function* broughtMethodFaults(file: CheckedFile, { node, reflected }: LinkedClass): Generator<Report> {
  const { reflector } = file.analysis.types;
  const traitNames = membersOf(node, 'TraitUse').flatMap(({ traits }) => traits);
  const declaredIn = ({ resolved }: Name): ReflectedMethod[] => {
    const supertype = reflector.findClass(resolved);
    return supertype ? reflector.members.all(supertype, 'method').filter(({ declaration }) => declaration) : [];
  };
  const isWrittenHere = (method: ReflectedMethod): boolean => method.owner === reflected;
  for (const name of [...node.implements, ...traitNames]) {
    for (const brought of declaredIn(name)) {
      const method = reflector.members.find(reflected, 'method', brought.name);
      if (!method || isWrittenHere(method) || method.declaration?.isAbstract) continue;
      const contracts = brought.declaration?.isAbstract
        ? [brought]
        : parentsVersion(reflector, reflected, method, brought);
      // PHP reads `self` in a trait's abstract method as the class that uses the trait.
      if (!contracts.some(mentionsSelfInTrait)) yield* firstMisfit(file, name, method, contracts);
    }
  }
}

function mentionsSelfInTrait({ host, declaration }: ReflectedMethod): boolean {
  const types = [declaration?.returnType, ...(declaration?.parameters ?? []).map(({ type }) => type)];
  return host.declaration.kind === 'trait' && types.some((type) => type && /\b(self|static)\b/.test(type));
}

function parentsVersion(
  reflector: Reflector,
  { parent }: ReflectedClass,
  method: ReflectedMethod,
  fromTrait: ReflectedMethod,
): ReflectedMethod[] {
  const inherited =
    parent && method.declaration === fromTrait.declaration && reflector.members.find(parent, 'method', method.name);
  return inherited && inherited.visibility !== 'private' && inherited.declaration !== method.declaration
    ? [inherited]
    : [];
}

function firstMisfit(
  file: CheckedFile,
  range: Range,
  member: ReflectedMember,
  contracts: readonly ReflectedMember[],
): Report[] {
  for (const contract of contracts) {
    const fault = faultOf(file, member, contract);
    if (!fault) continue;
    const isWrittenAtRange = member.offset === range.start;
    const title = isWrittenAtRange ? titleOf(member) : `${shortName(member.owner.name)}::${titleOf(member)}`;
    return [
      { range, message: `${title} does not fit ${shortName(contract.owner.name)}::${titleOf(contract)}: ${fault}` },
    ];
  }
  return [];
}

function faultOf(
  { analysis, phpVersion }: CheckedFile,
  member: ReflectedMember,
  parent: ReflectedMember,
): string | undefined {
  const { reflector } = analysis.types;
  if (member.kind === 'method' && parent.kind === 'method') return methodFault(reflector, member, parent, phpVersion);
  if (member.kind === 'property' && parent.kind === 'property') return propertyFault(reflector, member, parent);
  if (member.kind === 'constant' && parent.kind === 'constant')
    return constantFault(reflector, member, parent, phpVersion);
  return undefined;
}

function titleOf({ kind, name }: ReflectedMember): string {
  if (kind === 'method') return `${name}()`;
  return kind === 'property' ? `$${name}` : name;
}
