// The names of methods in Mockery's and PHPUnit's expectations: `shouldReceive('now')` and `method('now')`.
import type {
  NamedThing,
  NameKind,
  NamePlace,
  NameUse,
  ReflectedMethod,
  StringUse,
  Type,
} from '../../daemon/api/index.js';
import { doubledClasses } from './doubled-classes.js';

const kind = 'test.doubled_method';

function doubledAt({ analysis, call, path }: StringUse): Type[] {
  return call ? doubledClasses(analysis, call, path) : [];
}

/** A facade's `@method` tag is found first, and stands in for the method that it is passed on to. */
function thingFor(member: ReflectedMethod): NamedThing {
  return { name: member.name, description: member.owner.name, member };
}

export const doubledMethodKind: NameKind = {
  id: kind,
  label: 'method',
  isLinked: false,
  // In Mockery's `shouldReceive('user->name')`, only the first name is the double's.
  split: (value) => [{ start: 0, end: value.replace(/->.*/, '').length }],
  things: (use: NameUse) =>
    doubledAt(use)
      .flatMap((type) => use.reflector.listMembers(type, 'method'))
      .filter(({ member }) => member.visibility !== 'private' && !/^__(?!invoke)/.test(member.name))
      .map(({ member }) => thingFor(member)),
  find: (use) =>
    doubledAt(use)
      .flatMap((type) => use.reflector.findMembers(type, 'method', use.name))
      .map(({ member, isGuess }) => ({ ...thingFor(member), isGuess })),
};

const when = (use: StringUse): boolean => doubledAt(use).length > 0;

export const EXPECTATION_PLACES: readonly NamePlace[] = [
  { kind, when, method: 'shouldReceive shouldNotReceive', argument: '*', in: 'string keys' },
  { kind, when, method: 'shouldHaveReceived shouldNotHaveReceived method' },
  { kind, when, method: 'expects allows', in: 'string keys' },
  { kind, when, method: 'onlyMethods setMethods setMethodsExcept', in: 'items' },
  { kind, when, method: 'createPartialMock', argument: 1, in: 'items' },
  { kind, when, method: 'createConfiguredMock createConfiguredStub', argument: 1, in: 'keys' },
  { kind, method: 'mock spy', argument: 1, in: 'keys', when: (use) => use.call?.kind === 'StaticCall' && when(use) },
];
