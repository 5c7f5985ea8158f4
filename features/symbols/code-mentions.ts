import { memberKindOf, type MemberAccess } from '../../php/inference/file-types.js';
import type { MemberKind } from '../../php/reflection/member.js';
import type {
  Argument,
  ClassLike,
  Identifier,
  Name,
  Node,
  TraitRule,
  TraitUse,
  Variable,
} from '../../php/syntax/ast.js';
import { nameScopeAt, textOf } from '../../php/syntax/lookup.js';
import { qualify, type NameKind } from '../../php/syntax/names.js';
import { isGenerated } from '../../php/syntax/templates/written-code.js';
import { equalsIgnoringCase } from '../../php/text/bytes.js';
import { WORD_END } from '../../php/text/identifiers.js';
import { MIXED, type Type } from '../../php/types/type.js';
import { unionOf } from '../../php/types/union.js';
import type { Analysis } from '../analyser.js';
import { dataMentions } from './data-mentions.js';
import {
  memberMention,
  nameMention,
  type LabelCallee,
  type LabelMention,
  type MemberMention,
  type MemberReach,
  type Mention,
  type MentionForm,
  type NameMention,
} from './mention.js';
import { withoutSigil, quotedRange } from './name-ranges.js';
import { calleesOfLabel, calleeOfMethod } from './named-arguments.js';
import { namedMentions } from './named-mentions.js';
import { stringMentions } from './string-mentions.js';
import { isCall } from './value-flow.js';

const THIS_AS_VALUE = new RegExp(String.raw`\$this${WORD_END}(?![ \t\r\n]*->|;)`);

/** What the last node of a path names by itself, leaving its children aside. */
export function mentionsOf(analysis: Analysis, path: readonly Node[]): Mention[] {
  const { file } = analysis.document;
  const mentions = mentionsByKind(analysis, path);
  return file.template ? mentions.filter(({ range }) => !isGenerated(file, range)) : mentions;
}

function mentionsByKind(analysis: Analysis, path: readonly Node[]): Mention[] {
  const [node, parent, grandparent] = [path.at(-1), path.at(-2), path.at(-3)];
  const declared = (kind: NameKind, name: Identifier, resolved: string): NameMention => {
    return {
      kind,
      range: withoutSigil(name),
      form: 'declaration',
      node,
      text: name.name,
      resolved,
      fallback: undefined,
    };
  };
  const member = (memberKind: MemberKind, name: Identifier | Variable, form: MentionForm = 'declaration'): Mention =>
    memberMention(analysis, { memberKind, name: name.name, range: withoutSigil(name), form, node }, () =>
      typeOfClassNode(
        analysis,
        path.findLast((outer) => outer.kind === 'ClassLike'),
      ),
    );

  switch (node?.kind) {
    case 'Name':
      return node.role === 'namespace' ? [] : [nameMention(node.role, node, formOfName(parent, grandparent), parent)];
    case 'Variable':
      return [
        {
          kind: 'variable',
          name: node.name,
          range: withoutSigil(node),
          form: parent?.kind === 'Parameter' ? 'declaration' : 'code',
          node,
        },
      ];
    case 'StringLiteral':
      return [
        ...namedMentions(analysis, path),
        ...(analysis.document.file.template?.isData
          ? dataMentions(analysis, node)
          : stringMentions(analysis, node, path)),
      ];
    case 'StringPart':
      return namedMentions(analysis, path);
    case 'MethodCall':
    case 'StaticCall':
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
      return accessMentions(analysis, node, path);
    case 'Argument':
      return node.label ? [labelMention(analysis, node, node.label, path.slice(0, -2))] : [];
    case 'ClassLike':
      return node.name ? [declared('class', node.name, node.fqn)] : [];
    case 'Function':
      return [declared('function', node.name, node.fqn)];
    case 'ConstantItem': {
      if (parent?.kind === 'ClassConstantGroup') return [member('constant', node.name)];
      const { namespace } = nameScopeAt(analysis.document.file, node.start);
      return parent?.kind === 'ConstantGroup'
        ? [declared('constant', node.name, qualify(namespace, node.name.name))]
        : [];
    }
    case 'Method':
      return [member('method', node.name)];
    case 'PropertyItem':
      return [member('property', node.name)];
    case 'EnumCase':
      return [member('constant', node.name)];
    case 'Parameter':
      return node.modifiers.length + node.hooks.length > 0
        ? [member('property', node.variable, 'promoted-parameter')]
        : [];
    case 'TraitRule':
      return [
        ...(parent?.kind === 'TraitUse' ? [ruleMention(analysis, parent, node)] : []),
        ...(node.alias ? [member('method', node.alias)] : []),
      ];
    default:
      return [];
  }
}

