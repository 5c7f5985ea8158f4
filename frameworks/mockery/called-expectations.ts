// `$clock->expects()->now()` names the method by calling it. The object in between gets the doubled class's methods,
// each located at the real one, so that they complete and jump, and a rename follows them.
import type { CallTypeProvider, MemberProvider } from '../../daemon/api/index.js';
import { classType, classTypesOf, intersectionOf, MIXED } from '../../daemon/api/index.js';

const MESSAGE = 'Mockery\\HigherOrderMessage';
const STARTS_EXPECTATION = /^(?:allows|expects|should(?:Not)?(?:Receive|HaveReceived))$/;

export const calledExpectations: CallTypeProvider = {
  isTracked: true,
  returnType({ name = '', arguments: given, callee }) {
    const method = callee?.method;
    if (given.length > 0 || !STARTS_EXPECTATION.test(name) || !method?.member.owner.name.startsWith('Mockery\\'))
      return undefined;
    const doubled = classTypesOf(method.receiver).filter((type) => !type.name.startsWith('Mockery\\'));
    return doubled.length > 0 ? classType(MESSAGE, [intersectionOf(doubled)]) : undefined;
  },
};

export const expectableMethods: MemberProvider = {
  isTracked: true,
  membersThrough({ name, args: [doubled] }, _, kind, reflector) {
    const methods = name === MESSAGE && kind === 'method' && doubled ? reflector.listMembers(doubled, 'method') : [];
    return methods
      .filter(({ member }) => member.visibility !== 'private' && !member.name.startsWith('__'))
      .map((method) => ({
        kind: 'method',
        name: method.member.name,
        location: { path: method.member.path, offset: method.member.offset },
        // Matchers such as `Mockery::any()` stand in for values, and any of them may be left out.
        get signature() {
          const { parameters } = reflector.memberTypes.signature(method);
          const anyValues = parameters.map((parameter) => ({
            ...parameter,
            type: MIXED,
            native: undefined,
            optional: true,
          }));
          return { templates: [], parameters: anyValues, returns: classType('Mockery\\Expectation') };
        },
      }));
  },
};
