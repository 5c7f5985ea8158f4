// A macro's parameters have the types that its calls give them: `{{ cards.post(latest) }}`.
import {
  type AnalysedCode,
  derived,
  type Location,
  MIXED,
  type Reflector,
  sameData,
  type Syntax,
  type Type,
  walk,
} from '../../../daemon/api/index.js';
import { joinedVariables, type ViewData } from '../../templates/view-data.js';
import { CALLS, FIRST_MACRO_ARGUMENT, isCallOf, stringArgument } from '../generated-calls.js';
import type { Loader } from '../loader.js';
import { SELF } from '../syntax/context.js';

/** Each costs an analysis of its template. If there are more, what these give is only a guess. */
const MAX_CALLS = 6;

export interface MacroParameter {
  readonly macro: string;
  readonly position: number;
  readonly name: string;
}

export class MacroCalls {
  constructor(private readonly loader: Loader) {}

  typeOfParameter(reflector: Reflector, path: string, { macro, position, name }: MacroParameter): Type {
    const passed = this.argumentsOf(reflector, `${macro} ${path}`);
    return passed.get(String(position)) ?? passed.get(name) ?? MIXED;
  }

  /** By position or by name. The key is the macro's name, a space and its template's path. */
  private readonly argumentsOf = derived<ReadonlyMap<string, Type>, string>(
    (reflector, key) => {
      const [macro, path] = [key.slice(0, key.indexOf(' ')), key.slice(key.indexOf(' ') + 1)];
      const { calls, hasOthers } = this.callsOf(reflector, path, macro);
      const passed = calls.flatMap(
        (call) =>
          reflector.code.inspect(call.path, call.offset, {
            topic: 'macro arguments',
            answer: (code) => argumentsAt(code, call.offset),
          }) ?? [],
      );
      return joinedVariables(hasOthers ? [...passed, { variables: new Map(), isOpen: true }] : passed);
    },
    { fallback: new Map(), isSame: sameData },
  );

  private callsOf(reflector: Reflector, path: string, macro: string): { calls: Location[]; hasOthers: boolean } {
    const names = this.loader.namesOf(reflector, path);
    const calls: Location[] = [];
    let hasOthers = false;
    for (const caller of reflector.ownFilesMatching(macro, new RegExp(String.raw`\b${macro}\b`))) {
      const file = caller.endsWith('.twig') ? reflector.declaringFile(caller)?.file : undefined;
      if (!file) continue;
      for (const { call, within } of macroCallsIn(file, macro)) {
        const template = stringArgument(call, 1) ?? '';
        const isOurs = template === SELF ? caller === path : names.includes(template);
        // A macro that calls itself would need its own parameters first.
        const isRecursive = isOurs && caller === path && within === macro;
        if (isOurs && !isRecursive) calls.push({ path: caller, offset: call.arguments.items[0]?.start ?? call.start });
        hasOthers ||= isRecursive || template === '';
      }
      if (calls.length > MAX_CALLS) return { calls: calls.slice(0, MAX_CALLS), hasOthers: true };
    }
    return { calls, hasOthers };
  }
}

/** `within` is the macro in whose body the call stands. */
function macroCallsIn(root: Syntax.Node, macro?: string): { call: Syntax.FunctionCall; within?: string }[] {
  const found: { call: Syntax.FunctionCall; within?: string }[] = [];
  let body: { name?: string; end: number } = { end: -1 };
  let defined: string | undefined;
  walk(root, (node) => {
    if (isCallOf(node, CALLS.macroDefinition)) defined = stringArgument(node, 0);
    if (node.kind === 'ClassLike') body = { name: defined, end: node.end };
    if (!isCallOf(node, CALLS.macro) || node.arguments.items.some(({ label }) => label?.name === 'imported')) return;
    if (macro === undefined || stringArgument(node, 2) === macro)
      found.push({ call: node, within: node.start < body.end ? body.name : undefined });
  });
  return found;
}

function argumentsAt(code: AnalysedCode, offset: number): ViewData {
  const found = macroCallsIn(code.node).find(({ call }) => call.arguments.items[0]?.start === offset);
  const args = found?.call.arguments.items.slice(FIRST_MACRO_ARGUMENT) ?? [];
  const variables = new Map(
    args.map(({ label, value }, position) => [label?.name ?? String(position), code.typeOf(value)]),
  );
  return { variables, isOpen: !found };
}
