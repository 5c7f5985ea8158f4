import { parseDocblock } from '../../../php/phpdoc/docblock.js';
import type { DocTag } from '../../../php/phpdoc/ast.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import type { Comment, Name, Parameter } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { equalsIgnoringCase, type Range } from '../../../php/text/bytes.js';
import { mapParts, widenLiterals } from '../../../php/types/transform.js';
import type { Type } from '../../../php/types/type.js';
import { generalArray, isList } from '../../../php/types/union.js';
import type { Analysis } from '../../analyser.js';
import { nameWrittenAt } from '../../symbols/mention.js';
import { classesOf, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { needsDocType } from '../code/signatures.js';
import { docTypeFor } from '../code/type-text.js';
import type { Transformer } from '../refactoring.js';
import { inferredReturnType, namedFunctionsOf, type NamedFunction } from './return-types.js';

const COLLECTION_TYPE = /^\??(?:array|iterable)$/i;

function tagsOn({ document }: Analysis, { doc }: { readonly doc: Comment | undefined }): readonly DocTag[] {
  return doc ? parseDocblock(textOf(document.file, doc), doc.start).tags : [];
}

/** An override inherits its docblock. */
function inheritsDocs({ types }: Analysis, node: NamedFunction): boolean {
  const owner =
    node.kind === 'Method' && !equalsIgnoringCase(node.name.name, '__construct')
      ? types.classAt(node.name.start)
      : undefined;
  const method = owner && types.reflector.members.find(owner, 'method', node.name.name);
  return (
    method !== undefined && (owner?.isFullyKnown === false || types.reflector.members.overridden(method).length > 0)
  );
}

export function undocumentedParameters(analysis: Analysis, node: NamedFunction): Parameter[] {
  const bare = node.parameters.filter(
    ({ type, doc }) => !doc && type && COLLECTION_TYPE.test(textOf(analysis.document.file, type)),
  );
  if (bare.length === 0 || inheritsDocs(analysis, node)) return [];
  const tags = tagsOn(analysis, node);
  return bare.filter(
    ({ variable }) => !tags.some((tag) => tag.kind === 'param' && tag.variable?.name === variable.name),
  );
}

/** What the body returns, where that says more than the declaration. */
export function undocumentedReturn(analysis: Analysis, node: NamedFunction): Type | undefined {
  const written = node.returnType && textOf(analysis.document.file, node.returnType);
  if (node.isGenerator || /^\??(?:void|never|bool|int|float|string|self|static)$/i.test(written ?? ''))
    return undefined;
  if (tagsOn(analysis, node).some(({ kind }) => kind === 'return') || inheritsDocs(analysis, node)) return undefined;
  const type = inferredReturnType(analysis, node);
  const writable = type && withoutUndeclaredArguments(type, analysis.types.reflector);
  return writable && needsDocType(writable) ? writable : undefined;
}

/** Support for a framework gives type arguments to classes that declare no templates. Other tools would reject those. */
function withoutUndeclaredArguments(type: Type, reflector: Reflector): Type {
  if (type.kind === 'class' && reflector.findClass(type.name)?.templates.length === 0) return { ...type, args: [] };
  return mapParts(type, (part) => withoutUndeclaredArguments(part, reflector));
}

export interface GenericSupertype {
  readonly name: Name;
  readonly tagName: 'extends' | 'implements';
  readonly supertype: ReflectedClass;
  /** The type in the tag for it, if there is one. */
  readonly written?: Range & { readonly argumentCount: number };
}

export function genericSupertypes(analysis: Analysis, { node }: WrittenClass): GenericSupertype[] {
  const types = tagsOn(analysis, node).flatMap((tag) =>
    (tag.kind === 'extends' || tag.kind === 'implements') && tag.type?.kind === 'name' ? tag.type : [],
  );
  return [...node.extends, ...node.implements].flatMap((name) => {
    const supertype = analysis.types.reflector.findClass(name.resolved);
    if (!supertype?.templates.length) return [];
    const type = types.find((one) =>
      equalsIgnoringCase(nameWrittenAt(analysis, 'class', one.name, one.nameRange).resolved, name.resolved),
    );
    const written = type && { start: type.start, end: type.end, argumentCount: type.arguments.length };
    return { name, tagName: node.extends.includes(name) ? 'extends' : 'implements', supertype, written };
  });
}

/** `[$a, $b]` is taken as a sample of a list. */
function withListsGeneralised(type: Type): Type {
  const mapped = mapParts(type, withListsGeneralised);
  if (mapped.kind !== 'shape' || mapped.items.length === 0 || !isList(mapped)) return mapped;
  const list = generalArray(mapped);
  return list.kind === 'array' ? { ...list, nonEmpty: false } : list;
}

export function docblockTransformers(tools: CodeTools): Transformer[] {
  const transformer = (
    about: Omit<Transformer, 'plan'>,
    write: (writer: FileWriter, analysis: Analysis) => void,
  ): Transformer => ({
    ...about,
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      write(writer, analysis);
      return writer.done('Add docblock tags');
    },
  });
  const names = exampleMethod('public function names(): array', "return ['Ada'];");
  const add = exampleMethod('public function add(array $rows): void');
  return [
    transformer(
      {
        name: 'add_missing_docblocks_return',
        summary: 'Adds `@return` where inference knows more than the native type.',
        examples: [
          {
            title: 'A list',
            before: exampleClass(names),
            after: exampleClass(['/**', ' * @return list<string>', ' */', ...names]),
          },
        ],
      },
      (writer, analysis) => {
        for (const node of namedFunctionsOf(analysis)) {
          const type = undocumentedReturn(analysis, node);
          if (type)
            writer.addDocTags(node, [
              `@return ${docTypeFor(withListsGeneralised(widenLiterals(type)), writer.spellingAt(node.start))}`,
            ]);
        }
      },
    ),
    transformer(
      {
        name: 'add_missing_params',
        summary: 'Adds `@param` for array and iterable parameters that have none.',
        examples: [
          {
            title: 'A docblock keeps its text',
            before: exampleClass(['/** Adds rows. */', ...add]),
            after: exampleClass(['/**', ' * Adds rows.', ' * @param array<array-key, mixed> $rows', ' */', ...add]),
          },
        ],
      },
      (writer, analysis) => {
        for (const node of namedFunctionsOf(analysis)) {
          const tags = undocumentedParameters(analysis, node).map(
            ({ type, variable, variadic }) =>
              `@param ${type ? textOf(writer.file, type) : ''}<array-key, mixed> ${variadic ? '...' : ''}$${variable.name}`,
          );
          writer.addDocTags(node, tags);
        }
      },
    ),
    transformer(
      {
        name: 'add_missing_class_generic',
        summary: 'Adds `@extends` or `@implements` for generic supertypes, with the bounds of their templates.',
        examples: [
          {
            title: 'A generic parent',
            before: exampleClass([], { head: 'class Example extends Shelf' }),
            otherFiles: { 'src/Shelf.php': '<?php\nnamespace App;\n\n/** @template T */\nclass Shelf {}\n' },
            after: exampleClass([], { head: '/**\n * @extends Shelf<mixed>\n */\nclass Example extends Shelf' }),
          },
        ],
      },
      (writer, analysis) => {
        for (const written of classesOf(analysis).filter(({ node }) => node.name)) {
          const tags = genericSupertypes(analysis, written)
            .filter((one) => !one.written)
            .map(({ name, tagName, supertype }) => {
              const bounds = supertype.templates.map(({ bound }) =>
                docTypeFor(bound, writer.spellingAt(written.node.start), true),
              );
              return `@${tagName} ${name.text}<${bounds.join(', ')}>`;
            });
          writer.addDocTags(written.node, tags);
        }
      },
    ),
  ];
}
