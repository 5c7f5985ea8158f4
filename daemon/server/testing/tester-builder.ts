import type { CodeActionProvider } from '../code-actions.js';
import type { Commands } from '../commands.js';
import { DiagnosticsEngine, type DiagnosticsProvider } from '../diagnostics-engine.js';
import type { Handler } from '../handlers.js';
import type { Service } from '../services.js';
import { type Features, Session } from '../session.js';
import { Tester } from './tester.js';

/** The thing itself, or a function that makes it for the session. */
type Made<Part> = Part | ((session: Session) => Part);

/** Puts a server together from just the parts that a test is about. */
export class TesterBuilder {
  readonly #parts: ((session: Session) => Features)[] = [];
  readonly #diagnostics: Made<DiagnosticsProvider>[] = [];

  addHandler(handler: Made<Handler>): this {
    return this.#add((session) => ({ handlers: [make(handler, session)] }));
  }

  addService(service: Made<Service>): this {
    return this.#add((session) => ({ services: [make(service, session)] }));
  }

  addCommands(commands: Made<Commands>): this {
    return this.#add((session) => ({ commands: make(commands, session) }));
  }

  addCodeActionProvider(provider: Made<CodeActionProvider>): this {
    return this.#add((session) => ({ codeActions: [make(provider, session)] }));
  }

  addDiagnosticsProvider(provider: Made<DiagnosticsProvider>): this {
    this.#diagnostics.push(provider);
    return this;
  }

  build(): Tester {
    return Tester.of((transmitter, params) => {
      const session = new Session(transmitter, params);
      const providers = this.#diagnostics.map((provider) => make(provider, session));
      const engine = new DiagnosticsEngine(session.workspace, session.client, providers, { debounceMs: 0 });
      const services = providers.length > 0 ? [engine] : [];
      return session.use([{ services }, ...this.#parts.map((part) => part(session))]).dispatcher();
    });
  }

  #add(part: (session: Session) => Features): this {
    this.#parts.push(part);
    return this;
  }
}

function make<Part extends object>(made: Made<Part>, session: Session): Part {
  return typeof made === 'function' ? made(session) : made;
}
