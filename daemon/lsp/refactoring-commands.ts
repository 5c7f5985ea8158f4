// The commands behind code actions. Their names and positional arguments are Phpactor's, and offsets count bytes.
import { z } from 'zod';
import type { Analysis } from '../../features/analyser.js';
import type { Question } from '../../features/questions.js';
import type { ChangeSet } from '../../features/refactor/change-set.js';
import type { CodeTools } from '../../features/refactor/code/file-writer.js';
import { planNewClass } from '../../features/refactor/generate/new-class.js';
import { planImport } from '../../features/refactor/imports/unresolved-names.js';
import { planAsking } from '../../features/refactor/planning.js';
import type { Refactoring, Transformer } from '../../features/refactor/refactoring.js';
import { transformerNamed } from '../../features/refactor/transform-files.js';
import { UserError } from '../../php/text/user-error.js';
import type { Commands } from '../server/commands.js';
import { readParams } from '../server/read-params.js';
import type { PhpWorkspace } from './php-workspace.js';
import { pathOfUri } from './uris.js';
import { applyChanges } from './workspace-edits.js';

export interface RefactoringServices {
  readonly tools: CodeTools;
  readonly refactorings: readonly Refactoring[];
  readonly transformers: readonly Transformer[];
}

/** How a refactoring shows in an editor. */
interface Presentation {
  readonly kind: string;
  readonly title: string;
  /** Without one, the action carries its edit, unless there is something to ask. */
  readonly command?: string;
  /** The parameters that follow the URI in the command's arguments. */
  readonly takes?: readonly string[];
  /** An editor cannot be asked for text, so the new thing gets this name, or the like of it. */
  readonly names?: readonly [parameter: string, name: string];
}

const SELECTION = ['offset_start', 'offset_end'];

// prettier-ignore
const PRESENTATIONS: Readonly<Record<string, Presentation>> = {
  generate_method: { kind: 'quickfix.generate_member', title: 'Generate the missing method', command: 'generate_member', takes: ['offset'] },
  generate_accessor: { kind: 'quickfix.generate_accessors', title: 'Generate accessors', command: 'generate_accessors', takes: ['offset', 'names'] },
  generate_mutator: { kind: 'quickfix.generate_mutators', title: 'Generate mutators', command: 'generate_mutators', takes: ['offset', 'names'] },
  generate_decorator: { kind: 'quickfix.generate_decorator', title: 'Decorate the interface', command: 'generate_decorator', takes: ['interface', 'offset'] },
  override_method: { kind: 'quickfix.override_method', title: 'Override a method', command: 'override_method', takes: [] },
  extract_method: { kind: 'refactor.extract.method', title: 'Extract a method', command: 'extract_method', takes: SELECTION, names: ['method_name', 'newMethod'] },
  extract_expression: { kind: 'refactor.extract.expression', title: 'Extract the expression', command: 'extract_expression', takes: SELECTION, names: ['variable_name', 'newVariable'] },
  extract_constant: { kind: 'refactor.extract.constant', title: 'Extract a constant', command: 'extract_constant', takes: ['offset'], names: ['constant_name', 'NEW_CONSTANT'] },
  replace_qualifier_with_import: { kind: 'refactor.class.simplify', title: 'Replace the qualifier with an import', command: 'replace_qualifier_with_import', takes: ['offset'] },
  import_missing_classes: { kind: 'quickfix.import_class', title: 'Import all unresolved names', command: 'import_all_unresolved_names', takes: [] },
  generate_test_method: { kind: 'refactor', title: 'Generate a test method', command: 'generate_test_methods', takes: ['method'] },
  fill_object: { kind: 'quickfix.fill.object', title: "Fill the constructor's arguments" },
  fill_match_arms: { kind: 'quickfix.fill.matchArms', title: 'Fill the match arms' },
  toggle_heredoc: { kind: 'quickfix.here_doc_provider', title: 'Convert between a string and a heredoc' },
  correct_variable_name: { kind: 'quickfix.correct_variable_name', title: "Correct the variable's name" },
  correct_name: { kind: 'quickfix.correct_name', title: 'Correct the name' },
  create_named_file: { kind: 'quickfix.create_named_file', title: 'Create the missing file' },
  generate_constructor: { kind: 'refactor', title: 'Generate a constructor' },
  inline_variable: { kind: 'refactor.inline', title: 'Inline the variable' },
  expand_class_name: { kind: 'refactor.rewrite', title: 'Write the class name in full' },
  change_visibility: { kind: 'refactor.rewrite', title: 'Change the visibility' },
};

