// Builds a function's signature from its native types, its docblock, and what it inherits.
import type { Docblock, DocType, MethodTag } from '../phpdoc/ast.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import { itemArrayIn, withItems } from '../types/collection-items.js';
import { declareTemplates, parametersFromDoc, truthyBaseOf, typeFromDoc, type DocContext } from '../types/from-doc.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { refineDeclared } from '../types/narrow.js';
import { substitute } from '../types/substitute.js';
import { containsType, upperBound } from '../types/transform.js';
import { FALSY } from '../types/truthiness.js';
import { alternatives, type Assertion, type Signature, type SignatureParameter, type Type } from '../types/type.js';
import { mapAlternatives, nullable } from '../types/union.js';
import type { CallableDeclaration, ParameterDeclaration } from './declarations.js';
import { docblockOf, hasTag, nativeType, tagsOf, templatesOf } from './docblocks.js';

export interface DeclaredSignature {
  readonly signature: Signature;
  /** For docblocks in its body. */
  readonly context: DocContext;
}

/** The native type narrowed by the docblock's, which often forgets a `null`. */
export function declaredType(native: Type | undefined, documented: Type | undefined, hierarchy: Hierarchy): Type {
  const type = narrowedByDocblock(native, documented, hierarchy);
  const isNullable = native !== undefined && alternatives(native).some((member) => member.kind === 'null');
  const allowsNull = alternatives(upperBound(type)).some((member) => member.kind === 'null');
  return isNullable && !allowsNull && type.kind !== 'never' && !containsType(type, (part) => part.kind === 'derived')
    ? nullable(type)
    : type;
}

function narrowedByDocblock(native: Type | undefined, documented: Type | undefined, hierarchy: Hierarchy): Type {
  const refined = refineDeclared(native, documented, hierarchy);
  const items = documented && itemArrayIn(documented);
  if (!items) return refined;
  // Of `iterable|Item[]` beside `array`, the bare `iterable` would hide the items.
  if (alternatives(refined).some(isBareArray))
    return mapAlternatives(refined, (type) => (isBareArray(type) ? items : type));
  // Of `Item[]|null` beside `?Collection`, only the null fits.
  return withItems(refined.kind === 'null' && native ? native : refined, items, hierarchy);
}

function isBareArray(type: Type): boolean {
  return type.kind === 'array' && type.value.kind === 'mixed';
}

/** What the docblock leaves out comes from `inherited`, parameters by position. */
export function declareSignature(
  declaration: CallableDeclaration,
  owner: string,
  outer: DocContext,
  hierarchy: Hierarchy,
  inherited?: Signature,
): DeclaredSignature {
  const docblock = docblockOf(declaration);
  const { templates, context } = declareTemplates(templatesOf(docblock), owner, outer);
  const base = inherited && withParameterNames(inherited, declaration.parameters);
  const convert = (type: DocType | undefined): Type | undefined => type && typeFromDoc(type, context);
  const documented = (kind: 'return' | 'self-out'): Type | undefined =>
    convert(tagsOf(docblock, kind).find((tag) => tag.type)?.type);

  const parameterTags = docblock.tags.filter((tag) => tag.kind === 'param');
  const parameters = declaration.parameters.map((parameter, index): SignatureParameter => {
    const tagged = (kind: 'param' | 'param-out' | 'param-closure-this'): Type | undefined =>
      convert(
        tagsOf(docblock, kind).find(
          (tag) => tag.type && (tag.variable ? tag.variable.name === parameter.name : parameterTags[index] === tag),
        )?.type,
      );
    const parent = base?.parameters[index];
    const native = nativeType(parameter.type, context);
    const type = declaredType(native, tagged('param') ?? parent?.type, hierarchy);
    const defaultsToNull = parameter.default !== undefined && equalsIgnoringCase(parameter.default, 'null');
    return {
      name: parameter.name,
      type: defaultsToNull ? nullable(type) : type,
      native: native && defaultsToNull ? nullable(native) : native,
      optional: parameter.default !== undefined || parameter.variadic === true,
      variadic: parameter.variadic === true,
      byRef: parameter.byRef === true,
      default: parameter.default,
      out: parameter.byRef ? (tagged('param-out') ?? parent?.out) : undefined,
      closureThis: tagged('param-closure-this') ?? parent?.closureThis,
    };
  });

  const nativeReturns = nativeType(declaration.returnType, context);
  const documentedReturns = documented('return') ?? (base && !base.isReturnUndeclared ? base.returns : undefined);
  const assertions = assertionsOf(docblock, context);
  const signature: Signature = {
    templates: [...templates, ...(base?.templates ?? [])],
    parameters,
    returns: declaredType(nativeReturns, documentedReturns, hierarchy),
    nativeReturns,
    isReturnUndeclared: !nativeReturns && !documentedReturns,
    assertions: assertions.length > 0 ? assertions : base?.assertions,
    selfOut: documented('self-out') ?? base?.selfOut,
    purity: hasTag(docblock, 'impure') ? 'impure' : hasTag(docblock, 'pure') ? 'pure' : base?.purity,
  };
  return { signature, context };
}

/** An override may call the parameters by other names than its parent's conditions and assertions do. */
function withParameterNames(inherited: Signature, own: readonly ParameterDeclaration[]): Signature {
  if (inherited.parameters.every(({ name }, index) => name === own[index]?.name)) return inherited;
  const rename = (name: string): string =>
    own[inherited.parameters.findIndex((parameter) => parameter.name === name)]?.name ?? name;
  return {
    ...inherited,
    returns: substitute(inherited.returns, {
      template: (template) =>
        template.name.startsWith('$') ? { ...template, name: `$${rename(template.name.slice(1))}` } : undefined,
    }),
    assertions: inherited.assertions?.map((assertion) => ({ ...assertion, subject: rename(assertion.subject) })),
  };
}

function assertionsOf(docblock: Docblock, context: DocContext): Assertion[] {
  return tagsOf(docblock, 'assert', 'assert-if-true', 'assert-if-false').flatMap((tag) => {
    const assertion: Assertion = {
      when: tag.kind === 'assert' ? 'always' : tag.kind === 'assert-if-true' ? 'true' : 'false',
      subject: tag.variable.name,
      path: tag.path,
      type: typeFromDoc(tag.type, context),
      negated: tag.negated,
      oneSided: tag.equality,
    };
    const truthyBase = truthyBaseOf(tag.type);
    return truthyBase ? assertionsOfTruth(assertion, truthyBase) : assertion;
  });
}

/** `non-empty-mixed` asserts `!empty`, and `non-empty-scalar` both that and `scalar`. */
function assertionsOfTruth(written: Assertion, base: Type): Assertion[] {
  const notEmpty = { ...written, type: FALSY, negated: !written.negated };
  if (base.kind === 'mixed') return [notEmpty];
  // What is not a truthy scalar may be falsy or no scalar, which proves neither.
  return written.negated ? [] : [written, notEmpty].map((assertion) => ({ ...assertion, oneSided: true }));
}

export function signatureFromTag(
  tag: MethodTag,
  owner: string,
  outer: DocContext,
  hierarchy: Hierarchy,
): DeclaredSignature {
  const { templates, context } = declareTemplates(tag.templates, owner, outer);
  const returns = declaredType(undefined, tag.returns && typeFromDoc(tag.returns, context), hierarchy);
  return { signature: { templates, parameters: parametersFromDoc(tag.parameters, context), returns }, context };
}
