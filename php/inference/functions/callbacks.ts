import { lowerAscii } from '../../text/bytes.js';
import { entriesOf } from '../../types/iteration.js';
import { intValue, MIXED, type Type } from '../../types/type.js';
import type { CallArgument, Flow, ResolvedCall } from '../flow.js';
import { matchesOf } from './patterns.js';

export const ARRAY_FILTER_USE_BOTH = 1;
export const ARRAY_FILTER_USE_KEY = 2;

export function callbackTaking(types: readonly Type[]): Type {
  const parameters = types.map((type) => ({ name: '', type, optional: false, variadic: false, byRef: false }));
  return { kind: 'callable', isClosure: false, signature: { templates: [], parameters, returns: MIXED } };
}

/** What a built-in gives its callback, where that depends on its other arguments in ways that a docblock cannot say. */
export function callbackContext(
  flow: Pick<Flow, 'reflector'>,
  { callee }: ResolvedCall,
  args: readonly CallArgument[],
): Type | undefined {
  if (callee.function?.extension === undefined || args.some(({ label, spread }) => label !== undefined || spread))
    return undefined;
  const [first = MIXED, , third] = args.map((argument) => argument.type);
  const others = args.slice(1).map((argument) => argument.type);
  switch (lowerAscii(callee.function.name)) {
    case 'array_map':
      return callbackTaking(others.map((array) => entriesOf(array, flow.reflector).value));
    case 'array_filter': {
      const { key, value } = entriesOf(first, flow.reflector);
      return callbackTaking(intValue(third) === ARRAY_FILTER_USE_KEY ? [key] : [value, key]);
    }
    case 'call_user_func':
      return callbackTaking(others);
    case 'preg_replace_callback': {
      const matches = matchesOf(first, args[5]?.type);
      return matches && callbackTaking([matches]);
    }
    default:
      return undefined;
  }
}
