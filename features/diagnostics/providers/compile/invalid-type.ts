import type { CompoundType, Node, NullableType, TypeNode } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, isPromoted, repeats } from './declarations.js';

const STANDALONE = ['void', 'never', 'mixed'];
const RELATIVE = ['self', 'parent', 'static'];
/** In a union, the second covers the first. */
const COVERED_BY = new Map([
  ['true', 'bool'],
  ['false', 'bool'],
  ['array', 'iterable'],
  ['traversable', 'iterable'],
]);

export const invalidType: DiagnosticProvider = {
  code: 'invalid_type',
  severity: 'error',
  summary: 'A native type cannot stand where it does, or has a part that is redundant or cannot be combined.',

  *check(file) {
    for (const type of file.nodes('NullableType')) yield* nullableFaults(type);
    for (const type of file.nodes('UnionType')) yield* unionFaults(file, type);
    for (const type of file.nodes('IntersectionType')) yield* intersectionFaults(file, type);
    for (const holder of file.nodes('Parameter', 'PropertyGroup', 'ClassConstantGroup')) {
      if (!holder.type) continue;
      const isPlainParameter = holder.kind === 'Parameter' && !isPromoted(holder);
      for (const part of partsOf(holder.type)) {
        const key = keyOf(part);
        if (key === 'void' || key === 'never') yield fault(part, `${key} can only be a return type`);
        if (key === 'callable' && !isPlainParameter)
          yield fault(part, `A ${nounOf(holder)} cannot have the type callable`);
      }
    }
  },

  examples: [
    {
      title: 'mixed in a union, and a void parameter',
      source: '<?php function keep([|mixed|]|int $value, [|void|] $nothing) {}',
      messages: ['mixed cannot be combined with other types', 'void can only be a return type'],
    },
    { title: 'a class beside its parent', source: '<?php function show(Exception|Throwable|false $failure) {}' },
  ],
};

function nounOf(holder: Node): string {
  return holder.kind === 'ClassConstantGroup' ? 'constant' : 'property';
}

/** The alternatives that a type lists. */
export function partsOf(type: TypeNode): readonly TypeNode[] {
  if (type.kind === 'NullableType') return [type.type];
  return type.kind === 'UnionType' ? type.types : [type];
}

/** Equal for two types that PHP's compiler takes for the same. It loads no class to tell. */
export function keyOf(type: TypeNode): string {
  if (type.kind === 'KeywordType') return type.name;
  if (type.kind === 'Name') return lowerAscii(type.resolved);
  if (type.kind === 'NullableType') return `?${keyOf(type.type)}`;
  return type.types
    .map(keyOf)
    .sort()
    .join(type.kind === 'UnionType' ? '|' : '&');
}

function* nullableFaults(nullable: NullableType): Generator<Report> {
  const key = keyOf(nullable.type);
  if (key === 'null' || STANDALONE.includes(key)) yield fault(nullable, `${key} cannot be marked as nullable`);
}

function* repeatedParts({ tree }: CheckedFile, { types }: CompoundType): Generator<Report> {
  for (const part of repeats(types, keyOf)) yield fault(part, `${textOf(tree, part)} is already part of this type`);
}

function* unionFaults(file: CheckedFile, union: CompoundType): Generator<Report> {
  yield* repeatedParts(file, union);
  const keys = union.types.map(keyOf);
  if (keys.includes('true') && keys.includes('false')) yield fault(union, 'true|false must be written as bool');
  for (const part of union.types) {
    const wider = union.types.find((other) => covers(other, part));
    if (STANDALONE.includes(keyOf(part))) yield fault(part, `${keyOf(part)} cannot be combined with other types`);
    else if (wider) yield fault(part, `${textOf(file.tree, part)} is redundant beside ${textOf(file.tree, wider)}`);
  }
}

function covers(wider: TypeNode, part: TypeNode): boolean {
  const [widerKey, key] = [keyOf(wider), keyOf(part)];
  if (widerKey === key) return false;
  if (widerKey === 'object') return part.kind !== 'KeywordType';
  if (part.kind !== 'IntersectionType') return COVERED_BY.get(key) === widerKey;
  return widerKey.split('&').every((name) => key.split('&').includes(name));
}

function* intersectionFaults(file: CheckedFile, intersection: CompoundType): Generator<Report> {
  yield* repeatedParts(file, intersection);
  const forbiddenNames = file.phpVersion >= 80500 ? ['static'] : RELATIVE;
  for (const part of intersection.types) {
    if (part.kind === 'KeywordType' || forbiddenNames.includes(keyOf(part)))
      yield fault(part, `${keyOf(part)} cannot be part of an intersection`);
  }
}
