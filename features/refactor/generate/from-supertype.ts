import { z } from 'zod';
import { shortName } from '../../../php/syntax/names.js';
import { toBytes, toText } from '../../../php/text/bytes.js';
import { listQuestion, multiListQuestion } from '../../questions.js';
import { Refusal } from '../change-set.js';
import { classAround, classesOf, classToEdit, constructorOf } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { copiedSignature, forwardedArguments } from '../code/signatures.js';
import { answerParameter, cursorParameter, namesParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { unimplementedMethods } from '../transformers/contracts.js';
import { parentCall } from './parent-call.js';

export function overrideMethod(tools: CodeTools): Refactoring {
  const head = 'class Example extends Base';
  return defineRefactoring({
    name: 'override_method',
    summary: "Overrides a parent's methods with ones that call them.",
    parameters: z.object({
      method_name: namesParameter('The methods.'),
      class_name: z.string().nullable().default(null).describe('The class, if the file has several.'),
    }),
    effect: 'buffer',
    menu: { name: 'override_method', shortcut: 'v', symbols: ['class'] },
    examples: [
      {
        title: '`self` still means the parent',
        before: exampleClass([], { head }),
        otherFiles: {
          'src/Base.php': exampleClass(
            ['const STEP = 1;', 'protected function add(self &$to, int $step = self::STEP) {}'],
            { head: 'class Base' },
          ),
        },
        parameters: { method_name: 'add' },
        after: exampleClass(
          exampleMethod('protected function add(Base &$to, int $step = Base::STEP)', 'return parent::add($to, $step);'),
          { head },
        ),
      },
    ],
    appliesTo: (analysis, { start }) => classAround(analysis, start)?.reflected.parent !== undefined,
    plan({ class_name: typed }, { analysis, ask }) {
      const sought = typed && toBytes(typed.replace(/^\\/, ''));
      const [written, another] = classesOf(analysis).filter(
        ({ node }) => node.name && (!sought || node.fqn === sought || node.name.name === sought),
      );
      if (!written) throw new Refusal(typed ? `The file has no class "${typed}"` : 'The file has no class');
      if (another) throw new Refusal('The file has several classes. Name one in class_name');
      const { node, reflected } = written;
      const { members } = analysis.types.reflector;
      if (!reflected.parent)
        throw new Refusal(
          `${toText(reflected.name)} has no parent${reflected.declaration.parent ? ' that can be found' : ''}`,
        );
      const open = members
        .all(reflected.parent, 'method')
        .filter(
          ({ declaration, visibility, name }) =>
            declaration &&
            !declaration.isFinal &&
            visibility !== 'private' &&
            members.find(reflected, 'method', name)?.host !== reflected,
        );
      if (open.length === 0) throw new Refusal('The parent has no method left to override');
      const { method_name: names } = ask({
        method_name: multiListQuestion('Methods', open.map(({ name }) => toText(name)).sort()),
      });
      const writer = new FileWriter(tools, analysis);
      const methods = [...new Set(names)]
        .flatMap((chosen) => open.find(({ name }) => toText(name) === chosen) ?? [])
        .map((method) => {
          const signature = copiedSignature(method, writer.spellingAt(node.start), method.host);
          return writer.generator.method({ ...signature, body: parentCall(analysis, method, signature) });
        });
      writer.addMembers(node, { methods });
      return writer.done('Override methods');
    },
  });
}

export function generateDecorator(tools: CodeTools): Refactoring {
  const about = { head: 'class Example implements Countable', uses: ['Countable'] };
  return defineRefactoring({
    name: 'generate_decorator',
    summary: "Makes a class hand an interface's methods on to an inner object.",
    parameters: z.object({
      offset: cursorParameter,
      interface: answerParameter('The interface, if the class has several.'),
    }),
    effect: 'buffer',
    menu: { name: 'generate_decorator', shortcut: 'd', symbols: ['class'] },
    examples: [
      {
        title: 'One interface',
        before: exampleClass([], about).replace('class ', 'class <|>'),
        after: exampleClass(
          [
            'private Countable $inner;',
            '',
            ...exampleMethod('public function __construct(Countable $inner)', '$this->inner = $inner;'),
            '',
            ...exampleMethod('public function count(): int', 'return $this->inner->count();'),
          ],
          about,
        ),
      },
    ],
    appliesTo: (analysis, { start }) => Boolean(classAround(analysis, start)?.node.implements.length),
    plan({ offset }, { analysis, ask }) {
      const { node, reflected } = classToEdit(analysis, offset);
      const { reflector } = analysis.types;
      const names = node.implements.map(({ resolved }) => toText(resolved));
      const chosen = names.length > 1 ? ask({ interface: listQuestion('Interface', names) }).interface : names[0];
      const contract = chosen === undefined ? undefined : reflector.findClass(toBytes(chosen));
      if (!contract)
        throw new Refusal(`${toText(shortName(reflected.name))} implements no interface that can be found`);
      if (constructorOf(node) ?? reflector.members.find(reflected, 'property', 'inner'))
        throw new Refusal('The class already has a constructor, or a property $inner');
      const writer = new FileWriter(tools, analysis);
      const { generator } = writer;
      const spelling = writer.spellingAt(node.start);
      const type = spelling.importer.nameFor('class', contract.name);
      const methods = unimplementedMethods(reflector, reflected)
        .filter(({ owner }) => contract.lineage.has(owner))
        .map((method) => {
          const signature = copiedSignature(method, spelling);
          const call = `$this->inner->${method.name}(${forwardedArguments(signature.parameters)});`;
          const body =
            signature.returnType === 'static'
              ? [call, 'return $this;']
              : [/^(?:void|never)$/.test(signature.returnType ?? '') ? call : `return ${call}`];
          return generator.method({ ...signature, body: method.isStatic ? [] : body });
        });
      writer.addMembers(node, {
        properties: [
          generator.property({
            name: 'inner',
            visibility: 'private',
            ...(writer.phpVersion >= 70400 ? { type } : { docType: type }),
          }),
        ],
        firstMethods: [
          generator.method({
            name: '__construct',
            visibility: 'public',
            parameters: [{ name: 'inner', type }],
            body: ['$this->inner = $inner;'],
          }),
        ],
        methods,
      });
      return writer.done('Generate a decorator');
    },
  });
}
