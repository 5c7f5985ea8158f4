// Spells a member's name as a word, and back, from two patterns. Each has one placeholder, whose case is the name's:
//
//     spelling('get{Name}Attribute', '{snake_name}', 'property')     getFullNameAttribute and full_name
import { kebabCase, lowerFirst, snakeCase, upperFirst } from '../../php/text/letter-case.js';
import type { Spelling, WrittenAs } from './convention.js';

/** `write` puts a stem into the placeholder's case, and `read` gives the stem back. */
interface LetterCase {
  write(stem: string): string;
  read(written: string): string;
}

function camelCase(written: string): string {
  return written.replace(/(?<=[^_-])[_-]([^_-])/g, (_, first: string) => upperFirst(first));
}

const CASES: Readonly<Record<string, LetterCase>> = {
  '{name}': { write: (stem) => stem, read: (written) => written },
  '{Name}': { write: upperFirst, read: lowerFirst },
  '{camelName}': { write: (stem) => lowerFirst(camelCase(stem)), read: camelCase },
  '{snake_name}': { write: snakeCase, read: camelCase },
  '{kebab-name}': { write: kebabCase, read: camelCase },
};

class Pattern {
  private readonly prefix: string;
  private readonly suffix: string;
  private readonly letterCase: LetterCase;

  constructor(text: string) {
    const [, prefix = '', placeholder = '', suffix = ''] = /^([^{]*)(\{[^}]*\})([^{]*)$/.exec(text) ?? [];
    const letterCase = CASES[placeholder];
    if (!letterCase) throw new Error(`The pattern "${text}" needs one of ${Object.keys(CASES).join(', ')}`);
    this.prefix = prefix;
    this.suffix = suffix;
    this.letterCase = letterCase;
  }

  stemOf(written: string): string | undefined {
    const { prefix, suffix } = this;
    const fits =
      written.length > prefix.length + suffix.length && written.startsWith(prefix) && written.endsWith(suffix);
    return fits ? this.letterCase.read(written.slice(prefix.length, written.length - suffix.length)) : undefined;
  }

  filledWith(stem: string | undefined): string | undefined {
    return stem === undefined ? undefined : this.prefix + this.letterCase.write(stem) + this.suffix;
  }
}

/** The placeholders are `{name}` (as it is), `{Name}`, `{camelName}`, `{snake_name}` and `{kebab-name}`. */
export function spelling(memberPattern: string, wordPattern: string, writtenAs: WrittenAs): Spelling {
  const [member, word] = [new Pattern(memberPattern), new Pattern(wordPattern)];
  return {
    writtenAs,
    wordFor: (name) => word.filledWith(member.stemOf(name)),
    nameFor: (written) => member.filledWith(word.stemOf(written)),
  };
}
