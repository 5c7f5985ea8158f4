// Where a parameter's name matters besides named arguments: keys of spread arrays, routes, container config, components.
//
//     new Tag(...['name' => 'a'])     followed
//     new Tag(...$row)                a doubt, as the keys of $row are not known
import type { FileTypes } from '../../../php/inference/file-types.js';
import type { Argument, Call, Node } from '../../../php/syntax/ast.js';
import { calledFunction, textOf } from '../../../php/syntax/lookup.js';
import { walk } from '../../../php/syntax/walk.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import { entriesOf } from '../../../php/types/iteration.js';
import { alternatives } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { mayCallByName, methodKeyOf, takesLabel } from '../../navigation/references/label-match.js';
import { rangeTest } from '../../navigation/references/written-words.js';
import { calledBy, calleesOfLabel } from '../../symbols/named-arguments.js';
import { flowsOf, isCall, type Sink } from '../../symbols/value-flow.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { namesClass, entryOwner, outerLines } from './class-nearby.js';
import { isTagAttribute } from './members/in-template.js';
import {
  doubt,
  type Finding,
  findingsOf,
  FOLLOW,
  type Judgement,
  type SoughtParameter,
  type Spelling,
  wordsOf,
} from './sought.js';
import { anyWord, type Hit, hitsInPhp, lineAround, type PhpHit } from './word-hits.js';

type Reach = 'ours' | 'other' | 'unsure';

export function parameterFindingsIn(analysis: Analysis, sought: SoughtParameter): Finding[] {
  const { file } = analysis.document;
  const seenSpreads = new Set<Node | undefined>();
  const findings = findingsOf(sought, hitsInPhp(file, anyWord(wordsOf(sought))), (hit, spelling) => {
    const [node, parent] = [hit.path.at(-1), hit.path.at(-2)];
    const isKey =
      node?.kind === 'StringLiteral' && node.value === hit.word && parent?.kind === 'ArrayItem' && parent.key === node;
    return isKey && spelling.kind === 'exact'
      ? judgeKey(analysis, sought, hit, seenSpreads)
      : judgeParameterInText(sought, hit, spelling, file.source);
  });
  return [...findings, ...spreadsOfUnknownKeys(analysis, sought, seenSpreads)];
}

function judgeKey(
  { types }: Analysis,
  sought: SoughtParameter,
  { path }: PhpHit,
  seenSpreads: Set<Node | undefined>,
): Judgement | undefined {
  const { sinks, isAlsoData } = flowsOf(types, path.slice(0, -2));
  const reaches = sinks.map((sink) => reachOf(sink, sought));
  for (const sink of sinks) seenSpreads.add(sink.path.at(-2));
  if (reaches.every((reach) => reach === 'other')) return undefined;
  return !isAlsoData && reaches.every((reach) => reach === 'ours')
    ? FOLLOW
    : doubt('the key may be passed as a named argument');
}

