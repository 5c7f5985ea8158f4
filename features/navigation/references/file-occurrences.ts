import { memberKey } from '../../../php/reflection/member.js';
import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { Range } from '../../../php/text/bytes.js';
import { countLeading } from '../../../php/text/sorted-search.js';
import type { Analysis } from '../../analyser.js';
import { mentionsOf } from '../../symbols/code-mentions.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { memberMention, type Mention } from '../../symbols/mention.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { matchLabel, matchMember } from './member-match.js';
import { matchName } from './name-match.js';
import type { MemberTarget, Occurrence, Target } from './target.js';

const COMPUTED_NAME = /->[${]|::(?:\{|\$\$|\$[\w\x80-\xff]+\()/.source;

/** Where one file refers to any of the targets, in source order. Only code that has one of their names is analysed. */
export function occurrencesIn(analysis: Analysis, targets: readonly Target[]): Occurrence[] {
  const { file } = analysis.document;
  const isOfInterest = interestIn(file, targets);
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
    if (!isOfInterest(node)) return;
    path.push(node);
    mentionsOf(analysis, path).forEach(consider);
    if (targets.some(isConstructor)) instantiationsBy(analysis, node).forEach(consider);
    forEachChild(node, visit);
    path.pop();
  };
  visit(file);
  for (const comment of file.comments) if (isOfInterest(comment)) docMentions(analysis, comment).forEach(consider);
  return [...found.values()].sort((a, b) => a.start - b.start);
}

export function isConstructor(target: Target): target is MemberTarget {
  return (
    target.kind === 'member' &&
    target.memberKind === 'method' &&
    memberKey('method', target.name ?? '') === '__construct'
  );
}

function match(analysis: Analysis, mention: Mention, target: Target, path: readonly Node[]): Occurrence | undefined {
  switch (mention.kind) {
    case 'variable':
      return undefined;
    case 'member':
      return target.kind === 'member' ? matchMember(analysis, mention, target) : undefined;
    case 'label': {
      const isSought = target.kind === 'label' || (target.kind === 'member' && target.memberKind === 'property');
      return isSought ? matchLabel(mention, target, path.at(-3)) : undefined;
    }
    default:
      return target.kind === 'member' || target.kind === 'label' ? undefined : matchName(analysis, mention, target);
  }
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

function promotedVariables(file: SourceFile, parameter: Occurrence): Occurrence[] {
  const name = file.source.slice(parameter.start, parameter.end);
  return variableOccurrences(file, name, parameter.start).occurrences.map(({ start, end }) => {
    return { ...parameter, start, end, form: 'promoted-variable' };
  });
}

/** Whether a range has any of the words by which the targets can be written in this file. */
function interestIn(file: SourceFile, targets: readonly Target[]): (range: Range) => boolean {
  if (targets.some(({ name }) => name === undefined)) return () => true;
  const patterns = targets.flatMap((target) => {
    const name = literally(shortName(target.name ?? ''));
    if (target.kind === 'label') return name;
    if (target.kind !== 'member') return [name, ...aliasesOf(file, target.kind, target.name).map(literally)];
    return isConstructor(target)
      ? [name, 'new', ...[...(target.family?.holders.values() ?? [])].map((holder) => literally(shortName(holder)))]
      : name;
  });
  const words = [...new Set(patterns)].map((pattern) => (/^\w+$/.test(pattern) ? String.raw`\b${pattern}\b` : pattern));
  if (targets.some(({ kind }) => kind === 'member')) words.push(COMPUTED_NAME);
  const places = Array.from(file.source.matchAll(new RegExp(words.join('|'), 'gi')), ({ index }) => index);
  return ({ start, end }) => (places[countLeading(places, (place) => place < start)] ?? Infinity) < end;
}

function literally(word: string): string {
  return word.replace(/[^\w\x80-\xff]/g, '\\$&');
}

function aliasesOf(file: SourceFile, kind: NameKind, name: string): string[] {
  const key = symbolKey(kind, name);
  const imports = new Set(file.nameScopes.map(({ scope }) => scope.imports[kind]));
  return [...imports].flatMap((aliases) =>
    [...aliases].flatMap(([alias, fqn]) => (fqn.length === key.length && symbolKey(kind, fqn) === key ? alias : [])),
  );
}
