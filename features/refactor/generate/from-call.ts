// Declares what a call expects, from its arguments.
import { z } from 'zod';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Argument, Call, Expression, MethodCall, New, Node, StaticCall } from '../../../php/syntax/ast.js';
import { shortName } from '../../../php/syntax/names.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { isWord } from '../../../php/text/identifiers.js';
import type { Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { Refusal } from '../change-set.js';
import { classesOf, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import type { ParameterPrototype } from '../code/prototypes.js';
import { nativeTypeFor, type TypeSpelling } from '../code/type-text.js';
import { isFixedVariable } from '../names.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';

function missingCallAt({ document, types }: Analysis, offset: number): MethodCall | StaticCall | undefined {
  return pathAt(document.file, offset).findLast(
    (node): node is MethodCall | StaticCall =>
      (node.kind === 'MethodCall' || node.kind === 'StaticCall') &&
      node.name.kind === 'Identifier' &&
      !types.membersOf(node).some(({ member }) => member.declaration),
  );
}

export function instantiationAt({ document }: Analysis, offset: number): New | undefined {
  return pathAt(document.file, offset).findLast(
    (node: Node): node is New => node.kind === 'New' && node.class.kind === 'Name',
  );
}

function writerFor(
  tools: CodeTools,
  analysis: Analysis,
  owner: ReflectedClass | undefined,
): [FileWriter, WrittenClass] {
  if (!owner) throw new Refusal('Cannot tell which class is meant');
  const { path, extension } = owner.declaration;
  if (extension !== undefined || (path !== '' && tools.analyser().project.composer.isVendor(path)))
    throw new Refusal(`${toText(owner.name)} is not part of the project`);
  const target = path === analysis.document.path ? analysis : tools.analyser().ofFile(analysis.view, path);
  const written = target && classesOf(target).find(({ reflected }) => reflected.name === owner.name);
  if (!written) throw new Refusal(`${path} cannot be read`);
  return [new FileWriter(tools, target), written];
}

function nameFrom(value: Expression, type: Type): string {
  if (value.kind === 'Variable' && !isFixedVariable(value.name)) return value.name;
  const word =
    'object' in value && value.name.kind === 'Identifier'
      ? value.name.name.replace(/^get(?=[A-Z])/, '')
      : type.kind === 'class'
        ? shortName(type.name)
        : type.kind;
  return isWord(word) && word !== 'mixed' && word !== 'union' && word !== 'shape'
    ? word.replace(/^[A-Z]/, (letter) => letter.toLowerCase())
    : 'value';
}

function parametersFor({ types }: Analysis, call: Call, spelling: TypeSpelling): ParameterPrototype[] {
  const items: readonly Argument[] = call.arguments?.items ?? [];
  const taken = new Set(items.flatMap(({ label }) => label?.name ?? []));
  return items.slice(0, items.findIndex(({ spread }) => spread) + 1 || undefined).map(({ label, value, spread }) => {
    const found = types.typeOf(value);
    const type: Type = found.kind === 'class' ? { ...found, late: undefined } : found;
    const base = nameFrom(value, type);
    let name = label?.name ?? base;
    for (let suffix = 2; !label && taken.has(name); suffix++) name = `${base}${suffix}`;
    taken.add(name);
    return { name, isVariadic: spread, type: spread ? undefined : nativeTypeFor(type, 'parameter', spelling) };
  });
}

export function generateMethod(tools: CodeTools): Refactoring {
  const caller = exampleMethod('public function run(int $count): void', "$this->store($count, label: 'new');");
  return defineRefactoring({
    name: 'generate_method',
    summary: "Declares the missing method that is being called, in the receiver's file.",
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'generate_method', shortcut: 'm', symbols: ['method'] },
    examples: [
      {
        title: 'On $this',
        before: exampleClass(caller).replace('store', 'sto<|>re'),
        after: exampleClass([
          ...caller,
          '',
          ...exampleMethod('private function store(int $count, string $label): void'),
        ]),
      },
    ],
    appliesTo: (analysis, { start }) => missingCallAt(analysis, start) !== undefined,
    plan({ offset }, { analysis }) {
      const { types, document } = analysis;
      const call = missingCallAt(analysis, offset);
      if (call?.name.kind !== 'Identifier')
        throw new Refusal(`There is no call of a missing method at offset ${offset}`);
      const [receiver] = classTypesOf(types.receiverOf(call));
      const [writer, { node, reflected }] = writerFor(
        tools,
        analysis,
        receiver && types.reflector.findClass(receiver.name),
      );
      const isOwn = types.classAt(call.name.start)?.name === reflected.name;
      const isUnused = pathAt(document.file, offset).some(
        (one) => one.kind === 'ExpressionStatement' && one.expression === call,
      );
      const method = writer.generator.method({
        name: call.name.name,
        visibility: isOwn ? 'private' : 'public',
        isStatic: call.kind === 'StaticCall' && !(call.class.kind === 'Name' && call.class.resolved === 'parent'),
        parameters: parametersFor(analysis, call, writer.spellingAt(node.start)),
        returnType: isUnused && writer.phpVersion >= 70100 ? 'void' : undefined,
        body: reflected.isInterface ? undefined : [],
      });
      writer.addMembers(node, { methods: [method] });
      return writer.done(`Generate ${toText(call.name.name)}`);
    },
  });
}

export function generateConstructor(tools: CodeTools): Refactoring {
  const caller = exampleMethod('public static function of(string $name): self', 'return new self($name);');
  return defineRefactoring({
    name: 'generate_constructor',
    summary: 'Declares the constructor that a `new` with arguments expects.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'generate_constructor', shortcut: 'k', symbols: ['class'] },
    examples: [
      {
        title: 'From the arguments',
        before: exampleClass(caller).replace('new self', 'new <|>self'),
        after: exampleClass([...exampleMethod('public function __construct(string $name)'), '', ...caller]),
      },
    ],
    appliesTo: (analysis, { start }) => Boolean(instantiationAt(analysis, start)?.arguments?.items.length),
    plan({ offset }, { analysis }) {
      const { types } = analysis;
      const call = instantiationAt(analysis, offset);
      if (call?.class.kind !== 'Name') throw new Refusal(`There is no \`new\` at offset ${offset}`);
      const [type] = classTypesOf(types.typeOfClassName(call.class));
      const owner = type && types.reflector.findClass(type.name);
      if (owner && types.reflector.members.find(owner, 'method', '__construct'))
        throw new Refusal(`${toText(owner.name)} already has a constructor`);
      const [writer, { node }] = writerFor(tools, analysis, owner);
      const parameters = parametersFor(analysis, call, writer.spellingAt(node.start));
      writer.addMembers(node, {
        firstMethods: [writer.generator.method({ name: '__construct', visibility: 'public', parameters, body: [] })],
      });
      return writer.done('Generate the constructor');
    },
  });
}
