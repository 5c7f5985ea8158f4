import { lowerAscii } from '../../../php/text/bytes.js';

/** What a suggestion's priority starts from. */
export const Priority = {
  /** The context asks for it: a value of the expected type, a named argument. */
  expected: 700,
  /** Variables, members and keywords. */
  local: 600,
  imported: 500,
  sameNamespace: 400,
  project: 300,
  builtIn: 200,
  vendor: 100,
  namespace: 50,
} as const;

const EXACT = 1000;
const BY_HUMPS = -1000;
export const DEPRECATED = -3000;

/** Tests names against the partial word, both byte strings. */
export class Matcher {
  /** What every match starts with, ignoring case. */
  readonly stem: string;
  private readonly folded: string;
  private readonly humps: RegExp | undefined;

  constructor(readonly typed: string) {
    this.folded = lowerAscii(typed);
    const humps = /^[A-Za-z0-9]+$/.test(typed) ? typed.split(/(?=[A-Z])/) : [];
    this.humps = humps.length > 1 ? new RegExp(`^${humps.join('[a-z0-9]*')}`) : undefined;
    this.stem = (this.humps && humps[0]) ?? typed;
  }

  /** What to add to the priority of a name that matches: by its start, or by its humps (`UsRe`, `UserRepository`). */
  score(name: string): number | undefined {
    if (this.typed === '') return 0;
    if (lowerAscii(name.slice(0, this.folded.length)) !== this.folded)
      return this.humps?.test(name) ? BY_HUMPS : undefined;
    const caseBonus = name.startsWith(this.typed) ? 20 : 0;
    return caseBonus + (name.length === this.typed.length && caseBonus ? EXACT : 0);
  }
}

export function words(text: string): string[] {
  return text.split(/[ \n]+/);
}
