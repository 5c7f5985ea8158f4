import { docblockOf, hasTag } from '../../../../php/reflection/docblocks.js';
import type { ClassKind } from '../../../../php/reflection/declarations.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Name } from '../../../../php/syntax/ast.js';
import { namespaceOf } from '../../../../php/syntax/names.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, type LinkedClass, linkFaults, membersOf, repeats, warning } from './declarations.js';

const WITH_ARTICLE: Record<ClassKind, string> = {
  class: 'a class',
  interface: 'an interface',
  trait: 'a trait',
  enum: 'an enum',
};

/** A class can have each of these interfaces only by way of one of the listed types. */
const RESERVED_INTERFACES: Record<string, readonly string[]> = {
  Throwable: ['Exception', 'Error'],
  DateTimeInterface: ['DateTime', 'DateTimeImmutable'],
  Traversable: ['Iterator', 'IteratorAggregate'],
};

export const invalidSupertype: DiagnosticProvider = {
  code: 'invalid_supertype',
  severity: 'error',
  summary:
    'A class extends, implements or uses something that it cannot: the wrong kind of type, itself, or an interface that PHP keeps for its own classes. Extending a `@final` class is a warning.',

  check: (file) =>
    linkFaults(file, function* (linked) {
      yield* wrongKinds(file, linked);
      yield* parentFaults(linked);
      yield* interfaceFaults(file, linked);
    }),

  examples: [
    {
      title: 'an interface as a parent',
      source: '<?php class Cart extends [|Countable|] {}',
      messages: ['"Countable" is an interface, but only a class can be extended here'],
    },
    {
      title: 'Throwable by way of Exception',
      source: php`
        <?php
        interface Failure extends Throwable {}
        class Timeout extends Exception implements Failure {}
      `,
    },
  ],
};

function* wrongKinds(file: CheckedFile, { node, reflected }: LinkedClass): Generator<Report> {
  const clauses: [readonly Name[], ClassKind, string][] = [
    [node.extends, node.classKind, 'extended here'],
    [node.implements, 'interface', 'implemented'],
    [membersOf(node, 'TraitUse').flatMap(({ traits }) => traits), 'trait', 'used in a class'],
  ];
  for (const [names, wanted, verb] of clauses) {
    for (const name of names) {
      const supertype = file.analysis.types.reflector.findClass(name.resolved);
      if (!supertype) continue;
      const { kind } = supertype.declaration;
      if (kind !== wanted)
        yield fault(
          name,
          `"${supertype.name}" is ${WITH_ARTICLE[kind]}, but only ${WITH_ARTICLE[wanted]} can be ${verb}`,
        );
      else if (supertype.lineage.has(reflected)) yield fault(name, `"${reflected.name}" inherits from itself`);
    }
  }
  for (const name of repeats([...node.extends, ...node.implements], ({ resolved }) => lowerAscii(resolved)))
    yield fault(name, `"${name.resolved}" is already listed`);
}

function* parentFaults({ node, reflected }: LinkedClass): Generator<Report> {
  const [name] = node.extends;
  const { parent, declaration } = reflected;
  if (!name || parent?.declaration.kind !== 'class') return;
  if (Boolean(parent.declaration.isReadonly) !== Boolean(declaration.isReadonly))
    yield fault(
      name,
      `"${parent.name}" is ${declaration.isReadonly ? 'not ' : ''}readonly, and its subclasses must be the same`,
    );
  else if (isClosedByDocblock(parent, reflected))
    yield warning(name, `Class "${parent.name}" is marked @final, and should not be extended`);
}

/** A library may extend its own `@final` classes, as the tag speaks to its users. */
function isClosedByDocblock(parent: ReflectedClass, child: ReflectedClass): boolean {
  const { doc, isFinal } = parent.declaration;
  if (isFinal || !doc?.includes('@final') || !hasTag(docblockOf(parent.declaration), 'final')) return false;
  const vendorOf = ({ name }: ReflectedClass): string | undefined => namespaceOf(name).split('\\')[0];
  return !child.isAnonymous && (vendorOf(parent) === '' || vendorOf(parent) !== vendorOf(child));
}

function* interfaceFaults(file: CheckedFile, { node, reflected }: LinkedClass): Generator<Report> {
  if (node.implements.length === 0 || !reflected.isFullyKnown) return;
  const bringing = (contract: string): Name | undefined =>
    reflected.parent?.isA(contract)
      ? undefined
      : node.implements.find(({ resolved }) => file.analysis.types.reflector.findClass(resolved)?.isA(contract));

  for (const [contract, ways] of Object.entries(RESERVED_INTERFACES)) {
    const name = bringing(contract);
    const isLeftToSubclasses = contract === 'Traversable' && reflected.declaration.isAbstract;
    if (name && !isLeftToSubclasses && !ways.some((way) => reflected.isA(way)))
      yield fault(name, `${contract} can only be implemented by way of ${ways.join(' or ')}`);
  }
  const iterator = bringing('Iterator') ?? bringing('IteratorAggregate');
  if (iterator && reflected.isA('Iterator') && reflected.isA('IteratorAggregate'))
    yield fault(iterator, 'A class cannot implement both Iterator and IteratorAggregate');

  const isEnum = node.classKind === 'enum';
  const [unit, backed, serializable] = ['UnitEnum', 'BackedEnum', 'Serializable'].map(bringing);
  if (unit && !isEnum) yield fault(unit, 'Only an enum can implement UnitEnum');
  else if (backed && !node.backingType) yield fault(backed, 'Only a backed enum can implement BackedEnum');
  else if (unit && /^(Unit|Backed)Enum$/i.test(unit.resolved))
    yield fault(unit, `An enum implements ${unit.resolved} by itself`);
  if (serializable && isEnum) yield fault(serializable, 'An enum cannot implement Serializable');
}
