import type { ClassConstantGroup, ClassLike, Method } from '../../../../php/syntax/ast.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, modifierOf, warning } from './declarations.js';

export const invalidMember: DiagnosticProvider = {
  code: 'invalid_member',
  severity: 'error',
  summary: 'A method or constant has modifiers or a body that its class does not allow, or lacks its body.',

  *check(file) {
    for (const owner of file.nodes('ClassLike')) {
      for (const member of owner.members) {
        if (member.kind === 'Method') yield* methodFaults(file, owner, member);
        if (member.kind === 'ClassConstantGroup') yield* constantFaults(owner, member);
        if (member.kind === 'EnumCase' && owner.classKind !== 'enum')
          yield fault(member.name, 'Only an enum can have cases');
        if (member.kind === 'TraitUse' && owner.classKind === 'interface')
          yield fault(member, 'An interface cannot use traits');
      }
    }
  },

  examples: [
    {
      title: 'an abstract method in a concrete class',
      source: php`
        <?php
        class Mould
        {
            abstract function [|cast|](): void;
        }
      `,
      messages: ['cast() is abstract, so its class must be abstract too'],
    },
    {
      title: 'a trait can ask for a private method',
      source: '<?php trait Logs { abstract private function channel(); }',
    },
  ],
};

function* methodFaults(file: CheckedFile, owner: ClassLike, method: Method): Generator<Report> {
  const { name, body } = method;
  const title = `${name.name}()`;
  if (owner.classKind === 'interface') {
    const modifier = modifierOf(method, 'private', 'protected', 'final', 'abstract');
    if (modifier) yield fault(modifier, `A method of an interface cannot be declared ${modifier.name}`);
    if (body) yield fault(name, `${title} is in an interface, and cannot have a body`);
    return;
  }
  const isPrivate = modifierOf(method, 'private') !== undefined;
  if (!modifierOf(method, 'abstract')) {
    if (!body) yield fault(name, `${title} must have a body, or be abstract`);
    if (isPrivate && modifierOf(method, 'final') && file.phpVersion >= 80000 && lowerAscii(name.name) !== '__construct')
      yield warning(name, `${title} is private, so "final" has no effect and PHP warns of it`);
    return;
  }
  if (body) yield fault(name, `${title} is abstract, and cannot have a body`);
  else if (owner.classKind === 'enum') yield fault(name, 'An enum cannot have abstract methods');
  else if (owner.classKind === 'trait') return;
  else if (!modifierOf(owner, 'abstract')) yield fault(name, `${title} is abstract, so its class must be abstract too`);
  else if (isPrivate) yield fault(name, `${title} is abstract, and cannot be private`);
}

function* constantFaults(owner: ClassLike, group: ClassConstantGroup): Generator<Report> {
  const hidden = modifierOf(group, 'private', 'protected');
  if (hidden && owner.classKind === 'interface') yield fault(hidden, 'A constant of an interface must be public');
  else if (hidden?.name === 'private' && modifierOf(group, 'final'))
    yield fault(hidden, 'A private constant cannot be final');
}
