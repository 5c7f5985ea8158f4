// Merges the docblocks of php/builtins/overlay/ into the data. Only names and docblocks are read from those files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILTINS_FOLDER } from '../../index-store/builtin-source.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import type { Declaration, FileDeclarations } from '../../php/reflection/declarations.js';
import { symbolKey, type NameKind } from '../../php/syntax/names.js';
import { parse } from '../../php/syntax/parser.js';
import { bytesOfBuffer } from '../../php/text/bytes.js';
import type { SymbolRecord, Tables } from './tables.js';

interface Documented {
  readonly name: string;
  readonly tags?: readonly string[];
  readonly interfaces?: readonly string[];
  readonly parameters?: readonly { readonly name: string }[];
}

export function readStubFile(path: string): FileDeclarations {
  const file = parse(bytesOfBuffer(readFileSync(path)));
  const [error] = file.errors;
  if (error) throw new Error(`${path}: ${error.message} at byte ${error.start}`);
  return collectDeclarations(file, path);
}

export function readOverlay(): FileDeclarations[] {
  const folder = join(BUILTINS_FOLDER, 'overlay');
  return readdirSync(folder).map((name) => readStubFile(join(folder, name)));
}

/** Each tag on one line. */
export function tagsOf(doc = ''): string[] {
  const text = doc
    .slice(3, -2)
    .replace(/\s*\n\s*\*?\s*/g, '\n')
    .trim();
  return text === '' ? [] : text.split(/\n(?=@)/).map((tag) => tag.replaceAll('\n', ' '));
}

function parametersIn(tag: string): string[] {
  return /^@(property|method)/.test(tag) ? [] : (tag.match(/(?<=\$)(?!this\b)\w+/g) ?? []);
}

/** Two tags with one subject say the same kind of thing about the same thing. */
function subjectOf(tag: string): string {
  return tag.startsWith('@param ') ? `@param ${parametersIn(tag).at(-1)}` : (tag.split(' ')[0] ?? tag);
}

/** Many classes that are an `IteratorAggregate` today were a bare `Traversable` or an `Iterator` in 7.4. */
function withOwnIteration(tag: string, interfaces: readonly string[] = []): string {
  const own = interfaces.find((name) => name === 'Traversable' || name === 'Iterator');
  return own
    ? tag.replace(/(?<=^@implements )(IteratorAggregate|RecursiveIterator)(?=<)/, (name) =>
        interfaces.includes(name) ? name : own,
      )
    : tag;
}

function withDoc<Variant extends Documented>(variant: Variant, overlay: readonly string[]): Variant {
  // A tag about a parameter does not apply to the versions that lack the parameter.
  const has = (name: string): boolean => variant.parameters?.some((parameter) => parameter.name === name) ?? false;
  const written = overlay
    .filter((tag) => parametersIn(tag).every(has))
    .map((tag) => withOwnIteration(tag, variant.interfaces));
  const subjects = new Set(written.map(subjectOf));
  const tags = [...written, ...(variant.tags ?? []).filter((tag) => !subjects.has(subjectOf(tag)))];
  const doc = tags.length > 1 ? `/**\n${tags.map((tag) => ` * ${tag}\n`).join('')} */` : `/** ${tags[0]} */`;
  return { ...variant, doc: tags.length > 0 ? doc : undefined };
}

/** Throws, listing every fault, if the overlay names something that no version has, or names it twice. */
export function mergeOverlay(tables: Tables, overlay: readonly FileDeclarations[]): Tables {
  const faults: string[] = [];
  const unused = new Map<string, string[]>();
  function declare(label: string, { doc }: Declaration): void {
    if (unused.has(label)) faults.push(`${label} is declared twice`);
    unused.set(label, tagsOf(doc));
  }
  for (const { classes, functions, constants } of overlay) {
    for (const one of functions) declare(`function ${symbolKey('function', one.name)}`, one);
    for (const one of constants) declare(`constant ${symbolKey('constant', one.name)}`, one);
    for (const type of classes) {
      const label = `class ${symbolKey('class', type.name)}`;
      declare(label, type);
      for (const one of type.methods) declare(`${label}::${one.name}()`, one);
      for (const one of type.properties) declare(`${label}::$${one.name}`, one);
      for (const one of type.constants) declare(`${label}::${one.name}`, one);
    }
  }

  const written = new Map(unused);
  function document<Variant extends Documented>(
    variants: readonly Variant[],
    labelOf: (name: string) => string,
  ): Variant[] {
    return variants.map((variant) => {
      const label = labelOf(variant.name);
      const tags = written.get(label) ?? [];
      if (unused.delete(label)) {
        const forms = variants.filter(({ name }) => labelOf(name) === label);
        const known = new Set(forms.flatMap(({ parameters = [] }) => parameters.map(({ name }) => name)));
        for (const name of new Set(tags.flatMap(parametersIn))) {
          if (!known.has(name)) faults.push(`${label} has no parameter $${name}, only: ${[...known].join(', ')}`);
        }
      }
      return withDoc(variant, tags);
    });
  }
  function documentAll<Kind extends NameKind>(kind: Kind): Map<string, SymbolRecord<Kind>> {
    const records = [...tables[kind]].map(([key, { variants, members }]): [string, SymbolRecord<Kind>] => [
      key,
      {
        variants: document(variants, () => `${kind} ${key}`),
        members: members && {
          methods: document(members.methods, (name) => `class ${key}::${name}()`),
          properties: document(members.properties, (name) => `class ${key}::$${name}`),
          constants: document(members.constants, (name) => `class ${key}::${name}`),
        },
      },
    ]);
    return new Map(records);
  }

  const merged = { class: documentAll('class'), function: documentAll('function'), constant: documentAll('constant') };
  faults.push(...[...unused.keys()].map((label) => `${label} does not exist`));
  if (faults.length > 0) throw new Error(`The overlay does not fit PHP:\n${faults.join('\n')}`);
  return merged;
}
