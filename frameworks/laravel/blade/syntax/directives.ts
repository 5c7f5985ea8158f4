// Blade's own directives, each with the PHP that means the same.
import { IDENTIFIER, lowerAscii } from '../../../../daemon/api/index.js';
import { CALLS } from '../generated-calls.js';
import { membersUsedOf } from '../variables/members-used.js';
import type { BlockKind } from './blocks.js';
import type { Output, Pattern } from './output.js';
import type { DirectiveTag } from './tags.js';

export interface Directive {
  /** In Blade's spelling. */
  readonly name: string;
  /** Without the arguments that it needs, the word is text: `"@context":` is JSON, and `@error="…"` is Vue. */
  readonly takes: 'nothing' | 'arguments' | 'optional-arguments';
  /** The directive that usually closes it. */
  readonly end?: string;
  write(tag: DirectiveTag, out: Output): void;
}

type Rule = Omit<Directive, 'name'>;

const GATE = String.raw`\Illuminate\Support\Facades\Gate`;
const UNKNOWN = `\\${CALLS.output}()`;
/** Heads that stand in for one that is half typed. */
const STAND_INS: Readonly<Record<BlockKind, string>> = {
  if: `if (${UNKNOWN}):`,
  foreach: `foreach (${UNKNOWN} as $__item):`,
  for: `for (; ${UNKNOWN};):`,
  while: `while (${UNKNOWN}):`,
  switch: `switch (${UNKNOWN}):`,
};

const call = (name: string): Pattern => `\\${name}(…)`;
const optional = (rule: Rule): Rule => ({ ...rule, takes: 'optional-arguments' });
const until = (end: string, rule: Rule): Rule => ({ ...rule, end });
const IGNORED: Rule = { takes: 'nothing', write() {} };

function statement(expression: Pattern): Rule {
  return { takes: 'arguments', write: (tag, out) => out.directive(tag, `${expression};`) };
}

function block(kind: BlockKind, head: Pattern, firstStatement = ''): Rule {
  return {
    takes: 'arguments',
    end: `end${kind}`,
    write(tag, out) {
      const pattern: Pattern = `${kind} (${head}):`;
      if (!out.repairs || out.fits(tag, pattern, `end${kind};`)) out.directive(tag, pattern);
      else {
        out.misfit(tag);
        out.php.generate(STAND_INS[kind]);
      }
      out.php.generate(firstStatement);
      out.blocks.open(kind, tag);
    },
  };
}

function condition(end: string, test: Pattern, firstStatement = ''): Rule {
  return until(end, block('if', test, firstStatement));
}

function alternative(test: Pattern): Rule {
  return {
    takes: 'arguments',
    write(tag, out) {
      if (!out.blocks.branch('if', tag)) return tag.code && out.directive(tag, `${call(CALLS.output)};`);
      if (!out.repairs || out.fits(tag, `if (${test}):`, 'endif;')) return out.directive(tag, `elseif (${test}):`);
      out.php.generate(`else${STAND_INS.if}`, tag.start);
      out.misfit(tag);
    },
  };
}

function closes(kind: BlockKind): Rule {
  return { takes: 'nothing', write: (tag, out) => out.blocks.close(kind, tag) };
}

/** `@break`, `@break(2)` and `@break($done)`. */
function jump(keyword: string): Rule {
  return {
    takes: 'optional-arguments',
    write(tag, out) {
      const isLevel = !tag.code || /^\s*\d+\s*$/.test(out.text(tag.code));
      out.directive(tag, isLevel ? `${keyword} …;` : `if (…) { ${keyword}; }`);
    },
  };
}

const FOREACH = block('foreach', '…', `$loop = \\${CALLS.loop}();\n`);
const LOOP_ITEM = new RegExp(String.raw`(?:\sas\s|=>)\s*\$(${IDENTIFIER})\s*$`);

