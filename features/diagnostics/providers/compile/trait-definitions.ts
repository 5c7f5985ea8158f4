// A class and its traits may all declare one property or constant, but only in the very same way:
// `trait T { public $size = 1; } class C { use T; public $size = 2; }` does not load.
import type { ClassConstantDeclaration, PropertyDeclaration } from '../../../../php/reflection/declarations.js';
import type { ReflectedConstant, ReflectedProperty } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import type { Name } from '../../../../php/syntax/ast.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { Report } from '../../provider.js';
import { areDifferentTypes } from '../overrides/native-types.js';
import { constantNames, fault, type LinkedClass, propertyNames } from './declarations.js';

export interface UsedTrait {
  readonly name: Name;
  readonly trait: ReflectedClass;
}

type Definition = ReflectedProperty | ReflectedConstant;

export function* conflictingDefinitions(
  reflector: Reflector,
  { node, reflected }: LinkedClass,
  used: readonly UsedTrait[],
): Generator<Report> {
  for (const kind of ['property', 'constant'] as const) {
    const ownNames = kind === 'property' ? propertyNames(node) : constantNames(node);
    const earlier = new Map<string, Definition>();
    for (const { name: traitName, trait } of used) {
      for (const member of reflector.members.all(trait, kind).filter(({ declaration }) => declaration)) {
        const ownName = ownNames.find(({ name }) => name === member.name);
        const rival = ownName ? reflector.members.find(reflected, kind, member.name) : earlier.get(member.name);
        earlier.set(member.name, member);
        const aspect = rival && differenceOf(reflector, reflected, rival, member);
        const title = kind === 'property' ? `$${member.name}` : member.name;
        if (aspect)
          yield fault(
            ownName ?? traitName,
            `${title} differs in its ${aspect} between "${rival.owner.name}" and the trait "${trait.name}"`,
          );
      }
    }
  }
  const withProperties = node.classKind === 'enum' || reflected.declaration.isReadonly ? used : [];
  for (const { name, trait } of withProperties) {
    const properties = [...trait.lineage].flatMap(({ declaration }) => declaration.properties);
    const refused = properties.find(({ isReadonly }) => node.classKind === 'enum' || !isReadonly);
    const holder = node.classKind === 'enum' ? 'an enum' : 'a readonly class';
    if (refused) yield fault(name, `"${trait.name}" has the property $${refused.name}, which ${holder} cannot have`);
  }
}

function differenceOf(
  reflector: Reflector,
  host: ReflectedClass,
  first: Definition,
  second: Definition,
): string | undefined {
  const [a, b] = [first.declaration, second.declaration];
  if (!a || !b || a === b) return undefined;
  if (a.visibility !== b.visibility) return 'visibility';
  if (a.isStatic !== b.isStatic || isReadonly(first) !== isReadonly(second)) return 'modifiers';
  if (areDifferentTypes(reflector, { ...first, host }, { ...second, host })) return 'type';
  const [valueA, valueB] = [a, b].map(plainValue);
  return valueA !== undefined && valueB !== undefined && valueA !== valueB ? 'value' : undefined;
}

function isReadonly(member: Definition): boolean {
  return member.kind === 'property' && Boolean(member.declaration?.isReadonly ?? member.owner.declaration.isReadonly);
}

/** One spelling for each of the simplest values. Undefined for any other, which may equal anything. */
function plainValue(declaration: PropertyDeclaration & ClassConstantDeclaration): string | undefined {
  const text = declaration.default ?? declaration.value;
  if (text === undefined) return undefined;
  if (/^(true|false|null|\[\]|0|-?[1-9]\d*)$/i.test(text)) return lowerAscii(text);
  return /^(['"])[^'"\\]*\1$/.test(text) ? `'${text.slice(1, -1)}'` : undefined;
}
