import type { Timed } from './subject.js';

/** P in milliseconds, where PHP is there to measure it. */
export interface Scale {
  readonly baseline: number | undefined;
}

export function report(label: string, value: string): void {
  console.log(`  ${label.padEnd(36)}${value}`);
}

export function duration(ms: number, { baseline }: Scale): string {
  const time = `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
  return baseline === undefined ? time : `${time} (${(ms / baseline).toPrecision(2)} P)`;
}

export function size(megabytes: number | undefined): string {
  return megabytes === undefined ? 'unknown' : `${megabytes.toFixed(0)} MB`;
}

export function percentile(runs: readonly Timed[], share: number): number {
  return runs.map(({ ms }) => ms).sort((a, b) => a - b)[Math.floor(runs.length * share)] ?? NaN;
}

/** Error replies are counted, as they may be quick for the wrong reason. */
export function spread(runs: readonly Timed[], scale: Scale): string {
  const errors = runs.filter(({ isOk }) => !isOk).length;
  const times = `p50 ${duration(percentile(runs, 0.5), scale)}, p95 ${duration(percentile(runs, 0.95), scale)}`;
  return errors === 0 ? times : `${times}; ${errors} of ${runs.length} replies were errors`;
}
