// PHP's regular expressions as JSON Schema's. One that JavaScript would read differently is left out.

function ifPortable(pattern: string): string | undefined {
  const plain = pattern
    .replace(/\\(.)/g, (escape, char: string) => (/[\w$()*+\-./?[\\\]^{|}]/.test(char) ? escape : char))
    .replace(/^\\A/, '^')
    .replace(/\\z$/i, '$');
  try {
    new RegExp(plain, 'u');
    return plain;
  } catch {
    return undefined;
  }
}

/** From one with delimiters and flags, such as `/^a+$/u`. */
export function patternOfRegex(regex: string | undefined): string | undefined {
  const [, body] = /^\W([^]*)\W[uD]*$/.exec(regex ?? '') ?? [];
  return body === undefined ? undefined : ifPortable(body);
}

/** From a router's, which has to match the whole value. */
export function anchoredPattern(requirement: string): string | undefined {
  const body = requirement.replace(/^\^|(?<!\\)\$$/g, '');
  return ifPortable(body.includes('|') ? `^(?:${body})$` : `^${body}$`);
}