/** For a guess at the item's type, its body is taken to last until another loop has an item of that name. */
const LOOP: Rule = {
  ...optional(FOREACH),
  write(tag, out) {
    FOREACH.write(tag, out);
    const item = tag.code && LOOP_ITEM.exec(out.text(tag.code))?.[1];
    if (!item) return;
    const [body = ''] = out.php.source.slice(tag.end).split(new RegExp(String.raw`(?:\sas|=>)\s*\$${item}\s*\)`), 1);
    out.php.generate(`$${item} = \\${CALLS.item}($${item}, '${membersUsedOf(item, body)}');\n`);
  },
};

const ELSE: Rule = {
  takes: 'nothing',
  write(tag, out) {
    if (out.blocks.branch('if', tag, { isLast: true })) out.php.generate('else:\n', tag.start);
  },
};

/** With arguments it is a condition. Without, it starts the other half of `@forelse`. */
const EMPTY: Rule = {
  takes: 'optional-arguments',
  write(tag, out) {
    if (tag.code) return block('if', 'empty(…)').write(tag, out);
    out.blocks.close('foreach', tag);
    out.php.generate(STAND_INS.if, tag.start);
    out.blocks.open('if', { ...tag, name: 'empty' });
  },
};

const CASE: Rule = {
  takes: 'arguments',
  write: (tag, out) => out.directive(tag, out.blocks.branch('switch', tag) ? 'case (…):' : `${call(CALLS.output)};`),
};

const DEFAULT: Rule = {
  takes: 'nothing',
  write(tag, out) {
    if (out.blocks.branch('switch', tag)) out.php.generate('default:\n', tag.start);
  },
};

const INJECTED = new RegExp(String.raw`^(\s*['"]?)(${IDENTIFIER})['"]?\s*,`);

/** `@inject('clock', 'App\Clock')` is `$clock = app('App\Clock')`. */
const INJECT: Rule = {
  takes: 'arguments',
  write(tag, out) {
    const [whole, before = '', name = ''] = (tag.code && INJECTED.exec(out.text(tag.code))) ?? [];
    if (!tag.code || whole === undefined) return out.misfit(tag);
    const start = tag.code.start + before.length;
    out.php.generate('$', start);
    out.php.copy(start, start + name.length);
    const service = { start: tag.code.start + whole.length, end: tag.code.end };
    out.directive({ ...tag, code: service }, ` = \\${CALLS.injected}(\\app(…));`);
  },
};

