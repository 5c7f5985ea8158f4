import { argumentOf } from '../syntax/arguments.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';
import type {
  AttributeGroup,
  ClassLike,
  Comment,
  Expression,
  FunctionCall,
  FunctionLike,
  Modifier,
  Node,
  Parameter,
  PropertyGroup,
  SourceFile,
  TraitRule,
  TypeNode,
} from '../syntax/ast.js';
import { nameScopeAt, textOf } from '../syntax/lookup.js';
import { qualify } from '../syntax/names.js';
import { forEachChild } from '../syntax/walk.js';
import type {
  CallableDeclaration,
  ClassConstantDeclaration,
  ClassDeclaration,
  ConstantDeclaration,
  Declaration,
  FileDeclarations,
  FunctionDeclaration,
  MemberDeclaration,
  MethodDeclaration,
  ParameterDeclaration,
  PropertyDeclaration,
  TopLevelDeclaration,
  TraitRuleDeclaration,
  Visibility,
} from './declarations.js';

/** Longer values, which are tables of data, would swell the index. */
export const MAX_VALUE_LENGTH = 2048;
/** Stands for a parameter's default that is too long to keep, since the parameter is optional all the same. */
const OMITTED_DEFAULT = '...';
/** How far before a `define()` its docblock may end. */
const MAX_DOC_DISTANCE = 200;

type Draft<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };
interface Annotated {
  readonly doc: Comment | undefined;
  readonly attributes: readonly AttributeGroup[];
}

function nativeTypeText(node: TypeNode): string {
  switch (node.kind) {
    case 'KeywordType':
      return node.name;
    case 'Name':
      if (node.resolved === '') return 'mixed';
      return isRelativeClass(node.resolved) ? node.resolved : `\\${node.resolved}`;
    case 'NullableType':
      return `?${nativeTypeText(node.type)}`;
    case 'IntersectionType':
      return node.types.map(nativeTypeText).join('&');
    case 'UnionType':
      return node.types
        .map((type) => (type.kind === 'IntersectionType' ? `(${nativeTypeText(type)})` : nativeTypeText(type)))
        .join('|');
  }
}

function isRelativeClass(name: string): boolean {
  return name === 'self' || name === 'static' || name === 'parent';
}

function valueText(file: SourceFile, value: Expression | undefined): string | undefined {
  if (value === undefined || value.kind === 'Missing' || value.end - value.start > MAX_VALUE_LENGTH) return undefined;
  return textOf(file, value);
}

function declare(file: SourceFile, name: string, offset: number, { doc, attributes }: Annotated): Draft<Declaration> {
  const declaration: Draft<Declaration> = { name, offset };
  if (doc !== undefined) {
    declaration.doc = textOf(file, doc);
    declaration.docOffset = doc.start;
  }
  if (attributes.length > 0) {
    declaration.attributes = attributes.flatMap((group) => group.attributes.map(({ name }) => name.resolved));
  }
  return declaration;
}

function declareParameter(file: SourceFile, node: Parameter): ParameterDeclaration {
  const parameter: Draft<ParameterDeclaration> = { name: node.variable.name };
  if (node.type !== undefined) parameter.type = nativeTypeText(node.type);
  if (node.default !== undefined) parameter.default = valueText(file, node.default) ?? OMITTED_DEFAULT;
  if (node.byRef) parameter.byRef = true;
  if (node.variadic) parameter.variadic = true;
  return parameter;
}

export function declareCallable(file: SourceFile, node: FunctionLike): CallableDeclaration {
  const isAnonymous = node.kind === 'Closure' || node.kind === 'ArrowFunction';
  const name = isAnonymous ? '{closure}' : node.kind === 'Function' ? node.fqn : node.name.name;
  const callable = declare(file, name, isAnonymous ? node.start : node.name.start, node) as Draft<CallableDeclaration>;
  callable.parameters = node.parameters.map((parameter) => declareParameter(file, parameter));
  if (node.returnType !== undefined) callable.returnType = nativeTypeText(node.returnType);
  if (node.byRef) callable.returnsByRef = true;
  if (node.isGenerator) callable.isGenerator = true;
  return callable;
}

function isVisibility(name: string): name is Visibility {
  return name === 'public' || name === 'protected' || name === 'private';
}

function asMember<Base extends Declaration>(
  base: Base,
  modifiers: readonly Modifier[],
): Base & Draft<MemberDeclaration> {
  const member = base as Base & Draft<MemberDeclaration>;
  const flags: Draft<MemberDeclaration> = member;
  flags.visibility = 'public';
  for (const { name } of modifiers) {
    if (isVisibility(name)) flags.visibility = name;
    else if (name === 'static') flags.isStatic = true;
    else if (name === 'abstract') flags.isAbstract = true;
    else if (name === 'final') flags.isFinal = true;
  }
  return member;
}

