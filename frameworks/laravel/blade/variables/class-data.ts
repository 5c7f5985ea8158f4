// Components and mailables hand their public members to their view.
import {
  type BoundMember,
  classType,
  MIXED,
  type ReflectedClass,
  type Reflector,
  type Type,
} from '../../../../daemon/api/index.js';
import { extendsClass } from '../../../classes.js';
import { VIEW_COMPONENT } from '../components/components.js';
import { isLivewire } from '../components/livewire-files.js';

const MAILABLE = 'Illuminate\\Mail\\Mailable';
export const MAIL_MESSAGE = classType('Illuminate\\Mail\\Message');

export function isMailable(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, MAILABLE);
}

export function isViewComponent(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, VIEW_COMPONENT);
}

/** The members that become variables. None for a class of any other kind. */
export function exposedMembers(reflector: Reflector, owner: ReflectedClass): BoundMember[] {
  if (!isViewComponent(owner) && !isLivewire(owner) && !isMailable(owner)) return [];
  const methods = isViewComponent(owner) ? reflector.listMembers(owner.ownType, 'method') : [];
  return [...methods, ...reflector.listMembers(owner.ownType, 'property')].filter(
    ({ member }) =>
      member.visibility === 'public' &&
      !member.isStatic &&
      member.declaration !== undefined &&
      !/^(?:Illuminate|Livewire)\\/.test(member.owner.name) &&
      !/^(?:__|render$)/.test(member.name),
  );
}

export function variablesOfClass(reflector: Reflector, owner: ReflectedClass): Map<string, Type> {
  const { memberTypes } = reflector;
  const variables = new Map<string, Type>();
  for (const bound of exposedMembers(reflector, owner)) {
    const { member } = bound;
    if (member.kind === 'property') variables.set(member.name, memberTypes.valueType({ ...bound, member }));
    // A method with no parameters becomes a proxy, which may be called or used as its result.
    else if (member.kind === 'method' && member.declaration?.parameters.length === 0) variables.set(member.name, MIXED);
    else if (member.kind === 'method')
      variables.set(member.name, {
        kind: 'callable',
        isClosure: true,
        signature: memberTypes.signature({ ...bound, member }),
      });
  }
  if (isLivewire(owner)) variables.set('this', owner.ownType);
  return variables;
}
