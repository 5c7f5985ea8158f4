// Completes the name after an `@` in a template's markup: Blade's directives, and those that the project adds.
import {
  type Completor,
  derived,
  type Reflector,
  sameData,
  type Suggestion,
  type Analyser,
  templateCodeAround,
  toText,
} from '../../../daemon/api/index.js';
import { DIRECTIVES } from './syntax/directives.js';

const TYPED = /(?<![\w@])@(\w*)$/;
const MAX_NAME_BYTES = 60;
const REGISTRATION =
  /(?:::|->)(directive|if|include|aliasInclude|aliasComponent)\(\s*['"]([\w.:-]+)['"](?:\s*,\s*['"](\w+)['"])?/g;
const PROVIDER = /extends\s+\\?[\w\\]*ServiceProvider\b/;

/** The project's own, and its packages'. */
const customDirectives = derived(
  (reflector: Reflector): readonly string[] => {
    const paths = new Set([
      ...reflector.filesMentioning('blade directive'),
      ...reflector.ownFilesMatching('blade', PROVIDER),
    ]);
    const sources = [...paths]
      .filter((path) => /Provider|Blade/.test(path) && !path.includes('/Illuminate/'))
      .map((path) => reflector.declaringFile(path)?.file.source ?? '');
    const names = sources
      .flatMap((source) => [...source.matchAll(REGISTRATION)])
      .flatMap(([, method, name = '', alias]) => {
        if (method === 'if') return [name, `else${name}`, `unless${name}`, `end${name}`];
        return method === 'directive' ? name : (alias ?? name.replace(/.*\./, ''));
      });
    return [...new Set(names)];
  },
  { fallback: [], isSame: sameData },
);

export function directiveCompletor(analyser: () => Analyser): Completor {
  return {
    name: 'blade_directive',
    languages: ['blade'],
    complete({ source, offset, path, buffers, language }) {
      const [, typed] = TYPED.exec(source.slice(Math.max(0, offset - MAX_NAME_BYTES), offset)) ?? [];
      if (typed === undefined) return { suggestions: [] };
      const range = { start: offset - typed.length, end: offset };
      const { document, types } = analyser().ofBuffer(source, path, buffers, language);
      if (templateCodeAround(document.file, { start: range.start - 1, end: range.start })) return { suggestions: [] };
      const builtIn = Array.from(DIRECTIVES.values(), ({ name, takes, end }): Suggestion => {
        const hasArguments =
          takes === 'arguments' || /^(?:if|elseif|unless|for|foreach|forelse|while|switch)$/.test(name);
        const snippet = hasArguments && source[offset] !== '(' ? `${name}($1)$0` : undefined;
        return { name, type: 'keyword', range, snippet, shortDescription: end && `… @${end}` };
      });
      const custom = customDirectives(types.reflector).map((name): Suggestion => ({
        name: toText(name),
        type: 'keyword',
        range,
      }));
      const prefix = typed.toLowerCase();
      return { suggestions: [...builtIn, ...custom].filter(({ name }) => name.toLowerCase().startsWith(prefix)) };
    },
  };
}