function declareProperty(
  file: SourceFile,
  name: string,
  offset: number,
  node: PropertyGroup | Parameter,
): Draft<PropertyDeclaration> {
  const property: Draft<PropertyDeclaration> = asMember(declare(file, name, offset, node), node.modifiers);
  if (node.type !== undefined) property.type = nativeTypeText(node.type);
  for (const modifier of node.modifiers) {
    if (modifier.name === 'readonly') property.isReadonly = true;
    else if (modifier.name.endsWith('(set)')) property.setVisibility = modifier.name.slice(0, -5) as Visibility;
  }
  if (node.hooks.length > 0) property.hooks = node.hooks.map((hook) => hook.name.name);
  if (node.kind === 'Parameter') property.isPromoted = true;
  return property;
}

function withValue<Target extends { value?: string }>(target: Target, value: string | undefined): Target {
  if (value !== undefined) target.value = value;
  return target;
}

function declareTraitRule({ trait, method, insteadOf, alias, modifier }: TraitRule): TraitRuleDeclaration {
  const rule: Draft<TraitRuleDeclaration> = { method: method.name };
  if (trait !== undefined) rule.trait = trait.resolved;
  if (insteadOf.length > 0) rule.insteadOf = insteadOf.map((name) => name.resolved);
  if (alias !== undefined) rule.alias = alias.name;
  if (modifier !== undefined && isVisibility(modifier.name)) rule.visibility = modifier.name;
  return rule;
}

type Members = Pick<ClassDeclaration, 'methods' | 'properties' | 'constants'>;

function declareMembers(file: SourceFile, node: ClassLike): Members {
  const methods: MethodDeclaration[] = [];
  const properties: PropertyDeclaration[] = [];
  const constants: ClassConstantDeclaration[] = [];
  for (const member of node.members) {
    if (member.kind === 'Method' && member.name.name !== '') {
      const method = asMember(declareCallable(file, member), member.modifiers);
      if (node.classKind === 'interface') method.isAbstract = true;
      methods.push(method);
      for (const parameter of member.parameters) {
        const { name, start } = parameter.variable;
        const isPromoted = parameter.modifiers.length > 0 || parameter.hooks.length > 0;
        if (isPromoted && name !== '') properties.push(declareProperty(file, name, start, parameter));
      }
    } else if (member.kind === 'PropertyGroup') {
      for (const item of member.items) {
        const property = declareProperty(file, item.name.name, item.start, member);
        const value = valueText(file, item.default);
        if (value !== undefined) property.default = value;
        if (property.name !== '') properties.push(property);
      }
    } else if (member.kind === 'ClassConstantGroup') {
      for (const { name, value } of member.items) {
        const constant: Draft<ClassConstantDeclaration> = asMember(
          declare(file, name.name, name.start, member),
          member.modifiers,
        );
        if (member.type !== undefined) constant.type = nativeTypeText(member.type);
        if (name.name !== '') constants.push(withValue(constant, valueText(file, value)));
      }
    } else if (member.kind === 'EnumCase' && member.name.name !== '') {
      const constant: Draft<ClassConstantDeclaration> = asMember(
        declare(file, member.name.name, member.name.start, member),
        [],
      );
      constant.isCase = true;
      constants.push(withValue(constant, valueText(file, member.value)));
    }
  }
  return { methods, properties, constants };
}

function atTopLevel<Base extends Declaration>(file: SourceFile, path: string, base: Base): Base & TopLevelDeclaration {
  return Object.assign(base, { path, scope: nameScopeAt(file, base.offset) });
}

function declareClass(file: SourceFile, path: string, node: ClassLike): ClassDeclaration {
  const uses = node.members.filter((member) => member.kind === 'TraitUse');
  const interfaces = node.classKind === 'interface' ? node.extends : node.implements;
  const declaration: Draft<ClassDeclaration> = Object.assign(
    atTopLevel(file, path, declare(file, node.fqn, (node.name ?? node).start, node)),
    {
      kind: node.classKind,
      interfaces: interfaces.map((name) => name.resolved).filter(Boolean),
      traits: uses.flatMap((use) => use.traits.map((name) => name.resolved)).filter(Boolean),
    },
    declareMembers(file, node),
  );
  for (const { name } of node.modifiers) {
    if (name === 'abstract') declaration.isAbstract = true;
    else if (name === 'final') declaration.isFinal = true;
    else if (name === 'readonly') declaration.isReadonly = true;
  }
  const parent = node.classKind === 'class' ? node.extends[0]?.resolved : undefined;
  if (parent) declaration.parent = parent;
  if (node.backingType !== undefined) declaration.backingType = nativeTypeText(node.backingType);
  const rules = uses.flatMap((use) => use.rules.map(declareTraitRule));
  if (rules.length > 0) declaration.traitRules = rules;
  const docs = uses.flatMap(({ doc }) => (doc === undefined ? [] : textOf(file, doc)));
  if (docs.length > 0) declaration.traitDocs = docs;
  return declaration;
}

