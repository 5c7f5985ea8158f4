// Newer versions say much of this in their docblocks. These hooks hold for those that do not.
import type { CallTypeProvider, MemberProvider, Signature, Type } from '../../daemon/api/index.js';
import { classType, intersectionOf, MIXED, probably } from '../../daemon/api/index.js';
import { argumentType, extendsClass, namedInstance, returning } from '../classes.js';

const MOCKS = 'PHPUnit\\Framework\\MockObject';
const PROPHECY = 'Prophecy\\Prophecy\\ObjectProphecy';
const COLLABORATOR = 'PhpSpec\\Wrapper\\Collaborator';
const MOCKING =
  /^(?:create(?:Mock|ConfiguredMock|PartialMock|TestProxy|(Stub|ConfiguredStub))|getMockForAbstractClass)$/;

export const mockCalls: CallTypeProvider = {
  isTracked: true,
  returnType(call) {
    const { member, through } = call.callee?.method ?? {};
    if (!member?.owner.name.startsWith('PHPUnit\\')) return undefined;
    const isBuilt = member.owner.name === `${MOCKS}\\MockBuilder` && /^getMock(?:ForAbstractClass)?$/.test(member.name);
    const mocked = isBuilt ? through?.args[0] : namedInstance(argumentType(call, 0));
    if (mocked?.kind !== 'class') return undefined;
    if (member.name === 'getMockBuilder') return classType(`${MOCKS}\\MockBuilder`, [mocked]);
    const [isMocking, isStub] = MOCKING.exec(member.name) ?? [];
    return isMocking || isBuilt
      ? intersectionOf([mocked, classType(`${MOCKS}\\${isStub ? 'Stub' : 'MockObject'}`)])
      : undefined;
  },
};

export const assertions: MemberProvider = {
  isTracked: true,
  signatureOf({ member }, declared): Signature | undefined {
    const [expected, actual, ...others] = declared.parameters;
    if (
      member.name !== 'assertInstanceOf' ||
      !member.owner.name.startsWith('PHPUnit\\') ||
      declared.assertions ||
      !expected ||
      !actual
    )
      return undefined;
    const type = { kind: 'template', name: 'T', owner: 'assertInstanceOf()', bound: MIXED } as const;
    return {
      ...declared,
      templates: [type],
      parameters: [{ ...expected, type: { kind: 'string', traits: 0, classOf: type } }, actual, ...others],
      assertions: [{ when: 'always', subject: actual.name, path: '', type, negated: false, oneSided: true }],
    };
  },
};

export const prophecyCalls: CallTypeProvider = {
  isTracked: true,
  returnType(call, reflector) {
    const prophesied = call.name === 'prophesize' ? namedInstance(argumentType(call, 0)) : undefined;
    return prophesied && reflector.findClass(PROPHECY) && classType(PROPHECY, [prophesied]);
  },
};

export const prophecyMembers: MemberProvider = {
  isTracked: true,
  signatureOf: ({ member, through: { name, args } }, declared) =>
    name === PROPHECY && member.name === 'reveal' && args[0]?.kind === 'class'
      ? returning(declared, args[0])
      : undefined,

  /** Each takes tokens such as `Argument::any()` in place of values. */
  membersThrough({ name, args: [subject] }, _, kind, reflector) {
    const returns: Type = classType('Prophecy\\Prophecy\\MethodProphecy');
    const isDouble = name === PROPHECY || name === COLLABORATOR;
    const methods = isDouble && kind === 'method' && subject ? reflector.listMembers(subject, 'method') : [];
    return methods
      .filter(({ member }) => member.visibility === 'public' && !member.name.startsWith('__'))
      .map((method) => ({
        kind: 'method',
        name: method.member.name,
        location: { path: method.member.path, offset: method.member.offset },
        get signature() {
          return { templates: [], parameters: reflector.memberTypes.signature(method).parameters, returns };
        },
      }));
  },
};

/** In a PhpSpec example, `function it_adds(Cart $cart)` gets a prophecy of a cart, and no cart. */
export const collaborators: MemberProvider = {
  isTracked: true,
  signatureOf({ member }, declared, reflector) {
    if (!/^(?:its?_|let(?:go)?$)/i.test(member.name) || !extendsClass(member.host, 'PhpSpec\\ObjectBehavior'))
      return undefined;
    const doubleOf = (type: Type): Type =>
      reflector.findClass(COLLABORATOR) ? classType(COLLABORATOR, [type]) : probably(type);
    const parameters = declared.parameters.map((parameter) =>
      parameter.type.kind === 'class' ? { ...parameter, type: doubleOf(parameter.type) } : parameter,
    );
    return { ...declared, parameters };
  },
};
