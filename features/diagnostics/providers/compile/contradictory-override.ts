import { docblockOf, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedMethod } from '../../../../php/reflection/member.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { shortName } from '../../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { accepts } from '../../../../php/types/accepts.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { containsType } from '../../../../php/types/transform.js';
import { alternatives, type Signature, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { methodFault } from '../overrides/method-faults.js';
import { fault, linkFaults, membersOf } from './declarations.js';

export const contradictoryOverride: DiagnosticProvider = {
  code: 'contradictory_override',
  severity: 'warning',
  summary: "A method's `@param` or `@return` has no value in common with that of the method that it overrides.",
  needsIndex: true,

  check: (file) =>
    linkFaults(file, function* ({ node, reflected }) {
      const { reflector } = file.analysis.types;
      if (node.classKind === 'trait' || !reflected.isFullyKnown) return;
      for (const { name, doc } of membersOf(node, 'Method')) {
        const method = doc && reflector.members.find(reflected, 'method', name.name);
        if (!method || equalsIgnoringCase(name.name, '__construct')) continue;
        const parent = reflector.members.overridden(method).find(({ host }) => host.declaration.kind !== 'trait');
        const faults = parent ? [...contradictions(reflector, method, parent)] : [];
        // Where the native types clash too, that is the fault to mend.
        if (parent && faults.length > 0 && !methodFault(reflector, method, parent, file.phpVersion)) yield* faults;
      }
    }),

  examples: [
    {
      title: 'another result than the interface promises',
      source: php`
        <?php
        interface Named
        {
            /** @return string */
            function name();
        }

        class Team implements Named
        {
            /** @return [|list<string>|] */
            function name() { return ['red']; }
        }
      `,
      messages: ['name() must return string, as Named::name() does, but is documented as list<string>'],
    },
    {
      title: 'a template is read with its argument',
      source: php`
        <?php
        /** @template T */
        interface Handler
        {
            /** @param T $message */
            function handle($message);
        }

        /** @implements Handler<string> */
        class Printer implements Handler
        {
            /** @param string $message */
            function handle($message) {}
        }
      `,
    },
  ],
};

function* contradictions(reflector: Reflector, method: ReflectedMethod, parent: ReflectedMethod): Generator<Report> {
  const tags = method.declaration ? tagsOf(docblockOf(method.declaration), 'param', 'return') : [];
  if (tags.length === 0 || !parent.declaration || parent.owner.declaration.extension !== undefined) return;
  const through = method.host.ownType;
  const signatureOf = (member: ReflectedMethod): Signature =>
    reflector.memberTypes.signature({ member, through, receiver: through });
  const [own, inherited] = [signatureOf(method), signatureOf(parent)];
  const parentTitle = `${shortName(parent.owner.name)}::${parent.name}()`;
  const print = (type: Type): string => printType(type, SHORT);

  const returned = tags.find(({ kind }) => kind === 'return')?.type;
  if (returned && excludes(reflector, inherited.returns, own.returns))
    yield fault(
      returned,
      `${method.name}() must return ${print(inherited.returns)}, as ${parentTitle} does, but is documented as ${print(own.returns)}`,
    );
  for (const [index, { name, type }] of own.parameters.entries()) {
    const written = tags.find((tag) => 'variable' in tag && tag.variable?.name === name)?.type;
    const given = inherited.parameters[index]?.type;
    if (written && given && excludes(reflector, type, given) && excludes(reflector, given, type))
      yield fault(
        written,
        `$${name} must accept ${print(given)}, as in ${parentTitle}, but is documented as ${print(type)}`,
      );
  }
}

/** A hook that returns nothing, or a placeholder that only throws, promises nothing about its overrides. */
function excludes(reflector: Reflector, target: Type, value: Type): boolean {
  const isPlaceholder = (type: Type): boolean =>
    alternatives(type).every(({ kind }) => kind === 'void' || kind === 'null' || kind === 'never');
  const isOpen = ({ kind }: Type): boolean => kind === 'template' || kind === 'derived';
  if ([target, value].some((type) => isPlaceholder(type) || containsType(type, isOpen))) return false;
  return accepts(target, value, { reflector }) === 'no';
}
