// Declarations from elsewhere, written so that they mean the same in another file.
import type { ReflectedConstant, ReflectedMethod } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { globalFallback, resolveName, shortName } from '../../../php/syntax/names.js';
import { parse } from '../../../php/syntax/parser.js';
import { walk } from '../../../php/syntax/walk.js';
import { type ByteString, equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import { QUALIFIED_WORD, WORD_END, WORD_START } from '../../../php/text/identifiers.js';
import { printType } from '../../../php/types/print.js';
import { containsType, widenLiterals } from '../../../php/types/transform.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import { applyEdits, Refusal, replacement, type TextEdit } from '../change-set.js';
import type { MethodPrototype, ParameterPrototype } from './prototypes.js';
import { docTypeFor, nativeTypeFor, type TypePosition, type TypeSpelling } from './type-text.js';

const WRITTEN_NAME = new RegExp(`${QUALIFIED_WORD}`, 'g');
const UNSAYABLE_TYPE = new RegExp(`${WORD_START}(?:mixed|never|void)${WORD_END}|^null$`);
const EXPRESSION_HEAD = '<?php ';
/** A longer chain of constants is taken to be a cycle. */
const MAX_INLINED_CONSTANTS = 10;

/** A native type as the index has it. `self` becomes `owner`, if there is one. */
export function spellDeclaredType(
  text: string | undefined,
  owner: ReflectedClass | undefined,
  { importer }: TypeSpelling,
): string | undefined {
  return text?.replace(WRITTEN_NAME, (word) => {
    const fqn = word.startsWith('\\') ? word.slice(1) : relativeClass(word, owner);
    return fqn === undefined ? word : importer.nameFor('class', fqn);
  });
}

function relativeClass(word: string, owner: ReflectedClass | undefined): string | undefined {
  if (owner?.declaration.kind === 'trait') return undefined;
  return word === 'self' ? owner?.name : word === 'parent' ? owner?.parent?.name : undefined;
}

/** `owner` has the text, and `self` means `selfClass`: they differ for a trait. */
function spellValue(
  text: string,
  owner: ReflectedClass,
  selfClass: ReflectedClass,
  spelling: TypeSpelling,
  depth = 0,
): string {
  const { importer, reflector } = spelling;
  const source = `${EXPRESSION_HEAD}${text};` as ByteString;
  const { scope } = owner.declaration;
  const edits: TextEdit[] = [];
  const file = parse(source);
  walk(file, (node) => {
    const hidden = privateConstantIn(node, selfClass, spelling);
    if (hidden) {
      const value = hidden.declaration?.value;
      if (value === undefined || depth > MAX_INLINED_CONSTANTS)
        throw new Refusal(`A parameter's default needs the private constant ${toText(hidden.name)}`);
      const inlined = spellValue(value, hidden.owner, selfClass, spelling, depth + 1);
      edits.push(replacement(node, textOf(file, node) === text ? inlined : `(${inlined})`));
      return false;
    }
    if (node.kind !== 'Name' || node.role === 'namespace' || node.resolved === 'static') return;
    const isRelative = node.resolved === 'self' || node.resolved === 'parent';
    const fqn = isRelative ? relativeClass(node.resolved, selfClass) : resolveName(scope, node.role, node.text);
    if (fqn === undefined) return;
    if (node.role === 'class') return void edits.push(replacement(node, importer.nameFor('class', fqn)));
    const isGlobal = fqn === node.text || (globalFallback(scope, node.role, node.text) && !reflector.findConstant(fqn));
    if (!isGlobal) edits.push(replacement(node, `\\${fqn}`));
  });
  return applyEdits(source, edits).slice(EXPRESSION_HEAD.length, -1);
}

/** Another class cannot read it, so it needs the value. */
function privateConstantIn(
  node: Node,
  selfClass: ReflectedClass,
  { reflector }: TypeSpelling,
): ReflectedConstant | undefined {
  if (node.kind !== 'ClassConstantFetch' || node.class.kind !== 'Name' || node.name.kind !== 'Identifier')
    return undefined;
  const isOwn = node.class.resolved === 'self' || equalsIgnoringCase(node.class.text, shortName(selfClass.name));
  const constant = isOwn ? reflector.members.find(selfClass, 'constant', node.name.name) : undefined;
  return constant?.visibility === 'private' && selfClass.declaration.kind !== 'trait' ? constant : undefined;
}

/** With no body. `selfClass` is what its `self` should mean. */
export function copiedSignature(
  method: ReflectedMethod,
  spelling: TypeSpelling,
  selfClass: ReflectedClass | null = method.owner,
): MethodPrototype {
  const { name, visibility, isStatic, owner, declaration } = method;
  return {
    name,
    visibility,
    isStatic,
    byReference: declaration?.returnsByRef,
    returnType: spellDeclaredType(declaration?.returnType, selfClass ?? undefined, spelling),
    parameters: (declaration?.parameters ?? []).map((parameter) => ({
      name: parameter.name,
      type: spellDeclaredType(parameter.type, selfClass ?? owner, spelling),
      byReference: parameter.byRef,
      isVariadic: parameter.variadic,
      defaultValue:
        parameter.default === undefined
          ? undefined
          : spellValue(parameter.default, owner, selfClass ?? owner, spelling),
    })),
  };
}

export function forwardedArguments(parameters: readonly ParameterPrototype[]): string {
  return parameters.map(({ name, isVariadic }) => `${isVariadic ? '...' : ''}$${name}`).join(', ');
}

/** Whether it says more than a native type can: what an array holds, or a class's type arguments. */
export function needsDocType(type: Type): boolean {
  const isTelling = (part: Type): boolean => part.kind !== 'mixed' && part.kind !== 'never';
  return alternatives(type).some((part) => {
    if (containsType(part, ({ kind }) => kind === 'template')) return false;
    if (part.kind === 'shape') return part.items.length > 0;
    if (part.kind === 'class') return !part.late && part.args.some(isTelling);
    return (part.kind === 'array' || part.kind === 'iterable') && isTelling(part.value);
  });
}

/** An inferred type as a declaration has it: natively, and in a docblock for what that cannot say. */
export function declaredTypes(
  type: Type,
  position: TypePosition,
  spelling: TypeSpelling,
): { type?: string; docType?: string } {
  const native = nativeTypeFor(type, position, spelling);
  const isSayable = !UNSAYABLE_TYPE.test(printType(widenLiterals(type)));
  const needsDoc =
    needsDocType(type) || (native === undefined && isSayable && !containsType(type, ({ kind }) => kind === 'template'));
  return { type: native, docType: needsDoc ? docTypeFor(type, spelling) : undefined };
}
