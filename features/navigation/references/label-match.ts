// Decides whether a named argument is for the parameter that is sought, or for a property that a constructor promotes.
import { memberKey } from '../../../php/reflection/member.js';
import type { Node } from '../../../php/syntax/ast.js';
import { symbolKey } from '../../../php/syntax/names.js';
import type { LabelCallee, LabelMention } from '../../symbols/mention.js';
import { classId } from '../subtypes.js';
import { declarerOf } from './member-family.js';
import type { LabelTarget, MemberTarget, Occurrence, Risk } from './target.js';

export function matchLabel(
  mention: LabelMention,
  target: LabelTarget | MemberTarget,
  call: Node | undefined,
): Occurrence | undefined {
  if (mention.name !== target.name || (target.kind === 'member' && !isPromoted(target))) return undefined;
  const callees = mention.callees();
  const ours = callees.filter((callee) => takesLabel(callee, target));
  const found = (risk?: Risk): Occurrence => ({ ...mention.range, form: mention.form, ...(risk && { risk }) });
  if (ours.some((callee) => callee.method?.isGuess)) return found('likely-receiver');
  if (ours.length > 0) return found(ours.length < callees.length ? 'union-receiver' : undefined);
  const mayBeOurs = callees.length === 0 && (mayCallByName(call, methodKeyOf(target)) || mention.mayRunAnything());
  return mayBeOurs ? found('unknown-receiver') : undefined;
}

export function isPromoted({ family }: MemberTarget): boolean {
  return [...(family?.declarations.values() ?? [])].some((declaration) => declaration.isPromoted);
}

/** Whether the callee is the function, method or closure that has the parameter. */
export function takesLabel(
  { method, function: declaration, closure }: LabelCallee,
  target: LabelTarget | MemberTarget,
): boolean {
  const sought = target.kind === 'label' ? target.callee : target;
  if (sought.kind === 'closure') return closure?.path === sought.path && closure.offset === sought.offset;
  if (sought.kind !== 'member') {
    const isNamed =
      declaration !== undefined && symbolKey('function', declaration.name) === symbolKey('function', sought.name);
    return isNamed && (sought.path ?? declaration.path) === declaration.path;
  }
  if (!method || memberKey('method', method.member.name) !== methodKeyOf(target)) return false;
  const declared = sought.family?.declarations.get(classId(declarerOf(method.member)));
  return declared !== undefined && (target.kind === 'label' || declared.isPromoted);
}

/** Undefined for a function or closure. */
export function methodKeyOf(target: LabelTarget | MemberTarget): string | undefined {
  if (target.kind === 'member') return '__construct';
  return target.callee.kind === 'member' ? memberKey('method', target.callee.name ?? '') : undefined;
}

export function mayCallByName(call: Node | undefined, methodKey: string | undefined): boolean {
  if (call?.kind === 'New') return methodKey === '__construct' && call.class.kind !== 'Name';
  if (call?.kind !== 'MethodCall' && call?.kind !== 'StaticCall') return false;
  return call.name.kind === 'Identifier' && memberKey('method', call.name.name) === methodKey;
}
