import { memberKey, type ReflectedMethod } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { classesOf, methodsOf } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { copiedSignature } from '../code/signatures.js';
import type { Transformer } from '../refactoring.js';

function isAbstract({ declaration, owner }: ReflectedMethod): boolean {
  return declaration !== undefined && (declaration.isAbstract === true || owner.isInterface);
}

function isSupplied(method: ReflectedMethod | undefined, reflected: ReflectedClass): boolean {
  if (method?.declaration) return !isAbstract(method) || method.owner === reflected;
  if (!method?.tag) return method !== undefined;
  // A `@method` tag implements nothing, but may hide a method that does.
  const isIt = (name: string | undefined): boolean => equalsIgnoringCase(name ?? '', method.name);
  return [...reflected.lineage].some(
    ({ isInterface, declaration: { methods, traitRules } }) =>
      !isInterface &&
      (methods.some((one) => isIt(one.name) && !one.isAbstract) || traitRules?.some(({ alias }) => isIt(alias))),
  );
}

/** What a class has yet to implement. None where an unknown ancestor may have done so. */
export function unimplementedMethods({ members }: Reflector, reflected: ReflectedClass): ReflectedMethod[] {
  const { kind } = reflected.declaration;
  if (kind === 'interface' || kind === 'trait' || !reflected.isFullyKnown) return [];
  const everyVersion = [...reflected.lineage].flatMap((ancestor) =>
    ancestor.declaration.methods.flatMap(({ name, isAbstract: abstract }) =>
      (abstract ?? ancestor.isInterface) ? (members.find(ancestor, 'method', name) ?? []) : [],
    ),
  );
  const missing = new Map<string, ReflectedMethod>();
  for (const contract of everyVersion.filter((method) => method.owner !== reflected && isAbstract(method))) {
    const key = memberKey('method', contract.name);
    const reached = members.find(reflected, 'method', contract.name);
    const inherited = reflected.parent && members.find(reflected.parent, 'method', contract.name);
    const isEnumMethod =
      kind === 'enum' && contract.owner.declaration.extension !== undefined && /Enum$/.test(contract.owner.name);
    if (!missing.has(key) && !isEnumMethod && !isSupplied(reached, reflected) && !isSupplied(inherited, reflected))
      missing.set(key, reached && isAbstract(reached) ? reached : contract);
  }
  return [...missing.values()];
}

export function implementContracts(tools: CodeTools): Transformer {
  const head = 'class Example implements \\Countable';
  return {
    name: 'implement_contracts',
    summary: 'Adds the missing methods of interfaces, abstract parents and traits, with their imports.',
    examples: [
      {
        title: 'An interface',
        before: exampleClass([], { head }),
        after: exampleClass(exampleMethod('public function count(): int'), { head }),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      for (const { node, reflected } of classesOf(analysis)) {
        const methods = unimplementedMethods(analysis.types.reflector, reflected).map((method) => {
          // In a trait that a parent uses, `self` is that parent.
          const selfClass = method.host === reflected ? method.owner : method.host;
          return writer.generator.method({
            ...copiedSignature(method, writer.spellingAt(node.start), selfClass),
            body: [],
          });
        });
        if (methods.length > 0) writer.addMembers(node, { methods });
      }
      return writer.done('Implement contracts');
    },
  };
}

export function addOverrideAttribute(tools: CodeTools): Transformer {
  const head = 'class Example implements \\Countable';
  const method = exampleMethod('public function count(): int', 'return 0;');
  return {
    name: 'add_override_attribute',
    summary: 'Adds `#[\\Override]` to overriding and implementing methods, from PHP 8.3.',
    examples: [
      {
        title: 'An implemented method',
        before: exampleClass(method, { head }),
        otherFiles: { '.phpactor.json': '{"php.version": "8.3"}' },
        after: exampleClass(['#[\\Override]', ...method], { head }),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      for (const { node, reflected } of writer.phpVersion < 80300 ? [] : classesOf(analysis)) {
        const supertypes = [reflected.parent ?? [], reflected.interfaces].flat();
        for (const one of methodsOf(node)) {
          const isConstructor = equalsIgnoringCase(one.name.name, '__construct');
          const overrides = supertypes.some((supertype) => {
            const other = analysis.types.reflector.members.find(supertype, 'method', one.name.name);
            return other?.declaration && other.visibility !== 'private' && (!isConstructor || isAbstract(other));
          });
          const isMarked = one.attributes.some((group) =>
            group.attributes.some(({ name }) => equalsIgnoringCase(name.resolved, 'Override')),
          );
          if (overrides && !isMarked) writer.addAbove(one, '#[\\Override]');
        }
      }
      return writer.done('Add #[\\Override]');
    },
  };
}
