import type { ClassLike, Parameter, PropertyGroup, PropertyHook } from '../../../../php/syntax/ast.js';
import { walk } from '../../../../php/syntax/walk.js';
import { lowerAscii, type Range } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import {
  fault,
  isPromoted,
  type LinkedClass,
  linkFaults,
  membersOf,
  modifierOf,
  promotedParameters,
  repeats,
} from './declarations.js';

const VISIBILITIES = ['private', 'protected', 'public'];

/** A property as it is declared in the class's body or promoted in its constructor. */
interface Property {
  readonly owner: ClassLike;
  readonly node: PropertyGroup | Parameter;
  readonly name: Range & { readonly name: string };
  readonly hasDefault: boolean;
}

export const invalidProperty: DiagnosticProvider = {
  code: 'invalid_property',
  severity: 'error',
  summary:
    "A property breaks PHP's rules for promotion, `readonly`, visibility or hooks, or a class lacks one that its interface asks for.",

  *check(file) {
    for (const parameter of file.nodes('Parameter').filter(isPromoted)) {
      const problem = promotionProblem(file, parameter);
      if (problem) yield fault(parameter.variable, problem);
    }
    for (const property of file.nodes('ClassLike').flatMap(propertiesOf)) {
      const problem =
        placeProblem(property) ??
        readonlyProblem(property) ??
        visibilityProblem(file, property) ??
        hookedProblem(property);
      if (problem) yield fault(property.name, problem);
      else yield* hookFaults(property);
    }
    if (file.phpVersion >= 80400) yield* linkFaults(file, missingProperties);
  },

  examples: [
    {
      title: 'a readonly property with a default',
      source: '<?php class Order { public readonly int [|$total|] = 0; }',
      messages: ['A readonly property cannot have a default value'],
    },
    {
      title: 'the default of a promoted property belongs to its parameter',
      source: '<?php class Order { function __construct(public readonly int $total = 0) {} }',
    },
  ],
};

function propertiesOf(owner: ClassLike): Property[] {
  return [
    ...membersOf(owner, 'PropertyGroup').flatMap((node) =>
      node.items.map((item) => ({ owner, node, name: item.name, hasDefault: item.default !== undefined })),
    ),
    ...promotedParameters(owner).map((node) => ({ owner, node, name: node.variable, hasDefault: false })),
  ];
}

function missingProperties({ node, reflected }: LinkedClass): Report[] {
  if (node.classKind !== 'class' || reflected.declaration.isAbstract || !reflected.isFullyKnown) return [];
  const asked = new Set<string>();
  const given = new Set<string>();
  for (const ancestor of reflected.lineage) {
    const { properties, extension } = ancestor.declaration;
    for (const { name, isAbstract } of properties) {
      if (ancestor === reflected || !(ancestor.isInterface || isAbstract)) given.add(name);
      else if (extension === undefined) asked.add(name);
    }
  }
  const missing = [...asked].filter((name) => !given.has(name)).map((name) => `$${name}`);
  const range = node.name ?? { start: node.start, end: node.bodyRange.start };
  return missing.length > 0 ? [fault(range, `The class has to declare ${missing.join(', ')}`)] : [];
}

function promotionProblem(file: CheckedFile, parameter: Parameter): string | undefined {
  const method = file.parentOf(parameter);
  if (method?.kind !== 'Method' || lowerAscii(method.name.name) !== '__construct')
    return 'Only a constructor can promote a property';
  if (!method.body) return 'An abstract constructor cannot promote a property';
  if (parameter.variadic) return 'A variadic parameter cannot be promoted';
  return undefined;
}

function placeProblem({ owner, node }: Property): string | undefined {
  if (owner.classKind === 'enum') return 'An enum cannot have properties';
  const isAbstract = modifierOf(node, 'abstract') !== undefined;
  if (owner.classKind === 'interface' && node.kind === 'PropertyGroup') {
    if (node.hooks.length === 0) return 'A property of an interface must have hooks';
    const modifier = modifierOf(node, 'private', 'protected', 'final', 'abstract');
    return modifier && `A property of an interface cannot be declared ${modifier.name}`;
  }
  if (!isAbstract) return undefined;
  if (node.hooks.every(({ body }) => body)) return 'An abstract property must have a hook with no body';
  if (modifierOf(node, 'private')) return 'An abstract property cannot be private';
  if (owner.classKind === 'class' && !modifierOf(owner, 'abstract'))
    return 'The property is abstract, so its class must be abstract too';
  return undefined;
}