function typeOfClassNode({ types, document }: Analysis, node: ClassLike | undefined): Type {
  return (node && types.reflector.classOfNode(node, document)?.ownType) ?? MIXED;
}

function formOfName(parent: Node | undefined, grandparent: Node | undefined): MentionForm {
  if (parent?.kind === 'TraitRule') return 'trait-rule';
  if (grandparent?.kind !== 'Use') return 'code';
  return grandparent.prefix ? 'group-import' : 'import';
}

function accessMentions(analysis: Analysis, node: MemberAccess, path: readonly Node[]): MemberMention[] {
  const { types, document } = analysis;
  const { name } = node;
  const around = path.findLast((outer) => 'parameters' in outer);
  const access = {
    kind: 'member',
    memberKind: memberKindOf(node),
    node,
    reach: () =>
      ownMemberReach(analysis, node, around) ?? { receiver: types.receiverOf(node), members: types.membersOf(node) },
  } as const;
  if (name.kind === 'Identifier') {
    const isClassName = node.kind === 'ClassConstantFetch' && equalsIgnoringCase(name.name, 'class');
    return isClassName || name.name === ''
      ? []
      : [{ ...access, name: name.name, range: withoutSigil(name), form: 'code' }];
  }
  const quoted = name.kind === 'StringLiteral' && quotedRange(document.file, name);
  if (quoted) return [{ ...access, name: name.value, range: quoted, form: 'string' }];
  return [{ ...access, name: undefined, range: { start: name.start, end: name.end }, form: 'dynamic' }];
}

/** The commonest access needs no flow analysis: a member that the class has, on a `$this` that nothing narrows. */
function ownMemberReach(
  { types, document }: Analysis,
  node: MemberAccess,
  around: Node | undefined,
): MemberReach | undefined {
  const isOnThis = 'object' in node && node.object.kind === 'Variable' && node.object.name === 'this';
  if (!isOnThis || node.name.kind !== 'Identifier' || around?.kind !== 'Method') return undefined;
  const own = THIS_AS_VALUE.test(textOf(document.file, around)) ? undefined : types.classAt(node.name.start);
  const receiver: Type | undefined = own && { ...own.ownType, late: 'this' };
  const members = receiver ? types.reflector.findMembers(receiver, memberKindOf(node), node.name.name) : [];
  return receiver && members.length > 0 ? { receiver, members } : undefined;
}

function ruleMention(analysis: Analysis, use: TraitUse, node: TraitRule): MemberMention {
  const { name } = node.method;
  const { types } = analysis;
  const hasMethod = (trait: Type): boolean => types.reflector.findMembers(trait, 'method', name).length > 0;
  const traits: readonly Name[] = node.trait ? [node.trait] : use.traits;
  return memberMention(
    analysis,
    { memberKind: 'method', name, range: withoutSigil(node.method), form: 'trait-rule', node },
    () => {
      // With no trait named, the method may come from another `use` line of the class.
      const used = node.trait ? [] : (types.classAt(node.start)?.traits ?? []).map((trait) => trait.ownType);
      const written = traits.map((trait) => types.typeOfClassName(trait));
      return [...written, ...used].find(hasMethod) ?? unionOf(written);
    },
  );
}

/** The path ends at what holds the argument list. */
function labelMention({ types }: Analysis, node: Argument, label: Identifier, path: readonly Node[]): LabelMention {
  const holder = path.at(-1)?.kind === 'ClassLike' ? path.at(-2) : path.at(-1);
  const { reflector } = types;
  const callees = (): readonly LabelCallee[] => {
    if (isCall(holder)) return calleesOfLabel(types, holder, label.name) ?? [];
    if (holder?.kind !== 'Attribute') return [];
    const constructors = reflector.findMembers(types.typeOfClassName(holder.name), 'method', '__construct');
    return constructors.map((method) => calleeOfMethod(reflector, method));
  };
  const mayRunAnything = (): boolean => {
    if (!isCall(holder)) return false;
    const isComputed =
      holder.kind === 'FunctionCall'
        ? holder.callee.kind !== 'Name'
        : 'name' in holder && holder.name.kind !== 'Identifier';
    // Where the callee is known, the argument was lost on its further way.
    return isComputed || types.callsOf(holder).length > 0;
  };
  return {
    kind: 'label',
    name: label.name,
    range: withoutSigil(label),
    form: 'named-argument',
    node,
    callees,
    mayRunAnything,
  };
}
