import type { Analyser } from '../../analyser.js';
import type { Documentation } from '../../render/documentation.js';
import { type CompletionRequest, type Completor, type Suggestions } from '../completor.js';
import { NO_OFFERS, type Context, type NameOptions, type Offers } from './context.js';
import { Cursor } from './cursor.js';
import { completeAnnotations, completeDocblock } from './docblocks.js';
import { completeKeywords, completeTypeKeywords } from './keywords.js';
import { completeMembers } from './members.js';
import { completeNamedArguments } from './named-arguments.js';
import { CLASS_FILTERS, completeImports, completeNames } from './names.js';
import type { ClassUse } from './place.js';
import { completeExpected, completeKeys } from './values.js';
import { completeVariables } from './variables.js';

type Rule = (context: Context) => Offers | Promise<Offers>;

/** By their names in the settings. */
const RULES = {
  class_member: completeMembers,
  local_variable: completeVariables,
  worse_parameter: (context) => completeExpected(context, false),
  constructor: (context: Context) => completeExpected(context, true),
  named_parameter: completeNamedArguments,
  subscript: completeKeys,
  keyword: completeKeywords,
  expression_name_search: completeExpressionNames,
  class_like: classesFor('extends', 'interface', 'trait'),
  attribute: classesFor('attribute'),
  type: completeTypes,
  use: completeImports,
  docblock: completeDocblock,
  doctrine_annotation: completeAnnotations,
} satisfies Record<string, Rule>;

export type PhpCompletorName = keyof typeof RULES;
export const PHP_COMPLETOR_NAMES = Object.keys(RULES) as PhpCompletorName[];

/** Those that offer what some class declares. */
const NEED_TYPES: ReadonlySet<PhpCompletorName> = new Set(['class_member', 'named_parameter', 'subscript']);
const INDEX_IS_BEING_BUILT = 'The index is still being built, so some suggestions may be missing';

export interface PhpCompletionOptions {
  readonly snippets: boolean;
  readonly names: NameOptions;
}

/** Makes the completors for PHP, which share one analysis of each request. */
export class PhpCompletors {
  private readonly contexts = new WeakMap<CompletionRequest, Context | undefined>();

  constructor(
    private readonly analyser: Analyser,
    private readonly docs: Documentation,
    private readonly options: PhpCompletionOptions,
  ) {}

  completor(name: PhpCompletorName): Completor {
    return {
      name,
      complete: async (request) => {
        const context = this.contextOf(request);
        if (!context) return { suggestions: [] };
        const wasIndexed = context.cursor.analysis.view.isComplete;
        const found = await this.suggest(name, context);
        if (!wasIndexed) return this.duringFirstIndex(name, request, context, found);
        // The receiver's class may be in a file that the index has yet to take in.
        const isLacking =
          name === 'class_member' && found.suggestions.length === 0 && context.cursor.analysis.view.hasMissedClass;
        if (!isLacking || !(await context.project.settle(request.signal))) return found;
        return this.suggest(name, { ...context, cursor: new Cursor(this.analyser, request) });
      },
    };
  }

  /** Composer's rules find most classes with no index. For the others, a small project's index is waited for. */
  private async duringFirstIndex(
    name: PhpCompletorName,
    request: CompletionRequest,
    context: Context,
    found: Suggestions,
  ): Promise<Suggestions> {
    const { project, cursor } = context;
    const hasNoMembers = name === 'class_member' && cursor.place.kind === 'member' && found.suggestions.length === 0;
    const isLacking = hasNoMembers || (NEED_TYPES.has(name) && cursor.analysis.view.hasMissedClass === true);
    if (!isLacking && !found.isIncomplete) return found;
    if (isLacking) await project.catchUp(request.signal);
    if (!project.view().isComplete) return { ...found, isIncomplete: true, issue: INDEX_IS_BEING_BUILT };
    return isLacking ? this.suggest(name, { ...context, cursor: new Cursor(this.analyser, request) }) : found;
  }

  private async suggest(name: PhpCompletorName, context: Context): Promise<Suggestions> {
    const { offers, isIncomplete } = await RULES[name](context);
    return { suggestions: context.cursor.suggest(offers, this.options.snippets), isIncomplete };
  }

  private contextOf(request: CompletionRequest): Context | undefined {
    if (!this.contexts.has(request)) {
      // If the analysis fails, only the first completor tries it and reports it.
      this.contexts.set(request, undefined);
      const { analyser, docs } = this;
      const cursor = Cursor.of(analyser, request);
      this.contexts.set(request, {
        cursor,
        project: analyser.project,
        docs,
        names: this.options.names,
        signal: request.signal,
      });
    }
    return this.contexts.get(request);
  }
}

function classesFor(...uses: ClassUse[]): Rule {
  return (context) => {
    const { place } = context.cursor;
    return place.kind === 'class' && uses.includes(place.use)
      ? completeNames(context, CLASS_FILTERS[place.use])
      : NO_OFFERS;
  };
}

function completeExpressionNames(context: Context): Offers | Promise<Offers> {
  const { place } = context.cursor;
  if (place.kind !== 'expression') return classesFor('new', 'instanceof', 'any')(context);
  return completeNames(context, {
    kinds: place.isConstant ? ['class', 'constant'] : ['class', 'function', 'constant'],
    needsWord: true,
  });
}

async function completeTypes(context: Context): Promise<Offers> {
  const { place } = context.cursor;
  const slot =
    place.kind === 'type'
      ? place.slot
      : place.kind === 'classBody' && place.modifiers.length > 0
        ? 'property'
        : undefined;
  if (!slot) return classesFor('catch')(context);
  const classes = await completeNames(context, { ...CLASS_FILTERS.type, needsWord: true });
  return { ...classes, offers: [...completeTypeKeywords(context, slot).offers, ...classes.offers] };
}