const IMPORTED = /^[\s'"]*(?<path>[^'",{]*(?:\{[^}]*\}?)?)[\s'"]*(?:,[\s'"]*(?<alias>[^\s'"]*))?/d;

/** `@use('App\Flight', 'Plane')` is `use App\Flight as Plane;`. */
const USE: Rule = {
  takes: 'arguments',
  write(tag, out) {
    const from = tag.code?.start ?? 0;
    const { path, alias } = (tag.code && IMPORTED.exec(out.text(tag.code))?.indices?.groups) ?? {};
    if (!path) return;
    out.php.generate('use ', tag.start);
    out.expression({ start: from + path[0], end: from + path[1] });
    if (alias) {
      out.php.generate(' as ');
      out.php.copy(from + alias[0], from + alias[1]);
    }
    out.php.generate(';\n', tag.end);
  },
};

const OUTPUT = statement(call(CALLS.output));
const PUSH = statement(call(CALLS.push));

/** Each key is one name, or several with spaces between. */
const RULES: Readonly<Record<string, Rule>> = {
  if: optional(block('if', '…')),
  elseif: optional(alternative('…')),
  else: ELSE,
  unless: optional(condition('endunless', '!(…)')),
  isset: condition('endisset', 'isset(…)'),
  empty: EMPTY,
  auth: optional(condition('endauth', '\\auth()->guard(…)->check()')),
  guest: optional(condition('endguest', '\\auth()->guard(…)->guest()')),
  elseauth: optional(alternative('\\auth()->guard(…)->check()')),
  elseguest: optional(alternative('\\auth()->guard(…)->guest()')),
  can: condition('endcan', `${GATE}::check(…)`),
  cannot: condition('endcannot', `${GATE}::denies(…)`),
  canany: condition('endcanany', `${GATE}::any(…)`),
  elsecan: alternative(`${GATE}::check(…)`),
  elsecannot: alternative(`${GATE}::denies(…)`),
  elsecanany: alternative(`${GATE}::any(…)`),
  env: condition('endenv', call(CALLS.output)),
  production: optional(condition('endproduction', call(CALLS.output))),
  once: optional(condition('endonce', call(CALLS.output))),
  error: condition('enderror', call(CALLS.error), `$message = \\${CALLS.message}();\n`),
  session: condition('endsession', call(CALLS.output), `$value = ${UNKNOWN};\n`),
  context: condition('endcontext', call(CALLS.output), `$value = ${UNKNOWN};\n`),
  'hasSection sectionMissing': condition('endif', call(CALLS.hasSection)),
  hasStack: condition('endif', call(CALLS.push)),
  pushIf: condition('endPushIf', call(CALLS.pushIf)),
  elsePushIf: alternative(call(CALLS.pushIf)),
  elsePush: alternative(call(CALLS.push)),
  pushOnce: condition('endPushOnce', call(CALLS.push)),
  prependOnce: condition('endPrependOnce', call(CALLS.push)),
  [`endif endunless endisset endempty endauth endguest endcan endcannot endcanany endenv endproduction endonce enderror
    endsession endcontext endPushIf endPushOnce endPrependOnce endforelse`]: closes('if'),

  switch: optional(block('switch', '…')),
  case: CASE,
  default: DEFAULT,
  endswitch: closes('switch'),
  foreach: LOOP,
  forelse: until('endforelse', LOOP),
  endforeach: closes('foreach'),
  for: optional(block('for', '…')),
  endfor: closes('for'),
  while: optional(block('while', '…')),
  endwhile: closes('while'),
  break: jump('break'),
  continue: jump('continue'),

  extends: statement(call(CALLS.extends)),
  extendsFirst: statement(call(CALLS.extendsFirst)),
  include: statement(call(CALLS.include)),
  includeIf: statement(call(CALLS.includeIf)),
  'includeWhen includeUnless': statement(call(CALLS.includeWhen)),
  includeFirst: statement(call(CALLS.includeFirst)),
  includeIsolated: statement(call(CALLS.includeIsolated)),
  each: statement(call(CALLS.each)),
  component: until('endcomponent', statement(call(CALLS.startComponent))),
  componentFirst: until('endcomponentFirst', statement(call(CALLS.startComponentFirst))),
  slot: until('endslot', OUTPUT),
  props: statement(call(CALLS.props)),
  aware: statement(call(CALLS.aware)),
  livewire: statement(call(CALLS.livewire)),

  section: until('endsection', statement(call(CALLS.section))),
  yield: statement(call(CALLS.yield)),
  push: until('endpush', PUSH),
  prepend: until('endprepend', PUSH),
  stack: statement(call(CALLS.stack)),
  fragment: until('endfragment', OUTPUT),

  php: until('endphp', statement('(…)')),
  unset: statement('unset(…)'),
  inject: INJECT,
  use: USE,
  lang: statement('\\__(…)'),
  choice: statement('\\trans_choice(…)'),
  vite: statement(call(CALLS.vite)),
  'json js class style checked selected disabled readonly required bool method dump dd fonts': OUTPUT,
  verbatim: until('endverbatim', IGNORED),
  [`csrf parent show stop append overwrite endsection endpush endprepend endcomponent endcomponentFirst endslot
    endfragment endlang viteReactRefresh endphp endverbatim`]: IGNORED,
};

/** By their names in lower case, as Blade ignores the case. */
export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries(RULES).flatMap(([names, rule]) =>
    names.split(/\s+/).map((name) => [lowerAscii(name), { ...rule, name }]),
  ),
);
