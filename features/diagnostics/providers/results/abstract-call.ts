import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import { describeOwners } from '../../absent-member.js';
import { isOnExactClass, knownClassesOf } from '../../certainty.js';
import type { DiagnosticProvider } from '../../provider.js';
import { isReached } from './checked-functions.js';

export const abstractCall: DiagnosticProvider = {
  code: 'abstract_call',
  severity: 'error',
  summary: 'A method that has no body is called through `parent::`, `self::` or the name of its class.',
  needsIndex: true,

  *check(file) {
    const { types } = file;
    for (const call of file.nodes('StaticCall').filter(isOnExactClass)) {
      const [bound] = types.membersOf(call);
      if (bound?.member.kind !== 'method' || bound.viaMixin || bound.isGuess) continue;
      const { declaration, owner, name } = bound.member;
      if (!declaration || !(declaration.isAbstract || owner.isInterface) || !isReached(file, call)) continue;
      // PHP itself gives each enum the methods of its interfaces.
      if (owner.name === 'UnitEnum' || owner.name === 'BackedEnum') continue;
      const [named] = knownClassesOf(file, types.receiverOf(call)) ?? [];
      if (!named || types.reflector.twinsOfClass(named).length > 0 || mayHaveBody(named, name)) continue;
      yield { range: call.name, message: `Method "${name}" of ${describeOwners([owner])} is abstract` };
    }
  },

  examples: [
    {
      title: "the parent's method has no body",
      source: php`
        <?php
        abstract class Job { abstract public function run(): void; }
        class Backup extends Job { public function run(): void { parent::[|run|](); } }
      `,
      messages: ['Method "run" of class "Job" is abstract'],
    },
    {
      title: '`static::` reaches the subclass',
      source: php`
        <?php
        abstract class Job
        {
            abstract public static function queue(): string;
            public static function describe(): string { return static::queue(); }
        }
      `,
    },
  ],
};

/** A trait's abstract method may be met by a parent of the class that uses it, or by an alias. */
function mayHaveBody(reflected: ReflectedClass, name: string): boolean {
  return [...reflected.lineage].some(
    ({ isInterface, declaration: { methods, traitRules } }) =>
      (!isInterface && methods.some((method) => !method.isAbstract && equalsIgnoringCase(method.name, name))) ||
      traitRules?.some(({ alias = '' }) => equalsIgnoringCase(alias, name)),
  );
}
