import type { Method, Parameter, Statement } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import { insertion, Refusal, replacement } from '../change-set.js';
import { classesOf, constructorOf, ownNodes, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { declaredTypes } from '../code/signatures.js';
import type { Transformer } from '../refactoring.js';

type Visibility = 'private' | 'public';

const EXAMPLE = exampleClass(exampleMethod('public function __construct(string $name)'));

function isOwnProperty(
  node: Parameters<typeof textOf>[1] & { kind: string },
  name: string,
  writer: FileWriter,
): boolean {
  return node.kind === 'PropertyFetch' && textOf(writer.file, node).replace(/\s+/g, '') === `$this->${name}`;
}

/** The parameters that are neither promoted, nor just handed to the parent's constructor. */
function openParameters(writer: FileWriter, constructor: Method): Parameter[] {
  const forwarded = ownNodes(constructor).flatMap((node) =>
    node.kind === 'StaticCall' && /^parent\s*::\s*__construct/i.test(textOf(writer.file, node))
      ? node.arguments.items.map(({ value }) => textOf(writer.file, value))
      : [],
  );
  return constructor.parameters.filter(
    ({ modifiers, variable }) => modifiers.length === 0 && !forwarded.includes(`$${variable.name}`),
  );
}

function complete(writer: FileWriter, { node, reflected }: WrittenClass, visibility: Visibility): void {
  const constructor = constructorOf(node);
  if (!constructor?.body) return;
  const { layout, file, analysis } = writer;
  const { body } = constructor;
  const assignments = ownNodes(constructor).filter((one) => one.kind === 'Assignment');
  const properties: string[] = [];
  const lines: string[] = [];
  for (const parameter of openParameters(writer, constructor)) {
    const { name } = parameter.variable;
    const isAssigned = assignments.some(({ target }) => isOwnProperty(target, name, writer));
    if (
      !isAssigned &&
      assignments.some(({ target, value }) => target.kind === 'PropertyFetch' && textOf(file, value) === `$${name}`)
    )
      continue;
    if (!isAssigned) lines.push(`$this->${name} = $${name};`);
    const existing = analysis.types.reflector.members.find(reflected, 'property', name);
    if (existing?.declaration && (existing.host === reflected || existing.visibility !== 'private')) continue;
    const types = declaredTypes(analysis.types.typeOf(parameter.variable), 'property', writer.spellingAt(node.start));
    const written = parameter.type && textOf(file, parameter.type);
    const isReusable =
      written && writer.phpVersion >= 70400 && !parameter.variadic && !parameter.default && !/callable/i.test(written);
    const type = isReusable ? written : parameter.type || parameter.variadic ? types.type : undefined;
    properties.push(
      writer.generator.property({ name, visibility, type, docType: types.docType ?? (type ? undefined : types.type) }),
    );
  }
  writer.addMembers(node, { properties });
  if (lines.length === 0) return;
  const outer = layout.indentAt(constructor.start);
  const end =
    body.start +
    textOf(file, body)
      .slice(0, -1)
      .replace(/[ \t\r\n]+$/, '').length;
  const text = lines.map((line) => layout.eol + outer + layout.indent + line).join('');
  writer.edit({ start: end, end: body.end - 1, text: text + layout.eol + outer });
}

function promote(writer: FileWriter, { node, reflected }: WrittenClass, visibility: Visibility): void {
  const constructor = constructorOf(node);
  if (!constructor?.body) return;
  const { file, layout } = writer;
  const remove = (range: { start: number; end: number }): void =>
    writer.edit(replacement(layout.wholeLines(range), ''));
  const { statements } = constructor.body;
  for (const parameter of openParameters(writer, constructor)) {
    const { name } = parameter.variable;
    const type = parameter.type ? textOf(file, parameter.type) : '';
    const isImplicitlyNullable =
      parameter.default && /^null$/i.test(textOf(file, parameter.default)) && !/^$|\?|null|mixed/i.test(type);
    if (parameter.variadic || parameter.byRef || /callable/i.test(type) || isImplicitlyNullable) continue;
    const isCopy = (one: Statement): boolean => textOf(file, one).replace(/\s+/g, '') === `$this->${name}=$${name};`;
    const copy = statements.find(isCopy);
    const group = node.members
      .filter((one) => one.kind === 'PropertyGroup')
      .find(({ items }) => items.some((item) => item.name.name === name));
    // Promotion assigns first, so nothing before the assignment may touch the variable or the property.
    const earlier = file.source.slice(constructor.body.start, copy?.start ?? constructor.body.start);
    const isAssignedOtherwise = !copy && ownNodes(constructor).some((one) => isOwnProperty(one, name, writer));
    const isUsedEarlier = hasWholeWord(earlier, `$${name}`) || hasWholeWord(earlier, `>${name}`);
    if (isUsedEarlier || isAssignedOtherwise) continue;
    if (group) {
      const isPlain =
        group.items.length === 1 &&
        group.hooks.length + group.attributes.length === 0 &&
        !group.modifiers.some((one) => one.name === 'static');
      if (!copy || !isPlain || (group.type ? textOf(file, group.type) : '') !== type) continue;
      const { start, end } = layout.wholeLines({ start: group.doc?.start ?? group.start, end: group.end });
      writer.edit({ start, end: end + (/^\r?\n/.exec(file.source.slice(end, end + 2))?.[0].length ?? 0), text: '' });
    } else if (writer.analysis.types.reflector.members.find(reflected, 'property', name)?.declaration) continue;
    if (copy) remove(copy);
    const modifiers = group?.modifiers.map((one) => (one.name === 'var' ? 'public' : one.name)).join(' ') ?? visibility;
    const doc = group?.doc ? `${textOf(file, group.doc)} ` : '';
    const start = parameter.type?.start ?? parameter.variable.start;
    writer.edit(insertion(start, `${doc}${modifiers} `));
  }
}

export function constructorTransformers(tools: CodeTools): Transformer[] {
  return (['private', 'public'] as const).flatMap((visibility): Transformer[] => {
    const suffix = visibility === 'public' ? '_public' : '';
    return [
      {
        name: `complete_constructor${suffix}`,
        summary: `Adds a ${visibility} property and an assignment for each constructor parameter that lacks them.`,
        examples: [
          {
            title: 'One parameter',
            before: EXAMPLE,
            after: exampleClass([
              `${visibility} string $name;`,
              '',
              ...exampleMethod('public function __construct(string $name)', '$this->name = $name;'),
            ]),
          },
        ],
        plan(analysis) {
          const writer = new FileWriter(tools, analysis);
          for (const written of classesOf(analysis)) complete(writer, written, visibility);
          return writer.done('Complete the constructor');
        },
      },
      {
        name: `promote_constructor${suffix}`,
        summary: `Makes constructor parameters ${visibility} promoted properties. A declared property keeps its own modifiers.`,
        examples: [
          {
            title: 'One parameter',
            before: EXAMPLE,
            after: exampleClass(exampleMethod(`public function __construct(${visibility} string $name)`)),
          },
        ],
        plan(analysis) {
          const writer = new FileWriter(tools, analysis);
          if (writer.phpVersion < 80000)
            throw new Refusal("Promoted properties need PHP 8.0, and the project's version is older");
          for (const written of classesOf(analysis)) promote(writer, written, visibility);
          return writer.done('Promote the constructor');
        },
      },
    ];
  });
}
