import type {
  AttributeGroup,
  ClassLike,
  ConstantItem,
  Identifier,
  Member,
  Modifier,
  Name,
  PropertyHook,
  PropertyItem,
  TraitRule,
} from '../ast.js';
import { qualify } from '../names.js';
import { parseOptionalArguments } from './arguments.js';
import { parseHooks, parseInitializer, parseMethod, parsePreamble, type Preamble } from './functions.js';
import { checkModifiers, isModifier, parseModifiers, takeModifier } from './modifiers.js';
import {
  atMemberName,
  isName,
  parseClassName,
  parseClassNames,
  parseIdentifier,
  parseMemberIdentifier,
  parseType,
  startsType,
  takeIdentifier,
  takeVariable,
} from './names-and-types.js';
import { NONE, type Parser } from './parser-state.js';
import { indentBeyond, isDebris, isStrayBrace, openBody, startsMemberOnly } from './recovery.js';
import { parseExpression } from './expressions.js';
import type { Token } from './tokens.js';

export function parseConstantItems(parser: Parser, parseName: (parser: Parser) => Identifier): ConstantItem[] {
  const items: ConstantItem[] = [];
  do {
    const name = parseName(parser);
    const value = parser.expect('=') ? parser.expression() : parser.missing();
    items.push({ kind: 'ConstantItem', start: name.start, end: parser.previousEnd, name, value });
  } while (parser.accept(','));
  return items;
}

function parseConstants(parser: Parser, { start, doc, attributes }: Preamble, modifiers: readonly Modifier[]): Member {
  parser.next();
  const next = parser.peek();
  const isTyped = (startsType(parser.token) || parser.at('static')) && next !== '=' && next !== ';';
  const type = isTyped ? parseType(parser, true) : undefined;
  const items = parseConstantItems(parser, parseMemberIdentifier);
  parser.expect(';');
  return { kind: 'ClassConstantGroup', start, end: parser.previousEnd, doc, attributes, modifiers, type, items };
}

function parseProperties(parser: Parser, { start, doc, attributes }: Preamble, modifiers: readonly Modifier[]): Member {
  if (modifiers.length === 0) parser.expected('a method, property or constant');
  const type = startsType(parser.token) ? parseType(parser, false) : undefined;
  const items: PropertyItem[] = [];
  do {
    if (!parser.at('variable')) parser.expected(type === undefined ? 'a method, property or constant' : 'a property');
    if (!parser.at('variable') && !parser.at('$')) break;
    const variable = takeVariable(parser);
    const name: Identifier = { kind: 'Identifier', start: variable.start, end: variable.end, name: variable.name };
    const value = parseInitializer(parser);
    items.push({ kind: 'PropertyItem', start: name.start, end: parser.previousEnd, name, default: value });
  } while (parser.accept(','));
  let hooks: readonly PropertyHook[] = NONE;
  if (items.length === 1 && parser.at('{')) hooks = parseHooks(parser, start);
  else parser.expect(';');
  return { kind: 'PropertyGroup', start, end: parser.previousEnd, doc, attributes, modifiers, type, items, hooks };
}

function parseTraitRule(parser: Parser): TraitRule {
  const start = parser.start;
  const trait = parser.at('qualified name') || parser.peek() === '::' ? parseClassName(parser) : undefined;
  if (trait !== undefined) parser.expect('::');
  const method = parseMemberIdentifier(parser);
  let insteadOf: readonly Name[] = NONE;
  let modifier: Modifier | undefined;
  let alias: Identifier | undefined;
  if (trait !== undefined && parser.accept('insteadof')) {
    insteadOf = parseClassNames(parser);
  } else if (parser.expect('as')) {
    if (isModifier(parser.token) && !parser.at('var')) modifier = takeModifier(parser);
    if (modifier === undefined) alias = parseMemberIdentifier(parser);
    else if (atMemberName(parser)) alias = takeIdentifier(parser);
    if (modifier !== undefined) checkModifiers(parser, [modifier], 'a method');
  }
  parser.expect(';');
  const end = parser.previousEnd;
  return {
    kind: 'TraitRule',
    start: Math.min(start, (trait ?? method).start),
    end,
    trait,
    method,
    insteadOf,
    modifier,
    alias,
  };
}

