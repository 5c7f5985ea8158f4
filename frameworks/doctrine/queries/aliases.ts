// Works out which entity each alias of a query stands for, from the calls that built it or from its DQL:
//
//     $posts->createQueryBuilder('p')->join('p.author', 'a')         p is a Post, and a its author's class
import type { Location, Reflector, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, classTypesOf, sourceOffsetOf } from '../../../daemon/api/index.js';
import { namedInstance } from '../../classes.js';
import { readDql } from '../dql/read-dql.js';
import { anyOf, guessed, type Subject, subjectAfter, subjectNamed, UNKNOWN_SUBJECT } from '../mapping/subjects.js';
import { subjectOfRepository } from '../repositories.js';
import { JOINS, SOURCES, STATEMENTS } from './builder-methods.js';
import type { Code } from './code.js';
import { type QueryText, ROOT_ALIAS, textOf, UNKNOWN } from './text.js';
import type { BuilderCall } from './trace.js';

export interface Alias {
  readonly name: string;
  readonly location: Location | undefined;
  /** It is in the `FROM`, and not joined. */
  readonly isRoot: boolean;
  /** A class, a path such as `p.author`, or the entity of a repository. */
  readonly source: string | Subject;
}

export function aliasesOfCalls(calls: readonly BuilderCall[]): Alias[] {
  return calls.flatMap((call) => {
    const { code, node, method } = call;
    if (method === 'createquerybuilder') {
      const alias = argumentOf(node, 0, 'alias');
      const entity = alias && subjectOfRepository(code.reflector, code.receiverOf(node));
      return alias ? aliasAt(code, alias, entity ?? UNKNOWN_SUBJECT, true) : [];
    }
    const alias = JOINS.has(method) || SOURCES.has(method) ? argumentOf(node, 1, 'alias') : undefined;
    const source = argumentOf(node, 0, JOINS.has(method) ? 'join' : method);
    if (alias && source) return aliasAt(code, alias, sourceIn(code, source), SOURCES.has(method));
    // A clause may have a sub-query.
    const aliases = textsOf(call).flatMap(aliasesInText);
    return STATEMENTS.has(method) ? aliases : aliases.map((inner) => ({ ...inner, isRoot: false }));
  });
}

/** The DQL in a call's arguments. */
export function textsOf({ code, node, method }: BuilderCall): QueryText[] {
  return method.startsWith('setparameter') ? [] : node.arguments.items.map(({ value }) => textOf(code, value));
}

function sourceIn(code: Code, node: Syntax.Node): string {
  const { text } = textOf(code, node);
  const isUnknownClass = text.includes(UNKNOWN) && !text.includes('.');
  return (isUnknownClass ? namedInstance(code.typeOf(node))?.name : undefined) ?? text;
}

function aliasAt(code: Code, node: Syntax.Node, source: Alias['source'], isRoot: boolean): Alias {
  const written = textOf(code, node);
  const location = locationIn(written, 0) ?? { path: code.source.path, offset: node.start };
  return { name: written.text, location, isRoot, source };
}

export function aliasesInText(written: QueryText): Alias[] {
  return readDql(written.text).declarations.map(({ alias, offset, source, isRoot }) => ({
    name: alias,
    location: locationIn(written, offset),
    isRoot,
    source,
  }));
}

export function locationIn({ pieces }: QueryText, offset: number): Location | undefined {
  const piece = pieces.find(({ offsetInText, length }) => offsetInText <= offset && offset < offsetInText + length);
  if (!piece) return undefined;
  const { node, code } = piece;
  const index = offset - piece.offsetInText + piece.offsetInString;
  const inSource =
    node.kind === 'StringPart' ? node.start + index : sourceOffsetOf(code.source.file.source, node, index);
  return { path: code.source.path, offset: inSource };
}

/** A name in DQL as PHP has it: with no leading backslash, and none doubled. */
export function classNameIn(text: string): string {
  return text.replace(/\\+/g, '\\').replace(/^\\/, '');
}

/** The aliases that a piece of DQL may use: its own query's and then, for a sub-query, those of the queries beside it. */
export class AliasScope {
  private readonly subjects = new Map<string, Subject>();
  private outerAliases?: readonly Alias[];

  constructor(
    private readonly reflector: Reflector,
    readonly own: readonly Alias[],
    private readonly findOuter: () => readonly Alias[] = () => [],
    /** The outer aliases may be those of some other query. */
    private readonly isOuterGuess = false,
    private readonly guess?: (alias: string) => Subject,
  ) {}

  /** The same scope, in which a root or an undeclared alias of no known class is what `guess` says. */
  withGuesses(guess: (alias: string) => Subject): AliasScope {
    return new AliasScope(this.reflector, this.own, () => this.outer, this.isOuterGuess, guess);
  }

  get outer(): readonly Alias[] {
    return (this.outerAliases ??= this.findOuter());
  }

  declarationsOf(name: string): Alias[] {
    const isMeant = (alias: Alias): boolean => alias.name === name || (name === ROOT_ALIAS && alias.isRoot);
    return name === UNKNOWN ? [] : (this.own.some(isMeant) ? this.own : this.outer).filter(isMeant);
  }

  subjectOf(name: string): Subject {
    const known = this.subjects.get(name);
    if (known) return known;
    // A join may be written as one of itself.
    this.subjects.set(name, UNKNOWN_SUBJECT);
    const declarations = this.declarationsOf(name);
    const found = anyOf(declarations.map(({ source }) => this.subjectOfSource(source)));
    const isGuess = this.isOuterGuess && !declarations.some((alias) => this.own.includes(alias));
    const mayGuess = found.classes.length === 0 && declarations.every(({ isRoot }) => isRoot);
    const subject = (mayGuess ? this.guess?.(name) : undefined) ?? (isGuess ? guessed(found) : found);
    this.subjects.set(name, subject);
    return subject;
  }

  subjectOfPath([alias = '', ...steps]: readonly string[]): Subject {
    return subjectAfter(this.reflector, this.subjectOf(alias), steps);
  }

  private subjectOfSource(source: Alias['source']): Subject {
    if (typeof source !== 'string') return source;
    return source.includes('.')
      ? this.subjectOfPath(source.split('.'))
      : subjectNamed(this.reflector, classNameIn(source));
  }
}

/** DBAL's builder has the same methods, but takes SQL. */
export function isOfOtherLibrary({ code, node }: Pick<BuilderCall, 'code' | 'node'>): boolean {
  return classTypesOf(code.receiverOf(node)).some(({ name }) => /^Doctrine\\(?:DBAL|ODM|Common)\\/.test(name));
}
