import type { Range } from '../../text/bytes.js';
import type {
  ArrowFunction,
  AttributeGroup,
  Block,
  Closure,
  ClosureUse,
  Comment,
  Expression,
  FunctionDefinition,
  Method,
  Modifier,
  Parameter,
  PropertyHook,
  TypeNode,
} from '../ast.js';
import { qualify } from '../names.js';
import { parseAttributes } from './arguments.js';
import { checkModifiers, isModifier, parseModifiers } from './modifiers.js';
import {
  parseIdentifier,
  parseMemberIdentifier,
  parseType,
  parseVariable,
  startsType,
  takeIdentifier,
} from './names-and-types.js';
import { MAX_NESTING, NONE, type Parser } from './parser-state.js';
import { continuesList, isOutdented, skipBalanced } from './recovery.js';
import { skipsBrackets } from './skipping.js';
import type { Token } from './tokens.js';

/** What comes before the keyword of a declaration. */
export interface Preamble {
  readonly start: number;
  readonly doc: Comment | undefined;
  readonly attributes: readonly AttributeGroup[];
}

interface Parameters {
  readonly parameters: readonly Parameter[];
  readonly parameterList: Range;
}

export function parsePreamble(parser: Parser): Preamble {
  const { start, doc } = parser;
  const attributes = parseAttributes(parser);
  return { start, doc: parser.doc ?? doc, attributes };
}

export function parseInitializer(parser: Parser): Expression | undefined {
  return parser.accept('=') ? parser.expression() : undefined;
}

function startsParameter(token: Token): boolean {
  return token === 'variable' || token === '#[' || token === '&' || startsType(token) || isModifier(token);
}

// prettier-ignore
function parseParameter(parser: Parser): Parameter {
  const { start, doc, attributes } = parsePreamble(parser);
  const modifiers = parseModifiers(parser);
  if (modifiers.length > 0) checkModifiers(parser, modifiers, 'a parameter');
  const type = startsType(parser.token) ? parseType(parser, false) : undefined;
  const byRef = parser.accept('&');
  const variadic = parser.accept('...');
  const variable = parseVariable(parser);
  const value = parseInitializer(parser);
  const hooks = parser.token === '{' && hooksFollow(parser) ? parseHooks(parser, start) : NONE;
  return {
    kind: 'Parameter', start: Math.min(start, variable.start), end: parser.previousEnd, doc, attributes, modifiers,
    type, byRef, variadic, variable, default: value, hooks,
  };
}

/** In a broken file, a brace after a parameter more likely opens the body of a function that lost its `)`. */
function hooksFollow(parser: Parser): boolean {
  if (parser.repairs === undefined) return true;
  const first = parser.peek();
  if (first !== 'identifier') return first === 'final' || first === '&' || first === '#[';
  return /^[ \t\r\n]*[gs]et\b/i.test(parser.source.slice(parser.end, parser.end + 200));
}

function parseParameters(parser: Parser): Parameters {
  const start = parser.start;
  if (!parser.expect('(')) {
    return { parameters: NONE, parameterList: { start: parser.previousEnd, end: parser.previousEnd } };
  }
  const parameters: Parameter[] = [];
  parser.descend(2);
  if (parser.token !== ')' && !(parser.repairs !== undefined && startsNextMember(parser))) {
    do parameters.push(parseParameter(parser));
    while (continuesList(parser, ')', startsParameter) && !(parser.repairs !== undefined && startsNextMember(parser)));
  }
  parser.depth -= 2;
  parser.close(')');
  return { parameters, parameterList: { start, end: parser.previousEnd } };
}

function startsNextMember(parser: Parser): boolean {
  return isModifier(parser.token) && isOutdented(parser, parser.statementStart);
}

function parseReturnType(parser: Parser): TypeNode | undefined {
  return parser.accept(':') ? parseType(parser, true) : undefined;
}

function parseNamedBody(parser: Parser, ownerStart: number): Block {
  const { start } = parser;
  if (parser.token !== '{' || !skipsBrackets(parser, ownerStart)) return parser.rules.block(parser, ownerStart);
  return (
    parser.deferBody?.(parser, start) ?? {
      kind: 'Block',
      start,
      end: parser.previousEnd,
      statements: NONE,
      isSkipped: true,
    }
  );
}

/** Starts to look for `yield`, and gives what `endBody` needs. */
function beginBody(parser: Parser): boolean {
  const outer = parser.sawYield;
  parser.sawYield = false;
  return outer;
}

/** Whether the body had a `yield`. */
function endBody(parser: Parser, outer: boolean): boolean {
  const isGenerator = parser.sawYield;
  parser.sawYield = outer;
  return isGenerator;
}