function parseTraitUse(parser: Parser, { start, doc, attributes }: Preamble): Member {
  if (attributes.length > 0) parser.report('A trait use cannot have attributes');
  parser.next();
  const traits = parseClassNames(parser);
  const rules: TraitRule[] = [];
  if (parser.accept('{')) {
    for (let last = -1; parser.start > last && (atMemberName(parser) || isName(parser.token));) {
      if (parser.repairs !== undefined && indentBeyond(parser, start) <= 0 && startsMemberOnly(parser)) break;
      last = parser.start;
      rules.push(parseTraitRule(parser));
    }
    parser.close('}');
  } else {
    parser.expect(';');
  }
  return { kind: 'TraitUse', start, end: parser.previousEnd, doc, traits, rules };
}

function parseEnumCase(parser: Parser, { start, doc, attributes }: Preamble): Member {
  parser.next();
  const name = parseMemberIdentifier(parser);
  const value = parseInitializer(parser);
  parser.expect(';');
  return { kind: 'EnumCase', start, end: parser.previousEnd, doc, attributes, name, value };
}

/** In a broken file, modifiers end with their line, so that a lone `public` leaves the next member whole. */
function parseMemberModifiers(parser: Parser): readonly Modifier[] {
  if (parser.repairs === undefined) return parseModifiers(parser);
  const modifiers: Modifier[] = [];
  while (isModifier(parser.token) && (modifiers.length === 0 || indentBeyond(parser, parser.statementStart) > 0)) {
    modifiers.push(takeModifier(parser));
  }
  return modifiers;
}

function parseMember(parser: Parser): Member {
  const preamble = parsePreamble(parser);
  const modifiers = parseMemberModifiers(parser);
  switch (parser.token) {
    case 'function':
      checkModifiers(parser, modifiers, 'a method');
      return parseMethod(parser, preamble, modifiers);
    case 'const':
      checkModifiers(parser, modifiers, 'a constant');
      return parseConstants(parser, preamble, modifiers);
    case 'case':
      checkModifiers(parser, modifiers, 'an enum case');
      return parseEnumCase(parser, preamble);
    case 'use':
      checkModifiers(parser, modifiers, 'a trait use');
      return parseTraitUse(parser, preamble);
    default:
      checkModifiers(parser, modifiers, 'a property');
      return parseProperties(parser, preamble, modifiers);
  }
}

function startsMember(token: Token): boolean {
  return (
    isModifier(token) ||
    token === 'function' ||
    token === 'const' ||
    token === 'case' ||
    token === 'use' ||
    token === '#['
  );
}

/** Whether a class, interface, trait or enum is declared from here on. */
export function atClassLike(parser: Parser): boolean {
  let token = parser.token;
  for (let distance = 1; distance < 4 && (token === 'abstract' || token === 'final' || token === 'readonly');) {
    token = parser.peek(distance++);
  }
  return token === 'class' || token === 'interface' || token === 'trait' || token === 'enum';
}

/** A `}` before a member closes no class; an earlier brace was lost. */
function closesTooEarly(parser: Parser): boolean {
  const next = parser.peek();
  return next === 'public' || next === 'protected' || next === 'private';
}

function skipNonMember(parser: Parser): void {
  parser.expected('a method, property or constant');
  const { token, start } = parser;
  if (token === '{') parser.rules.block(parser, start);
  else if (token === "'" || token === '"' || token === '<<<' || token === 'function') parseExpression(parser, 0);
  if (parser.start === start) parser.next();
}