/**
 * The string that an expression always is: a literal, `A::class`, `__NAMESPACE__`, or these joined.
 * A file is indexed alone, so no constant can be looked up here as `literalOf` would.
 */
function constantString(file: SourceFile, node: Expression): string | undefined {
  if (node.kind === 'StringLiteral') return node.value;
  if (node.kind === 'MagicConstant' && node.name === '__NAMESPACE__') return nameScopeAt(file, node.start).namespace;
  if (node.kind === 'ClassConstantFetch' && node.class.kind === 'Name' && node.name.kind === 'Identifier') {
    const { resolved } = node.class;
    return equalsIgnoringCase(node.name.name, 'class') && !isRelativeClass(resolved) ? resolved : undefined;
  }
  if (node.kind !== 'Binary' || node.operator !== '.') return undefined;
  const left = constantString(file, node.left);
  const right = constantString(file, node.right);
  return left === undefined || right === undefined ? undefined : left + right;
}

function symbolNameIn(file: SourceFile, node: Expression | undefined): string | undefined {
  return (node && constantString(file, node)?.replace(/^\\/, '')) || undefined;
}

function calls({ callee }: FunctionCall, name: string): boolean {
  return callee.kind === 'Name' && equalsIgnoringCase(callee.fallback ?? callee.resolved, name);
}

/** What a call declares under the name in one of its arguments. */
function declareByCall(
  file: SourceFile,
  call: FunctionCall,
  nameNode: Expression | undefined,
): Declaration | undefined {
  const name = symbolNameIn(file, nameNode);
  if (name === undefined || nameNode === undefined) return undefined;
  const comment = file.comments[countLeading(file.comments, ({ end }) => end <= call.start) - 1];
  const isAdjacent =
    comment?.style === 'doc' &&
    call.start - comment.end < MAX_DOC_DISTANCE &&
    /^[ \t\r\n]*$/.test(file.source.slice(comment.end, call.start));
  const offset = nameNode.kind === 'StringLiteral' ? nameNode.start + 1 : nameNode.start;
  return declare(file, name, offset, { doc: isAdjacent ? comment : undefined, attributes: [] });
}

/** A node with none of these words declares nothing, which spares the walk most bodies. */
const DECLARING_WORDS = /\b(?:function|class|interface|trait|enum|const|define|class_alias)\b/gi;

export function collectDeclarations(file: SourceFile, path: string): FileDeclarations {
  const classes: ClassDeclaration[] = [];
  const functions: FunctionDeclaration[] = [];
  const constants: ConstantDeclaration[] = [];

  const addConstant = (base: Declaration, value: Expression | undefined): void => {
    const constant: Draft<ConstantDeclaration> = atTopLevel(file, path, base);
    constants.push(withValue(constant, valueText(file, value)));
  };

  const visitCall = (call: FunctionCall): void => {
    if (calls(call, 'define')) {
      const base = declareByCall(file, call, argumentOf(call, 0, 'constant_name'));
      if (base !== undefined) addConstant(base, argumentOf(call, 1, 'value'));
    } else if (calls(call, 'class_alias')) {
      const aliasOf = symbolNameIn(file, argumentOf(call, 0, 'class'));
      const base = declareByCall(file, call, argumentOf(call, 1, 'alias'));
      if (base === undefined || aliasOf === undefined) return;
      const empty = { interfaces: [], traits: [], methods: [], properties: [], constants: [] };
      classes.push({ ...atTopLevel(file, path, base), kind: 'class', aliasOf, ...empty });
    }
  };

  let nextWord = -1;
  const visit = (node: Node): void => {
    if (!file.isOutline && nextWord < node.start) {
      DECLARING_WORDS.lastIndex = node.start;
      nextWord = DECLARING_WORDS.test(file.source) ? DECLARING_WORDS.lastIndex - 1 : file.end;
    }
    if (!file.isOutline && nextWord >= node.end) return;
    if (node.kind === 'Block' && node.isSkipped) return;
    if (node.kind === 'ClassLike') {
      if (node.name?.name !== '') classes.push(declareClass(file, path, node));
    } else if (node.kind === 'Function') {
      if (node.name.name !== '') functions.push(atTopLevel(file, path, declareCallable(file, node)));
    } else if (node.kind === 'ConstantGroup') {
      const { namespace } = nameScopeAt(file, node.start);
      for (const { name, value } of node.items) {
        if (name.name !== '') addConstant(declare(file, qualify(namespace, name.name), name.start, node), value);
      }
    } else if (node.kind === 'FunctionCall') {
      visitCall(node);
    }
    forEachChild(node, visit);
  };
  visit(file);
  return { classes, functions, constants };
}
