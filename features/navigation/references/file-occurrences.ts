import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { memberMention, type MemberMention, type Mention } from '../../symbols/mention.js';
import { annotationMentions } from '../../symbols/named-mentions.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { matchLabel } from './label-match.js';
import { matchMember } from './member-match.js';
import { matchName, namesInText } from './name-match.js';
import type { MemberTarget, Occurrence, Target } from './target.js';
import { isGuessAtOtherSort, matchWord } from './word-match.js';
import { interestIn, isConstructor, isInvoker } from './written-words.js';

/** Where one file refers to any of the targets, in source order. Only code that has one of their names is analysed. */
export function occurrencesIn(analysis: Analysis, targets: readonly Target[]): Occurrence[] {
  const { file } = analysis.document;
  const isOfInterest = interestIn(file, targets);
  const seeksConstructor = targets.some(isConstructor);
  const seeksInvoker = targets.some(isInvoker);
  const found = new Map<number, Occurrence>();
  const path: Node[] = [];
  const add = (occurrence: Occurrence | undefined): void => {
    const earlier = occurrence && found.get(occurrence.start);
    if (occurrence && (!earlier || earlier.risk)) found.set(occurrence.start, occurrence);
  };
  const consider = (mention: Mention): void => {
    for (const target of targets) {
      const occurrence = match(analysis, mention, target, path);
      add(occurrence);
      if (occurrence?.form === 'promoted-parameter') promotedVariables(file, occurrence).forEach(add);
    }
  };
  const visit = (node: Node): void => {
    path.push(node);
    mentionsOf(analysis, path).forEach(consider);
    for (const target of targets) namesInText(analysis, node, target).forEach(add);
    if (seeksConstructor) instantiationsBy(analysis, node).forEach(consider);
    if (seeksInvoker) invocationsBy(analysis, node).forEach(consider);
    const children: Node[] = [];
    forEachChild(node, (child) => {
      if (isOfInterest(child) || (seeksConstructor && child.kind === 'Attribute')) children.push(child);
    });
    // The last comes first, since a function is analysed only up to the first place that is asked about.
    children.reverse().forEach(visit);
    path.pop();
  };
  visit(file);
  for (const comment of file.comments.filter(isOfInterest))
    [...docMentions(analysis, comment), ...annotationMentions(analysis, comment)].forEach(consider);
  return [...found.values()].sort((a, b) => a.start - b.start);
}

function match(analysis: Analysis, mention: Mention, target: Target, path: readonly Node[]): Occurrence | undefined {
  switch (mention.kind) {
    case 'variable':
      return undefined;
    case 'member':
      return target.kind === 'member' ? matchMemberOrWord(analysis, mention, target) : undefined;
    case 'label': {
      const isSought = target.kind === 'label' || (target.kind === 'member' && target.memberKind === 'property');
      return isSought ? matchLabel(mention, target, path.at(-3)) : undefined;
    }
    default:
      return target.kind === 'member' || target.kind === 'label' ? undefined : matchName(analysis, mention, target);
  }
}

function matchMemberOrWord(analysis: Analysis, mention: MemberMention, target: MemberTarget): Occurrence | undefined {
  const byName = matchMember(analysis, mention, target);
  if (byName?.risk === 'unknown-receiver' && isGuessAtOtherSort(analysis, mention, target)) return undefined;
  if (!target.words?.length) return byName;
  // In `$appends`, 'title' is the word for `title()`, and must become 'long_title' for `longTitle()`.
  if (byName && !byName.risk && mention.form !== 'named-string') return byName;
  const byWord = matchWord(analysis, mention, target);
  return byWord && !byWord.risk ? byWord : (byName ?? byWord);
}

function instantiationsBy(analysis: Analysis, node: Node): Mention[] {
  const name = node.kind === 'New' ? node.class : node.kind === 'Attribute' ? node.name : undefined;
  if (name?.kind !== 'Name') return [];
  const range = { start: name.start, end: name.end };
  const mention = { memberKind: 'method', name: '__construct', range, form: 'instantiation', node } as const;
  const type = analysis.types.typeOfClassName(name);
  // A class that cannot be found is no class of ours.
  const exists = type.kind === 'class' && analysis.types.reflector.findMembers(type, 'method', mention.name).length > 0;
  return exists ? [memberMention(analysis, mention, () => type)] : [];
}

function invocationsBy(analysis: Analysis, node: Node): Mention[] {
  if (node.kind !== 'FunctionCall' || node.callee.kind === 'Name') return [];
  const { start, end } = node.callee;
  const type = analysis.types.typeOf(node.callee);
  const mention = { memberKind: 'method', name: '__invoke', range: { start, end }, form: 'invocation', node } as const;
  const isInvokable = analysis.types.reflector.findMembers(type, 'method', mention.name).length > 0;
  return isInvokable ? [memberMention(analysis, mention, () => type)] : [];
}

function promotedVariables(file: SourceFile, parameter: Occurrence): Occurrence[] {
  const name = file.source.slice(parameter.start, parameter.end);
  return variableOccurrences(file, name, parameter.start).occurrences.map(({ start, end }) => {
    return { ...parameter, start, end, form: 'promoted-variable' };
  });
}