function parseMembers(parser: Parser, classStart: number, isAnonymous: boolean): Member[] {
  const { statementStart, isMuted } = parser;
  const members: Member[] = [];
  let brokenStart = -1;
  parser.descend(2);
  parser.classDepth++;
  while (parser.token !== 'end of file') {
    const { start, token } = parser;
    if (brokenStart >= 0 && !isDebris(parser, brokenStart)) brokenStart = -1;
    parser.isMuted = isMuted || brokenStart >= 0;
    parser.statementStart = start;
    if (token === '}') {
      if (parser.repairs === undefined) break;
      if (!(brokenStart >= 0 && isStrayBrace(parser, classStart)) && (isAnonymous || !closesTooEarly(parser))) break;
      parser.unexpected();
      parser.next();
    } else if (parser.repairs !== undefined && endsUnclosedClass(parser, classStart)) {
      break;
    } else if (startsMember(token) && !(brokenStart >= 0 && token === 'function' && parser.peek() === '(')) {
      members.push(parseMember(parser));
    } else if (brokenStart < 0 && (isName(token) || token === 'variable')) {
      members.push(parseMember(parser));
    } else {
      skipNonMember(parser);
    }
    if (brokenStart < 0 && parser.faultOffset >= start && (parser.isBroken(start) || !startsMember(token)))
      brokenStart = start;
  }
  parser.depth -= 2;
  parser.classDepth--;
  parser.statementStart = statementStart;
  parser.isMuted = isMuted;
  return members;
}

function endsUnclosedClass(parser: Parser, classStart: number): boolean {
  const indent = indentBeyond(parser, classStart);
  return indent <= 0 && (atClassLike(parser) || parser.repairs?.trustsLayout === true);
}

/** At the modifiers or the keyword. */
// prettier-ignore
export function parseClassLike(parser: Parser, preamble: Preamble, isAnonymous = false): ClassLike {
  const { start, doc, attributes } = preamble;
  const modifiers = parseModifiers(parser);
  checkModifiers(parser, modifiers, isAnonymous ? 'an anonymous class' : 'a class');
  const token = parser.token;
  const classKind = token === 'interface' || token === 'trait' || token === 'enum' ? token : 'class';
  if (classKind !== 'class' && (modifiers.length > 0 || isAnonymous)) parser.expected('"class"');
  parser.expect(classKind);
  const name = isAnonymous ? undefined : parseIdentifier(parser);
  const fqn = name === undefined ? `class@anonymous:${start}` : qualify(parser.scope.namespace, name.name);
  const list = isAnonymous ? parseOptionalArguments(parser) : undefined;
  const backingType = classKind === 'enum' && parser.accept(':') ? parseType(parser, true) : undefined;
  let parents: readonly Name[] = NONE;
  if (classKind === 'interface' && parser.accept('extends')) parents = parseClassNames(parser);
  else if (classKind === 'class' && parser.accept('extends')) parents = [parseClassName(parser)];
  const canImplement = classKind === 'class' || classKind === 'enum';
  const interfaces = canImplement && parser.accept('implements') ? parseClassNames(parser) : NONE;
  const bodyStart = parser.token === '{' ? parser.start : parser.previousEnd;
  let members: readonly Member[] = NONE;
  if (openBody(parser, start) || (!isAnonymous && startsMemberOnly(parser))) {
    members = parseMembers(parser, start, isAnonymous);
    parser.close('}');
  }
  const end = parser.previousEnd;
  return {
    kind: 'ClassLike', start, end, doc, attributes, modifiers, classKind, name, fqn, arguments: list, backingType,
    extends: parents, implements: interfaces, bodyRange: { start: bodyStart, end }, members,
  };
}

export function parseAnonymousClass(parser: Parser, start: number, attributes: readonly AttributeGroup[]): ClassLike {
  parser.descend(1);
  const node = parseClassLike(parser, { start, doc: parser.doc, attributes }, true);
  parser.depth--;
  return node;
}
