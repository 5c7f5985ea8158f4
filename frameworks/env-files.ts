// The variables that `.env` files and `phpunit.xml` set. Only their names are read: a value may be a secret.

/** A value in quotes may go on for lines, which could look like more variables. */
const ASSIGNMENT =
  /^([ \t]*(?:#[ \t]*(?=[A-Z][A-Z\d_]*=))?(?:export[ \t]+)?)([A-Za-z_][\w.]*)[ \t]*=[ \t]*(?:"(?:[^"\\]|\\[^])*"|'[^']*')?/gm;
const PHPUNIT_VARIABLE = /(<(?:env|server)\s+name=["'])([\w.]+)/g;

export interface EnvVariable {
  readonly name: string;
  readonly path: string;
  readonly offset: number;
  readonly isCommentedOut: boolean;
}

export function envVariablesIn(source: string, path: string): EnvVariable[] {
  const pattern = /\.xml(?:\.dist)?$/.test(path) ? PHPUNIT_VARIABLE : ASSIGNMENT;
  return Array.from(source.matchAll(pattern), ({ 1: before = '', 2: name = '', index }) => ({
    name,
    path,
    offset: index + before.length,
    isCommentedOut: before.includes('#'),
  }));
}
