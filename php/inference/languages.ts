import type { DeclaringFile, Reflector } from '../reflection/reflector.js';
import type { TemplateSyntax } from '../syntax/templates/language.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import type { Type } from '../types/type.js';
import { type Binding, EMPTY_SCOPE, type Scope } from './scope.js';

/** A language other than PHP, whose files every feature then works in. */
export interface Language extends TemplateSyntax {
  /**
   * What a template gets from those who render it, by names with no `$`. With `this`, it is code of that class.
   * It must read the project only through the reflector, `derived()` and `watched()`.
   */
  variablesOf?(template: DeclaringFile, reflector: Reflector): ReadonlyMap<string, Type>;
  /** The files that get the template's variables without being passed them, such as those that it includes. */
  filesSharingVariablesOf?(template: DeclaringFile, reflector: Reflector): readonly string[];
}

export interface ScriptStart {
  readonly scope: Scope;
  /** The class whose private members the script may use. */
  readonly class: ReflectedClass | undefined;
}

export function languageOf(languages: readonly Language[], { file }: DeclaringFile): Language | undefined {
  return file.template && languages.find(({ name }) => name === file.template?.language);
}

/** What the top level of a file starts with. In plain PHP that is nothing, though any variable may exist. */
export function scriptStart(
  { languages, reflector }: { readonly languages: readonly Language[]; readonly reflector: Reflector },
  source: DeclaringFile,
): ScriptStart {
  const language = languageOf(languages, source);
  const received = language?.variablesOf?.(source, reflector) ?? new Map<string, Type>();
  // Someone who is not known may render the template without a variable, so none is certain to be set.
  const variables = new Map<string, Binding>(
    Array.from(received, ([name, type]) => [`$${name}`, { type, isUncertain: name !== 'this' }]),
  );
  const self = received.get('this');
  const own = self?.kind === 'class' ? reflector.findClass(self.name) : undefined;
  return { scope: { ...EMPTY_SCOPE, variables, isOpen: true }, class: own };
}
