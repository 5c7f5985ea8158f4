import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import type { Argument, Attribute, AttributeGroup, Node } from '../../../../php/syntax/ast.js';
import { equalsIgnoringCase, lowerAscii } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type AttributeRules, type AttributeTarget, builtInTargets, declaredRules } from './attribute-rules.js';
import { fault, isPromoted, modifierOf, repeats, warning } from './declarations.js';

const TARGET_OF: Partial<Record<Node['kind'], AttributeTarget>> = {
  ClassLike: 'class',
  Function: 'function',
  Closure: 'function',
  ArrowFunction: 'function',
  Method: 'method',
  PropertyHook: 'method',
  PropertyGroup: 'property',
  ClassConstantGroup: 'class constant',
  EnumCase: 'class constant',
  Parameter: 'parameter',
  ConstantGroup: 'constant',
};

type Holder = Node & { readonly attributes: readonly AttributeGroup[] };

export const invalidAttribute: DiagnosticProvider = {
  code: 'invalid_attribute',
  severity: 'error',
  summary:
    "An attribute is on the wrong kind of declaration, is repeated, or is no attribute class. Unless it is one of PHP's own this is a warning, as it fails only when it is read.",

  *check(file) {
    if (file.phpVersion < 80000) return;
    const holders = new Set(file.nodes('AttributeGroup').map((group) => file.parentOf(group) as Holder));
    for (const holder of holders) {
      const attributes = holder.attributes.flatMap((group) => group.attributes);
      if (attributes.some(({ name }) => equalsIgnoringCase(name.resolved, 'DelayedTargetValidation'))) continue;
      const repeated = repeats(attributes, ({ name }) => lowerAscii(name.resolved));
      for (const attribute of attributes) yield* attributeFaults(file, holder, attribute, repeated.includes(attribute));
    }
  },

  examples: [
    {
      title: 'an attribute for classes on a function',
      source: php`
        <?php
        #[Attribute(Attribute::TARGET_CLASS)]
        class Table {}

        #[[|Table|]]
        function users() {}
      `,
      messages: ['"Table" cannot be used on a function, but only on: class'],
    },
    {
      title: 'a promoted parameter is a property too',
      source: php`
        <?php
        #[Attribute(Attribute::TARGET_PROPERTY)]
        class Column {}

        class User { function __construct(#[Column] public int $id) {} }
      `,
    },
  ],
};

function* attributeFaults(
  file: CheckedFile,
  holder: Holder,
  { name, arguments: list }: Attribute,
  isRepeated: boolean,
): Generator<Report> {
  const targets = builtInTargets(name.resolved, file.phpVersion);
  if (targets) {
    const problem =
      usageProblem(holder, { targets, isRepeatable: false }, isRepeated) ?? classProblem(file, holder, name.resolved);
    if (problem) yield fault(name, `"${name.resolved}" ${problem}`);
    return;
  }
  const { reflector } = file.analysis.types;
  const reflected = reflector.findClass(name.resolved);
  if (!reflected || reflected.declaration.extension !== undefined) return;
  const isAttribute = reflected.declaration.attributes?.some((marker) => equalsIgnoringCase(marker, 'Attribute'));
  const rules = isAttribute ? declaredRules(reflector, reflected) : undefined;
  const problem = isAttribute
    ? ((rules && usageProblem(holder, rules, isRepeated)) ?? argumentProblem(reflector, reflected, list?.items ?? []))
    : 'is not marked with #[Attribute]';
  if (problem && reflector.twinsOfClass(reflected).length === 0) yield warning(name, `"${reflected.name}" ${problem}`);
}

function usageProblem(
  holder: Holder,
  { targets, isRepeatable }: AttributeRules,
  isRepeated: boolean,
): string | undefined {
  const target = TARGET_OF[holder.kind];
  const fitsAsProperty = holder.kind === 'Parameter' && isPromoted(holder) && targets.includes('property');
  if (target && !targets.includes(target) && !fitsAsProperty)
    return `cannot be used on a ${target}, but only on: ${targets.join(', ') || 'nothing'}`;
  return isRepeated && !isRepeatable ? 'cannot be repeated' : undefined;
}

/** Unlike `new`, an attribute does not drop the arguments that nothing takes. */
function argumentProblem(
  reflector: Reflector,
  reflected: ReflectedClass,
  items: readonly Argument[],
): string | undefined {
  const mayTakeArguments = !reflected.isFullyKnown || reflector.members.find(reflected, 'method', '__construct');
  return items.length > 0 && !mayTakeArguments ? 'has no constructor, and takes no arguments' : undefined;
}

/** Some of PHP's attributes fit only some kinds of class. */
function classProblem({ phpVersion }: CheckedFile, holder: Holder, attribute: string): string | undefined {
  if (holder.kind !== 'ClassLike') return undefined;
  const isOtherThan = (refusedModifier: string): boolean =>
    holder.classKind !== 'class' || modifierOf(holder, refusedModifier) !== undefined;
  switch (lowerAscii(attribute)) {
    case 'allowdynamicproperties':
      return isOtherThan('readonly') ? 'can only be used on a class that is not readonly' : undefined;
    case 'attribute':
      return phpVersion >= 80500 && isOtherThan('abstract')
        ? 'can only be used on a class that can be instantiated'
        : undefined;
    case 'deprecated':
      return holder.classKind === 'trait' ? undefined : `cannot be used on this ${holder.classKind}`;
    default:
      return undefined;
  }
}
