// A command's arguments and options, by its signature. With `mail:send {user} {--queue} {--id=*}`,
// `argument('user')` is a string, `option('queue')` a boolean, and `option('id')` a list.
import type { ReflectedClass, ShapeItem, Type } from '../../../daemon/api/index.js';
import {
  BOOL,
  derived,
  listOf,
  literalText,
  nullable,
  propertyDefaultOf,
  shapeOf,
  STRING,
  union,
} from '../../../daemon/api/index.js';
import { textInAttribute } from '../../classes.js';
import { illuminate } from '../names.js';
import type { Call } from './call.js';
import { results } from './rules.js';

const INPUT = /\{\s*(--)?(?:\w+\|)?([\w-]+)(.*?)(?:\s+:\s[^}]*)?\s*\}/gs;

function typeOfInput(isOption: boolean, modifiers: string): Type {
  if (/^[=?]?\*/.test(modifiers)) return listOf(STRING);
  if (modifiers === '') return isOption ? BOOL : STRING;
  return modifiers === '?' || modifiers === '=' ? nullable(STRING) : STRING;
}

/** Every command has these. */
const COMMON_INPUTS = Object.entries({
  command: STRING,
  '--env': nullable(STRING),
  '--help': BOOL,
  '--no-interaction': BOOL,
  '--quiet': BOOL,
  '--verbose': BOOL,
}).map(([key, type]) => ({ key, type, optional: false }));

/** The keys of options start with `--`. */
const inputsOf = derived(
  (reflector, command: ReflectedClass): readonly ShapeItem[] => {
    const signature =
      textInAttribute(reflector, command, illuminate('Console/Attributes/Signature')) ??
      literalText(propertyDefaultOf(reflector, command, 'signature'));
    return [...(signature ?? '').matchAll(INPUT)].map(([, dashes = '', name, modifiers = '']) => ({
      key: `${dashes}${name}`,
      type: typeOfInput(dashes !== '', modifiers.trim()),
      optional: false,
    }));
  },
  { fallback: [] },
);

function inputOf(call: Call): Type | undefined {
  const command = call.object && call.reflector.findClass(call.object.name);
  const isOption = call.name.startsWith('option');
  const own = command ? inputsOf(call.reflector, command) : [];
  const inputs = [...own, ...(own.length > 0 && !call.lacks(0) ? COMMON_INPUTS : [])]
    .filter(({ key }) => String(key).startsWith('--') === isOption)
    .map((input) => ({ ...input, key: String(input.key).replace(/^--/, '') }));
  if (!call.lacks(0)) return inputs.find(({ key }) => key === call.text(0))?.type;
  // Symfony adds `command`, `help`, `verbose` and others.
  return inputs.length > 0
    ? shapeOf(inputs, { key: STRING, value: isOption ? nullable(union(BOOL, STRING)) : STRING })
    : undefined;
}

export const CONSOLE_RESULTS = results('Console/Command', {
  'argument arguments option options': inputOf,
  choice: (call) => (call.lacks(4) ? STRING : undefined),
});
