// The results of the calls that a template is translated to.
import {
  type AnalysedCall,
  BOOL,
  type CallTypeProvider,
  derived,
  INT,
  intValue,
  listOf,
  MIXED,
  NUMBER,
  plainObjectOf,
  type Reflector,
  sameData,
  STRING,
  stringValue,
  tupleOf,
  type Type,
  typeFromText,
  union,
} from '../../../daemon/api/index.js';
import { generalised } from '../../templates/view-data.js';
import { CALL_PREFIX, CALLS, FILTER_PREFIX, FIRST_FILTER_ARGUMENT, FUNCTION_PREFIX } from '../generated-calls.js';
import type { Globals } from '../variables/globals.js';
import type { MacroCalls } from '../variables/macro-calls.js';
import { attributeType, entryPart, keyType } from './attribute-types.js';
import { candidatesOf } from './attributes.js';
import { arrowContext, callableType, sameItems } from './callable-types.js';

const FIXED_RESULTS: ReadonlyMap<string, Type> = new Map([
  [CALLS.bool, BOOL],
  [CALLS.number, NUMBER],
  [CALLS.range, listOf(union(INT, STRING))],
  [CALLS.text, STRING],
  [CALLS.macro, STRING],
]);

const LOOP_PROPERTIES: Readonly<Record<string, Type>> = {
  index: INT,
  index0: INT,
  revindex: INT,
  revindex0: INT,
  first: BOOL,
  last: BOOL,
  length: INT,
  parent: MIXED,
};

/** Goto on a property leads to where Twig compiles it. */
const loopType = derived<Type>(
  (reflector) => {
    const path = reflector.findClass('Twig\\Node\\ForNode')?.declaration.path;
    const source = (path && reflector.declaringFile(path)?.file.source) ?? '';
    return plainObjectOf(
      Object.entries(LOOP_PROPERTIES).map(([key, type]) => {
        const quote = source.indexOf(`'${key}'`);
        return { key, type, optional: false, ...(path && quote >= 0 && { origin: { path, offset: quote + 1 } }) };
      }),
    );
  },
  { fallback: MIXED, isSame: sameData },
);

export interface VariableSources {
  readonly globals: Globals;
  readonly macroCalls: MacroCalls;
}

export function generatedCallTypes(sources: () => VariableSources): CallTypeProvider {
  return {
    isTracked: true,

    returnType(call, reflector) {
      const { name, arguments: args } = call;
      if (call.callee || !name?.startsWith(CALL_PREFIX)) return undefined;
      if (name.startsWith(FUNCTION_PREFIX))
        return callableType({ call, reflector, args }, 'Function', name.slice(FUNCTION_PREFIX.length));
      if (name.startsWith(FILTER_PREFIX)) {
        const use = { call, reflector, args: [...args.slice(0, 1), ...args.slice(FIRST_FILTER_ARGUMENT)] };
        return callableType(use, 'Filter', name.slice(FILTER_PREFIX.length));
      }
      if (name.startsWith(CALLS.test)) return BOOL;
      return FIXED_RESULTS.get(name) ?? resultOf(call, reflector, sources);
    },

    closureContext({ name, arguments: [input] }, _closure, reflector) {
      if (!name?.startsWith(FILTER_PREFIX) || !input) return undefined;
      return arrowContext(reflector, name.slice(FILTER_PREFIX.length), input.type);
    },
  };
}

function resultOf(call: AnalysedCall, reflector: Reflector, sources: () => VariableSources): Type {
  const { arguments: args } = call;
  const [first = MIXED, second = MIXED, third = MIXED, fourth] = args.map(({ type }) => type);
  switch (call.name) {
    case CALLS.attribute:
      return attributeType(call, reflector, args);
    case CALLS.method:
      return attributeType(call, reflector, args, args.slice(2));
    case CALLS.key:
      return keyType(call, args);
    case CALLS.function:
      return second;
    case CALLS.slice:
      return sameItems(reflector, first);
    case CALLS.item:
      return entryPart(reflector, first, 'value');
    case CALLS.entry:
      return tupleOf([entryPart(reflector, first, 'key'), entryPart(reflector, first, 'value')]);
    case CALLS.loop:
      return loopType(reflector);
    case CALLS.type:
      return candidatesOf(second).isGuess ? (typeFromText(reflector, stringValue(first) ?? '') ?? second) : second;
    case CALLS.global:
      return sources().globals.typeOf(reflector, stringValue(first) ?? '') ?? MIXED;
    case CALLS.macroParameter: {
      const parameter = {
        macro: stringValue(first) ?? '',
        position: intValue(second) ?? 0,
        name: stringValue(third) ?? '',
      };
      const passed = sources().macroCalls.typeOfParameter(reflector, call.source.path, parameter);
      return fourth && fourth.kind !== 'null' ? union(passed, generalised(fourth)) : passed;
    }
    default:
      return MIXED;
  }
}