// prettier-ignore
function parseHook(parser: Parser): PropertyHook {
  const { start, doc, attributes } = parsePreamble(parser);
  const modifiers = parseModifiers(parser);
  checkModifiers(parser, modifiers, 'a property hook');
  const byRef = parser.accept('&');
  const name = parseIdentifier(parser);
  const { parameters, parameterList } = parser.token === '('
    ? parseParameters(parser)
    : { parameters: NONE, parameterList: { start: name.end, end: name.end } };
  const outer = beginBody(parser);
  let body: Block | Expression | undefined;
  if (parser.token === '{') {
    body = parser.rules.block(parser, start);
  } else {
    if (parser.accept('=>')) body = parser.expression();
    parser.expect(';');
  }
  return {
    kind: 'PropertyHook', start, end: parser.previousEnd, doc, attributes, modifiers, byRef, name, parameters,
    parameterList, returnType: undefined, isGenerator: endBody(parser, outer), body,
  };
}

/** At a `{`. */
export function parseHooks(parser: Parser, ownerStart: number): PropertyHook[] {
  const hooks: PropertyHook[] = [];
  parser.next();
  parser.descend(2);
  if (parser.depth > MAX_NESTING) {
    parser.reportNesting();
    skipBalanced(parser);
  }
  while (parser.token === 'identifier' || parser.token === '&' || parser.token === '#[' || isModifier(parser.token)) {
    if (parser.repairs !== undefined && startsNextMember(parser)) break;
    if (parser.isBroken(ownerStart) && isOutdented(parser, ownerStart)) break;
    hooks.push(parseHook(parser));
  }
  parser.depth -= 2;
  parser.close('}');
  return hooks;
}

/** At `function`. */
// prettier-ignore
export function parseFunction(parser: Parser, { start, doc, attributes }: Preamble): FunctionDefinition {
  parser.next();
  const byRef = parser.accept('&');
  const name = parser.token === 'readonly' ? takeIdentifier(parser) : parseIdentifier(parser);
  const { parameters, parameterList } = parseParameters(parser);
  const returnType = parseReturnType(parser);
  const outer = beginBody(parser);
  const body = parseNamedBody(parser, start);
  return {
    kind: 'Function', start, end: parser.previousEnd, doc, attributes, byRef, name,
    fqn: qualify(parser.scope.namespace, name.name), parameters, parameterList, returnType,
    isGenerator: endBody(parser, outer), body,
  };
}

/** At `function`. */
// prettier-ignore
export function parseMethod(parser: Parser, preamble: Preamble, modifiers: readonly Modifier[]): Method {
  const { start, attributes } = preamble;
  const doc = parser.doc ?? preamble.doc;
  parser.next();
  const byRef = parser.accept('&');
  const name = parseMemberIdentifier(parser);
  const { parameters, parameterList } = parseParameters(parser);
  const returnType = parseReturnType(parser);
  const outer = beginBody(parser);
  const body = parser.accept(';') ? undefined : parseNamedBody(parser, start);
  return {
    kind: 'Method', start, end: parser.previousEnd, doc, attributes, modifiers, byRef, name, parameters,
    parameterList, returnType, isGenerator: endBody(parser, outer), body,
  };
}

function parseClosureUses(parser: Parser): readonly ClosureUse[] {
  if (!parser.accept('use') || !parser.expect('(')) return NONE;
  const uses: ClosureUse[] = [];
  do {
    const start = parser.start;
    const byRef = parser.accept('&');
    const variable = parseVariable(parser);
    uses.push({ kind: 'ClosureUse', start: Math.min(start, variable.start), end: variable.end, variable, byRef });
  } while (parser.accept(',') && parser.token !== ')');
  parser.close(')');
  return uses;
}

/** At `static`, `function` or `fn`. */
// prettier-ignore
export function parseClosure(parser: Parser, { start, doc, attributes }: Preamble): Closure | ArrowFunction {
  const isStatic = parser.accept('static');
  const isArrow = parser.accept('fn');
  if (!isArrow) parser.expect('function');
  const byRef = parser.accept('&');
  const { parameters, parameterList } = parseParameters(parser);
  const uses = isArrow ? NONE : parseClosureUses(parser);
  const returnType = parseReturnType(parser);
  const outer = beginBody(parser);
  if (isArrow) {
    const body = parser.expect('=>') ? parser.expression() : parser.missing();
    return {
      kind: 'ArrowFunction', start, end: parser.previousEnd, doc, attributes, isStatic, byRef, parameters,
      parameterList, returnType, isGenerator: endBody(parser, outer), body,
    };
  }
  const body = parser.rules.block(parser, start);
  return {
    kind: 'Closure', start, end: parser.previousEnd, doc, attributes, isStatic, byRef, parameters, parameterList,
    uses, returnType, isGenerator: endBody(parser, outer), body,
  };
}