function reachOf({ types, path }: Sink, sought: SoughtParameter): Reach {
  const [argument, call] = [path.at(-2), path.at(-4)];
  if (argument?.kind !== 'Argument' || !isCall(call)) return 'other';
  if (isSpreading(argument, call)) return reachOfSpread(types, call, sought);
  // `$container->make(Tag::class, ['name' => 'a'])`.
  const isMaker =
    'name' in call
      ? call.name.kind === 'Identifier' && /^(?:make|call|newInstance|invoke|create)/.test(call.name.name)
      : /^(?:app|resolve|route|action)$/.test(calledFunction(call) ?? '');
  const text = textOf(types.document.file, call);
  const isReflected = /->(?:newInstance|invoke)Args\(/.test(text) && namesCallee(sought, types.document.file.source);
  return isReflected || (isMaker && namesCallee(sought, text)) ? 'unsure' : 'other';
}

function isSpreading(argument: Argument, call: Call): boolean {
  return argument.spread || (calledFunction(call) === 'call_user_func_array' && call.arguments?.items[1] === argument);
}

function reachOfSpread(types: FileTypes, call: Call, { target }: SoughtParameter): Reach {
  const callable = calledFunction(call) === 'call_user_func_array' ? call.arguments?.items[0]?.value : undefined;
  const callees = callable ? calledBy(types, callable) : calleesOfLabel(types, call, target.name ?? '');
  if (!callees) {
    const isComputed = callable !== undefined || (call.kind === 'FunctionCall' && call.callee.kind !== 'Name');
    return isComputed || mayCallByName(call, methodKeyOf(target)) ? 'unsure' : 'other';
  }
  const ours = callees.filter((callee) => takesLabel(callee, target));
  if (ours.length === 0) return 'other';
  return ours.length === callees.length ? 'ours' : 'unsure';
}

function spreadsOfUnknownKeys(
  { types, document: { file } }: Analysis,
  sought: SoughtParameter,
  seen: ReadonlySet<Node | undefined>,
): Finding[] {
  const findings: Finding[] = [];
  const mayHaveSpread = rangeTest(file, [String.raw`\.\.\.`, 'call_user_func_array']);
  walk(file, (call) => {
    if (!mayHaveSpread(call)) return false;
    for (const argument of isCall(call) ? (call.arguments?.items ?? []) : []) {
      if (!isCall(call) || !isSpreading(argument, call) || seen.has(argument)) continue;
      if (!mayHaveKey(types, argument, sought.target.name ?? '') || reachOfSpread(types, call, sought) !== 'ours')
        continue;
      findings.push({
        start: argument.start,
        end: argument.end,
        verdict: 'doubt',
        reason: 'a key of this array may name the parameter',
      });
    }
    return true;
  });
  return findings;
}

/** A variadic parameter has only the named arguments of its own function's calls, which are followed there. */
function mayHaveKey(types: FileTypes, { value }: Argument, key: string): boolean {
  const { file } = types.document;
  const scope = value.kind === 'Variable' ? variableOccurrences(file, value.name, value.end).scope : file;
  const isVariadic =
    'parameters' in scope &&
    scope.parameters.some(({ variadic, variable }) => variadic && textOf(file, variable) === textOf(file, value));
  return (
    !isVariadic &&
    alternatives(types.typeOf(value)).some((type) => {
      if (type.kind === 'shape' && !type.rest) return type.items.some((item) => item.key === key);
      return alternatives(entriesOf(type, types.reflector).key).some(
        ({ kind }) => kind === 'string' || kind === 'mixed',
      );
    })
  );
}

function namesCallee(sought: SoughtParameter, text: string): boolean {
  return namesClass(sought, text) || (sought.calleeName !== undefined && hasWholeWord(text, sought.calleeName));
}

export function judgeParameterInText(
  sought: SoughtParameter,
  hit: Hit,
  { kind }: Spelling,
  text: string,
): Judgement | undefined {
  const around = lineAround(text, hit);
  const { before, after } = around;
  const isConstructor = methodKeyOf(sought.target) === '__construct';
  if (hit.region === 'template-code') {
    const isLabel =
      kind === 'exact' && /[(,]\s*$/.test(before) && /^\s*:(?!:)/.test(after) && namesCallee(sought, before);
    const isAttribute = isConstructor && sought.isFilledByFramework && isTagAttribute(around) && after.startsWith('=');
    return isLabel || isAttribute ? doubt('a template may pass it by name here') : undefined;
  }
  if (kind !== 'exact' || hit.region === 'code' || hit.region === 'comment' || hit.region === 'prose') return undefined;
  const isPlaceholder = /\/[^\s"']*\{!?$/.test(before) && /^[}?:<]/.test(after);
  if (isPlaceholder && sought.isFilledByFramework && !isConstructor && isRouteOf(sought, hit, text))
    return doubt('a route may pass it by this name');
  if (!before.endsWith('$') || hit.region === 'docblock') return undefined;
  const isWholeEntry = /(?:^|[\s"'{,])\$$/.test(before) && /^["']?\s*(?::|\/?>|\w+=|$)/.test(after);
  if (hit.region !== 'string') return isWholeEntry ? judgeContainerArgument(sought, hit, text) : undefined;
  if (/Argument #\d+ \(\$$/.test(before) && namesCallee(sought, before))
    return doubt('a message that has the old name may be expected here');
  const isWholeString = /(?:^|[(,[]\s*)'\$$/.test(before) && after.startsWith("'");
  return isWholeString && namesClass(sought, text) ? doubt('a container may pass it by name') : undefined;
}

/** `$sender: …` in the definition of a service. */
function judgeContainerArgument(sought: SoughtParameter, hit: Hit, text: string): Judgement | undefined {
  const owner = entryOwner(sought, text, hit.start);
  const [, list = '', service = ''] = outerLines(text, hit.start);
  const isConstructor = methodKeyOf(sought.target) === '__construct';
  if (isConstructor && /^\s*arguments:\s*$/.test(list) && service.includes('\\') && namesClass(sought, service))
    return FOLLOW;
  const isBoundForAll =
    owner !== 'other' && /^\s*bind:|<bind/m.test(text) && (isConstructor || sought.isFilledByFramework);
  return owner === 'ours' || isBoundForAll ? doubt('a container may pass it by name') : undefined;
}

/** A route's action stands this near to its path, in the same call, attribute or entry. */
const ROUTE_BYTES = 400;

function isRouteOf({ calleeName, ...sought }: SoughtParameter, { end }: Hit, text: string): boolean {
  const [entry = ''] = text.slice(end, end + ROUTE_BYTES).split(/;|\n\s*\n(?!\s*(?:#\[|public))/);
  return (
    namesClass(sought, text) &&
    (calleeName === '__invoke'
      ? namesClass(sought, entry) || entry.includes(calleeName)
      : hasWholeWord(entry, calleeName ?? ''))
  );
}
