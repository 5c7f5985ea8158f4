// Functions that look up classes, constants and properties: `get_class($user)` is `class-string<User>`.
import { intersect } from '../../types/narrow.js';
import { alternatives, classType, OBJECT, stringValue, type Type } from '../../types/type.js';
import { castType } from '../casts.js';
import { classStringOf } from '../fetches.js';
import type { BuiltinCall, Rules } from './rule.js';

function constant({ flow: { reflector }, args }: BuiltinCall): Type | undefined {
  const [owner, name] = stringValue(args[0])?.replace(/^\\/, '').split('::') ?? [];
  if (owner === undefined) return undefined;
  if (name === undefined) {
    const declaration = reflector.findConstant(owner);
    return declaration && reflector.constantType(declaration);
  }
  const [member] = reflector.findMembers(classType(owner), 'constant', name);
  return member && reflector.memberTypes.valueType(member);
}

function getObjectVars({ args: [object] }: BuiltinCall): Type | undefined {
  const isShaped = object && alternatives(object).every((type) => type.kind === 'object' && type.properties);
  return isShaped ? castType('array', object) : undefined;
}

export const OBJECT_FUNCTIONS: Rules = {
  constant,
  clone: ({ args }) => args[0],
  get_class: ({ flow, args: [object] }) =>
    classStringOf(object ? intersect(object, OBJECT, flow.reflector) : (flow.frame.class?.ownType ?? OBJECT)),
  get_called_class: ({ flow }) => flow.frame.class && classStringOf({ ...flow.frame.class.ownType, late: 'static' }),
  get_object_vars: getObjectVars,
};
