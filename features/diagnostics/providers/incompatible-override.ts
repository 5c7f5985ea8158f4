import type { Visibility } from '../../../php/reflection/declarations.js';
import type { ReflectedMethod } from '../../../php/reflection/member.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { printType, SHORT } from '../../../php/types/print.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { containsType } from '../../../php/types/transform.js';
import { MIXED, type Signature, type SignatureParameter, type Type } from '../../../php/types/type.js';
import { php } from '../../example-text.js';
import type { DiagnosticProvider } from '../provider.js';

const OPENNESS: Record<Visibility, number> = { private: 0, protected: 1, public: 2 };

export const incompatibleOverride: DiagnosticProvider = {
  code: 'incompatible_override',
  severity: 'error',
  summary:
    'A method does not fit the one that it overrides or implements, or something final is extended, so PHP refuses to load the class.',

  *check(file) {
    const {
      document,
      types: { reflector },
    } = file.analysis;
    for (const node of file.nodes('ClassLike')) {
      const reflected = node.classKind === 'trait' ? undefined : reflector.classOfNode(node, document);
      const [parentName] = node.extends;
      if (!reflected) continue;
      if (parentName && reflected.parent?.declaration.isFinal)
        yield { range: parentName, message: `Class "${reflected.parent.name}" is final, and cannot be extended` };
      for (const { name } of node.members.filter((member) => member.kind === 'Method')) {
        const method = reflector.members.find(reflected, 'method', name.name);
        if (method?.offset !== name.start) continue;
        const [message] = reflector.members.overridden(method).flatMap((parent) => {
          const fault = faultOf(reflector, method, parent);
          return fault
            ? `${method.name}() does not fit ${shortName(parent.owner.name)}::${parent.name}(): ${fault}`
            : [];
        });
        if (message) yield { range: name, message };
      }
    }
  },

  examples: [
    {
      title: 'a narrower parameter, and a lost return type',
      source: php`
        <?php
        interface Store
        {
            function put(int|string $key): void;
            function size(): int;
        }

        class Memory implements Store
        {
            function [|put|](string $key): void {}
            function [|size|]() {}
        }
      `,
      messages: [
        'put() does not fit Store::put(): $key must accept int|string',
        'size() does not fit Store::size(): it must return int',
      ],
    },
    {
      title: 'wider parameters, a narrower result, and any constructor',
      source: php`
        <?php
        class Base
        {
            function __construct(int $id) {}
            function copy(DateTime $at): ?Base {}
        }

        class Child extends Base
        {
            function __construct(string $name, array $tags) {}
            function copy(DateTimeInterface $at, bool $deep = false): static {}
        }
      `,
    },
  ],
};

function faultOf(reflector: Reflector, method: ReflectedMethod, parent: ReflectedMethod): string | undefined {
  const { declaration, owner } = parent;
  if (!declaration || parent.tag || method.tag) return undefined;
  // A class simply replaces the methods of its own traits.
  const isOwnTrait = owner.declaration.kind === 'trait' && parent.host.declaration.kind === 'trait';
  if (isOwnTrait && !declaration.isAbstract) return undefined;
  if (declaration.isFinal) return 'that method is final';
  if (equalsIgnoringCase(method.name, '__construct') && !declaration.isAbstract) return undefined;
  if (method.isStatic !== parent.isStatic) return `it must ${parent.isStatic ? '' : 'not '}be static`;
  if (!isOwnTrait && OPENNESS[method.visibility] < OPENNESS[parent.visibility])
    return `it must be ${parent.visibility}`;
  const [own, inherited] = [method, parent].map((one) => reflector.memberTypes.declaredSignature(one).signature) as [
    Signature,
    Signature,
  ];
  // Most return types of PHP's own methods are only advice as yet.
  return (
    parameterFault(reflector, own, inherited) ??
    (owner.declaration.extension === undefined ? returnFault(reflector, own, inherited) : undefined)
  );
}

function parameterFault(reflector: Reflector, own: Signature, inherited: Signature): string | undefined {
  const at = ({ parameters }: Signature, index: number): SignatureParameter | undefined =>
    parameters[index] ?? parameters.find(({ variadic }) => variadic);
  for (let index = 0; index < Math.max(own.parameters.length, inherited.parameters.length); index++) {
    const [parameter, given] = [at(own, index), at(inherited, index)];
    if (!parameter) return `it must take $${given?.name}`;
    const isOptional = ({ parameters }: Signature): boolean =>
      parameters.slice(index).every(({ optional }) => optional);
    if (isOptional(inherited) && !isOptional(own)) return `$${parameter.name} must be optional`;
    if (given && given.byRef !== parameter.byRef)
      return `$${parameter.name} must ${given.byRef ? '' : 'not '}be a reference`;
    const wanted = given?.native ?? MIXED;
    if (given && parameter.native && isCertainlyWider(reflector, wanted, parameter.native))
      return `$${parameter.name} must accept ${printType(wanted, SHORT)}`;
  }
  return undefined;
}

function returnFault(
  reflector: Reflector,
  { nativeReturns: own }: Signature,
  { nativeReturns: wanted }: Signature,
): string | undefined {
  return wanted && (!own || isCertainlyWider(reflector, own, wanted))
    ? `it must return ${printType(wanted, SHORT)}`
    : undefined;
}

function isCertainlyWider(reflector: Reflector, type: Type, limit: Type): boolean {
  const isUnsure = (part: Type): boolean =>
    part.kind === 'class' && (part.late === 'self' || !reflector.findClass(part.name)?.isFullyKnown);
  return (
    !isSubtype(type, limit, reflector) &&
    !containsType(type, isUnsure) &&
    !containsType(limit, (part) => isUnsure(part) || (part.kind === 'class' && part.late !== undefined))
  );
}
