import type * as Lsp from 'vscode-languageserver-protocol';
import type { Peer } from './connection.js';

const MESSAGE_TYPES = { error: 1, warning: 2, info: 3, log: 4 } as const;
export type MessageLevel = keyof typeof MESSAGE_TYPES;

/** Reports closer together than this are dropped. */
const REPORT_INTERVAL_MS = 100;

export interface WorkProgress {
  report(message: string, percentage?: number): void;
  end(message?: string): void;
}

/** What a server can ask of its client. It sends nothing that the client has not said it understands. */
export class Client {
  #lastId = 0;

  constructor(
    private readonly peer: Peer,
    readonly capabilities: Lsp.ClientCapabilities = {},
  ) {}

  showMessage(level: MessageLevel, message: string): void {
    this.peer.notify('window/showMessage', { type: MESSAGE_TYPES[level], message });
  }

  logMessage(level: MessageLevel, message: string): void {
    this.peer.notify('window/logMessage', { type: MESSAGE_TYPES[level], message });
  }

  /** Undefined if the user dismisses it. */
  async prompt<const Choice extends string>(message: string, choices: readonly Choice[]): Promise<Choice | undefined> {
    const params = { type: MESSAGE_TYPES.info, message, actions: choices.map((title) => ({ title })) };
    const chosen = (await this.peer.request('window/showMessageRequest', params)) as Lsp.MessageActionItem | null;
    return choices.find((choice) => choice === chosen?.title);
  }

  async applyEdit(edit: Lsp.WorkspaceEdit, label?: string): Promise<Lsp.ApplyWorkspaceEditResult> {
    const result = await this.peer.request('workspace/applyEdit', { label, edit });
    return (result as Lsp.ApplyWorkspaceEditResult | null) ?? { applied: false };
  }

  publishDiagnostics(uri: string, diagnostics: readonly Lsp.Diagnostic[], version?: number): void {
    const hasVersions = this.capabilities.textDocument?.publishDiagnostics?.versionSupport;
    this.peer.notify('textDocument/publishDiagnostics', {
      uri,
      version: hasVersions ? version : undefined,
      diagnostics,
    });
  }

  /** Gives the function that unregisters it. */
  async register(method: string, registerOptions?: unknown): Promise<() => Promise<unknown>> {
    const id = `registration-${++this.#lastId}`;
    await this.peer.request('client/registerCapability', { registrations: [{ id, method, registerOptions }] });
    // So spelt in the protocol.
    return () => this.peer.request('client/unregisterCapability', { unregisterations: [{ id, method }] });
  }

  /** Under the `workDoneToken` of a request, or else a token of our own if the client takes those. */
  progress(title: string, given?: Lsp.ProgressToken): WorkProgress {
    const token = given ?? `progress-${++this.#lastId}`;
    const mayCreate = given === undefined && this.capabilities.window?.workDoneProgress;
    const created = mayCreate
      ? this.peer.request('window/workDoneProgress/create', { token }).then(
          () => true,
          () => false,
        )
      : Promise.resolve(given !== undefined);
    const send = (value: object): void =>
      void created.then((exists) => exists && this.peer.notify('$/progress', { token, value }));
    let reportedAt = -Infinity;
    send({ kind: 'begin', title, percentage: 0 });
    return {
      report: (message, percentage) => {
        if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
        reportedAt = performance.now();
        send({ kind: 'report', message, percentage: percentage === undefined ? undefined : Math.floor(percentage) });
      },
      end: (message) => send({ kind: 'end', message }),
    };
  }
}
