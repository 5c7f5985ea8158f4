import type { Reflector } from '../../php/reflection/reflector.js';

/** What is usual in a framework's projects, and so no sign of a bug there. */
export interface CodingHabits {
  /**
   * Whether docblocks in this project give only the usual value, and leave out what stands for "none":
   * `@param array $options` may get `null`, `false` or `''`, or have any default.
   */
  omitsPlaceholders(reflector: Reflector): boolean;
}
