import type { Answer, AutodocExtension } from './extension.js';
import { messageOf, type Report } from './report.js';

/** Asks the extensions in order. One that throws is named in a warning, and has declined. */
export class ExtensionChain {
  constructor(
    private readonly extensions: readonly AutodocExtension[],
    private readonly report: Report,
  ) {}

  first<Value>(ask: (extension: AutodocExtension) => Answer<Value>): Value | undefined {
    for (const extension of this.extensions) {
      const answer = this.#guarded(extension, ask);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** An answer replaces the value for the next. */
  each<Value>(initial: Value, handle: (extension: AutodocExtension, value: Value) => Answer<Value> | void): Value {
    return this.extensions.reduce(
      (value, extension) => this.#guarded(extension, (one) => handle(one, value) ?? undefined) ?? value,
      initial,
    );
  }

  #guarded<Value>(extension: AutodocExtension, ask: (extension: AutodocExtension) => Answer<Value>): Value | undefined {
    try {
      const answer = ask(extension) ?? undefined;
      if (answer instanceof Promise) {
        answer.catch(() => undefined);
        throw new Error('A hook must answer at once, and not by a promise');
      }
      if (answer !== undefined && typeof answer !== 'object') throw new Error(`It answered with a ${typeof answer}`);
      return answer;
    } catch (error) {
      this.report.warn(`The extension ${extension.name ?? 'without a name'} failed: ${messageOf(error)}`);
      return undefined;
    }
  }
}
