// A mention is one place where a file names a symbol. Both "what is here?" and "where is this used?" read them.
import type { Callee } from '../../php/inference/flow.js';
import type { BoundMember, MemberKind } from '../../php/reflection/member.js';
import type { Name, Node } from '../../php/syntax/ast.js';
import { nameScopeAt } from '../../php/syntax/lookup.js';
import { globalFallback, resolveName, type NameKind } from '../../php/syntax/names.js';
import { lowerAscii, type Range } from '../../php/text/bytes.js';
import type { Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import type { Location } from '../navigation/places.js';

export type MentionForm =
  /** Also `@method`, `@property`, `define('X')` and a trait rule's new name. */
  | 'declaration'
  | 'code'
  | 'import'
  /** Inside the braces, so the range lacks the group's prefix. */
  | 'group-import'
  | 'docblock'
  /** Inside the quotes, with any doubled backslashes. */
  | 'string'
  /** Likewise, where the string is something to call. */
  | 'callable'
  /** Inside the quotes, where a framework takes a member's name or a word for it: `with('posts')`. */
  | 'named-string'
  /** A framework uses the member there without a mention of it. No edit is made for it. */
  | 'implied'
  | 'trait-rule'
  /** A property's declaration that is a constructor's parameter too. */
  | 'promoted-parameter'
  /** That parameter as a local variable or in `@param`. */
  | 'promoted-variable'
  | 'named-argument'
  /** The class after `new`, as a call of its constructor. */
  | 'instantiation'
  /** An object that is called, as a call of its `__invoke`. */
  | 'invocation'
  /** An expression that computes a member's name. */
  | 'dynamic';

interface MentionBase {
  /** The name as written, without any `$`. */
  readonly range: Range;
  readonly form: MentionForm;
  /** What the name is part of: the access, call, declaration or string. None in a docblock. */
  readonly node?: Node;
  /** A string that may just as well be ordinary text. */
  readonly isMaybeText?: boolean;
}

export interface NameMention extends MentionBase, Pick<Name, 'text' | 'resolved' | 'fallback'> {
  readonly kind: NameKind;
}

export interface MemberReach {
  readonly receiver: Type;
  readonly members: readonly BoundMember[];
}

export interface MemberMention extends MentionBase {
  readonly kind: 'member';
  readonly memberKind: MemberKind;
  /** Undefined where it is computed. */
  readonly name: string | undefined;
  /** Runs the type engine, so ask only about names of interest. */
  reach(): MemberReach;
}

export interface VariableMention extends MentionBase {
  readonly kind: 'variable';
  readonly name: string;
}

export interface LabelCallee extends Callee {
  /** Where the closure starts, if it is one. */
  readonly closure?: Location;
}

/** The label of a named argument. */
export interface LabelMention extends MentionBase {
  readonly kind: 'label';
  readonly name: string;
  /** Those whose parameter gets the argument, also through a variadic one that passes it on. */
  callees(): readonly LabelCallee[];
  /** With no callees: whether the call may run any function or method, and not just one of the name that is written. */
  mayRunAnything(): boolean;
}

export type Mention = NameMention | MemberMention | VariableMention | LabelMention;

export function isRelativeClassName(name: string): boolean {
  return name === 'self' || name === 'static' || name === 'parent';
}

/** A node for a name that is written outside code, as it would resolve at that place. */
export function nameWrittenAt({ document }: Analysis, role: NameKind, text: string, { start, end }: Range): Name {
  const scope = nameScopeAt(document.file, start);
  const folded = lowerAscii(text);
  const resolved = role === 'class' && isRelativeClassName(folded) ? folded : resolveName(scope, role, text);
  return { kind: 'Name', role, start, end, text, resolved, fallback: globalFallback(scope, role, text) };
}

export function nameMention(kind: NameKind, name: Name, form: MentionForm, node?: Node): NameMention {
  const { start, end, text, resolved, fallback } = name;
  return { kind, range: { start, end }, form, node, text, resolved, fallback };
}

/** A member that is looked up in a receiver, whatever code asks. */
export function memberMention(
  { types }: Analysis,
  mention: MentionBase & { readonly memberKind: MemberKind; readonly name: string },
  receiverType: () => Type,
): MemberMention {
  const reach = (): MemberReach => {
    const receiver = receiverType();
    return { receiver, members: types.reflector.findMembers(receiver, mention.memberKind, mention.name) };
  };
  return { ...mention, kind: 'member', reach };
}
