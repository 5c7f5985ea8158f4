// Where an attribute class may be used, by its own `#[Attribute(Attribute::TARGET_METHOD | Attribute::IS_REPEATABLE)]`.
import { sameData } from '../../../../php/derived/same-data.js';
import { derived } from '../../../../php/reflection/derived.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import type { Expression } from '../../../../php/syntax/ast.js';
import { topLevelStatements } from '../../../../php/syntax/lookup.js';
import { equalsIgnoringCase, lowerAscii } from '../../../../php/text/bytes.js';

const TARGETS = ['class', 'function', 'method', 'property', 'class constant', 'parameter', 'constant'] as const;
export type AttributeTarget = (typeof TARGETS)[number];

export interface AttributeRules {
  readonly targets: readonly AttributeTarget[];
  readonly isRepeatable: boolean;
}

/** PHP's own attributes, none of which can be repeated. */
export function builtInTargets(name: string, phpVersion: number): readonly AttributeTarget[] | undefined {
  const since85 = (...targets: AttributeTarget[]): AttributeTarget[] => (phpVersion >= 80500 ? targets : []);
  const targets: Record<string, [since: number, ...AttributeTarget[]]> = {
    attribute: [80000, 'class'],
    returntypewillchange: [80100, 'method'],
    allowdynamicproperties: [80200, 'class'],
    sensitiveparameter: [80200, 'parameter'],
    override: [80300, 'method', ...since85('property')],
    deprecated: [80400, 'function', 'method', 'class constant', ...since85('constant', 'class')],
    nodiscard: [80500, 'function', 'method'],
  };
  const [since, ...allowed] = targets[lowerAscii(name)] ?? [Infinity];
  return phpVersion >= since ? allowed : undefined;
}

/** Undefined where the flags are not written as constants of `Attribute`. */
export const declaredRules = derived<AttributeRules | undefined, ReflectedClass>(readRules, {
  fallback: undefined,
  isSame: sameData,
});

function readRules(reflector: Reflector, { declaration }: ReflectedClass): AttributeRules | undefined {
  const source = reflector.declaringFile(declaration.path);
  const marker = (source ? topLevelStatements(source.file) : [])
    .flatMap((node) => (node.kind === 'ClassLike' && node.fqn === declaration.name ? node.attributes : []))
    .flatMap(({ attributes }) => attributes)
    .find(({ name }) => equalsIgnoringCase(name.resolved, 'Attribute'));
  if (!marker) return undefined;
  const [argument] = marker.arguments?.items ?? [];
  const flags = argument ? flagsIn(argument.value) : ['TARGET_ALL'];
  if (flags.includes(undefined)) return undefined;
  const isAllowed = (target: AttributeTarget): boolean =>
    flags.includes('TARGET_ALL') || flags.includes(`TARGET_${target.toUpperCase().replace(' ', '_')}`);
  return { targets: TARGETS.filter(isAllowed), isRepeatable: flags.includes('IS_REPEATABLE') };
}

function flagsIn(value: Expression): (string | undefined)[] {
  if (value.kind === 'Binary' && value.operator === '|') return [...flagsIn(value.left), ...flagsIn(value.right)];
  if (value.kind !== 'ClassConstantFetch' || value.class.kind !== 'Name' || value.name.kind !== 'Identifier')
    return [undefined];
  return [equalsIgnoringCase(value.class.resolved, 'Attribute') ? value.name.name : undefined];
}
