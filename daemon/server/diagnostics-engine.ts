import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import type { Diagnostic } from 'vscode-languageserver-protocol';
import type { Client } from './client.js';
import { type Service, untilAborted } from './services.js';
import type { TextDocument } from './text-document.js';
import type { Workspace, WorkspaceEvent } from './workspace.js';

export interface DiagnosticsProvider {
  readonly name: string;
  /** Too slow to run again just because another file has changed. */
  readonly isCostly?: boolean;
  provide(document: TextDocument, signal: AbortSignal): readonly Diagnostic[] | Promise<readonly Diagnostic[]>;
}

export interface DiagnosticsOptions {
  /** The pause in typing after which a document is checked. Opening and saving do not wait. */
  readonly debounceMs?: number;
  readonly events?: readonly Exclude<WorkspaceEvent, 'closed'>[];
}

interface Check {
  readonly document: TextDocument;
  readonly outdated: AbortController;
  readonly found: Map<DiagnosticsProvider, readonly Diagnostic[]>;
}

/** Keeps the client's diagnostics current. Each provider's are published as they come, with the others' so far. */
export class DiagnosticsEngine implements Service {
  readonly name = 'diagnostics';
  readonly #checks = new Map<string, Check>();
  readonly #awaitingRefresh = new Set<string>();
  readonly #failures = new Map<DiagnosticsProvider, string>();
  #isRefreshing = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
    private readonly providers: readonly DiagnosticsProvider[],
    private readonly options: DiagnosticsOptions = {},
  ) {}

  async run(signal: AbortSignal): Promise<void> {
    const { workspace } = this;
    const { debounceMs = 300, events = ['opened', 'changed', 'saved'] } = this.options;
    for (const event of events) {
      workspace.on(event, (document) => void this.#check(document, event === 'changed' ? debounceMs : 0), signal);
    }
    const clear = ({ uri }: TextDocument): void => {
      this.#forget(uri);
      this.client.publishDiagnostics(uri, []);
    };
    workspace.on('closed', clear, signal);
    if (events.includes('opened')) for (const document of workspace.documents) void this.#check(document, 0);
    await untilAborted(signal);
    for (const uri of this.#checks.keys()) this.#forget(uri);
  }

  /** Checks the documents again, one at a time, as something that they may depend on has changed. */
  refresh(except?: string): void {
    for (const uri of this.#checks.keys()) if (uri !== except) this.#awaitingRefresh.add(uri);
    if (!this.#isRefreshing) void this.#drainRefreshes();
  }

  async #drainRefreshes(): Promise<void> {
    this.#isRefreshing = true;
    for (const uri of this.#awaitingRefresh) {
      await nextTurn();
      this.#awaitingRefresh.delete(uri);
      const check = this.#checks.get(uri);
      for (const provider of this.providers)
        if (check?.found.has(provider) && !provider.isCostly) await this.#ask(provider, check);
    }
    this.#isRefreshing = false;
  }

  async #check(document: TextDocument, waitMs: number): Promise<void> {
    const earlier = this.#checks.get(document.uri);
    this.#forget(document.uri);
    const found = new Map(earlier?.document === document ? earlier.found : []);
    const check: Check = { document, outdated: new AbortController(), found };
    this.#checks.set(document.uri, check);
    await delay(waitMs, undefined, { signal: check.outdated.signal }).catch(() => undefined);
    await Promise.all(this.providers.map((provider) => this.#ask(provider, check)));
  }

  async #ask(provider: DiagnosticsProvider, { document, outdated, found }: Check): Promise<void> {
    const isCurrent = (): boolean => !outdated.signal.aborted && this.workspace.find(document.uri) === document;
    if (!isCurrent()) return;
    try {
      found.set(provider, await provider.provide(document, outdated.signal));
      this.#failures.delete(provider);
    } catch (error) {
      found.set(provider, []);
      if (isCurrent()) this.#reportOnce(provider, error instanceof Error ? error.message : String(error));
    }
    const all = this.providers.flatMap((one) => found.get(one) ?? []);
    if (isCurrent()) this.client.publishDiagnostics(document.uri, all, document.version);
  }

  #reportOnce(provider: DiagnosticsProvider, reason: string): void {
    if (this.#failures.get(provider) === reason) return;
    this.#failures.set(provider, reason);
    this.client.showMessage('warning', `No diagnostics from ${provider.name}: ${reason}`);
  }

  #forget(uri: string): void {
    this.#checks.get(uri)?.outdated.abort();
    this.#checks.delete(uri);
  }
}
