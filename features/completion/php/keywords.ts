import type { ClassLike, Node } from '../../../php/syntax/ast.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor } from './cursor.js';
import { Priority, words } from './matching.js';
import { completeMethodNames } from './method-names.js';
import type { TypeSlot } from './place.js';

const CONSTANT_EXPRESSION = words(`true false null new array __CLASS__ __DIR__ __FILE__ __FUNCTION__ __LINE__ __METHOD__
  __NAMESPACE__ __TRAIT__`);
const EXPRESSION = words(`clone function fn match isset empty list print throw static exit die include include_once
  require require_once`);
const STATEMENT = words('return if foreach for while do switch try echo unset global goto');
const TOP_LEVEL = words('namespace use class interface trait enum abstract final readonly const declare');
const VISIBILITIES = words('public protected private');
const TYPES = words('string int bool float array iterable object callable mixed null false true');
const LOOPS = words('For Foreach While DoWhile Switch');

/** The first PHP version that has each of the newer words. */
const SINCE: Readonly<Record<string, number>> = {
  fn: 70400,
  match: 80000,
  mixed: 80000,
  enum: 80100,
  never: 80100,
  readonly: 80100,
};

export function completeKeywords(context: Context): Offers {
  const { cursor } = context;
  if (cursor.place.kind === 'methodName') return completeMethodNames(context, cursor.place);
  return offerKeywords(context, keywordsAt(cursor));
}

/** `int`, `self` and the like. */
export function completeTypeKeywords(context: Context, slot: TypeSlot): Offers {
  const { cursor } = context;
  const relative = relativeClasses(cursor).filter((word) => word !== 'static' || slot === 'return');
  const types = TYPES.filter((word) => word !== 'callable' || slot !== 'property');
  return offerKeywords(context, [...types, ...relative, ...(slot === 'return' ? ['void', 'never'] : [])]);
}

function offerKeywords({ cursor, project }: Context, keywords: readonly string[]): Offers {
  if (keywords.length === 0 || cursor.qualifier !== '') return NO_OFFERS;
  const version = project.phpVersion.id;
  const known = [...new Set(keywords)].filter((word) => (SINCE[word] ?? 0) <= version);
  // With nothing typed, a variable or an import is the likelier start of an expression.
  const isUnlikely = cursor.word.typed === '' && cursor.place.kind === 'expression';
  return { offers: cursor.offerWords(known, 'keyword', isUnlikely ? Priority.builtIn : Priority.local) };
}

function keywordsAt(cursor: Cursor): readonly string[] {
  const { place, nodes, before } = cursor;
  switch (place.kind) {
    case 'keyword':
      return place.keywords;
    case 'classBody':
      return memberKeywords(place.class, place.modifiers);
    case 'type':
      return place.slot === 'promotable' ? unusedModifiers(words(/[^(,]*$/.exec(before)?.[0] ?? ''), ['readonly']) : [];
    case 'import':
      return /\buse[ \t]+$/i.test(before) ? ['function', 'const'] : [];
    case 'class':
      if (place.use === 'new') return [...relativeClasses(cursor), 'class'];
      return place.use === 'instanceof' || place.use === 'any' ? relativeClasses(cursor) : [];
    case 'expression': {
      const constant = [...CONSTANT_EXPRESSION, ...relativeClasses(cursor)];
      if (place.isConstant) return constant.filter((word) => word !== 'static');
      const isInFunction = nodes.some((node) => 'returnType' in node);
      return [
        ...(place.isStatement ? statementKeywords(nodes) : []),
        ...(nodes.at(-3)?.kind === 'MatchArm' ? ['default'] : []),
        ...constant,
        ...EXPRESSION,
        ...(isInFunction ? ['yield'] : []),
      ];
    }
    default:
      return [];
  }
}

function relativeClasses({ nodes }: Cursor): string[] {
  const owner = nodes.findLast((node) => node.kind === 'ClassLike');
  if (!owner) return [];
  return ['self', 'static', ...(owner.extends.length > 0 || owner.classKind === 'trait' ? ['parent'] : [])];
}

function unusedModifiers(given: readonly string[], others: readonly string[]): string[] {
  const visibilities = given.some((word) => VISIBILITIES.includes(word)) ? [] : VISIBILITIES;
  return [...visibilities, ...others].filter((word) => !given.includes(word));
}

function memberKeywords({ classKind, modifiers }: ClassLike, given: readonly string[]): string[] {
  if (classKind === 'interface')
    return ['public', 'function', 'static', 'const'].filter((word) => !given.includes(word));
  const mayBeAbstract = classKind === 'trait' || modifiers.some(({ name }) => name === 'abstract');
  return unusedModifiers(given, [
    'function',
    'static',
    'final',
    ...(given.includes('static') ? [] : ['const']),
    ...(mayBeAbstract ? ['abstract'] : []),
    ...(classKind === 'enum' ? [] : ['readonly']),
    ...(given.length > 0 ? [] : classKind === 'enum' ? ['case', 'use'] : ['use']),
  ]);
}

/** `nodes` ends in the statement, its expression and its name. */
function statementKeywords(nodes: readonly Node[]): string[] {
  const functionIndex = nodes.findLastIndex((node) => 'returnType' in node);
  const [holder, statement] = [nodes.at(-4), nodes.at(-3)];
  const isTopLevel = holder?.kind === 'SourceFile' || nodes.at(-5)?.kind === 'Namespace';
  let previous: Node | undefined;
  if (holder && statement) forEachChild(holder, (child) => void (child.end <= statement.start && (previous = child)));
  return [
    ...(previous?.kind === 'If' && !previous.else ? ['else', 'elseif'] : []),
    ...(previous?.kind === 'Try' && !previous.finally ? ['catch', 'finally'] : []),
    ...(holder?.kind === 'SwitchCase' ? ['case', 'default'] : []),
    ...STATEMENT,
    ...(nodes.slice(functionIndex + 1).some(({ kind }) => LOOPS.includes(kind)) ? ['break', 'continue'] : []),
    ...(isTopLevel ? TOP_LEVEL : []),
  ];
}
