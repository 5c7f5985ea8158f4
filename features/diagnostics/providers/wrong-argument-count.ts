import type { CallableDeclaration, ParameterDeclaration } from '../../../php/reflection/declarations.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { php } from '../../example-text.js';
import { knownClassesOf, mayBeInstanceWhere } from '../certainty.js';
import { checkedCalls, type CheckedCall } from '../checked-calls.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider, Report } from '../provider.js';

export const wrongArgumentCount: DiagnosticProvider = {
  code: 'wrong_argument_count',
  severity: 'error',
  summary:
    "A call leaves out a required argument, or has too many. Too many is an error for PHP's own functions, and a warning for others, which ignore them.",
  fix: { action: 'fill_object' },
  needsIndex: true,

  *check(file) {
    for (const call of checkedCalls(file)) {
      const { items, declaration, title, name } = call;
      if (items.some(({ spread }) => spread)) continue;
      const positional = items.filter(({ label }) => !label).length;
      const missingIn = ({ parameters }: CallableDeclaration): ParameterDeclaration | undefined =>
        parameters
          .slice(positional)
          .find((parameter) => isRequired(parameter) && !items.some(({ label }) => label?.name === parameter.name));
      const hasStrayLabel = items.some(
        ({ label }) => label && !declaration.parameters.some((parameter) => parameter.name === label.name),
      );
      if (!hasStrayLabel && call.isFaultOfAll((other) => missingIn(other) !== undefined)) {
        yield { range: name, message: `${title} needs an argument for $${missingIn(declaration)?.name}` };
      }
      const most = declaration.parameters.length;
      const extra = items[most];
      if (
        !extra ||
        !call.isFaultOfAll(
          ({ parameters }) => positional > parameters.length && !parameters.some(({ variadic }) => variadic),
        )
      )
        continue;
      const isBuiltin = (call.callee.function ?? call.callee.method?.member.owner.declaration)?.extension !== undefined;
      if (!isBuiltin && mayReadExtras(file, call)) continue;
      yield {
        range: extra,
        message: `${title} takes ${most === 1 ? '1 argument' : `${most} arguments`}, and is given ${positional}`,
        severity: isBuiltin ? 'error' : 'warning',
      };
    }
    yield* argumentsWithNoConstructor(file);
  },

  examples: [
    {
      title: 'too few, and too many',
      source: php`
        <?php
        function send(string $to, string $text, int $tries = 1): void {}

        [|send|]('me');
        echo strlen('a', [|'b'|]);
      `,
      messages: ['send() needs an argument for $text', 'strlen() takes 1 argument, and is given 2'],
    },
    {
      title: 'named, unpacked and undeclared arguments',
      source: php`
        <?php
        function send(string $to, string $text, int $tries = 1): void {}
        function sum(): int { return array_sum(func_get_args()); }

        send(text: 'Hello', to: 'me');
        send(...$argv);
        sum(1, 2);
      `,
    },
  ],
};

function* argumentsWithNoConstructor(file: CheckedFile): Generator<Report> {
  for (const { class: name, arguments: list } of file.nodes('New')) {
    const [first] = list?.items ?? [];
    if (!first || first.spread || name.kind !== 'Name' || name.resolved === 'static') continue;
    const { reflector } = file.types;
    const [reflected] = knownClassesOf(file, file.types.typeOfClassName(name)) ?? [];
    // An extension's class may take arguments that it does not reflect.
    const mayTakeSome = (own: ReflectedClass): boolean =>
      reflector.members.find(own, 'method', '__construct') !== undefined ||
      [...own.lineage].some(({ declaration }) => declaration.extension !== undefined && declaration.kind === 'class');
    if (!reflected || mayBeInstanceWhere(file, [reflected], true, mayTakeSome)) continue;
    yield { range: first, message: `${name.text} has no constructor, so it takes no arguments`, severity: 'warning' };
  }
}

function isRequired({ default: fallback, variadic }: ParameterDeclaration): boolean {
  return fallback === undefined && !variadic;
}

/** By `func_get_args()`, or in an implementation that is still to be written. */
function mayReadExtras({ analysis }: CheckedFile, { callee }: CheckedCall): boolean {
  const member = callee.method?.member;
  const source = analysis.types.reflector.declaringFile(member?.path ?? callee.function?.path ?? '')?.file.source;
  return member?.declaration?.isAbstract === true || source === undefined || /func_(?:get|num)_arg/i.test(source);
}
