import { seededPicker } from '../seeded.js';
import { takeSnapshot } from './snapshot.js';
import { stepPicker, type StepKind } from './steps.js';
import { measureBaseline } from './suite.js';
import { type Outcome, tryStep } from './trial.js';
import { Workspace } from './workspace.js';

export interface SoakOptions {
  /** The `phpactor` that is tried. */
  readonly executable: string;
  readonly count: number;
  readonly seed: number;
  readonly kinds: readonly StepKind[];
  readonly signal?: AbortSignal;
  readonly onBaseline?: (text: string) => void;
}

/** Every step starts from the library as it was given, so any one can be replayed alone. */
export async function* soakLibrary(checkout: string, options: SoakOptions): AsyncGenerator<Outcome> {
  const workspace = new Workspace(options.executable, options.signal);
  try {
    workspace.copyLibrary(checkout);
    const original = takeSnapshot(workspace.root);
    const baseline = await measureBaseline(workspace, original);
    options.onBaseline?.(baseline.text);
    const nextStep = stepPicker(original, options.kinds, seededPicker(options.seed));
    for (let round = 0; round < options.count; round++) {
      const step = nextStep();
      if (!step) return;
      yield await tryStep(step, { workspace, original, baseline });
    }
  } finally {
    workspace.close();
  }
}
