import { lowerAscii } from '../../text/bytes.js';
import type { Type } from '../../types/type.js';
import type { CallArgument, Flow, ResolvedCall } from '../flow.js';
import { ARRAY_FUNCTIONS, ARRAY_MUTATIONS } from './array-functions.js';
import { CALLBACK_FUNCTIONS } from './callback-functions.js';
import type { Rule } from './rule.js';
import { MATCH_OUTPUTS, VALUE_FUNCTIONS } from './value-functions.js';

const RESULTS = new Map(Object.entries({ ...ARRAY_FUNCTIONS, ...CALLBACK_FUNCTIONS, ...VALUE_FUNCTIONS }));
const OUTPUTS = new Map(Object.entries({ ...ARRAY_MUTATIONS, ...MATCH_OUTPUTS }));

function applyRule(
  rules: ReadonlyMap<string, Rule>,
  flow: Flow,
  call: ResolvedCall,
  args: readonly CallArgument[],
): Type | undefined {
  const declaration = call.callee.function;
  const rule = declaration?.extension === undefined ? undefined : rules.get(lowerAscii(declaration.name));
  if (!rule) return undefined;
  const ordered = call.callee.signature.parameters.flatMap(
    (parameter): readonly (CallArgument | undefined)[] => call.arguments.get(parameter) ?? [undefined],
  );
  const given = ordered.slice(0, ordered.findLastIndex(Boolean) + 1);
  return rule({
    flow,
    args: given.map((argument) => argument?.type),
    nodes: given.map((argument) => argument?.value),
    isSpread: args.some(({ spread, type }) => spread && type.kind !== 'shape'),
  });
}

/** What one of PHP's own functions returns, where code knows better than its signature. */
export function builtinResult(flow: Flow, call: ResolvedCall, args: readonly CallArgument[]): Type | undefined {
  const result = applyRule(RESULTS, flow, call, args);
  return result?.kind === 'never' ? undefined : result;
}

/** Likewise for what it leaves in its first by-reference argument. */
export function byReferenceResult(
  flow: Flow,
  call: ResolvedCall,
  args: readonly CallArgument[],
  argument: CallArgument,
): Type | undefined {
  const [first] = [...call.arguments].find(([parameter]) => parameter.byRef)?.[1] ?? [];
  return argument === first ? applyRule(OUTPUTS, flow, call, args) : undefined;
}
