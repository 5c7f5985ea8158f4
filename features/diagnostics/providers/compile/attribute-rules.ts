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

/** For each of PHP's own attributes, its targets with the version that brought each. None of them can be repeated. */
const BUILT_IN = new Map<string, Partial<Record<AttributeTarget, number>>>([
  ['attribute', { class: 80000 }],
  ['returntypewillchange', { method: 80100 }],
  ['allowdynamicproperties', { class: 80200 }],
  ['sensitiveparameter', { parameter: 80200 }],
  ['override', { method: 80300, property: 80500 }],
  ['deprecated', { function: 80400, method: 80400, 'class constant': 80400, constant: 80500, class: 80500 }],
  ['nodiscard', { function: 80500, method: 80500 }],
]);

export function builtInTargets(name: string, phpVersion: number): readonly AttributeTarget[] | undefined {
  const since = BUILT_IN.get(lowerAscii(name));
  const targets = since ? TARGETS.filter((target) => phpVersion >= (since[target] ?? Infinity)) : [];
  return targets.length > 0 ? targets : undefined;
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
