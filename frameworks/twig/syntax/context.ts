// What the writing of one tag needs to know about the others.
import { TYPE_COMMENT } from './scan.js';
import { allTags, type Expression, operandsOf, type Tag } from './tree.js';

/** Stands for the template itself, where the name of another would be. */
export const SELF = '_self';

export interface ImportedMacro {
  /** Empty if the name is computed. */
  readonly template: string;
  readonly macro: string;
}

export class TemplateContext {
  /** From `{% import 'forms.twig' as forms %}`: templates by their aliases. */
  readonly importedTemplates = new Map<string, string>([[SELF, SELF]]);
  /** From `{% from 'forms.twig' import input as field %}`, by the names that they are called by. */
  readonly importedMacros = new Map<string, ImportedMacro>();
  /** From `@var` comments and the `types` tag. Of two for one variable, the first. */
  readonly declaredTypes = new Map<string, string>();
  /** From `trans_default_domain`, as PHP. It changes as the tags are written. */
  defaultDomain?: string;

  constructor(tags: readonly Tag[]) {
    for (const { keyword, declared, values } of allTags(tags)) {
      const template = templateNamedBy(values[0]);
      for (const { name, alias, value } of declared) {
        if (keyword.text === 'import') this.importedTemplates.set(name.text, template);
        if (keyword.text === 'from') this.importedMacros.set((alias ?? name).text, { template, macro: name.text });
        const givesType = keyword.text === TYPE_COMMENT || keyword.text === 'types';
        if (givesType && value?.kind === 'string' && !this.declaredTypes.has(name.text))
          this.declaredTypes.set(name.text, value.value);
      }
    }
  }
}

function templateNamedBy(value: Expression | undefined): string {
  if (value?.kind === 'variable' && value.name === SELF) return SELF;
  return value?.kind === 'string' ? value.value : '';
}

/** The variables that exist only in the body of a `for`, a `with` or an `embed`. */
export function variablesBoundBy({ keyword, declared, values, options }: Tag): string[] {
  if (keyword.text === 'for') return declared.map(({ name }) => name.text);
  const mapping = keyword.text === 'with' ? values[0] : keyword.text === 'embed' && options.get('with');
  if (!mapping || mapping.kind !== 'mapping') return [];
  return mapping.items.flatMap(({ key, value }) => {
    if (key) return key.kind === 'string' && /^[a-zA-Z_]\w*$/.test(key.value) ? key.value : [];
    return value.kind === 'variable' ? value.name : [];
  });
}

/** The variables that these tags use outside the loops that bind them. A macro has variables of its own. */
export function unboundVariablesIn(tags: readonly Tag[]): Set<string> {
  const found = new Set<string>();
  const visitExpression = (expression: Expression, bound: readonly string[]): void => {
    if (expression.kind === 'variable' && !bound.includes(expression.name)) found.add(expression.name);
    for (const operand of operandsOf(expression)) visitExpression(operand, bound);
  };
  const visitTag = (tag: Tag, bound: readonly string[]): void => {
    if (tag.keyword.text === 'macro') return;
    for (const value of [...tag.values, ...tag.options.values()]) if (value) visitExpression(value, bound);
    const boundInside = tag.body ? [...bound, ...variablesBoundBy(tag)] : bound;
    for (const inner of tag.body ?? []) visitTag(inner, boundInside);
  };
  for (const tag of tags) visitTag(tag, []);
  return found;
}
