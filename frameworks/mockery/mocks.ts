// `Mockery::mock(Pager::class)`, and `$this->mock(Pager::class)` in a Laravel test, are both a `Pager` and a `MockInterface`.
// An expectation carries its mock as a hidden argument, for `getMock()` to give back.
import type { AnalysedCall, CallTypeProvider, ClassType, Reflector, Type } from '../../daemon/api/index.js';
import { classType, classTypesOf, intersectionOf, lowerAscii, stringValue } from '../../daemon/api/index.js';
import { carrying, namedInstance } from '../classes.js';

const MOCK = classType('Mockery\\MockInterface');
const EXPECTATION = 'Mockery\\Expectation';
const LARAVEL_TESTS = 'Illuminate\\Foundation\\Testing\\Concerns\\InteractsWithContainer';

function makesMock({ name = '', callee }: AnalysedCall): boolean {
  if (!/^(?:mock|spy|partialMock|instanceMock|namedMock)$|\\(?:mock|spy|partialMock)$/.test(name)) return false;
  const owner = callee?.method?.member.owner.name;
  return owner === 'Mockery' || owner === LARAVEL_TESTS || /mockery|pestphp/i.test(callee?.function?.path ?? '');
}

/** For `Pager::class`, an object, `'Pager, Countable'`, `'alias:Pager'` and `'Pager[buzz]'`. */
function classesNamedBy(type: Type, reflector: Reflector): ClassType[] {
  const instance = namedInstance(type) ?? (type.kind === 'class' ? type : undefined);
  if (instance) return [instance];
  const names = (stringValue(type) ?? '').replace(/^\w+:|\[.*/g, '').split(',');
  return names
    .flatMap((name) => reflector.findClass(name.trim().replace(/^\\/, ''))?.name ?? [])
    .map((name) => classType(name));
}

function mockMadeBy(call: AnalysedCall, reflector: Reflector): Type {
  const named = call.arguments.slice(call.name === 'namedMock' ? 1 : 0);
  return intersectionOf([...named.flatMap(({ type }) => classesNamedBy(type, reflector)), MOCK]);
}

function resultOnMock(call: AnalysedCall, mock: Type): Type | undefined {
  const name = lowerAscii(call.name ?? '');
  if (/^(?:makepartial|shouldignoremissing|shouldallowmocking\w+|asundefined|bydefault)$/.test(name)) return mock;
  const namesMethod =
    call.arguments.length > 0 && (name.startsWith('should') || call.arguments[0]?.type.kind === 'string');
  return /^(?:should(?:not)?receive|allows|expects)$/.test(name) && namesMethod
    ? carrying(EXPECTATION, mock)
    : undefined;
}

function resultOnExpectation(call: AnalysedCall, expectation: ClassType): Type | undefined {
  if (/^(?:get)?mock$/i.test(call.name ?? '')) return expectation.hiddenArgs?.[0];
  const usual = call.usualType();
  // Older versions declare `mixed` or `self` for some of the fluent methods.
  const isFluent = /^(?:and|with|once|twice|times|never|between|at|zero|ordered|globally|passthru|byDefault|set)/.test(
    call.name ?? '',
  );
  return isFluent || classTypesOf(usual).some(({ name }) => name.startsWith(EXPECTATION)) ? expectation : undefined;
}

export const mockeryCalls: CallTypeProvider = {
  isTracked: true,

  returnType(call, reflector) {
    if (makesMock(call)) return mockMadeBy(call, reflector);
    const { receiver } = call;
    // `$mock->expects()->buzz()` names the method by calling it.
    if (receiver?.kind === 'class' && /^Mockery\\(?:Expects)?HigherOrderMessage$/.test(receiver.name))
      return classType(EXPECTATION);
    const method = call.callee?.method;
    if (!method?.member.owner.name.startsWith('Mockery\\')) return undefined;
    if (method.through.name === EXPECTATION) return resultOnExpectation(call, method.through);
    return method.member.host.isA('Mockery\\LegacyMockInterface') ? resultOnMock(call, method.receiver) : undefined;
  },

  closureContext: (call, _, reflector) => (makesMock(call) ? { parameters: [mockMadeBy(call, reflector)] } : undefined),
};
