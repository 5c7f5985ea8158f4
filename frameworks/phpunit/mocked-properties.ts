// A test's property that only ever holds a mock is one, whatever type it declares:
//
//     private Mailer $mailer;
//     function setUp(): void { $this->mailer = $this->createMock(Mailer::class); }
import {
  calledName,
  type CallTypeProvider,
  classNodeOf,
  classType,
  derived,
  intersectionOf,
  mapAlternatives,
  type ReflectedClass,
  sameData,
  walk,
} from '../../daemon/api/index.js';
import { extendsClass } from '../classes.js';
import { TEST_CASE } from './test-methods.js';

const MOCKS = 'PHPUnit\\Framework\\MockObject';
const MAKES_DOUBLE = /^(?:create(?:configured|partial)?(mock|stub)|get(mock)(?:forabstractclass)?)$/;

/** The interface that each such property's value has, by the property's name. */
const doublesIn = derived(
  (reflector, test: ReflectedClass): ReadonlyMap<string, string | undefined> => {
    const doubles = new Map<string, string | undefined>();
    const node = classNodeOf(reflector, test)?.node;
    if (!node) return doubles;
    walk(node, (inner) => {
      if (inner.kind !== 'Assignment' || inner.target.kind !== 'PropertyFetch') return;
      const { object, name } = inner.target;
      if (object.kind !== 'Variable' || object.name !== 'this' || name.kind !== 'Identifier') return;
      // As in `tearDown()`.
      if (inner.value.kind === 'ConstantFetch') return;
      const made = MAKES_DOUBLE.exec(calledName(inner.value));
      const double = made ? `${MOCKS}\\${made[1] === 'stub' ? 'Stub' : 'MockObject'}` : undefined;
      doubles.set(name.name, doubles.has(name.name) && doubles.get(name.name) !== double ? undefined : double);
    });
    return doubles;
  },
  { fallback: new Map(), isSame: sameData },
);

export const mockedProperties: CallTypeProvider = {
  isTracked: true,
  returnType: () => undefined,
  propertyType(_, name, found, reflector) {
    if (!found?.member.declaration || !extendsClass(found.member.host, TEST_CASE)) return undefined;
    const double = doublesIn(reflector, found.member.owner).get(name);
    const declared = double === undefined ? undefined : reflector.memberTypes.declaredValueType(found.member);
    if (double === undefined || !declared) return undefined;
    return mapAlternatives(reflector.memberTypes.valueType(found), (part) =>
      part.kind === 'class' && !part.name.startsWith(MOCKS) ? intersectionOf([part, classType(double)]) : part,
    );
  },
};
