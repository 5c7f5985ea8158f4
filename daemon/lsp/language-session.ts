import { JSONRPCErrorException } from 'json-rpc-2.0';
import type { InitializeParams } from 'vscode-languageserver-protocol';
import { UserError } from '../../php/text/user-error.js';
import type { Application } from '../process/application.js';
import { applicationVersion } from '../config/paths.js';
import { refuseFaultyConfig } from '../config/project-setup.js';
import type { Container } from '../wiring/container/container.js';
import { setupKey } from '../wiring/core-services.js';
import type { Caller } from '../process/rendezvous.cjs';
import type { Dispatcher, Peer } from '../server/connection.js';
import type { Middleware } from '../server/pipeline.js';
import { type Features, Session } from '../server/session.js';
import { codeActionProviderTag, lspCommandsTag, lspFeaturesTag, lspHandlerTag, lspServiceTag } from './tags.js';

/** As in LSP: the request was valid, and its message says why it failed. */
const REQUEST_FAILED = -32803;

/** An LSP client of one project. Each message gets the features of the settings as they are then. */
export class LanguageSession {
  readonly #session: Session;
  #container?: Container;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    peer: Peer,
    params: InitializeParams,
    private readonly application: Application,
    private readonly caller: () => Caller,
  ) {
    this.#session = new Session(peer, params, application.log.logger);
  }

  /** `fallback` serves the methods that are not LSP's. */
  async dispatcher(fallback: readonly Middleware[]): Promise<Dispatcher> {
    await this.application.work('initialize', this.caller(), (container) => this.#adopt(container));
    const serverInfo = { name: 'phpactor/phpactor', version: applicationVersion() };
    return this.#session.dispatcher({ serverInfo, middleware: [this.#withCurrentSettings], fallback });
  }

  /** Reading the settings takes time, and no request may overtake the edit before it. */
  readonly #withCurrentSettings: Middleware = async (next, request, context) => {
    const earlier = this.#turn;
    let letNextIn = (): void => undefined;
    this.#turn = new Promise<void>((resolve) => (letNextIn = resolve));
    await earlier;
    try {
      return await this.application.work(request.method, this.caller(), async (container) => {
        if (container !== this.#container) await this.#adopt(container);
        if (request.id !== undefined && request.method.startsWith('textDocument/'))
          refuseFaultyConfig(container.get(setupKey));
        const reply = next(request, context);
        letNextIn();
        return reply;
      });
    } catch (error) {
      throw error instanceof UserError ? new JSONRPCErrorException(error.message, REQUEST_FAILED) : error;
    } finally {
      letNextIn();
    }
  };

  async #adopt(container: Container): Promise<void> {
    const session = this.#session;
    const features: Features[] = [
      ...(
        await Promise.all(container.tagged(lspFeaturesTag).map(async (create) => (await create(session)) ?? []))
      ).flat(),
      {
        handlers: container.tagged(lspHandlerTag).flatMap((create) => create(session) ?? []),
        services: container.tagged(lspServiceTag).flatMap((create) => create(session) ?? []),
        codeActions: container.tagged(codeActionProviderTag).flatMap((create) => create(session) ?? []),
      },
      ...container.tagged(lspCommandsTag).map((create) => ({ commands: create(session) })),
    ];
    const { faults } = container.get(setupKey);
    if (faults.length > 0) session.client.showMessage('error', faults.join('\n'));
    // A service keeps its container from being disposed of. None starts on faulty config.
    const held = ({ services = [] }: Features): Features['services'] =>
      (faults.length > 0 ? [] : services).map((service) => ({
        name: service.name,
        run: (signal) => this.application.hold(this.caller(), () => service.run(signal)),
      }));
    session.use(features.map((one) => ({ ...one, services: held(one) })));
    this.#container = container;
  }
}
