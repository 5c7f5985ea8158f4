import type { Method, TypeNode } from '../../../../php/syntax/ast.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, modifierOf, warning } from './declarations.js';

interface MagicSignature {
  /** The type that each parameter must accept. Without the list, any parameters will do. */
  readonly takes?: readonly string[];
  /** What a declared return type may consist of. With an empty list, none may be declared. */
  readonly returns?: readonly string[];
  readonly isStatic?: boolean;
  readonly mayBeHidden?: boolean;
}

const SIGNATURES = new Map<string, MagicSignature>([
  ['__construct', { returns: [], mayBeHidden: true }],
  ['__destruct', { takes: [], returns: [], mayBeHidden: true }],
  ['__clone', { takes: [], returns: ['void'], mayBeHidden: true }],
  ['__get', { takes: ['string'] }],
  ['__set', { takes: ['string', 'any'], returns: ['void'] }],
  ['__isset', { takes: ['string'], returns: ['bool', 'true', 'false'] }],
  ['__unset', { takes: ['string'], returns: ['void'] }],
  ['__call', { takes: ['string', 'array'] }],
  ['__callstatic', { takes: ['string', 'array'], isStatic: true }],
  ['__tostring', { takes: [], returns: ['string'] }],
  ['__debuginfo', { takes: [], returns: ['array', 'null'] }],
  ['__serialize', { takes: [], returns: ['array'] }],
  ['__unserialize', { takes: ['array'], returns: ['void'] }],
  ['__set_state', { takes: ['array'], returns: ['object'], isStatic: true }],
  ['__invoke', {}],
  ['__sleep', { takes: [], returns: ['array'] }],
  ['__wakeup', { takes: [], returns: ['void'] }],
]);

export const invalidMagicMethod: DiagnosticProvider = {
  code: 'invalid_magic_method',
  severity: 'error',
  summary: 'A magic method does not have the signature that PHP requires.',

  *check(file) {
    for (const method of file.nodes('Method')) {
      const signature = method.name.name.startsWith('__') && SIGNATURES.get(lowerAscii(method.name.name));
      if (signature) yield* signatureFaults(file, method, signature);
    }
  },

  examples: [
    {
      title: 'a missing parameter',
      source: '<?php class Bag { function [|__set|](string $name) {} }',
      messages: ['__set() must take exactly 2 parameter(s)'],
    },
    { title: 'types are optional', source: '<?php class Bag { function __set($name, $value) {} }' },
  ],
};

function* signatureFaults(file: CheckedFile, method: Method, signature: MagicSignature): Generator<Report> {
  const { name, returnType } = method;
  const { takes, returns, isStatic = false, mayBeHidden } = signature;
  const title = `${name.name}()`;
  // Before PHP 8 most of these were accepted.
  if (file.phpVersion < 80000) return;
  if (isStatic !== (modifierOf(method, 'static') !== undefined))
    yield fault(name, `${title} must ${isStatic ? '' : 'not '}be static`);
  if (!mayBeHidden && modifierOf(method, 'private', 'protected')) yield warning(name, `${title} must be public`);
  if (takes) yield* parameterFaults(method, takes);
  if (!returns || !returnType) return;
  if (returns.length === 0) yield fault(returnType, `${title} cannot have a return type`);
  else if (!keywordsOf(returnType).every((keyword) => keyword === 'never' || returns.includes(keyword)))
    yield fault(returnType, `The return type of ${title} must be ${returns[0]}`);
}

function* parameterFaults({ name, parameters }: Method, takes: readonly string[]): Generator<Report> {
  const fixed = parameters.filter(({ variadic }) => !variadic);
  if (fixed.length !== takes.length) {
    yield fault(name, `${name.name}() must take exactly ${takes.length} parameter(s)`);
    return;
  }
  for (const [index, parameter] of fixed.entries()) {
    const wanted = takes[index];
    const fits = (keyword: string): boolean =>
      keyword === wanted || keyword === 'mixed' || (keyword === 'iterable' && wanted === 'array');
    if (parameter.byRef) yield fault(parameter, `${name.name}() cannot take a reference`);
    else if (parameter.type && wanted !== 'any' && !keywordsOf(parameter.type).some(fits))
      yield fault(parameter.type, `$${parameter.variable.name} of ${name.name}() must accept ${wanted}`);
  }
}

/** Any class counts as `object`. */
function keywordsOf(type: TypeNode): string[] {
  if (type.kind === 'NullableType') return ['null', ...keywordsOf(type.type)];
  if (type.kind === 'UnionType') return type.types.flatMap(keywordsOf);
  return [type.kind === 'KeywordType' ? type.name : 'object'];
}