export function presentationOf({ name, summary }: Refactoring): Presentation {
  return (Object.hasOwn(PRESENTATIONS, name) ? PRESENTATIONS[name] : undefined) ?? { kind: 'refactor', title: summary };
}

/** Adds what a refactoring needs and an editor does not say. */
export function completedParameters(
  refactoring: Refactoring,
  { document }: Analysis,
  given: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const defaults: Record<string, unknown> = { offset: document.declarations.classes[0]?.offset ?? 0 };
  const [parameter, name] = presentationOf(refactoring).names ?? [];
  if (parameter && name) {
    const numbered = (number: number): string => (number > 1 ? `${name}${number}` : name);
    let number = 1;
    while (document.file.source.includes(numbered(number))) number++;
    defaults[parameter] = numbered(number);
  }
  const entries = [...Object.entries(defaults), ...Object.entries(given)];
  return Object.fromEntries(
    entries.filter(([key, value]) => key in refactoring.parameters.shape && value !== undefined && value !== null),
  );
}

export function refactoringCommands(
  php: PhpWorkspace,
  { tools, refactorings, transformers }: RefactoringServices,
): Commands {
  async function answer(name: string, { type, parameters }: Question<unknown>): Promise<unknown> {
    const label = String(parameters.label);
    if (type === 'text' && !parameters.default)
      throw new UserError(`The command needs a value for "${name}": ${label}`);
    if (type === 'text') return parameters.default;
    const chosen = await php.client.prompt(
      label,
      type === 'confirm' ? ['Yes', 'No'] : Object.keys(parameters.choices ?? {}),
    );
    if (chosen === undefined) throw new Dismissed();
    return type === 'confirm' ? chosen === 'Yes' : chosen;
  }

  async function change(
    uri: string,
    signal: AbortSignal,
    plan: (analysis: Analysis) => ChangeSet | Promise<ChangeSet>,
  ): Promise<null> {
    const { text, analysis } = await php.settled(uri, signal);
    try {
      return await applyChanges(php, await plan(analysis), text);
    } catch (error) {
      if (error instanceof Dismissed) return null;
      throw error;
    }
  }

  function refactor(uri: string, name: string, given: Record<string, unknown>, signal: AbortSignal): Promise<null> {
    const refactoring = refactorings.findLast((one) => one.name === name);
    if (!refactoring) throw new UserError(`Unknown refactoring "${name}"`);
    return change(uri, signal, async (analysis) => {
      if (refactoring.effect === 'disk') await php.project.refresh({ signal });
      return planAsking(refactoring, completedParameters(refactoring, analysis, given), { analysis, signal }, answer);
    });
  }

  const [uri, text] = [z.string(), z.string()];
  const positional = refactorings.flatMap((refactoring) => {
    const { command, takes = [] } = presentationOf(refactoring);
    const run: Commands[string] = (args, signal) => {
      const [file, ...values] = readParams(z.tuple([uri], z.unknown()), args);
      return refactor(file, refactoring.name, Object.fromEntries(takes.map((name, at) => [name, values[at]])), signal);
    };
    return command ? [[command, run] as const] : [];
  });

  return {
    ...Object.fromEntries(positional),

    'phpactor.refactor': (args, signal) => {
      const [file, name, given] = readParams(z.tuple([uri, text, z.record(text, z.unknown()).optional()]), args);
      return refactor(file, name, given ?? {}, signal);
    },

    transform: (args, signal) => {
      const [file, name] = readParams(z.tuple([uri, text]), args);
      return change(file, signal, (analysis) => transformerNamed(transformers, name).plan(analysis));
    },

    name_import: (args, signal) => {
      const kinds = z.enum(['class', 'function', 'constant']);
      const [file, offset, kind, name, alias] = readParams(
        z.tuple([uri, z.int().min(0), kinds, text, text.nullish()]),
        args,
      );
      return change(file, signal, (analysis) => planImport(tools, analysis, { offset, kind, name, alias }));
    },

    create_class: (args) => {
      const [file, variant] = readParams(z.tuple([uri, text.optional()]), args);
      const path = php.project.canonicalPath(pathOfUri(file));
      if (
        php
          .textAt(path)
          .bytes.replace(/^\s*<\?php/, '')
          .trim() !== ''
      )
        throw new UserError(`${path} is not empty`);
      return applyChanges(php, planNewClass(tools, path, variant ?? 'default'));
    },
  };
}

/** The user closed a prompt. */
class Dismissed extends Error {}
