import { lstatSync, readFileSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { filesBelow } from '../../../index-store/files/expand-path.js';
import { statOf } from '../../../index-store/files/stamp.js';
import { bytesOfBuffer, toLosslessText } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import type { AutodocContext } from '../context.js';
import type { OutputFile } from '../output-files.js';
import type { TypeScriptMode } from '../settings.js';
import { resolveOutput } from './path-prefixes.js';
import { isIdentifier, TypePrinter } from './printer.js';
import { routeTables } from './route-tables.js';
import { Shapes, type Shape } from './shapes.js';
import { taggedComments, type TaggedComment } from './source-text.js';
import { parseTag } from './tag.js';

const HEADER = '// Written by phpactor autodoc:typescript. Changes to this file are lost.';

/** Every file that has tags or is generated, as it should be. Any faulty tag fails the whole export. */
export class TypeScriptExport {
  readonly #shapes = new Map<boolean, Shapes>();
  /** For each generated file, its declarations by name, with where they were asked for. */
  readonly #generated = new Map<string, Map<string, { text: string; place: string }>>();
  readonly #errors: string[] = [];

  constructor(
    private readonly context: AutodocContext,
    private readonly expand: (path: string) => string,
  ) {}

  async files(): Promise<OutputFile[]> {
    const tables = Object.entries(this.context.settings['typescript.export_http_requests_and_responses']);
    const rewritten: OutputFile[] = [];
    for (const path of this.#sources(tables.length > 0)) {
      const original = toLosslessText(bytesOfBuffer(readFileSync(path)));
      const comments = original.includes('@autodoc') ? taggedComments(original) : [];
      if (comments.length > 0) rewritten.push({ path, original, content: this.#rewrite(path, original, comments) });
      await yieldTurn(undefined, { signal: this.context.signal });
    }
    for (const [file, filter] of tables) {
      const mode = this.#mode(undefined);
      for (const [name, schema] of await routeTables(this.context, this.#shapesFor(mode), filter))
        this.#save(
          this.#output(file).path,
          name,
          `export ${this.#declaration({ name, schema }, name, 'type', mode)}`,
          file,
        );
    }
    for (const { path } of rewritten)
      if (this.#generated.has(path)) this.#errors.push(`${path} has tags, so it cannot be generated too`);
    if (this.#errors.length > 0) throw new UserError(this.#errors.join('\n'));
    const generated = [...this.#generated].map(([path, byName]) => ({
      path,
      content: `${[HEADER, ...[...byName.values()].map(({ text }) => text)].join('\n\n')}\n`,
    }));
    return [...rewritten, ...generated];
  }

  #sources(isOptional: boolean): string[] {
    const { 'typescript.working_directory': given, 'typescript.file_extensions': extensions } = this.context.settings;
    if (given === null && isOptional) return [];
    if (given === null)
      throw new UserError('Set autodoc.typescript.working_directory to the folder of your TypeScript files');
    const folder = this.expand(given);
    if (!statOf(folder)?.isDirectory())
      throw new UserError(`autodoc.typescript.working_directory: there is no folder ${folder}`);
    return filesBelow(folder, (name) => !['.git', 'node_modules', 'vendor'].includes(name))
      .filter(
        (path) => extensions.some((one) => path.endsWith(`.${one.replace(/^\./, '')}`)) && lstatSync(path).isFile(),
      )
      .sort();
  }

  #rewrite(path: string, source: string, comments: readonly TaggedComment[]): string {
    const lineBreak = source.includes('\r\n') ? '\r\n' : '\n';
    let [text, position] = ['', 0];
    // A tag inside a declaration that is replaced goes with it.
    for (const comment of comments) {
      if (comment.end < position) continue;
      const { declaration } = comment;
      const place = `${relative(this.context.root, path)}:${comment.line}`;
      try {
        if (declaration?.end === -1) throw new UserError('The declaration under this tag never ends');
        const lines = this.#declarationFor(comment, path, place)
          .split('\n')
          .map((line) => (declaration ?? comment).indent + line);
        const hasCodeBeside = !declaration && !/^(?:\r?\n|$)/.test(source.slice(comment.end, comment.end + 2));
        text +=
          source.slice(position, declaration?.start ?? comment.end) +
          (declaration ? '' : lineBreak) +
          lines.join(lineBreak) +
          (hasCodeBeside ? lineBreak : '');
        position = declaration?.end ?? comment.end;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.#errors.push(`${place}: ${error.message}`);
      }
    }
    return text + source.slice(position);
  }

  #declarationFor({ text, declaration, indent }: TaggedComment, path: string, place: string): string {
    const tag = parseTag(text);
    const mode = this.#mode(tag.mode);
    const shape = this.#shapesFor(mode).of(tag, place);
    const name = declaration?.name ?? tag.as ?? shape.name;
    const savedAs = tag.as ?? name;
    if (!isIdentifier(savedAs)) throw new UserError(`"${savedAs}" cannot be the name of a type`);
    const modifiers = declaration?.modifiers ?? (indent === '' && !path.endsWith('.vue') ? 'export ' : '');
    const file = mode.save_types_in_single_file;
    if (!file) {
      const printed = this.#declaration(shape, name, declaration?.keyword ?? 'type', mode);
      return (printed.startsWith('interface') ? modifiers : modifiers.replace(/default\s+/, '')) + printed;
    }
    const output = this.#output(file);
    this.#save(output.path, savedAs, `export ${this.#declaration(shape, savedAs, 'type', mode)}`, place);
    const specifier = output.isPrefixed
      ? file
      : `./${relative(dirname(path), output.path).replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.\/)/, '');
    return `${modifiers.replace(/default\s+/, '')}type ${name} = import(${new TypePrinter(mode, () => undefined).literal(specifier)}).${savedAs}`;
  }

  #declaration({ schema, cases, self }: Shape, name: string, keyword: string, mode: TypeScriptMode): string {
    const shapes = this.#shapesFor(mode);
    const printer = new TypePrinter(mode, (reference) => (reference === self ? name : shapes.component(reference)));
    if (cases) return `${keyword.endsWith('enum') ? keyword : 'enum'} ${name} ${printer.enumBody(cases)}`;
    const type = printer.type(schema);
    const isObject = schema.type === 'object' && type.startsWith('{');
    return keyword === 'interface' && isObject ? `interface ${name} ${type}` : `type ${name} = ${type}`;
  }

  #save(path: string, name: string, text: string, place: string): void {
    const byName = this.#generated.get(path) ?? new Map<string, { text: string; place: string }>();
    const earlier = byName.get(name);
    if (earlier)
      throw new UserError(`The name ${name} is used at ${earlier.place} too. Give one of them another by {as: 'Name'}`);
    this.#generated.set(path, byName.set(name, { text, place }));
  }

  #output(written: string): ReturnType<typeof resolveOutput> {
    return resolveOutput(written, this.context.settings, this.context.root, this.expand);
  }

  #mode(name: string | undefined): TypeScriptMode {
    const { settings } = this.context;
    const modes = new Map(Object.entries(settings['typescript.modes']));
    if (name !== undefined && !modes.has(name))
      throw new UserError(`Unknown mode "${name}". Modes: ${[...modes.keys()].join(', ') || 'none'}`);
    return {
      indent: settings['typescript.indent'],
      string_quote: settings['typescript.string_quote'],
      add_semicolons: settings['typescript.add_semicolons'],
      show_values_for_scalar_types: settings['typescript.show_values_for_scalar_types'],
      save_types_in_single_file: settings['typescript.save_types_in_single_file'],
      ...(name === undefined ? undefined : modes.get(name)),
    };
  }

  #shapesFor({ show_values_for_scalar_types: showsValues }: TypeScriptMode): Shapes {
    const shapes = this.#shapes.get(showsValues) ?? new Shapes(this.context, showsValues);
    this.#shapes.set(showsValues, shapes);
    return shapes;
  }
}
