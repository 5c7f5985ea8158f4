// What a dry run asks about a class whose code it does not follow. Migrations and providers name many models, as in
// `User::observe(…)`. A result that held the class itself would be worked out again on each keystroke in that model.
import { isDeepStrictEqual } from 'node:util';
import { classNodeOf, derived, type Literal, literalOf, propertyDefaultOf } from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { isFrameworks, MODEL } from '../names.js';

export interface ClassFacts {
  /** As it is declared. */
  readonly name: string;
  readonly isFrameworks: boolean;
  readonly isModel: boolean;
}

/** Undefined if there is no such class. */
export const factsOfClass = derived(
  (reflector, name: string): ClassFacts | undefined => {
    const found = reflector.findClass(name);
    return found && { name: found.name, isFrameworks: isFrameworks(found), isModel: extendsClass(found, MODEL) };
  },
  { fallback: undefined, isSame: isDeepStrictEqual },
);

/** By `Class::CONSTANT` or `Class::$property`. */
export const staticValueOf = derived(
  (reflector, member: string): Literal => {
    const [className = '', name = ''] = member.split('::');
    const reflected = reflector.findClass(className);
    if (!reflected) return undefined;
    if (name.startsWith('$')) return propertyDefaultOf(reflector, reflected, name.slice(1));
    const owner = [...reflected.lineage].find(({ declaration }) =>
      declaration.constants.some((own) => own.name === name),
    );
    const members = (owner && classNodeOf(reflector, owner)?.node.members) ?? [];
    const constants = members.flatMap((group) => (group.kind === 'ClassConstantGroup' ? group.items : []));
    return literalOf(constants.find((constant) => constant.name.name === name)?.value, { reflector, class: owner });
  },
  { fallback: undefined, isSame: isDeepStrictEqual },
);
