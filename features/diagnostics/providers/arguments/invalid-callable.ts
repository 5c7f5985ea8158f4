// A string or array that is passed as a callable must name code that can be called from where PHP looks at it.
// One of PHP's own functions looks from its caller, so `usort($rows, [$this, 'compare'])` may name a private method.
// A function that is written in PHP looks from its own class.
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { alternatives, hasTrait, StringTrait, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import { mayBeRebound } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { faultOfCallable, type Viewpoint } from './callable-faults.js';
import { isReached, type MatchedCall, matchedCalls } from './matched-calls.js';

export const invalidCallable: DiagnosticProvider = {
  code: 'invalid_callable',
  severity: 'error',
  summary:
    'A string or array that is passed as a callable names a function or method that does not exist, is out of reach, or needs an object.',
  needsIndex: true,

  *check(file) {
    for (const call of matchedCalls(file)) {
      for (const [{ type, native }, given] of call.resolved.arguments) {
        for (const { value, type: callable } of given) {
          if ((callable.kind !== 'string' && callable.kind !== 'shape') || !takesOnlyCallables(type)) continue;
          const isEnforced = native !== undefined && takesOnlyCallables(native);
          const message = faultOfCallable(file, callable, viewpointOf(file, call, value));
          const isWrittenHere = value.kind === 'StringLiteral' || value.kind === 'ArrayLiteral';
          if (message) yield { range: value, message, severity: isEnforced && isWrittenHere ? 'error' : 'warning' };
        }
      }
    }
    for (const call of file.nodes('FunctionCall')) {
      if (call.callee.kind === 'Name' || !isReached(file, call)) continue;
      const message = faultOfCallable(file, file.types.typeOf(call.callee), viewpointAt(file, call));
      if (message) yield { range: call.callee, message, severity: 'warning' };
    }
  },

  examples: [
    {
      title: 'a misspelt function and method, and a method that needs an object',
      source: php`
        <?php
        final class Slug
        {
            public function make(string $title): string { return $title; }
        }

        array_map([|'strtolowr'|], $argv);
        array_map([|[new Slug(), 'maker']|], $argv);
        array_map([|[Slug::class, 'make']|], $argv);
      `,
      messages: [
        'The callable names the function "strtolowr", which does not exist',
        'The callable names Slug::maker(), which does not exist. Did you mean "make"?',
        'The callable names Slug::make(), which is not static',
      ],
    },
    {
      title: 'a private method, from its own class',
      source: php`
        <?php
        final class Table
        {
            public function sorted(array $rows): array { usort($rows, [$this, 'compare']); return $rows; }
            private function compare(array $left, array $right): int { return $left <=> $right; }
        }
      `,
    },
  ],
};

/** With `callable|string`, any string will do. */
function takesOnlyCallables(type: Type): boolean {
  const isCallable = (part: Type): boolean =>
    (part.kind === 'callable' && !part.isClosure) || (part.kind === 'string' && hasTrait(part, StringTrait.callable));
  const parts = alternatives(type);
  return (
    parts.some(isCallable) && parts.every((part) => isCallable(part) || ['null', 'bool', 'int'].includes(part.kind))
  );
}

function viewpointOf(file: CheckedFile, { isBuiltin, resolved }: MatchedCall, value: Node): Viewpoint | undefined {
  if (isBuiltin) return viewpointAt(file, value);
  const { method, function: declared } = resolved.callee;
  return method || declared ? viewpointIn(method?.member.host) : undefined;
}

function viewpointAt(file: CheckedFile, node: Node): Viewpoint | undefined {
  return mayBeRebound(file, node) ? undefined : viewpointIn(file.types.classAt(node.start));
}

function viewpointIn(from: ReflectedClass | undefined): Viewpoint | undefined {
  return from && (from.isTrait || from.isInterface || !from.isFullyKnown) ? undefined : { from };
}
