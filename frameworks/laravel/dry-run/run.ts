// What the parts of a dry run know of each other. `dry-run.ts` puts them together.
import type { ReflectedClass, Reflector, Syntax } from '../../../daemon/api/index.js';
import type { Argument, Call, Frame, ObjectValue, StandIn, Value } from './values.js';

/** How a statement ends. `break 2` counts as `break`. */
export type Ending = 'next' | 'break' | 'continue' | 'return' | 'throw';

/** What lies around the code: the framework, and the rules for what is worth following. */
export interface Surroundings {
  /** Whether a condition on `config()` goes its usual way only. If not, both branches are followed. */
  readonly trustsConfig: boolean;
  /** For a facade, a class of the framework or a key of the container. */
  service(name: string): StandIn | undefined;
  /** A function that is not the project's own. Undefined if it is not one that is known. */
  callFunction(call: Call): { readonly result: Value } | undefined;
  /** Likewise for a method that the object has from the framework. */
  callInherited(object: ObjectValue, call: Call): { readonly result: Value } | undefined;
  /** A property that no followed class declares. */
  inheritedProperty(name: string): Value;
  isInPackage(path: string): boolean;
  /** Whether to read the class's methods, when that frame calls them. */
  follows(owner: ReflectedClass, caller: Frame | undefined): boolean;
  /** Told of each call that was not followed, and of its class if that does not exist. */
  skipped(call: Call, missingClass?: string): void;
  /** Told where code that may matter could not be read. */
  missed(reason: string): void;
}

export interface Run {
  readonly reflector: Reflector;
  readonly surroundings: Surroundings;
  /** By `Class::name`. */
  readonly staticProperties: Map<string, Value>;

  evaluate(node: Syntax.Node | undefined, frame: Frame): Value;
  execute(node: Syntax.Statement, frame: Frame): Ending;
  /** Calls a closure. `bound` replaces its `$this`, as for a macro. */
  invoke(callable: Value, given: readonly Argument[], bound?: Value): Value;
  /** What the file returns. */
  include(path: string | undefined, outer?: Partial<Frame>): Value;

  /** Sets a variable or a property, in a way that `either` can undo. */
  write(table: Map<string, Value>, name: string, value: Value): void;
  /** Follows each of the ways from the same start. What they leave with different values is unknown afterwards. */
  either(ways: readonly (() => Ending)[]): Ending;
  /** Undefined if it may go either way. */
  decide(condition: Value): boolean | undefined;
  /** False once the budget of steps is used up. */
  spend(steps: number): boolean;
}

/** Follows code that may or may not run. */
export function perhaps(run: Run, follow: () => unknown): void {
  run.either([
    () => {
      follow();
      return 'next';
    },
    () => 'next',
  ]);
}
