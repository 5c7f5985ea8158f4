import { z } from 'zod';
import type { ReflectedProperty } from '../../../php/reflection/member.js';
import { isOverriddenAnywhere } from '../../../php/reflection/overrides.js';
import { toBytes, toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { multiListQuestion } from '../../questions.js';
import { symbolAt } from '../../symbols/symbol-at.js';
import { type Doubt, Refusal } from '../change-set.js';
import { classAround, classToEdit } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools, type MethodNaming } from '../code/file-writer.js';
import type { MethodPrototype } from '../code/prototypes.js';
import { declaredTypes, spellDeclaredType } from '../code/signatures.js';
import { cursorParameter, namesParameter } from '../parameters.js';
import { defineRefactoring, type MenuEntry, type Refactoring } from '../refactoring.js';
import { ClassScope } from '../uses/class-scope.js';
import { findMemberUses, QUICK_SEARCH_FILES } from '../uses/member-uses.js';
import { doubtAt } from '../uses/place.js';

interface Subject {
  readonly property: ReflectedProperty;
  /** As code reaches it. */
  readonly access: string;
  readonly type?: string;
  readonly docType?: string;
}

function methodName({ prefix, upperCaseFirst }: MethodNaming, property: string): string {
  return toBytes(prefix) + (upperCaseFirst ? property.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : property);
}

function propertyAt(analysis: Analysis, offset: number): string | undefined {
  const symbol = symbolAt(analysis, offset);
  return symbol?.kind === 'member' && symbol.memberKind === 'property' ? symbol.name : undefined;
}

/** Calls that `__call` has answered so far. */
function magicCallDoubts(scope: ClassScope, method: string): Doubt[] {
  return findMemberUses(scope, 'method', method, QUICK_SEARCH_FILES)
    .uses.filter(({ isCertain }) => isCertain)
    .flatMap((use) => doubtAt(use, 'a magic method has answered this call, and the new method will'));
}

function perProperty(
  tools: CodeTools,
  about: Pick<Refactoring, 'name' | 'summary' | 'examples'> & Pick<MenuEntry, 'shortcut'>,
  methodFor: (subject: Subject, phpVersion: number) => MethodPrototype,
): Refactoring {
  return defineRefactoring({
    ...about,
    parameters: z.object({
      offset: cursorParameter,
      names: namesParameter('The properties, unless the cursor is on one.'),
    }),
    effect: 'buffer',
    menu: { name: about.name, shortcut: about.shortcut, symbols: ['class', 'property'] },
    appliesTo: (analysis, { start }) => Boolean(classAround(analysis, start)?.reflected.declaration.properties.length),
    plan({ offset, names: given }, { analysis, ask }) {
      const { node, reflected } = classToEdit(analysis, offset);
      const { members, memberTypes } = analysis.types.reflector;
      const own = reflected.declaration.properties.map(({ name }) => toText(name));
      if (own.length === 0) throw new Refusal(`${toText(reflected.name)} has no properties`);
      const underCursor = given?.length ? undefined : propertyAt(analysis, offset);
      const names =
        underCursor && own.includes(toText(underCursor))
          ? [underCursor]
          : ask({ names: multiListQuestion('Properties', own) }).names.map(toBytes);
      const writer = new FileWriter(tools, analysis);
      const spelling = writer.spellingAt(node.start);
      const methods = [...new Set(names)]
        .flatMap((name) => members.find(reflected, 'property', name) ?? [])
        .map((property) => {
          const declared = memberTypes.declaredValueType(property);
          const inferred = declared ? declaredTypes(declared, 'return', spelling) : {};
          const type = spellDeclaredType(property.declaration?.type, undefined, spelling) ?? inferred.type;
          const access = property.isStatic ? `self::$${property.name}` : `$this->${property.name}`;
          const method = methodFor({ property, access, type, docType: inferred.docType }, writer.phpVersion);
          if (members.find(reflected, 'method', method.name)?.declaration)
            throw new Refusal(`The method ${toText(method.name)} already exists`);
          if (isOverriddenAnywhere(analysis.types.reflector, reflected.name, method.name))
            throw new Refusal(
              `A child of the class has a method ${toText(method.name)}, which would override the new one`,
            );
          if (members.find(reflected, 'method', property.isStatic ? '__callStatic' : '__call'))
            writer.doubt(magicCallDoubts(new ClassScope(tools.analyser(), analysis, reflected), method.name));
          return writer.generator.method({ ...method, isStatic: property.isStatic });
        });
      writer.addMembers(node, { methods });
      return writer.done(about.summary);
    },
  });
}

export function generateAccessor(tools: CodeTools): Refactoring {
  const after = exampleClass([
    'private string $city;',
    '',
    ...exampleMethod('public function city(): string', 'return $this->city;'),
  ]);
  const examples = [{ title: 'The property at the cursor', before: exampleClass(['private string $ci<|>ty;']), after }];
  return perProperty(
    tools,
    { name: 'generate_accessor', shortcut: 'a', summary: 'Generates methods that return properties.', examples },
    ({ property, access, type, docType }) => ({
      name: methodName(tools.style().accessor, property.name),
      visibility: 'public',
      parameters: [],
      returnType: type,
      docTags: docType ? [`@return ${docType}`] : [],
      body: [`return ${access};`],
    }),
  );
}

export function generateMutator(tools: CodeTools): Refactoring {
  const after = exampleClass([
    'private string $city;',
    '',
    ...exampleMethod('public function setCity(string $city): void', '$this->city = $city;'),
  ]);
  const examples = [{ title: 'The property at the cursor', before: exampleClass(['private string $ci<|>ty;']), after }];
  return perProperty(
    tools,
    { name: 'generate_mutator', shortcut: 's', summary: 'Generates methods that set properties.', examples },
    ({ property, access, type, docType }, phpVersion) => {
      const { name } = property;
      const isFluent = tools.style().mutator.isFluent && !property.isStatic;
      return {
        name: methodName(tools.style().mutator, name),
        visibility: 'public',
        parameters: [{ name, type }],
        returnType: isFluent ? 'self' : phpVersion >= 70100 ? 'void' : undefined,
        docTags: docType ? [`@param ${docType} $${name}`] : [],
        body: [`${access} = $${name};`, ...(isFluent ? ['return $this;'] : [])],
      };
    },
  );
}