function readonlyProblem({ owner, node, hasDefault }: Property): string | undefined {
  if (!modifierOf(node, 'readonly') && !modifierOf(owner, 'readonly')) return undefined;
  if (!node.type) return 'A readonly property must have a type';
  if (hasDefault) return 'A readonly property cannot have a default value';
  if (modifierOf(node, 'static')) return 'A readonly property cannot be static';
  if (node.hooks.length > 0) return 'A readonly property cannot have hooks';
  return undefined;
}

function visibilityProblem({ phpVersion }: CheckedFile, { node }: Property): string | undefined {
  if (modifierOf(node, 'final')) {
    if (modifierOf(node, 'private')) return 'A private property cannot be final';
    if (phpVersion < 80400) return 'A final property needs PHP 8.4';
    if (phpVersion < 80500 && node.kind === 'Parameter') return 'A final promoted property needs PHP 8.5';
  }
  const forWriting = VISIBILITIES.findIndex((visibility) => modifierOf(node, `${visibility}(set)`));
  if (forWriting < 0) return undefined;
  const forReading = VISIBILITIES.indexOf(modifierOf(node, ...VISIBILITIES)?.name ?? 'public');
  if (!node.type) return 'A property with its own visibility for writing must have a type';
  if (forWriting > forReading) return 'A property cannot be more visible for writing than for reading';
  if (phpVersion < 80500 && modifierOf(node, 'static'))
    return 'Asymmetric visibility on a static property needs PHP 8.5';
  return undefined;
}

function hookedProblem(property: Property): string | undefined {
  const { owner, node, hasDefault } = property;
  if (node.hooks.length === 0) return undefined;
  if (modifierOf(node, 'static')) return 'A static property cannot have hooks';
  // A parent may give the property its storage.
  if (hasDefault && owner.extends.length === 0 && !node.hooks.some((hook) => usesStorage(hook, property)))
    return 'A virtual property cannot have a default value';
  return undefined;
}

function usesStorage({ name, body }: PropertyHook, property: Property): boolean {
  if (!body) return false;
  let isUsed = body.kind !== 'Block' && lowerAscii(name.name) === 'set';
  walk(body, (node) => {
    isUsed ||=
      node.kind === 'PropertyFetch' && node.name.kind === 'Identifier' && node.name.name === property.name.name;
    return !isUsed;
  });
  return isUsed;
}

function* hookFaults(property: Property): Generator<Report> {
  const { hooks } = property.node;
  for (const { name } of repeats(hooks, (hook) => lowerAscii(hook.name.name)))
    yield fault(name, `The hook "${name.name}" is already declared`);
  for (const hook of hooks) {
    const problem = hookBodyProblem(hook, property) ?? hookParameterProblem(hook, property);
    if (problem) yield fault(hook.name, problem);
  }
}

function hookBodyProblem(hook: PropertyHook, { owner, node }: Property): string | undefined {
  const isInInterface = owner.classKind === 'interface';
  if (hook.body && isInInterface) return 'A hook in an interface cannot have a body';
  if (!hook.body && !isInInterface && !modifierOf(node, 'abstract'))
    return 'The hook must have a body, or its property be abstract';
  if (!modifierOf(hook, 'final')) return undefined;
  if (!hook.body) return 'An abstract hook cannot be final';
  return modifierOf(node, 'private') && 'A hook of a private property cannot be final';
}

function hookParameterProblem(
  { name, parameters, parameterList }: PropertyHook,
  { node }: Property,
): string | undefined {
  const kind = lowerAscii(name.name);
  if (kind !== 'get' && kind !== 'set') return `A hook is "get" or "set", and not "${name.name}"`;
  if (parameterList.end === parameterList.start) return undefined;
  if (kind === 'get') return 'A get hook cannot have a parameter list';
  const [value, another] = parameters;
  if (!value || another) return 'A set hook must take exactly one parameter';
  if (value.byRef || value.variadic || value.default)
    return 'The parameter of a set hook cannot be a reference, variadic or optional';
  if (!value.type !== !node.type) return 'The parameter of a set hook must have a type exactly if its property has one';
  return undefined;
}
