import { hookedPropertyOf } from '../../../../php/inference/parent-hooks.js';
import type { MemberAccess } from '../../../../php/inference/file-types.js';
import { isAccessible, type ReflectedMember } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { PropertyFetch, StaticCall, StaticPropertyFetch } from '../../../../php/syntax/ast.js';
import { php } from '../../../example-text.js';
import { describeOwners } from '../../absent-member.js';
import { knownClassesOf } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { isReached } from './checked-functions.js';

/** Before it, calling an instance method statically was only deprecated. */
const PHP_8 = 80000;

export const staticMismatch: DiagnosticProvider = {
  code: 'static_mismatch',
  severity: 'error',
  summary: 'An instance method or property is used with `::` where there is no object, or a static property with `->`.',
  needsIndex: true,

  *check(file) {
    for (const call of file.nodes('StaticCall')) yield* checkCall(file, call);
    for (const fetch of file.nodes('StaticPropertyFetch', 'PropertyFetch')) yield* checkFetch(file, fetch);
  },

  examples: [
    {
      title: 'an instance method and an instance property',
      source: php`
        <?php
        final class Counter
        {
            public int $count = 0;
            public function reset(): void { self::[|$count|] = 0; }
        }

        Counter::[|reset|]();
      `,
      messages: [
        'Property "count" of class "Counter" is not static',
        'Method "reset" of class "Counter" is not static',
      ],
    },
    {
      title: "an ancestor's method is called on `$this`",
      source: php`
        <?php
        class Page { public function render(): void {} }
        class Article extends Page { public function show(): void { Page::render(); } }
      `,
    },
  ],
};

/** The one member that the access reaches, if code declares it and no magic method stands in for it. */
function certainMember(file: CheckedFile, access: MemberAccess): ReflectedMember | undefined {
  const { types } = file;
  const [bound, ...others] = types.membersOf(access);
  if (!bound || others.length > 0 || bound.isGuess || bound.viaMixin) return undefined;
  const { member } = bound;
  if (!member.declaration || member.tag || !isReached(file, access)) return undefined;
  if (!isAccessible(member, types.classAt(access.start))) return undefined;
  const classes = knownClassesOf(file, types.receiverOf(access));
  const hasOneDeclaration = classes?.length === 1 && types.reflector.twinsOfClass(member.host).length === 0;
  return hasOneDeclaration ? member : undefined;
}

function* checkCall(file: CheckedFile, call: StaticCall): Generator<Report> {
  const [first] = file.types.membersOf(call);
  if (!first || first.member.isStatic || mayPassThis(file, call, first.member.host)) return;
  const member = certainMember(file, call);
  if (!member) return;
  const message = `Method "${member.name}" of ${describeOwners([member.host])} is not static`;
  yield { range: call.name, message, severity: file.phpVersion < PHP_8 ? 'warning' : 'error' };
}

/** `Page::render()` runs on `$this`, if there is one and it is a Page. */
function mayPassThis(file: CheckedFile, call: StaticCall, host: ReflectedClass): boolean {
  const around = file.functionAround(call);
  // A template may be included by any object, and a closure bound to any.
  if (!around) return file.tree.template !== undefined;
  if (around.kind === 'Closure' || around.kind === 'ArrowFunction') return !around.isStatic;
  if (around.kind === 'Function' || around.modifiers.some(({ name }) => name === 'static')) return false;
  const from = file.types.classAt(call.start);
  return !from?.isFullyKnown || from.declaration.kind === 'trait' || from.isA(host.name) || host.isA(from.name);
}

function* checkFetch(file: CheckedFile, fetch: PropertyFetch | StaticPropertyFetch): Generator<Report> {
  const { types } = file;
  const isStaticAccess = fetch.kind === 'StaticPropertyFetch';
  const [first] = types.membersOf(fetch);
  if (!first || first.member.isStatic === isStaticAccess || file.isProbed(fetch)) return;
  const member = certainMember(file, fetch);
  if (!member) return;
  const title = `Property "${member.name}" of ${describeOwners([member.host])}`;
  if (isStaticAccess) {
    const isHookCall = hookedPropertyOf(file.parentOf(fetch) ?? fetch, (hooked) => types.membersOf(hooked));
    if (!isHookCall) yield { range: fetch.name, message: `${title} is not static` };
  } else if (types.reflector.findMembers(first.through, 'method', '__get').length === 0) {
    yield { range: fetch.name, message: `${title} is static, and "->" does not reach it`, severity: 'warning' };
  }
}
